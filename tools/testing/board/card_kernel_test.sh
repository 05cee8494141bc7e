# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# What the kernel must not do with the card: reclaim from the worker that serves it, take
# a failed read for a blank sector, or keep stale pages.
# board: blank --overlay ulcd320,card,card_sectors=4096 --model ulcd320,bad_read=blank

# shellcheck source=tools/testing/board/card_lib.sh
. ./card_lib.sh

PF_MEMALLOC_NOIO=0x80000

# works_in PID FUNCTION: set $flags, if the task is in that function before and after.
works_in() {
	grep -q " $2+" "/proc/$1/stack" &&
		flags=$(cut -d ' ' -f 9 "/proc/$1/stat") &&
		grep -q " $2+" "/proc/$1/stack"
}

# expect_no_io_in FUNCTION COMMAND...: the command has the worker wait there for a stalled panel.
expect_no_io_in() {
	local function=$1 worker flags job tries=200

	shift
	worker=$(grep -lx "ulcd320/$address" /proc/[0-9]*/comm 2>/dev/null | cut -d / -f 3)
	inflict stall 300
	"$@" &
	job=$!
	until works_in "$worker" "$function"; do
		[ $((tries -= 1)) -gt 0 ] || fail "the worker never waited in $function"
		sleep 0.002
	done
	wait $job
	expect $((flags & PF_MEMALLOC_NOIO)) -ne 0 "PF_MEMALLOC_NOIO in $function"
}

unbind() {
	echo "$address" >"$driver/unbind"
}

# Reclaim that may start I/O can wait for the card, and so for the worker itself. No test
# can choose which task reclaims, so these look at the flag that forbids such I/O.
test_the_worker_starts_no_io_to_reclaim_memory() {
	exec 3<$DISK
	expect_no_io_in smartpanel_supervise get 0 1 >/dev/null
}

test_nor_does_it_while_it_stops() {
	trap 'echo "$address" >"$driver/bind" && true <$DISK' EXIT
	expect_no_io_in smartpanel_power_down unbind
}

# The disk stays open, as under a file system, so that nothing looks for the card afresh.
pull_the_card() {
	sectors 1 1 >data
	put data 9
	exec 3<$DISK
	get 9 1 | cmp - data
	expect_equal "$(get 10 1 | xxd -p | tr -d '\n')" "$(printf %01024d 0)"

	trap 'inflict insert' EXIT
	inflict eject
}

test_a_pulled_card_does_not_read_as_blank() {
	pull_the_card
	expect_failure 1 'Input/output' get 9 1

	exec 3<&-
	inflict insert
	get 9 1 | cmp - data
}

# The sector seems to hold these zeros already.
test_a_pulled_card_takes_no_zeros() {
	pull_the_card
	head -c 512 /dev/zero >zeros
	expect_failure 1 'Input/output' put zeros 9
}

# Nothing here opens the disk between the bind and the read: its close would empty the cache.
test_the_first_partition_scan_leaves_nothing_cached() {
	printf 'o\nn\np\n1\n64\n+1M\nw\n' | fdisk -u -H 4 -S 16 $DISK >/dev/null
	unbind
	echo "$address" >"$driver/bind"
	within 30 test -b ${DISK}p1
	use ulcd320

	# Sector 1 shares a page with the table. A change to sector 0 would pass for another card.
	sectors 2 1 >data
	expect_equal "$(client native "$node" send "4057000001$(xxd -p data | tr -d '\n')")" 06
	dd if=$DISK bs=512 skip=1 count=1 status=none | cmp - data
}
