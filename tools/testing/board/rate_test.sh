# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# A uLCD without a reset line, whose power is cycled while the driver tries other rates.
# long board: no_reset --overlay ulcd320,no_reset --model ulcd320,pullup=yes

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh

use ulcd320

# Its first byte is spoilt, so it locks a rate that no search finds.
start_wrongly() {
	echo "$address" >"$driver/unbind"
	inflict power-cycle
	inflict flip 1
	echo "$address" >"$driver/bind"
}

sleep_ms() {
	usleep $((1000 * $1))
}

# A try at one of the slowest rates takes almost as long as the panel's start-up.
test_a_restart_never_locks_a_rate_that_was_only_tried() {
	local start slowest

	start_wrongly
	start=$(uptime_ms)
	await_try 4800
	slowest=$(($(uptime_ms) - start))

	for delay in $(seq 0 60 1500); do
		start_wrongly
		sleep_ms $((slowest + delay))
		inflict power-cycle
		sleep 2
		expect_match "after $delay ms: $(value_of baud "$SIM/ulcd320/state")" ': (0|115200)$'
	done
}

test_other_rates_are_seldom_tried_once_it_is_offline() {
	start_wrongly
	within 40 grep -q 'another rate' "$device/link/reason"
	for _ in $(seq 100); do
		! host_tries 9600 || fail "the search goes on"
	done

	inflict power-cycle
	within 14 link_is state up
	expect_link speed 115200
}
