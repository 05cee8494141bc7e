# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the runner sets top
# panelctl enable and disable, on boot folders that the cases make.
#
# When it looks for clashes, "enable" knows the pins of:
#
# - these four displays, and hd44780-lcd, mipi-dbi-spi, "piscreen", tft35a and the PiTFTs;
# - the parameters "spi", i2c_arm, i2c_vc, i2s, uart0, uart0_console and the LEDs', and the
#   options enable_uart and uart_2ndstage;
# - the overlays for SPI, I2C, UARTs, 1-Wire, PWM, infrared, PPS and SDIO, for keys, LEDs, fans
#   and power buttons, and for the common I2S sound cards;
# - ads7846, dht11, enc28j60, w5500, rotary-encoder, the MCP251x and the MCP3008.
#
# For any other overlay it reads the .dtbo in the boot folder, with the line's parameters, and
# finds its SPI devices, GPIOs, interrupts, and use of I2C1, I2S and DPI.
#
# But for cs_pin and the backpack's, which were checked on the virtual board's tree, each
# parameter of each overlay applies, with Raspberry Pi's "dtmerge", to its device trees of June
# 2026 for the Pi 3 B, 3 B+, 4 B, 5 and Zero 2 W, and to an older one for the Zero W.

# shellcheck source=tools/testing/unit/overlays_lib.sh
. "$top/tools/testing/unit/overlays_lib.sh"

env -u MAKEFLAGS -u MAKELEVEL make -s -C "$top" BUILD="$PWD/prefix/bin" CFLAGS=-O0 panelctl
mkdir -p prefix/share/smartpanel
cp -r "$board/overlays" prefix/share/smartpanel/
PATH=$PWD/prefix/bin:$PATH

CMDLINE='console=serial0,115200 console=tty1 root=PARTUUID=4e639091-02 rootwait'
CUSTOMISED='# Café: mine\ndtparam=audio=on\ndtparam=i2c_arm=on \n\n\tdtoverlay=vc4-kms-v3d\n[cm4]\notg_mode=1\n'

# card [TEXT]: a fresh boot folder with that config.txt, and a copy of it in "before".
card() {
	rm -rf boot before
	mkdir -p boot/overlays
	printf '%b' "${1-$CUSTOMISED}" >boot/config.txt
	echo "$CMDLINE" >boot/cmdline.txt
	cp -r boot before
}

on() {
	panelctl enable --boot boot "$@"
}

off() {
	panelctl disable --boot boot "$@"
}

# The block's lines without its comments, on one line.
block() {
	sed -n '/# BEGIN smartpanel/,/^# END smartpanel/{/#/!p}' boot/config.txt | tr -d '\r' | xargs
}

expect_restored() {
	cmp before/config.txt boot/config.txt
	cmp before/cmdline.txt boot/cmdline.txt
}

# refused REGEX COMMAND...: and it leaves the folder as it was.
refused() {
	rm -rf kept
	cp -r boot kept
	expect_failure 2 "$@"
	diff -r kept boot
}

test_g19_enable_twice_and_disable() {
	for text in "$CUSTOMISED" "${CUSTOMISED//\\n/\\r\\n}" "\xef\xbb\xbf${CUSTOMISED%\\n}" \
		'a=1\r\n[none]' '\xef\xbb\xbf' ''; do
		card "$text"
		on ulcd320 rotate=90
		cp boot/config.txt once
		expect_match "$(on ulcd320 rotate=90)" 'needs no change'
		cmp once boot/config.txt
		expect_equal "$(grep -c 'BEGIN smartpanel' boot/config.txt)" 1
		expect_equal "$(grep -c '^dtoverlay=ulcd320,rotate=90' boot/config.txt)" 1
		cmp -n "$(wc -c <before/config.txt)" before/config.txt boot/config.txt
		cmp before/config.txt boot/config.txt.smartpanel.bak
		cmp before/cmdline.txt boot/cmdline.txt.smartpanel.bak

		off ulcd320
		expect_restored
	done
}

# Cards that are in use hold this text, so it may never change.
test_format_1() {
	cat >released <<-'END'
		a=1
		# BEGIN smartpanel (format 1)
		# smartpanel: 'panelctl enable' and 'panelctl disable' rewrite this block
		# smartpanel: added-line-end
		[all]
		dtoverlay=motg128,reset_pin=25,rotate=90,select=per-byte,header=unacknowledged
		dtparam=sweep_ms=0
		dtoverlay=tft128d,cs=1
		dtoverlay=
		# END smartpanel
	END
	card 'a=1'
	on motg128 reset_pin=25 rotate=90 select=per-byte header=unacknowledged sweep_ms=0
	on tft128d cs=1
	diff released <(sed 's/,console=never$//' boot/config.txt)

	# Such a block says nothing of the console, and enabling its displays again adds nothing.
	cp released boot/config.txt
	on motg128 reset_pin=25 rotate=90 select=per-byte header=unacknowledged sweep_ms=0
	on tft128d cs=1
	on mop-al204b
	off mop-al204b
	cmp released boot/config.txt
	off motg128
	off tft128d
	expect_restored
}

