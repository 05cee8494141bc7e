# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Blanking, backlights and contrast.
# board: all

# A shell command that checks the model's state, for "client run".
state_has() {
	echo "panelctl sync $panel && grep -qx '$1' $SIM/$panel/state"
}

dark() {
	case $panel in
	motg128) state_has 'display 0' ;;
	tft128d) state_has 'backlight 0' ;;
	ulcd320) echo "$(state_has 'display 0') && $(state_has 'backlight 0')" ;;
	esac
}

# lit TFT128D_LEVEL
lit() {
	case $panel in
	motg128) state_has 'display 1' ;;
	tft128d) state_has "backlight $1" ;;
	ulcd320) echo "$(state_has 'display 1') && $(state_has 'backlight 1')" ;;
	esac
}

note_traffic() {
	echo "grep ^bytes $SIM/$panel/stats >traffic"
}

no_more_traffic() {
	echo "panelctl sync $panel && sleep 1 && grep ^bytes $SIM/$panel/stats | cmp - traffic"
}

# This must be the first thing done to the panels.
test_g11_blank_first() {
	for name in $COLOUR_PANELS; do
		use "$name"
		picture noise 1 >frame
		client fb "$node" fb-blank 4 run "$(dark)" run "$(note_traffic)" \
			fb-draw frame run "$(no_more_traffic)" \
			fb-blank 0 run "$(lit 255)" run "$(glass_is frame)"
	done
}

test_g11_dpms_keeps_the_brightness() {
	use tft128d
	echo 120 >"$backlight/brightness"

	for name in $COLOUR_PANELS; do
		use "$name"
		picture letter >first
		picture bands >second
		client card "$card" load first commit run "$(glass_is first)" \
			dpms off run "$(dark)" run "$(note_traffic)" \
			load second run "$(no_more_traffic)" \
			dpms on run "$(lit 120)" run "$(glass_is second)"
	done
}

test_blank_in_mid_frame() {
	use ulcd320
	picture noise 2 >frame
	cat frame >"$node"
	sleep 1
	client fb "$node" fb-blank 1 run "$(dark)" run "! cmp -s $SIM/$panel/glass frame" \
		fb-blank 0 run "$(glass_is frame)"
}

test_blanking_one_leaves_the_others_lit() {
	use motg128
	client fb "$node" fb-blank 0 fb-blank 4
	use ulcd320
	sh -c "$(lit)"
	use motg128
	client fb "$node" fb-blank 0
}

# expect_light FILE VALUE LEVEL
expect_light() {
	echo "$2" >"$backlight/$1"
	panelctl sync "$panel"
	expect_state backlight "$3"
}

test_tft128d_brightness() {
	use tft128d
	expect_equal "$(cat "$backlight/type" "$backlight/max_brightness" | xargs)" 'raw 255'
	expect_light brightness 0 0
	expect_light brightness 1 40
	expect_light brightness 200 200
	expect_light bl_power 4 0
	expect_light bl_power 0 200
	expect_light brightness 255 255
	expect_state backlight_timeout 0
}

# Print 1 if the TFT128D's trace has a packet that enters high-speed mode, else 0.
entered_high_speed() {
	awk '$2 == "spi" { printf "%s ", $3 }' "$SIM/tft128d/trace" | grep -c '01 fe 00 02 01' || true
}

test_dimmed_tft128d_keeps_out_of_high_speed_mode() {
	use tft128d
	expect_light brightness 100 100
	restart_counting
	picture noise 1 >frame
	show frame
	expect_equal "$(entered_high_speed)" 0

	expect_light brightness 255 255
	restart_counting
	picture noise 2 >frame
	show frame
	expect_equal "$(entered_high_speed)" 1
}

test_tft128d_streams_only_the_damaged_window() {
	use tft128d
	expect_light brightness 255 255
	picture solid 0 >frame
	show frame

	restart_counting
	for row in $(seq 30 39); do
		client size 20 1 noise "$row" |
			dd of=frame bs=2 seek=$((row * width + 50)) conv=notrunc status=none
	done
	show frame
	expect_state window 20x10+50+30 mode command
	expect "$(statistic bytes)" -lt 450 "bytes for 200 pixels"
}

test_ulcd320_backlight() {
	use ulcd320
	expect_equal "$(cat "$backlight/max_brightness")" 1
	expect_light brightness 0 0
	expect_state display 1
	expect_light brightness 1 1
}

test_motg128_has_contrast_but_no_backlight() {
	use motg128
	[ ! -e "$backlight" ] || fail "there is a backlight"
	expect_state contrast 15
	echo 7 >"$device/panel/contrast"
	for bad in 16 -1 x; do
		expect_failure 1 'Invalid argument' sh -c "echo $bad >$device/panel/contrast"
	done
	panelctl sync motg128
	expect_state contrast 7
	expect_equal "$(cat "$device/panel/contrast")" 7

	use ulcd320
	[ ! -e "$device/panel/contrast" ] || fail "the uLCD offers a contrast"
}

test_g30_a_level_also_ends_bl_power() {
	for name in tft128d ulcd320; do
		use $name
		echo 1 >"$backlight/bl_power"
		expect_equal "$(panelctl backlight $name)" 0
		panelctl backlight $name 100%
		expect_state backlight "$(cat "$backlight/max_brightness")"
	done
}
