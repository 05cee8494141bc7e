# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# What "panelctl doctor" makes of a panel's output that reads low.
# long board: low --model motg128,wiring=in-low --model tft128d,wiring=in-low
#+ --model ulcd320,wiring=in-low

# shellcheck source=tools/testing/board/doctor_lib.sh
. ./doctor_lib.sh
# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh

test_a_low_miso_may_be_a_loose_wire() {
	for name in motg128 tft128d; do
		doctor 1 $name
		says '^link broken .* stays low' '^cure: .*short' 'no pull-up on MISO, so a loose wire'
	done

	# A Pi pulls its RXD up.
	doctor 1 ulcd320
	omits MISO
}
