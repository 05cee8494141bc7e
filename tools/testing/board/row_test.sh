# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# A row of six ScreenKeys: one on CE0, and five on chip selects of their own.
# board: bcm2835 --overlay tft128d --overlay tft128d,cs_pin=5 --overlay tft128d,cs_pin=6
#+ --overlay tft128d,cs_pin=13 --overlay tft128d,cs_pin=16 --overlay tft128d,cs_pin=26,rotate=0
# long board: dw --overlay tft128d --overlay tft128d,cs_pin=5 --overlay tft128d,cs_pin=6
#+ --overlay tft128d,cs_pin=13 --overlay tft128d,cs_pin=16 --overlay tft128d,cs_pin=26
#+ --model board,spi=dw

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh
# shellcheck source=tools/testing/board/doctor_lib.sh
. ./doctor_lib.sh

SELECTS=/sys/bus/platform/drivers/smartpanel-select

# draw_all SEED: each gets a picture of its own, and all at once.
draw_all() {
	local model seed="$1"

	for model in $(colour_models); do
		use_model "$model"
		picture noise $((seed += 1)) >"$model.frame"
		cat "$model.frame" >"$node"
	done
}

# expect_all_but [MODEL]
expect_all_but() {
	local model

	for model in $(colour_models); do
		[ "$model" != "${1:-}" ] || continue
		use_model "$model"
		expect_glass "$model.frame"
		expect_link state up
	done
}

test_each_has_a_name_that_follows_its_pin() {
	expect_equal "$(panelctl list | awk 'NR > 1 { print $2 }' | xargs)" \
		'spi0.0 spi0.gpio5 spi0.gpio6 spi0.gpio13 spi0.gpio16 spi0.gpio26'
	use_model tft128d.3
	expect_equal "$address" spi0.gpio13
	test -c /dev/spidev0.1
	doctor 0 spi0.gpio13
	says 'bus ok spi0.gpio13' 'link ok up'
}

test_the_quick_start() {
	draw_all 0
	expect_all_but
	panelctl text spi0.gpio6 10 10 white Hello
	! cmp -s "$SIM/tft128d.2/glass" tft128d.2.frame || fail "the text is not there"
	expect_all_but tft128d.2
}

test_one_is_unplugged_and_plugged_in_again() {
	use_model tft128d.3
	inflict unplug
	draw_all 10
	expect_all_but tft128d.3

	use_model tft128d.3
	within 10 link_is state offline
	inflict plug
	expect_back tft128d.3.frame
	expect_all_but
}

test_the_doctor_follows_a_chip_select() {
	echo panel-selects:select@6 >$SELECTS/unbind
	doctor 1 tft128d
	says 'the driver of its cs_pin has made no device'
	echo panel-selects:select@6 >$SELECTS/bind
	draw_all 20
	expect_all_but
}

test_the_panels_go_and_come_with_their_controller() {
	local host

	host=$(realpath /sys/class/spi_master/spi0/device/driver)
	echo fe204000.spi >"$host/unbind"
	expect_equal "$(panelctl list 2>/dev/null)" ''
	echo fe204000.spi >"$host/bind"
	sleep 2
	draw_all 30
	expect_all_but
}