test_the_choice_of_console_lasts() {
	card ''
	expect_match "$(on tft128d)" 'console stays off this display; console=always'
	expect_equal "$(block)" '[all] dtoverlay=tft128d,console=never dtoverlay='
	on tft128d console=always
	expect_equal "$(on tft128d rotate=90 2>&1 | grep -c console)" 0
	expect_equal "$(block)" '[all] dtoverlay=tft128d,rotate=90,console=always dtoverlay='

	refused 'a tft128d has console=always already' on motg128 cs=1 console=always
	refused 'a tft128d has console=always already' on tft128d cs=1 console=always --add
	refused 'expected auto\|always\|never' on tft128d console=maybe
	on tft128d cs=1 --add
	on tft128d console=auto --add
	expect_equal "$(block)" \
		'[all] dtoverlay=tft128d,console=auto dtoverlay=tft128d,cs=1,console=never dtoverlay='
	off tft128d
	expect_restored
}

test_the_board_runs_the_quick_starts_as_written() {
	local suite=$top/tools/testing/board/quick_start_test.sh

	for name in $(overlay_names); do
		card
		on "$name"
		grep -x "# \(long \)\?board: $name --pi-console --overlay $(
			sed -n "s/^dtoverlay=\($name\)/\1/p" boot/config.txt)" "$suite"
	done

	expect_equal "$(sed -n 's/^\t\t[a-z0-9-]*: //p' "$suite" | sort)" "$(
		grep -hE '^ *(panelctl (label|show|text) |echo .*/dev/lcd)' "$top/README.md" \
			"$top"/Documentation/{motg,tft128d,ulcd320,mop-al204b}.rst |
			sed 's/^ *//; s/  *# .*//' | sort)"
}

test_either_location() {
	card
	mkdir boot/firmware
	mv boot/{config.txt,overlays} boot/firmware
	printf 'DO NOT EDIT THIS FILE\n\nThe file you are looking for has moved to %s\n' \
		/boot/firmware/config.txt >boot/config.txt
	on tft128d
	grep -x dtoverlay=tft128d,console=never boot/firmware/config.txt
	env -C boot/firmware panelctl disable tft128d --boot config.txt
	cmp before/config.txt boot/firmware/config.txt

	rm boot/firmware/config.txt
	refused 'is the boot partition mounted' on tft128d
	rm boot/config.txt
	refused 'no config.txt in boot/firmware or boot;' on tft128d
	refused 'nowhere: No such file' on tft128d --boot nowhere
	refused 'needs a folder' on tft128d --boot ''
}

test_a_dry_run_shows_all_and_writes_nothing() {
	card
	on ulcd320 --dry-run >shown
	diff -r before boot
	for part in '^dtoverlay=ulcd320,console=never$' '^panelctl.saved=serial0' 'install .*ulcd320.dtbo' 'GPIO 14'; do
		expect_match "$(<shown)" "$part"
	done

	on ulcd320
	expect_match "$(off ulcd320 --dry-run --json)" '"changed": true, "block": ""'
	grep -x dtoverlay=ulcd320,console=never boot/config.txt
}

test_a_failed_write_loses_nothing() {
	card "$(printf '# %076d\n' {1..40})"
	on tft128d
	cp boot/config.txt once
	# The backup fits in 4096 bytes, and the new file does not.
	printf '#%*s\n' $((4090 - $(wc -c <once))) '' | tee -a once >>boot/config.txt
	expect_failure 1 'cannot write .*config.txt: File too large' \
		bash -c 'trap "" XFSZ; ulimit -f 4; panelctl enable mop-al204b --boot boot'
	cmp once boot/config.txt
	expect_equal "$(cd boot && echo config.txt*)" 'config.txt config.txt.smartpanel.bak'
}

test_two_at_once() {
	card
	on tft128d &
	on mop-al204b &
	on ulcd320 &
	wait
	expect_equal "$(grep -cE '^dtoverlay=(tft|mop|ulcd)' boot/config.txt)" 3
}

test_files_that_cannot_be_edited() {
	card '\xff\xfea\0=\0'
	refused UTF-16 on tft128d
	card 'a=1\rb=2\r'
	refused 'CR alone' on tft128d
	card 'include config.txt\n'
	refused 'include itself' on tft128d
	card 'a=1\n# BEGIN smartpanel (format 1)\nb=2\n'
	refused "line 2: no '# END smartpanel'" off tft128d
	card '# END smartpanel\n'
	refused 'line 1: a stray' on tft128d
	card '# BEGIN smartpanel (format 2)\n# END smartpanel\n'
	refused 'knows only' on tft128d

	card ''
	on tft128d
	card "$(cat boot/config.txt boot/config.txt)"
	refused 'line 7: a second' on tft128d
}

