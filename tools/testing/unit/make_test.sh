# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the runner sets top
# The Makefile's targets for users.

top_make() {
	env -u MAKEFLAGS -u MAKELEVEL make -s -C "$top" "$@"
}

# long
test_build_and_install_for_another_kernel() {
	local kernel options

	kernel=$("$top/scripts/kernel" 6.12)
	options=(BUILD="$PWD/out" KDIR="$kernel/build" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-
		PKG_CONFIG="$("$top/scripts/libraries")/pkg-config"
		DESTDIR="$PWD/root" OVERLAY_DIR=/boot/overlays)

	expect_failure 2 'Run "make" first' top_make "${options[@]}" install
	top_make "${options[@]}"
	top_make "${options[@]}" install

	(cd root && find . -name 'smartpanel*.ko*' -printf '%f\n' -o -type f -printf '%P\n') |
		sed 's/\.xz$//' | LC_ALL=C sort >installed
	diff - installed <<-END
		boot/overlays/mop-al204b-i2c.dtbo
		boot/overlays/mop-al204b.dtbo
		boot/overlays/motg128.dtbo
		boot/overlays/motg96.dtbo
		boot/overlays/tft128d.dtbo
		boot/overlays/ulcd320.dtbo
		etc/terminfo/s/smartpanel-lcd
		smartpanel-charlcd.ko
		smartpanel-serdev.ko
		smartpanel-spi.ko
		smartpanel.ko
		usr/local/bin/panelctl
		$(cd "$top/tools/systemd" && printf 'usr/local/lib/systemd/system/%s\n' * | LC_ALL=C sort)
		usr/local/lib/udev/rules.d/72-smartpanel.rules
		usr/local/libexec/smartpanel/panelctl-label
		usr/local/share/bash-completion/completions/panelctl
		usr/local/share/man/man1/panelctl.1
		usr/local/share/smartpanel/overlays/mop-al204b-i2c.dtbo
		usr/local/share/smartpanel/overlays/mop-al204b.dtbo
		usr/local/share/smartpanel/overlays/motg128.dtbo
		usr/local/share/smartpanel/overlays/motg96.dtbo
		usr/local/share/smartpanel/overlays/tft128d.dtbo
		usr/local/share/smartpanel/overlays/ulcd320.dtbo
	END

	echo newer >>out/overlays/tft128d.dtbo
	top_make "${options[@]}" install-tools
	cmp out/overlays/tft128d.dtbo root/boot/overlays/tft128d.dtbo

	top_make "${options[@]}" uninstall
	expect_equal "$(find root -not -type d -o -name '*smartpanel*')" ''
	top_make "${options[@]}" uninstall
}

# The modules take long to compile, so this keeps those of the case above.
# long
test_cross_build_as_the_manual_says() {
	# shellcheck source=tools/testing/unit/embedded_lib.sh
	. "$top/tools/testing/unit/embedded_lib.sh"
	rm -rf out/{overlays,panelctl}
	cross_build_as_the_manual_says "$PWD/out"
}

test_missing_headers_are_explained() {
	expect_failure 2 'No kernel headers in /nowhere' top_make KDIR=/nowhere BUILD="$PWD/out" modules
}

# long
test_panelctl_links_the_libraries_of_this_machine() {
	expect_failure 2 'needs these Debian packages' top_make BUILD="$PWD/host" PKG_CONFIG=false panelctl
	top_make BUILD="$PWD/host" CFLAGS=-O0 panelctl
	expect_match "$(ldd host/panelctl)" 'libjpeg\.so'
	expect_match "$(host/panelctl --help)" '^Usage'
}

test_stress_refuses_mistakes() {
	expect_failure 2 "no boot matches 'fault'" top_make stress BOOTS=fault
	expect_failure 2 'SEED takes a whole number' top_make stress SEED=x
	expect_failure 2 'PERCENT takes a whole number' top_make stress PERCENT=0
}

# long
test_demo() {
	local picture

	picture=$(top_make demo)
	expect_equal "$(head -c 4 "$picture" | tail -c 3)" PNG
	expect_match "$(head -c 10 "$top/build/demo/share/mop-al204b.glass")" '^smartpanel'
	cmp "$top"/build/demo/share/{sunset.raw,motg128.glass}
	cmp "$top"/build/demo/share/{fractal.raw,tft128d.glass}
}
