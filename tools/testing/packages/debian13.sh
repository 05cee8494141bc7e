# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # run sets the variables
# The README's commands, in a Debian 13 that has nothing but make. Each case starts where the last ended.

# shellcheck source=tools/testing/harness.sh
. "$top/tools/testing/harness.sh"
# shellcheck source=tools/testing/packages/root.sh
. "$top/tools/testing/packages/root.sh"

clone=/opt/clone
kernel=$root/root/.cache/smartpanel/linux-6.12

test_demo() {
	in_root make -C "$clone" demo
	cmp "$root$clone"/build/demo/share/{sunset.raw,motg128.glass}
	cmp "$root$clone"/build/demo/share/{fractal.raw,tft128d.glass}
	expect_equal "$(head -c 4 "$root$clone/build/demo.png" | tail -c 3)" PNG
}

test_deb() {
	in_root env DEB_BUILD_OPTIONS=noopt make -C "$clone" deb
	cp "$root$clone"/build/deb/*.deb .
}

test_a_compile_error_costs_only_that_kernel_its_modules() {
	release=$(<"$kernel/release")
	# The stand-ins are arm64 kernels, whose modules need a strip that knows them.
	apt_get --no-install-recommends install dkms binutils-multiarch
	imitate_a_pi
	install_before_and_after_a_future_kernel
}

prepare() {
	unpack_root
	cp /etc/resolv.conf "$root/etc/"
	copy_project "$clone"
}

run_cases_of "${BASH_SOURCE[0]}" prepare
