# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# panelctl label.
# board: all --overlay motg128 --overlay ulcd320,rotate=90 --overlay mop-al204b,rom=A00

# shellcheck source=tools/testing/board/media_lib.sh
. ./media_lib.sh
# shellcheck source=tools/testing/board/lcd_lib.sh
. ./lcd_lib.sh

FONT=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf

use motg128

label() {
	panelctl label "$address" "$@"
}

# ink [BACKGROUND]: sets the edges of all other pixels on a MOTG's glass.
ink() {
	read -r left top right bottom <<-END
		$(od -An -v -tx2 -w2 "$SIM/$panel/glass" | awk -v paper="${1:-0000}" '
			$1 "" != paper "" {
				x = (NR - 1) % 128; bottom = int((NR - 1) / 128)
				if (!seen++) { left = x; top = bottom }
				if (x < left) left = x
				if (x > right) right = x
			} END { print left, top, right, bottom }')
	END
}

keep() {
	cp "$SIM/$panel/glass" "$1"
}

test_it_is_as_large_as_fits_and_repairs_itself() {
	label '21.5°C'
	ink
	expect $((right - left)) -gt 110 width
	expect $((top + bottom)) -gt 120 'twice the middle'
	expect $((top + bottom)) -lt 136 'twice the middle'
	keep expected
	inflict power-cycle
	sleep 1
	expect_back expected
	expect_log 'recovering'
	dmesg -c >/dev/null
	forgive_training "$panel"
}

test_size_place_and_colours() {
	label H --size 40 --align top-left --colour red --background navy
	ink 0010
	expect $((left + top)) -lt 24 'the corner'
	expect_match $((bottom - top + 1)) '^(29|30)$'
	expect_equal "$(pixels $((left + 2)) $((top + 5)) 1)" f800

	for option in --colour=black --background=white; do
		label H --size 40 --align bottom-right $option
		ink ffff
		expect $((right + bottom)) -gt 230 'the corner'
	done
	label H --size 40 --align bottom-right
	ink
	expect $((right + bottom)) -gt 230 'the corner'
}

test_text_is_the_same_from_anywhere_and_is_no_markup() {
	label '<b>a</b> &amp;
Щ'
	keep expected
	label a
	printf '\357\273\277<b>a</b> &amp;\r\nЩ\r\n' | label
	expect_glass expected

	label '<b>a</b>' --size 12
	ink
	expect $((right - left)) -gt 50 'the width of eight characters'

	label 'Two words' --font "$FONT"
	keep expected
	printf '%s\n' 'label motg128 x' "label motg128 'Two words' --colour #fff" | panelctl run -
	expect_glass expected
}

test_an_area_leaves_the_rest_alone() {
	picture solid 0x1234 >"$node"
	label 'Hi' --area 10,20,50x30 --background white --colour black
	ink 1234
	expect_equal "$left $top $right $bottom" '10 20 59 49'

	# On a panel that is turned, the area turns too.
	use ulcd320
	label '' --area 300,0,20x1 --background red
	expect_equal "$(pixels 239 299 1) $(pixels 239 300 1) $(pixels 238 300 1)" '0000 f800 0000'
}

test_an_icon_shows_the_background() {
	label '' --icon transparent.png --background navy
	expect_quarters 56 60 'f800 0010 001f ffff'
	label Key --icon quarters.png --area 0,0,128x32
	expect_quarters 8 12 "$QUARTERS"
}

test_a_qr_code_has_whole_modules_and_a_quiet_zone() {
	label --qr smartpanel
	ink ffff
	expect_equal "$left $top $right $bottom" '22 22 105 105'
	expect_equal "$(pixels 25 26 2) $(pixels 49 26 2)" '0000 ffff 0000 ffff'
}

test_follow_shows_each_line_and_ends_on_the_last() {
	label one
	keep one
	label 20000
	keep last
	rm -f lines
	mkfifo lines
	label --follow <lines 2>errors &
	exec 4>lines
	echo one >&4
	within 5 is_back one
	printf '\377\n' >&4
	sleep 1
	seq 20000 >&4
	exec 4>&-
	wait $! && fail "a bad line went unreported"
	cmp "$SIM/$panel/glass" last
	expect_match "$(cat errors)" 'not UTF-8'
}

test_it_draws_without_a_font_and_without_pango() {
	for folder in /usr/share/fonts /libexec; do
		mv $folder $folder.away
		label Hi --colour red || :
		mv $folder.away $folder
		# The built-in H has 11 dots and its i has 4, of 16 pixels a side.
		expect_equal "$(od -An -v -tx2 -w2 "$SIM/$panel/glass" | grep -c f800)" $((15 * 16 * 16))
		label ''
	done
}

test_bad_input_leaves_the_screen_as_it_was() {
	head -c 5000 $FONT >cut.ttf
	expect_nothing_sent 2 'cut.ttf: not a TTF or OTF' label x --font cut.ttf
	expect_nothing_sent 2 "no font or file 'Comic'" label x --font Comic
	expect_nothing_sent 2 'absent.png: No such file' label x --icon absent.png
	expect_nothing_sent 2 'does not fit at size 200' label x --size 200
	expect_nothing_sent 2 'does not fit at size 6' label "$(seq 40)"
	expect_nothing_sent 2 'QR code does not fit' label --qr "$(seq 700)"
	expect_nothing_sent 2 'larger than' sh -c 'yes | panelctl label motg128'
	expect_nothing_sent 2 'over 8192 bytes' label "$(seq 2000)"
	expect_nothing_sent 2 'used up' sh -c 'echo label motg128 | panelctl run -'
	expect_nothing_sent 2 'give no TEXT' label x --follow
	expect_nothing_sent 2 'area: the width' label x --area 100,0,29x9
	expect_failure 1 'another program' client card "$card" run 'panelctl label motg128 x'
}

test_on_the_lcd() {
	use_lcd mop-al204b
	label 'The address is 192.168.100.200'
	expect_rows '' '   The address is' '  192.168.100.200'
	echo 45% | label --area 14,3,6x1 --align right --follow
	expect_rows '' '   The address is' '  192.168.100.200' '                 45%'
	label 'ガス°' --area 0,0,5x1 --align right
	expect_equal "$(codes 6)" '20 b6 de bd df 20'

	expect_failure 2 'takes no --qr' label --qr x
	expect_failure 2 '4 rows of 20' label "$(seq 5)"
	expect_failure 2 'control code 1b' label "$(printf '\033[L-')"
}
