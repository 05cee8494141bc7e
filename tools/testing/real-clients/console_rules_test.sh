# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# udev places the console, also when a monitor's driver comes after the panels'.
# board: never --clients --pi-console --monitor --no-autoload --overlay motg128,console=never
#+ --overlay tft128d,cs=1,console=never
# board: always --clients --pi-console --monitor --no-autoload --overlay motg128,console=never
#+ --overlay tft128d,cs=1,console=always

# The size of tty1 tells which screen has it.
console_size() {
	if grep -qs 1 /sys/class/vtconsole/vtcon1/bind; then
		stty -F /dev/tty1 size
	else
		echo nowhere
	fi
}

# load MODULE NEVER ALWAYS: the size that the console must then have, on each board.
load() {
	modprobe "$1"
	udevadm settle
	[ "$variant" = never ] || shift
	expect_equal "$(console_size)" "$2"
}

test_the_panels_come_first() {
	load smartpanel-spi nowhere '21 32'
	load bochs '30 80' '21 32'
}
