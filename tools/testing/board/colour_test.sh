# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Every way of drawing on a colour panel, with all four displays on the board.
# board: ulcd320
# board: tft128d
# board: motg128
# long board: tft128d.dw --model board,spi=dw
# long board: motg128.dw --model board,spi=dw

FRAME_US=16667
SWEEP_STEP_NS=12000000

use "${variant%.dw}"

test_comes_up_black_at_full_speed() {
	expect_link state up
	case $panel in
	motg128) expect_link speed 12000000 ;;
	tft128d) expect_link speed 10000000; expect_state backlight 255 backlight_timeout 0 ;;
	ulcd320) expect_link speed 500000; expect_state baud 500000 backlight 1 ;;
	esac
	picture solid 0 >black
	expect_glass black
}

test_cat() {
	picture noise 1 >frame
	show frame
}

test_g5_dd_a_row_at_a_time() {
	picture noise 2 >frame
	dd if=frame of="$node" bs=$((2 * width)) status=none
	expect_glass frame
}

test_write_that_ends_with_its_row() {
	picture solid 0 >frame
	show frame
	poke frame $((5 * width - 1)) '\x34\x12'
	poke "$node" $((5 * width - 1)) '\x34\x12'
	expect_glass frame
}

test_g6_map_draw_and_exit() {
	picture noise 3 >frame
	client fb "$node" fb-draw frame
	sleep 5
	cmp "$SIM/$panel/glass" frame
}

test_g6_map_draw_and_be_killed() {
	picture noise 4 >frame
	expect_failure 137 '' client fb "$node" fb-draw frame die
	sleep 5
	cmp "$SIM/$panel/glass" frame
}

test_sync_collects_deferred_damage() {
	picture noise 5 >frame
	client fb "$node" fb-draw frame run "$(glass_is frame)"
}

test_atomic_commit() {
	picture noise 6 >first
	picture noise 7 >second
	client card "$card" load first commit run "$(glass_is first)" \
		load second nonblocking commit run "$(glass_is second)"
}

test_buffer_from_another_device() {
	local other

	other=$(find /dev/dri -name 'card*' | grep -v "$card" | head -n 1)
	picture noise 13 >frame
	client card "$card" import-from "$other" load frame commit run "$(glass_is frame)"
}

test_fbdev_returns_after_a_drm_client() {
	picture bands >frame
	picture letter >other
	show frame
	client card "$card" load other commit run "$(glass_is other)"
	expect_glass frame
}

test_only_the_damage_clip_is_taken() {
	picture solid 0 >black
	picture solid 0xffff >white
	cp black patched
	poke patched $((9 * width + 3)) '\xff\xff'
	poke patched $((9 * width + 4)) '\xff\xff'
	client card "$card" load black commit load white damage 3 9 5 10 commit \
		run "$(glass_is patched)"
}

test_a_new_buffer_is_taken_whole_whatever_its_clips() {
	picture letter >first
	picture bands >second
	client card "$card" load first commit buffer rgb565 "$width" "$height" 0 0 load second \
		damage 3 9 5 10 commit run "$(glass_is second)"
}

test_part_of_a_larger_buffer() {
	local wide=$((width + 5))

	client size "$wide" $((height + 3)) noise 8 >large
	for row in $(seq 3 $((height + 2))); do
		dd if=large iflag=skip_bytes skip=$((2 * (row * wide + 5))) bs=$((2 * width)) \
			count=1 status=none
	done >part
	client card "$card" buffer rgb565 "$wide" $((height + 3)) 0 0 load large source 5 3 commit \
		run "$(glass_is part)"
}

test_g1_geometry() {
	local size

	case $panel in
	motg128) size='128x128 of 128x128' stride=256 mm=26x27 ;;
	tft128d) size='128x128 of 128x128' stride=256 mm=20x20 ;;
	ulcd320) size='240x320 of 240x320' stride=480 mm=34x45 ;;
	esac
	expect_equal "$(client fb "$node" fb-info)" "$size, 16 bpp, 5/11 6/5 5/0, stride $stride, $mm mm"

	picture diagonal >frame
	show frame
}

test_g1_xrgb8888_with_pitch_and_offset() {
	picture noise 9 >frame
	client card "$card" buffer xrgb8888 "$width" "$height" 52 1236 load frame commit \
		run "$(glass_is frame)"
}

test_g2_colour_bands() {
	picture bands >frame
	show frame

	# The two pixels at each end of each kind of row.
	od -An -v -tx2 -w$((2 * width)) "$SIM/$panel/glass" |
		awk '{ print $1, $2, $(NF - 1), $NF }' | uniq >rows
	diff - rows <<-END
		ffff ffff ffff ffff
		ffff f800 f800 ffff
		ffff 07e0 07e0 ffff
		ffff 001f 001f ffff
		ffff 1234 1234 ffff
		ffff ffff ffff ffff
	END
}

test_g7_two_pixels_then_nothing() {
	picture noise 10 >frame
	show frame

	restart_counting
	poke frame 0 '\x01\x02'
	poke frame $((width * height - 1)) '\x03\x04'
	client fb "$node" fb-draw frame
	expect_glass frame
	expect "$(statistic bytes)" -lt 100 "bytes for two pixels"

	restart_counting
	show frame
	client fb "$node" fb-force-mode
	expect_glass frame
	expect "$(statistic bytes)" -eq 0 "bytes for the same frame"
}

