# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the runner sets $top
# "panelctl doctor --selftest" has an answer for each assumption in the manual, and for no other.

# Each term of a definition list, after the title of its section.
points_in_manual() {
	sed -e 's/``//g' -e 's/µ/u/g' "$top/Documentation/assumptions.rst" | awk '
		/^===/ { section = previous }
		section != "Assumptions" && /^  / && previous ~ /^[^ ]/ {
			print section ": " previous
		}
		{ previous = $0 }'
}

# points_in_source SECTION FILE
points_in_source() {
	sed -n "/^const struct assumption/,\$s/^\t[{ ] \"\([^\"]*\)\".*/$1: \1/p" \
		"$top/tools/panelctl/panels/$2_selftest.c"
}

test_each_assumption_has_an_answer() {
	expect "$(points_in_manual | wc -l)" -ge 30 assumptions
	diff <(points_in_manual) <(
		points_in_source MOTG-128 motg
		points_in_source uLCD-320-PMD2 ulcd320
		points_in_source 'Both 4D panels' fourd
		points_in_source TFT128D tft128d
		points_in_source MOP-AL204B mop_al204b
	)
}
