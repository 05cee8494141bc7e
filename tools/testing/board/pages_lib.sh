# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh and the runner set the variables
# Run the manual's blocks for this boot, in order. tools/testing/manual/blocks has listed them.

printf '#!/bin/sh\nexec "$@"\n' >sudo
chmod +x sudo

glasses() {
	cat "$SIM"/*/glass | md5sum
}

# Give each display a picture that no block draws.
cover_glasses() {
	local name

	for name in $COLOUR_PANELS; do
		use "$name"
		picture solid 0x1234 >"$node"
		panelctl sync "$name"
	done
	printf '\fwaiting' >/dev/lcd
	panelctl sync mop-al204b
}

# run_until_stopped BLOCK: it must draw within a minute, and still be running some seconds later.
run_until_stopped() {
	local before group tries=120

	cover_glasses
	before=$(glasses)
	setsid busybox sh -e "$1" >output 2>errors </dev/null &
	group=$!

	while [ "$(glasses)" = "$before" ] && [ $((tries -= 1)) -gt 0 ]; do
		sleep 0.5
	done
	sleep 3
	[ -e "/proc/$group/exe" ] || return
	kill -TERM "-$group"
	wait "$group" || true
	sleep 2
	[ "$tries" -gt 0 ] && ! grep '^panelctl: ' errors
}

# What a driver sends in ignorance of a fault often breaks a datasheet's rules.
check_rules() {
	local folder

	if grep -q /fault "$1"; then
		for folder in "$SIM"/*/; do
			echo cancel >"$folder/fault"
			echo >"$folder/stats"
		done
	fi
	! grep '^violation ' "$SIM"/*/stats || fail "$1 made a driver break a rule"
}

after_block() {
	:
}

run_blocks() {
	local block mark words ours=false count=0

	while read -r block mark words; do
		if [ "$mark" = prints ] && $ours; then
			diff "$block" output || fail "$block is not what was printed"
		fi

		ours=false
		case "$variant:$mark $words" in
		'play:on-board ' | "$variant:on-board $variant")
			busybox sh -e -o pipefail "$block" >output 2>errors </dev/null
			;;
		'play:on-board until-stopped' | "$variant:on-board $variant until-stopped")
			run_until_stopped "$block"
			;;
		*) continue ;;
		esac || fail "$block failed: $(cat "$block" output errors)"

		check_rules "$block"
		after_block
		ours=true count=$((count + 1))
	done <blocks
	expect $count -gt 0 blocks
}

# The pages write to the card and the flash, and pull a plug.
after_each() {
	:
}
