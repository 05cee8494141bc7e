# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# What the character LCD's board tests share.

# use_lcd NAME|ADDRESS: a repair would upset the counts, so cases that want one ask for it.
use_lcd() {
	use "$1"
	panel=$(realpath "$device/of_node")
	panel=$(basename "$(dirname "$(grep -lx "${panel#*/base}" "$SIM"/*/node)")")
	echo 0 >"$device/panel/repair_ms"
}

settle() {
	panelctl sync "$address"
}

# send TEXT: with printf's escapes, in one write.
send() {
	printf '%b' "$1" >text
	dd if=text of="$node" bs=64k status=none
	settle
}

# expect_rows ROW...
expect_rows() {
	local expected=''

	for _ in $(seq "$height"); do
		expected=$expected$(printf "%-${width}s" "${1:-}")
		[ $# = 0 ] || shift
	done
	expect_equal "$(head -c $((width * height)) "$SIM/$panel/glass")" "$expected"
}

# codes COUNT: the first on the glass, in hex.
codes() {
	od -An -v -tx1 -w80 -N"$1" "$SIM/$panel/glass" | xargs
}

# shapes COUNT: the same, but a glyph's rows in place of its code.
shapes() {
	local code

	for code in $(codes "$1"); do
		case $code in
		0[0-7]) od -An -v -tx1 -j$((8 * code)) -N8 "$SIM/$panel/cgram" | tr -d ' ' ;;
		*) echo "$code" ;;
		esac
	done | xargs
}

# All that can be seen of the display, but for where its hidden cursor is.
appearance() {
	od -An -v -tx1 "$SIM/$panel/glass" "$SIM/$panel/cgram"
	grep -vE '^(address|memory|clears) ' "$SIM/$panel/state"
}
