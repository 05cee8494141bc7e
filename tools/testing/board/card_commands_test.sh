# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# panelctl's commands for the uLCD's card. The second is read less kindly, and does not verify.
# The third has no card.
# board: three --overlay ulcd320,card --overlay ulcd320,bus=2,reset_pin=5,card_no_verify
#+ --overlay ulcd320,bus=3,reset_pin=6
#+ --model ulcd320.1,stray=yes,bad_read=silence,profile=slow,card=2gb --model ulcd320.2,card=none

# shellcheck source=tools/testing/board/media_lib.sh
. ./media_lib.sh

card() {
	local command="$1"

	shift
	panelctl "card-$command" "$address" "$@"
}

wipe_table() {
	head -c 1536 /dev/zero | card write 0 - --force
	expect_written card
}

test_images_are_stored_and_shown() {
	for model in ulcd320 ulcd320.1; do
		use_model $model
		card init
		expect_equal "$(card image 100 quarters.png --size 32x32 --read-back --json)" \
			'{"sector": 100, "sectors": 3, "next": 103}'
		card image 103 quarters.bmp --format rgb332
		expect_written card
		expect_equal "$(card peek $((100 * 512)) 14)" '50 41 4e 45 4c 49 4d 47 01 10 00 20 00 10'
		expect_equal "$(card peek $((101 * 512 + 30)) 4)" 'f8 00 07 e0'

		card show 100 208 304
		expect_quarters 216 308 "$QUARTERS"
		card show 103 0 260
		expect_quarters 0 260 "$QUARTERS"
		card show 103 20 260 --size 16x8 --format rgb332
		expect_quarters 20 260 "$QUARTERS"
		card show 101 40 260 --size 32x16 --bare
		expect_quarters 48 264 "$QUARTERS"

		expect_failure 2 'sector 101: no image begins there' card show 101 0 0
		expect_failure 2 '32x16, and would pass the edge' card show 100 209 0
	done
}

test_the_screen_is_copied_and_comes_back() {
	for model in ulcd320 ulcd320.1; do
		use_model $model
		picture letter >frame
		cat frame >"$node"
		expect_match "$(card save 1000)" '^next: 1301$'
		panelctl image "$address" 100 300 quarters.png
		card save 1301 --area 100,300,16x8
		expect_written card

		card show 1301 5 6
		expect_quarters 5 6 "$QUARTERS"
		card show 1000 0 0
		cmp "$SIM/$panel/glass" frame
	done
}

test_a_program_shows_a_stored_image() {
	use_model ulcd320
	card image 1500 quarters.png
	echo 'card-show 1500 30 40' >script
	expect_failure 2 'give --size' panelctl program-store "$address" 1502 script
	echo 'card-show 1500 30 40 --size 16x8' | panelctl program-store "$address" 1502
	expect_written card
	panelctl program-run "$address" 1502
	sleep 0.1
	expect_quarters 30 40 "$QUARTERS"
}

test_sectors_and_bytes() {
	client size 350 1 noise 1 >data
	for model in ulcd320 ulcd320.1; do
		use_model $model
		expect_match "$(card write 2000 data)" '^sectors: 2$'
		card read 2000 2 back
		{ cat data && head -c 324 /dev/zero; } | cmp - back

		# The bytes of ACK and NAK, across a sector's end.
		card poke $((2001 * 512 - 2)) 06 15 4077
		expect_written card
		expect_equal "$(card peek $((2001 * 512 - 2)) 4 --json)" '{"bytes": "06 15 40 77"}'
		poke back 255 '\x06\x15'
		poke back 256 '\x40\x77'
		card read 2000 2 - | cmp - back
	done
	use_model ulcd320
	dd if=/dev/ulcdsd0 skip=2000 count=2 status=none | cmp - back
}

