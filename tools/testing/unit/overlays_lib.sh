# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the runner sets top
# What the compiled overlays, their bindings and the manual say.
#
# A stock kernel cannot apply overlays, and "fdtoverlay" ignores parameters. "dtapply" does
# both. scripts/vm --build leaves it in build/vm-6.12, beside the base tree board.dtb. To build
# and use it alone:
#
#   make -f tools/sim/dt/Makefile OUT=build
#   build/dtapply BASE.dtb OUT.dtb [OVERLAY.dtbo[,PARAM[=VALUE]]...]...
#   fdtget OUT.dtb spi0/tft128d@1 rotation
#
# It reads __overrides__ as the Pi's firmware does: strings, integers (.;:#), booleans ("?!"),
# byte strings ("["), literals, look-up tables, fragment switches, "reg", "name" and "status".
# Fragments may target other fragments' nodes, and an overlay's labels stay private. Unlike the
# firmware, it stops at an unknown parameter or a bad value, and knows neither __exports__,
# backslash escapes, appending to "bootargs", nor the base tree's parameters.

board=$top/build/vm-6.12

overlay_names() {
	basename -s -overlay.dts "$top"/dts/*-overlay.dts
}

parameters_of() {
	fdtget -p "$board/overlays/$1.dtbo" /__overrides__
}

# property_of NAME PARAMETER: the first that it sets, such as "rotation:0" or "no-fill?".
# Nothing for a parameter that only switches a fragment.
property_of() {
	local bytes

	read -ra bytes < <(fdtget -t hhx "$board/overlays/$1.dtbo" /__overrides__ "$2")
	[[ ${bytes[*]:0:4} == '0 0 0 0' ]] ||
		printf '%b' "$(printf '\\x%s' "${bytes[@]:4}")" | head -z -n 1 | tr -d '\0'
}

# binding_of NAME PROPERTY: the property's part of the display's binding.
binding_of() {
	local compatible

	compatible=$(sed -n 's/.*compatible = "\(.*\)";/\1/p' "$top/dts/$1-overlay.dts" | tail -n 1)
	awk -v name="$2:" '/^ ? ?[^ ]/ { inside = /^  / && $1 == name } inside' \
		"$(grep -lE "(const:|-) $compatible\$" "$top"/Documentation/devicetree/bindings/*.yaml)"
}

# Each dtoverlay= and dtparam= in the manual, whether in a block or in a sentence.
manual_examples() {
	grep -rhoE --include='*.md' --include='*.rst' --include='*.yaml' \
		'dt(overlay|param)=[a-z][^ `'\''"]*' "$top/README.md" "$top/Documentation"
}
