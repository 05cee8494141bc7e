# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # run sets the variables
# The life of the packages on one machine. To save builds, each case starts where the last ended.

# shellcheck source=tools/testing/harness.sh
. "$top/tools/testing/harness.sh"
# shellcheck source=tools/testing/packages/root.sh
. "$top/tools/testing/packages/root.sh"

release=$(<"$kernel/release")
packaged=$root/usr/share/smartpanel/overlays

install_packages() {
	local debs=(smartpanel*.deb)

	apt_get --install-recommends install "${debs[@]/#//opt/debs/}"
}

expect_no_leftovers() {
	snapshot | diff clean -
}

test_lintian() {
	lintian --allow-root --fail-on error,warning smartpanel*.deb
}

test_g14_install_brings_headers_and_builds_for_them() {
	install_packages
	expect_modules "$release" smartpanel smartpanel-charlcd smartpanel-serdev smartpanel-spi
	expect_match "$(in_root dkms status)" "^smartpanel/.*: installed$"
	expect_match "$(in_root modinfo -k "$release" -F vermagic smartpanel-spi)" "^${release//+/.} "
}

test_tools_are_in_place() {
	expect_match "$(in_root panelctl --help)" '^Usage'
	expect_equal "$(in_root tput -T smartpanel-lcd cols)" 20
	zcmp "$root/usr/share/man/man1/panelctl.1.gz" "$top/tools/panelctl/panelctl.1"
	cmp "$root/usr/share/bash-completion/completions/panelctl" "$top/tools/panelctl/panelctl.bash"
	cat "$root"/usr/lib/udev/rules.d/*smartpanel* | cmp - <(cat "$top"/tools/udev/*.rules)
	diff <(cat "$root"/usr/lib/systemd/system/smartpanel*) <(cat "$top"/tools/systemd/*)
	diff -r -x disable-bt.dtbo "$packaged" "$firmware/overlays"
}

test_enable_and_reboot_light_the_displays() {
	local line name options=()

	for line in motg128 tft128d,cs=1 ulcd320 mop-al204b; do
		in_root panelctl enable "$line"
	done
	# Do as the firmware does, but for its own overlays, which the virtual board does not need.
	while read -r line; do
		name=${line%%,*}
		[[ ! -e $packaged/$name.dtbo ]] ||
			options+=(--overlay "$firmware/overlays/$name.dtbo${line#"$name"}")
	done < <(sed -n 's/^dtoverlay=//p' "$firmware/config.txt")
	expect_equal "${#options[@]}" 8

	mkdir share
	cp -a "$root/usr/lib/modules/$release" share/modules
	cp "$top"/tools/testing/{harness.sh,board/lib.sh,packages/glass.sh} share/
	"$top/scripts/vm" --no-autoload --share share "${options[@]}" -- \
		'. /share/harness.sh && . /share/lib.sh && . /share/glass.sh'
}

test_upgrade_renews_the_overlays_but_keeps_a_users_own() {
	dpkg-deb --raw-extract smartpanel_*.deb newer
	sed -i 's/^Version: .*/&.1/' newer/DEBIAN/control
	echo newer | tee -a newer/usr/share/smartpanel/overlays/*.dtbo
	dpkg-deb -Z none --build newer "$root/opt/newer.deb"
	echo mine >"$firmware/overlays/motg128.dtbo"

	apt_get install /opt/newer.deb
	cmp newer/usr/share/smartpanel/overlays/tft128d.dtbo "$firmware/overlays/tft128d.dtbo"
	expect_match "$(<apt.log)" 'keeping /boot/firmware/overlays/motg128.dtbo'
	expect_equal "$(<"$firmware/overlays/motg128.dtbo")" mine
	cp "$packaged/motg128.dtbo" "$firmware/overlays/"
}

test_g14_new_kernel_gets_the_modules_that_it_can_take() {
	apt_get install linux-nodrm
	expect_match "$(<apt.log)" 'nodrm: skipping smartpanel-spi: the kernel lacks CONFIG_DRM_KMS_HELPER$'
	expect_modules 6.12.0-nodrm smartpanel-charlcd
}

test_g14_new_kernel_that_can_take_none_leaves_apt_working() {
	apt_get install linux-bare linux-old
	expect_match "$(<apt.log)" 'bare: skipping smartpanel-charlcd: the kernel lacks CONFIG_GPIOLIB$'
	expect_match "$(<apt.log)" 'old: skipping all modules: they need Linux 6.1 or later$'
	expect_modules 6.12.0-bare
	expect_modules 5.15.0-old
}

test_new_kernel_with_a_compile_error_leaves_apt_working() {
	apt_get install linux-future
	expect_compile_error 2
	apt_get purge linux-future
}

test_removed_kernel_takes_its_modules_along() {
	apt_get purge linux-nodrm linux-bare linux-old
	expect_modules 6.12.0-nodrm
	expect_equal "$(find "$root/var/lib/dkms" -name '*nodrm*')" ''
}

test_removal_names_what_is_still_enabled() {
	apt_get remove smartpanel
	expect_match "$(<apt.log)" '/boot/firmware/config.txt still enables a display'
	expect_equal "$(ls "$firmware/overlays")" disable-bt.dtbo

	install_packages
	diff -r -x disable-bt.dtbo "$packaged" "$firmware/overlays"
}

test_purge_leaves_nothing() {
	local name

	for name in motg128 tft128d ulcd320 mop-al204b; do
		in_root panelctl disable "$name"
	done
	# panelctl's backups are the user's.
	rm "$firmware"/*.smartpanel.bak
	mkdir -p "$root/etc/smartpanel/desktop"
	touch "$root/etc/smartpanel/desktop/tft128d"

	apt_get purge smartpanel smartpanel-dkms
	expect_equal "$(grep -rl smartpanel "$root/usr/lib/modules")" ''
	apt_get purge linux-headers-rpi-v8
	expect_no_leftovers
}

test_g14_install_beside_an_unfit_kernel_and_a_full_boot_partition() {
	local debs=(smartpanel*.deb)

	apt_get install linux-bare
	# shellcheck disable=SC2016 # for the inner shell
	in_root sh -ec 'mount --no-mtab -t tmpfs -o size=4k none /boot/firmware/overlays
		apt-get --yes --no-install-recommends install "$@"
		! ls /boot/firmware/overlays/*.new' sh "${debs[@]/#//opt/debs/}" 2>&1 | tee apt.log
	expect_equal "${PIPESTATUS[0]}" 0
	expect_match "$(<apt.log)" 'the kernel lacks CONFIG_GPIOLIB'
	expect_match "$(<apt.log)" 'cannot add /boot/firmware/overlays/'

	in_root dpkg-reconfigure smartpanel
	diff -r -x disable-bt.dtbo "$packaged" "$firmware/overlays"
	apt_get purge smartpanel smartpanel-dkms linux-bare
	expect_no_leftovers
}

test_a_compile_error_costs_only_that_kernel_its_modules() {
	install_before_and_after_a_future_kernel
	expect_no_leftovers
}

test_dkms_installs_from_a_clone() {
	local version

	copy_project /opt/clone
	apt_get install linux-nodrm
	in_root dkms install /opt/clone -k 6.12.0-nodrm
	expect_modules 6.12.0-nodrm smartpanel-charlcd
	apt_get install linux-future
	expect_compile_error 2

	version=$(in_root dkms status | sed 's|^smartpanel/\([^,]*\),.*|\1|')
	in_root dkms remove "smartpanel/$version" --all
	in_root rm -r "/usr/src/smartpanel-$version"
	apt_get purge linux-nodrm linux-future
	expect_no_leftovers
}

prepare() {
	unpack_root
	imitate_a_pi
	snapshot >clean
}

run_cases_of "${BASH_SOURCE[0]}" prepare
