# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Fetch Debian's packages, by default for arm64, without installing them. Needs lib.sh.

host_arch=$(dpkg --print-architecture)

# Set these before fill_cache for packages of another suite or architecture.
suites=bookworm
target_arch=arm64

# Print "URI SUITE" lines for $suites, on the mirrors that the machine has for its own release.
# A release comes with those of its updates that the machine follows.
debian_sources() {
	local suite own

	# shellcheck disable=SC2016 # apt expands these
	own=$(apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' |
		sed -En 's,^([^ ]+) (bookworm|trixie)(-updates|-security)? main$,\1 SUITE\3,p' | sort -u)
	for suite in $suites; do
		if [[ $suite == *-* ]]; then
			sed -n "s/ SUITE\$/ $suite/p" <<<"$own"
		else
			sed -n "s/ SUITE/ $suite/p" <<<"$own"
		fi
	done
}

# Give apt a state of its own in $1, so that it needs no privilege and the
# machine gains no foreign architecture. Mirrors and proxies stay the machine's.
# A third party's source that is called like Debian's fails the signature check.
set_up_apt() {
	local state=$1 keyring=/usr/share/keyrings/debian-archive-keyring.gpg

	apt_sources=$state/sources.list
	mkdir -p "$state"/{lists/partial,cache,empty}
	touch "$state/status"
	debian_sources | sed -n "s,..*,deb [signed-by=$keyring] & main,p" >"$apt_sources"
	[[ -s $apt_sources ]] || die "apt has no source for Debian 12 or 13"

	apt_options=(
		-o "Dir::Etc::SourceList=$apt_sources"
		-o "Dir::Etc::SourceParts=$state/empty"
		-o "Dir::Etc::Preferences=$state/empty/none"
		-o "Dir::Etc::PreferencesParts=$state/empty"
		-o "Dir::State::Lists=$state/lists"
		-o "Dir::State::Status=$state/status"
		-o "Dir::Cache=$state/cache"
		-o "Dir::Cache::PkgCache=pkgcache.bin"
		-o "APT::Architectures=$host_arch,$target_arch"
		-o "APT::Sandbox::User=$(id -un)"
		-o "Acquire::Languages=none"
		-o "Acquire::Retries=3"
	)
	update_lists
}

update_lists() {
	quietly apt-get "${apt_options[@]}" update ||
		say "some package lists were not fetched; trying with the others"
}

# add_source_lists: let apt fetch source packages too.
add_source_lists() {
	sed -i 'p; s/^deb /deb-src /' "$apt_sources"
	update_lists
}

# fill_cache FOLDER FUNCTION: print the folder. If it is missing, first call the function in an
# empty folder, with apt set up, to make it there as "new".
fill_cache() {
	local folder=$1 work=$1.partial

	[[ -d $folder ]] || lock "$folder.lock"
	if [[ ! -d $folder ]]; then
		rm -rf "$work"
		mkdir -p "$work"
		cd "$work" || exit

		say "filling $folder"
		set_up_apt "$work/apt"
		"$2"

		mv "$work/new" "$folder"
		cd / || exit
		rm -rf "$work"
	fi
	echo "$folder"
}

# unpack_packages FOLDER PACKAGE...
unpack_packages() {
	local deb

	apt-get "${apt_options[@]}" -q download "${@:2}" >&2
	for deb in *.deb; do
		dpkg-deb --extract "$deb" "$1"
	done
}

# with_dependencies UNWANTED PACKAGE...: print all that installing them would bring, but for the
# packages that match one of the patterns in the first argument.
with_dependencies() {
	local action package pattern patterns

	read -ra patterns <<<"$1"
	apt-get "${apt_options[@]}" -o "APT::Architecture=$target_arch" --simulate \
		--no-install-recommends install "${@:2}" |
		while read -r action package _; do
			[[ $action == Inst ]] || continue
			for pattern in "${patterns[@]}"; do
				# shellcheck disable=SC2053 # a pattern
				[[ $package != $pattern ]] || continue 2
			done
			echo "$package"
		done
}
