# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# panelctl show, image and screenshot. The second of a kind is turned, and read less kindly.
# board: all --overlay motg128 --overlay tft128d,cs=1 --overlay ulcd320,rotate=90
#+ --overlay motg128,cs=2,rotate=180 --model motg128.1,sdo=echo,header=overlap,defaults=odd
#+ --overlay tft128d,cs=3,rotate=270 --model tft128d.1,firmware=old,nack=at-once

# shellcheck source=tools/testing/board/media_lib.sh
. ./media_lib.sh

for panel in $(colour_models); do
	forgive_training "$panel"
done

test_show_and_screenshot_agree_with_the_framebuffer() {
	for model in $(colour_models); do
		use_model "$model"
		picture letter >frame
		cat frame >"$node"
		panelctl sync "$address"
		cp "$SIM/$panel/glass" expected
		panelctl screenshot "$address" shot.png

		panelctl image "$address" 0 0 quarters.bmp
		panelctl show "$address" shot.png
		cmp "$node" frame
		cmp "$SIM/$panel/glass" expected
	done
}

test_show_fits_and_centres() {
	use_model tft128d
	panelctl show "$address" - --background '#000080' <transparent.png
	sleep 12
	expect_equal "$(pixels 0 31 1) $(pixels 0 32 1) $(pixels 127 95 1) $(pixels 127 96 1)" \
		'0010 f800 ffff 0010'
	expect_quarters 56 60 'f800 0010 001f ffff'

	panelctl show "$address" turned.jpg
	expect_equal "$(pixels 32 32 1) $(pixels 96 32 1) $(pixels 32 96 1) $(pixels 96 96 1)" \
		'001f f800 ffff 07e0'
}

test_g24_gif_and_webp_are_told_by_their_content() {
	use_model motg128
	for file in quarters.gif quarters.webp; do
		cp $file renamed.jpg
		panelctl show "$address" renamed.jpg --fit stretch --dither
		expect_equal "$(pixels 0 0 1) $(pixels 127 127 1)" 'f800 ffff'
		panelctl show "$address" - --fit contain <$file
		expect_equal "$(pixels 0 0 1)" 0000
		expect_quarters 56 60 "$QUARTERS"
	done

	echo '<svg/>' >"it's.png"
	expect_nothing_sent 2 "SVG.*: rsvg-convert -o picture.png 'it'.''s.png'\$" \
		panelctl show "$address" "it's.png"
}

test_g24_an_animation_plays_in_time() {
	use_model motg128
	for file in three.gif three.webp; do
		panelctl show "$address" $file &
		sleep 1
		seen=$(pixels 9 9 1)
		sleep 2
		seen="$seen $(pixels 9 9 1)"
		wait $!
		expect_equal "$seen $(pixels 9 9 1)" 'f800 07e0 001f'
	done
}

test_a_slow_link_skips_frames_and_gets_the_last() {
	use_model tft128d
	start=$(uptime_ms)
	panelctl show "$address" flicker.gif
	expect_match $((($(uptime_ms) - start) / 500)) '^8$'
	picture solid 0x001f | cmp - "$SIM/$panel/glass"
}

test_a_loop_takes_constant_memory() {
	use_model ulcd320
	panelctl show "$address" flicker.gif --loop &
	sleep 5
	before=$(grep VmPeak /proc/$!/status)
	sleep 5
	expect_equal "$(grep VmPeak /proc/$!/status)" "$before"
	kill $!
}

test_show_says_when_another_program_has_the_display() {
	use_model motg128
	expect_failure 1 'another program' client card "$card" run "panelctl show $address grey.jpg"
}

test_image_and_reading_it_back() {
	client size 40 20 noise 1 | as_bmp 40 20 >noise.bmp
	for model in $(colour_models); do
		use_model "$model"
		panelctl image "$address" 80 100 noise.bmp
		expect_equal "$(pixels 80 119 40)" "$(tail -c 80 noise.bmp | hexdump -v -e '1/2 "%04x "' | xargs)"
		panelctl image "$address" 3 5 quarters.png
		expect_quarters 3 5 "$QUARTERS"

		case $model in
		ulcd320) turned='07e0 ffff f800 001f' ;;
		motg128.1) turned='ffff 001f 07e0 f800' ;;
		tft128d.1) turned='001f f800 ffff 07e0' ;;
		*) turned=$QUARTERS ;;
		esac
		panelctl screenshot "$address" --glass --area 10,8,2x2 - >middle.png
		panelctl image "$address" 7 3 middle.png
		expect_quarters 0 0 "$turned"
	done
}

test_the_whole_glass_reads_back() {
	use_model tft128d
	picture noise 2 >frame
	show frame
	panelctl screenshot "$address" --glass glass.png
	panelctl screenshot "$address" copy.png
	cmp glass.png copy.png

	panelctl image "$address" 0 0 quarters.png
	expect_match "$(panelctl screenshot "$address" copy.png 2>&1)" 'lacks what.*--glass'
	cmp glass.png copy.png
}

test_image_in_each_format() {
	x=0
	for choice in motg128:rgb332 ulcd320:rgb332 tft128d:palette tft128d:rle tft128d:16-colour; do
		use_model "${choice%:*}"
		panelctl image "$address" $((x += 17)) 50 runs8.bmp --format "${choice#*:}"
		expect_quarters $x 50 "$QUARTERS"
	done

	use_model tft128d.1
	panelctl image "$address" 0 50 runs4.bmp --format palette
	expect_quarters 0 50 "$QUARTERS"
	expect_failure 1 'RLE8.*NAK' panelctl image "$address" 0 50 runs4.bmp --format rle
}

test_image_shrinks_at_the_edge_or_takes_a_size() {
	use_model motg128
	panelctl image "$address" 126 126 quarters.bmp --size 2x2
	expect_equal "$(pixels 126 126 2)" '8010 87f0'
	panelctl image "$address" 124 0 quarters.bmp
	expect_quarters 118 -3 "$QUARTERS"
	panelctl image "$address" 0 0 quarters.bmp --size 64x64
	expect_quarters 24 12 "$QUARTERS"
}

test_bad_input_sends_nothing() {
	use_model motg128
	head -c 200 turned.jpg >cut.jpg
	head -c -6 three.gif >cut.gif
	expect_nothing_sent 2 'cut.gif: the file is truncated' panelctl show "$address" cut.gif
	as_bmp 60000 60000 </dev/null >huge.bmp
	expect_nothing_sent 2 'cut.jpg: the file is truncated' panelctl show "$address" cut.jpg
	expect_nothing_sent 2 'too large' panelctl image "$address" 0 0 huge.bmp
	expect_nothing_sent 2 'No such file' panelctl show "$address" absent.png
	expect_nothing_sent 2 'Is a directory' panelctl show "$address" .
	expect_nothing_sent 2 'has no rle images' panelctl image "$address" 0 0 grey.jpg --format rle
	expect_nothing_sent 2 'from 1 to 28' panelctl image "$address" 100 0 grey.jpg --size 29x9
	expect_nothing_sent 2 'cannot write' panelctl screenshot "$address" --glass absent/a.png
	expect_failure 1 'No space left' panelctl screenshot "$address" /dev/full
}
