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
