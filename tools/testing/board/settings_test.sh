# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The overlays' switches for plain images and for 256 colours.
# board: all --overlay motg128,colours256 --overlay tft128d,cs=1,plain --overlay ulcd320,plain

test_plain_tries_nothing_else() {
	for name in tft128d ulcd320; do
		use "$name"
		expect_link operations image
		expect_equal "$(cat "$device/panel/plain")" 1
		expect_failure 1 'not supported' sh -c "echo 0 >$device/panel/plain"

		restart_counting
		picture solid 0x1234 >frame
		show frame
		expect "$(statistic bytes)" -gt $((2 * width * height)) "bytes for a frame"
	done
}

test_256_colours_from_boot() {
	use motg128
	expect_equal "$(cat "$device/panel/colours")" 256
	picture solid 0xf7de >"$node"
	picture solid 0xffff >white
	expect_glass white
}
