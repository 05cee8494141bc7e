# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Bring-up on panels and boards that fall short of the datasheets' headlines.
#
# Bring-up draws a dark patch of 16x4 pixels, and reads it back. This is
# what it tries on each panel. A step gets two tries.
#
# - MOTG-128: After 1 s, at 5 MHz with 10 us between bytes: each SPI mode, with chip select held
#   and then raised after each byte. Whether SDO echoes, whether the poll that ends a reply is
#   refused as a command, and whether an image's header is acknowledged. Then a gap of 1 us, and
#   none; 8 and 12 MHz; chip select high between an image's blocks and within a reply.
# - TFT128D: Command mode at 6.25 MHz. Whether it draws without a key reset, and has a video
#   sub-window and stored images. High-speed mode gapless at 2.253 and then 2.424 MHz, or else
#   with idle gaps. A pause after entry of 100 ms, 10 ms, 1 ms and then 20 us; a long deselect
#   in that mode; command mode at 10 MHz; chip select high within a packet.
# - uLCD: It takes a rate once per reset, and needs 2 s after each: 115200 baud, then 500000,
#   230400 and 115200 until one works. It keeps the first if a reset does not unlock it. Without
#   a reset line, or with current-speed, there is one try.
#
# A 4D panel may take up to 5 s to start. After its stated time it is polled, with no further
# reset, and the link stays "starting". Later starts get the time that it has been seen to need,
# and every third one that ends in silence gets the full 5 s. A panel that needs longer is found
# only without a reset line.
#
# On SPI the driver also times a transfer of one byte, which takes a Pi 5 about ten times as
# long as an earlier Pi. Prices and turns on the bus follow from that time.
#
# A panel that kept its power through the host's reboot is first got out of any command, string,
# card program or high-speed mode. A uLCD that answers at another rate is looked for at twelve
# usual ones, and used at its own. After two such searches in vain the next come minutes later,
# so that its power can be cycled safely. A string or a card program keeps it silent at any rate
# but its own. Without a reset line it is then found only at 115200, 230400 or 500000 baud, or
# at current-speed, and only after those 5 s: the bytes that end a string would lock a slow
# starter to a wrong rate.
#
# Next the driver times the panel's other drawing commands, and keeps those that read back as
# the planner expects. An "unverified" panel gets images only. This must be shown:
#
# - Fill, copy: On a 4D panel, that a pixel costs less than in an image.
# - Fill: Its exact edges. On a 4D panel, with the far corner inside or outside.
# - Copy: Its exact edges. For each of four directions, whether a block of 64 rows can be moved
#   onto itself; if not, strips keep clear of their source. The log's "overlaps" is a mask: 1
#   left, 2 right, 4 up, 8 down.
# - Bitmap: The order of its bits, that zeros leave the glass alone, and that storing in the
#   first and last slot of each size spoils no other.
# - Palette: All 256 colours are drawn, 16 at a time, and read back alike twice.
#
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
