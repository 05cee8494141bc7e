# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The native channel's uapi.
# board: motg128 --overlay motg128
# board: tft128d --overlay tft128d
# board: ulcd320 --overlay ulcd320

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh

use "$variant"
forgive_training "$panel"

# A command that tells the version, one that paints the glass, and some that are wrong.
case $panel in
motg128)
	version=5600 paint='7200007f7ff800' done=06 guarded=''
	wrong='ff 56 560000 508000ffff 7210100505ffff 4900000202100000 53000000ffff010141'
	;;
tft128d)
	version=36 paint=1309 done='' guarded='010000 3202010101aabbccdd'
	wrong='ff 3600 13 1310 2200000202ffff 227f000201ffffffff 3500007f7f 2700000101050700'
	;;
ulcd320)
	version=5600 paint='72000000ef013ff800' done=06 guarded='4069 4052000000 407700'
	wrong='ff 40 56 560000 50f00000ffff 5000014000ff 4057000001aa 070001 0b00000000'
	;;
esac

# send HEX...
send() {
	local command verbs=''

	for command; do
		verbs="$verbs send $command"
	done
	# shellcheck disable=SC2086 # separate words
	client native "$node" $verbs
}

# Quick to send, and yet with every kind of operation.
sample() {
	client size "$width" 4 noise "$1" size "$width" 60 letter size "$width" $((height - 64)) bands
}

is_held() {
	client native "$node" native-info | grep -q ' held$'
}

paint_red() {
	sample 1 >frame
	show frame
	expect_equal "$(send "$paint")" "$done"
	picture solid 0xf800 >red
	cmp red "$SIM/$panel/glass"
}

test_a_bad_command_sends_nothing() {
	send "$version"
	restart_counting
	for command in $wrong; do
		expect_equal "$command $(send "$command")" "$command EINVAL"
	done
	expect_equal "$(client native "$node" native-misuse "0x$(printf %.2s "$version")" $((${#version} / 2)))" \
		'EINVAL EINVAL EINVAL EFAULT EMSGSIZE ENOTTY'
	expect_equal "$(statistic bytes)" 0
}

test_32_bit_callers_get_the_same() {
	sample 2 >frame
	show frame
	set -- native "$node" native-info send "$version" send ff
	expect_equal "$(client32 "$@")" "$(client "$@")"
	expect_match "$(client32 "$@" | xargs)" "^$panel ${width}x$height 0 [0-9a-f]{4,10} EINVAL$"
	client32 native "$node" native-picture $((2 * width * height)) | cmp - frame
}

test_the_channels_own_node_does_the_same() {
	local own=/dev/smartpanel${card##*card}

	expect_equal "$(ls "$device/misc")" "${own#/dev/}"
	sample 2 >frame
	show frame
	set -- native-info send "$version" send ff
	expect_equal "$(client channel "$own" "$@")" "$(client native "$node" "$@")"
	expect_equal "$(client32 channel "$own" "$@")" "$(client native "$node" "$@")"
	client channel "$own" native-picture $((2 * width * height)) | cmp - frame
	for command in $guarded; do
		expect_equal "$(client unprivileged channel "$own" send "$command")" EPERM
	done
}

test_storage_takes_more_than_drawing() {
	expect_equal "$(client unprivileged native "$node" send "$paint")" "$done"
	for command in $guarded; do
		expect_equal "$(client unprivileged native "$node" send "$command")" EPERM
	done
}

test_a_drawing_stays_until_a_client_draws() {
	paint_red
	echo 1000 >"$device/panel/sweep_ms"
	client fb "$node" fb-blank 4 fb-blank 0
	sleep 15
	echo 60000 >"$device/panel/sweep_ms"
	cmp red "$SIM/$panel/glass"
	is_held

	# Even the same frame again.
	show frame
	expect_match "$(client native "$node" native-info)" ' 0$'
}

test_a_command_waits_for_the_frames_before_it() {
	picture noise 3 >"$node"
	send "$paint"
	sleep 1
	picture solid 0xf800 | cmp - "$SIM/$panel/glass"
}

# long
test_a_killed_caller_does_not_wait_for_its_image() {
	local start

	[ "$panel" = ulcd320 ] || skip "only the µLCD's images take that long"

	picture noise 5 >frame
	show frame
	panelctl screenshot "$panel" noise.png
	panelctl image "$panel" 0 0 noise.png &
	within 10 is_held
	start=$(uptime_ms)
	kill -KILL $!
	wait $! || expect $(($(uptime_ms) - start)) -lt 300 "ms until it has gone"
	show frame
}

test_a_refusal_and_silence_have_their_own_errors() {
	paint_red
	inflict nak
	expect_equal "$(send "$paint")" EREMOTEIO
	expect_equal "$(send "$paint")" "$done"

	inflict stall 9000
	expect_match "$(send "$paint")" "^E(TIMEDOUT$([ "$panel" != tft128d ] || echo '|IO'))$"
	sleep 9
	expect_back frame
}

test_a_panel_that_is_gone_gives_an_error() {
	paint_red
	inflict unplug
	within 30 link_is state offline
	expect_equal "$(send "$version")" ENOLINK
	inflict plug
	expect_back frame
}

test_a_restart_under_a_drawing_is_reported() {
	paint_red
	expect_equal "$(panelctl info "$panel" | grep -c lost)" 0
	inflict power-cycle
	expect_back frame

	case $panel in
	tft128d) expect_state backlight 255 ;;
	ulcd320) expect_state backlight 1 ;;
	esac
	expect_log 'the native drawing was lost'
	expect_match "$(panelctl info "$panel")" '^drawing: lost'

	show frame
	expect_equal "$(cat "$device/panel/drawing_lost")" 0
}

