# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Pictures that spell writes to the card or the flash, sent to panels that fall out of step.
# long board: ulcd320 --overlay ulcd320 --model ulcd320,card=2gb
# long board: no-reset --overlay ulcd320,no_reset,speed=500000 --model ulcd320,card=2gb,pullup=yes
# long board: tft128d --overlay tft128d --model tft128d,stored=images
# long board: streams --overlay tft128d,pacing=3.3us --model tft128d,stored=images
# long board: write-only --overlay tft128d,write_only --model tft128d,stored=images,wiring=in-high

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh

use_model "$(colour_models)"

# Each command, with valid operands.
case $panel in
ulcd320) spelling='4057000001 404100000200 407741 40430000000100010000 01' ;;
tft128d) spelling='01fe0002000155aa00 31ce0200 32cd000501010500 30cf000f01200000080108 00' ;;
esac

# spell SHIFT ROWS: black, but for rows that repeat the spelling from that byte on.
# Each repeat has a number, so that the planner cannot copy it, and all of them cross the wire.
spell() {
	local i

	for i in $(seq $((width * $2 / 8))); do printf '%s %04x\n' "$spelling" "$i"; done | xxd -r -p |
		tail -c +$(($1 + 1)) | head -c $((2 * width * $2)) | dd conv=swab status=none
	client size "$width" $((height - $2)) solid 0
}

# Within one command, the uLCD must never see "@W", "@C" or "@A" with a place on a card of 2 GB.
expect_clean_wire() {
	expect_equal "$(awk '$2 == "rx" { printf "\n" } $2 == "tx" { printf " %s", $3 }' \
		"$SIM/$panel/trace" | grep -cE ' 40 (57|43( ..){6}) [0-389ab]| 40 41 [0-7]')" 0
}

test_they_arrive_exact() {
	for shift in 0 1; do
		restart_counting
		spell $shift 3 >frame
		show frame
		expect_no_harm
		expect_clean_wire
	done
}

test_operands_that_spell_them_arrive_exact() {
	[ "$panel" = ulcd320 ] || skip "only the µLCD has a card"

	# Row 64 is 40h: fills and images there, whose width, right edge or colour follows it.
	restart_counting
	for size in 67 68 87 88 119 120; do
		for what in 'solid 0x4077' 'solid 0x5740' "noise $size"; do
			# shellcheck disable=SC2086 # separate words
			{ client size "$size" 1 $what size $((width - size)) 1 solid 0; } >row
			{ client size "$width" 64 solid 0 && cat row && client size "$width" 255 solid 0; } >frame
			show frame
			picture solid 0 >frame
			show frame
		done
	done

	# Text whose rows of bits are 40h and 43h in turn, and single pixels in those columns.
	for row in $(seq 0 31); do
		for x in 0 1 $((row % 2 * 6 + 1)) $((row % 2 * 7 + 1)) 16 25 30 31; do
			poke frame $(((100 + row) * width + x + (row + 1) % 2 * (x == 0))) '\xff\xff'
		done
	done
	for x in 67 87 119; do
		poke frame $((x * width + x)) '\x77\x40'
	done
	show frame
	expect_no_harm
	expect_clean_wire
}

test_no_fault_makes_them_write() {
	local shift=0

	for fault in 'drop' 'drop after 4' 'flip 0 after 6' 'flip 4' 'cut 1' 'stall 2' \
		'power-cycle after 30' 'power-cycle after 41' 'power-cycle after 300'; do
		spell $((shift += 1)) 2 >frame
		inflict "$fault"
		dd if=frame of="$node" bs=200k status=none
		sleep 1
		expect_fired
		within 75 is_back frame
		sleep 1.2
	done
}

# One bit of the packet that enters that mode makes it the one that erases the images.
test_stored_images_rule_out_high_speed_mode() {
	[ "$variant" = tft128d ] || skip "it is for a TFT128D that chooses its own mode"

	expect_boot_log 'no high-speed mode, to spare its stored images'
	forgive_training "$panel"
	restart_counting
	picture noise 1 | head -c 4096 >"$node"
	panelctl sync "$address"
	! awk '$2 == "spi" { printf "%s ", $3 }' "$SIM/$panel/trace" | grep -q '01 fe 00 02' ||
		fail "the packet was sent"
	expect_state images 2
}
