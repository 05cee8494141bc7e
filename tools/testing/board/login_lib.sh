# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034 # lib.sh sets the variables, and the suites use these
# What the tests of the LCD's login and of the splashes share.

LCD=$SIM/mop-al204b
F1=59 F12=88

modprobe uinput
hostname pi
echo "ann:$(mkpasswd -m md5 Secret-1):1001:1001::/tmp:/bin/sh" >>/etc/passwd
echo 'ann:x:1001:' >>/etc/group

# quick_start NAME [WRAPPER]: from console.rst. console_page_test.sh compares them with that page.
quick_start() {
	sed -n "s/^$1: sudo //p" <<-'END' | ${2:-} sh -e
		login: sudo panelctl console mop-al204b
		logout: sudo panelctl console mop-al204b off
		persist: sudo panelctl console mop-al204b --persist
		persist: sudo panelctl console tft128d --persist
		splash: sudo panelctl splash motg128 boot logo.png
		splash: sudo panelctl splash motg128 shutdown --text 'Wait until this is dark'
		splash: sudo panelctl splash mop-al204b boot --text 'Starting'
		splash: sudo panelctl splash mop-al204b shutdown --text 'Shutting down'
	END
}

# soon COMMAND...: within 20 seconds.
soon() {
	local tries=40

	until "$@" >attempt.log 2>&1; do
		[ $((tries -= 1)) -gt 0 ] || fail "never true: $*: $(cat attempt.log) LCD: $(lcd_rows)"
		sleep 0.5
	done
}

# The rows on the LCD's glass, each followed by a bar in place of its last spaces.
lcd_rows() {
	head -c 80 "$LCD/glass" | fold -w 20 | sed 's/ *$/|/' | tr -d '\n'
}

# lcd_has REGEX
lcd_has() {
	lcd_rows | grep -Eq -- "$1"
}

enter() {
	client type "$1
"
}

log_in() {
	soon lcd_has 'pi login:\|+$'
	enter ann
	soon lcd_has 'Password:\|+$'
	enter Secret-1
	soon lcd_has '\$\|+$'
}

nobody_is_logged_in() {
	! grep -s '^Uid:.1001' /proc/[0-9]*/status
}

keyboard_is_on() {
	[ "$(cat /sys/class/tty/tty0/active)" = "$1" ]
}

# A text is white. The TFT128D's driver borrows a pixel now and then, for a colour near black.
white_pixels() {
	od -An -v -tx2 -w2 "$SIM/$1/glass" | grep -c ffff
}
