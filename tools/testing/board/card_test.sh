# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The uLCD's card as a disk.
# board: 64mb --overlay ulcd320,card

# shellcheck source=tools/testing/board/card_lib.sh
. ./card_lib.sh

modprobe -a vfat nls_cp437 nls_ascii

test_dd_reaches_the_sectors_that_the_panel_names() {
	local page

	# The page cache writes no less than a page.
	page=$(awk '/^KernelPageSize/ { print $2 * 2; exit }' /proc/self/smaps)
	sectors 1 "$page" >data
	dd if=data of=$DISK bs=$((512 * page)) seek=$((0x1240 / page)) conv=fsync
	dd if=$DISK bs=512 skip=$((0x1240)) count="$page" | cmp - data
	expect_equal "$(client native "$node" send 4052001242)" \
		"$(tail -c +1025 data | head -c 512 | xxd -p | tr -d '\n')"
	expect_equal "$(statistic card_writes) $(statistic violations)" "$page 0"
}

test_a_fat_partition_filled_during_video_survives_a_rebind() {
	local video frames

	printf 'o\nn\np\n1\n64\n+4M\nt\n1\nw\n' | fdisk -u -H 4 -S 16 $DISK >/dev/null
	mkdosfs ${DISK}p1
	mkdir -p files mnt
	for size in 1 33 66; do
		sectors $size $size | head -c $((512 * size - 7)) >files/file-$size
	done
	mount -t vfat ${DISK}p1 mnt

	picture noise 1 >frame
	frames=$(cat "$device/link/completed")
	client card "$card" stream-picture frame 14000 run "$(glass_is frame)" &
	video=$!
	sleep 1
	cp files/* mnt/
	umount mnt
	kill -0 $video || fail "the card had to wait for the video's end"
	expect "$(cat "$device/link/completed")" -gt "$frames" "frames that were shown meanwhile"
	wait $video

	rebind
	mount -t vfat ${DISK}p1 mnt
	diff -r files mnt
	umount mnt
	expect_equal "$(statistic violations)" 0
}

test_another_partition_table_is_noticed() {
	get 0 1 >table
	client native "$node" send "4057000000$(printf %01024d 0)"
	true <$DISK
	test ! -e ${DISK}p1

	client native "$node" send "4057000000$(xxd -p table | tr -d '\n')"
	head -c 512 $DISK | cmp - table
	test -e ${DISK}p1
}

test_reading_leaves_a_native_drawing_alone() {
	client native "$node" send 72000000ef013ff800
	get 0 8 >/dev/null
	picture solid 0xf800 | cmp - "$SIM/$panel/glass"
}

test_unbind_while_mounted() {
	mount -t vfat ${DISK}p1 mnt
	cp files/file-33 mnt/late
	exec 3<mnt/file-66
	echo "$address" >"$driver/unbind"
	expect_failure 1 'I/O error|Input/output' cat <&3
	exec 3<&-
	umount mnt
	dmesg -c >/dev/null

	echo "$address" >"$driver/bind"
	true <$DISK
	mount -t vfat ${DISK}p1 mnt
	cmp files/file-33 mnt/late
	umount mnt
	dmesg -c >/dev/null
}
