# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The splashes, "console --persist" and the console's font, without systemd.
# board: five --pi-console --overlay tft128d,cs=1,console=never --overlay motg128
#+ --overlay ulcd320,rotate=90,console=never --overlay mop-al204b,rom=A00
#+ --overlay tools/testing/board/second-lcd.dts

# shellcheck source=tools/testing/board/pi_console_lib.sh
. ./pi_console_lib.sh
# shellcheck source=tools/testing/board/login_lib.sh
. ./login_lib.sh

STORE=/etc/smartpanel
first_size=$(stty -F /dev/tty1 size)
LCD=$(dirname "$(grep -lx /lcd-display "$SIM"/*/node)")

# All that a reboot does to the console: the kernel gives it to a panel, in its own font.
start_afresh() {
	for name in $COLOUR_PANELS; do
		mv $STORE $STORE.kept 2>/dev/null || true
		panelctl console "$name" off
		[ ! -e $STORE.kept ] || mv $STORE.kept $STORE
	done
	use motg128
	client console "$node"
	rm -r /run/smartpanel
	panelctl place-console
}

# expect_place NAME SIZE
expect_place() {
	use "$1"
	expect_console "$address"
	expect_equal "$(stty -F /dev/tty1 size)" "$2"
}

blacken() {
	use "$1"
	picture solid 0 >black
	show black
}

test_the_kernels_own_choice_of_a_small_panel_gets_the_small_font() {
	expect_equal "$first_size" '21 32'
	start_afresh
	expect_place motg128 '21 32'

	# The system loads a font for monitors, as console-setup does.
	client console-font
	panelctl place-console
	expect_place motg128 '16 16'
	panelctl place-console --reset-font
	expect_place motg128 '21 32'
}

test_persist_outlasts_the_overlays_choice_until_off() {
	rm -rf $STORE
	panelctl console tft128d --persist
	start_afresh
	expect_place tft128d '21 32'

	panelctl console ulcd320 --persist --font 8x16
	start_afresh
	expect_place ulcd320 '15 40'

	panelctl console ulcd320 off
	start_afresh
	expect_place motg128 '21 32'

	panelctl console motg128 off --persist
	start_afresh
	expect_console nowhere
	panelctl console motg128 off
	expect_equal "$(find $STORE -type f)" ''
}

test_persist_keeps_its_own_copy_of_a_font() {
	cp three.bdf 'my font'
	panelctl console tft128d --persist --font 'my font'
	rm 'my font'
	expect_failure 2 'grey.jpg: ' panelctl console ulcd320 --persist --font grey.jpg
	expect_failure 2 'regular file' panelctl console ulcd320 --persist --font /dev/zero
	start_afresh
	expect_place tft128d '16 21'

	echo damaged >$STORE/console/tft128d
	start_afresh
	expect_place tft128d '21 32'
	panelctl console tft128d off
}

test_a_picture_shows_as_with_show_and_needs_no_original() {
	for name in $COLOUR_PANELS; do
		cp grey.jpg "\$(it's) %i.jpg"
		panelctl show "$name" grey.jpg --background navy
		remember "$name"
		panelctl splash "$name" boot "\$(it's) %i.jpg" --background navy
		rm "\$(it's) %i.jpg"
		blacken "$name"
		panelctl splash "$name" shutdown
		expect_glass black
		panelctl splash "$name" boot
		expect_remembered "$name"

		panelctl splash "$name" boot --clear
		blacken "$name"
		panelctl splash "$name" boot
		expect_glass black
	done
}

test_a_text_is_a_label() {
	use motg128
	panelctl label motg128 'Bye, Женя'
	cp "$SIM/$panel/glass" expected
	blacken motg128
	panelctl splash motg128 shutdown --text 'Bye, Женя'
	panelctl splash motg128 shutdown
	expect_glass expected
	expect "$(white_pixels motg128)" -gt 500 "pixels of the text"
}

test_a_text_stays_text_and_each_lcd_has_its_own() {
	# shellcheck disable=SC2016 # nothing may expand it
	text='$(reboot) %n "a" ;#b `c` 0123456789012345678901'
	panelctl splash lcd-display boot --text "$text"
	panelctl splash second-lcd boot --text '21°C
Two'
	expect_equal "$(cat $STORE/boot/mop-al204b@lcd-display)" "$text"
	panelctl splash lcd-display boot
	panelctl splash second-lcd boot
	# shellcheck disable=SC2016
	expect_equal "$(lcd_rows)" '$(reboot) %n "a" ;#b|        `c`|01234567890123456789|         01|'
	use second-lcd
	expect_equal "$(xargs <"$node")" '21°C Two'
}

test_the_console_has_the_boot_and_the_splash_the_shutdown() {
	panelctl console tft128d --persist
	expect_match "$(panelctl splash tft128d boot --text Hi 2>&1)" 'will not show'
	panelctl splash tft128d shutdown --text Hi
	panelctl splash tft128d boot
	expect_place tft128d '21 32'
	panelctl splash tft128d shutdown
	lit=$(white_pixels tft128d)
	expect "$lit" -gt 2000 "pixels of the text"
	chatter 1
	expect_equal "$(white_pixels tft128d)" "$lit"
	panelctl console tft128d off

	panelctl splash lcd-display shutdown --text Bye
	panelctl console lcd-display
	soon lcd_has 'pi login:'
	panelctl splash lcd-display shutdown
	sleep 1
	expect_equal "$(lcd_rows)" '|        Bye|||'
}

test_bad_input_loses_nothing() {
	panelctl splash motg128 boot grey.jpg
	panelctl splash lcd-display boot --text Kept
	before=$(find $STORE -type f -exec md5sum {} + | sort)
	head -c 200 grey.jpg >cut.jpg

	expect_failure 2 'cut.jpg: ' panelctl splash motg128 boot cut.jpg
	expect_failure 2 'absent.png: ' panelctl splash motg128 boot absent.png
	expect_failure 2 'shutdown' panelctl splash motg128 noon grey.jpg
	expect_failure 2 'only one of' panelctl splash motg128 boot grey.jpg --clear
	expect_failure 2 'needs a FILE' panelctl splash motg128 boot --text a --background red
	expect_failure 2 'does not fit' panelctl splash motg128 boot --text "$(seq 22)"
	expect_failure 2 'no pixels' panelctl splash lcd-display boot grey.jpg
	expect_failure 2 '4 rows of 20' panelctl splash lcd-display boot --text "$(seq 5)"
	expect_failure 2 'from 1 to' panelctl splash lcd-display boot --text ''
	expect_failure 2 'control code 1b' panelctl splash lcd-display boot --text "$(printf '\033[L-')"
	expect_failure 2 'not UTF-8' panelctl splash lcd-display boot --text "$(printf '\377')"
	expect_failure 1 'needs root' su pi -c 'panelctl splash lcd-display boot --clear'
	expect_equal "$(find $STORE -type f -exec md5sum {} + | sort)" "$before"
}

test_a_full_disk_loses_nothing() {
	mkdir -p $STORE
	mount -t tmpfs -o size=1 tmpfs $STORE
	panelctl splash motg128 boot --text Kept
	expect_failure 1 'No space' panelctl splash motg128 boot grey.jpg
	expect_equal "$(cat $STORE/boot/*)" Kept
	umount $STORE
}
