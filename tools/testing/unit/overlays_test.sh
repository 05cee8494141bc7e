# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the runner sets top
# Each parameter of each overlay changes its property.

# shellcheck source=tools/testing/unit/overlays_lib.sh
. "$top/tools/testing/unit/overlays_lib.sh"

# apply NAME[,PARAM[=VALUE]]...
apply() {
	local name=${1%%,*}

	"$board/dtapply" "$board/board.dtb" merged.dtb "$board/overlays/$name.dtbo${1#"$name"}"
}

# expect_property NODE PROPERTY VALUE
expect_property() {
	expect_equal "$(fdtget merged.dtb "$1" "$2")" "$3"
}

# expect_pins NODE NAME PINS: the middle cell of each GPIO, or nothing if there is no property.
expect_pins() {
	expect_equal "$(fdtget --default '' merged.dtb "$1" "$2-gpios" | xargs -n 3 | cut -d' ' -f2 |
		xargs)" "$3"
}

test_spi_bus_and_chip_select() {
	for name in motg128 tft128d; do
		apply "$name"
		expect_property spi0 status okay
		expect_property "spi0/$name@0" reg 0
		expect_property spi0/spidev@0 status disabled

		apply "$name,cs=1"
		expect_property "spi0/$name@1" reg 1
		expect_property spi0/spidev@1 status disabled
		expect_equal "$(fdtget --default okay merged.dtb spi0/spidev@0 status)" okay

		apply "$name,bus=1,cs=2"
		expect_property "spi1/$name@2" reg 2
		expect_property spi0 status disabled
	done
}

test_uart() {
	apply ulcd320
	expect_property uart0 status okay
	apply ulcd320,bus=3
	expect_property uart3/ulcd320 compatible 4dsystems,ulcd-320-pmd2
	expect_property uart0 status disabled
}

test_bus_by_path() {
	apply tft128d,bus=/soc/spi@7e215080
	expect_property spi1/tft128d@0 reg 0
	apply ulcd320,bus=/soc/serial@7e201600
	expect_property uart3/ulcd320 compatible 4dsystems,ulcd-320-pmd2
}

test_speed() {
	for name in motg128 tft128d; do
		apply "$name,speed=1000000"
		expect_property "spi0/$name@0" spi-max-frequency 1000000
	done
	apply ulcd320,speed=9600
	expect_property uart0/ulcd320 current-speed 9600
}

test_rotation_by_either_name() {
	for parameter in rotate rotation; do
		for place in spi0/motg128 spi0/tft128d uart0/ulcd320; do
			apply "${place#*/},$parameter=270"
			expect_property "$place" rotation 270
		done
	done
}

# expect_switch NODE PARAMETER PROPERTY
expect_switch() {
	apply "${1#*/}"
	expect_failure 1 NOTFOUND fdtget merged.dtb "$1" "$3"
	apply "${1#*/},$2"
	fdtget merged.dtb "$1" "$3"
}

test_plain_and_256_colours() {
	for place in spi0/motg128 spi0/tft128d uart0/ulcd320; do
		expect_switch "$place" plain plain-images
	done
	expect_switch spi0/motg128 colours256 use-256-colors
	expect_switch uart0/ulcd320 colours256 use-256-colors
	expect_setting spi0/motg128 colours=auto colors
	expect_setting uart0/ulcd320 colours=auto colors
}

# expect_setting NODE PARAMETER=VALUE PROPERTY
expect_setting() {
	apply "${1#*/},$2"
	expect_property "$1" "$3" "${2#*=}"
}

test_readings_of_both_4d_panels() {
	for place in spi0/motg128 uart0/ulcd320; do
		expect_setting "$place" corner=outside rectangle-corner
		expect_switch "$place" no_overlap no-overlapping-copy
		for kind in fill copy bitmaps palette; do
			expect_switch "$place" no_$kind no-$kind
		done
	done
}

