# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Bring-up on panels and boards that fall short of the datasheets' headlines.
# long board: slow --model motg128,profile=slow --model tft128d,profile=slow
#+ --model ulcd320,profile=slow
# board: weak --model motg128,clock=5mhz,contrast=refused,defaults=odd
#+ --model tft128d,clock=6.25mhz,pacing=3.55us
#+ --model ulcd320,speed=230400,defaults=odd,version=landscape
# long board: blind --model motg128,readback=wrong --model tft128d,readback=wrong
#+ --model ulcd320,readback=wrong
# long board: limited --overlay motg128,speed=1000000,reset_pin=25 --overlay tft128d,cs=1,speed=2000000
#+ --overlay ulcd320,speed=256000,bus=2,reset_pin=5
# long board: bare --overlay motg128,bus=1,cs=2 --overlay tft128d --overlay ulcd320,no_reset
#+ --model tft128d,firmware=old --model ulcd320,pullup=yes,second_u=nak

# after_bring_up NAME: only a panel that falls short of a step may have been sent too much.
after_bring_up() {
	case $variant.$1 in
	slow.tft128d | weak.*) forgive_training "$1" ;;
	esac
}

for name in $COLOUR_PANELS; do
	after_bring_up "$name"
done

# Each panel's state and speed.
outcome() {
	case $variant in
	slow) echo up 12000000 up 10000000 up 500000 ;;
	weak) echo up 5000000 up 6250000 up 230400 ;;
	blind) echo unverified 5000000 unverified 6250000 unverified 115200 ;;
	limited) echo up 1000000 up 2000000 up 256000 ;;
	bare) echo up 12000000 up 10000000 up 115200 ;;
	esac
}

test_settings() {
	expect_equal "$(for name in $COLOUR_PANELS; do
		use "$name"
		cat "$device/link/state" "$device/link/speed"
	done | xargs)" "$(outcome)"

	case $variant in
	slow) expect_boot_log 'TFT128D.*pixels at 2424000 Hz after 10000 us' ;;
	weak) expect_boot_log 'TFT128D.*pixels at 2253000 Hz after 20 us' ;;
	limited) expect_boot_log 'TFT128D.*pixels at 2000000 Hz' ;;
	blind) expect_boot_log 'TFT128D.*no high-speed mode' ;;
	bare) expect_boot_log 'TFT128D.*pixels at 2424000 Hz.*whole frames' ;;
	esac
}

test_pictures_are_exact() {
	for name in $COLOUR_PANELS; do
		use "$name"
		picture solid 0 >frame
		expect_glass frame
		picture noise 1 >frame
		show frame
	done
}

test_rebind_finds_a_panel_that_kept_its_power() {
	for name in $COLOUR_PANELS; do
		use "$name"
		echo "$address" >"$driver/unbind"
		expect_no_harm
		echo "$address" >"$driver/bind"
		panelctl sync "$name"
		after_bring_up "$name"
		[ "$variant" != blind ] || expect_match "$(dmesg -c)" 'pixels do not read back'

		use "$name"
		picture diagonal >frame
		show frame
	done
}

test_contrast() {
	use motg128
	if [ "$variant" = weak ]; then
		expect_failure 1 'not supported' sh -c "echo 3 >$device/panel/contrast"
	else
		echo 3 >"$device/panel/contrast"
		panelctl sync motg128
		expect_state contrast 3
	fi
}
