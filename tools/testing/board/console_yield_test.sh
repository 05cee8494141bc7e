# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Drawing on a panel that has the console. Overlays without "console" leave it to the kernel.
# board: headless --pi-console --overlay motg128 --overlay tft128d,cs=1 --overlay ulcd320,card

# shellcheck source=tools/testing/board/pi_console_lib.sh
. ./pi_console_lib.sh

first=$(panelctl list | awk '$5 == "/dev/fb0" { print $1 }')

test_g21_the_first_panel_has_the_console_until_root_draws() {
	use "$first"
	expect_console "$address"
	remember "$first"

	expect_match "$(panelctl text "$first" 10 10 white Hello 2>&1)" \
		"note: the console has left .*: sudo panelctl console $address\$"
	expect_console nowhere
	remember "$first"

	# Nothing of the console's text was left around it.
	picture solid 0 >black
	show black
	panelctl text "$first" 10 10 white Hello
	expect_remembered "$first"

	chatter 61
	expect_remembered "$first"
}

test_g21_each_way_to_draw_on_each_panel() {
	echo 'circle 40 40 20 red' >script
	for name in $COLOUR_PANELS; do
		for command in "show $name grey.jpg" "text $name 10 10 white Hello" "run $name script"; do
			panelctl console "$name"
			# shellcheck disable=SC2086 # separate words
			expect_equal "$(panelctl $command 2>&1 | grep -c 'the console has left')" 1
			remember "$name"
			chatter 2
			expect_remembered "$name"
		done
	done
}

test_a_picture_from_the_card_moves_it_too() {
	panelctl card-image ulcd320 100 grey.jpg
	echo >"$SIM/ulcd320/stats"
	panelctl console ulcd320
	panelctl card-show ulcd320 100 0 0
	expect_console nowhere
}

test_g21_without_root_the_warning_gives_the_command() {
	use tft128d
	for command in 'show tft128d grey.jpg' 'text tft128d 10 10 white Hello'; do
		panelctl console tft128d
		su pi -c "panelctl $command" 2>warning
		expect_equal "$(grep -c 'warning: the console is on the TFT128D' warning)" 1
		expect_console "$address"

		sh -c "$(sed -n 's/^  to move it: sudo //p' warning)"
		expect_equal "$(su pi -c "panelctl $command" 2>&1)" ''
		remember tft128d
		chatter 2
		expect_remembered tft128d
	done
}

test_what_does_not_draw_there_leaves_it() {
	use motg128
	panelctl console motg128
	panelctl info motg128
	panelctl contrast motg128 10
	panelctl screenshot motg128 shot.png
	expect_equal "$(panelctl show tft128d grey.jpg 2>&1)" ''
	expect_failure 2 'absent.png' panelctl show motg128 absent.png
	expect_failure 2 'colour' panelctl text motg128 10 10 whyte Hello
	expect_console "$address"
	panelctl console motg128 off
}

test_it_does_not_flee_to_another_panels_picture() {
	use motg128
	client console "$node"
	panelctl console tft128d
	panelctl show motg128 grey.jpg
	remember motg128
	panelctl show tft128d grey.jpg
	chatter 2
	expect_remembered motg128
}