test_readings_of_each_panel() {
	expect_setting spi0/motg128 mode=3 fixed-spi-mode
	expect_setting spi0/motg128 gap_ns=1000 byte-gap-ns
	expect_setting spi0/motg128 select=per-byte chip-select
	expect_setting spi0/motg128 sdo=echo idle-sdo
	expect_setting spi0/motg128 header=unacknowledged image-header
	expect_setting spi0/motg128 blocks=held block-select
	expect_setting spi0/tft128d pacing=3.55us pixel-pacing
	expect_setting spi0/tft128d entry_us=5000 entry-pause-us
	expect_setting spi0/tft128d deselect=harmful long-deselect
	expect_switch spi0/tft128d write_only write-only
	expect_switch spi0/tft128d no_window no-video-window
	expect_switch spi0/motg128 fixed_speed fixed-speed
	expect_switch spi0/tft128d fixed_speed fixed-speed
	expect_setting uart0/ulcd320 unlock=power baud-unlock
}

test_card() {
	expect_switch uart0/ulcd320 card memory-card
	expect_setting uart0/ulcd320 card_sectors=2048 card-sectors
	expect_switch uart0/ulcd320 card_ro card-read-only
	expect_switch uart0/ulcd320 card_verify card-verify
	expect_switch uart0/ulcd320 card_no_verify card-no-verify
}

test_the_framebuffer() {
	for place in spi0/motg128 spi0/tft128d uart0/ulcd320; do
		expect_switch "$place" mirror flip-horizontal
		expect_setting "$place" depth=32 fbdev-depth
		expect_setting "$place" pages=2 fbdev-pages
	done
}

test_sweep_period() {
	for place in spi0/motg128 spi0/tft128d uart0/ulcd320; do
		expect_setting "$place" sweep_ms=5000 sweep-period-ms
	done
}

test_lcd_settings() {
	apply mop-al204b,rom=0B,repair_ms=0,no_utf8,read_back
	expect_property /lcd-display character-rom 0B
	expect_property /lcd-display repair-period-ms 0
	fdtget merged.dtb /lcd-display no-utf8 /lcd-display read-back
}

test_reset_pins() {
	apply motg128
	expect_pins spi0/motg128 reset ''
	apply motg128,reset_pin=5
	expect_pins spi0/motg128 reset 5

	apply ulcd320
	expect_pins uart0/ulcd320 reset 17
	apply ulcd320,reset_pin=4
	expect_pins uart0/ulcd320 reset 4
	apply ulcd320,no_reset
	expect_pins uart0/ulcd320 reset ''
}

test_lcd_defaults_are_those_of_hd44780_lcd() {
	apply mop-al204b
	expect_pins /lcd-display data '6 13 19 26'
	expect_pins /lcd-display enable 21
	expect_pins /lcd-display rs 20
	expect_pins /lcd-display rw ''
	expect_pins /lcd-display backlight ''
}

test_lcd_parameters() {
	apply mop-al204b,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7,pin_en=8,pin_rs=9,pin_rw=10,pin_bl=11
	expect_pins /lcd-display data '4 5 6 7'
	expect_pins /lcd-display enable 8
	expect_pins /lcd-display rs 9
	expect_pins /lcd-display rw 10
	expect_pins /lcd-display backlight 11

	apply mop-al204b,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7,pin_d0=0,pin_d1=1,pin_d2=2,pin_d3=3
	expect_pins /lcd-display data '0 1 2 3 4 5 6 7'

	apply mop-al204b,display_height=2,display_width=16
	expect_property /lcd-display display-height-chars 2
	expect_property /lcd-display display-width-chars 16
}

test_the_motg96_differs_from_the_motg128_only_in_its_names() {
	diff <(dtc -q "$board/overlays/motg96.dtbo") <(dtc -q "$board/overlays/motg128.dtbo" |
		sed -E 's/(motg-?)128/\196/g')
	apply motg96,cs=1
	expect_property spi0/motg96@1 compatible 4dsystems,motg-96
}

test_the_backpacks_address_and_pins() {
	local node=i2c1/lcd-display@27

	apply mop-al204b-i2c,pin_rs=7,pin_rw=6,pin_en=5,pin_bl=4,pin_d4=3,pin_d5=2,pin_d6=1,pin_d7=0
	expect_equal "$(fdtget -t bu merged.dtb $node expander-pins)" '7 6 5 4 3 2 1 0'

	node=i2c3/lcd-display@3f
	apply mop-al204b-i2c,mjkdz,addr=0x3f,bus=3
	expect_property $node reg 63
	expect_equal "$(fdtget -t bu merged.dtb $node expander-pins)" '6 5 4 7 0 1 2 3'
	fdtget merged.dtb $node backlight-active-low
}

