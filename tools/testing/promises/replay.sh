# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Replay a transcript that a release has left, on the host or in the guest. Its lines are:
#
#   $ COMMAND     its output must stay as it is
#   $+ COMMAND    a later release may add lines to its output
#   | TEXT        a line of that output; standard error is for people, and is not kept
#   ? STATUS      its exit status, unless that is 0
#
# Any other line is a comment.
#
# What each file in this folder holds:
#
# - uapi.c: ioctl numbers and layouts, in 32 and 64 bits.
# - build.txt: module names and aliases, Kconfig symbols, make targets, installed files,
#   packages, the options of scripts/vm, and udev's links and seats. The udev rules are only
#   read here; the suite udev of "make test-clients" runs them.
# - overlays.txt, properties.txt: the overlays' parameters, the bindings' properties, and what
#   the drivers make of those.
# - syntax.txt, setup.txt, panelctl.txt, storage.txt: panelctl's commands, what they print and
#   draw, and their status. The last has the sizes and checksums of what is stored in flash.
# - sysfs.txt: device nodes, and sysfs files with their modes and ranges.
# - native.txt, old_program.c: the native channel, for a program built then.
# - lcd.txt: the character LCD's escape codes.
# - card.img, boot/, the scripts and loops.program: samples of the stored formats. Each is read,
#   and what panelctl writes today is compared with it.
#
# The commands are shell, with the functions of unit/promises_test.sh or board/promises_test.sh.
#
# Never change a recorded result to make a test pass. The one exception is a checksum of the
# glass after a model's stand-in font or curves have changed: record it again with the release's
# own drivers and "panelctl". For a new promise, add commands, and take their results from the
# NAME.txt.today that a run of the new release leaves in its working folder.

# replay FILE: print the transcript with today's results.
replay() {
	local line text status

	while IFS= read -r line; do
		case $line in
		'|'* | '? '*) continue ;;
		esac
		printf '%s\n' "$line"
		[ "${line#\$}" != "$line" ] || continue

		status=0
		eval "${line#* }" </dev/null >replay.output || status=$?
		while IFS= read -r text || [ -n "$text" ]; do
			printf '|%s\n' "${text:+ $text}"
		done <replay.output
		[ $status = 0 ] || echo "? $status"
	done <"$1"
}

# compare_transcripts OLD NEW: print what NEW has lost or changed, and fail if there is any.
compare_transcripts() {
	grep -q '^|' "$1" || fail "$1 holds no results"
	awk 'FNR == 1 { command = 0 }
	     /^\$/ { command++; may_grow = /^\$\+/ }
	     NR == FNR { promised[command, $0]; next }
	     !may_grow || !/^\|/ || (command, $0) in promised' "$1" "$2" | diff -u "$1" -
}

# expect_kept FILE: today's transcript is left in the current folder, as FILE.today.
expect_kept() {
	replay "$1" >"${1##*/}.today"
	compare_transcripts "$1" "${1##*/}.today"
}
