# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Programs for terminals, on the LCD and on a panel's console.
# board: all --clients --timeout 600 --overlay mop-al204b,rom=A00 --overlay ulcd320,rotate=90
#+ --overlay motg128

# shellcheck source=tools/testing/real-clients/clients_lib.sh
. ./clients_lib.sh
# shellcheck source=tools/testing/board/lcd_lib.sh
. ./lcd_lib.sh

use_lcd mop-al204b

has_rows() {
	(settle && expect_rows "$@")
}

# The shell's own terminal, tty1, is 80x25.
test_c15_watch_fills_every_cell() {
	expect_equal "$(stty -F /dev/tty1 size)" '25 80'
	printf '%s\n' aaaaaaaaaaaaaaaaaaa1 b c ddddddddddddddddddd4 hidden >rows
	start sh -c 'exec <>/dev/tty1 >&0 2>&0
		TERM=smartpanel-lcd exec /usr/bin/watch -t cat rows <>/dev/ttyLCD0 >&0 2>&0'
	eventually has_rows aaaaaaaaaaaaaaaaaaa1 b c ddddddddddddddddddd4
	sed -i 's/d4/56/;s/b/B/' rows
	eventually has_rows aaaaaaaaaaaaaaaaaaa1 B c dddddddddddddddddd56
	stop
}

test_lcdd() {
	cat >LCDd.conf <<-END
		[server]
		DriverPath=$(echo /usr/lib/*/lcdproc)/
		Driver=curses
		User=root
		Heartbeat=off
		[curses]
		Size=20x4
		TopLeftX=0
		TopLeftY=0
		DrawBorder=no
	END
	ip link set lo up
	start sh -c 'TERM=smartpanel-lcd exec LCDd -f -c LCDd.conf <>/dev/ttyLCD0 >&0 2>&0'
	sleep 2
	{
		printf '%s\n' hello 'screen_add s' 'widget_add s a string' 'widget_add s b string' \
			'widget_set s a 1 1 Hello' 'widget_set s b 15 4 corner'
		sleep 20
	} | nc 127.0.0.1 13666 >/dev/null &
	eventually has_rows Hello '' '' '              corner'
	stop
}

test_an_80_column_console() {
	use ulcd320
	panelctl console ulcd320 --font 4x6
	expect_equal "$(stty -F /dev/tty1 size)" '40 80'
	printf '\033c\033[?25l\033[40;80HH' >/dev/tty1
	panelctl sync ulcd320
	# The last cell is at the bottom left of the glass, and this font's H has 11 dots.
	expect_equal "$(od -An -v -tx2 -w2 "$SIM/$panel/glass" |
		awk '$1 != "0000" { all++; corner += (NR - 1) % 240 < 6 && NR > 316 * 240 }
		     END { print all, corner }')" '11 11'
	panelctl console ulcd320 off
}

type_letters() {
	printf '\033c\033[?25l┌─┬─┐ żółć Ελλάδα Київ' >/dev/tty1
	panelctl sync motg128
}

test_g29_a_psf_gives_the_same_glyphs_as_with_setfont() {
	font=/usr/share/consolefonts/Uni2-Terminus12x6.psf.gz
	use motg128
	panelctl console motg128
	type_letters
	cp "$SIM/$panel/glass" small

	setfont -C /dev/tty1 $font
	type_letters
	cp "$SIM/$panel/glass" expected
	! cmp -s small expected || fail "setfont has changed nothing"

	panelctl console motg128 --font 8x8
	panelctl console motg128 --font $font
	type_letters
	expect_glass expected
	panelctl console motg128 off
}