test_edits_in_the_block() {
	card ''
	on tft128d
	sed -i 's/^dtoverlay=tft128d.*/&,rotate=180 # upside down/' boot/config.txt
	on mop-al204b
	expect_equal "$(block)" \
		'[all] dtoverlay=tft128d,console=never,rotate=180 dtoverlay=mop-al204b dtoverlay='
	expect_match "$(on tft128d plain 2>&1)" 'loses its former rotate=180'

	for line in gpu_mem=16 dtoverlay=w1-gpio 'include more.txt' '[pi4]'; do
		sed -i "/^\[all\]/a $line" boot/config.txt
		refused 'would be lost' off tft128d
		sed -i '/^\[all\]/{n;d}' boot/config.txt
	done

	off tft128d
	off mop-al204b
	expect_equal "$(<boot/config.txt)" '# upside down'
}

test_lines_below_the_block_keep_their_meaning() {
	card '[pi4]\na=1'
	on tft128d
	echo b=2 >>boot/config.txt
	on tft128d cs=1
	expect_equal "$(tail -n 1 boot/config.txt)" b=2
	off tft128d
	expect_equal "$(xargs <boot/config.txt)" '[pi4] a=1 [all] b=2'
}

test_two_of_a_kind() {
	card
	on tft128d
	on tft128d cs=1 --add
	on tft128d cs=1 plain --add
	expect_equal "$(block)" \
		'[all] dtoverlay=tft128d,console=never dtoverlay=tft128d,cs=1,plain,console=never dtoverlay='
	off tft128d cs=0
	expect_equal "$(block)" '[all] dtoverlay=tft128d,cs=1,plain,console=never dtoverlay='
	on tft128d --add
	off tft128d
	expect_restored
	refused 'only once' on mop-al204b --add
}

test_disabling_what_is_not_in_the_block() {
	card
	expect_match "$(off tft128d 2>&1)" 'no such tft128d is enabled'
	diff -r before boot
	card 'a=1\ndtoverlay=tft128d\n'
	refused 'line 2 loads tft128d' off tft128d
}

test_parameters_are_written_as_the_firmware_reads_them() {
	card
	on MOP-AL204B,pin_rs=010 ROM=a00,no_utf8=yes pin_en=0x11 read_back=off
	expect_equal "$(block)" '[all] dtoverlay=mop-al204b,pin_rs=10,rom=A00,no_utf8,pin_en=17 dtoverlay='
}

test_bad_parameters() {
	card
	while IFS=: read -r words message; do
		# shellcheck disable=SC2086 # separate words
		refused "$message" on $words
	done <<-END
		tft128:expected motg128\|tft128d
		tft128d colours256:has no parameter 'colours256'
		tft128d rotate=45:rotate: expected 0\|90\|180\|270, not '45'
		tft128d speed=10M:from 100000 to 10000000, not '10M'
		tft128d speed:needs a value
		tft128d plain=maybe:on or off
		tft128d cs=0 cs=1:given twice
		tft128d rotate=90 rotation=180:give either
		tft128d bus=/a#b:or a path
		tft128d bus=/$(printf '%066d' 0):does not fit
		tft128d cs=2:SPI0 has no chip select 2
		tft128d --model pi6:expected pi0
		ulcd320 no_reset reset_pin=4:exclude each other
		mop-al204b read_back:needs pin_rw
		mop-al204b display_width=40:needs a display_height
		mop-al204b pin_rs=28:from 0 to 27
	END
}

