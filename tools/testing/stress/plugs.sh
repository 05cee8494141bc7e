# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC3028 # busybox has RANDOM
# plugs.sh SEED ROUNDS: in the guest, end an attached uLCD in each way and at a bad moment.
set -eu

ADAPTER=/sys/bus/platform/drivers/smartpanel-sim-adapter
MODEL=/sys/kernel/debug/smartpanel-sim/ulcd320
RANDOM=$1

fail() {
	echo "round $round, $way: $*" >&2
	exit 1
}

for round in $(seq "$2"); do
	way=start
	panelctl attach ulcd320 /dev/ttyPANEL reset=dtr card
	node=$(panelctl path ulcd320)
	./client size 240 320 solid $((RANDOM % 64)) >frame
	cat frame >"$node"
	panelctl sync ulcd320
	cmp frame $MODEL/glass || fail "the glass is wrong"

	exec 3>"$node"
	./client size 240 320 noise "$round" >"$node"
	dd if=/dev/ulcdsd0 of=/dev/null count=64 iflag=direct 2>/dev/null &
	sleep $((RANDOM % 3)).$((RANDOM % 1000))

	case $((RANDOM % 3)) in
	0) way=pull && echo fe980000.adapter >$ADAPTER/unbind ;;
	1) way=killed && killall -KILL panelctl ;;
	2) way=detach && panelctl detach ulcd320 ;;
	esac

	for tries in $(seq 20 -1 0); do
		pidof panelctl >/dev/null || break
		[ "$tries" != 0 ] || fail "the port is still held after 10 s"
		sleep 0.5
	done
	wait
	! head -c 2 frame | dd >&3 2>/dev/null || fail "an open file still works"
	exec 3>&-
	! grep '^card_writes [1-9]' $MODEL/stats || fail "the card was written"

	[ $way != pull ] || echo fe980000.adapter >$ADAPTER/bind
	echo "done plugs 1"
done
