# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Busy UARTs must not hold up the kernel's timers.
# long board: four --overlay ulcd320,card,card_sectors=64
#+ --overlay ulcd320,bus=2,reset_pin=30,card,card_sectors=64
#+ --overlay ulcd320,bus=3,reset_pin=31,card,card_sectors=64
#+ --overlay ulcd320,bus=4,reset_pin=32,card,card_sectors=64

test_four_cards_at_once_hang_no_timer() {
	for disk in /dev/ulcdsd?; do
		dd if="$disk" of="${disk##*/}" bs=32k iflag=direct status=none &
	done
	wait

	expect "$(cat ulcdsd? | wc -c)" -eq $((4 * 32768)) "bytes read"
	expect_equal "$(awk '$1 == ".nr_hangs" { print $3 }' /proc/timer_list)" 0
}
