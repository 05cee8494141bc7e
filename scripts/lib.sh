# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the scripts share. Progress and errors go to standard error, so that
# standard output carries results alone.

# shellcheck disable=SC2034 # used by the scripts that source this file
top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${SMARTPANEL_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/smartpanel}
[[ $cache == /* ]] || cache=$PWD/$cache

# Debian keeps depmod and friends off an ordinary user's path.
PATH=$PATH:/usr/sbin:/sbin

say() {
	printf '%s: %s\n' "${0##*/}" "$*" >&2
}

die() {
	say "$@"
	exit "${die_status:-1}"
}

# quietly COMMAND...: show the command's output only if it fails.
quietly() {
	local output status=0

	output=$("$@" 2>&1) || status=$?
	((status == 0)) || printf '%s\n' "$output" >&2
	return "$status"
}

# lock FILE: hold the lock until unlock or exit. One lock at a time.
lock() {
	mkdir -p "$(dirname "$1")"
	exec {lock_fd}>>"$1"
	flock --wait 1800 "$lock_fd" || die "gave up waiting for the lock $1"
}

unlock() {
	exec {lock_fd}>&-
}

# archive FOLDER: print it as an initramfs.
archive() {
	(cd "$1" && find . -mindepth 1 | cpio --quiet --create --format newc --owner 0:0)
}