# sweep_others MS: set the period of the other SPI panel's sweep.
sweep_others() {
	local name

	for name in motg128 tft128d; do
		[ $name = "$panel" ] || (use $name && echo "$1" >"$device/panel/sweep_ms")
	done
}

# Another panel's sweep takes the bus at times, which a timed repaint does not include.
quieten_bus() {
	# shellcheck disable=SC2064 # the period as it is now
	trap "sweep_others $(cat "$device/panel/sweep_ms")" EXIT
	sweep_others 0
}

# Print the link's time for a screen of one colour, which is the quickest repaint there is.
solid_repaint_ns() {
	picture solid 0 >frame
	show frame
	restart_counting
	picture solid 0xffff >frame
	show frame
	link_time_ns
}

# expect_green_within NS VERB...: the verb ends on green, and prints when it asked for that.
expect_green_within() {
	local limit="$1"

	shift
	# An earlier picture may have left a repair due, whose bytes would count. A pause lets it run.
	sleep 3
	picture solid 0x07e0 >green
	client card "$card" "$@" run "$(glass_is green) && cat $SIM/$panel/stats" >result
	expect $(($(value_of last_ns result) - $(value_of green_ns result))) -le "$limit" \
		"ns until green after $*"
}

test_g8_flips_end_on_green() {
	local repaint

	quieten_bus
	repaint=$(solid_repaint_ns)
	expect_green_within $((2 * repaint)) red-blue-green 100 "$SIM/$panel/glass"
}

# A frame has longest to wait if the one before it has only just begun.
test_g8_green_comes_at_any_point_of_a_repaint() {
	local repaint rest_us

	quieten_bus
	repaint=$(solid_repaint_ns)
	rest_us=$(((repaint / 1000 / FRAME_US + 2) * FRAME_US))
	for lead_us in 300 400 500 600 4000 7000 10000; do
		expect_green_within $((2 * repaint)) red-then-green $((rest_us - lead_us))
	done
}

# Even the quickest sweep's steps are too far apart for a flip to meet two of them.
# long
test_g8_a_neighbours_sweep_costs_one_step_at_most() {
	local repaint others sweeps

	[ "$panel" != ulcd320 ] || skip "the µLCD shares no bus"

	quieten_bus
	repaint=$(solid_repaint_ns)
	others=/sys/bus/spi/devices/spi0.$((1 - ${address#*.}))
	sweeps=$(cat "$others/link/sweeps")
	sweep_others 1000
	for flips in $(seq 10 19); do
		expect_green_within $((2 * repaint + SWEEP_STEP_NS)) \
			red-blue-green "$flips" "$SIM/$panel/glass"
	done
	expect "$(cat "$others/link/sweeps")" -gt "$sweeps" "sweeps of the other panel"
}

test_g9_mode() {
	expect_equal "$(client card "$card" mode)" "smartpanel ${width}x$height 60 60"
}

test_counters_agree_with_the_wire() {
	local before commands

	panelctl sync "$panel"
	restart_counting
	before=$(cat "$device/link/bytes")
	commands=$(cat "$device/link/commands")
	picture noise 11 >frame
	show frame
	expect_link bytes $((before + $(statistic bytes)))
	expect "$(cat "$device/link/commands")" -gt "$commands" commands
	expect_link errors 0
}

# allocations_by PID COMMAND...: count the task's allocations while the command runs. The SPI
# core makes a scatter list for each transfer by DMA, which no driver can prevent.
allocations_by() {
	local tracing=/sys/kernel/tracing

	echo "$1" >$tracing/set_event_pid
	echo >$tracing/trace
	echo kmem:kmalloc kmem:kmem_cache_alloc kmem:mm_page_alloc >$tracing/set_event
	shift
	"$@"
	echo >$tracing/set_event
	grep '^[^#]' $tracing/trace | grep -cv 'call_site=sg_kmalloc' || true
}

test_flushing_allocates_nothing() {
	local worker

	worker=$(grep -l "^$panel/" /proc/[0-9]*/comm 2>/dev/null | cut -d/ -f3)
	expect_match "$worker" '^[0-9]+$'
	picture noise 12 >frame
	expect "$(allocations_by "$worker" show frame)" -eq 0 "the worker's allocations"
	expect_glass frame

	# The same method does see a task that allocates.
	sh -c 'sleep 0.1; sleep 0.1' &
	expect "$(allocations_by $! sleep 1)" -gt 0 "a shell's allocations"
}

# The console stays bound, so this comes last.
test_g12_console() {
	local start

	client console "$node" console-font
	printf '\033[?25l\033[H\033[J' >/dev/tty1

	start=$(uptime_ms)
	seq 500 | sed 's/^/line /' >/dev/tty1
	expect $(($(uptime_ms) - start)) -lt 1000 "ms to print 500 lines"

	{ seq $((502 - height / 8)) 500 | sed 's/^/line /' && echo; } |
		client console-picture "$width" >frame
	expect_glass frame
}
