# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The panels' own drawing commands, under each reading of what the datasheets leave open.
# board: default
# long board: forward --model motg128,bitmap=opaque,corner=exclusive,overlap=forward,rgb332=swapped
#+ --model ulcd320,corner=exclusive,overlap=forward,rgb332=shift,defaults=odd
#+ --model tft128d,long-deselect=spoils-exit
# long board: backward --overlay motg128,speed=2000000 --overlay tft128d,cs=1 --overlay ulcd320
#+ --model motg128,overlap=backward,defaults=odd,rgb332=shift
#+ --model ulcd320,bitmap=opaque,overlap=backward,rgb332=swapped --model tft128d,firmware=old
# long board: slow --model motg128,profile=slow --model ulcd320,profile=slow

TRACING=/sys/kernel/tracing
echo 'smartpanel:*' >$TRACING/set_event

# page FIRST: a screen of a log from that line on, turned to the glass's size by $turns quarters.
page() {
	local across="$width" down="$height"

	[ $((${turns:-0} % 2)) = 0 ] || across=$height down=$width
	seq "$1" $(($1 + down / 8 - 1)) |
		awk '{ printf "%d %x line %d of the log\n", $1 * 7919, $1 * $1 * 31, $1 }' |
		client console-picture "$across" >turned
	for _ in $(seq "${turns:-0}"); do
		client size "$across" "$down" turn turned >next
		mv next turned
		set -- "$across"
		across=$down down=$1
	done
	cat turned
}

# In one write, and with the counts to itself.
update() {
	restart_counting
	echo >$TRACING/trace
	dd if="$1" of="$node" bs=200k status=none
	expect_glass "$1"
}

kinds_used() {
	sed -n "s/.*smartpanel_op: dev=$address kind=\([^ ]*\) .*/\1/p" $TRACING/trace | sort -u | xargs
}

test_bring_up_keeps_only_what_it_proved() {
	local expected

	for name in $COLOUR_PANELS; do
		use "$name"
		case $name.$variant in
		motg128.forward) expected='pixel fill indexed copy' ;;
		motg128.slow) expected='pixel fill indexed bitmap8' ;;
		motg128.*) expected='pixel fill indexed copy bitmap8' ;;
		tft128d.backward) expected='fill indexed nibbles' ;;
		tft128d.*) expected='fill indexed runs nibbles' ;;
		ulcd320.backward) expected='pixel fill indexed copy' ;;
		ulcd320.slow) expected='pixel fill indexed bitmap8 bitmap16 bitmap32' ;;
		ulcd320.*) expected='pixel fill indexed copy bitmap8 bitmap16 bitmap32' ;;
		esac
		expect_link operations "image $expected"
	done
}

test_scrolls_in_every_direction() {
	for name in motg128 ulcd320; do
		use "$name"
		for turns in 0 1 2 3; do
			page 1 >frame
			update frame
			page 2 >frame
			update frame

			case $name.$variant in
			*.slow) ! kinds_used | grep copy || fail "a slow copy was used" ;;
			ulcd320.*) expect "$(statistic bytes)" -lt 6000 "bytes for a scroll" ;;
			esac
		done
	done
}

test_solid_areas_are_filled_to_the_edge() {
	for name in $COLOUR_PANELS; do
		use "$name"
		for colour in 0x1234 0x5321; do
			picture solid $colour >frame
			update frame
		done
		expect_equal "$(kinds_used)" fill

		# After a corner at row 320 this colour spells "@C", so one row may go as pixels.
		picture solid 0x4321 >frame
		update frame
		expect_match "$(kinds_used)" '^fill( image)?$'
		[ "$name" != ulcd320 ] || expect "$(statistic bytes)" -lt $((3 * width)) bytes

		picture bands >frame
		update frame
		picture letter >frame
		update frame
	done
}

# Where storing one character costs more than its pixels, it is sent as those.
test_a_repeated_character_is_one_short_command() {
	case $variant in
	backward) use motg128 ;;
	*) use ulcd320 ;;
	esac

	picture solid 0 >frame
	update frame
	for text in 'Q' 'Q      Q'; do
		{ echo "$text" && yes '' | head -n $((height / 8 - 1)); } |
			client console-picture "$width" >frame
		update frame
	done

	expect_equal "$(statistic commands)" 1
	[ "$variant" = slow ] || expect_equal "$(kinds_used)" bitmap8
}

