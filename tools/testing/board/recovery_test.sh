# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Each kind of fault on each colour panel, mended with no help.
#
# A TFT128D packet in which the host stalls for 45 ms is begun afresh up to 100 times, and a
# missed exit signal three times, with no change of state.
#
# How the driver finds the faults that no command reports:
#
# - A restart: The driver checks 2.3 s after drawing, and then every 4 s. On a 4D panel it reads
#   two pixels that should differ, and does so also before drawing after a pause of half the
#   panel's start-up time. If that panel is "unverified", it sets its state again at that
#   interval, so as to meet the silence of a start-up. On the TFT128D it draws the top left
#   pixel for under a millisecond, in a colour that a restart would have lost, and does so every
#   6 seconds while frames flow.
#
# - A lost byte: The MOTG-128 takes a poll in its place, so its reply comes late. The TFT128D
#   echoes it all the same, so a pixel of each large stream is read back. A late reply, or a
#   small stream, is followed by a repaint: after 2.3 idle seconds, or 5 at most. That wait
#   doubles, up to six times, while only repaints are sent and are suspect themselves. A 4D
#   command whose operands could pass for another command is confirmed by one pixel.
#
# - A flipped bit: The links have no checksum. So a sweep sends the picture again, in 16
#   steps, and then the panel's settings. It takes panel/sweep_ms, a minute by default; 0 turns
#   it off. Bytes that go over SPI one at a time keep the CPU busy, so the sweep is stretched to
#   spend at most 30 ms on those in each period. That makes it several times longer on a dimmed
#   TFT128D or a link with gaps. It waits for 2.3 idle seconds, and for ever shorter pauses as
#   it falls behind, but never goes ahead of a frame.
#
# board: motg128 --overlay motg128
# board: tft128d --overlay tft128d
# long board: motg128.dw --overlay motg128 --model board,spi=dw
# long board: tft128d.dw --overlay tft128d --model board,spi=dw
# board: ulcd320 --overlay ulcd320
# long board: no-reset --overlay ulcd320,no_reset,speed=500000 --model ulcd320,pullup=yes,card=2gb

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh

use_model "$(colour_models)"
top_speed=$(cat "$device/link/speed")

# band SEED: a new frame, in which the top rows are noise and the rest is as before.
band() {
	client size "$width" 12 noise "$1" size "$width" $((height - 12)) letter >frame
}

draw() {
	dd if=frame of="$node" bs=200k status=none
}

# Errors in quick succession would slow the link.
settle() {
	expect_back frame
	sleep 1.2
}

# survive FAULT...: in a frame of its own.
survive() {
	seed=$((${seed:-100} + 1))
	band $seed
	inflict "$@"
	draw
	sleep 0.3
	expect_fired
	settle
}

dim() {
	case $panel in
	motg128) echo "$1" >"$device/panel/contrast" ;;
	tft128d) echo $((17 * $1)) >"$backlight/brightness" ;;
	ulcd320) echo $(($1 / 15)) >"$backlight/brightness" ;;
	esac
}

expect_dimmed() {
	case $panel in
	motg128) expect_state contrast "$1" ;;
	tft128d) expect_state backlight $((17 * $1)) backlight_timeout 0 ;;
	ulcd320) expect_state backlight $(($1 / 15)) ;;
	esac
}

is_dark() {
	grep -qxE 'display 0|backlight 0' "$SIM/$panel/state"
}

test_g17_power_cycle_while_idle() {
	band 1
	dim 7
	show frame
	exec 3<>"$node"

	inflict power-cycle
	settle
	expect_dimmed 7
	expect "$(dmesg | grep -c "$address")" -le 4 "lines in the log"
	expect_log 'recovering: .*; check .*GND'

	band 2
	cat frame >&3
	dim 15
	expect_glass frame
}

# long
test_g17_power_cycle_in_mid_frame() {
	for at in 3 40 1000; do
		survive power-cycle after $at
		expect_dimmed 15
	done
}

# long
test_a_restart_is_noticed_under_constant_drawing() {
	band 3
	show frame
	inflict power-cycle
	for step in $(seq 30); do
		poke frame 0 "\\x$((10 + step))\\x01"
		draw
		sleep 0.3
	done
	within 4 is_back frame
}

test_a_blanked_panel_stays_dark_through_a_restart() {
	band 4
	show frame
	client fb "$node" fb-blank 4 run "panelctl sync $address"
	inflict power-cycle
	sleep 10
	is_dark
	client fb "$node" fb-blank 0
	settle
}

test_a_lost_byte() {
	for at in 0 1 4 7 9 21 23 700; do
		survive drop after $at
	done
	expect_link speed "$top_speed"
}

# 45h erases, and is acknowledged like the command whose operand it was.
# long
test_a_lost_opcode_that_leaves_another_command() {
	band 5
	show frame
	for x in 66 69 79; do
		poke frame $((20 * width)) "\\x$x\\x00"
		show frame
		poke frame $((width + x)) '\x00\x00'
		inflict drop
		draw
		settle
	done
}

