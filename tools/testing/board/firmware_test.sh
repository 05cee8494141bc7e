# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Telling a uLCD with the later firmware, whose x takes two bytes, from the manual's.
# board: three --overlay ulcd320,card --model ulcd320,firmware=later,defaults=odd
#+ --overlay ulcd320,bus=2,no_reset --model ulcd320.1,firmware=later,pullup=yes,found=locked,locked=115200
#+ --overlay ulcd320,bus=3,no_reset --model ulcd320.2,pullup=yes

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh

REASON='the panel has the later firmware, with a two-byte x'

# rebind_with FAULT...
rebind_with() {
	echo "$address" >"$driver/unbind"
	inflict "$@"
	echo "$address" >"$driver/bind"
	use_model "$panel"
}

has_settled() {
	! link_is state starting
}

# expect_untouched RGB565: the one colour that it had at first.
expect_untouched() {
	expect_equal "$(od -An -v -tx2 -w2 "$SIM/$panel/glass" | uniq | xargs)" "$1"
}

test_it_is_refused_by_name() {
	for name in ulcd320 ulcd320.1; do
		use_model $name
		expect_link state offline
		expect_match "$(cat "$device/link/reason")" "^$REASON"
		expect_boot_log "$address: offline: $REASON"
		expect_match "$(panelctl doctor "$address" || :)" "$REASON"
	done
}

test_it_is_neither_drawn_on_nor_its_card_written() {
	for name in ulcd320:4a7f ulcd320.1:8410; do
		use_model "${name%:*}"
		picture noise 1 >"$node"
		expect_failure 1 "$REASON" panelctl pixel "$address" 1 1 red
		expect_failure 1 "$REASON|Input/output" \
			panelctl card-poke "$address" 600000 55 --force
		sleep 8
		expect_untouched "${name#*:}"
	done
	! head -c 512 /dev/zero 2>/dev/null >/dev/ulcdsd0 || fail "the disk took a write"
	expect_equal "$(dmesg)" ''
}

# These are the bytes of the greeting, of the version and of the probes.
# long
test_a_lost_byte_does_not_let_it_pass() {
	use_model ulcd320.1
	for at in $(seq 0 12); do
		rebind_with drop after "$at"
		within 20 has_settled
		within 10 grep -q "$REASON" "$device/link/reason"
		expect_fired
	done
	expect_untouched 8410
}

# long
test_a_lost_byte_does_not_condemn_the_manuals_firmware() {
	use_model ulcd320.2
	for fault in $(seq 2 16 | sed 's/^/drop:/') \
		overrun:6 overrun:7 overrun:8 overrun:9; do
		rebind_with "${fault%:*}" after "${fault#*:}"
		within 20 has_settled
		expect_fired
		expect_link state up
		expect_equal "$(client native "$node" send 2456)" 06
	done
	! dmesg | grep "$address: .*\(later firmware\|no [$] commands\)" || fail "it was misjudged"
}
