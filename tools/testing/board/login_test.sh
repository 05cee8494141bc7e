# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# A login on the character LCD, with busybox's getty and without systemd. Each case ends it.
# board: headless --pi-console --overlay mop-al204b,rom=A00 --overlay motg128,console=never
# long board: monitor --pi-console --monitor --overlay mop-al204b,rom=A00
#+ --overlay motg128,console=never

# shellcheck source=tools/testing/board/login_lib.sh
. ./login_lib.sh

use mop-al204b
usual_size=$(stty -F /dev/tty1 size)

mirror() {
	cut -d ' ' -f 2 /run/smartpanel/login
}

no_mirror_runs() {
	! pidof panelctl
}

expect_no_login() {
	soon nobody_is_logged_in
	soon keyboard_is_on tty1
	soon lcd_has '^\|{4}$'
	soon no_mirror_runs
	expect_equal "$(tr -d ' ' </dev/vcs12)" ''
	expect_equal "$(stty -F /dev/tty1 size)" "$usual_size"
}

end_login() {
	quick_start logout
	expect_no_login
}

test_the_quick_start_gives_a_shell() {
	expect_equal "$(quick_start login | xargs)" 'columns: 20 rows: 4'
	soon lcd_has 'pi login:'
	enter ann
	soon lcd_has 'pi login: ann\|Password:'
	enter wrong
	soon lcd_has 'Login incorrect'
	log_in

	enter 'PS1=">"; clear'
	enter 'id -un; stty size'
	soon lcd_has '^>id -un; stty size\|ann\|4 20\|>\|$'
	client type "echo 6x$(printf '\b')7"
	soon lcd_has '\|>echo 67\|$'
	# The fourth row starts at 54h.
	expect_state address $((0x54 + 8)) cursor 1
	enter '; seq 500'
	soon lcd_has '^498\|499\|500\|>\|$'
	enter "printf '21\\302\\260C\\n'"
	soon grep -q '^21°C' /dev/lcd

	enter exit
	soon lcd_has 'pi login:\|+$'
	end_login
	quick_start logout
}

test_the_kernels_keymap_applies() {
	panelctl console mop-al204b
	soon lcd_has 'pi login:'
	# As on a German keyboard, the key Y gives a z.
	client keymap 21 0x0b7a type y keymap 21 0x0b79 type y
	soon lcd_has 'pi login: zy\|'
	end_login
}

test_the_kernels_messages_keep_off_it() {
	panelctl console mop-al204b
	soon lcd_has 'pi login:'
	echo '<5>Meanwhile' >/dev/kmsg
	soon grep -q Meanwhile /dev/vcs1
	lcd_has 'pi login:\|+$'
	end_login

	chvt 3
	echo '<5>Afterwards' >/dev/kmsg
	soon grep -q Afterwards /dev/vcs3
	chvt 1
}

test_another_terminal_can_have_the_keyboard() {
	panelctl console mop-al204b
	soon lcd_has 'pi login:'
	client ctrl-alt $F1 type away
	soon lcd_has '\|Ctrl\+Alt\+F12 to type\|$'
	grep -q away /dev/vcs1
	client ctrl-alt $F12 type back
	soon lcd_has 'pi login: back\|+$'
	end_login
}

test_it_lasts_while_the_console_moves() {
	panelctl console mop-al204b
	log_in
	for move in on 'on --font 8x16' off; do
		# shellcheck disable=SC2086 # separate words
		panelctl console motg128 $move
		sleep 1
		enter 'clear; stty size'
		case $move in
		*8x16) soon lcd_has '^8 16\|' ;;
		*) soon lcd_has '^4 20\|' ;;
		esac
	done
	end_login
}

test_starting_again_keeps_the_session_and_the_doctor_frees_it() {
	panelctl console mop-al204b
	log_in
	panelctl console mop-al204b
	enter 'clear; id -un'
	soon lcd_has '^ann\|'
	sh -c "$(panelctl doctor mop-al204b | sed -n 's/.*to free: *sudo \(panelctl.*\)/\1/p')"
	expect_no_login
}

test_it_can_be_ended_from_within() {
	panelctl console mop-al204b --persist
	echo 'boss::0:0::/tmp:/bin/sh' >>/etc/passwd
	soon lcd_has 'pi login:'
	enter boss
	soon lcd_has '#\|+$'
	enter 'panelctl console mop-al204b off'
	expect_no_login
	expect_equal "$(ls /etc/smartpanel/login)" ''
}

test_either_command_clears_up_after_a_killed_mirror() {
	panelctl console mop-al204b
	log_in
	kill -KILL "$(mirror)"
	soon no_mirror_runs
	panelctl console mop-al204b
	soon nobody_is_logged_in
	log_in
	kill -KILL "$(mirror)"
	end_login
}

test_the_session_ends_with_the_lcd_and_persist_brings_a_login_back() {
	panelctl console mop-al204b --persist
	log_in
	echo "$address" >"$driver/unbind"
	soon nobody_is_logged_in
	soon keyboard_is_on tty1
	echo "$address" >"$driver/bind"
	soon no_mirror_runs
	panelctl place-console
	log_in
	quick_start logout
	panelctl place-console
	expect_no_login
}

test_mistakes_start_nothing() {
	expect_failure 1 'needs root' su ann -c 'panelctl console mop-al204b --persist'
	mv /bin/getty /bin/getty.away
	expect_failure 1 'needs agetty or getty' panelctl console mop-al204b --persist
	mv /bin/getty.away /bin/getty
	rm /run/smartpanel/login
	expect_failure 1 'another program is using /dev/tty12' panelctl console mop-al204b 3</dev/tty12
	test ! -e /etc/smartpanel/login/mop-al204b
	expect_no_login
}
