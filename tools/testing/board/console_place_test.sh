# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The overlays' parameter "console", with a monitor and without.
# long board: never --pi-console --overlay motg128,console=never --overlay tft128d,cs=1,console=never
# long board: never-monitor --pi-console --monitor --overlay motg128,console=never
#+ --overlay tft128d,cs=1,console=never
# board: always --pi-console --overlay motg128,console=never --overlay tft128d,cs=1,console=always
# long board: always-monitor --pi-console --monitor --overlay motg128
#+ --overlay tft128d,cs=1,console=always

# shellcheck source=tools/testing/board/pi_console_lib.sh
. ./pi_console_lib.sh

case $variant in
*-monitor) refuge=monitor ;;
*) refuge=nowhere ;;
esac

test_the_console_is_where_it_was_asked_for() {
	case $variant in
	never*)
		expect_console $refuge
		;;
	always*)
		expect_console spi0.1
		expect_equal "$(stty -F /dev/tty1 size)" '21 32'
		remember tft128d
		;;
	esac

	use motg128
	picture solid 0 >black
	chatter 1
	expect_glass black
}

test_a_move_by_hand_outlasts_a_hotplug() {
	panelctl console motg128
	panelctl place-console
	expect_console spi0.0

	panelctl console tft128d
	panelctl show tft128d grey.jpg
	expect_console $refuge
	panelctl place-console
	expect_console $refuge
}

test_placing_needs_root() {
	expect_failure 1 'needs root' su pi -c 'panelctl place-console'
}
