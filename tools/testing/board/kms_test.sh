# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# What IGT and Xorg expect of any KMS driver.
# board: two --overlay motg128 --overlay ulcd320

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh

use motg128
picture noise 1 >one
picture noise 2 >two

test_a_commit_may_disable_the_crtc_alone() {
	client card "$card" load one commit crtc off \
		run "panelctl sync $panel && grep -qx 'display 0' $SIM/$panel/state" \
		load two crtc on run "$(glass_is two)"
}

test_absurd_clocks_are_refused() {
	for khz in 2147483647 100000 1; do
		expect_failure 1 'Invalid argument' client card "$card" clock $khz load one commit
	done
	client card "$card" clock 2000 load one commit run "$(glass_is one)"
}

test_a_small_framebuffer_can_be_made_but_not_shown() {
	client card "$card" buffer xrgb8888 1 1 0 0 buffer rgb565 64 64 0 0
	expect_failure 1 ATOMIC client card "$card" buffer rgb565 64 64 0 0 commit
}

test_g26_damage_to_another_framebuffer_counts_for_the_one_that_shows() {
	client card "$card" load one commit load two dirty-other 1 run "$(glass_is two)" \
		load one dirty-other 0 run "$(glass_is one)"
}

# gzip ends with the CRC-32 of what it was given.
crc_of() {
	echo "0x$(gzip <"$1" | tail -c 8 | od -An -N4 -tx4 | xargs)"
}

# read_crcs COUNT [SECONDS]
read_crcs() {
	timeout "${2:-10}" head -n "$1" "/sys/kernel/debug/dri/${card#*card}/crtc-0/crc/data" | tr -d '\0'
}

test_the_crc_is_that_of_the_glass_at_each_vblank() {
	show one
	read_crcs 3 >entries
	expect_equal "$(cut -d ' ' -f 2 entries | uniq)" "$(crc_of one)"
	expect_equal $(($(sed -n '3s/ .*//p' entries) - $(sed -n '1s/ .*//p' entries))) 2
	expect_failure 1 Invalid sh -c "echo plane >/sys/kernel/debug/dri/${card#*card}/crtc-0/crc/control"
}

test_there_is_no_crc_until_the_glass_has_the_frame() {
	use ulcd320
	picture noise 3 >frame
	cat frame >"$node"
	expect_equal "$(read_crcs 1 | cut -d ' ' -f 2)" "$(crc_of "$SIM/$panel/glass")"
	cmp frame "$SIM/$panel/glass"

	panelctl pixel ulcd320 1 1 red
	expect_equal "$(read_crcs 1 1)" ''

	inflict unplug
	picture solid 0 >frame
	cat frame >"$node"
	expect_equal "$(read_crcs 1 3)" ''
	inflict plug
	expect_equal "$(read_crcs 1 20 | cut -d ' ' -f 2)" "$(crc_of frame)"
}

test_an_unbind_ends_a_reader_of_crcs_and_outlasts_the_file() {
	exec 5<"/sys/kernel/debug/dri/${card#*card}/crtc-0/crc/data"
	cat <&5 >/dev/null 2>errors &
	sleep 0.5
	echo "$address" >"$driver/unbind"
	wait $! || true
	expect_match "$(cat errors)" 'Input/output error'
	sleep 1
	exec 5<&-
	echo "$address" >"$driver/bind"
	within 10 link_works
}
