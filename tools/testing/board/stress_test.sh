# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# A slice of "make stress". Each verb judges every round, and fails at the first that is wrong.
# long board: all --cpus 2 --overlay motg128 --overlay tft128d,cs=1 --overlay ulcd320
#+ --overlay mop-al204b,pin_bl=18

SEED=slice

# Faults make violations and offline links.
after_each() {
	for name in $COLOUR_PANELS mop-al204b; do
		forgive_training "$name"
	done
	! complaints | grep -v '] smartpanel' || fail "the kernel complained"
}

# expect_rounds COUNT VERB OPERAND...
expect_rounds() {
	local count="$1" verb="$2"

	shift 2
	client "$verb" $SEED "$@" >rounds
	expect_equal "$(awk '$1 == "done" { sum += $3 } END { print sum }' rounds)" "$count"
}

test_motg128_faults() {
	expect_rounds 12 stress-faults motg128 12
}

test_tft128d_faults() {
	expect_rounds 12 stress-faults tft128d 12
}

test_ulcd320_faults() {
	expect_rounds 6 stress-faults ulcd320 6
}

test_lcd_faults() {
	expect_rounds 12 stress-faults mop-al204b 12
}

test_binds() {
	expect_rounds 12 stress-binds 12
}

test_suspends() {
	expect_rounds 3 stress-suspends 3
}
