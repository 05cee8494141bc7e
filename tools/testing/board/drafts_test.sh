# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# colours=auto, and frames that arrive in pieces.
# board: auto --overlay motg128,colours=auto --overlay ulcd320,colours=auto

TRACING=/sys/kernel/tracing
echo 'smartpanel:*' >$TRACING/set_event

# The kinds of operation since the last call, in order and without repeats. The sweep has no price.
kinds_in_order() {
	sed -n "s/.*op: dev=$address kind=\([^ ]*\) .*price_ns=[1-9].*/\1/p" $TRACING/trace | uniq | xargs
	echo >$TRACING/trace
}

# start NAME: with a black glass and an empty trace.
start() {
	use "$1"
	picture solid 0 >black
	show black
	sleep 1
	echo >$TRACING/trace
}

test_a_photograph_is_drafted_and_sync_waits_until_it_is_exact() {
	start ulcd320
	expect_equal "$(cat "$device/panel/colours")" auto
	picture noise 1 >frame
	show frame
	expect_match "$(kinds_in_order)" '^indexed image$'
}

test_what_the_link_can_follow_is_never_drafted() {
	start motg128
	picture noise 2 >frame
	show frame
	expect_equal "$(kinds_in_order)" image

	start ulcd320
	seq 40 | client console-picture "$width" >frame
	show frame
	! kinds_in_order | grep -w indexed || fail "text was drafted"
}

test_video_is_drafted_and_ends_exact() {
	start motg128
	picture noise 3 >frame
	client card "$card" stream-picture frame 1000 run "panelctl sync $panel" >/dev/null
	expect "$(grep -c "dev=$address kind=indexed" $TRACING/trace)" -gt 30 "drafts in a second"
}

test_sync_ends_though_the_video_does_not() {
	start motg128
	picture noise 4 >frame
	client card "$card" stream-picture frame 4000 >/dev/null &
	sleep 1
	timeout 2 panelctl sync "$panel"
	wait $!
}

test_a_ticking_pixel_does_not_keep_a_photograph_a_draft() {
	start ulcd320
	picture noise 5 >frame
	cat frame >"$node"
	for tick in $(seq 140); do
		poke "$node" 0 "\\0$((tick % 8))\\01"
		sleep 0.05
	done
	cmp "$SIM/$panel/glass" frame 2 2
}

test_a_native_command_draws_over_the_exact_picture() {
	start ulcd320
	picture noise 6 >frame
	cat frame >"$node"
	panelctl pixel "$panel" 0 0 white
	sleep 1
	poke frame 0 '\0377\0377'
	cmp "$SIM/$panel/glass" frame
}

test_a_fault_in_a_draft_is_mended() {
	start ulcd320
	picture noise 7 >frame
	echo 'drop after 30000' >"$SIM/$panel/fault"
	show frame
	forgive_training "$panel"
	dmesg -c >/dev/null
}

test_a_frame_in_pieces_is_planned_once() {
	start motg128
	echo 65536 >"$device/panel/colours"
	panelctl sync "$panel"
	picture noise 8 >frame
	echo >$TRACING/trace
	dd if=frame of="$node" bs=4k status=none
	expect_glass frame
	expect_equal "$(grep -c "plan: dev=$address .* ops=[1-9]" $TRACING/trace)" 1
}
