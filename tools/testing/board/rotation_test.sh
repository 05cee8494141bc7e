# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# long board: 0
# board: 90 --overlay motg128,rotate=90 --overlay tft128d,cs=1,rotation=90
#+ --overlay ulcd320,rotate=90
# long board: 180 --overlay motg128,rotation=180 --overlay tft128d,cs=1,rotate=180
#+ --overlay ulcd320,rotate=180
# long board: 270 --overlay motg128,rotate=270 --overlay tft128d,cs=1,rotate=270
#+ --overlay ulcd320,rotation=270

# on_glass FILE: print it as the glass should hold it.
on_glass() {
	local size="$width $height" turns=$((variant / 90))

	cp "$1" turning
	while [ $((turns -= 1)) -ge 0 ]; do
		# shellcheck disable=SC2086 # two words
		client size $size turn turning >turned
		mv turned turning
		size="${size#* } ${size% *}"
	done
	cat turning
}

test_g3_size() {
	use ulcd320
	case $variant in
	0 | 180) expect_match "$(client fb "$node" fb-info)" '^240x320 .* 34x45 mm' ;;
	*) expect_match "$(client fb "$node" fb-info)" '^320x240 .* 45x34 mm' ;;
	esac
}

test_g3_letter_then_each_corner() {
	for name in $COLOUR_PANELS; do
		use "$name"
		picture letter >frame
		cat frame >"$node"
		on_glass frame >expected
		expect_glass expected

		for corner in 0 $((width - 1)) $((width * (height - 1))) $((width * height - 1)); do
			poke frame "$corner" '\x00\xf8'
			poke "$node" "$corner" '\x00\xf8'
			on_glass frame >expected
			expect_glass expected
		done
	done
}

test_top_left_goes_clockwise() {
	use ulcd320
	picture solid 0 >"$node"
	poke "$node" 0 '\xff\xff'

	picture solid 0 >expected
	case $variant in
	0) poke expected 0 '\xff\xff' ;;
	90) poke expected 239 '\xff\xff' ;;
	180) poke expected $((319 * 240 + 239)) '\xff\xff' ;;
	270) poke expected $((319 * 240)) '\xff\xff' ;;
	esac
	expect_glass expected
}

test_xrgb8888() {
	use ulcd320
	picture noise 1 >frame
	on_glass frame >expected
	client card "$card" buffer xrgb8888 "$width" "$height" 8 0 load frame commit \
		run "$(glass_is expected)"
}