# values_in_binding NAME PARAMETER: as --list gives them.
values_in_binding() {
	local property

	property=$(property_of "$1" "$2")
	case $property in
	'' | *\?) echo 'on|off' ;;
	*-gpios:*) echo 0..27 ;;
	rotation:*) echo '0|90|180|270' ;;
	*) binding_of "$1" "${property%:*}" | awk '
		/enum:/ { gsub(/.*\[|\]|"/, ""); gsub(/, /, "|"); print; exit }
		/const: 0|or 0 for never/ { never = "0|" }
		match($0, /(minimum:|at least) [0-9]+/) { split(substr($0, RSTART, RLENGTH), words, /[a-z:] /)
			least = words[length(words)] }
		/maximum:/ { most = $NF }
		END { if (most) print never (least + 0) ".." most }' ;;
	esac
}

test_the_parameters_are_those_of_the_overlays_and_bindings() {
	local last

	for name in $(overlay_names); do
		panelctl enable "$name" --list >list
		expect_equal "$(cut -d' ' -f1 list | sort)" "$(parameters_of "$name" | sort)"

		while read -r parameter values; do
			if [[ $parameter == bus ]]; then
				last=$(grep -aoE '[0-9]=[a-z][a-z2]+[0-9],,' "$board/overlays/$name.dtbo")
				expect_equal "$values" "0..${last%%=*}|/PATH"
			elif [[ $name/$parameter == *-i2c/pin_* ]]; then
				expect_equal "$values" 0..7
			elif [[ $parameter != @(cs|cs_pin|addr|mjkdz) ]]; then
				expect_equal "$parameter $values" \
					"$parameter $(values_in_binding "$name" "$parameter")"
			fi
		done <list
	done
}

test_attach_sets_the_properties_of_the_overlay() {
	local sources=("$top"/tools/panelctl/panels/{panels.h,ulcd320.c}) property

	for parameter in $(parameters_of ulcd320); do
		[[ $parameter != @(bus|reset_pin|no_reset) ]] || continue
		property=$(property_of ulcd320 "$parameter")
		expect_match "$(cat "${sources[@]}" | tr -d '\n')" \
			"\\{ \"$parameter\",[^}]*\"${property%[:?]*}\" \\}"
	done
}

test_the_ends_of_each_range() {
	card
	for value in 0 1000 3600000; do
		on tft128d sweep_ms=$value --dry-run
	done
	for value in 1 999 3600001 -1 ''; do
		refused 'or 0 for never' on tft128d "sweep_ms=$value"
	done
}

# The GPIOs that the overlay gives its display, as numbers in order.
gpios_in_tree() {
	"$board/dtapply" "$board/board.dtb" merged.dtb "$board/overlays/${1%%,*}.dtbo${1#"${1%%,*}"}"
	dtc -q merged.dtb | sed -n 's/.*\(data\|enable\|rs\|rw\|backlight\|reset\)-gpios = <\(.*\)>;/\2/p' |
		xargs -r -n 3 | while read -r _ gpio _; do echo $((gpio)); done | sort -n
}

test_the_printed_gpios_are_the_overlays() {
	card ''
	for entry in motg128 motg128,reset_pin=5 ulcd320 ulcd320,no_reset ulcd320,reset_pin=4 \
		mop-al204b mop-al204b,pin_d{0..7}=4 mop-al204b,pin_{en,rs,rw,bl}=5; do
		expect_equal "$(on "$entry" --dry-run | sed -n 's/.*GPIO \([0-9]*\)  .*/\1/p' | sort -n)" \
			"$(gpios_in_tree "$entry")"
	done
}

test_wiring() {
	card
	expect_match "$(on tft128d cs=1)" '10 SS +GPIO 7 \(CE1\) +26$'
	expect_match "$(on mop-al204b)" '5 R/W +Ground'
	card
	expect_match "$(on ulcd320 bus=3 --model pi4)" 'RX +GPIO 4 \(TXD\) +7$'
	expect_match "$(on ulcd320 bus=3 --model pi5)" 'RX +GPIO 8 \(TXD\) +24$'
	card 'dtoverlay=spi0-2cs\ndtparam=cs1_pin=22\n'
	expect_match "$(on motg128 cs=1)" '2 CS +GPIO 22 \(CE1\) +15$'
	expect_match "$(on motg128 bus=/soc/spi@7e204000)" 'are not known'
}

# The rows of a table and the bullets below it, each on one line and without markup.
instructions() {
	tr -d '`' | awk '
		/^[= ]+$/ { next }
		/Header pin$/ { part = "table" }
		/^ *- / { part = "caution"; printf "\n" }
		/^$/ { part = "" }
		part { $1 = $1; printf part == "table" ? "\n%s" : " %s", $0 }
		END { printf "\n" }'
}

test_enable_prints_the_wiring_of_the_manual() {
	card ''
	while read -r name page title; do
		awk -v title="$title" '/^=+$/ { inside = above == title }
			{ above = $0 } inside' "$top/Documentation/$page.rst" | instructions >manual
		expect "$(grep -c '^ - ' manual)" -ge 2 "cautions for the $name"

		on "$name" --dry-run | instructions >printed
		# This adds a row, and the manual's last caution.
		[[ $name != mop-al204b ]] || on "$name" pin_rw=16 read_back --dry-run |
			instructions | tail -n 1 >>printed
		diff manual printed
	done <<-END
		motg128 motg Wiring
		tft128d tft128d Wiring
		ulcd320 ulcd320 Wiring
		mop-al204b mop-al204b Wiring to GPIOs
		mop-al204b-i2c mop-al204b Wiring to an I2C backpack
	END
}

test_the_wiring_warns_of_what_does_harm() {
	card ''
	while IFS=: read -r words caution; do
		# shellcheck disable=SC2086 # separate words
		expect_match "$(on $words --dry-run | instructions)" "$caution"
	done <<-END
		mop-al204b:74HCT245 .* A side faces the Pi.* DIR to 5 V, and /OE .* to ground
		mop-al204b:Pin 15 is the backlight's anode
		mop-al204b:600 mA .* yellow-green backlight only
		mop-al204b:V0 may have to be negative
		mop-al204b pin_rw=16 read_back:74LVC4245A .* B side and VCCB .3.3 V. the Pi's.* DIR .* R/W.* /OE
		motg128:burns in
		ulcd320:burns in
	END
	expect_equal "$(on mop-al204b pin_rw=16 --dry-run | grep -c '5 R/W')" 1
}

test_the_expander_that_the_manual_names_has_a_driver() {
	local config

	config=$("$top/scripts/kernel" 6.12)/build/.config
	expect_match "$(<"$top/Documentation/mop-al204b.rst")" 'have ..GPIO_PCA953X'
	grep '^CONFIG_GPIO_PCA953X=' "$config"
	expect_match "$(<"$top/Documentation/mop-al204b.rst")" 'lack ..GPIO_PCF857X'
	grep -x '# CONFIG_GPIO_PCF857X is not set' "$config"
}

test_the_displays_clash_only_where_they_should() {
	card
	on motg128
	refused 'motg128 and tft128d would both use chip select 0 of SPI0' on tft128d
	expect_equal "$(on tft128d cs=1 2>&1 >/dev/null | grep -c warning)" 0
	on ulcd320
	on mop-al204b pin_bl=18
	refused 'both use GPIO 17' on motg128 reset_pin=17
	refused 'both use GPIO 14' on mop-al204b pin_bl=14
	refused 'both use GPIO 20' on motg128 bus=1
	refused 'mop-al204b would use GPIO 6 twice' on mop-al204b pin_rs=6
	refused 'motg128 would use GPIO 7 twice' on motg128 reset_pin=7
	refused 'both use GPIO 14' on ulcd320 bus=1 no_reset --add --model pi3
}

# a_hat PARAMETERS: a card with an overlay that panelctl does not know.
a_hat() {
	card "dtoverlay=some-hat$1\n"
	dtc -q -@ -o boot/overlays/some-hat.dtbo "$top/tools/testing/unit/some-hat.dts"
}

test_g22_an_unknown_overlay_is_read() {
	a_hat ''
	refused 'some-hat \(config.txt line 1\) would both use chip select 1 of SPI0' on tft128d cs=1
	for pin in 17 22 23 27; do
		refused "some-hat .* GPIO $pin" on ulcd320 reset_pin=$pin
	done
	on ulcd320 reset_pin=18
	on tft128d

	a_hat ,cs=0,led=4,sound,audio=on
	refused 'chip select 0 of SPI0' on tft128d
	refused 'GPIO 4' on ulcd320 reset_pin=4
	refused 'GPIO 18' on ulcd320 reset_pin=18
	on ulcd320

	a_hat ,led=4k
	refused 'GPIO 17' on ulcd320

	a_hat ,spi1
	refused 'chip select 1 of SPI1' on motg128 bus=1 cs=1 --model pi4

	a_hat ''
	truncate -s 100 boot/overlays/some-hat.dtbo
	on tft128d cs=1
}

# expect_way_out CONFIG PANEL PARAMETERS: they are offered, and work.
expect_way_out() {
	card "$1"
	refused "for free pins, enable $2 with $3;" on "$2"
	# shellcheck disable=SC2086 # separate words
	on "$2" $3
}

test_g23_a_clash_comes_with_its_way_out() {
	expect_way_out dtparam=i2s=on mop-al204b 'pin_rs=5 pin_en=16 pin_d6=22'
	expect_way_out 'dtoverlay=w1-gpio,gpiopin=17\ndtoverlay=gpio-led,gpio=5' ulcd320 reset_pin=6
	expect_way_out dtoverlay=enc28j60 tft128d cs=1
	expect_way_out dtoverlay=tft35a tft128d cs_pin=5
}

test_g23_a_device_node_is_no_bus() {
	card
	refused 'run: panelctl enable ulcd320 port=/dev/ttyUSB0$' on ulcd320 bus=/dev/ttyUSB0
	refused 'run: panelctl enable tft128d bus=1 cs=2$' on tft128d bus=/dev/spidev1.2
	refused 'run: panelctl enable mop-al204b-i2c bus=3$' on mop-al204b-i2c bus=/dev/i2c-3
	refused 'number of the SPI bus' on motg128 bus=/dev/ttyUSB0
}

# Each row is config.txt, the display, and the clash or nothing.
test_clashes_with_the_users_lines() {
	while IFS=';' read -r text words clash; do
		echo "$text;$words"
		card "$text"
		printf '[pi3]\ndtoverlay=gpio-led\n' >boot/led.txt
		# shellcheck disable=SC2086 # separate words
		if [[ $clash ]]; then
			refused "$clash" on $words
			expect_match "$(on $words --force 2>&1)" "warning: .*$clash"
		else
			on $words --dry-run
		fi
	done <<-'END'
		dtparam=spi=on;tft128d;
		dtparam=spi=on;mop-al204b pin_rs=7;spi \(config.txt line 1\) would both use GPIO 7
		dtparam=spi=on\ndtoverlay=spi0-1cs;mop-al204b pin_rs=7;
		dtparam=audio=on,i2c_arm;ulcd320 reset_pin=3;GPIO 3
		dtparam=i2c_arm=on\ndtparam=i2c_arm=off;ulcd320 reset_pin=3;
		#dtparam=i2s=on;mop-al204b;
		\xef\xbb\xbfdtparam=i2s=on\r\n;mop-al204b;GPIO 19
		dtoverlay=hifiberry-dacplus;mop-al204b;GPIO 19
		dtoverlay=hd44780-lcd;mop-al204b;GPIO 6
		dtoverlay=w1-gpio;ulcd320 reset_pin=4;GPIO 4
		dtoverlay=w1-gpio,gpiopin=17;ulcd320 reset_pin=4;
		dtoverlay=w1-gpio\ndtparam=gpiopin=17 # moved;ulcd320;GPIO 17
		dtoverlay=w1-gpio\ndtoverlay=\ndtparam=gpiopin=17;ulcd320;
		dtoverlay=w1-gpio\ndtoverlay=dht11;ulcd320;
		dtoverlay=mcp2515-can0;tft128d;chip select 0 of SPI0
		dtoverlay=mcp2515-can0;tft128d cs=1;
		dtoverlay=mcp251xfd,spi0-1;tft128d cs=1;chip select 1 of SPI0
		dtoverlay=mipi-dbi-spi,spi0-0;tft128d;chip select 0 of SPI0
		dtoverlay=mipi-dbi-spi,spi0-1\ndtparam=dc-gpio=17;ulcd320;line 1\) would both use GPIO 17
		dtoverlay=mcp3008,spi0-0-present;tft128d;chip select 0 of SPI0
		dtoverlay=mcp3008,spi0-0-present,spi0-1-present;tft128d;chip select 0 of SPI0
		dtoverlay=mcp3008,spi0-1-present;tft128d;
		dtoverlay=tft35a:rotate=90;tft128d cs=1;chip select 1 of SPI0
		dtoverlay=pitft22,rotate=90;motg128;pitft22 \(config.txt line 1\)
		dtoverlay="w1-gpio,gpiopin=17";ulcd320;w1-gpio \(config.txt line 1\) would both use GPIO 17
		dtoverlay=w1-gpio,gpiopin="17";ulcd320;GPIO 17
		dtoverlay=ads7846,cs=0;tft128d;chip select 0
		dtoverlay=i2c4;tft128d;on a Pi 4 .*GPIO 8
		dtoverlay=i2c4,pins_6_7;motg128 --model pi5;
		dtoverlay=i2c5,pins_10_11;motg128 --model pi4;GPIO 10
		dtoverlay=uart3,ctsrts;mop-al204b --model pi4;GPIO 6
		dtoverlay=tft128d;motg128;tft128d \(config.txt line 1\)
		dtoverlay=ulcd320;ulcd320;UART0
		dtparam=uart0_console;ulcd320 --model pi5;GPIO 14
		dtoverlay=disable-bt;ulcd320 bus=1 --model pi3;GPIO 14
		enable_uart=1;mop-al204b pin_bl=15;GPIO 15
		[pi4]\ndtparam=i2s=on;mop-al204b --model pi5;
		[cm4]\ndtparam=i2s=on;mop-al204b --model pi4;GPIO 19
		[pi0]\ndtparam=i2s=on;mop-al204b --model pi02;GPIO 19
		[pi4]\n[pi5]\ndtparam=i2s=on;mop-al204b --model pi4;
		[none]\ndtparam=i2s=on;mop-al204b;
		[gpio4=1]\ndtparam=i2s=on;mop-al204b;GPIO 19
		include led.txt;mop-al204b;gpio-led \(led.txt line 2\)
		include led.txt\ndtparam=i2s=on;mop-al204b --model pi4;
		include absent.txt;mop-al204b;
	END
}

