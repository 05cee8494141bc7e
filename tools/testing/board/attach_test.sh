# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# A uLCD on a plain serial port, through "panelctl attach".
# board: dtr --tty --overlay mop-al204b --model ulcd320,reset=dtr,latency_ms=16,card=64mb
# long board: none --tty --overlay mop-al204b --model ulcd320,latency_ms=16,low_latency=no,card=64mb

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh
# shellcheck source=tools/testing/board/doctor_lib.sh
. ./doctor_lib.sh

PORT=/dev/ttyPANEL
TTY=$(basename "$(realpath $PORT)")
ADAPTER=/sys/bus/platform/drivers/smartpanel-sim-adapter
panel=ulcd320

attach() {
	panelctl attach ulcd320 $PORT "reset=$variant" "$@"
	use ulcd320
}

is_free() {
	! panelctl list | grep -q ulcd320 && ! pidof panelctl >/dev/null
}

after_each() {
	is_free || panelctl detach ulcd320
	inflict plug
	! grep -E '^(card|flash)_writes [1-9]' "$SIM"/*/stats || fail "storage was written"
	! complaints | grep -Ev ': (recovering|offline): ' || fail "the kernel complained"
}

test_the_quick_start() {
	rmmod smartpanel-serdev 2>/dev/null || true
	attach
	expect_match "$(panelctl list)" "^ulcd320 +$TTY +240x320 +up +/dev/fb0 /dev/dri/card0"
	[ "$variant" = none ] || expect_link speed 500000

	restart_counting
	picture noise 1 >frame
	show frame
	panelctl text ulcd320 10 10 white Hello
	! cmp -s "$SIM/$panel/glass" frame || fail "the text is not there"
	expect_match "$(panelctl info ulcd320)" "$TTY"
	doctor 0 ulcd320
	says "ulcd320.*$TTY" "overlay ok none is needed" 'link ok up'

	panelctl detach ulcd320
	expect_state power 0
	expect_no_harm
	within 2 is_free
	stty -F $PORT >/dev/null
}

test_it_takes_the_parameters_of_the_overlay() {
	attach rotate=90,speed=115200 card card_ro sweep_ms=7000 plain console=never
	expect_equal "$width $height" '320 240'
	expect_link speed 115200
	expect_equal "$(cat "$device/panel/sweep_ms" "$device/panel/plain" | xargs)" '7000 1'
	within 30 test -b /dev/ulcdsd0
	expect_equal "$(cat /sys/block/ulcdsd0/ro)" 1
	panelctl place-console
}

test_the_card_is_a_disk() {
	attach card
	within 30 grep -qs '^[1-9]' /sys/block/ulcdsd0/size
	picture noise 2 | head -c 2048 >sectors
	dd if=sectors of=/dev/ulcdsd0 bs=512 seek=9 conv=fsync status=none
	dd if=/dev/ulcdsd0 bs=512 skip=9 count=4 iflag=direct status=none | cmp - sectors
	expect_equal "$(statistic card_writes)" 4
	echo >"$SIM/$panel/stats"
}

test_it_repairs_itself() {
	attach
	picture noise 3 >frame
	inflict drop after 3000
	cat frame >"$node"
	expect_back frame
	expect_fired
	inflict power-cycle
	sleep 1
	expect_back frame
}

test_unplugging_in_mid_frame_is_an_unbind() {
	attach
	exec 5>"$node"
	picture noise 4 >frame
	cat frame >&5
	sleep 1
	echo fe980000.adapter >$ADAPTER/unbind
	within 10 is_free
	exec 5>&-
	echo fe980000.adapter >$ADAPTER/bind

	attach
	exec 5>"$node"
	show frame
	echo fe980000.adapter >$ADAPTER/unbind
	expect_failure 1 'No such device' sh -c 'head -c 2 frame | dd status=none >&5'
	echo fe980000.adapter >$ADAPTER/bind
	within 10 is_free
}

test_a_holder_that_is_killed_leaves_nothing() {
	local seconds

	# The port closes as the frame begins, and while the driver waits for room in its queue.
	for seconds in 0 0.5 1.1; do
		attach
		picture noise 5 >"$node"
		sleep $seconds
		killall -KILL panelctl
		within 2 is_free
	done
	expect_failure 1 'no ulcd320 is attached' panelctl detach ulcd320
	attach
	panelctl detach $PORT
	within 2 is_free
}

test_messages_name_the_cause() {
	local file

	touch plain
	for file in plain /tmp /dev/null /dev/tty1; do
		expect_failure 2 "$file is not a serial port" panelctl attach ulcd320 $file
	done
	expect_failure 2 'ttyUSB7: No such file' panelctl attach ulcd320 /dev/ttyUSB7
	expect_failure 1 "in use as the kernel's console" panelctl attach ulcd320 /dev/ttyAMA0
	expect_failure 1 'needs root' su user -c "panelctl attach ulcd320 $PORT"
	expect_failure 2 'only a ulcd320' panelctl attach tft128d $PORT
	expect_failure 2 'give reset=dtr' panelctl attach ulcd320 $PORT reset_pin=4
	expect_failure 2 'reset.*dtr' panelctl attach ulcd320 $PORT reset=cts

	stty -F $PORT clocal
	sleep 60 3<$PORT &
	sleep 0.5
	expect_failure 1 "in use by (sleep|sh) .process $!" panelctl attach ulcd320 $PORT
	kill $!
	wait

	inflict unplug
	expect_failure 1 "no panel answers on $PORT: no reply" panelctl attach ulcd320 $PORT
	is_free

	inflict plug
	attach
	expect_failure 1 'a display is attached to it' panelctl attach ulcd320 $PORT
	expect_failure 1 'try sudo' su user -c 'panelctl detach ulcd320'
}

test_in_the_foreground_it_waits_for_a_panel() {
	inflict unplug
	panelctl attach --foreground ulcd320,"reset=$variant" $PORT &
	sleep 20
	use ulcd320
	expect_link state offline
	inflict plug
	# It is a first bring-up, which takes longer than a repair.
	within 10 grep -q '^baud [1-9]' "$SIM/$panel/state"
	within 60 link_works
	panelctl detach "$TTY"
	wait $!
}
