# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the runner sets $top
# Each block of the manual says how it is tested, and those for the host run as they stand.
# The suites of this name in board/ and real-clients/ run the others.

testing=$top/tools/testing
"$testing/manual/blocks" .

# marked MARK: the names of those blocks.
marked() {
	awk -v mark="$1" '$2 == mark { print $1 }' blocks
}

# is_sound BLOCK MARK [WORD]...
is_sound() {
	local boot=play

	case $2 in
	on-host | on-boot-folder | prints) (($# == 2)) ;;
	untested:) (($# > 2)) ;;
	listing) ! grep -Eq '^(\$ |(sudo|panelctl|make|echo|scripts/vm)( |$))' "$1" ;;
	on-board)
		[[ ${*:3} =~ ^([a-z]+)?( ?until-stopped)?$ ]] || return
		[[ ${3:-until-stopped} == until-stopped ]] || boot=$3
		grep -Eq "^# (long )?board: $boot " "$testing"/{board,real-clients}/pages_test.sh
		;;
	tested-by)
		[[ -f $top/${3:-} || -f $testing/${3:-}/run ]] ||
			compgen -G "$testing/*/${3:-}_test.sh" >/dev/null
		;;
	*) false ;;
	esac
}

unsound_blocks() {
	local words

	while read -ra words; do
		is_sound "${words[@]}" || echo "${words[*]}"
	done <blocks
}

test_each_block_says_how_it_is_tested() {
	expect "$(wc -l <blocks)" -ge 60 blocks
	expect_equal "$(unsound_blocks)" ''
}

test_a_missing_or_wrong_mark_is_found() {
	mkdir -p sample
	cd sample || exit
	printf '%s\n\n' 'Plain::' '  true' '.. on-board nowhere' '::' '  true' '.. tested-by nothing' \
		'::' '  true' '.. listing' '::' '  make' '.. code-block:: sh' '   exit 0' \
		'.. on-board' '::' '  true' '.. on-host' >index.rst
	"$testing/manual/blocks" . .
	expect_equal "$(unsound_blocks | cut -d ' ' -f 2 | xargs)" \
		'unmarked on-board tested-by listing unmarked unused'
}

# panelctl edits a fresh folder in place of a Pi's, and nothing reboots.
test_the_commands_for_config_txt() {
	local block

	env -u MAKEFLAGS -u MAKELEVEL make -s -C "$top" BUILD="$PWD/host" CFLAGS=-O0 panelctl
	cat >prelude <<-'END'
		sudo() { "$@"; }
		reboot() { grep -q '^# BEGIN smartpanel' pi/config.txt; }
		panelctl() {
			case $* in
			*port=*) host/panelctl "$@" --root pi ;;
			*) host/panelctl "$@" --boot pi ;;
			esac
		}
	END

	expect "$(marked on-boot-folder | wc -l)" -ge 4 blocks
	for block in $(marked on-boot-folder); do
		rm -rf pi
		mkdir -p pi/etc/udev/rules.d
		cp -r "$top/build/vm-6.12/overlays" pi/
		touch pi/config.txt
		echo 'console=serial0,115200 console=tty1 rootwait' >pi/cmdline.txt
		cat prelude "$block" | bash -e -o pipefail || fail "$block failed"
	done
}

# In a folder that looks like a clone. Most of these boot the board.
# long
test_the_commands_for_the_host() {
	local block file

	mkdir -p clone/scripts
	printf '#!/bin/bash\nexec %q "$@"\n' "$top/scripts/vm" >clone/scripts/vm
	chmod +x clone/scripts/vm
	ln -sf "$top"/{drivers,examples} "$top/build/vm-6.12/board.dtb" clone/
	awk '$2 == "listing" && $3 { print $1, $3 }' blocks | while read -r block file; do
		cp "$block" "clone/$file"
	done

	expect "$(marked on-host | wc -l)" -ge 4 blocks
	for block in $(marked on-host); do
		env -C clone bash -e -o pipefail "../$block" || fail "$block failed"
	done
}
