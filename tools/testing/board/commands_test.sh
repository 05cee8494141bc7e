# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# panelctl's drawing commands, from the command line to the glass.
# board: usual --overlay motg128 --overlay tft128d,cs=1 --overlay ulcd320
# long board: other --overlay motg128 --overlay tft128d,cs=1 --overlay ulcd320
#+ --model motg128,corner=exclusive,overlap=forward,defaults=odd,bitmap=opaque,sdo=echo
#+ --model tft128d,high-nibble=background,nack=at-once
#+ --model ulcd320,corner=exclusive,overlap=backward,defaults=odd,bitmap-memory=shared,second_u=nak

# shellcheck source=tools/testing/board/commands_lib.sh
. ./commands_lib.sh

test_pixel_and_read_pixel() {
	for name in $COLOUR_PANELS; do
		blank "$name"
		ask pixel $((width - 1)) $((height - 1)) '#1045a5'
		expect_equal "$(ask read-pixel $((width - 1)) $((height - 1)))" '#1045a5'
		expect_drawn "1234 1 $((width - 1)),$((height - 1)) $((width - 1)),$((height - 1))"
	done
	expect_equal "$(ask read-pixel 0 0 --json)" '{"colour": "#000000", "rgb565": 0}'
}

test_line() {
	for name in $COLOUR_PANELS; do
		blank "$name"
		ask line 20 7 11 7 red
		ask line 3 10 3 127 blue
		expect_drawn '001f 118 3,10 3,127' 'f800 10 11,7 20,7'
	done
	ask line 9 300 0 309 lime
	expect_at 4 305 07e0
	expect_drawn '07e0 10 0,300 9,309'
}

test_rectangle() {
	for name in $COLOUR_PANELS; do
		blank "$name"
		ask rectangle 10 20 19 24 blue --outline
		ask rectangle 127 127 121 119 red
		ask rectangle 5 5 5 5 white
		expect_drawn '001f 26 10,20 19,24' 'f800 63 121,119 127,127' 'ffff 1 5,5 5,5'
	done
	use tft128d
	ask rectangle 0 0 9 9 red --width 3
	expect_drawn 'f800 84 0,0 9,9'
}

test_circle() {
	for name in $COLOUR_PANELS; do
		blank "$name"
		ask circle 20 30 5 blue --outline
		ask circle 60 70 5 red
		expect_at 20 30 0000
		expect_drawn '001f [23]. 15,25 25,35' 'f800 97 55,65 65,75'
	done
}

test_ellipse() {
	blank ulcd320
	ask ellipse 100 290 4 9 red
	ask ellipse 30 30 9 4 blue --outline
	expect_at 100 290 f800
	expect_at 30 30 0000
	expect_drawn '001f .. 21,26 39,34' 'f800 1.. 96,281 104,299'
}

test_triangle_either_way_round() {
	for name in $FOURD_PANELS; do
		blank "$name"
		ask triangle 10 10 19 19 10 19 red
		ask triangle 30 19 39 19 30 10 blue --outline
		expect_drawn '001f 27 30,10 39,19' 'f800 55 10,10 19,19'
	done
}

test_polygon() {
	for name in $FOURD_PANELS; do
		blank "$name"
		ask polygon 10 10 15 10 20 15 20 20 15 25 10 25 10 17 red
		expect_drawn 'f800 40 10,10 20,25'
	done
	ask polygon 0 300 9 300 0 309 red
	expect_drawn 'f800 27 0,300 9,309'
}

test_clear_and_background() {
	for name in $COLOUR_PANELS; do
		use "$name"
		ask clear navy
		expect_filled 0010
	done
	for name in $FOURD_PANELS; do
		blank "$name"
		ask pixel 1 1 red
		ask background yellow
		expect_at 1 1 f800
		expect_at 2 1 ffe0
		ask clear
		expect_filled ffe0
	done
	blank motg128
	ask background red --keep
	expect_state background f800
	expect_drawn
}

