# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The board's own faults, with no driver: spidev talks to a TFT128D that echoes.
# board: bare --no-autoload --overlay tft128d,speed=100000 --overlay motg128,cs=1,reset_pin=25
#+ --overlay mop-al204b --model tft128d,exit=ignored,found=high-speed
#+ --model motg128,connected=0 --model mop-al204b,found=half-byte

panel=tft128d
echo spidev >/sys/bus/spi/devices/spi0.0/driver_override
modprobe spidev
echo spi0.0 >/sys/bus/spi/drivers_probe

fault() {
	echo "$*" >"$SIM/$panel/fault"
}

tally() {
	value_of "$1" "$SIM/$panel/fault"
}

# exchange BYTES: given as printf escapes. Prints what came back.
exchange() {
	echo >"$SIM/$panel/trace"
	printf '%b' "$1" >/dev/spidev0.0
	awk '$2 == "spi" { printf "%s%s", gap, $4; gap = " " }' "$SIM/$panel/trace"
}

# spidev keeps none of the panel's pauses, so violations are to be expected.
after_each() {
	! complaints || fail "the kernel complained"
}

test_nonsense_is_refused() {
	for text in '' bogus 'drop 1' 'flip 8' stall 'stall -1' 'drop after' 'drop after x' \
		'cancel after 1' glitch 'write 0 01' 'wiring reset-held' 'wiring odd' overrun; do
		expect_failure 1 'Invalid argument' fault "$text"
	done
	panel=mop-al204b
	for text in nak 'noise 1' 'wiring loop' 'write 2 00' 'write 0 100'; do
		expect_failure 1 'Invalid argument' fault "$text"
	done
	expect_equal "$(tally pending) $(tally fired)" '0 0'
}

test_a_flip_waits_for_its_byte() {
	fault flip 4 after 2
	expect_equal "$(tally pending)" 1
	expect_match "$(exchange '\x01\x02\x03\x04\x05')" '^.. 01 02 13 04$'
	expect_equal "$(tally pending) $(tally fired)" '0 1'
}

test_cancel_disarms() {
	for _ in $(seq 16); do
		fault flip
	done
	expect_failure 1 'No space' fault drop
	fault cancel
	expect_match "$(exchange '\x01\x02\x03')" '^.. 01 02$'
}

test_a_cut_ends_by_itself() {
	fault cut 500 after 2
	expect_match "$(exchange '\x01\x02\x03\x04')" '^.. 01 ff ff$'
	expect $(($(tally over_ns) / 1000000 - $(uptime_ms))) -gt 400 "ms left of the cut"
	sleep 0.5
	expect_match "$(exchange '\x05\x06')" '^02 05$'
	expect_state mode high-speed
}

test_wrong_wiring_shows_on_miso() {
	fault wiring in-low
	expect_equal "$(exchange '\x01\x02')" '00 00'
	fault wiring loop
	expect_equal "$(exchange '\x03\x04')" '03 04'
	fault wiring in-high
	expect_equal "$(exchange '\x05\x06')" 'ff ff'
	fault wiring floats-low
	expect_equal "$(exchange '\x07\x08')" '06 07'
	fault cut 100
	expect_equal "$(exchange '\x01\x02')" '00 00'
	fault wiring ok
	sleep 0.1
	expect_equal "$(exchange '\x09\x0a')" '08 09'
}

# pixels_lost HZ: of 2048 white ones on black, under noise above HZ.
pixels_lost() {
	fault noise 0
	dd if=/dev/zero of=/dev/spidev0.0 bs=4096 count=1 status=none
	fault noise "$1"
	head -c 4096 /dev/zero | tr '\0' '\377' >white
	dd if=white of=/dev/spidev0.0 bs=4096 status=none
	echo $(($(head -c 4096 "$SIM/$panel/glass" | tr -d '\377' | wc -c) / 2))
}

test_noise_needs_a_fast_clock() {
	expect "$(pixels_lost 100000)" -le 1 "pixels lost at the limit"
	expect "$(pixels_lost 99999)" -ge 4 "pixels lost above it"
	expect "$(pixels_lost 0)" -le 1 "pixels lost afterwards"
}

test_power_comes_and_goes() {
	fault unplug
	expect_state power 0
	expect_equal "$(exchange '\x00\x00')" 'ff ff'
	fault plug
	expect_state power 1 mode command

	panel=motg128
	expect_state power 0
	fault plug
	expect_state power 1

	panel=mop-al204b
	expect_state half_byte 1
	fault glitch
	fault write 1 58
	expect_match "$(cat "$SIM/$panel/glass")" '^Left overX'
	fault power-cycle
	expect_state half_byte 0 mode 8-bit
}
