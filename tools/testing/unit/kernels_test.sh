# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the runner sets top
# What scripts/kernel takes from the archive. The archive is a folder, whose lists have no signature.

# follow SUITE: start an empty archive and cache, on a machine of that release.
follow() {
	local suite

	rm -rf archive cache
	mkdir -p archive/pool empty
	for suite in {bookworm,trixie}{,-security,-backports}; do
		mkdir -p "archive/dists/$suite/main/"{binary-{arm64,"$(dpkg --print-architecture)"},source}
		printf '%s\n' archive/dists/"$suite"/main/binary-*/ | sed 's/$/Packages/' | xargs touch
		touch "archive/dists/$suite/main/source/Sources"
	done
	printf "deb file:$PWD/archive %s main\\n" "$1" "$1-security" >sources.list
	cat >apt.conf <<-EOF
		Dir::Etc::SourceList "$PWD/sources.list";
		Dir::Etc::SourceParts "$PWD/empty";
		Acquire::AllowInsecureRepositories "true";
		APT::Get::AllowUnauthenticated "true";
	EOF
	export APT_CONFIG=$PWD/apt.conf SMARTPANEL_CACHE=$PWD/cache
}

# list SUITE PACKAGE VERSION [FIELD]...: the archive lacks its file, so a download ends the script.
list() {
	printf '%s\n' "Package: $2" "Version: $3" 'Architecture: arm64' 'Description: a package' \
		"Filename: pool/$2_$3.deb" 'Size: 1' "${@:4}" '' >>"archive/dists/$1/main/binary-arm64/Packages"
}

# list_kernel SUITE RELEASE KIND...
list_kernel() {
	local kind

	for kind in "${@:3}"; do
		list "$1" "linux-$kind-$2" "${2%%+*}-1" 'Depends: linux-headers-x-common, linux-kbuild-x'
	done
}

list_source() {
	printf '%s\n' 'Package: linux' 'Binary: linux-image' "Version: $1" '' \
		>>archive/dists/trixie-backports/main/source/Sources
}

# offer_source VERSION: of Linux 6.12, with its version in each file.
offer_source() {
	local tree=linux-source-6.12 file

	mkdir -p package/{DEBIAN,usr/src} "$tree"/drivers/{i2c/busses,spi,tty/serial/8250,net}
	for file in {i2c/busses/i2c,spi/spi}-bcm2835.c tty/serial/8250/8250.h net/other.c; do
		echo "$1" >"$tree/drivers/$file"
	done
	tar -caf "package/usr/src/$tree.tar.xz" "$tree"
	printf '%s\n' "Package: $tree" "Version: $1" 'Architecture: all' 'Maintainer: A <a@example.org>' \
		'Description: a source' >package/DEBIAN/control
	chmod 755 package/DEBIAN
	dpkg-deb --build package archive/pool/
}

# chosen VERSION: what scripts/kernel says.
chosen() {
	"$top/scripts/kernel" "$1" 2>&1 || true
}

test_debian_12_and_13_take_the_same_kernel() {
	local suite

	for suite in bookworm trixie; do
		follow "$suite"
		list_kernel bookworm-security 6.12.9+deb12-arm64 headers image
		list_kernel bookworm-security 6.12.10+deb12-arm64 headers image
		list_kernel bookworm-security 6.12.11+deb12-arm64 headers
		list_kernel trixie 6.12.12+deb13-arm64 headers image
		expect_match "$(chosen 6.12)" 'downloading Linux 6.12.10\+deb12-arm64$'
	done
}

test_6_18_is_the_newest_with_large_pages_and_a_source() {
	follow bookworm
	list_kernel trixie-backports 6.18.9+deb13-arm64-16k image
	list_kernel trixie-backports 6.18.12+deb13-arm64-16k image
	list_kernel trixie-backports 6.18.13+deb13-arm64 image
	list_kernel trixie-backports 6.18.15+deb13-arm64-16k image
	list_kernel trixie-backports 7.2.1+deb13-arm64-16k headers image
	list_source 6.18.9-1
	list_source 6.18.12-1
	list_source 6.18.13-1
	expect_match "$(chosen 6.18)" 'downloading Linux 6.18.12\+deb13-arm64-16k$'
}

test_the_next_series_stands_in_for_one_that_has_left() {
	local release

	follow bookworm
	list_kernel trixie-backports 7.3.8+deb13-arm64 image binary
	list_source 7.3.8-1
	list_kernel trixie 6.12.12+deb13-arm64 headers image
	expect_match "$(chosen 7.3)" 'found no Linux 7.3 or later'

	for release in 7.4.2 7.4.10 7.10.1; do
		list_kernel trixie-backports "$release+deb13-arm64" headers image
	done
	expect_match "$(chosen 7.3)" 'Linux 7.3 has left .* taking 7.4.10\+deb13-arm64 in its place'
}

test_an_older_cache_gains_the_controllers_of_its_own_version_or_else_the_newest() {
	local pair folder

	for pair in 6.12.9:6.12.9-1 6.12.8:6.12.10-1; do
		follow bookworm
		offer_source 6.12.9-1
		offer_source 6.12.10-1
		(cd archive && dpkg-scanpackages --multiversion pool >dists/bookworm/main/binary-arm64/Packages)
		list_kernel bookworm 6.12.9+deb12-arm64 headers
		mkdir -p cache/linux-6.12
		echo "${pair%:*}+deb12-arm64" >cache/linux-6.12/release

		folder=$("$top/scripts/kernel" 6.12)
		expect_equal "$(<"$folder/release")" "${pair%:*}+deb12-arm64"
		expect_equal "$(cat "$folder"/controllers/drivers/{spi/spi-bcm2835.c,tty/serial/8250/8250.h} | uniq)" \
			"${pair#*:}"
		expect_equal "$(<"$folder/controllers/drivers/i2c/busses/i2c-bcm2835.c")" \
			"${pair#*:}"
	done
}
