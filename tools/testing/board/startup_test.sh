# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# 4D panels that take longer to start than their datasheets say.
# long board: reset --overlay ulcd320 --model ulcd320,startup_ms=2600
#+ --overlay ulcd320,bus=2,reset_pin=31 --model ulcd320.1,startup_ms=5000
#+ --overlay ulcd320,bus=3,reset_pin=32,unlock=reset --model ulcd320.2,startup_ms=3700,speed=230400
#+ --overlay ulcd320,bus=4,reset_pin=33 --model ulcd320.3,startup_ms=2250
#+ --overlay motg128,bus=1,reset_pin=34 --model motg128,startup_ms=1200
#+ --overlay motg128,bus=1,cs=1,reset_pin=35 --model motg128.1,startup_ms=5000,mode=3,sdo=ff
# long board: no-reset --overlay ulcd320,no_reset --model ulcd320,pullup=yes,startup_ms=5000
#+ --overlay ulcd320,bus=2,no_reset,speed=500000 --model ulcd320.1,pullup=yes,startup_ms=5000
#+ --overlay ulcd320,bus=3,no_reset --model ulcd320.2,pullup=yes,startup_ms=3100,speed=115200
#+ --overlay motg128,bus=1 --model motg128,startup_ms=5000
# long board: quick --overlay ulcd320 --overlay ulcd320,bus=2,reset_pin=31 --model ulcd320.1,speed=230400
#+ --overlay motg128,bus=1,reset_pin=34

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh

top_speed() {
	case $variant/$panel in
	*/motg128*) echo 12000000 ;;
	reset/ulcd320.2 | quick/ulcd320.1) echo 230400 ;;
	no-reset/ulcd320 | no-reset/ulcd320.2) echo 115200 ;;
	*) echo 500000 ;;
	esac
}

# each COMMAND...: for one panel after the other.
each() {
	for name in $(colour_models); do
		use_model "$name"
		"$@"
	done
}

expect_top_speed() {
	expect_equal "$panel $(cat "$device/link/state" "$device/link/speed" | xargs)" \
		"$panel up $(top_speed)"
}

draw() {
	picture letter >"$panel.frame"
	show "$panel.frame"
}

await_picture() {
	within "$1" is_back "$panel.frame"
	expect_top_speed
}

rebind() {
	echo "$address" >"$driver/unbind"
	"$@"
	echo "$address" >"$driver/bind"
}

# ms_until COMMAND...
ms_until() {
	local start

	start=$(uptime_ms)
	until "$@" || [ $(($(uptime_ms) - start)) -gt 30000 ]; do
		sleep 0.05
	done
	echo $(($(uptime_ms) - start))
}

test_each_is_up_at_its_top_speed_without_having_been_offline() {
	each expect_top_speed
	! grep offline boot.log || fail "a panel was given up on"
}

test_each_recovers_from_a_power_cycle() {
	each draw
	each inflict power-cycle
	each await_picture 16
}

test_each_is_found_when_it_is_plugged_in_later() {
	each inflict unplug
	each rebind
	each within 20 link_is state offline
	each inflict plug
	each within 45 link_is state up
	each expect_top_speed
}

# The panel's start-up ends at each moment of the driver's search in turn.
test_no_start_up_locks_a_wrong_rate() {
	[ "$variant" = no-reset ] || skip "it is for a panel without a reset line"

	use_model ulcd320.2
	for delay in $(seq 0 150 1800); do
		rebind inflict unplug
		usleep $((1000 * delay))
		inflict plug
		within 10 link_is state up
		expect_state baud 115200
	done
}

test_a_quick_panel_is_not_waited_for() {
	[ "$variant" = quick ] || skip "these panels start slowly"

	for limit in ulcd320:7000 ulcd320.1:11000 motg128:2500; do
		use_model "${limit%:*}"
		rebind
		expect "$(ms_until link_is state up)" -lt "${limit#*:}" "ms to bring up $panel"
	done

	# The first reset does not get through, and the second must not be kept waiting.
	use_model ulcd320
	draw
	inflict cut 3000 after 100
	client size "$width" 12 noise 1 size "$width" $((height - 12)) letter >frame
	dd if=frame of="$node" bs=200k status=none
	expect "$(ms_until is_back frame)" -lt 9000 "ms to recover"
}

test_unbind_does_not_wait_for_a_slow_start() {
	local start

	use_model ulcd320
	rebind inflict unplug
	sleep 2.5
	start=$(uptime_ms)
	echo "$address" >"$driver/unbind"
	expect $(($(uptime_ms) - start)) -lt 1200 "ms to unbind"
	inflict plug
	echo "$address" >"$driver/bind"
	within 20 link_is state up
}
