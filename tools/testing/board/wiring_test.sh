# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Wrong wiring at boot gets a message of its own, and putting it right needs no rebind.
# board: low --model motg128,wiring=in-low --model tft128d,wiring=in-low
#+ --model ulcd320,wiring=in-low
# long board: high --model motg128,wiring=in-high --model tft128d,wiring=in-high
#+ --model ulcd320,wiring=in-high
# long board: loop --model motg128,wiring=loop --model tft128d,wiring=loop --model ulcd320,wiring=loop
# long board: reset --overlay motg128,reset_pin=25 --overlay ulcd320 --model motg128,wiring=reset-held
#+ --model ulcd320,wiring=reset-held
# long board: absent --model motg128,connected=0 --model tft128d,connected=0 --model ulcd320,connected=0
# long board: locked --overlay ulcd320,no_reset

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh

message() {
	local input output

	case $panel in
	motg128) input=SDI output=SDO ;;
	tft128d) input=MOSI output=MISO ;;
	ulcd320) input=RX output=TX ;;
	esac

	case $variant in
	low) echo "no reply .*$output stays low; check it for a short" ;;
	high | absent) echo "no reply .*$output stays high; check .*GND.*$output" ;;
	loop) echo "the host hears itself; check that $input is not joined to $output" ;;
	reset) echo 'the panel is held in reset; check RESET' ;;
	locked) echo 'the panel answers at another rate; cycle its power.* pull-up on RX' ;;
	esac
}

test_g18_the_message_names_the_pins() {
	for name in $(colour_models); do
		use_model "$name"
		expect_link state offline
		expect_match "$(cat "$device/link/reason")" "^$(message)"
		expect_boot_log "$address: offline: $(message)"
	done

	sleep 20
	expect_equal "$(dmesg)" ''
}

# The break of a short comes while the port opens, and the tty's worker may then run first.
# long
test_a_short_is_named_however_the_bind_is_scheduled() {
	[ "$variant" = low ] || skip "only a short gives a break"

	use_model ulcd320
	for _ in $(seq 12); do
		echo "$address" >"$driver/unbind"
		sh -c "renice -n 19 -p \$\$ && echo $address >$driver/bind"
		within 60 link_is state offline
		expect_match "$(cat "$device/link/reason")" "^$(message)"
	done
}

test_it_comes_up_once_that_is_put_right() {
	for name in $(colour_models); do
		use_model "$name"
		picture letter | tee "$name.frame" >"$node"
		case $variant in
		absent) inflict plug ;;
		locked) inflict power-cycle ;;
		*) inflict wiring ok ;;
		esac
	done

	for name in $(colour_models); do
		use_model "$name"
		within 14 is_back "$name.frame"
		expect_link state up
	done
}
