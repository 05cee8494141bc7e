# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# A uLCD that has kept a slow rate, which the search comes to late.
# long board: 38400 --overlay ulcd320,no_reset --model ulcd320,pullup=yes,found=locked,locked=38400
# long board: 9600.reset --overlay ulcd320 --model ulcd320,unlock=power,found=locked,locked=9600
# long board: 9600 --overlay ulcd320,no_reset --model ulcd320,pullup=yes,found=locked,locked=9600
# long board: 2400 --overlay ulcd320,no_reset --model ulcd320,pullup=yes,found=locked,locked=2400

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh

use ulcd320

test_it_is_found() {
	within 60 link_is state up
	expect_link speed "${variant%.*}"
}

test_suspends_do_not_use_up_the_searches() {
	echo 0 >/sys/module/suspend/parameters/pm_test_delay
	echo devices >/sys/power/pm_test
	echo "$address" >"$driver/unbind"
	echo "$address" >"$driver/bind"

	for _ in 1 2 3; do
		await_try '(500000|230400|460800|256000)'
		echo freeze >/sys/power/state
	done
	within 120 link_is state up
	expect_link speed "${variant%.*}"
}
