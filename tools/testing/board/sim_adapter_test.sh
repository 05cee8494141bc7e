# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The board's serial adapter, with no driver: the shell talks to the uLCD through the tty.
# board: bare --no-autoload --tty --model ulcd320,reset=dtr,latency_ms=200,boot=quiet

panel=ulcd320
driver=/sys/bus/platform/drivers/smartpanel-sim-adapter

# Opening asserts DTR. Without HUPCL, only a rate of 0 takes it back.
open_port() {
	exec 3<>/dev/ttyPANEL
	stty raw -echo clocal -hupcl 115200 <&3
}

# busybox complains that the rate reads back as another.
release_reset() {
	stty 0 <&3 2>/dev/null || true
	sleep 2
}

# Prints the reply to an autobaud, if it comes within a second.
greet() {
	printf U >&3
	timeout 1 dd bs=1 count=1 <&3 2>/dev/null | xxd -p
}

after_each() {
	! complaints || fail "the kernel complained"
}

test_dtr_holds_the_panel_in_reset_and_replies_are_held_back() {
	open_port
	sleep 2
	expect_equal "$(greet)" ''

	release_reset
	start=$(uptime_ms)
	expect_equal "$(greet)" 06
	took=$(($(uptime_ms) - start))
	expect "$took" -ge 200 'ms until the reply'
	expect "$took" -lt 260 'ms until the reply'
}

test_the_adapter_is_pulled_and_plugged_in_again() {
	open_port
	echo fe980000.adapter >$driver/unbind
	expect_equal "$(value_of power "$SIM/$panel/state")" 0
	expect_failure 1 'Input/output error' sh -c 'echo U | cat >&3'
	expect_failure 1 'Input/output error' sh -c 'echo U | cat >/dev/ttyPANEL'

	echo fe980000.adapter >$driver/bind
	expect_equal "$(value_of power "$SIM/$panel/state")" 1
	expect_equal "$(value_of baud "$SIM/$panel/state")" 0
	open_port
	release_reset
	expect_equal "$(greet)" 06
}
