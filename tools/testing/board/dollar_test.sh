# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# uLCDs whose firmware refuses the $ commands, each at another byte.
# long board: fast --overlay ulcd320 --model ulcd320,dollar=refused
#+ --overlay ulcd320,bus=2,reset_pin=31 --model ulcd320.1,dollar=refused-letter,second_u=nak
#+ --overlay ulcd320,bus=3,reset_pin=32 --model ulcd320.2,dollar=refused-whole,profile=slow
# long board: slow --overlay ulcd320,no_reset,speed=19200 --model ulcd320,dollar=refused,pullup=yes
#+ --overlay ulcd320,bus=2,speed=19200,reset_pin=31 --model ulcd320.1,dollar=refused-letter

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh

draw() {
	picture letter >frame
	poke frame 0 '\x34\x12'
	show frame
}

test_it_comes_up_and_draws() {
	for name in $(colour_models); do
		use_model "$name"
		expect_link state up
		[ "$variant" = slow ] || expect_link speed 500000
		expect_boot_log "$address: uLCD.*; no [$] commands"
		forgive_training "$name"
		draw
		expect_equal "$(statistic violations)" 0
	done
}

test_its_dollar_commands_fail_and_leave_the_link_in_step() {
	for name in $(colour_models); do
		use_model "$name"
		draw
		forgive_training "$name"
		for command in 2456 2443 2450010000ffff 244d450000; do
			expect_equal "$(client native "$node" send $command)" EREMOTEIO
		done
		expect_failure 1 'the panel refused it' panelctl vsync "$address"
		expect_failure 1 'the panel refused it' panelctl pointer "$address" 5 5
		expect_equal "$(client native "$node" send 52000000)" 1234
		expect_glass frame

		# A hold ends by hiding the pointer, if there is one.
		panelctl pixel "$address" 9 9 red
		draw
		expect_equal "$(statistic violations)" 0
	done
	expect_equal "$(dmesg)" ''
}

test_it_recovers_from_a_power_cycle() {
	for name in $(colour_models); do
		use_model "$name"
		draw
		inflict power-cycle
		expect_back frame
	done
}