test_plain_switch() {
	for name in $COLOUR_PANELS; do
		use "$name"
		expect_failure 1 Invalid sh -c "echo maybe >$device/panel/plain"
		page 1 >frame
		update frame

		echo 1 >"$device/panel/plain"
		page 2 >frame
		update frame
		expect_match "$(kinds_used)" '^image( short-image)?$'

		echo 0 >"$device/panel/plain"
		picture solid 0x1234 >frame
		update frame
		expect_equal "$(kinds_used)" fill
	done
}

# The largest difference in any channel, in 64ths of its range.
worst_error() {
	od -An -v -tu2 -w2 "$1" >first
	od -An -v -tu2 -w2 "$2" | paste first - | head -n 4000 | awk '
		function off(a, b) { if (a - b > worst) worst = a - b; if (b - a > worst) worst = b - a }
		{
			off(2 * int($1 / 2048), 2 * int($2 / 2048))
			off(int($1 / 32) % 64, int($2 / 32) % 64)
			off(2 * ($1 % 32), 2 * ($2 % 32))
		}
		END { print worst + 0 }'
}

test_256_colours() {
	use tft128d
	[ ! -e "$device/panel/colours" ] || fail "the TFT128D offers 256 colours"

	for name in motg128 ulcd320; do
		use "$name"
		expect_failure 1 Invalid sh -c "echo 16 >$device/panel/colours"
		echo 256 >"$device/panel/colours"
		panelctl sync "$name"

		picture noise 1 >frame
		restart_counting
		dd if=frame of="$node" bs=200k status=none
		panelctl sync "$name"
		expect "$(statistic bytes)" -lt $((width * height * 11 / 10)) "bytes for a frame"

		# Two bits of blue, padded with zeros, fall 7 of 31 short of full.
		expect "$(worst_error frame "$SIM/$name/glass")" -le 14 "the error of a channel"
		cp "$SIM/$name/glass" rounded

		echo 65536 >"$device/panel/colours"
		expect_glass frame

		# Those colours go at a byte a pixel unasked, as that loses nothing.
		update rounded
		expect_equal "$(kinds_used)" indexed
	done
}

test_a_dimmed_tft128d_uses_its_short_encodings() {
	use tft128d
	echo 100 >"$backlight/brightness"
	picture solid 0x1234 >frame
	update frame

	page 1 >frame
	update frame
	expect_match "$(kinds_used)" nibbles
	expect "$(statistic bytes)" -lt $((width * height * 2 / 3)) "bytes for a page"

	# Black, white and blue are in the factory palette.
	picture solid 0 >frame
	update frame
	{ client size 41 1 solid 0xffff && client size 41 1 solid 0x001f; } >stripes
	{ for _ in $(seq 25); do cat stripes; done && picture solid 0; } | head -c 32768 >frame
	update frame
	[ "$variant" = backward ] || expect_match "$(kinds_used)" runs

	echo 255 >"$backlight/brightness"
}

test_tracepoints_tell_price_and_time() {
	use ulcd320
	# Without 40h, as a pixel that could begin a card command is sent twice.
	picture noise 2 | tr @ A >frame
	update frame

	expect_match "$(cat $TRACING/trace)" \
		"smartpanel_plan: dev=$address frame=[0-9]+ ops=[1-9][0-9]* price_ns=[1-9][0-9]* plan_ns=[1-9]"
	expect_equal "$(sed -n "s/.*op: dev=$address .* price_ns=\(.*\) took_ns=\(.*\) result=0/\1 \2/p" \
		$TRACING/trace | awk '$1 < 0.95 * $2 || $1 > 1.05 * $2 { off++ } END { print !!NR, off + 0 }')" \
		'1 0'
}

# The longest time from one byte's start to the next, between the host's bytes of one command.
test_the_uart_never_runs_dry_in_an_image() {
	use ulcd320
	picture noise 3 | head -c 48000 >part
	panelctl sync ulcd320
	restart_counting
	dd if=part of="$node" bs=200k status=none
	panelctl sync ulcd320

	expect_equal "$(awk '$2 == "rx" { last = 0 } $2 == "tx" {
		if (last && $1 - last > most) most = $1 - last
		last = $1
	} END { print most }' "$SIM/ulcd320/trace")" 20000
}

test_one_poll_finds_most_replies_of_a_motg128() {
	use motg128
	for seed in 4 5; do
		picture noise $seed >frame
		update frame
	done

	# A header and 130 blocks, each with a length and a poll.
	expect "$(statistic bytes)" -le $((32768 + 7 + 2 * 130 + 13)) "bytes for a frame"
}
