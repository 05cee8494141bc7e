# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# What the tests of a board that boots as Raspberry Pi OS does share.

# A Pi's first user may draw, but is not root.
echo 'pi:x:1000:44::/tmp:/bin/sh' >>/etc/passwd
chgrp 44 /dev/fb* /dev/lcd 2>/dev/null
chmod g+rw /dev/fb* /dev/lcd 2>/dev/null

# expect_console ADDRESS|monitor|nowhere
expect_console() {
	local place

	place=$(panelctl doctor --json | tr '{' '\n' |
		sed -n 's/.*"address": "\([^"]*\)".*"the console is on.*/\1/p')
	if [ -z "$place" ]; then
		place=nowhere
		! grep -qs 1 /sys/class/vtconsole/vtcon1/bind || place=monitor
	fi
	expect_equal "$place" "$1"
}

# chatter SECONDS: a kernel message and some typing each second, with the cursor blinking.
chatter() {
	for second in $(seq "$1"); do
		echo "<5>a message for the console, number $second" >/dev/kmsg
		printf '\033[?25hx' >/dev/tty1
		sleep 1
	done
}

# remember NAME...: what is on each glass, which must be something.
remember() {
	for name; do
		panelctl sync "$name"
		# The TFT128D's idle check borrows its first pixel for under a millisecond.
		cp "$SIM/$name/glass" "$name.drawn"
		sleep 0.1
		cmp -s "$name.drawn" "$SIM/$name/glass" || { sleep 0.1 && cp "$SIM/$name/glass" "$name.drawn"; }
		expect "$(tr -d '\0 ' <"$name.drawn" | wc -c)" -gt 0 "bytes drawn on $name"
	done
}

# expect_remembered NAME...
expect_remembered() {
	for name; do
		panelctl sync "$name"
		# The TFT128D's idle check borrows its first pixel for under a millisecond.
		cmp -s "$name.drawn" "$SIM/$name/glass" ||
			{ sleep 0.1 && cmp "$name.drawn" "$SIM/$name/glass"; }
	done
}