test_a_line_below_the_block_that_takes_the_bus_away() {
	for row in 'tft128d dtparam=spi=off' 'ulcd320 enable_uart=0' 'motg128,bus=1 dtoverlay=spi1-1cs'; do
		card
		on mop-al204b pin_d6=4 pin_rs=5 pin_en=12
		echo "${row#* }" >>boot/config.txt
		refused "line $(wc -l <boot/config.txt) would undo" on "${row% *}"
	done
}

test_other_buses() {
	card ''
	refused 'give --model' on ulcd320 bus=3
	refused 'give --model' on tft128d bus=1
	refused 'Pi 3 has no UART3' on ulcd320 bus=3 --model pi3
	refused "Pi 4's SPI1 cannot do" on tft128d bus=1 --model pi4
	on motg128 bus=1 cs=1
	on ulcd320 bus=5 reset_pin=4 --model pi4
	expect_equal "$(block)" "[all] dtoverlay=spi1-2cs [pi4] dtoverlay=uart5 [all] $(
		)dtoverlay=motg128,bus=1,cs=1,console=never $(
		)dtoverlay=ulcd320,bus=5,reset_pin=4,console=never dtoverlay="
	cmp before/cmdline.txt boot/cmdline.txt

	card 'dtoverlay=spi1-1cs\ndtoverlay=spi0-2cs,no_miso\n'
	refused 'line 1 leaves SPI1 without CE1' on motg128 bus=1 cs=1
	refused 'line 2 leaves SPI0 without MISO' on tft128d
	on motg128 bus=1
	on tft128d write_only
	expect_equal "$(block)" \
		'[all] dtoverlay=motg128,bus=1,console=never dtoverlay=tft128d,write_only,console=never dtoverlay='
}

