# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the runner sets $top
# The board's tests run the very commands of console.rst.

test_the_quick_starts_are_those_that_are_run() {
	sed -n 's/^\t*[a-z]*: sudo /sudo /p' "$top/tools/testing/board/login_lib.sh" >tested
	expect "$(wc -l <tested)" -gt 0 commands
	"$top/tools/testing/manual/blocks" .
	# The suite "pages" runs the page's other blocks.
	awk '/^console\.rst:[0-9]+ tested-by / { print $1 }' blocks | xargs cat | diff - tested
}
