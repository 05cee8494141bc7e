# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154 # lib.sh sets the variables
# The kernel's own controller drivers, and what each of them asks of ours.
# long board: bcm2835 --overlay motg128,gap_ns=1000,cs=2 --overlay tft128d --overlay ulcd320
#+ --overlay motg128,bus=1,mode=2 --overlay motg128,bus=1,cs=1
#+ --overlay tools/testing/board/auxiliary-spi.dts
# board: dw --overlay motg128,gap_ns=1000,cs=2 --overlay tft128d --overlay ulcd320
#+ --overlay motg128,bus=1,mode=2 --overlay motg128,bus=1,cs=1
#+ --overlay tools/testing/board/auxiliary-spi.dts --model board,spi=dw,uart=8250

# shellcheck source=tools/testing/board/fault_lib.sh
. ./fault_lib.sh

test_the_stock_drivers_run_the_buses() {
	local name=spi-bcm2835

	[ "$variant" = bcm2835 ] || name=dw_spi_mmio
	expect_match "$(realpath /sys/class/spi_master/spi0/device/driver)" "/$name\$"
	expect_match "$(cat /sys/kernel/debug/gpio)" 'spi0 CS0'
	expect_boot_log 'is a 16550A'
	expect_boot_log 'serial0: tty port ttyS0 registered'
	expect "$(awk '/dma-controller/ { print $2 }' /proc/interrupts)" -gt 0 "transfers by DMA"
}

test_panels_of_opposite_clock_polarity_share_a_bus() {
	for name in motg128 tft128d; do
		use_model $name
		expect_link state up
		expect_link errors 0
		expect_equal "$(statistic violation)" ''
	done
}

test_the_auxiliary_spi_is_refused_mode_2() {
	expect_boot_log 'spi1.0: .*this bus cannot do SPI mode 2'
	expect_equal "$(cat /sys/bus/spi/devices/spi1.1/link/state)" up
}

# The TFT128D allows 2 to 5 us. A slower board needs the rest, and 32-bit ARM rounds delays up.
test_pulses_of_select_leave_a_margin() {
	use_model tft128d
	restart_counting
	picture noise 1 >frame
	show frame

	awk '$2 == "cs" && $3 { rose = $1 } $2 == "cs" && !$3 && $1 - rose < 6000 { print $1 - rose }' \
		"$SIM/$panel/trace" | sort -n >pulses
	expect "$(wc -l <pulses)" -ge 3 "pulses"
	expect "$(head -n 1 pulses)" -ge 2000 "the shortest, in ns"
	expect "$(head -n 1 pulses)" -lt 3500 "the shortest, in ns"
}

# Here each byte to the MOTG is a transfer, which takes a Pi 5 ten times as long.
test_a_turn_is_bounded_by_time_and_not_by_bytes() {
	for name in motg128 tft128d; do
		use_model $name
		restart_counting
		client neighbour /dev/spidev0.1 1500 >waits &
		picture noise 2 >frame
		show frame
		[ $name = motg128 ] || panelctl clear "$address"
		wait $!
		expect "$(value_of longest_ns waits)" -le 10000000 "the longest wait beside $name, in ns"
		expect_no_harm
	done
}

test_a_loose_miso_that_floats_low_is_named() {
	for name in motg128 tft128d; do
		use_model $name
		picture letter >frame
		show frame
		inflict wiring floats-low
		inflict cut 15000
		within 14 link_is state offline
		expect_match "$(cat "$device/link/reason")" 'stays low; check it for .*a loose wire'
		sleep 10
		expect_back frame
		inflict power-cycle
		picture noise 3 >frame
		cat frame >"$node"
		expect_back frame
	done
}