test_the_auxiliary_spi_has_only_mode_0() {
	card ''
	for mode in 1 2 3; do
		refused "Pi 3's SPI1 cannot do" on motg128 bus=1 mode=$mode --model pi3
		refused 'SPI1 cannot do' on motg128 bus=/soc/spi@7e215080 mode=$mode
		refused 'SPI2 cannot do' on motg128 bus=/soc/spi@7e2150c0 mode=$mode
		on motg128 bus=1 mode=$mode --model pi5
		on motg128 mode=$mode --model pi3
	done
	refused 'SPI2 cannot do' on tft128d bus=/soc/spi@7e2150c0
	on motg128 bus=1 mode=0 --model pi3
}

test_the_mini_uart_is_only_for_a_pi_with_bluetooth() {
	card ''
	for model in pi0 pi1 pi2; do
		refused 'does not set up UART1; use bus=0' on ulcd320 bus=1 --model $model
		on ulcd320 bus=0 --model $model
	done
	for model in pi0w pi02 pi3 pi4 pi5; do
		on ulcd320 bus=1 --model $model
	done
}

test_bluetooth_on_each_model() {
	local uart=enable_uart=1 bt=dtoverlay=disable-bt

	card ''
	expect_match "$(on ulcd320 2>&1)" 'Bluetooth gives up'
	expect_equal "$(block)" "[all] [pi0] $uart [pi0w] $bt [pi1] $uart [pi2] $uart $(
		)[pi3] $uart $bt [pi4] $uart $bt [all] dtoverlay=ulcd320,console=never dtoverlay="
	expect_equal "$(on ulcd320 --model pi5 2>&1 >/dev/null)" ''

	on ulcd320 bus=1 --model pi3
	expect_equal "$(block)" "[all] [pi0] $uart [pi1] $uart [pi2] $uart [pi3] $uart [pi4] $uart $(
		)[pi5] dtoverlay=uart1 [all] dtoverlay=ulcd320,bus=1,console=never dtoverlay="

	card '[pi4]\ndtoverlay=miniuart-bt\n'
	on ulcd320
	expect_match "$(block)" "pi3\] $uart $bt \[pi4\] $uart \[all"
}

