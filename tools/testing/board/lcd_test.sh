# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# /dev/lcd, down to the glass. The language's corners are in the parser's host tests.
# board: 4-bit --overlay mop-al204b,pin_bl=18
# board: 8-bit --overlay mop-al204b,pin_d0=2,pin_d1=3,pin_d7=4,pin_rw=16,pin_bl=5,pin_en=7,pin_rs=8
# long board: slow --overlay mop-al204b,pin_bl=18
#+ --model mop-al204b,profile=slow,timing=cautious,low-pins=grounded
# long board: backpack --overlay mop-al204b-i2c
#+ --model mop-al204b,profile=slow,timing=cautious
# long board: expander --overlay mop-al204b,pin_bl=18,pin_rw=16 --model board,gpio=sleeping

# shellcheck source=tools/testing/board/lcd_lib.sh
. ./lcd_lib.sh

use_lcd mop-al204b

test_comes_up_blank_and_lit() {
	expect_rows
	expect_state display 1 backlight 1 cursor 0 blink 0 lines 2 increment 1 autoshift 0
	case $variant in
	8-bit) expect_state mode 8-bit ;;
	*) expect_state mode 4-bit ;;
	esac
	expect_equal "$(stat -c %t:%T /dev/lcd)" a:9c
}

test_two_rows() {
	send '\fone\ntwo'
	expect_rows one two
}

test_every_cell() {
	send '\fabcdefghijklmnopqrst-dropped\nABCDEFGHIJKLMNOPQRST\n01234567890123456789\n!"#$%&()*+,-./:;<=>?'
	expect_rows abcdefghijklmnopqrst ABCDEFGHIJKLMNOPQRST 01234567890123456789 '!"#$%&()*+,-./:;<=>?'
}

test_only_the_difference_is_sent() {
	send '\ftemperature 21\nhumidity 40'
	restart_counting
	send '\ftemperature 22\nhumidity 40'
	expect_rows 'temperature 22' 'humidity 40'
	expect "$(statistic bytes)" -eq 2 "bytes for one digit"

	restart_counting
	send '\ftemperature 22\nhumidity 40'
	expect "$(statistic bytes)" -eq 0 "bytes for the same screen"
}

test_glyphs() {
	send '\fab\033[LG0000a1f1f0e040000;\033[LG7010204081008041f;\x00\x07c'
	expect_equal "$(od -An -tx1 -N5 "$SIM/$panel/glass")" ' 61 62 00 07 63'
	expect_equal "$(od -An -tx1 -N8 "$SIM/$panel/cgram")" ' 00 0a 1f 1f 0e 04 00 00'
	expect_equal "$(od -An -tx1 -j56 "$SIM/$panel/cgram")" ' 01 02 04 08 10 08 04 1f'
}

test_text_after_the_last_glyph_row() {
	send '\f'
	send '\033[LG70000000000000015;x'
	expect_rows x
}

test_switches() {
	send '\033[LC\033[LB\033[Ld\033[L-'
	expect_state cursor 1 blink 1 display 0 backlight 0
	send '\033[Lc\033[Lb\033[LD\033[L+'
	expect_state cursor 0 blink 0 display 1 backlight 1
}

test_cursor_rests_where_the_next_character_goes() {
	send '\f\033[LC\033[Lx5y3;ab\033[Lx2y1;'
	expect_state memory ddram address $((0x42))
	send '\033[LG1ff;'
	expect_state memory ddram address $((0x42))
	send '\033[Ly2x18;abc'
	expect_state address $((0x27))
	send '\033[Lc'
}

test_display_shift() {
	send '\f\033[LL\033[LL'
	expect_state shift 2
	send '\033[LR\033[LR\033[LR'
	expect_state shift 39
	send '\f'
	expect_state shift 0
}

test_entry_mode() {
	send '\f\033[Lx5;\033[L<abc'
	expect_rows '   cba'
	expect_state increment 0 autoshift 0
	send '\033[L>\033[LAde'
	expect_rows '  deba'
	expect_state increment 1 autoshift 1 shift 2
	send '\033[La\033[LH'
	expect_state autoshift 0 shift 0
}

test_one_line_and_tall_font() {
	send '\f1\n2\n3\n4\033[LL\033[Ln\033[LF'
	expect_state lines 1 font 5x11 shift 1
	send '\033[LN\033[Lf'
	expect_state lines 2 font 5x8 shift 1
	expect_rows 1 2 3 4
}

test_backlight_flash() {
	send '\033[L-\033[L*'
	sleep 3
	expect_state backlight 1
	send '\033[L*'
	sleep 3
	expect_state backlight 1
	sleep 2
	expect_state backlight 0
	send '\033[L+'
}

test_reinitialise() {
	local clears

	send '\fold\033[LB\033[LL\033[LG21f;'
	clears=$(value_of clears "$SIM/$panel/state")
	send '\033[LInew'
	expect_rows new
	expect_state clears $((clears + 1)) blink 0 cursor 0 shift 0 display 1
	expect_equal "$(od -An -tx1 -j16 -N1 "$SIM/$panel/cgram")" ' 1f'
}

test_half_an_escape_stays_with_its_file() {
	exec 3>/dev/lcd
	printf '\f\033[Lx1' >&3
	send 'other'
	printf '0y1;here' >&3
	exec 3>&-
	panelctl sync mop-al204b
	expect_rows other '          here'
}

test_a_long_write_loses_nothing() {
	seq 10000 >lines
	send '\f'
	dd if=lines of=/dev/lcd bs=1M status=none
	panelctl sync mop-al204b
	expect_rows 9997 9998 9999 10000
}

# A worker that sleeps gives up the CPU at least once for each byte, or each I2C transfer.
test_the_worker_sleeps() {
	local before least=160

	[ "$variant" != backpack ] || least=6
	send '\f'
	before=$(value_of ctxt /proc/stat)
	send "$(printf '%020d\\n' 1 2 3 4)"
	expect $(($(value_of ctxt /proc/stat) - before)) -ge $least "context switches"
}
