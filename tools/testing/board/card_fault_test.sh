# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The card's disk on a link that fails.
# long board: plain --overlay ulcd320,card,card_no_verify
# long board: verify --overlay ulcd320,card
# long board: no-reset --overlay ulcd320,card,no_reset,speed=500000 --model ulcd320,pullup=yes

# shellcheck source=tools/testing/board/card_lib.sh
. ./card_lib.sh

# A byte lost from the number of sector 102h, before a first byte of 07h, makes it one of these.
SECTOR=258
BYSTANDERS='7 263 519 66055'

exec 3<$DISK
echo 0 >"$device/panel/sweep_ms"

# just_before FAULT: have it hit the next command, and no idle check.
just_before() {
	within 30 link_works
	panelctl sync "$address"
	sleep 1.2
	get 9 1 >/dev/null
	inflict "$@"
}

test_a_write_lands_where_it_should() {
	local seed=0

	for fault in drop:0 drop:1 drop:2 drop:3 drop:4 drop:300 nak:0 'cut 5:100' power-cycle:200 \
		'flip 1:0'; do
		# Only reading back shows a flipped bit, such as one that makes another command of "@".
		[ "$variant ${fault% *}" != 'plain flip' ] || continue
		seed=$((seed + 1))
		{ printf '\7' && sectors $seed 1 | tail -c +2; } >data
		aim "${fault%:*}" "${fault#*:}" $SECTOR data
		put data $SECTOR
		expect_fired
		get $SECTOR 1 | cmp - data
		for sector in $BYSTANDERS; do
			expect_equal "$fault, $sector: $(get "$sector" 1 | tr -d '\0' | wc -c)" "$fault, $sector: 0"
		done
	done
}

test_a_read_gives_the_right_data() {
	sectors 20 1 >data
	put data $SECTOR
	for fault in 'drop' 'drop after 1' 'drop after 3' nak 'cut 3 after 5' 'stall 700' power-cycle; do
		just_before "$fault"
		get $SECTOR 1 | cmp - data
		expect_fired
	done
}

test_checking_finds_a_flipped_bit() {
	[ "$variant" = verify ] || skip "one board that checks its writes is enough"

	sectors 21 1 >data
	aim flip 100 $SECTOR data
	put data $SECTOR
	get $SECTOR 1 | cmp - data

	just_before flip 0 after 4
	get $SECTOR 1 | cmp - data
	expect_fired
}

test_a_page_may_change_while_it_is_written() {
	local writer

	sectors 23 8 >one
	sectors 24 8 >other
	while :; do
		dd if=one of=$DISK bs=4096 seek=50 status=none
		dd if=other of=$DISK bs=4096 seek=50 status=none
		sleep 0.005
	done &
	writer=$!
	sleep 0.1
	sync $DISK
	sync $DISK
	kill $writer
	sleep 0.1
	sync $DISK
}

test_a_drawing_that_spells_a_write_does_not_become_one() {
	for skipped in 0 6 7; do
		just_before drop after $skipped
		echo >"$SIM/$panel/stats"
		client unprivileged native "$node" send "410200$(printf %0112d 0)4057$(printf %0140d 0)"
		sleep 1
		within 30 link_works
		expect_fired
		expect_equal "$(statistic card_writes)" 0
	done
}

test_a_broken_link_gives_an_error_in_time() {
	local start

	sectors 22 1 >data
	put data $SECTOR
	just_before unplug
	start=$(uptime_ms)
	expect_failure 1 'Input/output' get $SECTOR 1
	expect_failure 1 'Input/output' put data 0
	expect $(($(uptime_ms) - start)) -lt 30000 "ms until both errors"

	inflict plug
	within 30 link_works
	get $SECTOR 1 | cmp - data
}
