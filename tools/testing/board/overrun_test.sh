# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# A host whose UART overruns, and so loses bytes of a uLCD's replies.
#
# A host that empties its UART's FIFO too late loses bytes of a uLCD's reply. A Pi's mini UART
# leaves it 160 us at 500000 baud. The serial core puts a zero in the gap, so the reply may keep
# its length. The driver therefore compares the port's overrun count after each reply, repeats
# the command, and adds one to link/errors. State and speed stay.
#
# What the driver does in the harder cases:
#
# - A reply's end is missing: Sends U after the time-out of half a second, as a UART may report
#   an overrun only with its next byte.
# - A frame's copy: Sends the area as an image.
# - A native copy, @O or @P: Fails it with ETIMEDOUT, as it may have run.
# - A write to the card: Recovers as from a lost byte, with a reset, unless the ACK came.
#   Silence may mean that the write is pending.
# - Overruns for 2 s on end: Reports that the UART overran, and recovers.
# - The port has no count: Logs that at probe, and reads each reply that holds a zero until two
#   readings agree. Most sectors then take twice as long.
#
# The count is found for ports named "ttyAMA", "ttyS" and the others that
# drivers/transport/serial/tty.c lists.
#
# long board: plain --overlay ulcd320,card,card_no_verify
# long board: verify --overlay ulcd320,card,card_verify --model ulcd320,second_u=nak,stray=yes

# shellcheck source=tools/testing/board/card_lib.sh
. ./card_lib.sh

NOISE=40
ZEROS=41

# To verify a sector, the driver reads it twice.
READ_BYTES=5
[ "$variant" = plain ] || READ_BYTES=10

# While the disk is open, nothing looks for a new card.
exec 3<$DISK
echo 0 >"$device/panel/sweep_ms"
sectors 1 1 >noise
head -c 512 /dev/zero >zeros
put noise $NOISE

native() {
	client native "$node" send "$@"
}

hex() {
	xxd -p "$1" | tr -d '\n'
}

# lose N...: those bytes of the next replies. A command first, so that no idle check comes between.
lose() {
	native 5600 >/dev/null
	errors=$(cat "$device/link/errors")
	for at; do
		inflict overrun after "$at"
	done
}

expect_counted() {
	expect_fired
	expect "$(cat "$device/link/errors")" -gt "$errors" errors
}

# No overrun may be taken for a failure of the link.
after_each() {
	expect_link speed 500000
	! dmesg -c | grep "$address" || fail "the link was disturbed"
}

test_the_disk_gives_the_right_data_whichever_byte_is_lost() {
	for at in $(seq 0 17) $(seq 23 37 490) $(seq 494 511); do
		lose "$at"
		get $NOISE 1 | cmp - noise || fail "byte $at"
		expect_fired
		expect_equal "$(cat "$device/link/errors")" $((errors + 1))
	done
}

test_a_sector_of_zeros() {
	for at in 0 1 255 510 511; do
		lose "$at"
		get $ZEROS 1 | cmp - zeros
		expect_counted
	done
}

test_several_in_a_row() {
	for bytes in '0 1 2' '100 101 102 103 104' '509 510 511' '511 512' '3 200 400' \
		"$(seq 100 512 7780)"; do
		# shellcheck disable=SC2086 # separate words
		lose $bytes
		get $NOISE 1 | cmp - noise
		expect_counted
	done
}

test_an_overrun_costs_one_repeat() {
	local bytes start

	for lost in 100 '100 101 102'; do
		# shellcheck disable=SC2086 # separate words
		lose $lost
		bytes=$(cat "$device/link/bytes")
		start=$(uptime_ms)
		expect_equal "$(native 4052000028)" "$(hex noise)"
		expect $(($(uptime_ms) - start)) -lt 300 "ms for a sector"
		# One read more, and before it a U, which shows that no older byte is still to come.
		expect_equal $(($(cat "$device/link/bytes") - bytes)) $((READ_BYTES + 6))
	done
}

