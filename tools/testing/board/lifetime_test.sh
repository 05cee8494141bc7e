# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Loading, unbinding and unloading. Each case starts and ends with no driver loaded.
# board: all --no-autoload

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh

EXTRA=/lib/modules/$(uname -r)/extra

load() {
	for module in smartpanel smartpanel-spi smartpanel-serdev smartpanel-charlcd; do
		insmod "$EXTRA/$module.ko"
	done
}

unload() {
	rmmod smartpanel-charlcd smartpanel-serdev smartpanel-spi smartpanel
	expect_equal "$(find /dev -name 'fb*' -o -name 'card*' -o -name 'lcd*' -o -name 'smartpanel*')" ''
}

expect_powered_down() {
	case $panel in
	tft128d) expect_state backlight 0 mode command ;;
	*) expect_state power 0 ;;
	esac
}

expect_working() {
	use "$1"
	picture noise "$2" >frame
	show frame
	expect_link state up
}

test_g5_draw_while_the_link_starts() {
	local start

	start=$(uptime_ms)
	load
	expect $(($(uptime_ms) - start)) -lt 1000 "ms in insmod"

	use ulcd320
	expect_link state starting
	printf 'early' >/dev/lcd
	for name in $COLOUR_PANELS; do
		use "$name"
		picture noise 1 | tee "$name.raw" >"$node"
	done

	# No ioctl, and no sync either. The uLCD takes 6.3 s to come up, and 3.2 s to paint.
	sleep 10
	for name in $COLOUR_PANELS; do
		cmp "$SIM/$name/glass" "$name.raw"
	done
	expect_match "$(cat "$SIM/mop-al204b/glass")" '^early +$'
	unload
}

minimal_shows() {
	cmp /sys/kernel/debug/minimal-glass "$1"
}

test_a_tall_panel_needs_only_connect_and_draw() {
	local seed

	insmod "$EXTRA/smartpanel.ko"
	insmod "$EXTRA/smartpanel-minimal.ko"
	# Newer kernels know a module of tools/testing, and say so.
	expect_equal "$(complaints | grep -v 'loading test module taints kernel')" ''
	device=/sys/bus/platform/devices/minimal-panel width=50 height=1001
	picture solid 0 >frame
	within 5 minimal_shows frame
	expect_link state unverified
	expect_link operations image
	expect_link findings ''

	for seed in 1 2; do
		picture noise $seed | tee frame >/dev/fb0
		within 5 minimal_shows frame
	done
	poke frame $((width * height - 1)) '\001\002'
	cat frame >/dev/fb0
	within 5 minimal_shows frame

	echo 1000 >$device/panel/sweep_ms
	sleep 4
	expect "$(cat $device/link/sweeps)" -ge 2 sweeps
	minimal_shows frame
	expect_equal "$(client channel /dev/smartpanel0 native-info send 00 | xargs)" \
		'minimal 50x1001 0 EOPNOTSUPP'
	rmmod smartpanel-minimal smartpanel
}

test_charlcd_stands_alone() {
	expect_equal "$(tr '\0' '\n' <"$EXTRA/smartpanel-charlcd.ko" | grep -a '^depends=')" depends=
}

test_unload_during_bring_up() {
	load
	unload
	for panel in $COLOUR_PANELS; do
		expect_powered_down
	done
}

test_unbind_after_a_client_has_mapped_the_framebuffer() {
	load
	use motg128
	picture noise 1 >frame
	client fb "$node" fb-draw frame
	# This one only reads, as every pixel is right already.
	use tft128d
	picture solid 0 >frame
	client fb "$node" fb-draw frame
	unload
}

# long
test_unbind_in_mid_frame_with_files_open() {
	load
	for name in $COLOUR_PANELS; do
		use "$name"
		panelctl sync "$name"
		picture noise 2 >first
		picture noise 3 >second
		client fb "$node" fb-draw first card "$card" load first commit \
			run "echo $address >$driver/unbind" \
			fb-gone card-gone fb-draw second run 'sleep 1'
		expect_powered_down

		echo "$address" >"$driver/bind"
		expect_working "$name" 4
	done
	unload
}

test_rmmod_with_files_open() {
	load
	use tft128d
	picture noise 5 >first
	picture noise 6 >second
	client fb "$node" fb-draw first card "$card" load first commit \
		run 'rmmod smartpanel-spi' run '! rmmod smartpanel' \
		fb-gone card-gone fb-draw second run 'sleep 1'

	exec 3>/dev/lcd
	expect_failure 1 'unavailable|in use' rmmod smartpanel-charlcd
	exec 3>&-

	insmod "$EXTRA/smartpanel-spi.ko"
	expect_working tft128d 7
	unload
}

# long
test_the_module_stays_for_any_one_open_file() {
	local name

	for name in fb0 smartpanel0; do
		insmod "$EXTRA/smartpanel.ko"
		insmod "$EXTRA/smartpanel-serdev.ko"
		exec 3<"/dev/$name"
		rmmod smartpanel-serdev
		expect_failure 1 'unavailable|in use' rmmod smartpanel
		exec 3<&-
		rmmod smartpanel
	done
}

test_a_channel_outlives_its_panel() {
	load
	use tft128d
	expect_equal "$(client channel "/dev/$(ls "$device/misc")" \
		run "echo $address >$driver/unbind" send 36)" ENODEV
	unload
}

test_a_new_framebuffer_has_the_channels_ioctl_at_once() {
	client native-at-once /dev/fb0 native-info >info &
	sleep 0.1
	load
	wait $!
	expect_match "$(cat info)" ' 128x128 0$'
	unload
}

test_unbind_ends_a_waiting_sync() {
	load
	use ulcd320
	panelctl sync ulcd320
	picture noise 8 >"$node"
	expect_failure 1 'the display was removed' panelctl sync ulcd320 &
	sleep 1
	echo "$address" >"$driver/unbind"
	wait $!
	unload
}

test_unbind_the_lcd_while_open() {
	load
	use mop-al204b
	exec 3>/dev/lcd
	printf '\flast words\033[L*' >&3
	echo "$address" >"$driver/unbind"
	expect_match "$(cat "$SIM/$panel/glass")" '^last words +$'
	expect_failure 1 'No such device' sh -c 'echo more >&3'

	echo "$address" >"$driver/bind"
	printf 'again' >/dev/lcd
	panelctl sync "$panel"
	expect_match "$(cat "$SIM/$panel/glass")" '^again +$'
	exec 3>&-
	sleep 5
	unload
}

test_unbind_under_the_console() {
	load
	use motg128
	client console "$node"
	seq 200 >/dev/tty1
	echo "$address" >"$driver/unbind"
	seq 200 >/dev/tty1
	expect_powered_down

	echo 0 >/sys/class/vtconsole/vtcon1/bind
	unload
}
