# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # run sets the variables
# A Debian root in $root, with a Pi's boot partition and packages that stand in for kernels.

headers=/opt/kernel/usr/src/linux-headers
firmware=$root/boot/firmware

# in_root COMMAND...: the mounts and processes end with the command.
in_root() {
	# shellcheck disable=SC2016 # for the inner shell
	unshare --mount --pid --fork --kill-child --mount-proc="$root/proc" sh -ec '
		for node in null zero urandom; do mount --bind /dev/$node "$0/dev/$node"; done
		exec chroot "$0" env -i PATH=/usr/sbin:/usr/bin HOME=/root DEBIAN_FRONTEND=noninteractive \
			${http_proxy:+"http_proxy=$http_proxy"} ${https_proxy:+"https_proxy=$https_proxy"} "$@"
	' "$root" "$@"
}

# apt_get ARGUMENT...: leaves its output in apt.log, and expects every package to be in order.
apt_get() {
	in_root apt-get --yes -o Dpkg::Use-Pty=0 "$@" >apt.log 2>&1 || fail "$(cat apt.log)"
	cat apt.log
	expect_equal "$(in_root dpkg --audit)" ''
}

# copy_headers RELEASE OPTION...: those of a kernel that lacks the options.
copy_headers() {
	local folder=$root$headers-$1 option

	cp -a "$root$headers-$release" "$folder"
	for option in "${@:2}"; do
		sed -i "/CONFIG_${option}\(_MODULE\)\?[= ]/d" \
			"$folder"/{.config,include/config/auto.conf,include/generated/autoconf.h}
	done
}

# offer_kernel PACKAGE RELEASE: it runs the hooks of a kernel and its headers. On removal
# the headers go first, as they do when they are a package of their own.
offer_kernel() {
	mkdir -p "$1"/{DEBIAN,usr/lib/modules/"$2"}
	ln -s "$headers-$2" "$1/usr/lib/modules/$2/build"
	printf '%s\n' "Package: $1" 'Version: 1' 'Architecture: all' 'Description: a kernel' \
		"Maintainer: $(dpkg-deb --field smartpanel_*.deb Maintainer)" >"$1/DEBIAN/control"
	cat >"$1/DEBIAN/postinst" <<-EOF
		#!/bin/sh -e
		run-parts --exit-on-error --arg=$2 /etc/kernel/header_postinst.d
		run-parts --exit-on-error --arg=$2 /etc/kernel/postinst.d
	EOF
	cat >"$1/DEBIAN/postrm" <<-EOF
		#!/bin/sh -e
		run-parts --exit-on-error --arg=$2 /etc/kernel/prerm.d
		rm -f /lib/modules/$2/modules.*
		rmdir -p /usr/lib/modules/$2 2>/dev/null || true
	EOF
	chmod +x "$1"/DEBIAN/post*
	dpkg-deb --root-owner-group --build "$1" "$root/opt/kernels/"
}

unpack_root() {
	tar -xf "$base/root.tar" -C "$root" --exclude './dev/*'
	touch "$root"/dev/{null,zero,urandom}
	ln -s /proc/self/fd "$root/dev/fd"
}

# copy_project FOLDER: as a fresh clone, in the root.
copy_project() {
	mkdir "$root$1"
	tar -c -C "$top" --exclude ./build --exclude ./.git . | tar -x -C "$root$1" --no-same-owner
}

# Needs $kernel and $release. From here on apt knows only the stand-ins.
imitate_a_pi() {
	mkdir -p "$firmware/overlays" "$root"/opt/{kernel,kernels,debs}
	printf '%s\n' dtparam=audio=on '[all]' >"$firmware/config.txt"
	echo 'console=serial0,115200 root=/dev/mmcblk0p2 rootwait' >"$firmware/cmdline.txt"
	echo "the firmware's own" >"$firmware/overlays/disable-bt.dtbo"
	cp smartpanel*.deb "$root/opt/debs/"

	cp -a "$kernel/usr" "$root/opt/kernel/"
	copy_headers 6.12.0-nodrm DRM_KMS_HELPER
	copy_headers 6.12.0-bare DRM_KMS_HELPER GPIOLIB
	copy_headers 5.15.0-old
	# DKMS takes the kernels in order, so this one comes before one that works.
	copy_headers 6.11.0-future
	echo '#error "an interface has changed"' >>"$root$headers-6.11.0-future/include/generated/autoconf.h"
	offer_kernel linux-future 6.11.0-future
	offer_kernel linux-headers-rpi-v8 "$release"
	offer_kernel linux-nodrm 6.12.0-nodrm
	offer_kernel linux-bare 6.12.0-bare
	offer_kernel linux-old 5.15.0-old

	(cd "$root/opt/kernels" && dpkg-scanpackages . >Packages)
	echo 'deb [trusted=yes] file:/opt/kernels ./' >"$root/etc/apt/sources.list"
	apt_get update
}

# expect_modules RELEASE NAME...
expect_modules() {
	expect_equal "$(find "$root/usr/lib/modules" -path "*/$1/*.ko*" -printf '%f\n' |
		sed -E 's/\.ko(\.xz)?$//' | LC_ALL=C sort | xargs)" "${*:2}"
}

# expect_compile_error TIMES: apt has explained it that often.
expect_compile_error() {
	expect_equal "$(grep -c 'future: the modules do not compile, so the displays' apt.log)" "$1"
	expect_match "$(<apt.log)" '^smartpanel: Linux 6.11.0-future: .*an interface has changed'
	expect_modules 6.11.0-future
}

# It starts and ends without the packages.
install_before_and_after_a_future_kernel() {
	local debs=(smartpanel*.deb) retry

	apt_get install linux-future linux-nodrm
	apt_get --no-install-recommends install "${debs[@]/#//opt/debs/}"
	expect_compile_error 1
	expect_modules 6.12.0-nodrm smartpanel-charlcd

	apt_get purge linux-future
	apt_get install linux-future linux-bare
	# Once for the headers, and once for the kernel.
	expect_compile_error 2
	expect_equal "$(grep 'Error!' apt.log)" ''
	expect_match "$(<apt.log)" 'bare: skipping smartpanel-charlcd'

	retry=$(sed -n 's/.*for the whole log: sudo //p' apt.log | uniq)
	expect_failure 10 'Bad return status' in_root sh -c "$retry"
	apt_get purge smartpanel smartpanel-dkms linux-future linux-nodrm linux-bare
}

# run_cases_of FILE PREPARATION
run_cases_of() {
	(set -e; "$2") >root.log 2>&1
	# shellcheck disable=SC2181 # as a condition it would switch set -e off
	(($? == 0)) || fail "cannot prepare the root: $(cat root.log)"

	# shellcheck disable=SC2046 # separate words
	run_cases $(sed -n 's/^test_\(.*\)() {$/\1/p' "$1")
}

# Every path but for apt's and dpkg's records, and the content of the settings.
snapshot() (
	cd "$root" || exit
	find . -regex './\(opt\|var/\(cache\|log\|lib/apt\|lib/dpkg\)\)' -prune -o -print | sort
	find boot etc -type f -exec md5sum {} + | sort
)