test_a_refusal_a_stall_and_a_loose_wire() {
	survive nak
	survive stall 3 after 300
	survive stall 2500 after 300
	survive cut 5 after 2
	survive cut 4000 after 300
}

test_sync_waits_for_the_repair() {
	band 6
	inflict nak
	show frame
	expect_link state up
	sleep 1.2
}

test_unplugged_and_back_with_uevents() {
	band 7
	show frame
	# Earlier cases may have used up this minute's lines in the log.
	sleep 60
	client uevents SMARTPANEL_STATE 'sleep 40' >events &
	sleep 0.1

	inflict unplug
	within 15 link_is state offline
	expect_failure 1 'offline: no reply' panelctl sync "$address"
	band 8
	draw
	sleep 10
	inflict plug
	settle
	wait

	expect_equal "$(xargs <events)" 'recovering offline recovering up'
	expect_equal "$(dmesg | grep -c "$address")" 4
}

# A repaint counts as a commit.
# long
test_a_healthy_link_earns_few_repaints() {
	local before repainted=0

	[ "$panel" != tft128d ] || skip "the TFT128D repaints after any small stream, on purpose"
	for seed in $(seq 20 39); do
		band "$seed"
		show frame
		before=$(cat "$device/link/committed")
		sleep 6
		[ "$(cat "$device/link/committed")" = "$before" ] || repainted=$((repainted + 1))
	done
	expect $repainted -le 4 "frames of 20 that were sent again"
}

test_the_sweep_mends_a_flipped_bit_unless_it_is_off() {
	local sweeps

	for bad in 1 999 3600001 -1 soon; do
		expect_failure 1 Invalid sh -c "echo $bad >$device/panel/sweep_ms"
	done
	expect_equal "$(cat "$device/panel/sweep_ms")" 60000
	echo 0 >"$device/panel/sweep_ms"

	# The TFT128D's echo tells of a flipped bit at once, but only at high speed.
	[ "$panel" != tft128d ] || dim 7

	# A reply that only seems late earns a repaint too, so try until there is none.
	for seed in $(seq 10 19); do
		band 9
		show frame
		band "$seed"
		inflict flip after 100
		draw
		sleep 10
		expect_fired
		cmp -s "$SIM/$panel/glass" frame || break
	done
	sleep 60
	! cmp -s "$SIM/$panel/glass" frame || fail "no bit was flipped, or it was mended"

	dim 15
	sweeps=$(cat "$device/link/sweeps")
	echo 60000 >"$device/panel/sweep_ms"
	sleep 63
	cmp "$SIM/$panel/glass" frame
	expect "$(cat "$device/link/sweeps")" -gt "$sweeps" sweeps
}

# long
test_the_sweep_gets_its_turn_beside_a_busy_client() {
	local sweeps

	echo 5000 >"$device/panel/sweep_ms"
	sweeps=$(cat "$device/link/sweeps")
	for step in $(seq 10 99); do
		poke "$node" 0 "\\x$step\\x02"
		sleep 0.2
	done
	expect "$(cat "$device/link/sweeps")" -gt "$sweeps" sweeps
	echo 60000 >"$device/panel/sweep_ms"
}

test_a_noisy_link_slows_down_and_speeds_up_again() {
	[ "$variant" != no-reset ] || skip "only a reset can change the rate"

	band 11
	show frame
	case $panel in
	tft128d) inflict noise 2000000 ;;
	*) inflict noise $((top_speed * 3 / 4)) ;;
	esac
	band 12
	draw
	sleep 1
	within 60 is_back frame
	expect "$(cat "$device/link/speed")" -lt "$top_speed" speed
	expect "$(dmesg | grep -c "$address")" -le 12 "lines in the log"

	inflict noise 0
	sleep 300
	within 15 link_is speed "$top_speed"
	settle
}

test_suspend_and_resume() {
	echo 0 >/sys/module/suspend/parameters/pm_test_delay
	echo devices >/sys/power/pm_test
	band 13
	dim 7
	draw
	client uevents SMARTPANEL_STATE 'sleep 12' >events &
	sleep 0.1
	echo freeze >/sys/power/state
	settle
	expect_dimmed 7
	wait
	expect_equal "$(xargs <events)" 'suspended recovering up'
	dim 15
}

# long
test_g16_unbind_in_mid_frame_and_with_a_dead_panel() {
	local start

	for fault in 'drop after 100' 'stall 20000' unplug; do
		band 14
		show frame
		band 15
		inflict "$fault"
		draw
		sleep 0.01
		start=$(uptime_ms)
		echo "$address" >"$driver/unbind"
		expect $(($(uptime_ms) - start)) -lt 5000 "ms to unbind after $fault"
		[ "${fault%% *}" = stall ] || is_dark

		inflict plug
		echo "$address" >"$driver/bind"
		use_model "$panel"
		draw
		within 40 is_back frame
	done
}