test_partitions_need_force() {
	use_model ulcd320
	# A partition of 100 sectors from 64 on.
	card poke 450 0c000000 40000000 64000000
	card poke 510 55aa
	expect_written card

	expect_failure 2 'overwrite the partition table.*--force' card write 0 small.psf
	expect_failure 2 'overwrite the partition table' card poke 511 00
	expect_failure 2 'overwrite a partition, in sectors 64 to 163' card image 63 quarters.png
	expect_failure 2 'overwrite a partition' card save 1
	expect_failure 2 'overwrite a partition' card poke $((64 * 512 - 1)) 00 00
	expect_no_harm

	card image 62 quarters.png
	card image 164 quarters.png
	card image 63 quarters.png --force
	wipe_table
}

test_a_file_system_needs_force_and_a_mounted_one_is_safe() {
	use_model ulcd320
	# An empty FAT12 of 200 sectors.
	card poke 512 f8ffff
	card poke 11 0002 01 0100 01 1000 c800 f8 0100
	expect_written card
	expect_failure 2 'overwrite a FAT file system, in sectors 0 to 199' card image 199 grey.jpg

	modprobe -a vfat nls_cp437 nls_ascii
	mkdir -p mounted
	mount -t vfat -o ro /dev/ulcdsd0 mounted
	expect_failure 1 'mounted or in use' card image 199 grey.jpg --force
	umount mounted
	expect_no_harm
	wipe_table
}

test_a_transfer_that_is_cut_short_leaves_no_image() {
	use_model ulcd320
	card image 3000 quarters.png
	inflict 'nak after 2500'
	expect_failure 1 'write sector.*NAK' card image 3000 quarters.png --size 100x100
	expect_failure 2 'no image begins there' card show 3000 0 0
	expect_written card
}

test_a_long_transfer_shows_its_progress_on_a_terminal() {
	use_model ulcd320
	card read 0 150 long 2>/dev/tty1 &
	sleep 1
	expect_match "$(cat /dev/vcs1)" '\[#+ +\] +[0-9]+%'
	wait $!
	! grep -q '%' /dev/vcs1 || fail "the bar stayed"
}

test_reading_back_finds_a_flipped_bit() {
	use_model ulcd320.1
	inflict 'flip 0 after 300'
	expect_failure 1 'sector 4000 reads back wrong' card write 4000 three.bdf --read-back --force
	expect_written card
}

test_a_read_that_fails_keeps_the_former_file() {
	mkdir saved
	echo former >saved/sectors
	for model in ulcd320 ulcd320.1; do
		use_model $model
		expect_failure 1 'sector 16000000: ' card read 16000000 2 saved/sectors
		expect_equal "$(cat saved/*)" former
		expect_link state up
	done
}

test_a_missing_card_is_an_error() {
	use_model ulcd320.2
	expect_failure 1 'initialise card.*NAK' card init
	expect_failure 1 'read sector' card image 100 quarters.png
	expect_failure 1 'NAK.*there is no card' card image 100 quarters.png --force
	expect_failure 1 'read byte' card peek 0
}

test_bad_input_sends_nothing() {
	use_model ulcd320
	head -c 60 quarters.png >cut.png
	expect_nothing_sent 2 'truncated' card image 5 cut.png
	expect_nothing_sent 2 'empty' card write 5 /dev/null
	expect_nothing_sent 2 'past sector 16777215' card save 16777000
	expect_nothing_sent 2 'the address must be' card poke 0xffffffff 00 00
	expect_nothing_sent 2 'need --size' card show 5 0 0 --bare
	expect_nothing_sent 2 'area: the height' card save 5 --area 0,300,10x21
}

test_g31_a_write_past_the_end_names_the_sector_and_writes_nothing() {
	use_model ulcd320
	end=$(cat /sys/block/ulcdsd0/size)
	client size 256 5 noise 1 >five
	expect_failure 1 "sector $end is past the end of the card" card write $((end - 2)) five
	expect_equal "$(statistic card_writes)" 0
	forgive_training ulcd320
}
