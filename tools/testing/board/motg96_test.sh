# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The MOTG-96, where it differs from the MOTG-128. The second is turned, and has other readings.
# The third socket holds a MOTG-128, and the fourth a MOTG-96 that its overlay does not expect.
# board: all --overlay motg96 --overlay motg96,cs=1,rotate=90,reset_pin=25
#+ --model motg96.1,corner=exclusive,bitmap=opaque,overlap=forward,header=silent,defaults=odd
#+ --overlay motg96,bus=1 --model motg96.2,product=motg128
#+ --overlay motg128,bus=1,cs=1 --model motg128,product=motg96

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh
# shellcheck source=tools/testing/board/commands_lib.sh
. ./commands_lib.sh

cp "$SIM/motg96/stats" bring-up.stats
forgive_training motg96.1

# panelctl takes the plain name only while one display has it.
for address in spi0.1 spi1.0 spi1.1; do
	cat "/sys/bus/spi/devices/$address/link/state" "/sys/bus/spi/devices/$address/link/reason" \
		>$address.link
	echo $address >/sys/bus/spi/drivers/smartpanel-spi/unbind
done

after_each() {
	! grep '^violation ' "$SIM/motg96/stats" || fail "the model reports harm"
	! complaints | grep -v ': recovering: ' || fail "the kernel complained"
}

test_name_and_size() {
	use motg96
	expect_equal "$(cat "$device/panel/name" "$device/panel/width" "$device/panel/height" | xargs)" \
		'motg96 96 64'
	expect_link state up
	expect_match "$(client fb "$node" fb-info)" '^96x64 '
	expect_equal "$(client native "$node" native-info | cut -d ' ' -f 1-3)" 'motg96 96x64 0'
	expect_equal "$(ask raw 56 00)" '04 10 11 96 64'
}

test_bring_up_stays_on_the_glass_and_proves_each_operation() {
	use motg96
	expect_equal "$(value_of violation bring-up.stats)" ''
	for operation in fill copy bitmap indexed; do
		expect_match "$(cat "$device/link/operations")" "$operation"
	done
}

test_pictures_are_exact() {
	use motg96
	for kind in 'noise 1' bands letter 'solid 0x1234'; do
		# shellcheck disable=SC2086 # separate words
		picture $kind >frame
		show frame
	done

	# A scroll by eight rows, and then the last pixel alone.
	picture noise 2 >frame
	show frame
	{ tail -c $((2 * 96 * 56)) frame && head -c $((2 * 96 * 8)) /dev/zero; } >scrolled
	show scrolled
	poke scrolled $((96 * 64 - 1)) '\xff\xff'
	show scrolled
}

test_rotation() {
	echo spi0.1 >/sys/bus/spi/drivers/smartpanel-spi/bind
	trap 'echo spi0.1 >/sys/bus/spi/drivers/smartpanel-spi/unbind' EXIT
	use_model motg96.1
	panelctl sync spi0.1
	forgive_training motg96.1
	expect_equal "${width}x$height" 64x96

	for kind in letter 'noise 3' 'solid 0xf800'; do
		# shellcheck disable=SC2086 # separate words
		picture $kind >frame
		cat frame >"$node"
		picture turn frame >expected
		expect_glass expected
	done
	expect_equal "$(statistic violation)" ''
}

test_the_picture_returns_after_a_power_cycle() {
	use motg96
	picture noise 4 >frame
	show frame
	inflict power-cycle
	expect_fired
	expect_back frame
	forgive_training motg96
}

test_commands_reach_the_last_pixel() {
	blank motg96
	ask rectangle 86 54 95 63 red
	expect_equal "$(ask read-pixel 95 63)" '#ff0000'
	ask copy 86 54 10 10 0 0
	ask replace 0 0 9 9 red blue
	expect_drawn '001f 100 0,0 9,9' 'f800 100 86,54 95,63'
	ask character 15 7 white H --cells
	expect_drawn 'ffff [0-9]+ 90,56 94,62'
	ask clear lime
	expect_filled 07e0

	ask show quarters.png
	expect_at 0 8 f800
	expect_at 95 55 ffff
	expect_at 95 56 0000

	ask contrast 7
	ask sync
	expect_state contrast 7
}

test_commands_past_an_edge_are_not_sent() {
	blank motg96
	expect_refusal 95 pixel 96 0 red
	expect_refusal 63 pixel 0 64 red
	expect_refusal . rectangle 0 0 95 64 red
	expect_refusal . copy 0 0 10 10 87 0
	expect_refusal . character 16 0 white H --cells
	expect_refusal . character 0 8 white H --cells
	expect_refusal . raw 50 60 00 ff ff
	expect_refusal . ellipse 20 20 10 5 red

	# The driver checks too, for programs other than panelctl.
	for bytes in 506000ffff 500040ffff 526000 520040 4c00000040ffff 7200005f41ffff \
		63000051001010 63000000311010 54411000ffff 54410008ffff 49003f01020800ff; do
		expect_equal "$bytes $(client native "$node" send $bytes)" "$bytes EINVAL"
	done
	expect_equal "$(client native "$node" send 505f3fffff)" 06
}

test_selftest() {
	use motg96
	picture bands >frame
	show frame
	panelctl doctor "$address" --selftest >report
	expect_match "$(tr -s ' \n' ' ' <report)" 'card ok 96x64 .* 0 are wrong'
	expect_match "$(tr -s ' \n' ' ' <report)" 'found mode 0'
	expect_glass frame
}

test_the_other_product_is_refused_with_a_reason() {
	expect_match "$(tr '\n' ' ' <spi1.0.link)" '^offline another product answered'
	expect_match "$(tr '\n' ' ' <spi1.1.link)" '^offline another product answered'
	! grep 'out of range' "$SIM/motg96.2/stats" "$SIM/motg128/stats" || fail "it was drawn on"
}
