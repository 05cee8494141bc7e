# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Both SPI panels on one bus, with spidev on the chip select between them.
# board: spi0 --overlay tft128d --overlay motg128,cs=2
# long board: dw --overlay tft128d --overlay motg128,cs=2 --model board,spi=dw

STREAM_MS=1500
least_frames=4
NEIGHBOUR=/dev/spidev0.1

# prepare NAME...: noise, which no planner can shorten. This keeps the only CPU busy for
# milliseconds on end, which a neighbour that ran meanwhile would count as a wait for the bus.
prepare() {
	local name

	for name; do
		use "$name"
		picture noise 1 >"$name.frame"
		echo "$card" >"$name.card"
		restart_counting
	done
}

# stream NAME: several whole frames must arrive.
stream() {
	# shellcheck disable=SC2034 # for glass_is
	panel=$1
	read -r card <"$1.card"
	client card "$card" stream-picture "$1.frame" $STREAM_MS run "$(glass_is "$1.frame")"
	use "$1"
	expect "$(statistic bytes)" -ge $((least_frames * 2 * width * height)) "bytes to $1"
	expect_link state up
	expect_link errors 0
}

# stream_together NAME...
stream_together() {
	local name job streams='' status=0

	for name; do
		stream "$name" &
		streams="$streams $!"
	done
	# For all of them, so that none runs on into the next case.
	for job in $streams; do
		wait "$job" || status=$?
	done
	return $status
}

# beside_neighbour NAME...
beside_neighbour() {
	local reader

	prepare "$@"
	client neighbour $NEIGHBOUR $STREAM_MS >waits &
	reader=$!
	stream_together "$@"
	wait $reader
}

expect_short_waits() {
	expect "$(value_of longest_ns waits)" -le 10000000 "the neighbour's longest wait, in ns"
}

test_g13_both_panels_at_once() {
	prepare motg128 tft128d
	stream_together motg128 tft128d
}

# long
test_g13_neighbour_of_motg128() {
	beside_neighbour motg128
	expect_short_waits
}

# long
test_g13_neighbour_of_tft128d() {
	beside_neighbour tft128d
	expect_short_waits
}

test_g13_neighbour_of_both() {
	# Turns are shortest here, and on a Pi 5 each costs the TFT128D most.
	[ "$variant" != dw ] || least_frames=3
	beside_neighbour motg128 tft128d
	expect_short_waits
}

# long
test_a_third_program_costs_the_neighbour_no_turn() {
	client bursts $((STREAM_MS + 500)) &
	trap wait EXIT
	test_g13_neighbour_of_both
}

# long
test_a_neighbour_that_gets_no_cpu_holds_up_no_panel() {
	local name streamer worker

	for name in motg128 tft128d; do
		prepare $name
		worker=$(grep -ls "^$name/" /proc/[0-9]*/comm | cut -d / -f 3)
		stream $name &
		streamer=$!
		sleep 0.2
		expect "$(client starved-neighbour $NEIGHBOUR "$worker" "$device" 10 80)" -gt 0 \
			"bytes to $name meanwhile"
		wait $streamer
	done
}

# give_select_to DRIVER
give_select_to() {
	local neighbour=/sys/bus/spi/devices/spi0.1

	echo spi0.1 >$neighbour/driver/unbind
	echo "$1" >$neighbour/driver_override
	echo spi0.1 >/sys/bus/spi/drivers_probe
}

# long
test_g13_asynchronous_neighbour() {
	local names reader

	give_select_to sim-neighbour
	trap 'give_select_to spidev' EXIT

	for names in motg128 tft128d 'motg128 tft128d'; do
		# shellcheck disable=SC2086 # separate words
		set -- $names
		# Without the lock, each of the TFT128D's command bytes queues behind a MOTG's block.
		[ $# = 1 ] || least_frames=2
		prepare "$@"
		cat /sys/bus/spi/devices/spi0.1/probe >waits &
		reader=$!
		stream_together "$@"
		wait $reader
		expect_equal "$(value_of refused waits) $(value_of garbled waits)" '0 0'
		expect_short_waits
	done
}