test_no_read_is_repeated_if_nothing_is_lost() {
	local bytes

	lose
	bytes=$(cat "$device/link/bytes")
	expect_equal "$(native 4052000029)" "$(hex zeros)"
	expect_equal $(($(cat "$device/link/bytes") - bytes)) $READ_BYTES
}

# At 500000 baud, 128 sectors take 1311 ms of the wire.
test_the_disk_keeps_85_percent_of_the_wires_rate() {
	[ "$variant" = plain ] || skip "a verified read takes twice as long"

	lose
	echo >"$SIM/$panel/stats"
	get 0 128 >/dev/null
	expect $(($(link_time_ns) / 1000000)) -lt 1542 "ms for 128 sectors"
}

test_panelctl_reads_the_right_sector() {
	for at in 0 300 511; do
		lose $at
		panelctl card-read "$address" $NOISE 1 copy
		cmp copy noise
		expect_counted
	done
}

# The replies are an ACK for the address, and then an ACK and a byte for each that is read.
test_single_bytes_keep_their_addresses() {
	local expected

	expected=$(head -c 3 noise | xxd -p | sed 's/../& /g; s/ $//')
	for at in 0 1 2 3 4 5 6; do
		lose $at
		expect_equal "$(panelctl card-peek "$address" $((512 * NOISE)) 3)" "$expected"
		expect_counted
	done
}

test_a_pixel_and_the_version_read_back_right() {
	local version

	version=$(native 5600)
	for at in 0 1 2 3 4 '1 2'; do
		# shellcheck disable=SC2086 # separate words
		lose $at
		expect_equal "$(native 5600)" "$version"
		expect_counted
	done

	native 500500051534 >/dev/null
	for at in 0 1 '0 1' '0 1 2'; do
		# shellcheck disable=SC2086 # separate words
		lose $at
		expect_equal "$(native 52050005)" 1534
		expect_counted
	done
}

test_the_idle_check_sees_no_restart() {
	picture letter >frame
	poke frame 0 '\x34\x12'
	show frame
	for at in 0 1 2 3 4; do
		lose $at
		sleep 4
		expect_counted
	done
	cmp "$SIM/$panel/glass" frame
}

test_a_lost_ack_costs_a_strip_and_no_repaint() {
	local bytes

	picture letter >frame
	show frame
	for at in 0 1 '0 1'; do
		client size "$width" 24 noise $((${#at} + ${at%% *})) \
			size "$width" $((height - 24)) letter >frame
		show frame
		client size "$width" 24 noise 9 size "$width" $((height - 24)) letter >frame
		# shellcheck disable=SC2086 # separate words
		lose $at
		bytes=$(cat "$device/link/bytes")
		dd if=frame of="$node" bs=200k status=none
		expect_glass frame
		expect_counted
		expect $(($(cat "$device/link/bytes") - bytes)) -lt 20000 bytes
	done
}

test_a_scroll_is_not_made_twice() {
	client size "$width" 40 noise 3 >band
	head -c $((2 * width * height)) /dev/zero >black
	cat band black | head -c $((2 * width * height)) >frame
	show frame
	for _ in 1 2; do
		{ tail -c +$((2 * width * 4 + 1)) frame && head -c $((2 * width * 4)) black; } >next
		mv next frame
		lose 0
		dd if=frame of="$node" bs=200k status=none
		expect_glass frame
		expect_counted
	done
}

test_a_native_copy_is_not_repeated() {
	native 45 send 500000001234 >/dev/null
	lose 0
	expect_equal "$(native 63000000010000080001)" ETIMEDOUT
	expect_counted
	expect_equal "$(native 52010000) $(native 52020000)" '1234 0000'
}

# Nothing tells this silence from that of a write which waits for a byte, so it is cancelled.
test_a_write_whose_ack_is_lost_lands_where_it_should() {
	sectors 2 1 >data
	put data 50
	sectors 3 1 >data
	lose 0
	put data 50
	expect_counted
	get 50 1 | cmp - data
	within 10 link_works
	dmesg -c >/dev/null
}
