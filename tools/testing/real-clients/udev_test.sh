# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154,SC2034 # lib.sh has the variables
# board: twins --clients --timeout 600 --monitor --overlay tft128d,cs=1 --overlay tft128d
#+ --overlay motg128,bus=1 --overlay ulcd320,card
#+ --overlay ulcd320,card,bus=2,reset_pin=30 --model ulcd320.1,card=2gb
#+ --overlay tools/testing/board/second-lcd.dts --overlay mop-al204b
#+ --overlay tools/testing/real-clients/disabled-lcd.dts

# shellcheck source=tools/testing/real-clients/clients_lib.sh
. ./clients_lib.sh

LINKS=/dev/smartpanel
DESKTOP=/etc/smartpanel/desktop
MONITOR=$(basename /sys/bus/pci/drivers/bochs*/0000:*)
DEVICES="$MONITOR spi0.0 spi0.1 spi1.0 serial0-0 serial1-0 lcd-display second-lcd"

driver_of() {
	case $1 in
	"$MONITOR") echo /sys/bus/pci/drivers/bochs* ;;
	spi*) echo /sys/bus/spi/drivers/smartpanel-spi ;;
	serial*) echo /sys/bus/serial/drivers/smartpanel-serdev ;;
	*) echo /sys/bus/platform/drivers/smartpanel-charlcd ;;
	esac
}

has_started() {
	! grep -x starting /sys/bus/*/devices/*/link/state
}

# probe ADDRESS...: these devices alone, in this order.
probe() {
	local address

	for address in $DEVICES; do
		[ ! -e "$(driver_of "$address")/$address" ] ||
			echo "$address" >"$(driver_of "$address")/unbind"
	done
	udevadm settle
	[ ! -e $LINKS ] || fail "links outlive their displays: $(find $LINKS)"

	for address; do
		echo "$address" >"$(driver_of "$address")/bind"
	done
	udevadm settle
	eventually has_started
}

property() {
	udevadm info --query property --property "$1" --value "$2"
}

# expect_links LINK ADDRESS MODEL: what is written to the one is shown by the other.
expect_links() {
	use "$2"
	panel=$3
	expect_equal "$(realpath "$LINKS/$1" "$LINKS/$1-drm" | xargs)" "$node $card"
	expect_equal "$(panelctl path "$LINKS/$1") $(panelctl path "$LINKS/$1-drm")" "$node $node"
	expect_equal "$(stat -Lc '%n %G %a' "$LINKS/$1-native")" "$LINKS/$1-native video 660"
	expect_equal "$(realpath "$LINKS/$1-native")" "/dev/$(ls "$device/misc")"
	colour=$((colour + 0x0821))
	picture solid $colour | tee frame >"$LINKS/$1"
	expect_glass frame
}

# expect_lcd_links LINK MODEL
expect_lcd_links() {
	printf '\f%s' $((colour += 1)) >"$LINKS/$1"
	panelctl sync "$LINKS/$1"
	expect_match "$(cat "$SIM/$2/glass")" "^$colour +\$"
	expect_equal "$(property SMARTPANEL_ADDRESS "$LINKS/$1-tty")" \
		"$(property SMARTPANEL_ADDRESS "$LINKS/$1")"
}

expect_all_links() {
	expect_links motg128 spi1.0 motg128
	expect_links ulcd320 serial0-0 ulcd320
	expect_links tft128d spi0.0 tft128d.1
	expect_links by-address/spi0.0 spi0.0 tft128d.1
	expect_links by-address/spi0.1 spi0.1 tft128d
	expect_lcd_links mop-al204b mop-al204b
	expect_lcd_links by-address/lcd-display mop-al204b
	expect_lcd_links by-address/second-lcd mop-al204b.1
}

test_g4_names_survive_any_order() {
	colour=0
	probe "$MONITOR" spi0.0 spi0.1 spi1.0 serial0-0 lcd-display second-lcd
	expect_equal "$(panelctl path motg128)" /dev/fb3
	expect_all_links

	probe second-lcd lcd-display serial0-0 spi1.0 spi0.1 spi0.0 "$MONITOR"
	expect_equal "$(panelctl path motg128)" /dev/fb1
	expect_all_links

	probe spi1.0 spi0.1 "$MONITOR" second-lcd serial0-0 spi0.0 lcd-display
	expect_equal "$(panelctl path motg128)" /dev/fb0
	expect_all_links

	# fbi takes such a name for a DRM node.
	for fb in /dev/fb[0-9]; do
		! property DEVLINKS "$fb" | grep /dev/d || fail "$fb has a link in /dev/d*"
	done
}

test_g4_a_twin_never_stands_in() {
	probe spi0.1 second-lcd
	expect_equal "$(cd $LINKS && find . -type l | sort | xargs)" \
		"$(printf './by-address/%s\n' second-lcd second-lcd-tty spi0.1 spi0.1-drm spi0.1-native |
			xargs)"
}

