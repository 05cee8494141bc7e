# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Random scripts in the language of the kernel's hd44780 driver, through that driver and ours.
# That driver is built from the source of this one.
# kernel: 6.12
# long board: 20x4 --overlay mop-al204b,pin_bl=18,rom=A02
# long board: 16x2 --overlay mop-al204b,pin_bl=18,pin_d0=2,display_width=16,display_height=2,no_utf8

# shellcheck source=tools/testing/board/lcd_lib.sh
. ./lcd_lib.sh

use_lcd mop-al204b
SCRIPTS=60

# script SEED: it keeps clear of the differences that Documentation/lcd.rst lists.
script() {
	awk -v seed="$1" -v width="$width" -v height="$height" '
		function pick(count) { return int(rand() * count) }
		function position() { printf "\\033[Lx%dy%d;", pick(width + 1), pick(height) }
		function glyph(slot,  row) {
			printf "\\033[LG%d", slot
			for (row = 0; row < 8; row++) printf "%02x", pick(32)
			printf ";"
		}
		# Printable codes, glyphs, and high codes that begin no UTF-8 character.
		function code(kind) {
			kind = pick(10)
			printf "\\x%02x", kind == 0 ? pick(8) : kind == 1 ? 245 + pick(11) : 32 + pick(95)
		}
		# Under 20 columns, the kernel loses track of a cursor at the end of a full row.
		function before_moving() { if (width < 20) printf "\\033[Lx%d;", pick(width) }
		BEGIN {
			srand(seed)
			if (seed % 2) printf "\\f"; else position()
			if (seed == 1) for (i = 0; i < 8; i++) glyph(i)
			letters = "DdCcBb+-lrLRk"

			for (steps = 5 + pick(25); steps; steps--) {
				step = pick(16)
				if (step < 5) for (i = pick(width * 1.5); i >= 0; i--) code()
				else if (step < 7) printf "\\n"
				else if (step == 7) position()
				else if (step == 8) printf "\\033[L%s%d;", pick(2) ? "x" : "y", pick(height)
				else if (step == 9) { printf "\\r"; code() }
				else if (step == 10) { before_moving(); printf pick(2) ? "\\b" : "\\t" }
				else if (step == 11) glyph(pick(8))
				else if (step == 12) printf pick(4) ? "\\033[H" : pick(2) ? "\\f" : "\\033[2J"
				else {
					letter = substr(letters, 1 + pick(length(letters)), 1)
					if (letter == "l") before_moving()
					printf "\\033[L%s", letter
				}
			}
			before_moving()
		}'
}

# run_scripts COMMAND: which returns once the glass is up to date.
run_scripts() {
	# The two start with different switches, and the kernel's notices only a change.
	printf '\033[LC\033[LB\033[L-\033[Lc\033[Lb\033[L+' >/dev/lcd

	for seed in $(seq $SCRIPTS); do
		printf '%b' "$(script "$seed")" >/dev/lcd
		"$1"
		echo "script $seed"
		od -An -v -tx1 -w20 "$SIM/$panel/glass" "$SIM/$panel/cgram"
		grep -E '^(display|backlight|cursor|blink|shift|lines|font) ' "$SIM/$panel/state"
		! grep -qE '^(cursor|blink) 1' "$SIM/$panel/state" || grep '^address' "$SIM/$panel/state"
	done
}

test_the_same_glass() {
	run_scripts settle >ours

	echo "$address" >"$driver/unbind"
	echo hd44780 >"$device/driver_override"
	for module in charlcd hd44780_common hd44780; do
		insmod $module.ko
	done
	expect_match "$(realpath "$device/driver")" /hd44780$
	run_scripts true >mainline

	diff mainline ours
	expect "$(sort -u ours | wc -l)" -gt $((2 * SCRIPTS)) "different lines on the glass"
}
