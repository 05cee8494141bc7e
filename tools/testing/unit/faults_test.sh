# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # tools/testing/run sets top
# A seeded part of the fault sweep, with sanitizers. "make stress" runs all of it.

# sweep ARGUMENT...: it fails if a trial does, or if no fault fires.
sweep() {
	env -u MAKEFLAGS -u MAKELEVEL make -s -j"$(nproc)" -C "$top" \
		-f tools/testing/faults/Makefile CHECKED=1
	env -C "$top" build/faults-checked/sweep -s "${SEED:-1}" "$@" >report || fail "$(cat report)"
	expect_match "$(tail -n 1 report)" '^[1-9][0-9]* faults, 0 trials broken$'
}

test_motg128() {
	sweep run motg128 600
}

test_tft128d() {
	sweep run tft128d 500
}

test_ulcd320() {
	sweep run ulcd320 500
}

test_a_fill_does_not_wrap_the_byte_address() {
	sweep -p 20 each ulcd320,no_reset,bad_address=steps,busy=hears '@(frame|shape)-4077'
}

test_a_copy_of_an_erased_screen_fails() {
	sweep replay ulcd320,no_reset card-copy 'flip 4 after 340'
}

test_a_panel_that_stores_its_input_is_not_flooded() {
	sweep replay ulcd320,no_reset,profile=slow,second_u=nak,busy=hears frame-image \
		'cut 28777600ns after 0'
}

test_a_motg_that_is_quicker_than_its_host_still_shows_a_lost_byte() {
	sweep -p 30 each motg128,message-us=150 'frame-@(image|indexed)'
}

# long
test_finds_the_faults_without_their_fixes() {
	"$top/tools/testing/faults/without-fixes"
}
