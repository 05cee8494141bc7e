# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# What a user sees of the card's rule. tools/testing/faults tries it at every byte, on the host.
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
