# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# What is particular to an I2C backpack. The other suites of the LCD have boots with one too.
# board: overlay --overlay mop-al204b-i2c
# long board: mjkdz --overlay mop-al204b-i2c,mjkdz,addr=0x20,bus=3,read_back
# long board: new-device --overlay tft128d --model board,backpack=0x3f

# shellcheck source=tools/testing/board/lcd_lib.sh
. ./lcd_lib.sh
# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh
# shellcheck source=tools/testing/board/doctor_lib.sh
. ./doctor_lib.sh

if [ "$variant" = new-device ]; then
	modprobe smartpanel-charlcd
	echo mop-al204b-i2c 0x3f >/sys/bus/i2c/devices/i2c-1/new_device
fi
use mop-al204b
BUS=/sys/bus/i2c/devices/i2c-${address%-*}

shows() {
	[ "$(head -c ${#1} "$SIM/$panel/glass")" = "$1" ] && link_works
}

test_the_quick_start() {
	echo Hello >/dev/lcd
	settle
	expect_rows Hello
	expect_state backlight 1
	panelctl backlight mop-al204b off
	expect_state backlight 0
	panelctl backlight mop-al204b on
	expect_state backlight 1

	expect_match "$(panelctl info mop-al204b)" "$address"
	doctor 0 mop-al204b
	says "$address" 'probe ok /dev/lcd'
	expect_equal "$(grep -c overlay report)" 1
	expect_no_harm
}

test_a_repaint_takes_few_transfers() {
	echo 0 >"$device/panel/repair_ms"
	send '\f'
	restart_counting
	send "$(seq -w 10 49 | xargs | tr -d ' ' | sed 's/.\{20\}/&\n/g' | head -c 83)"
	expect_rows 10111213141516171819 20212223242526272829 30313233343536373839 \
		40414243444546474849
	expect "$(grep -c ' start ' "$SIM/$panel/trace")" -le 6 transfers
	expect_no_harm
	echo 4000 >"$device/panel/repair_ms"
}

test_a_byte_that_is_not_acknowledged_is_mended_at_once() {
	local after

	for after in 0 1 2 3 4 5 6 7 8 9 10 11; do
		send '\f'
		inflict nak after $after
		send "Lost $after"
		expect_fired
		expect_rows "Lost $after"
	done
}

test_it_comes_back_after_a_loss_of_power() {
	send '\fStill here\033[L-'
	inflict power-cycle
	sleep 0.2
	within 10 shows 'Still here'
	expect_state backlight 0
	send '\033[L+'
}

test_the_doctor_tells_nothing_from_another_address() {
	send '\fBack'
	inflict unplug
	within 10 link_is state offline
	doctor 1 mop-al204b
	says "nothing answers at 0x${address#*-00}, or where else" 'check VCC, GND, SDA'
	inflict plug
	within 10 shows Back

	# The backpack is left to nobody, and another client is made beside it.
	echo "$address" >"$driver/unbind"
	echo mop-al204b 0x26 >"$BUS/new_device"
	doctor 1 "${address%-*}-0026"
	says "nothing answers at 0x26, but something does at 0x${address#*-00}\$" \
		"addr=0x${address#*-00}"
	echo 0x26 >"$BUS/delete_device"
	echo "$address" >"$driver/bind"
}
