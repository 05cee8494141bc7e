# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# A character LCD that is read back can be found missing.
# board: unplugged --overlay mop-al204b,pin_rw=16,read_back --model mop-al204b,connected=0

use mop-al204b

test_it_is_offline_and_says_why() {
	expect_boot_log 'lcd-display: offline: always busy; check VDD'
	expect_link state offline
	expect_failure 1 'Input/output error' dd if=/dev/null of=/dev/lcd conv=fsync
	expect_failure 1 'Input/output error' cat "$device/panel/memory"

	# Writers are not held up, and the log is not flooded.
	echo text >/dev/lcd
	sleep 20
}
