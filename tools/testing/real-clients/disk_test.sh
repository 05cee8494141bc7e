# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The commands of card.rst, with Debian's programs in place of busybox's.
# board: card --clients --timeout 600 --overlay ulcd320,card

# shellcheck source=tools/testing/real-clients/clients_lib.sh
. ./clients_lib.sh

use ulcd320
modprobe -a vfat nls_cp437 nls_ascii

test_sfdisk_and_mkfs_make_a_card_that_fsck_accepts() {
	echo 'start=2048,size=16M,type=1' | /sbin/sfdisk /dev/ulcdsd0
	eventually test -e /dev/ulcdsd0p1
	/sbin/mkfs.vfat /dev/ulcdsd0p1
	mkdir -p /mnt
	mount /dev/ulcdsd0p1 /mnt
	client size 100 100 noise 1 | tee data >/mnt/data
	umount /mnt

	echo "$address" >"$driver/unbind"
	echo "$address" >"$driver/bind"
	eventually test -e /dev/ulcdsd0p1
	/sbin/fsck.vfat -n /dev/ulcdsd0p1
	mount /dev/ulcdsd0p1 /mnt
	cmp data /mnt/data
	umount /mnt
}

after_each() {
	expect_equal "$(statistic violations)" 0
	! complaints || fail "the kernel complained"
}
