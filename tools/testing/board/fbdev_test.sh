# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The overlay parameters depth, pages and mirror, and the kernel's own switch for more pages.
#
# drivers/compat/fbdev.c mends these faults of the kernel's fbdev emulation, by the kernels that
# they were seen in:
#
# - 6.1, 6.12: A write within one row that ends at the row's end shows nothing.
# - 6.1: All framebuffers share one list of dirty pages.
# - 6.12: Freeing a buffer that was once mapped never ends.
# - All: What is drawn below the first page is not reported as damage.
# - All: The last close of /dev/fbN releases the driver's module before it has run that module's
#   last code.
#
# board: overlay --overlay motg128,pages=2 --overlay tft128d,cs=1,depth=32,pages=2
#+ --overlay ulcd320,mirror,rotate=90 --overlay motg128,cs=2,mirror
# long board: overalloc --append drm_kms_helper.drm_fbdev_overalloc=200 --overlay motg128
#+ --overlay tft128d,cs=1,depth=32 --overlay ulcd320,mirror,rotate=90 --overlay motg128,cs=2,mirror

# shellcheck source=tools/testing/board/media_lib.sh
. ./media_lib.sh

pan() {
	echo "0,$1" >"/sys/class/graphics/${node#/dev/}/pan"
}

test_g27_what_is_drawn_on_the_page_that_shows_arrives() {
	use_model motg128
	expect_match "$(client fb "$node" fb-info)" '^128x128 of 128x256, 16 bpp'
	for seed in 1 2 3 4; do
		picture noise $seed >frame
		mv frame $seed
	done

	show 1
	dd if=2 of="$node" bs=32768 seek=1 status=none
	expect_glass 1
	pan 128
	expect_glass 2

	dd if=3 of="$node" bs=256 seek=128 status=none
	expect_glass 3
	client fb "$node" fb-draw 4
	expect_glass 4
	poke 4 200 '\xff\xff'
	poke "$node" $((128 * 128 + 200)) '\xff\xff'
	expect_glass 4

	panelctl show "$address" quarters.png
	expect_quarters 56 60 "$QUARTERS"
	pan 0
	expect_glass 1
}

test_g27_32_bits_a_pixel() {
	use_model tft128d
	expect_match "$(client fb "$node" fb-info)" '128x256, 32 bpp, 8/16 8/8 8/0, stride 512'
	little_endian 0xff0000 0x00ff00 0x0000ff 0x123456 >"$node"
	panelctl sync "$address"
	expect_equal "$(pixels 0 0 4)" 'f800 07e0 001f 11aa'

	pan 128
	panelctl show "$address" quarters.png
	expect_quarters 56 60 "$QUARTERS"
	panelctl label "$address" '' --area 64,64,1x1 --background '#123456'
	expect_quarters 56 60 'f800 07e0 001f 11aa'

	cp "$SIM/$panel/glass" before
	expect_match "$(panelctl doctor "$address" --selftest)" 'drawn as a frame.* 0 are wrong'
	expect_glass before
	forgive_training "$panel"
}

test_g26_mirror() {
	use_model motg128.1
	panelctl show "$address" quarters.png
	expect_quarters 56 60 '07e0 f800 ffff 001f'

	use_model ulcd320
	panelctl show "$address" quarters.png
	expect_quarters 112 156 'ffff 07e0 001f f800'
	cp "$SIM/$panel/glass" expected
	panelctl screenshot "$address" shot.png
	panelctl show "$address" shot.png
	expect_glass expected
}
