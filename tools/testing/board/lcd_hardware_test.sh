# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The smallest and the widest display, a backlight device, and reading the controller back.
# board: pair --overlay mop-al204b,display_width=8,display_height=2,pin_rw=16,read_back,repair_ms=700
#+ --overlay tools/testing/board/lcd-with-backlight.dts

# shellcheck source=tools/testing/board/lcd_lib.sh
. ./lcd_lib.sh

periods=$(cat /sys/bus/platform/devices/lcd-display/panel/repair_ms \
	/sys/bus/platform/devices/wide-lcd/panel/repair_ms | xargs)
use_lcd wide-lcd
use_lcd lcd-display

test_repair_period() {
	expect_equal "$periods" '700 4000'
	for period in 1 99 3600001 -1 soon; do
		expect_failure 1 Invalid sh -c "echo $period >$device/panel/repair_ms"
	done
}

test_8x2() {
	send '\f'
	send 'abcdefghijklmnopq'
	expect_rows ijklmnop q
}

test_40x2() {
	use_lcd wide-lcd
	send '\f'
	send "$(printf '%040d%039d|' 1 2)"
	expect_rows "$(printf '%040d' 1)" "$(printf '%039d|' 2)"
}

test_the_property_switches_utf8_off() {
	use_lcd wide-lcd
	send '\fä~\033[LU\xc2\xa0'
	expect_equal "$(codes 5)" 'c3 a4 7e 20 20'
}

test_backlight_device() {
	use_lcd wide-lcd
	send '\033[L-'
	panelctl sync tft128d
	expect_equal "$(value_of backlight "$SIM/tft128d/state")" 0

	echo 99 >/sys/class/backlight/spi0.2/brightness
	send '\033[L+'
	panelctl sync tft128d
	expect_equal "$(value_of backlight "$SIM/tft128d/state")" 99
}

test_read_back_shows_the_controllers_own_memory() {
	expect_link state up
	send '\fab\ncd\033[LG7010203040506071f;'
	echo 'write 0 81' >"$SIM/$panel/fault"
	usleep 1000
	echo 'write 1 58' >"$SIM/$panel/fault"
	usleep 1000

	expect_equal "$(cut -c1-8 "$device/panel/memory" | head -n 2 | xargs)" '61 58 20 63 64 20'
	expect_equal "$(sed -n 10p "$device/panel/memory")" '01 02 03 04 05 06 07 1f'
	send '\033[LI'

	use_lcd wide-lcd
	expect_link state write-only
	[ ! -e "$device/panel/memory" ] || fail "a display that is never read has its memory on show"
}

test_the_busy_flag_is_quicker_than_waiting() {
	send '\f'
	restart_counting
	send 'abcdefghijklmnop'
	grep -q ' strobe 0 1 ' "$SIM/$panel/trace"
	expect "$(awk '$3 == 1 && ++cycles % 2 { if (last) print $1 - last; last = $1 }' \
		"$SIM/$panel/trace" | sort -n | head -n 1)" -lt 80000 "ns from one byte to the next"
}
