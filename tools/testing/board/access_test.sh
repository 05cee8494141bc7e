# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# Who may do what through a panel's nodes. The user OWNER may write them, and others only read.
# board: tft128d --overlay tft128d

OWNER=1000
OTHER=1001
PAINT=1309
LOOK=3500000000
VERSION=36

use tft128d
forgive_training tft128d
channel=/dev/smartpanel${card##*card}
picture bands >frame

give_nodes() {
	chown $OWNER "$node" "$card" "$channel"
	chmod "$1" "$node" "$card" "$channel"
	show frame
}

test_a_reader_can_look_but_change_nothing() {
	give_nodes 644
	for door in "$node" "$channel"; do
		expect_equal "$(client user $OTHER reading "$door" send $PAINT send 150000 send $VERSION |
			xargs)" 'EACCES EACCES 0120'
		expect_match "$(client user $OTHER reading "$door" send $LOOK)" '^[0-9a-f]{4}$'
	done

	expect_failure 1 'Permission denied' client user $OTHER fb-reading "$node" fb-blank 4
	expect_failure 1 'Permission denied' client user $OTHER fb-reading "$node" fb-force-mode
	expect_failure 1 'Permission denied' client user $OTHER reading "$card"
	expect_glass frame
	expect_state backlight 255
}

test_a_writer_keeps_working_with_a_file_opened_for_reading() {
	give_nodes 644
	for door in "$node" "$channel"; do
		expect_equal "$(client user $OWNER reading "$door" send $PAINT)" ''
		picture solid 0xf800 | cmp - "$SIM/$panel/glass"
		show frame

		# So does a daemon that gives up its rights after it has opened the node.
		expect_equal "$(client reading "$door" user $OTHER send $PAINT)" ''
		show frame
	done

	client user $OWNER fb-reading "$node" fb-blank 4 fb-blank 0 fb-force-mode
	client user $OWNER reading "$card"
}

# as USER: print what a drawing, a read-back and a question come to, and who gets the picture.
cat >as <<END
#!/bin/sh
client user \$1 channel $channel send $PAINT send $LOOK send $VERSION | xargs
client user \$1 channel $channel native-picture 32768 2>/dev/null | wc -c
END
chmod 755 as

# expect_compositor VERB...: they make a client of OWNER's the DRM master.
expect_compositor() {
	give_nodes 666
	rm -f ready over
	mkfifo -m 666 ready over
	client "$@" mode run 'echo >ready && cat over' >/dev/null &
	timeout 10 cat ready >/dev/null

	for user in $OTHER $OWNER 0; do
		./as "$user" | xargs
	done >results
	echo >over
	wait $!

	expect_equal "$(xargs <results)" 'EBUSY EBUSY 0120 0 f800 0120 32768 f800 0120 32768'
	expect_equal "$(./as $OTHER | xargs)" 'f800 0120 32768'
}

test_a_compositor_keeps_other_users_off_the_glass() {
	expect_compositor user $OWNER card "$card"
}

test_so_does_one_that_root_has_opened_the_node_for() {
	expect_compositor card "$card" user $OWNER
}