# A restart leaves the glass white, and the driver keeps its marker where users have white.
test_a_white_drawing_is_no_restart_and_hides_none() {
	[ "$panel" = tft128d ] || skip "only the TFT128D has a marker"

	paint_red
	send 130f
	sleep 7
	is_held
	picture solid 0xffff | cmp - "$SIM/$panel/glass"

	inflict power-cycle
	expect_back frame
	expect_log 'the native drawing was lost'
}

# same_glass WHOLE PIECE...: the first spells a write to the flash, and so goes in other pieces.
same_glass() {
	send 1300 120000 "$1" | tr -d '\n' >replies
	cp "$SIM/$panel/glass" whole
	shift
	send 1300 120000 "$@" | tr -d '\n' >>replies
	expect_equal "$(cat replies)" ''
	cmp whole "$SIM/$panel/glass"
	expect "$(tr -d '\0' <whole | wc -c)" -gt 0 "bytes drawn"
}

test_data_that_spell_a_flash_write_draw_the_same() {
	[ "$panel" = tft128d ] || skip "only the TFT128D has a flash"

	same_glass 220304020201fe0002000055aa 220304010101fe 22040401010002 2203050201000055aa
	same_glass 210304030230cf01020304 210304010130 2104040201cf01 2103050301020304
	same_glass 230304050201fe123456 230304020101 2305040301fe10 2303050501234560
	same_glass 270304040301fe0205000000000003070809000001 2103040101fe 21040402010505 \
		2103060301070809
	same_glass 20f0004130cf4243 20f0004130 20f000cf4243

	send 1011
	same_glass 220304020201fe0002000055aa 220305010101fe 22040501010002 2203040201000055aa

	# The text of a flashing area cannot be divided.
	expect_equal "$(send 2600000a0a0100000101fe0002000055aa00)" EILSEQ
	show frame
}

test_unbind_with_the_channel_open() {
	client native "$node" send "$paint" run "echo $address >$driver/unbind" send "$version" >replies
	expect_equal "$(tail -n 1 replies)" ENODEV
	echo "$address" >"$driver/bind"
	use "$panel"
	sample 4 >frame
	show frame
}

# This writes the card and the flash, so it comes last.
# long
test_random_commands_keep_the_link_in_step() {
	# shellcheck disable=SC2317 # the harness calls it
	after_each() { ! complaints || fail "the kernel complained"; }

	[ "$panel" != ulcd320 ] || send 404100000000
	for seed in 1 2 3 4 5 6; do
		client native "$node" babble "$panel" "$SIM/$panel" "$seed" 3 >counts
		expect "$(value_of 'done' counts)" -gt 30 "commands done"
		expect "$(value_of invalid counts)" -gt 5 "invalid commands"
		sample "$seed" >frame
		show frame
		expect_link state up
		expect_state power 1
		case $panel in
		tft128d) expect_state backlight 255 backlight_timeout 0 flashing 0 ;;
		ulcd320) expect_state display 1 backlight 1 pointer 0 program 0 ;;
		motg128) expect_state display 1 contrast 15 ;;
		esac
	done
}
