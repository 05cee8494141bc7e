# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The quick starts of README.md and the displays' pages, on a Pi without HDMI. setup_test.sh on
# the host holds the overlays and the commands here against "panelctl enable" and those pages.
# long board: motg128 --pi-console --overlay motg128,console=never
# long board: motg96 --pi-console --overlay motg96,console=never
# board: tft128d --pi-console --overlay tft128d,console=never
# long board: ulcd320 --pi-console --overlay ulcd320,console=never
# long board: mop-al204b --pi-console --overlay mop-al204b
# long board: mop-al204b-i2c --pi-console --overlay mop-al204b-i2c

# shellcheck source=tools/testing/board/pi_console_lib.sh
. ./pi_console_lib.sh

cp grey.jpg photo.jpg

quick_start() {
	grep "^$variant: " <<-'END' | cut -d ' ' -f 2-
		motg128: panelctl label motg128 Hello
		motg96: panelctl label motg96 Hello
		tft128d: panelctl label tft128d Hello
		tft128d: panelctl label tft128d '21.5 °C'
		tft128d: panelctl show tft128d photo.jpg
		ulcd320: panelctl label ulcd320 Hello
		mop-al204b: echo Hello > /dev/lcd
		mop-al204b: echo '21°C, and rising ↑' > /dev/lcd
		mop-al204b-i2c: echo Hello over I2C > /dev/lcd
	END
}

test_the_board_boots_as_raspberry_pi_os_does() {
	expect_match "$(cat /proc/cmdline)" ' console=tty1$'
	expect_equal "$(grep -c fbcon /proc/cmdline)" 0
	expect_match "$(cat /dev/vcs1)" 'login:'
	expect_equal "$(grep -vc smartpanel /proc/fb)" 0
}

test_g21_what_a_user_draws_is_there_a_minute_later() {
	quick_start >commands
	expect "$(wc -l <commands)" -gt 0 commands

	while read -r command; do
		expect_equal "$(su pi -c "$command" 2>&1 || echo failed)" ''
		remember "${variant%-i2c}"
		chatter 61
		expect_remembered "${variant%-i2c}"
	done <commands
}