test_the_serial_console() {
	card
	on tft128d
	cmp before/cmdline.txt boot/cmdline.txt
	on ulcd320
	expect_equal "$(<boot/cmdline.txt)" "panelctl.saved=${CMDLINE#console=}"
	sed -i 's/$/ quiet/' boot/cmdline.txt
	off ulcd320
	expect_equal "$(<boot/cmdline.txt)" "$CMDLINE quiet"

	echo 'root=a console=ttyAMA0 console=ttyAMA3,9600' >boot/cmdline.txt
	on ulcd320 bus=3 --model pi4
	expect_equal "$(<boot/cmdline.txt)" 'root=a console=ttyAMA0 panelctl.saved=ttyAMA3,9600'

	echo 'console=ttyS0 root=a' >boot/cmdline.txt
	on ulcd320
	expect_equal "$(<boot/cmdline.txt)" 'panelctl.saved=ttyS0 root=a panelctl.added console=tty1'
	cp before/config.txt boot
	off ulcd320
	expect_equal "$(<boot/cmdline.txt)" 'console=ttyS0 root=a'
}

test_files_that_config_txt_moves() {
	card 'os_prefix=current/\ncmdline=line.txt\n'
	mkdir -p boot/current/overlays
	touch boot/current/overlays/README
	mv boot/cmdline.txt boot/current/line.txt
	on ulcd320
	grep '^panelctl.saved=' boot/current/line.txt
	cmp "$board/overlays/ulcd320.dtbo" boot/current/overlays/ulcd320.dtbo
	off ulcd320
	cmp before/cmdline.txt boot/current/line.txt
}

test_the_overlay_is_supplied() {
	card
	expect_equal "$(on tft128d 2>&1 >/dev/null)" ''
	cmp "$board/overlays/tft128d.dtbo" boot/overlays/tft128d.dtbo

	echo mine >boot/overlays/tft128d.dtbo
	expect_match "$(on tft128d 2>&1)" 'tft128d.dtbo differs'
	expect_equal "$(<boot/overlays/tft128d.dtbo)" mine

	rm -r boot/overlays
	expect_match "$(on mop-al204b 2>&1)" 'warning: boot/overlays/mop-al204b.dtbo is missing'
	grep -x dtoverlay=mop-al204b boot/config.txt
}

test_the_manuals_commands() {
	local count=0 words

	card
	while read -r words; do
		# shellcheck disable=SC2086 # separate words
		panelctl $words --boot boot
		count=$((count + 1))
	done < <(sed -En 's/^  (sudo )?panelctl ((en|dis)able [^#]*).*/\2/p' "$top/Documentation/setup.rst")
	expect $count -ge 8 commands
}

