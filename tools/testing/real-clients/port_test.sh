# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# "panelctl enable ulcd320 port=...", under Debian's systemd and udev.
# board: dtr --clients --tty --no-autoload --overlay mop-al204b --model ulcd320,reset=dtr

# shellcheck source=tools/testing/real-clients/systemd_lib.sh
. ./systemd_lib.sh

TTY=$(basename "$(realpath /dev/ttyPANEL)")
BY_ID=serial/by-id/usb-FTDI_FT232R_A1B2C3-if00-port0
ADAPTER=/sys/bus/platform/drivers/smartpanel-sim-adapter

# The board's adapter is no USB device, so it gets its link from a rule of ours.
mkdir -p /etc/udev/rules.d
echo "KERNEL==\"$TTY\", SYMLINK+=\"$BY_ID\"" >/etc/udev/rules.d/60-adapter.rules

# plug unbind|bind remove|add: the port stays, so the event that USB would send is made by hand.
plug() {
	echo fe980000.adapter >"$ADAPTER/$1"
	inside udevadm trigger --action="$2" --settle "/sys/class/tty/$TTY"
}

is_up() {
	panelctl list | grep -E "^ulcd320 +$TTY +320x240 +up "
}

is_gone() {
	! panelctl list | grep ulcd320
}

expect_picture() {
	soon is_up
	use ulcd320
	forgive_training ulcd320
	picture solid "$1" >frame
	show frame
}

test_the_display_follows_its_port() {
	panelctl enable ulcd320 "port=/dev/$BY_ID" reset=dtr rotate=90
	expect_match "$(panelctl doctor ulcd320 || true)" 'enabled on a port, but is not attached'

	start_systemd
	expect_picture 1
	inside udevadm info --query=property "/dev/$TTY" | grep -x ID_MM_DEVICE_IGNORE=1

	plug unbind remove
	soon is_gone
	plug bind add
	expect_picture 2

	inside panelctl detach ulcd320
	expect_state power 0
	expect_equal "$(inside systemctl list-units --failed --no-legend 'smartpanel-*')" ''

	panelctl disable ulcd320
	inside udevadm control --reload
	plug unbind remove
	plug bind add
	sleep 10
	is_gone
	inside systemctl start --no-block --job-mode=replace-irreversibly poweroff.target
	wait "$namespace" || true
}
