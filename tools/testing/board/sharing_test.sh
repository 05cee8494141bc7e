# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Both SPI panels on one bus, with spidev on the chip select between them.
# board: spi0 --overlay tft128d --overlay motg128,cs=2

STREAM_MS=1500
NEIGHBOUR=/dev/spidev0.1

# stream NAME: noise, which no planner can shorten. Several whole frames must arrive.
stream() {
	use "$1"
	picture noise 1 >"$1.frame"
	restart_counting
	client card "$card" stream-picture "$1.frame" $STREAM_MS run "$(glass_is "$1.frame")"
	expect "$(statistic bytes)" -ge $((4 * 2 * width * height)) "bytes to $1"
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

	client neighbour $NEIGHBOUR $STREAM_MS >waits &
	reader=$!
	stream_together "$@"
	wait $reader
}

expect_short_waits() {
	expect "$(value_of longest_ns waits)" -le 10000000 "the neighbour's longest wait, in ns"
}

test_g13_both_panels_at_once() {
	stream_together motg128 tft128d
}

test_g13_neighbour_of_motg128() {
	beside_neighbour motg128
	expect_short_waits
}

test_g13_neighbour_of_tft128d() {
	beside_neighbour tft128d
	expect_short_waits
}

test_g13_neighbour_of_both() {
	beside_neighbour motg128 tft128d
	expect_short_waits
}