test_a_row_is_enabled_and_disabled_one_by_one() {
	card ''
	on tft128d
	expect_match "$(on tft128d cs_pin=5)" '10 SS +GPIO 5 +29'
	on tft128d cs_pin=6 cs=1
	on tft128d cs_pin=5 rotate=90
	expect_equal "$(block)" "[all] $(printf 'dtoverlay=tft128d,%sconsole=never ' \
		'' cs_pin=5,rotate=90, cs_pin=6,)dtoverlay="

	refused 'use GPIO 8' on tft128d cs_pin=8
	refused 'use GPIO 10' on tft128d cs_pin=10
	refused 'tft128d and mop-al204b would both use GPIO 6' on mop-al204b
	for pin in 12 13 16 19 20; do
		on tft128d cs_pin=$pin
	done
	refused 'at most 8 panels' on tft128d cs_pin=21

	off tft128d cs_pin=6
	off tft128d cs=0
	expect_equal "$(grep -o 'tft128d,[a-z_]*=[0-9]*' boot/config.txt | cut -d = -f 2 | xargs)" \
		'5 12 13 16 19 20'
	off tft128d
	expect_restored
}

test_a_backpack_shares_its_bus() {
	card
	expect_match "$(on mop-al204b-i2c | xargs -0)" 'pulls SDA and SCL up to 5 V'
	on mop-al204b-i2c addr=0X3F mjkdz --add
	on mop-al204b-i2c bus=3 --add --model pi4
	expect_equal "$(block)" "[all] [pi4] dtoverlay=i2c3 [pi5] dtoverlay=i2c3 [all] $(
		printf 'dtoverlay=mop-al204b-i2c%s ' '' ,addr=0x3f,mjkdz ,bus=3)dtoverlay="

	for value in 27 38 0x50; do
		refused 'written with its 0x' on mop-al204b-i2c addr=$value
	done
	refused 'pin_rs and pin_en would both use P2' on mop-al204b-i2c pin_rs=2
	refused 'excludes pin_rs' on mop-al204b-i2c mjkdz pin_rs=6
	refused 'both use GPIO 2' on tft128d cs_pin=2 --model pi4

	off mop-al204b-i2c addr=0x27 bus=1
	expect_equal "$(grep -c ^dtoverlay=mop boot/config.txt)" 2
	off mop-al204b-i2c
	expect_restored

	card 'dtoverlay=i2c4,pins_6_7\n'
	expect_match "$(on mop-al204b-i2c bus=4 --model pi4)" 'SDA +GPIO 6 '
}

# shellcheck disable=SC2016 # a name that must stay text
test_a_port_gets_a_udev_rule() {
	local rules=system/etc/udev/rules.d/99-smartpanel-ports.rules
	local one=/dev/serial/by-id/usb-Silicon_Labs_CP2102_USB_to_UART_Bridge_Controller_0001-if00-port0

	mkdir -p "${rules%/*}"
	panelctl enable ulcd320 --root system port=$one reset=DTR card
	expect_match "$(<$rules)" "SYMLINK==\"${one#/dev/}\", .*=\"ulcd320,reset=dtr,card,console=never\", "
	expect_match "$(<$rules)" 'ID_MM_DEVICE_IGNORE}="1".*smartpanel-attach@%k.service'
	expect_match "$(panelctl enable ulcd320,port=$one,reset=dtr,card --root system)" 'no change'

	panelctl enable ulcd320 --root system port=/dev/ttyLCD console=always
	panelctl enable ulcd320 --root system port=/dev/ttyLCD card
	expect_match "$(<$rules)" 'SYMLINK=="ttyLCD", .*="ulcd320,card,console=always", '
	panelctl enable ulcd320 --root system port=$one console=never

	echo '# mine' >>$rules
	panelctl enable ulcd320 --root system port=/dev/ttyS1 --add
	cp $rules kept.rules
	for port in '/dev/a"b' '/dev/a*' '/dev/$(id)' '/dev/a%k' $'/dev/a\nb' '/dev/a b' /dev/../x ttyS1; do
		expect_failure 2 'port' panelctl enable ulcd320 --root system "port=$port"
	done
	expect_failure 2 'reset needs port' panelctl enable ulcd320 --root system reset=dtr
	expect_failure 2 'with --root' panelctl enable ulcd320 --boot boot port=$one
	panelctl enable ulcd320 --root system port=/dev/ttyS2 --dry-run
	cmp kept.rules $rules

	panelctl disable ulcd320 --root system port=$one
	expect_equal "$(grep -o '[A-Z]*=="[^"]*", ENV' $rules)" 'KERNEL=="ttyS1", ENV'
	panelctl disable ulcd320 --root system
	expect_equal "$(tail -n +2 $rules)" '# mine'

	rm $rules
	panelctl enable ulcd320 --root system port=$one
	panelctl disable ulcd320 --root system
	test ! -e $rules
}
