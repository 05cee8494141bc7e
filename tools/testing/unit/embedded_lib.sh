# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the runner sets top
# Run the lines for cross-building in Documentation/install.rst, and check the root that they fill.

lines_of_the_manual() {
	sed -n '/^Then, in a clone, as a user/,/^[^ ]/s/^  //p' "$top/Documentation/install.rst"
}

# A root with a merged /usr. It has few of the kernel's modules, as depmod is slow on them all.
make_root() {
	mkdir -p "$ROOT/usr/lib"
	ln -s usr/lib "$ROOT/lib"
	(cd "$kernel" && cp --parents -t "$ROOT/usr" "lib/modules/$RELEASE"/modules.{order,builtin*} \
		"lib/modules/$RELEASE"/kernel/drivers/gpu/drm/drm{,_kms_helper,_shmem_helper}.ko*)
}

# loaded_for COMPATIBLE: the modules that the board would load for such a node, in order.
loaded_for() {
	modprobe --config /dev/null --dirname "$ROOT" --set-version "$RELEASE" --show-depends \
		"of:NpanelT(null)C$1" | sed -n 's,^insmod .*/\(.*\)\.ko.*,\1,p' | xargs
}

# Other programs write on this machine too, so among its own folders only our names count.
written_elsewhere() {
	find "$top" "$kernel" \( -path "$top/build" -o -name .git \) -prune -o ! -type d -cnewer start -print
	find /boot /etc /lib/ /usr/{bin,local,share} ~/.terminfo -cnewer start \( -name '*smartpanel*' \
		-o -name 'panelctl*' -o -name '*.dtbo' -o -name modules.dep \) 2>/dev/null || true
}

# cross_build_as_the_manual_says BUILD
cross_build_as_the_manual_says() {
	local kernel file modules PATH=$PATH:/usr/sbin

	kernel=$("$top/scripts/kernel" 6.12)
	export KDIR=$kernel/build RELEASE ROOT=$PWD/rootfs
	RELEASE=$(<"$kernel/release")
	make_root
	touch start

	lines_of_the_manual >lines
	env -C "$top" -u MAKEFLAGS -u MAKELEVEL BUILD="$1" CFLAGS=-O0 sh -ex "$PWD/lines"
	expect_equal "$(written_elsewhere)" ''

	expect_match "$(readelf --file-header rootfs/usr/bin/panelctl)" 'Machine: +AArch64'
	expect_match "$(readelf --dynamic rootfs/usr/bin/panelctl)" 'no dynamic section'
	mapfile -t modules < <(find "rootfs/usr/lib/modules/$RELEASE/updates" -type f)
	expect_equal "${#modules[@]}" "$(find "$1" -name '*.ko' | wc -l)"
	for file in "${modules[@]}"; do
		xz --decompress --stdout --force "$file" >module.ko
		expect_match "$(readelf --file-header module.ko)" 'Machine: +AArch64'
		expect_equal "$(modinfo --field vermagic module.ko | cut -d ' ' -f 1)" "$RELEASE"
	done

	expect_match "$(loaded_for screenkeys,tft128d)" 'drm_shmem_helper.* smartpanel smartpanel-spi$'
	expect_match "$(loaded_for 4dsystems,ulcd-320-pmd2)" ' smartpanel .*smartpanel-serdev$'
	expect_match "$(loaded_for matrixorbital,mop-al204b)" 'smartpanel-charlcd$'

	for file in "$top"/dts/*-overlay.dts; do
		fdtget "rootfs/boot/overlays/$(basename "$file" -overlay.dts).dtbo" / compatible
	done
	for file in "$top"/tools/udev/*.rules; do
		cmp "$file" "rootfs/usr/lib/udev/rules.d/${file##*/}"
	done
	expect_match "$(infocmp -A rootfs/etc/terminfo smartpanel-lcd)" 'cols#20'
}
