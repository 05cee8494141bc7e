# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The uLCD behind an FTDI adapter. This runs in the guest, and each case goes on from the last.

PORT=/dev/ttyUSB0
LATENCY=/sys/bus/usb-serial/devices/ttyUSB0/latency_timer
ROW_BYTES=480

exec 7<>/dev/ttyS1
stty -echo <&7
dmesg -c >/share/boot.log

# bridge REQUEST: see bridge.c.
bridge() {
	printf %s "$1" >&7
	# shellcheck disable=SC3045 # busybox has -t
	read -r -t 10 _ <&7 || fail "the bridge does not answer"
}

model() {
	bridge s
	value_of "$1" /share/state
}

# eventually COMMAND...
eventually() {
	local tries=100

	until "$@"; do
		[ $((tries -= 1)) -gt 0 ] || fail "still not so: $*"
		sleep 0.1
	done
}

plug() {
	echo device_add usb-serial,id=adapter,chardev=wire >/dev/ttyS2
	bridge 1
	eventually test -c $PORT
}

unplug() {
	echo device_del adapter >/dev/ttyS2
	bridge 0
	eventually test ! -e $PORT
}

attach() {
	timeout 30 panelctl attach ulcd320 $PORT "$@"
	node=$(panelctl path ulcd320)
	[ -c "$node" ] || fail "no framebuffer"
}

port_is_free() {
	! stat -c %N /proc/[0-9]*/fd/* 2>/dev/null | grep -q $PORT
}

expect_gone() {
	eventually port_is_free
	eventually test ! -e /dev/fb0
	expect_equal "$(find /dev -name 'card*' -o -name 'smartpanel*' -o -name 'ulcdsd*')" ''
}

# noise ROWS: a picture that is black below them.
noise() {
	head -c $(($1 * ROW_BYTES)) /dev/urandom
	head -c $(((320 - $1) * ROW_BYTES)) /dev/zero
}

# expect_glass FILE
expect_glass() {
	panelctl sync ulcd320
	bridge s
	cmp /share/glass "$1"
}

# expect_latency MS: as ftdi_sio has it, and as it last told the adapter, with request 9.
expect_latency() {
	expect_equal "$(cat $LATENCY)" "$1"
	expect_equal $(($(sed -n 's/.*control 0x4009, value //p' /share/requests | tail -n 1))) "$1"
}

is_in_mid_image() {
	[ "$(model on_the_wire)" -gt $ROW_BYTES ]
}

# ftdi_sio complains whenever an open port is unplugged, as it cannot drop DTR then.
after_each() {
	expect_equal "$(model violation)" ''
	! dmesg -cr | grep '^<[0-4]>' |
		grep -Ev 'out-of-tree module taints|ftdi_sio .*: error from flowcontrol urb' ||
		fail "the kernel complained"
}

# QEMU's adapter starts with a timer of 0, and a real one with 16 ms. QEMU would also
# round 500000 baud to 460800.
test_attach() {
	[ ! -e /proc/device-tree ] || fail "this PC has a device tree"
	plug
	echo 16 >$LATENCY
	attach speed=460800 card
	panelctl sync ulcd320
	expect_match "$(panelctl list)" '^ulcd320 .* 240x320 +up '
	expect_equal "$(model baud)" 460800
	! port_is_free || fail "nothing holds the port"
	panelctl doctor ulcd320
}

test_the_latency_timer_is_lowered() {
	expect_latency 1
}

test_a_picture_is_exact() {
	noise 320 >frame
	cat frame >/dev/fb0
	expect_glass frame
}

test_a_native_command() {
	panelctl clear ulcd320 white
	tr '\0' '\377' </dev/zero | head -c $((320 * ROW_BYTES)) >frame
	expect_glass frame
}

test_the_card_is_a_disk() {
	eventually test -b /dev/ulcdsd0
	head -c 2048 /dev/urandom >sectors
	dd if=sectors of=/dev/ulcdsd0 bs=2048 seek=9 oflag=direct
	expect_equal "$(model card_writes)" 4
	dd if=/dev/ulcdsd0 bs=2048 skip=9 count=1 iflag=direct | cmp - sectors
}

# The frame takes over 3 s. The link's worker may see the hang-up before the unbind begins.
test_unplug_in_mid_frame() {
	exec 3>/dev/fb0
	noise 320 >/dev/fb0
	expect_failure 1 'display was removed|port has gone' timeout 20 panelctl sync ulcd320 &
	sleep 1
	eventually is_in_mid_image
	unplug
	wait $!
	expect_gone
	expect_match "$(dmesg)" 'offline: the port has gone'
	expect_failure 1 'No such device' sh -c 'cat frame >&3'
}

# The panel is still starting, as it is when udev attaches it.
test_plug_in_and_attach_again() {
	plug
	echo 16 >$LATENCY
	attach
	noise 20 >frame
	cat frame >"$node"
	expect_glass frame
	expect_equal "$(model baud)" 115200
}

# The panel answers the autobaud character with an ACK.
test_detach_gives_the_port_back() {
	timeout 30 panelctl detach ulcd320
	expect_gone
	expect_equal "$(model power)" 0
	expect_latency 16
	exec 3<>$PORT
	stty 115200 raw -echo <&3
	printf U >&3
	expect_equal "$(timeout 10 head -c 1 <&3 | xxd -p)" 06
	exec 3>&-
	rmmod smartpanel_serdev
}