# expect_card LINK ADDRESS SECTORS PARTITION: the two cards differ in size and in partitions.
expect_card() {
	local disk link

	eventually test -b "$LINKS/$1-part$4"
	disk=$(ls "/sys/bus/serial/devices/$2/block")
	expect_equal "$(cat "/sys/block/$disk/size")" "$3"
	expect_equal "$(realpath "$LINKS/$1" "$LINKS/$1"-part* | xargs)" "/dev/$disk /dev/${disk}p$4"

	for link in "$LINKS/$1" "$LINKS/$1-part$4"; do
		expect_equal "$(stat -Lc '%U %G %a' "$link")" 'root disk 660'
		expect_equal "$(property ID_SEAT "$link")" ''
		! property TAGS "$link" | grep -E 'seat|uaccess' || fail "$link is tagged for a seat"
	done
}

# partition ADDRESS NUMBER MODEL
partition() {
	printf 'o\nn\np\n%s\n64\n+4M\nw\n' "$2" |
		fdisk -u -H 4 -S 16 "$LINKS/by-address/$1-card" >/dev/null
	echo >"$SIM/$3/stats"
}

expect_all_cards() {
	expect_card ulcd320-card serial0-0 131072 1
	expect_card by-address/serial0-0-card serial0-0 131072 1
	expect_card by-address/serial1-0-card serial1-0 4194304 2
}

test_a_cards_name_follows_its_panel() {
	probe serial0-0 serial1-0
	partition serial0-0 1 ulcd320
	partition serial1-0 2 ulcd320.1
	expect_all_cards
	expect_equal "$(realpath $LINKS/ulcd320-card)" /dev/ulcdsd0

	probe serial1-0 serial0-0
	expect_all_cards
	expect_equal "$(realpath $LINKS/ulcd320-card)" /dev/ulcdsd1

	probe serial1-0
	expect_card by-address/serial1-0-card serial1-0 4194304 2
	expect_equal "$(find $LINKS -name 'ulcd320*')" ''
}

test_group_video_may_use_the_displays() {
	probe spi0.0 spi1.0 lcd-display
	printf '%s\n' member:x:1000:44::/:/bin/sh stranger:x:1001:1001::/:/bin/sh >>/etc/passwd

	for command in 'panelctl backlight spi0.0 100' 'panelctl contrast motg128 7' \
		"echo 0 >/sys/bus/spi/devices/spi1.0/panel/sweep_ms" "echo hello >$LINKS/mop-al204b" \
		"echo >$LINKS/mop-al204b-tty" "echo >$LINKS/motg128" "true <>$LINKS/motg128-drm"; do
		su member -c "$command"
		expect_match "$(su stranger -c "$command" 2>&1)" 'Permission denied'
	done

	use motg128
	expect_state contrast 7
	expect_equal "$(stat -c %A "$device/panel/name")" -r--r--r--
}

# ask NAME...: put these on the desktop, and no others.
ask() {
	local name

	rm -rf $DESKTOP
	mkdir -p $DESKTOP
	for name; do
		touch "$DESKTOP/$name"
	done
	udevadm trigger --settle --subsystem-match=drm --subsystem-match=graphics \
		--subsystem-match=backlight
}

# expect_seat ADDRESS SEAT: seat0 is the absence of a name, and its cards are masters.
expect_seat() {
	local child

	use "$1"
	for child in "$device"/drm/card? "$device"/drm/card?/card?-* "$device"/graphics/* "$backlight"; do
		expect_equal "$child $(property ID_SEAT "$child")" "$child ${2#seat0}"
	done

	for child in "$device"/drm/card? "$device"/drm/card?/card?-*; do
		case $(property CURRENT_TAGS "$child") in
		*:master-of-seat:*) expect_equal seat0 "$2" ;;
		*) expect_match "$2" ^seat- ;;
		esac
	done
}

test_g20_seats() {
	probe spi0.0 spi0.1 "$MONITOR"
	ask
	expect_seat spi0.0 seat-smartpanel-tft128d
	expect_seat spi0.1 seat-smartpanel-spi0_1
	expect_equal "$(property ID_SEAT /dev/dri/card2)" ''

	ask spi0.1
	expect_seat spi0.0 seat-smartpanel-tft128d
	expect_seat spi0.1 seat0

	ask tft128d
	expect_seat spi0.0 seat0
	expect_seat spi0.1 seat0
	ask
}

# While a compositor holds a panel, what is written to its /dev/fbN does not show.
expect_free() {
	use "$1"
	picture letter >frame
	show frame
	picture bands >frame
	show frame
}

test_g20_the_desktop_stays_on_the_monitor() {
	probe spi1.0 "$MONITOR"
	ask
	start_weston --tty=2 --log=weston.log
	eventually grep "Output 'Virtual-.*' enabled" weston.log
	expect_free motg128
	expect_match "$(panelctl doctor motg128)" 'nothing holds it'
	stop
}

# Weston takes one card, the first of its seat. Without the rules that would be spi0.1.
test_g20_the_desktop_takes_a_panel_only_when_asked() {
	probe spi0.1 spi1.0
	ask
	expect_failure 1 'no drm device found' \
		timeout 30 weston --backend=drm-backend.so --use-pixman --tty=2

	ask motg128
	use motg128
	make_photo
	start_weston --tty=2
	eventually expect_glass photo
	expect_free tft128d
	findings=$(panelctl doctor motg128)
	expect_match "$findings" "weston \\(pid $program\\) is the DRM master"
	expect_match "$findings" "kill $program\$"
	expect_match "$findings" "rm $DESKTOP/motg128"
	stop
	expect_free motg128
	ask
}
