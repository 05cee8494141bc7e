# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034 # lib.sh has the variables
# What the tests of the uLCD's disk share.

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh

DISK=/dev/ulcdsd0

use ulcd320
forgive_training ulcd320

# sectors SEED COUNT: print that many of noise.
sectors() {
	client size 256 "$2" noise "$1"
}

# put FILE SECTOR
put() {
	client disk-put $DISK "$2" <"$1"
}

# get SECTOR COUNT
get() {
	client disk-get $DISK "$1" "$2"
}

# aim FAULT OFFSET SECTOR FILE: have it hit that byte of the next write of FILE to SECTOR, which
# until then holds the file "other". Reads come before a write, so rehearse it, and count them.
aim() {
	sectors 99 1 >other
	within 30 link_works
	sleep 3
	panelctl sync "$address"

	for _ in first second; do
		put other "$3"
		sleep 0.3
		echo >"$SIM/$panel/trace"
		put "$4" "$3"
		cp "$SIM/$panel/trace" rehearsal
	done

	set -- "$1 after $(awk -v offset="$2" '$2 == "tx" {
		if (last == "40" && $3 == "57") { print n - 1 + offset; exit }
		last = $3; n++
	}' rehearsal)" "$3"
	put other "$2"
	sleep 0.3
	inflict "$1"
}

rebind() {
	echo "$address" >"$driver/unbind"
	echo "$address" >"$driver/bind"
	true <$DISK
	use ulcd320
}

after_each() {
	! complaints | grep -Ev ': (recovering|offline): |I/O error|card has gone' ||
		fail "the kernel complained"
}
