# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The character LCD through system suspend, loss of power and loose wires.
# long board: write-only --overlay mop-al204b,pin_bl=18
# board: read-back --overlay mop-al204b,pin_bl=18,pin_rw=16,read_back

# shellcheck source=tools/testing/board/lcd_lib.sh
. ./lcd_lib.sh

use_lcd mop-al204b
TRACING=/sys/kernel/tracing
working=$(cat "$device/link/state")

echo devices >/sys/power/pm_test
echo 0 >/sys/module/suspend/parameters/pm_test_delay
echo mono >$TRACING/trace_clock
echo 1 >$TRACING/events/power/suspend_resume/enable

fault() {
	echo "$*" >"$SIM/$panel/fault"
}

# A new bind has its whole allowance of log lines.
start_afresh() {
	echo "$address" >"$driver/unbind"
	echo "$address" >"$driver/bind"
	use_lcd mop-al204b
	send '\033[LG0000a1f1f0e040000;\fone \x00\ntwo é\nthree\nfour\033[LL\033[LC'
	appearance >healthy
	dmesg -c >/dev/null
}

# states COMMAND...: those that uevents announce while it runs.
states() {
	client uevents SMARTPANEL_STATE "$*" | xargs
}

logged() {
	dmesg -c | sed -n 's/.* lcd-display: \([a-z-]*\).*/\1/p' | xargs
}

SUSPEND='echo freeze >/sys/power/state'
SYNC='panelctl sync mop-al204b'

test_it_is_dark_while_the_system_sleeps() {
	local deepest light

	start_afresh
	echo >$TRACING/trace
	echo 'get == 0' >$TRACING/events/gpio/gpio_value/filter
	echo 1 >$TRACING/events/gpio/gpio_value/enable

	# Not every kernel shows a line's number, so see which one the light's codes move.
	send '\033[L-'
	send '\033[L+'
	light=$(awk '/gpio_value:/ { print $(NF - 2) }' $TRACING/trace | sort -u)
	expect_equal "$(echo "$light" | wc -w)" 1

	restart_counting
	echo >$TRACING/trace
	sh -c "$SUSPEND"
	echo 0 >$TRACING/events/gpio/gpio_value/enable
	settle

	# No program runs meanwhile, so the traces must tell.
	sed '/dpm_suspend\[2\] end/q' $TRACING/trace >asleep
	deepest=$(sed -n '$s/.* \([0-9.]*\): suspend_resume: dpm_suspend.*/\1/p' asleep)
	expect_equal "$(awk -v end="$deepest" '$1 / 1e9 <= end && !$4 { print $3, substr($5, 1, 1) }' \
		"$SIM/$panel/trace" | tail -n 2 | xargs)" '0 0 0 8'
	expect_match "$(grep "gpio_value: $light " asleep | tail -n 1)" 'set 0$'
	appearance | diff healthy -
}

test_each_state_is_announced_once() {
	start_afresh
	expect_equal "$(states "$SUSPEND && $SYNC && echo more >/dev/lcd && $SYNC")" \
		"suspended starting $working"
	expect_equal "$(logged)" "suspended starting $working"
}

test_resume_restores_what_a_loss_of_power_took() {
	start_afresh
	fault power-cycle
	sleep 1
	expect_rows ''
	sh -c "$SUSPEND"
	settle
	appearance | diff healthy -
}

test_a_light_that_was_off_stays_off() {
	start_afresh
	send '\033[L-\033[Ld'
	sh -c "$SUSPEND"
	settle
	expect_state backlight 0 display 0
}

test_a_dead_display_does_not_delay_suspend() {
	local start

	start_afresh
	fault unplug
	start=$(uptime_ms)
	sh -c "$SUSPEND"
	expect $(($(uptime_ms) - start)) -lt 500 "ms to suspend and resume"

	sleep 1
	echo 4000 >"$device/panel/repair_ms"
	fault plug
	sleep 10
	expect_mended
}

expect_mended() {
	echo 0 >"$device/panel/repair_ms"
	sleep 0.1
	appearance | diff healthy -
	expect_link state "$working"
	forgive_training "$panel"
	! complaints | grep -v 'lcd-display: offline' || fail "the kernel complained"
}

test_g17_it_comes_back_from_a_power_cycle() {
	start_afresh
	echo 4000 >"$device/panel/repair_ms"

	# While idle, and in the middle of a repair.
	for when in '' 'after 70'; do
		fault power-cycle "$when"
		sleep 4.1
		expect_equal "$(value_of pending "$SIM/$panel/fault")" 0
		sleep 5.9
		appearance | diff healthy -
	done
	expect_mended
}

test_it_comes_back_once_plugged_in() {
	local expected=''

	start_afresh
	[ "$variant" = write-only ] || expected='offline up'
	echo 4000 >"$device/panel/repair_ms"
	expect_equal "$(states "echo unplug >$SIM/$panel/fault && sleep 30 &&
		echo plug >$SIM/$panel/fault && sleep 10")" "$expected"
	expect_equal "$(logged)" "$expected"
	expect_mended
}

test_a_restless_link_does_not_flood_the_log() {
	start_afresh
	expect_equal "$(states "for _ in \$(seq 6); do $SUSPEND && $SYNC; done" | wc -w)" 18
	expect_equal "$(logged | wc -w)" 9
}
