# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the runner sets $top
# panelctl's help, manual page, completion and table of opcodes leave nothing out.

env -u MAKEFLAGS -u MAKELEVEL make -s -C "$top" BUILD="$PWD" CFLAGS=-O0 panelctl
PATH=$PWD:$PATH
manual=$top/Documentation/panelctl.rst

commands() {
	panelctl --help | sed -n 's/^  \([^ ]*\).*/\1/p'
}

options_of() {
	panelctl help "$1" | sed -n 's/^  \(--[^ ]*\).*/\1/p'
}

# rows_of TITLE: from the table of opcodes.
rows_of() {
	sed -n "/^$1\$/,\$p" "$manual" | awk '/^====== / { rules++ } rules == 2 && /^[0-9]/'
}

test_each_command_has_its_help() {
	expect "$(commands | wc -l)" -ge 50 commands
	expect_equal "$(commands | sort | uniq -d)" ''
	for command in $(commands); do
		expect_match "$(panelctl "$command" --help | head -n 2 | tr '\n' ';')" \
			"^Usage: panelctl $command( .*)?;  [a-z]"
	done
}

test_the_manual_page_has_each_command_and_option() {
	local entry

	groff -man -ww -Tascii -P-cbou -rLL=200n "$top/tools/panelctl/panelctl.1" >page 2>warnings
	expect_equal "$(cat warnings)" ''

	for command in $(commands); do
		entry=$(awk -v name="$command" '/^       [a-z]/ { inside = $1 == name } inside' page)
		for part in "$(panelctl help "$command" | sed -n '1s/^Usage: panelctl //p')" \
			$(options_of "$command"); do
			[[ $entry == *"$part"* ]] || fail "'$part' is missing; run tools/panelctl/update-manual"
		done
	done
}

# expect_table TITLE FOLDER/DISPLAY COUNT
expect_table() {
	local opcodes

	opcodes=$(sed -n 's/^\t{ \([A-Z0-9_]*\), ".*/\1/p' "$top/drivers/panels/${2%/*}/commands.c" |
		xargs -I {} sed -n 's/^\t{}\t*= 0x\(.*\),$/\1/p' "$top"/drivers/panels/*/commands.h)
	expect "$(wc -l <<<"$opcodes")" -eq "$3" "opcodes of the $1"
	expect_equal "$(rows_of "$1" | cut -c 1-5 | tr -d ' ' | tr A-F a-f)" "$opcodes"

	rows_of "$1" | grep -v '``$' && fail "a row of the $1 has no command"
	# shellcheck disable=SC2016 # the manual's quotes
	rows_of "$1" | grep -o '``[^`]*``' | tr -d '`' | sort -u | while read -r command option _; do
		if [[ $command == delay ]] ||
			grep -q "^	{ \"$command\", " "$top/tools/panelctl/commands/program.c"; then
			continue
		fi
		expect_match "$(panelctl help "$command")" "^Displays:.* ${2#*/}"
		[[ $option != --* ]] || expect_match "$(options_of "$command")" "^$option\$"
	done
}

test_each_opcode_has_a_command_that_its_panel_takes() {
	expect_table MOTG-128 motg/motg128 25
	expect_table TFT128D tft128d/tft128d 25
	expect_table uLCD-320 ulcd320/ulcd320 45
}

# completions WORD...: of the last.
completions() {
	COMP_WORDS=(panelctl "$@") COMP_CWORD=$#
	# shellcheck source=tools/panelctl/panelctl.bash
	. "$top/tools/panelctl/panelctl.bash"
	_panelctl panelctl
	echo "${COMPREPLY[*]}"
}

test_completion() {
	touch 'a picture.png'
	expect_equal "$(completions rec)" rectangle
	expect_equal "$(completions help col)" 'colour-table colours'
	expect_equal "$(completions pixel motg128 1 2 ye)" yellow
	expect_equal "$(completions circle motg128 --outline 1 2 3 ye)" yellow
	expect_equal "$(completions power ulcd320 '')" 'on off'
	expect_equal "$(completions circle motg128 --o)" --outline
	expect_equal "$(completions text ulcd320 --font 8)" '8x8 8x12'
	expect_equal "$(completions text ulcd320 --font = 1)" 12x16
	expect_equal "$(completions show ulcd320 'a ')" 'a picture.png'
	expect_equal "$(completions run 'a ')" 'a picture.png'
	expect_equal "$(completions console mop-al204b --p)" --persist
	expect_equal "$(completions splash motg128 '')" 'boot shutdown'
	expect_equal "$(completions splash motg128 boot 'a ')" 'a picture.png'
	expect_equal "$(completions frob '')" ''
}
