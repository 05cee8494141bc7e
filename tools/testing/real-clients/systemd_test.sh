# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The units, under Debian's systemd, udev and agetty. Each boot loads the drivers anew.
# board: three --clients --pi-console --timeout 900 --no-autoload --overlay motg128,console=never
#+ --overlay tft128d,cs=1,console=never --overlay mop-al204b

# shellcheck source=tools/testing/real-clients/systemd_lib.sh
. ./systemd_lib.sh

# A font for monitors is loaded during the boot, and a service takes its time to stop.
mkdir -p /etc/systemd/system/multi-user.target.wants
cat >/etc/systemd/system/console-setup.service <<-END
	[Service]
	Type=oneshot
	RemainAfterExit=yes
	ExecStart=/bin/sh -c 'sleep 3; udevadm settle; $PWD/client console-font && touch /run/font; true'
	ExecStop=/bin/sleep 5
END
ln -s ../console-setup.service /etc/systemd/system/multi-user.target.wants/

boot() {
	start_systemd
	soon inside systemctl is-active smartpanel-console.service
}

power_off() {
	inside systemctl start --no-block --job-mode=replace-irreversibly poweroff.target
	expect_shutdown_splashes
	wait "$namespace" || true
	modprobe -r smartpanel-spi smartpanel-charlcd
}

# shows NAME FILE
shows() {
	cmp "$SIM/$1/glass" "$2"
}

expect_shutdown_splashes() {
	soon lcd_has '^\|   Shutting down\|'
	soon shows motg128 shutdown.glass
	# The rest of the shutdown is still under way.
	expect_equal "$(inside systemctl is-active console-setup.service)" deactivating
}

expect_no_failure() {
	inside systemctl list-units --failed --no-legend 'smartpanel-*' >failed
	expect_equal "$(cat failed)" ''
}

set_splashes() {
	modprobe -a smartpanel-spi smartpanel-charlcd
	panelctl place-console
	use motg128
	picture noise "$width" >logo.glass
	show logo.glass
	panelctl screenshot motg128 logo.png
	quick_start splash
	rm logo.png
	panelctl splash motg128 shutdown
	cp "$SIM/motg128/glass" shutdown.glass
	expect "$(white_pixels motg128)" -gt 500 "pixels of the text"
	modprobe -r smartpanel-spi smartpanel-charlcd
}

test_two_boots() {
	set_splashes
	boot
	soon lcd_has '^\|      Starting\|\|\|$'
	soon shows motg128 logo.glass
	quick_start persist inside
	log_in
	expect_equal "$(inside systemctl is-active smartpanel-login@lcd-display)" active
	inside systemctl kill --kill-whom=main --signal=KILL smartpanel-login@lcd-display
	soon nobody_is_logged_in
	log_in
	expect_no_failure
	power_off
	nobody_is_logged_in

	boot
	soon shows motg128 logo.glass
	inside test -e /run/font
	expect_equal "$(stty -F /dev/tty1 size)" '21 32'
	log_in
	enter 'clear; stty size'
	soon lcd_has '^4 20\|'
	quick_start logout inside
	inside panelctl console tft128d off
	soon nobody_is_logged_in
	soon keyboard_is_on tty1
	expect_equal "$(inside systemctl is-active smartpanel-login@lcd-display)" inactive
	expect_equal "$(find /etc/smartpanel/console /etc/smartpanel/login -type f)" ''
	expect_no_failure
	power_off
}
