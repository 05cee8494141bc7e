# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034 # the variables are for the suites
# What the board tests share. It runs in the guest, in /tmp.
#
# The files "stats" and "trace" of each display in $SIM:
#
# "stats" and "trace" start at power-on, so they include the driver's bring-up. Times are
# nanoseconds of CLOCK_MONOTONIC. At shutdown each display's "state" goes to the kernel's log,
# and at a panic each LCD's glass.
#
# - "bytes": Bytes from the host. Two writes to a 4-bit LCD are one byte.
# - "commands": Commands that the model took.
# - first_ns: Start of the first byte in either direction; 0 if none.
# - last_ns: End of the last one.
# - "violations": Rules of the datasheet that the host broke.
# - "violation": The first of them, in words; absent if there is none.
# - card_writes: Writes to the memory card.
# - flash_writes: Writes to the panel's flash.
# - model_ns: CPU time spent in the model that a real board would have had free. For SPI and
#   GPIO it is charged to the calling task, so subtract it from that task's time.
#
# The lines of a trace, where T is the time:
#
# - "T cs 0|1": Chip select went to this level: 0 selects.
# - "T spi MOSI MISO": A byte began, while the display was selected.
# - "T tx HH": A byte from the host began.
# - "T rx HH": A byte from the display began.
# - "T strobe RS RW HH": E fell. HH is DB7 to DB0, so a nibble is its upper half.
# - "T start HH ACK": A start condition began, with a backpack's address and R/W in HH. ACK is 1
#   if the backpack acknowledged.
# - "T write HH ACK": A byte to the backpack began.
# - "T read HH": A byte from the backpack began.
# - "T overflow N": The trace filled up, and N events were lost.
#
# Bytes are in lower-case hex, as the host's pins see them. A trace holds 400,000 events; more
# than four displays share 1,600,000. Neither the board nor the models allocate memory while
# traffic flows.
#
# Reading "fault" gives "pending" (faults that have not fired), "fired" (since the module was
# loaded) and over_ns: the latest time at which a fault fired, or at which a stall or cut ends.
# "noise" fires once, when it is set.
#
# The displays get power when smartpanel-sim loads and keep it until that is removed. The
# drivers are loaded by each device's modalias, as by udev, at least 200 ms later; a uLCD
# without a reset line therefore needs pullup=yes. The command starts once no link/state in
# sysfs reads "starting"; two minutes of guest time without that is a failure.
#
# The framebuffer console takes no display at boot (fbcon=map:9). The first FBIOPUT_CON2FBMAP
# ioctl binds it, for all consoles; from then on /sys/class/vtconsole/vtcon1/bind works too.

export PATH="$PWD:$PATH"
SIM=/sys/kernel/debug/smartpanel-sim
COLOUR_PANELS='motg128 tft128d ulcd320'

dmesg -c >boot.log

# use NAME|ADDRESS: make it the display that the helpers below speak of.
use() {
	local line

	panel=$1
	line=$(panelctl list | grep -E "^([^ ]+ +)?$1 ") || fail "$1 is not listed"
	# shellcheck disable=SC2086 # separate words
	set -- $line
	address=$2 width=${3%x*} height=${3#*x} node=$5 card=${6:-}
	device=$(realpath /sys/bus/*/devices/"$address")
	driver=$(realpath "$device/driver")
	backlight=/sys/class/backlight/$address
}

# picture VERB [OPERAND]: print one of the display's size.
picture() {
	client size "$width" "$height" "$@"
}

# poke FILE INDEX BYTES: change one pixel, given as printf escapes, in one write.
poke() {
	printf '%b' "$3" | dd of="$1" bs=2 seek="$2" conv=notrunc status=none
}

statistic() {
	value_of "$1" "$SIM/$panel/stats"
}

# expect_state KEY VALUE...: of the model.
expect_state() {
	while [ $# != 0 ]; do
		expect_equal "$1 $(value_of "$1" "$SIM/$panel/state")" "$1 $2"
		shift 2
	done
}

expect_link() {
	expect_equal "$(cat "$device/link/$1")" "$2"
}

# expect_glass FILE
expect_glass() {
	panelctl sync "$address"
	cmp "$SIM/$panel/glass" "$1"
}

# show FILE
show() {
	cat "$1" >"$node"
	expect_glass "$1"
}

# A shell command that does expect_glass, for "client run".
glass_is() {
	echo "panelctl sync $panel && cmp $SIM/$panel/glass $1"
}

expect_no_harm() {
	! grep -E '^(violation |(card|flash)_writes [1-9])' "$SIM"/*/stats ||
		fail "a model reports harm"
}

# Count traffic from here on.
restart_counting() {
	expect_no_harm
	echo >"$SIM/$panel/stats"
	echo >"$SIM/$panel/trace"
}

# forgive_training NAME: tries that are too fast for a panel are how bring-up finds its limits.
forgive_training() {
	! grep -E '^(card|flash)_writes [1-9]' "$SIM/$1/stats" || fail "training wrote to storage"
	echo >"$SIM/$1/stats"
}

link_time_ns() {
	echo $(($(statistic last_ns) - $(statistic first_ns)))
}

uptime_ms() {
	local seconds

	read -r seconds _ </proc/uptime
	echo "${seconds%.*}${seconds#*.}0"
}

expect_boot_log() {
	grep -Eq -- "$1" boot.log || fail "expected /$1/ in: $(grep -i smartpanel boot.log)"
}

# The kernel ends "Restarting tasks ..." apart. If a line comes between, that end passes for a warning.
complaints() {
	dmesg -cr | grep '^<[0-4]>' | grep -v '] done\.$'
}

after_each() {
	expect_no_harm
	! complaints || fail "the kernel complained"
}