# Each way, the result must be that of drawing the same at the destination.
test_copy_where_the_areas_overlap() {
	for name in $FOURD_PANELS; do
		blank "$name"
		for to in '60 60' '23 20' '17 20' '20 22' '21 17'; do
			panelctl run "$name" <<-END
				clear black
				text $to red Copy
				rectangle 20 20 43 27 black
				text $to red Copy
			END
			cp "$SIM/$name/glass" direct
			panelctl run "$name" <<-END
				clear black
				text 20 20 red Copy
				copy 20 20 24 8 $to
			END
			erase_what_the_copy_left "$to"
			cmp direct "$SIM/$name/glass"
		done
	done
}

# erase_what_the_copy_left 'X Y': all around 24x8 pixels there.
erase_what_the_copy_left() {
	local x="${1% *}" y="${1#* }"

	panelctl run "$panel" <<-END
		rectangle 0 0 $((x - 1)) 99 black
		rectangle $((x + 24)) 0 99 99 black
		rectangle 0 0 99 $((y - 1)) black
		rectangle 0 $((y + 8)) 99 99 black
	END
}

test_replace() {
	for name in motg128 tft128d; do
		blank "$name"
		ask rectangle 118 118 127 127 red
		ask pixel 125 125 white
		ask replace 123 120 127 127 red blue
		expect_drawn '001f 39 123,120 127,127' 'f800 60 118,118 127,127' 'ffff 1 125,125 125,125'
	done
	ask rectangle 0 0 3 3 red
	ask replace 0 0 1 1 9 lime --old-is table
	ask replace 2 2 3 3 249 blue --old-is palette
	expect_drawn '001f 4 2,2 3,3' '07e0 4 0,0 1,1' 'f800 8 0,0 3,3'
}

test_bitmaps() {
	for name in $FOURD_PANELS; do
		blank "$name"
		ask bitmap-define 31 80 00 00 00 00 00 00 03
		ask bitmap 31 10 20 red
		expect_at 10 20 f800
		expect_drawn 'f800 3 10,20 17,27'
	done
	ask bitmap-define 15 "c0$(printf %060d 0)01"
	ask bitmap 15 10 300 red --size 16
	ask bitmap-define 7 "e0$(printf %0252d 0)01"
	ask bitmap 7 100 20 blue --size 32
	expect_drawn '001f 4 100,20 131,51' 'f800 3 10,300 25,315'
}

# The models' H fills five columns and seven rows, with 17 pixels.
test_text() {
	for name in $FOURD_PANELS; do
		blank "$name"
		ask text 10 20 red HH
		ask text 40 40 blue H --scale 2 --y-scale 3
		ask text 2 8 lime HH --cells --font 8x12
		expect_drawn '001f 102 40,40 49,60' '07e0 .* 16,96 30,106' 'f800 34 10,20 20,26'

		ask rectangle 0 0 11 7 blue
		ask text 0 0 red H --opaque
		ask text 6 0 lime H
		expect_drawn '001f 31 6,0 11,7' '07e0 17 6,0 10,6' 'f800 17 0,0 4,6'
	done
	use motg128
	ask text 0 0 red 'H H' --proportional
	expect_drawn 'f800 34 0,0 13,6'
}

test_character() {
	for name in $FOURD_PANELS; do
		blank "$name"
		ask character 10 20 red H --scale 2
		ask character 3 4 blue H --cells --font 8x8
		expect_state font 1
		expect_drawn '001f .* 24,32 30,38' 'f800 68 10,20 19,33'
	done
}

test_button() {
	for name in $FOURD_PANELS; do
		blank "$name"
		ask button 10 10 blue H --text-colour red
		expect_at 10 10 ffff
		expect_drawn '001f 151 11,11 22,24' '4208 .*' 'f800 17 14,14 18,20' 'ffff .*'
		ask button 10 10 blue H --pressed
		expect_at 10 10 4208
	done
}

