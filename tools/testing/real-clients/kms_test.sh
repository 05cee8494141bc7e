# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# board: all --clients --timeout 600

# shellcheck source=tools/testing/real-clients/clients_lib.sh
. ./clients_lib.sh

# paint EXPRESSION: a picture whose pixel is that, in awk, of x, y, w and h.
paint() {
	awk -v w="$width" -v h="$height" "BEGIN {
		for (y = 0; y < h; y++)
			for (x = 0; x < w; x++) {
				pixel = $1
				printf \"%02x%02x\", pixel % 256, pixel / 256
			}
	}" | xxd -r -p
}

# The upper two thirds of SMPTE's bars: each mixture of red, green and blue at 75%.
paint_bars() {
	paint '((bar = int(7 * x / w)) % 4 < 2) * 0xc000 + (bar < 4) * 0x600 + !(bar % 2) * 0x18' |
		head -c $((2 * width * (2 * height / 3)))
}

glass_begins_with() {
	panelctl sync "$address" && head -c "$(wc -c <"$1")" "$SIM/$panel/glass" | cmp - "$1"
}

# modetest runs until it reads a line.
start_modetest() {
	rm -f keys
	mkfifo keys
	start sh -c 'exec modetest "$@" <>keys' modetest -M smartpanel -D "$address" "$@"
}

test_modetest_shows_its_bars_and_gives_the_panel_back() {
	for name in $COLOUR_PANELS; do
		use "$name"
		picture letter >before
		show before
		paint_bars >bars

		start_modetest -r
		eventually glass_begins_with bars
		stop
		eventually expect_glass before
	done
}

test_modetest_flips_at_the_rate_of_the_mode() {
	use ulcd320
	connector=$(modetest -M smartpanel -D "$address" -c | awk '$3 == "connected" { print $1 }')
	start_modetest -s "$connector:240x320" -v 2>rates
	eventually grep -q freq rates
	stop
	expect_match "$(cat rates)" '^freq: (59|60)\.'
}

test_weston_shows_its_desktop() {
	for name in $COLOUR_PANELS; do
		use "$name"
		make_photo
		start_weston --seat="seat-smartpanel-$name"
		eventually expect_glass photo
		stop
		eventually expect_glass black
	done
}

# What xsetroot draws reaches the glass only if the server reports its damage.
expect_x_to_draw() {
	export DISPLAY=:1
	eventually xsetroot -solid yellow
	picture solid 0xffe0 >expected
	eventually expect_glass expected

	xsetroot -mod 16 8 -fg red -bg blue
	paint 'x % 16 && y % 8 ? 0x001f : 0xf800' >expected
	eventually expect_glass expected
}

test_xorg_needs_only_the_seat() {
	for name in $COLOUR_PANELS; do
		use "$name"
		start Xorg :1 -seat "seat-smartpanel-$name" -noreset
		expect_x_to_draw
		stop
	done
}

test_g26_xrandr_turns_and_mirrors() {
	use ulcd320
	start Xorg :1 -seat seat-smartpanel-ulcd320 -noreset
	expect_x_to_draw
	output=$(xrandr | awk '/ connected/ { print $1 }')

	xrandr --output "$output" --reflect x
	xsetroot -mod 16 16 -fg red -bg lime
	paint '(w - 1 - x) % 16 && y % 16 ? 0x07e0 : 0xf800' >expected
	eventually expect_glass expected

	xrandr --output "$output" --reflect normal --rotate left
	xsetroot -mod 16 8 -fg red -bg blue
	paint 'x % 8 && (h - 1 - y) % 16 ? 0x001f : 0xf800' >expected
	eventually expect_glass expected
	stop
}

test_xorg_with_its_fbdev_driver() {
	use tft128d
	cat >panel.conf <<-EOF
		Section "Device"
		    Identifier "panel"
		    Driver "fbdev"
		    Option "fbdev" "$(panelctl path tft128d)"
		EndSection
	EOF
	start Xorg :1 -config "$PWD/panel.conf" -sharevts -noreset
	expect_x_to_draw
	stop
}
