# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Clients that outrun the slowest link.
# board: ulcd320 --overlay ulcd320

use ulcd320

# A full repaint: 153,600 bytes at 500 kbaud, and 80 strips' headers and replies.
REPAINT_NS=3200000000

expect_smooth_stream() {
	client card "$card" stream "$1" 10000 \
		run "panelctl sync $panel && cat $SIM/$panel/stats && cp $SIM/$panel/glass seen" >result

	expect "$(value_of slowest_us result)" -lt 50000 "the slowest call, in us"
	expect "$(value_of frames result)" -le 601 "frames in 10 s"
	expect "$(value_of frames result)" -ge 300 "frames in 10 s"
	expect $(($(value_of last_ns result) - $(value_of last_frame_ns result))) \
		-le $((2 * REPAINT_NS)) "ns of backlog"

	# Each frame's colour is its number.
	picture solid "$(value_of frames result)" | cmp - seen
}

# long
test_g10_dirtyfb() {
	expect_smooth_stream dirty
}

test_g10_page_flips() {
	expect_smooth_stream flip
}

test_constant_change_starves_no_row() {
	picture solid 0xffff >frame
	show frame
	client card "$card" stream flip 3500 run "cp $SIM/$panel/glass seen" >/dev/null
	! od -An -v -tx2 -w2 seen | grep -q ffff || fail "a pixel was never repainted"
}

# long
test_sync_returns_under_constant_change() {
	local start

	client card "$card" stream flip 9000 >/dev/null &
	sleep 1
	start=$(uptime_ms)
	panelctl sync "$panel"
	expect $(($(uptime_ms) - start)) -le $((2 * REPAINT_NS / 1000000)) "ms in sync"
	wait $!
}

# last_pixel: of the glass, which a repaint reaches last.
last_pixel() {
	tail -c 2 "$SIM/$panel/glass" | od -An -tx2 | xargs
}

test_a_small_change_overtakes_a_repaint() {
	picture solid 0 >frame
	show frame
	picture noise 1 >frame
	dd if=frame of="$node" bs=200k status=none
	sleep 0.5

	poke frame $((width * height - 1)) '\x34\x12'
	poke "$node" $((width * height - 1)) '\x34\x12'
	sleep 0.1
	expect_equal "$(last_pixel)" 1234
	! cmp -s "$SIM/$panel/glass" frame || fail "the repaint was over too soon to tell"
	expect_glass frame
}

test_a_new_frame_overtakes_a_repaint() {
	picture noise 2 >first
	picture noise 3 >second
	restart_counting
	dd if=first of="$node" bs=200k status=none
	sleep 0.5
	show second

	# The first frame is given up where it had got to.
	expect "$(statistic bytes)" -lt $((2 * width * height * 13 / 10)) "bytes for both"
}

# long
test_a_blinking_light_starves_no_area() {
	local writer

	# Two tall windows side by side, so that no row is finished until the second is begun.
	for colour in 1 2; do
		picture noise $colour | head -c 100 >part
		{ cat part && head -c 280 /dev/zero && cat part; } >row
		for _ in $(seq "$height"); do cat row; done >"frame$colour"
	done
	picture solid 0 >frame
	show frame

	for step in $(seq 160); do
		dd if=frame$((step % 2 + 1)) of="$node" bs=200k status=none
		echo $((step % 2)) >"$backlight/brightness"
		sleep 0.03
	done &
	writer=$!
	sleep 0.2
	panelctl sync "$panel"
	kill -0 $writer || fail "no sweep ended while the light blinked"
	wait $writer
	echo 1 >"$backlight/brightness"
}
