# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# "panelctl console", and what the doctor says of a console. Each case begins with none.
# board: three --overlay motg128 --overlay tft128d,cs=1 --overlay ulcd320,rotate=90
#+ --overlay mop-al204b

# shellcheck source=tools/testing/board/doctor_lib.sh
. ./doctor_lib.sh

# type_text TEXT: at the top of an empty screen, with no cursor.
type_text() {
	printf '\033[?25l\033[H\033[2J%s' "$1" >/dev/tty1
}

# corner WIDTH HEIGHT: the dots at the top left of a glass of 128 pixels, as rows in one line.
corner() {
	panelctl sync "$address"
	od -An -v -tx2 -w256 -N $((256 * $2)) "$SIM/$panel/glass" | awk -v width="$1" '{
		for (x = 1; x <= width; x++)
			printf "%s", $x == "0000" ? "." : "#"
		printf " " }'
}

expect_size() {
	expect_equal "$(stty -F "${2:-/dev/tty1}" size)" "$1"
}

expect_free() {
	type_text 'not here'
	picture solid 0 >black
	expect_glass black
}

SMALL_HI='#.#..#.. #.#..... ###..#.. #.#..#.. #.#..#.. ........ '

test_on_and_off_in_the_small_font() {
	use tft128d
	expect_equal "$(panelctl console tft128d --json)" '{"columns": 32, "rows": 21}'
	type_text Hi
	expect_equal "$(corner 8 6)" "$SMALL_HI"
	type_text ─é
	expect_equal "$(corner 8 6)" '........ .....#.. ###.###. ....#... .....##. ........ '

	panelctl console tft128d off
	expect_free
	expect_equal "$(cat /sys/class/vtconsole/vtcon1/bind)" 0
	panelctl console tft128d off
}

test_the_ulcd_gets_the_kernels_font_and_follows_the_rotation() {
	use ulcd320
	panelctl console ulcd320 >/dev/null
	expect_size '30 40'
	type_text H
	panelctl sync ulcd320
	# The letter H of VGA8x8 has 31 dots.
	expect_equal "$(od -An -v -tx2 -w2 "$SIM/ulcd320/glass" | grep -vc 0000)" 31
	panelctl console ulcd320 off
	expect_free
}

test_the_former_place_and_font_come_back() {
	use motg128
	client console "$node" console-font
	type_text Hi
	former=$(corner 16 8)

	panelctl console ulcd320 >/dev/null
	expect_free
	panelctl console tft128d >/dev/null
	# A terminal that comes into use meanwhile follows too.
	expect_size '21 32' /dev/tty5
	use tft128d
	type_text Hi
	expect_equal "$(corner 8 6)" "$SMALL_HI"

	panelctl console tft128d off
	expect_free
	use motg128
	expect_size '16 16'
	expect_size '16 16' /dev/tty5
	type_text Hi
	expect_equal "$(corner 16 8)" "$former"
	panelctl console motg128 off
}

test_other_fonts() {
	use motg128
	expect_equal "$(panelctl console motg128 --font 8x16 | xargs)" 'columns: 16 rows: 8'
	expect_equal "$(panelctl console motg128 --font three.bdf | xargs)" 'columns: 21 rows: 16'
	type_text A€
	expect_equal "$(corner 12 6)" \
		'.........### ..#.....##.. .#.#.....### #...#....... #####....... #...#....... '
	panelctl console motg128 off
}

test_g20_the_doctor_names_the_console_and_its_cure_frees_the_panel() {
	use motg128
	client console "$node"
	type_text Hi
	doctor 0
	expect_equal "$(grep -c 'the console is on' report)" 1
	says "^owner held the console is on $node\$" "^to free: sudo panelctl console $address off\$"

	panelctl console "$address" off
	expect_free
	doctor 0 motg128
	says '^owner ok nothing holds it'
}

test_the_self_test_is_not_disturbed_by_the_cursor() {
	use tft128d
	panelctl console tft128d >/dev/null
	type_text Hi
	printf '\033[?25h' >/dev/tty1
	doctor 0 tft128d --selftest
	says '^card ok'
	omits 'another program drew'
	expect_equal "$(corner 8 6)" "$SMALL_HI"
	panelctl console tft128d off
}

test_mistakes_change_nothing() {
	use motg128
	expect_failure 2 'no choice of fonts' panelctl console mop-al204b --font 4x6
	expect_failure 2 'off' panelctl console motg128 maybe
	expect_failure 2 '5x5: No such file.*4x6' panelctl console motg128 --font 5x5
	expect_failure 2 'grey.jpg: ' panelctl console motg128 --font grey.jpg
	expect_failure 2 'does not go with off' panelctl console motg128 off --font 4x6
	expect_failure 1 'needs root' su user -c 'panelctl console motg128'
	expect_free
}
