# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Assertions and a case runner for the shell tests, on the host and in the guest.
# A case is a function called test_NAME. It fails at its first failing command.

fail() {
	echo "$*" >&2
	exit 1
}

# skip REASON: end a case that does not apply to this board.
skip() {
	echo "SKIP $*"
	exit 0
}

# expect_equal ACTUAL EXPECTED
expect_equal() {
	[ "$1" = "$2" ] || fail "expected '$2', got '$1'"
}

# expect NUMBER OPERATOR NUMBER WHAT
expect() {
	test "$1" "$2" "$3" || fail "$4: expected $1 $2 $3"
}

# expect_match TEXT REGEX
expect_match() {
	printf '%s\n' "$1" | grep -Eq -- "$2" || fail "expected /$2/ in '$1'"
}

# expect_failure STATUS REGEX COMMAND...: REGEX is for its standard error.
expect_failure() {
	local expected="$1" regex="$2" status=0 errors

	shift 2
	errors=$("$@" 2>&1 >/dev/null) || status=$?
	expect_match "$errors" "$regex"
	expect "$status" -eq "$expected" "status of $*"
}

# value_of KEY FILE: from "key value" lines.
value_of() {
	sed -n "s/^$1 //p" "$2"
}

# Suites replace this with checks that apply to all of their cases.
after_each() {
	:
}

# run_cases NAME...: report in TAP, with a failed case's output as comments.
run_cases() {
	local name

	for name; do
		# Not as a condition: that would switch set -e off.
		(
			set -e
			"test_$name"
			after_each
		) >case.log 2>&1
		# shellcheck disable=SC2181
		if [ $? = 0 ]; then
			echo "ok - $name$(sed -n '$s/^SKIP / # &/p' case.log)"
		else
			echo "not ok - $name"
			sed 's/^/# /' case.log
		fi
	done
}
