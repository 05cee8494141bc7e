# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh and tools/bench/run set the variables
# The parts of the benchmark, in the guest. Each prints "key value" lines.

TRACING=/sys/kernel/tracing
NEIGHBOUR=/dev/spidev0.1

# on_panel VERB...
on_panel() {
	# shellcheck disable=SC2086 # separate words
	bench panel "$panel" tariff $tariff "$@"
}

on_card() {
	on_panel card "$card" "$@"
}

# stream TOPIC WIDTH HEIGHT COLOURS [MS]: by default, for at least two frames on any profile.
stream() {
	local ms

	case $panel in
	motg128) ms=2000 ;;
	tft128d) ms=8000 ;;
	ulcd320) ms=15000 ;;
	esac
	on_card stream "$1" "${clip:-video}" "$2" "$3" "$4" "${5:-$ms}"
}

# each_of WORDS BEFORE [AFTER]: the verbs that do one thing with each.
each_of() {
	local word

	for word in $1; do
		echo "$2$word $3"
	done
}

# shellcheck disable=SC2046 # separate words
part_scenes() {
	on_card $(each_of "$scenes" 'play dirtyfb scenes/' "$updates")
	on_panel $(each_of "$scenes" 'play write scenes/' "$updates")
}

# shellcheck disable=SC2046 # separate words
part_made_up() {
	on_card $(each_of "$made_up" 'play dirtyfb ' "$updates")
}

part_video() {
	stream stream "$width" "$height" 65536
	if [ "$panel" = tft128d ]; then
		stream window 96 54 65536
		return
	fi

	echo 256 >"$device/panel/colours"
	stream palette "$width" "$height" 256
	echo auto >"$device/panel/colours"
	stream auto "$width" "$height" 65536
	on_card draft video
	echo 65536 >"$device/panel/colours"
}

part_idle() {
	on_card unchanged pages idle
}

part_planning() {
	on_card play dirtyfb hostile 0 play dirtyfb pages 0 play dirtyfb overlay 0
}

# shellcheck disable=SC2046 # separate words
part_flicker() {
	on_card $(each_of "$scenes" 'flicker scenes/' 2) \
		$(each_of "$made_up pages overlay" 'flicker ' 2)
}

part_calls() {
	on_card calls dirtyfb video 20 calls commit video 20
	on_panel calls write video 20
}

part_latency() {
	[ "$panel" != ulcd320 ] || on_card latency noise latency pages starve noise
}

# neighbour bind|unbind: a Pi gives the other chip select to spidev.
neighbour() {
	echo spi0.1 >"/sys/bus/spi/drivers/spidev/$1"
}

part_sharing() {
	local reader clip=../tmp/video

	[ "$panel" != ulcd320 ] || return 0

	# Guest time jumps while /share is read, which the neighbour would take for a wait.
	cp "/share/video-${width}x$height.raw" /tmp/
	neighbour bind
	stream beside "$width" "$height" 65536
	bench neighbour $NEIGHBOUR 2000 >waits &
	reader=$!
	stream shared "$width" "$height" 65536 1500
	wait $reader
	echo "neighbour.longest_ns $(value_of longest_ns waits)"
	neighbour unbind
}

# In a trace of its own, apart from the plans.
part_memory() {
	local trace=$TRACING/instances/memory worker event

	mkdir $trace
	echo 0 >$trace/options/hash-ptr
	echo "$address" >"$driver/unbind"
	echo 1 | tee $trace/events/kmem/kmalloc/enable >$trace/events/kmem/kfree/enable
	echo "$address" >"$driver/bind"
	panelctl sync "$panel"
	echo 0 >$trace/events/enable
	expect_equal "$(value_of overrun: $trace/per_cpu/cpu0/stats)" 0
	prepare
	on_panel memory $trace/trace

	worker=$(grep -l "^$panel/" /proc/[0-9]*/comm | cut -d / -f 3)
	echo >$trace/trace
	for event in kmalloc kmem_cache_alloc mm_page_alloc; do
		echo "common_pid == $worker" >$trace/events/kmem/$event/filter
		echo 1 >$trace/events/kmem/$event/enable
	done
	on_card play dirtyfb overlay 0 play dirtyfb noise 0 >/dev/null
	echo "memory.allocations $(grep -Evc '^#|call_site=sg_kmalloc' $trace/trace)"
	rmdir $trace
}

# The search for the card's end meets refusals, which the driver follows with a repaint.
part_card() {
	sleep 6
	panelctl sync "$panel"
	on_panel disk /dev/ulcdsd0 >speeds
	[ -e "$device/of_node/card-no-verify" ] || sed -i 's/^/verified-/' speeds
	cat speeds
	expect_equal "$(statistic violations)" 0
	echo >"$SIM/$panel/stats"
}

# The console stays on the panel, so this part comes last.
part_console() {
	sed 's/^\[[ 0-9.]*\] *//' boot.log >log
	on_panel console "$node" log log 10 500
}

part_lcd() {
	bench panel "$panel" idle
	echo 0 >"$device/panel/repair_ms"
	bench panel "$panel" lcd ours "$panel" lcd-flood 10

	echo "$address" >"$driver/unbind"
	echo hd44780 >"$device/driver_override"
	insmod charlcd.ko
	insmod hd44780_common.ko
	insmod hd44780.ko
	bench lcd mainline "$panel"
}

part_backpack() {
	echo 0 >"$device/panel/repair_ms"
	# The bus's model runs in a timer, so its CPU time cannot be told from the driver's.
	bench panel "$panel" lcd backpack "$panel" >figures
	grep -v cpu_ns figures
}

# Every pixel of each changes all the time, so the pixels that a panel has taken give its frames.
part_row() {
	local trace=$TRACING/instances/row number=0 jobs='' job row began

	row=$(panelctl list | awk 'NR > 1 { print $2 }')
	for address in $row; do
		use "$address"
		bench size 128 128 noise $((number += 1)) >"$address.frame"
		bench card "$card" stream-picture "$address.frame" 13000 >/dev/null &
		jobs="$jobs $!"
	done

	mkdir $trace
	echo 8192 >$trace/buffer_size_kb
	sleep 2
	began=$(uptime_ms)
	echo 1 >$trace/events/smartpanel/smartpanel_op/enable
	sleep 10
	echo 0 >$trace/tracing_on
	awk -F '[ =]' -v ms=$(($(uptime_ms) - began)) -v row="$(echo "$row" | xargs)" '
		/result=0$/ { pixels[$(NF - 16)] += $(NF - 8) * $(NF - 6) }
		END { for (i = split(row, name, " "); i; i--)
			print "row" i ".frame_ns", ms * 1e6 * 128 * 128 / pixels[name[i]] }' $trace/trace

	for job in $jobs; do
		wait "$job"
	done
	rmdir $trace
}

# After each probe.
prepare() {
	[ "$parts" != row ] || return 0
	use "$name"
	forgive_training "$name"
	[ "$plain" = 0 ] || [ -z "$card" ] || echo 1 >"$device/panel/plain"
}

measure() {
	local part

	set -e
	[ ! -e $NEIGHBOUR ] || neighbour unbind
	prepare
	[ -z "${card:-}" ] || echo 1 >$TRACING/events/smartpanel/smartpanel_plan/enable

	for part in $parts; do
		"part_$(echo "$part" | tr - _)"
		after_each >&2
	done
}
