# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Overlays for panels that are not connected.
# long board: all --model motg128,connected=0 --model tft128d,connected=0 --model ulcd320,connected=0

test_links_are_offline_with_a_reason() {
	for name in $COLOUR_PANELS; do
		use "$name"
		expect_link state offline
		expect_match "$(panelctl list)" "^$name .* offline "
		expect_boot_log "$address: offline: no reply .*check .*GND"
		expect_failure 1 "$name: the link is offline: no reply .*check" panelctl sync "$name"
	done
}

test_clients_carry_on() {
	for name in $COLOUR_PANELS; do
		use "$name"
		picture noise 1 >frame
		cat frame >"$node"
		cmp "$node" frame
		expect "$(client card "$card" stream flip 200 | value_of frames -)" -ge 10 flips
	done
}

# The uLCD takes longest: 2 s to start, and 0.5 s for one search. A second would show.
test_unbind_during_the_search_is_prompt() {
	local start

	for name in $COLOUR_PANELS; do
		use "$name"
		echo "$address" >"$driver/unbind"
		echo "$address" >"$driver/bind"
		start=$(uptime_ms)
		echo "$address" >"$driver/unbind"
		expect $(($(uptime_ms) - start)) -lt 2750 "ms to unbind $name"
	done
	! complaints | grep -v ': offline: no reply' || fail "the kernel complained"
}
