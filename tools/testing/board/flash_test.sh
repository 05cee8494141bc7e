# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# panelctl's commands for the TFT128D's flash, under both readings of its limits.
#
# How pixels and other commands are kept from writing the flash:
#
# - 30 CF, 31 CE, 32 CD and 01 FE begin the packets that write the flash. A stream
#   stops after each until the echo shows that the panel still expects pixels, and an image or a
#   text is split so that at most one byte follows. Any other packet is refused if its data
#   spell a whole, valid write.
#
# board: three --overlay tft128d --overlay tft128d,cs=1 --overlay tft128d,cs=2
#+ --model tft128d.1,flash-limits=tight,nack=at-once,timeout=50ms,gap=15.5us,profile=slow
#+ --model tft128d.2,firmware=old

# shellcheck source=tools/testing/board/media_lib.sh
. ./media_lib.sh

for panel in $(colour_models); do
	forgive_training "$panel"
done

flash() {
	local command="$1"

	shift
	panelctl "flash-$command" "$address" "$@"
}

# on_both FUNCTION: the panels with current firmware.
on_both() {
	for model in tft128d tft128d.1; do
		use_model $model
		"$1"
	done
}

# The model counts each refusal as a broken rule.
expect_refusal() {
	expect_failure 1 "$@"
	expect_equal "$(statistic flash_writes)" 0
	echo >"$SIM/$panel/stats"
}

test_a_new_panel_has_the_factory_contents() {
	use_model tft128d.2
	expect_equal "$(flash info --json)" '{"free": 9300, "font": "unknown", "palette": "unknown"}'
	use_model tft128d
	expect_equal "$(flash info | xargs)" \
		'free: 9300 font: factory font_checksum: 4042 palette: factory palette_checksum: 5761'
	flash palette factory --verify
}

store_and_recall() {
	id=0
	for format in rgb565 palette rle 16-colour; do
		flash image $((id += 1)) quarters.png --format $format
	done
	expect_written flash
	expect_state images 4
	expect_match "$(flash info --json)" "\"free\": $((9300 - 256 - 128 - 48 - 64)),"

	panelctl raw "$address" 11 09 12 34
	for id in 1 2 3 4; do
		flash show $id $((20 * id)) 120
		expect_quarters $((20 * id)) 120 "$QUARTERS"
	done
	panelctl raw "$address" 11 09 12 34
	flash show 4 0 0 --keep-colours
	expect_quarters 0 0 '1234 07e0 001f ffff'

	flash image 3 quarters.bmp --format rle --verify
	expect_failure 1 'flash differs' flash image 1 transparent.png --verify
	expect_failure 2 'takes 9216 bytes, but only 8804' flash image 5 runs8.bmp --size 96x96
	expect_no_harm
	expect_refusal 'download graphic.*NAK' flash image 1 grey.jpg
	expect_refusal 'recall graphic.*NAK' flash show 9 0 0
	expect_refusal 'no such image' flash image 9 grey.jpg --verify

	# Frames must leave them alone.
	picture noise 1 | head -c 1024 >"$node"
	panelctl sync "$address"
	forgive_training "$panel"
	flash image 1 quarters.png --verify

	flash erase
	expect_written flash
	expect_state images 0
	expect_match "$(flash info)" '^free: 9300$'
}

test_images_in_each_format_are_stored_recalled_and_erased() {
	on_both store_and_recall
}

change_palette() {
	printf '\357\273\277# Warm\r\nRed\r\n\r\n#ff8000\r\n0 0 248 blue\r\n' >warm.txt
	printf 'GIMP Palette\nName: warm\n#\n255 0 0 a\n255 128 0\tb\n  0 0 255 c d\n' >warm.gpl
	flash palette warm.txt
	expect_written flash
	flash palette warm.gpl --verify
	expect_failure 1 'flash differs' flash palette quarters.png --verify
	expect_match "$(flash info)" '^palette: downloaded$'

	expect_failure 2 'another palette' panelctl image "$address" 0 0 quarters.png --format rle
	panelctl image "$address" 0 0 quarters.png --format rle --palette warm.gpl
	expect_quarters 0 0 'f800 fc00 001f fc00'

	flash palette quarters.png
	expect_written flash
	panelctl raw "$address" 21 00 00 04 01 00 01 02 03
	expect_equal "$(pixels 0 0 4)" "$QUARTERS"

	picture letter >frame
	show frame
	forgive_training "$panel"
	flash palette factory
	expect_written flash
	expect_match "$(flash info)" '^palette_checksum: 5761$'
}

test_a_palette_is_stored_and_used() {
	on_both change_palette
}

test_old_firmware_stores_without_a_checksum() {
	use_model tft128d.2
	expect_match "$(flash image 10 quarters.bmp 2>&1)" 'stored, but not verified'
	flash show 10 1 2
	expect_quarters 1 2 "$QUARTERS"
	expect_failure 1 'firmware is old' flash image 10 quarters.bmp --verify
	flash erase
	expect_written flash
}

test_bad_input_sends_nothing() {
	use_model tft128d
	head -c 500 small.psf >cut.psf
	printf 'red\nrouge\n' >bad.txt
	client size 32 32 noise 1 | as_bmp 32 32 >many.bmp
	expect_nothing_sent 2 'cannot be restored; --destroy-factory-font' flash font small.psf
	expect_nothing_sent 2 'truncated' flash font cut.psf --destroy-factory-font
	expect_nothing_sent 2 'holds 127 glyphs of 16x32' flash font large.psf --destroy-factory-font --last 200
	expect_nothing_sent 2 'bad.txt:2: .*rouge' flash palette bad.txt
	expect_nothing_sent 2 'over 256 colours' flash palette many.bmp
	expect_nothing_sent 2 'takes 16384 bytes' flash image 1 quarters.png --size 128x128
	expect_nothing_sent 2 'from 1 to 10' flash image 11 quarters.png
}

# print_text HEX: white on black, whichever nibble is the ink's.
print_text() {
	panelctl raw "$address" 13 00
	panelctl raw "$address" 12 00 00
	panelctl raw "$address" 20 ff 01 "$1"
}

dots() {
	pixels "$@" | sed -e 's/ffff/#/g' -e 's/0000/./g' -e 's/ //g'
}

change_font() {
	flash font three.bdf --destroy-factory-font --spacing=2
	expect_written flash
	expect_state font downloaded
	print_text 41a4
	expect_equal "$(dots 0 2 14)" '.#.#.......###'

	# The most that fits: 127 glyphs of 64 bytes. The first row of 'A' is 21h, 22h.
	gzip -c large.psf >large.psf.gz
	expect_match "$(flash font large.psf.gz --destroy-factory-font --first=65 2>&1)" \
		'only characters 65 to 191 fit'
	expect_written flash
	print_text 41
	expect_equal "$(dots 0 0 16)" '..#....#..#...#.'

	flash font large.psf --verify --first=65 --last=191
	expect_failure 1 'flash differs' flash font old.psf --verify
	expect_match "$(flash info)" '^font: downloaded$'
}

test_fonts_replace_the_factory_font() {
	on_both change_font
}
