# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# udev's names for a display on a port, on a backpack and on a chip select of its own.
# board: all --clients --tty --overlay tft128d,cs_pin=5 --overlay tft128d,cs_pin=6
#+ --model board,backpack=0x27 --model ulcd320,reset=rts

# shellcheck source=tools/testing/real-clients/clients_lib.sh
. ./clients_lib.sh

LINKS=/dev/smartpanel
TTY=$(basename "$(realpath /dev/ttyPANEL)")

# expect_links NAME...: each leads to the display's node.
expect_links() {
	local name

	udevadm settle
	for name; do
		expect_equal "$(realpath "$LINKS/$name")" "$node"
	done
	expect_equal "$(stat -c %G "$node")" video
}

test_each_of_a_row_has_its_link() {
	use spi0.gpio6
	expect_links by-address/spi0.gpio6
	use spi0.gpio5
	expect_links by-address/spi0.gpio5 tft128d
}

test_a_backpack_without_a_node_has_the_usual_links() {
	echo mop-al204b 0x27 >/sys/bus/i2c/devices/i2c-1/new_device
	eventually test -e $LINKS/mop-al204b-tty
	use mop-al204b
	expect_links mop-al204b by-address/1-0027
}

test_a_port_has_the_usual_links() {
	panelctl attach ulcd320 /dev/ttyPANEL reset=rts
	use ulcd320
	expect_links ulcd320 "by-address/$TTY"
	panelctl detach ulcd320
	udevadm settle
	test ! -e $LINKS/ulcd320
}
