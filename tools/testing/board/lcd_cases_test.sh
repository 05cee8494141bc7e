# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# What has gone wrong for users of other character LCD drivers. The second display is 16x4.
# Its overlay comes last, so it is /dev/lcd, and the first is the model mop-al204b.1.
# board: 4-bit --overlay mop-al204b,rom=A00 --overlay tools/testing/board/narrow-lcd.dts
# long board: 4-bit-slow --overlay mop-al204b,rom=A02 --overlay tools/testing/board/narrow-lcd.dts
#+ --model mop-al204b.1,profile=slow,timing=cautious,low-pins=grounded
#+ --model mop-al204b,profile=slow
# long board: 8-bit --overlay mop-al204b,rom=0B,pin_d0=2 --overlay tools/testing/board/narrow-lcd.dts
# long board: 8-bit-slow --overlay mop-al204b,pin_d0=2 --overlay tools/testing/board/narrow-lcd.dts
#+ --model mop-al204b.1,profile=slow,timing=cautious --model mop-al204b,profile=slow
# long board: 4-bit-read --overlay mop-al204b,rom=A00,pin_rw=16,read_back
#+ --overlay tools/testing/board/narrow-lcd.dts --model mop-al204b.1,profile=slow
# long board: 8-bit-read --overlay mop-al204b,rom=0B,pin_d0=2,pin_rw=16,read_back
#+ --overlay tools/testing/board/narrow-lcd.dts

# shellcheck source=tools/testing/board/lcd_lib.sh
. ./lcd_lib.sh

use_lcd narrow-lcd
use_lcd lcd-display

rom=$(tr -d '\0' 2>/dev/null <"$device/of_node/character-rom")
GLYPH='[0-9a-f]{16}'

test_c1_utf8_whole_and_a_byte_at_a_time() {
	local whole

	send '\033[Lg\f21°C äöü ÄÖÜ'
	whole=$(shapes 13)
	case $rom in
	A00) expect_match "$whole" "^32 31 df 43 20 e1 ef f5 20( $GLYPH){3} 20$" ;;
	A02) expect_equal "$whole" '32 31 b0 43 20 e4 f6 fc 20 c4 d6 dc 20' ;;
	0B) expect_equal "$whole" '32 31 b2 43 20 84 94 81 20 8e 99 9a 20' ;;
	*) expect_match "$whole" "^32 31 $GLYPH 43 20( $GLYPH){3} 20( $GLYPH){3} 20$" ;;
	esac

	send '\f'
	printf '21°C äöü ÄÖÜ' | dd of="$node" bs=1 status=none
	settle
	expect_equal "$(shapes 13)" "$whole"
	expect_equal "$(head -n 1 "$node")" '21°C äöü ÄÖÜ        '
}

test_c1_a_bad_byte_swallows_nothing() {
	send '\f\xe2\x82a\xffb\xc3'
	expect_equal "$(codes 7)" 'e2 82 61 ff 62 c3 20'

	exec 3>"$node"
	printf '\f21\337' >&3
	settle
	expect_equal "$(codes 4)" '32 31 df 20'
}

test_c2_characters_that_the_roms_differ_on() {
	local backslash=0010080402010000 yen='110a[0-9a-f]{12}'

	send '\033[Lg\f\\~¥→'
	case $rom in
	A00) expect_match "$(shapes 4)" "^$backslash $GLYPH 5c 7e$" ;;
	A02) expect_equal "$(shapes 4)" '5c 7e a5 1a' ;;
	0B) expect_match "$(shapes 4)" '^5c 7e [89a-f]. c7$' ;;
	*) expect_match "$(shapes 4)" "^$backslash $GLYPH $yen $GLYPH$" ;;
	esac
	expect_equal "$(head -n 1 "$node")" '\~¥→                '
}

test_c3_reading_order_and_no_skipped_row() {
	local text=abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=,.:/@%#!^zaeio

	for name in lcd-display narrow-lcd; do
		use_lcd "$name"
		send '\f'
		send "$(echo "$text" | cut -c1-$((4 * width)))"
		# shellcheck disable=SC2046 # a row each
		expect_rows $(echo "$text" | fold -w "$width" | head -n 4)

		send '\f'
		send "$(echo "$text" | cut -c1-"$width")\nnext"
		expect_rows "$(echo "$text" | cut -c1-"$width")" next
	done
}

fault() {
	echo "$*" >"$SIM/$panel/fault"
	usleep 5000
}

test_c4_damage_is_mended_unasked() {
	send '\033[Lg\033[LG0000a1f1f0e040000;\fone \x00\ntwo é\nthree\nfour\033[LL'
	appearance >healthy
	echo 4000 >"$device/panel/repair_ms"

	# Text, glyphs, shift, entry mode, display off, one line, clear, and the other bus width.
	for damage in 'write 1 58' 'write 0 40,write 1 1f' 'write 0 1c' 'write 0 05' 'write 0 08' \
		'write 0 20' 'write 0 01' 'write 0 38' 'write 0 28' 'glitch' 'glitch,write 0 ff'; do
		fault write 0 81
		echo "$damage" | tr , '\n' | while read -r line; do fault "$line"; done
		sleep 4.7
		appearance | diff healthy - || fail "'$damage' was not mended"
		forgive_training "$panel"
	done

	echo 0 >"$device/panel/repair_ms"
	fault write 0 81
	fault write 1 58
	sleep 9
	expect_equal "$(codes 2)" '6f 58'
	send '\033[LI'
}

