# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2046 # lib.sh sets the variables; bytes are separate words
# The board's I2C buses and backpacks, with no driver: i2ctransfer talks to them.
# board: bare --no-autoload --overlay mop-al204b-i2c,bus=3,mjkdz --model mop-al204b,addr=0x3f
#+ --model board,backpack=0x27

panel=mop-al204b.1

fault() {
	echo "$*" >"$SIM/$panel/fault"
}

# put BYTE...: in one message, to the backpack that has no node.
put() {
	i2ctransfer -y 1 "w$#@0x27" "$@"
}

# strobes RS NIBBLE...: the bytes that write them, with the light on.
strobes() {
	local rs="$1" nibble byte

	shift
	for nibble; do
		byte=$((0x$nibble << 4 | 8 | rs))
		echo $byte $((byte | 4)) $byte
	done
}

bring_up() {
	fault power-cycle
	sleep 0.05
	put $(strobes 0 2 2 8 0 c)
	echo >"$SIM/$panel/stats"
	echo >"$SIM/$panel/trace"
}

expect_text() {
	expect_equal "$(sed 's/ *$//' "$SIM/$panel/glass")" "$1"
}

after_each() {
	expect_equal "$(value_of violation "$SIM/$panel/stats")" ''
	! complaints || fail "the kernel complained"
}

test_each_chip_answers_at_its_own_address() {
	expect_equal "$(i2cdetect -y 1 | sed '1d; s/^..://; s/--//g' | xargs)" 27
	expect_equal "$(i2cdetect -y 3 | sed '1d; s/^..://; s/--//g' | xargs)" 3f
}

test_the_node_gives_the_pins() {
	expect_equal "$(value_of backlight "$SIM/mop-al204b/state")" 0
	i2ctransfer -y 3 w3@0x3f 0x42 0x52 0x42
	expect_equal "$(value_of backlight "$SIM/mop-al204b/state")" 1
	expect_match "$(cat "$SIM/mop-al204b/trace")" ' strobe 1 0 20$'
}

test_a_long_message_takes_nine_clocks_a_byte() {
	local stats="$SIM/$panel/stats"

	bring_up
	put $(strobes 1 4 8 6 5 6 c 6 c 6 f 2 1)
	expect_text 'Hello!'
	expect_equal "$(value_of bytes "$stats")" 6
	expect_equal $(($(value_of last_ns "$stats") - $(value_of first_ns "$stats"))) \
		$(((1 + 37 * 9) * 10000))
}

test_a_read_follows_a_repeated_start() {
	bring_up
	put $(strobes 0 d 2)
	expect_equal "$(i2ctransfer -y 1 w1@0x27 0xfa w1 0xfe r1)" 0x5e
	expect_equal "$(i2ctransfer -y 1 w2@0x27 0xfa 0xfe r40 | xargs -n 1 | uniq -c | xargs)" \
		'40 0x2e'
	put 0xfa
}

test_a_nak_ends_a_message_at_its_byte() {
	bring_up
	fault nak after 9
	expect_failure 1 'Remote I/O error' put $(strobes 1 4 1 4 2 4 3 4 4)
	expect_equal "$(tail -n 1 "$SIM/$panel/trace" | cut -d ' ' -f 2-)" 'write 49 0'
	expect_equal "$(i2ctransfer -y 1 r1@0x27)" 0x4d
	expect_text A
}

test_the_faults_of_the_lcd_count_its_bytes() {
	bring_up
	fault drop after 1
	fault flip 5 after 2
	put $(strobes 1 4 1 4 2 4 3)
	fault write 1 21
	expect_text 'Ac!'
}

test_a_cut_keeps_the_pins_and_a_loss_of_power_does_not() {
	bring_up
	fault cut 500
	expect_failure 1 'Remote I/O error' put 0
	sleep 0.5
	expect_equal "$(i2ctransfer -y 1 r1@0x27)" 0xc8

	fault power-cycle after 1
	expect_failure 1 'Remote I/O error' put $(strobes 1 4 1 4 2)
	expect_equal "$(i2ctransfer -y 1 r1@0x27)" 0xff

	fault unplug
	fault plug after 1
	expect_failure 1 'Remote I/O error' put 0
	put 0
}
