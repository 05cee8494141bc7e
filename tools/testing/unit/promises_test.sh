# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the runner sets top
# What release 9283fd3 offered, as far as the host can see it. Documentation/testing.rst
# has the rules. The transcripts in ../promises call the functions below.

promises=$(dirname "${BASH_SOURCE[0]}")/../promises
board=$top/build/vm-6.12
export LC_ALL=C

# shellcheck source=tools/testing/promises/replay.sh
. "$promises/replay.sh"

top_make() {
	env -u MAKEFLAGS -u MAKELEVEL make -s -C "$top" "$@"
}

# It finds the overlays below its own prefix.
install_panelctl() {
	top_make BUILD="$PWD/prefix/bin" CFLAGS=-O0 panelctl
	mkdir -p prefix/share/smartpanel
	cp -r "$board/overlays" prefix/share/smartpanel/
	PATH=$PWD/prefix/bin:$PATH
}

test_a_broken_promise_is_noticed() {
	local change

	printf '%s\n' '$ echo a' '| a' '$+ printf "b\nc\nd\n"' '| b' '| d' '$ false' '? 1' >kept
	expect_kept kept
	for change in 's/echo a/echo z/' 's/echo a/&; echo more/' 's/"b/"z/' 's/false/true/' \
		's/printf.*/&; false/'; do
		sed "$change" kept >broken
		! expect_kept broken || fail "$change went unnoticed"
	done
}

test_ioctl_numbers_and_layouts() {
	local compiler

	for compiler in cc aarch64-linux-gnu-gcc arm-linux-gnueabihf-gcc; do
		$compiler -fsyntax-only -I"$top/drivers/include/uapi" "$promises/uapi.c"
	done
}

# module NAME FIELD...
module() {
	local file field

	file=$(find "$board/modules" -name "$1.ko")
	for field in "${@:2}"; do
		PATH=$PATH:/sbin modinfo --field "$field" "$file" | sort
	done
}

# The targets that are no files.
make_targets() {
	top_make --print-data-base --question help | sed -n 's/^\.PHONY: //p' | tr ' ' '\n' | sort
}

# make_variables TARGET: those that "make help" names for it.
make_variables() {
	top_make help | grep "^make $1" | grep -Eo '\<[A-Z_]+\>' | grep -Evx 'DIR|SUITE|CASE' | sort -u
}

installed_files() {
	top_make BUILD="$board" DESTDIR="$PWD/root" "$@" install-tools >&2
	find root -type f -printf '%P\n' | sort
	rm -r root
}

# The options are read in order, so that a bad one fails before --help is reached.
vm_takes() {
	"$top/scripts/vm" "$@" --help >/dev/null
}

# udev_keys KEY: each value that the rules give it.
udev_keys() {
	grep -hv '^#' "$top"/tools/udev/*.rules | grep -Eo -- "$1[+-]?=\"[^\"]*\"" | sort -u
}

test_modules_make_and_udev() {
	expect_kept "$promises/build.txt"
}

# tree_with NAME[,PARAM[=VALUE]]...: a line for each property, with its node's path.
tree_with() {
	"$board/dtapply" pi.dtb merged.dtb "$board/overlays/${1%%,*}.dtbo${1#"${1%%,*}"}" || return
	dtc -q merged.dtb | awk '
		$2 == "{" { path = path "/" $1; next }
		$1 == "};" { sub("/[^/]*$", "", path); next }
		NF && path ~ "^///" && path !~ "aliases|__symbols__" && $1 != "phandle" {
			$1 = $1
			print substr(path, 3), $0
		}' | sort
}

# overlay_changes NAME,PARAM[=VALUE]...: against the same overlay without parameters.
overlay_changes() {
	[[ -e ${1%%,*}.tree ]] || tree_with "${1%%,*}" >"${1%%,*}.tree"
	tree_with "$1" >changed.tree || return
	diff "${1%%,*}.tree" changed.tree | sed -n -e 's/^< /- /p' -e 's/^> /+ /p' | sort
}

# binding COMPATIBLE: its properties, with their choices and defaults.
binding() {
	awk '/^[a-z]/ { inside = $1 == "properties:" }
	     !inside { next }
	     /^  [a-z]/ { name = $1; sub(":", "", name); print name }
	     name == "compatible" { next }
	     /^    default:/ { print name, "is", $2, "by default" }
	     /^    enum:/ { gsub("[][,]", ""); for (i = 2; i <= NF; i++) print name, "may be", $i }
	    ' "$(grep -lE -- "(const:|-) $1\$" "$top"/Documentation/devicetree/bindings/*.yaml)" | sort
}

test_overlays_and_bindings() {
	dtc -q -@ -o pi.dtb "$promises/pi.dts"
	expect_kept "$promises/overlays.txt"
}

# syntax COMMAND: its help as a line for each operand, option, choice and display.
syntax() {
	panelctl help "$1" | awk '
		function choices(what, word,    each, count, i) {
			count = split(word, each, "|")
			for (i = 1; i <= count; i++)
				print what, each[i]
		}
		/^Usage:/ {
			sub(/ \[OPTION\]\.\.\./, "")
			gsub("[][]", "")
			for (i = 4; i <= NF; i++)
				choices("operand " i - 3, $i)
		}
		/^  --/ && (NF == 1 || $0 ~ "^  " $1 "  ") { print $1; next }
		/^  --/ { choices($1, $2) }
		/^Displays:/ { for (i = 2; i <= NF; i++) print "for", $i }' | sort
}

commands() {
	panelctl --help | sed -n 's/^  \([^ ]*\).*/\1/p' | sort
}

test_panelctl_commands_and_flags() {
	install_panelctl
	expect_kept "$promises/syntax.txt"
}

# new_card TEXT: a boot folder with that config.txt.
new_card() {
	rm -rf boot
	mkdir -p boot/overlays
	printf '%b' "$1" >boot/config.txt
	echo 'console=serial0,115200 console=tty1 rootwait' >boot/cmdline.txt
}

# The boot folder of a Pi on which that release has enabled all four displays.
old_card() {
	rm -rf boot
	mkdir -p boot/overlays
	cp "$promises"/boot/* boot/
}

# edit_card enable|disable ARGUMENT...: the advice that it prints is for people.
edit_card() {
	panelctl "$@" --boot boot >&2
}

# config.txt, less what later releases give to a new display. One in an old block gains nothing.
without_additions() {
	sed 's/,console=never//' boot/config.txt
}

test_config_txt() {
	install_panelctl
	expect_kept "$promises/setup.txt"
}