# The instructions in the trace. A 4-bit bus takes five cycles to resynchronise and one to narrow.
instructions() {
	awk -v wide="$(value_of mode "$SIM/$panel/state" | grep -c 8)" '
		$2 != "strobe" || $4 == 1 { next }
		wide || ++cycle <= 6 { if (!$3) print $5; next }
		half == "" { half = substr($5, 1, 1); next }
		{ if (!$3) print half substr($5, 1, 1); half = "" }' "$SIM/$panel/trace"
}

test_c4_repairing_a_healthy_screen_never_blanks_it() {
	send '\fone\ntwo\nthree\nfour'
	appearance >healthy
	restart_counting
	echo 1000 >"$device/panel/repair_ms"
	sleep 1.5
	echo 0 >"$device/panel/repair_ms"

	expect "$(statistic bytes)" -gt 144 "bytes of a repair"
	! instructions | grep -E '^0[189ab]$' || fail "the screen was cleared or switched off"
	appearance | diff healthy -
}

test_c5_clear_and_write_at_once() {
	exec 3>"$node"
	for count in $(seq 1000); do
		printf '\f%s' "$count" >&3
		[ $((count % 10)) != 0 ] || usleep $((count % 700))
	done
	settle
	expect_rows 1000
}

test_c5_probe_with_half_a_byte_pending() {
	send '\fold'
	echo "$address" >"$driver/unbind"
	fault glitch
	case $variant in
	4-bit*) expect_state half_byte 1 ;;
	esac

	echo "$address" >"$driver/bind"
	use_lcd lcd-display
	send 'new'
	expect_rows new
}

test_c6_a_ninth_glyph_evicts_none() {
	local text='\fab'

	for slot in 0 1 2 3 4 5 6 7; do
		text="$text\\033[LG${slot}0${slot}0102030405061f;"
	done
	send "$text"'\x00\x01\x02\x03\x04\x05\x06\x07ő'

	expect_equal "$(shapes 11)" "61 62 $(seq 0 7 | sed 's/.*/0&0102030405061f/' | xargs) 6f"
	send '\033[Lg'
}

test_c7_one_digit_is_two_writes() {
	send '\ftemperature 20\nhumidity 40'
	for digit in 1 2 3 4 5 6 7 8 9 0; do
		restart_counting
		send "\\ftemperature 2$digit\\nhumidity 40"
		expect_equal "$(statistic commands)" 2
		usleep 100000
	done
	expect_rows 'temperature 20' 'humidity 40'
}

test_c8_four_full_lines_stay_until_the_fifth() {
	local a=aaaaaaaaaaaaaaaaaaaa b=bbbbbbbbbbbbbbbbbbbb c=cccccccccccccccccccc d=dddddddddddddddddddd

	send '\f'
	for line in $a $b $c $d; do
		send "$line\\n"
	done
	expect_rows $a $b $c $d
	send e
	expect_rows $b $c $d e
}

# scribble ROW LETTER
scribble() {
	for _ in $(seq 1000); do
		printf '\033[Lx0y%d;%s' "$1" "$2$2$2$2$2$2$2$2"
	done
}

test_c9_two_writers() {
	local first second

	send '\f'
	scribble 0 a >"$node" &
	first=$!
	(scribble 2 b && printf '\033[Lx1' && exec sh -c 'kill -KILL $$') >"$node" &
	second=$!

	while kill -0 $first 2>/dev/null; do
		expect_match "$(tr -d '\n' <"$node")" '^( {8}|a{8}) {32}( {8}|b{8}) {32}$'
	done
	wait $first
	wait $second || true

	send '\033[Ly3x0;0;ok'
	expect_rows aaaaaaaa '' bbbbbbbb '0;ok'
}

test_c10_unbind_one_of_two_while_open() {
	send '\fwide'
	use_lcd narrow-lcd
	send '\fnarrow'

	exec 3<>"$node"
	echo "$address" >"$driver/unbind"
	expect_failure 1 'No such device' sh -c 'echo more >&3'
	expect_failure 1 'No such device' sh -c 'cat <&3'
	expect_rows narrow
	echo "$address" >"$driver/bind"
	use_lcd narrow-lcd

	use_lcd lcd-display
	expect_rows wide
	send ' still'
	expect_rows 'wide still'
}

test_c11_lcdproc() {
	local bar='\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff' row='0123456789abcdefghij'

	exec 3>"$node"
	printf '\033[LI' >&3
	for frame in $(seq 16); do
		printf '\033[L+' >&3
		printf '\033[H' >&3
		printf '%b\n' "$row" "$row" "$bar$bar" 'temperature: 21.125\xdf' >&3
		settle
		[ "$frame" != 1 ] || restart_counting
		usleep 125000
	done

	expect_rows "$row" "$row" "$(printf '%b' "$bar$bar")" "$(printf 'temperature: 21.125\337')"
	expect_state cursor 0 blink 0 shift 0
	expect_equal "$(statistic bytes)" 0
}