test_tft128d_text() {
	local ink

	blank tft128d
	ask text 20 30 red 'H€'
	ink=$(drawn)
	expect_match "$ink" '^f800 [0-9]+ 2.,3. [34].,4.;$'
	ask clear black
	ask raw 12 14 1e >/dev/null
	ask raw 20 99 01 48 a4 >/dev/null
	expect_drawn "${ink%;}"

	ask text 20 30 red 'H€' --background blue
	expect_drawn '001f [0-9]+ 20,30 47,44' "${ink%;}"
	ask text 20 30 red 'H€' --invert
	ink=${ink#f800}
	expect_drawn "ffff${ink%;}"
}

test_tft128d_flashing() {
	blank tft128d
	ask flashing 10 10 29 29 red blue --text H --text-x 12 --text-colour white \
		--other-text-colour lime
	expect_state flashing 1
	expect_match "$(drawn)" '^f800 3.. 10,10 29,29;ffff [0-9]+ 1[2-9],1. 2.,2.;$'
	for _ in 1 2 3 4 5 6; do
		sleep 0.3
		[ "$(od -An -tx2 -j 2580 -N 2 "$SIM/tft128d/glass")" != ' 001f' ] || break
	done
	expect_drawn '001f 3.. 10,10 29,29' '07e0 .*'
	expect_state flashing 0
}

test_tft128d_orientation() {
	blank tft128d
	ask orientation landscape --bottom-up
	expect_state orientation landscape wipe up
	ask pixel 0 0 red
	expect_drawn 'f800 1 127,0 127,0'
	ask orientation portrait
	expect_state orientation portrait wipe down
}

test_tft128d_colour_table() {
	blank tft128d
	ask colour-table 3 0x1234
	ask rectangle 5 5 5 5 red
	ask raw 23 00 00 02 01 38 >/dev/null
	expect_drawn '1234 1 0,0 0,0' 'd69a 1 1,0 1,0' 'f800 1 5,5 5,5'
}

test_tft128d_video() {
	blank tft128d
	client size 8 4 solid 0x001f solid 0x1234 >frames
	ask video 16 32 23 35 frames
	expect_state window 8x4+16+32 mode command
	expect_drawn '1234 32 16,32 23,35'
	expect_refusal 'not whole frames of 66' video 0 0 10 2 frames
}

# expect_sent BYTES COMMAND: BYTES is on the wire, in one piece.
expect_sent() {
	restart_counting
	ask "$2"
	expect_match "$(awk '$2 == "spi" || $2 == "tx" { printf " %s", $3 }' "$SIM/$panel/trace")" " $1"
}

test_commands_that_only_answer() {
	use tft128d
	expect_sent '09 f6 00 00 55 aa 00' acknowledge
	use ulcd320
	expect_sent 55 autobaud
	expect_sent '24 56' vsync
}

test_ulcd320_vsync_keeps_to_the_frame_rate() {
	local began

	blank ulcd320
	began=$(uptime_ms)
	yes vsync | head -n 31 | panelctl run ulcd320
	expect $(($(uptime_ms) - began)) -ge 490 'time for 30 frames'
}

test_ulcd320_pointer() {
	blank ulcd320
	ask pointer 30 290 --colour red --large
	expect_state pointer 1
	expect_equal "$(ask pointer --json)" '{"x": 30, "y": 290}'
	expect_at 33 300 f800
	expect_match "$(drawn)" '^f800 [0-9]+ 30,290 44,314;$'
	ask pointer 100 10 --outline
	expect_at 103 18 0000
	expect_match "$(drawn)" '^ffff [0-9]+ 100,10 110,28;$'
	ask pointer hide
	expect_state pointer 0
	expect_drawn
}

test_the_next_frame_is_exact() {
	for name in $COLOUR_PANELS; do
		blank "$name"
		ask circle 50 50 9 red --outline
		ask text 0 0 blue Hello
		picture letter >frame
		show frame
	done
}
