# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# What a user sees of the card's rule. tools/testing/faults tries it at every byte, on the host.
#
# What each fault leads to:
#
# - In a read: The read is repeated. Without RESET, a gap can make a write of a number that
#   holds 57h; that is named.
# - In the data of a write: The sector is written again.
# - A lost byte, a stall or a loose wire: A reset cancels the write, and it is repeated.
# - The same without RESET: The write has to be completed, perhaps in another sector. After a
#   gap of under 20 ms that begins in its number, or one that outlasts the write, that sector is
#   restored. After any other it is named.
# - A flipped bit in the number: Another sector is overwritten. It is named, and so is each one
#   a bit away that holds the same data.
# - In card-save (@C): Its own sectors are named, as they are too many to keep. If the copy may
#   have gone elsewhere, so are those places.
#
# How the rule is kept:
#
# A sector is read until two readings agree. Before a write it is read once; if it holds the
# data already, nothing is written. Afterwards it is read back. One command writes one sector,
# so if the right one has changed to the right data, no other was hit.
#
# If it has not changed, the driver reads each sector that the write can have reached, by a
# flipped bit or by any gap, and knows the victim by its content. Data can themselves spell @C,
# or @A and @w; the sectors that those name are read beforehand, up to 15.
#
# @r and @w go by way of their sector, as nothing shows where the panel's byte address points.
# @C is run until two copies agree, over markers that show that each has arrived. That takes
# about ten seconds for the whole screen, in which the picture stands still.
#
# How pixels and other commands are kept from writing the card:
#
# - @W, @w and @C write the card, and @A says where @w does. Before any @w can be heard,
#   that address is put far beyond the card. The other three are harmless if what follows them
#   lies beyond 2 GB, as the filler 55h does. If not, an image or a bitmap goes with that pixel
#   a shade off or left out, and any other command of a frame goes as an image. Those pixels are
#   put right at the end of the frame: through bitmaps where many have one colour, or else one
#   by one, at 1.2 ms each. A frame of noise has about four.
#
# Native images and bitmaps are guarded like frames, but their spoilt pixels follow one by one.
# Any other command that happens to spell a write pauses before it, in which time a panel that
# is out of step normally objects. The sectors that it names are read first, and restored if
# they change. With more than 15 of them, it is refused.
#
# board: reset --overlay ulcd320,card,sweep_ms=0 --model ulcd320,bad_address=steps,busy=hears
# long board: no-reset --overlay ulcd320,card,no_reset,sweep_ms=0 --model ulcd320,pullup=yes

# shellcheck source=tools/testing/board/card_lib.sh
. ./card_lib.sh

exec 3<$DISK
sleep 8
panelctl sync ulcd320

after_each() {
	! complaints | grep -Ev ': recovering: |I/O error|may be harmed|no more writes' ||
		fail "the kernel complained"
}

test_a_flipped_bit_in_the_data_is_not_stored() {
	sectors 1 1 >data
	aim flip 100 258 data
	put data 258
	expect_fired
	get 258 1 | cmp - data
}

test_a_stall_after_the_opcode_spares_the_partition_table() {
	sectors 2 1 >table
	put table 0
	{ printf '\0\0\0x' && head -c 508 /dev/zero; } >sparse
	aim 'stall 1' 2 288 sparse
	put sparse 288
	expect_fired
	get 288 1 | cmp - sparse
	get 0 1 | cmp - table
	expect_equal "$(cat "$device/card/harmed")" ''
}

test_a_write_that_goes_astray_is_named_and_locks_the_card() {
	sectors 3 1 >data
	aim 'flip 3' 4 258 data
	expect_failure 1 'Input/output' put data 258
	expect_fired
	get 258 1 | cmp - other
	get 266 1 | cmp - data

	expect_log 'card sector 266 may be harmed'
	expect_match "$(panelctl doctor ulcd320 2>&1 || true)" 'storage +broken .* harmed: 266$'
	expect_match "$(panelctl info ulcd320)" '^harmed: 266$'
	expect_failure 1 'Input/output' put data 300
	expect_failure 1 'may be harmed' panelctl card-write ulcd320 300 data --force
	expect_equal "$(client native "$node" send 404100025800 send 407701 | xargs)" '06 EUCLEAN'
	expect_failure 1 Invalid sh -c "echo 1 >$device/card/harmed"

	expect_equal "$(panelctl card-resume ulcd320)" 'harmed: 266'
	put data 258
	get 258 1 | cmp - data
	panelctl doctor ulcd320 >/dev/null
}

test_data_that_the_sector_holds_are_not_written_again() {
	sectors 4 1 >data
	put data 400
	echo >"$SIM/$panel/stats"
	put data 400
	expect_equal "$(statistic card_writes)" 0
}

# After a lost opcode its operands are "@r" and "@w".
test_a_fill_in_4077h_never_writes() {
	echo >"$SIM/$panel/stats"
	for lost in 0 1 2 6 7 8 9; do
		client native "$node" send 5600 >/dev/null
		inflict drop after $lost
		client native "$node" send 7202004072005a4077 >/dev/null
		inflict cancel
		within 30 link_works
	done
	expect_equal "$(statistic card_writes)" 0
}

test_a_long_direct_read_gives_way_to_a_suspend() {
	echo 0 >/sys/module/suspend/parameters/pm_test_delay
	echo devices >/sys/power/pm_test
	client disk-get $DISK 0 2400 >/dev/null 2>complaint &
	sleep 1
	echo freeze >/sys/power/state
	! wait $! || fail "the read was over too soon"
	expect_match "$(cat complaint)" 'Input/output'

	sectors 5 1 >data
	put data 500
	get 500 1 | cmp - data
}