test_cs_pin_leaves_the_buses_own_selects_alone() {
	for name in tft128d motg128; do
		apply $name,cs_pin=13,bus=1
		expect_property spi1/$name@d status reserved
		expect_pins /panel-selects/select@d cs 13
		expect_property /panel-selects/select@d panel "$(fdtget merged.dtb spi1/$name@d phandle)"
		expect_equal "$(fdtget merged.dtb spi1 cs-gpios)" "$(fdtget "$board/board.dtb" spi1 cs-gpios)"
	done
}

test_mistakes_are_refused() {
	expect_failure 1 'colour' apply tft128d,colour=1
	expect_failure 1 'spi-max-frequency needs a number' apply tft128d,speed=fast
}

# tree_after NAME[,PARAM[=VALUE]]...: as source, without the numbers that dtapply gives to labels.
tree_after() {
	apply "$1"
	dtc -q -s merged.dtb | grep -v 'phandle = '
}

test_g15_each_parameter_alone_changes_its_property_and_no_other() {
	local count=0 setting changes

	for name in $(overlay_names); do
		tree_after "$name" >usual
		for parameter in $(parameters_of "$name"); do
			property=$(property_of "$name" "$parameter")
			case $parameter:$property in
			bus:* | cs:* | cs_pin:* | addr:*) continue ;; # They move the node, and have their own cases.
			*:expander-pins*) continue ;; # So has this array of bytes.
			no_reset:) setting=no_reset changes='<reset-gpios;' ;;
			*\?) setting=$parameter changes=">${property%\?};" ;;
			*:*:*) setting=$parameter=77 changes=">${property%:*}=<([^>]* )?0x4d( [^>]*)?>;" ;;
			*) setting=$parameter=word changes=">$property=\"word\";" ;;
			esac

			property=${property%[:?]*}
			tree_after "$name,$setting" | diff usual - >changed || true
			sed -Ei -e '/^[<>]/!d' -e 's/^(.)\s*/\1/' -e 's/ = /=/' \
				-e 's/^(<[^=]*)=.*/\1;/' changed
			expect_match "$(<changed)" "^$changes\$"
			expect_equal "$(grep -v "^.${property:-reset-gpios}[=;]" changed)" ''
			[[ $(binding_of "$name" "${property:-reset-gpios}") ]] ||
				fail "the binding of $name lacks $property"
			count=$((count + 1))
		done
	done
	expect $count -ge 68 parameters
}

test_g15_the_manuals_examples_apply_and_fit_a_line() {
	local count=0 line example ours

	ours=$(overlay_names | paste -sd '|')
	while read -r line; do
		expect ${#line} -le 78 "length of $line"
		case $line in
		dtparam=*) [[ ! $example ]] || example+=,${line#*=} ;;
		*) example=$(grep -E "^($ours)(,|\$)" <<<"${line#*=}") || true ;;
		esac

		if [[ $example ]]; then
			apply "$example"
			count=$((count + 1))
		fi
	done < <(manual_examples)
	expect $count -ge 6 examples
}

test_the_manual_has_each_parameter() {
	local text

	# The wiring tables name only the ends of a run of pins.
	# shellcheck disable=SC2016 # the manual's quotes
	text=$(sed -e 's/``pin_d0`` to ``pin_d3``/& ``pin_d1`` ``pin_d2``/' \
		-e 's/``pin_d4`` to ``pin_d7``/& ``pin_d5`` ``pin_d6``/' "$top"/Documentation/*.rst)

	for name in $(overlay_names); do
		for parameter in $(parameters_of "$name"); do
			grep -Eq "\`\`$parameter(=[^\`]*)?\`\`" <<<"$text" ||
				fail "the manual lacks $parameter of $name"
		done
	done
}

test_the_manuals_example_for_another_board_is_the_one_that_boots() {
	sed -n '\|^  /dts-v1/|,/^[^ ]/s/^  //p' "$top/Documentation/setup.rst" >displays.dts
	dtc -@ -o displays.dtbo displays.dts
	dtc -@ "$top/tools/testing/board/another-board.dts" -O dtb | cmp - displays.dtbo

	fdtoverlay -i "$board/board.dtb" -o merged.dtb displays.dtbo
	expect_property uart3/display rotation 90
}
