# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The character LCD as a terminal, as the kernel's console, and at the end of a pipe.
# board: direct --overlay mop-al204b,rom=A00 --append console=ttyLCD0
# long board: backpack --overlay mop-al204b-i2c,rom=A00 --append console=ttyLCD0
# long board: expander --overlay mop-al204b,rom=A00 --append console=ttyLCD0 --model board,gpio=sleeping

# shellcheck source=tools/testing/board/lcd_lib.sh
. ./lcd_lib.sh

use_lcd mop-al204b
TTY=/dev/ttyLCD0

test_the_tty_knows_its_size() {
	expect_equal "$(stty -F $TTY size)" '4 20'
}

test_a_shell_scrolls_after_clear() {
	{ clear && seq 5 && printf '$ lss\b \b\a'; } >$TTY
	settle
	expect_rows 3 4 5 '$ ls'
}

test_watch() {
	timeout 1 watch -t -n 0.3 'echo one; echo two' <>$TTY >&0 || true
	settle
	expect_rows one two
}

test_a_getty_prompts() {
	send '\f'
	echo 'Hello' >issue
	timeout 1 setsid getty -f issue -L 0 ttyLCD0 smartpanel-lcd || true
	sleep 1
	settle
	expect_match "$(cat "$node")" '^Hello +$'
	expect_match "$(cat "$node")" 'login: +$'
}

test_a_flood_on_the_tty_loses_nothing() {
	seq 20000 >$TTY
	settle
	expect_rows 19997 19998 19999 20000
}

test_kernel_messages() {
	send '\f'
	echo '<5>disk is full' >/dev/kmsg
	echo '<5>a message that is longer than a row' >/dev/kmsg
	sleep 0.1
	settle
	expect_rows 'disk is full' 'a message that is lo' 'nger than a row'
}

# SysRq's dump of the timers is a flood.
test_the_last_of_many_messages_stay() {
	echo q >/proc/sysrq-trigger
	dmesg -c >/dev/null
	for line in one two three four; do
		echo "<5>$line" >/dev/kmsg
	done
	sleep 0.1
	settle
	expect_rows one two three four
}

test_unbind_hangs_the_tty_up() {
	exec 3>$TTY
	echo "$address" >"$driver/unbind"
	expect_failure 1 'Input/output error' sh -c 'echo more >&3'
	! grep ttyLCD /proc/consoles || fail "the console outlived its display"

	echo "$address" >"$driver/bind"
	settle
	use_lcd mop-al204b
	usleep 100000
	grep -q ttyLCD0 /proc/consoles
	printf '\fback' >$TTY
	settle
	expect_rows back
}

test_the_tty_forgets_its_last_writer() {
	printf '\f\033[LP\033[Lx1' >$TTY
	printf '%021d' 1 >$TTY
	settle
	expect_rows 00000000000000000000 1
}

test_appending_through_stdio() {
	send '\f'
	echo hello | tee -a "$node" >/dev/null
	settle
	expect_rows hello
}

test_dmesg_and_ls_read_well() {
	send '\f'
	echo '<7>eth0: link up' >/dev/kmsg
	dmesg | tail -n 1 >"$node"
	expect_match "$(tr -d '\n' <"$node")" '^\[ +[0-9.]+\] eth0: link up +$'

	mkdir -p listed/folder
	touch listed/file
	ln -sf file listed/link
	send '\f'
	ls -1 --color=always listed >"$node"
	settle
	expect_rows file folder link
}

test_a_progress_bar_reads_well() {
	send '\f'
	for bar in '##      25' '#####   60' '####### 100'; do
		printf '\r\033[Kdownloading [%s%%]' "$bar"
	done >"$node"
	settle
	expect_rows 'downloading [#######' ' 100%]'
}

test_text_from_windows() {
	send '\f'
	printf 'grün\nweiß\n\ndone\n' >"$node"
	settle
	shapes 80 >clean

	send '\f'
	printf '\357\273\277grün\r\nweiß\r\n\r\ndone\r\n' >"$node"
	settle
	expect_equal "$(shapes 80)" "$(cat clean)"
}

test_fsync_waits_for_the_glass() {
	send '\f'
	printf '%080d' 7 | dd of="$node" conv=fsync status=none
	expect_equal "$(tail -c 2 "$SIM/$panel/glass")" 07
}

test_a_write_of_4_kb_arrives_whole() {
	send '\fbefore'
	printf '\f%04089d\fafter' 0 >long
	client slow-write 4095 "head -n 1 $node >&2" <long 2>meanwhile >"$node"
	expect_match "$(cat meanwhile)" '^before +$'
	settle
	expect_rows after
}

test_a_longer_write_arrives_in_pieces() {
	send '\f'
	printf '%04089d\ffirst\303\251 next' 0 >long
	client slow-write 4096 "head -n 1 $node >&2" <long 2>meanwhile >"$node"
	expect_match "$(cat meanwhile)" '^first'
	expect_match "$(head -n 1 "$node")" '^firsté next +$'
}

# The second line goes through the slow writer's own open file.
test_slow_memory_holds_up_no_other_writer() {
	send '\f'
	echo slow | client slow-write 2 "echo node >$node && echo shared && echo tty >$TTY &&
		panelctl sync $address && echo '<5>kernel' >/dev/kmsg && sleep 0.1" >"$node"
	settle
	expect_rows shared tty kernel slow
}

test_slow_memory_holds_up_no_unbind() {
	trap 'echo "$address" >"$driver/bind" && settle && use_lcd mop-al204b' EXIT
	echo slow >line
	expect_failure 1 'cannot write: No such device' sh -c "client slow-write 2 \
		'echo \"<5>kernel\" >/dev/kmsg && echo $address >$driver/unbind' <line >$node"
}

# as_owner MODE COMMAND: as a user who owns "lcd" and "tty", copies of the nodes with that mode.
as_owner() {
	rm -f lcd tty
	cp -a "$node" lcd
	cp -a $TTY tty
	chown 1000 lcd tty
	chmod "$1" lcd tty
	grep -q ^owner: /etc/passwd || echo owner:x:1000:1000::/:/bin/sh >>/etc/passwd
	su owner -c "$2"
}

test_a_reader_changes_nothing() {
	local committed

	send '\fkept'
	committed=$(cat "$device/link/committed")
	expect_match "$(as_owner 400 'cat lcd && sync lcd')" '^kept +$'
	expect_failure 1 'Permission denied' as_owner 400 'echo text >lcd'
	expect_failure 1 'Bad file descriptor' as_owner 400 'echo text 3<lcd >&3'
	expect_failure 1 'Permission denied' as_owner 400 'stty -F tty olcuc'

	# A tty that is open already takes another path through the kernel.
	expect_failure 1 'Permission denied' as_owner 400 'stty -F tty olcuc' 3>$TTY
	expect_link committed "$committed"
}

test_a_writer_may_open_the_tty_to_read_only() {
	send '\f'
	as_owner 600 'exec 3>tty && stty -F tty olcuc && echo loud >&3'
	settle
	expect_rows LOUD
}

test_writing_allocates_nothing() {
	local tracing=/sys/kernel/tracing

	seq 100000 >lines
	echo >$tracing/trace
	echo kmem:kmalloc >$tracing/set_event
	dd if=lines of="$node" bs=4k conv=fsync status=none
	echo >$tracing/set_event

	expect_equal "$(grep -o '[a-z_]*+.* .smartpanel_charlcd' $tracing/trace | cut -d+ -f1)" lcd_node_open
}
