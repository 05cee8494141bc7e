# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the runner sets top
# scripts/vm itself, and what can be seen only from outside the guest.

vm() {
	"$top/scripts/vm" --timeout 120 "$@"
}

test_output_status_and_share() {
	local status=0

	mkdir -p share
	printf 'in\0\r\n\377' >share/given
	vm --overlay mop-al204b --share share -- \
		'cat /share/given; echo aside >&2; echo made >/share/made; exit 7' >out 2>err ||
		status=$?

	expect "$status" -eq 7 status
	cmp out share/given
	expect_equal "$(cat err share/made | xargs)" 'aside made'
}

test_a_kernel_fault_is_a_failure() {
	expect_failure 125 'the kernel reported a fault' \
		vm --overlay mop-al204b -- 'echo l >/proc/sysrq-trigger'
}

# long
test_a_hang_is_a_failure() {
	expect_failure 125 'still running after 2 s' vm --timeout 2 -- 'while :; do :; done'
}

test_mistakes_are_refused() {
	expect_failure 125 "no overlay 'oled'" vm --overlay oled -- true
	expect_failure 125 'unknown key or value' vm --model tft128d,profile=warp -- true
	expect_failure 125 'from 1 to 8' vm --cpus 0 -- true
	expect_failure 125 'choose 6.1, 6.12, 6.18, 7.3 or debug' vm --kernel 5.4 -- true
}

# long
test_cpus() {
	expect_equal "$(vm --cpus 2 --overlay mop-al204b -- nproc)" 2
}

# panic_glass VM_OPTION...: the LCD's text after a panic.
panic_glass() {
	{ vm --overlay mop-al204b "$@" -- '
		echo before >/dev/lcd
		panelctl sync mop-al204b
		echo c >/proc/sysrq-trigger' 2>&1 || true; } | sed -n 's/.*mop-al204b at the panic: //p'
}

test_a_panic_leaves_its_reason_on_the_console_lcd() {
	expect_match "$(panic_glass --append console=ttyLCD0)" \
		'^"Panic: sysrq triggered crash +", violations 0$'
	expect_match "$(panic_glass)" '^"before +"'
	expect_match "$(panic_glass --append console=ttyLCD0 --model board,gpio=sleeping)" '^"[^P]*before '
}

# long
test_a_panic_in_mid_update_of_an_lcd_that_is_read_back() {
	expect_match "$(vm --overlay mop-al204b,pin_rw=16,read_back --model mop-al204b,profile=slow \
		--append console=ttyLCD0 -- '
		printf "%080d" 0 >/dev/lcd
		usleep 3000
		echo c >/proc/sysrq-trigger' 2>&1 || true)" 'at the panic: "Panic: sysrq triggered crash +"'
}

test_shutdown_in_mid_frame_powers_the_panels_down() {
	local log

	# shellcheck disable=SC2016 # for the guest's shell
	log=$(vm --overlay motg128 --overlay tft128d,cs=1 --overlay ulcd320 \
		--overlay mop-al204b,pin_bl=18 -- '
		for node in /dev/fb*; do cat /dev/urandom >$node; done
		sleep 0.05
		poweroff -f' 2>&1) || true

	expect_match "$log" 'motg128 at shutdown: power 0 .* violations 0'
	expect_match "$log" 'ulcd320 at shutdown: power 0 .* violations 0'
	expect_match "$log" 'tft128d at shutdown: .*backlight 0 .*mode command .* violations 0'
	expect_match "$log" 'mop-al204b at shutdown: .*display 0 backlight 0 .* violations 0'
}

# lcd_at_the_end PARAMETERS COMMAND: the state that the command leaves the LCD in.
lcd_at_the_end() {
	{ vm --overlay "mop-al204b,pin_bl=18$1" -- "
		fault=/sys/kernel/debug/smartpanel-sim/mop-al204b/fault
		echo text >/dev/lcd
		$2" 2>&1 || true; } | sed -n 's/.*mop-al204b at shutdown: //p'
}

# shellcheck disable=SC2016 # for the guest's shell
# long
test_g16_reboot_darkens_an_lcd_that_is_out_of_step_or_dead() {
	expect_match "$(lcd_at_the_end '' 'sleep 0.1; echo glitch >$fault; reboot -f')" \
		'display 0 backlight 0'
	expect_match "$(lcd_at_the_end ,pin_rw=16,read_back 'echo stall 60000 >$fault; reboot -f')" \
		'backlight 0'
}

# long
test_g16_reboot_darkens_panels_that_are_out_of_step_and_outlasts_dead_ones() {
	local fault log began ended

	for fault in 'drop after 100' unplug; do
		log=$(vm -- "
			for name in motg128 tft128d ulcd320; do
				echo $fault >/sys/kernel/debug/smartpanel-sim/\$name/fault
			done
			for node in /dev/fb*; do cat /dev/urandom >\$node; done
			sleep 0.05
			echo going down >/dev/kmsg
			reboot -f" 2>&1) || true

		expect_match "$log" 'motg128 at shutdown: power 0'
		expect_match "$log" 'ulcd320 at shutdown: power 0'
		expect_match "$log" 'tft128d at shutdown: .*backlight 0'
		began=$(sed -n 's/^\[ *\([0-9]*\).*going down.*/\1/p' <<<"$log")
		ended=$(sed -n 's/^\[ *\([0-9]*\).*Restarting system.*/\1/p' <<<"$log")
		expect $((${ended:?} - ${began:?})) -le 5 "seconds to reboot after $fault"
	done
}
