# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The answers of "panelctl doctor --selftest" follow the models' readings.
# board: readings --overlay motg128,bus=1 --overlay tft128d --overlay ulcd320
#+ --overlay mop-al204b,pin_rw=16,read_back
#+ --overlay motg128,bus=1,cs=1 --model motg128.1,mode=2,clock=5mhz,sdo=echo,header=silent,contrast=refused,block-select=held,corner=exclusive,bitmap=opaque,overlap=forward,rgb332=swapped
#+ --overlay motg128,bus=1,cs=2,mode=0,plain,sweep_ms=0 --model motg128.2,readback=wrong
#+ --overlay tft128d,cs=1,deselect=harmful --model tft128d.1,clock=6.25mhz,pacing=3.55us,profile=slow,firmware=old
#+ --overlay tft128d,cs=2 --model tft128d.2,stored=images
#+ --overlay ulcd320,bus=2,reset_pin=30 --model ulcd320.1,speed=230400,second_u=nak,bad_read=junk,bitmap-memory=shared,version=landscape
#+ --overlay ulcd320,bus=3,reset_pin=31 --model ulcd320.2,unlock=power,pullup=yes,drawing=refused,card=none

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh
# shellcheck source=tools/testing/board/doctor_lib.sh
. ./doctor_lib.sh

for model in $(colour_models); do
	forgive_training "$model"
done

# selftest STATUS: of the display in use. Each point of the report is joined to its answers.
selftest() {
	panelctl sync "$address"
	cp "$SIM/$panel/glass" before
	doctor "$1" "$address" --selftest
	cmp "$SIM/$panel/glass" before

	awk '/^- / { point = $0; next } { print point " > " $0 }' report >joined
	expect_equal "$(grep -c '^- ' report)" "$(sed -n 's/^\(- .*\) > .*/\1/p' joined | uniq | wc -l)"
	mv joined report
	omits '^- .* > ok'
}

test_a_usual_motg128() {
	use_model motg128
	picture bands >"$node"
	selftest 0
	says 'board: smartpanel virtual board' 'kernel: [0-9]+\.[0-9]+' 'module: smartpanel_spi' \
		'node: .*spi-max-frequency=12000000' 'sysfs: .*sweep_ms 60000' 'firmware: ' \
		'card ok 128x128 drawn as a frame; of 400 pixels read back, 0 are wrong' \
		'SPI mode > found mode 0' '> found 12 MHz works$' 'between bytes > found 0 ns' \
		'within a command > found it may stay low' 'blocks > found it may rise' \
		'echo > found a steady level' 'own reply > found it has$' 'Contrast .* acknowledges' \
		'and refused > found it is not$' \
		'25 ms > found 32 requests' 'second corner > found it does$' \
		'found zeros are transparent, and slots are apart' 'onto itself: left right up down$' \
		'are F800, 07E0, 001F and FFFF' 'come out alike' 'start-up time > unknown' \
		'does not show > unknown'
	expect_equal "$(client native "$node" native-info)" 'motg128 128x128 0'
}

test_an_odd_motg128() {
	use_model motg128.1
	selftest 0
	says 'SPI mode > found mode 2' '> found 5 MHz works, and the next step up does not' \
		'blocks > found it must stay low' '> found an echo' 'own reply > found it has none' \
		'Contrast .* refuses' 'second corner > found it does not' 'zeros are painted' \
		'onto itself: left up$' 'and FF are 049F, 9360, 6800 and FFFF'
}

test_wrong_read_back_and_properties() {
	use_model motg128.2
	selftest 1
	says 'link warning unverified' 'card broken .* 400 are wrong' \
		'SPI mode > set by fixed-spi-mode=0' 'allows > unknown' 'between bytes > unknown' \
		'second corner > set by plain-images' 'does not show > set'
}

test_a_usual_tft128d() {
	use_model tft128d
	picture bands >"$node"
	selftest 0
	says 'card ok .* of 16384 pixels' '> found 10 MHz works$' 'found it can, with a byte each 3.30 us' \
		'that mode > found 20 us' '5 us > found it may$' 'exit signal works$' 'accepts a sub-window' \
		'within a packet > found it may$' 'after power-on > found it is not' \
		'wired > found' 'its window > found it does' '250 ms > unknown' '> found 9300 bytes'
}

test_odd_tft128ds() {
	use_model tft128d.1
	selftest 0
	says '> found 6.25 MHz works, and' 'each 3.55 us' 'that mode > found 10000 us' \
		'5 us > set by long-deselect=harmful' 'refuses a sub-window' 'its window > unknown'

	use_model tft128d.2
	selftest 0
	says 'high-speed mode > unknown .*stored images' 'is stored > unknown .* images are stored'
	expect_state images 2
}

test_a_usual_ulcd() {
	use_model ulcd320
	selftest 0
	says 'card ok 240x320' 'baud works > found it does$' 'the rate > found it does$' \
		'second U > found ACK' 'size as 24h by 32h' 'is refused > unknown' 'pattern > found a NAK' \
		'slots are apart$'
}

test_odd_ulcds() {
	use_model ulcd320.1
	selftest 0
	says 'baud works > found it does not; 230400 does' 'the rate > found it does$' \
		'second U > found NAK' 'size as 32h by 24h' '> found a fixed pattern' 'slots share memory'

	use_model ulcd320.2
	selftest 0
	says 'baud works > unknown' 'the rate > found it does not' 'pattern > unknown that takes a card' \
		'are apart > found the firmware refuses' 'overlap > found the firmware refuses'
}

test_the_lcd_keeps_its_text_glyphs_and_cursor() {
	use mop-al204b
	printf '\f\033[LG0000a1f1f0e040000;21°C \000\nnext' >"$node"
	selftest 0
	says 'card ok drawn; of 79 characters read back, 0 are wrong' 'lacks > set by read-back' \
		'controller > found' 'ROM > unknown'
	printf '!' >"$node"
	expect_match "$(cat "$node")" '^next! '
}

test_what_native_commands_drew_stays() {
	use_model motg128
	panelctl circle "$address" 20 20 15 red
	selftest 0
	says 'card ok 24x24 drawn by native commands' 'second corner > unknown .*spoil'
	picture solid 0 >"$node"
}

test_a_drm_masters_picture_stays() {
	use_model motg128
	picture bands >frame
	client card "$card" load frame commit run "panelctl doctor $address --selftest --json >report" \
		run "cmp $SIM/motg128/glass frame"
	says '"step": "card", "verdict": "ok", "detail": "128x128 drawn by native commands' \
		'"step": "assumption", "point": "SPI mode", "verdict": "found"'
}

test_an_interruption_puts_the_picture_back() {
	use_model motg128
	picture solid 0x1234 >frame
	show frame
	panelctl doctor "$address" --selftest >report &
	sleep 1.5
	! cmp -s "$SIM/motg128/glass" frame || fail "no test card"
	kill $!
	wait $! || true
	expect_glass frame
}

test_without_the_right_to_draw() {
	use_model ulcd320
	user=user selftest 0
	says 'card unknown not drawn: .*Permission denied' 'baud works > found' 'second corner > unknown'
}
