// SPDX-License-Identifier: GPL-2.0-only
/* The MOP-AL204B model's pin timing. */
#include "model_mop_al204b_host.h"

/* An 8-bit display, with the pins ready to write an A. */
static void prepare(const char *timing)
{
	bring_up(0xff, "timing", timing);
	host.model->counters.commands = 0;
	host.pins.rs = DATA;
	host.pins.data = 'A';
	apply_pins(0);
}

static char pulse(const char *timing, u64 setup_ns, u64 high_ns)
{
	prepare(timing);
	set_enable(setup_ns, true);
	set_enable(high_ns, false);

	return glass()[0];
}

static void a_short_pulse_goes_unseen(void **state)
{
	assert_int_equal(pulse("datasheet", 0, 140), 'A');
	assert_clean();
	assert_int_equal(pulse("datasheet", 0, 139), ' ');
	assert_caught("pulse under");
	assert_int_equal(pulse("cautious", 100, 499), ' ');
	assert_caught("pulse under");
}

static void a_late_address_picks_the_old_register(void **state)
{
	assert_int_equal(pulse("cautious", 100, 500), 'A');
	assert_clean();
	assert_int_equal(pulse("cautious", 99, 500), ' ');
	assert_state("memory cgram");
	assert_caught("R/W set up");
}

static void a_pulse_too_soon_goes_unseen(void **state)
{
	for (int early = 0; early < 2; early++) {
		bring_up(0xf0, NULL, NULL);
		strobe(DATA, false, 0x40);
		set_enable(700 - early, true);
		set_enable(500, false);
		assert_glass(0, early ? " " : "D");
		assert_int_equal(host.model->counters.violations, early);
	}
	assert_caught("cycle");
}

static void late_data_is_taken_at_its_old_level(void **state)
{
	for (int late = 0; late < 2; late++) {
		prepare("datasheet");
		set_enable(0, true);
		host.pins.data = 'B';
		apply_pins(500);
		set_enable(40 - late, false);
		assert_glass(0, late ? "A" : "B");
		assert_int_equal(host.model->counters.violations, late);
	}
	assert_caught("data set up");
}

static void change_after_pulse(u64 hold_ns, bool rs, u8 data)
{
	pulse("datasheet", 0, 500);
	host.pins.rs = rs;
	host.pins.data = data;
	apply_pins(hold_ns);
	assert_int_equal(host.model->counters.commands, 1);
}

static void levels_not_held_are_taken_at_their_new_level(void **state)
{
	change_after_pulse(10, INSTRUCTION, 'B');
	assert_glass(0, "A ");
	assert_clean();

	change_after_pulse(9, DATA, 'B');
	assert_glass(0, "B ");
	assert_caught("data held");

	change_after_pulse(9, INSTRUCTION, 'A');
	assert_glass(0, "  ");
	assert_caught("not held");
}

static void pins_may_change_as_e_rises_but_not_as_it_falls(void **state)
{
	bring_up(0xff, NULL, NULL);
	host.pins.rs = DATA;
	host.pins.data = 'A';
	set_enable(0, true);
	assert_clean();
	host.pins.data = 'B';
	set_enable(500, false);
	assert_glass(0, "B ");
	assert_caught("data held");
}

static void the_register_may_not_change_in_mid_pulse(void **state)
{
	prepare("datasheet");
	set_enable(0, true);
	host.pins.rs = INSTRUCTION;
	apply_pins(200);
	set_enable(300, false);
	assert_glass(0, " ");
	assert_caught("not held");
}

static void open_data_pins_read_high(void **state)
{
	prepare("datasheet");
	host.pins.data_driven = 0x0f;
	set_enable(0, true);
	set_enable(500, false);
	assert_glass(0, "\xf1");
	assert_caught("not all driven");
}

/* Read the address of an idle display, which is 0, while driving @driven high. */
static u8 sample(u8 wired, u8 driven, u64 after_ns)
{
	bring_up(wired, NULL, NULL);
	host.pins.rw = true;
	host.pins.data = 0xff;
	host.pins.data_driven = driven;
	set_enable(0, true);

	return sim_mop_al204b.lcd_read(host.model, host.now + after_ns);
}

static void read_data_takes_time_to_appear(void **state)
{
	assert_int_equal(sample(0xff, 0, 100), 0x00);
	assert_clean();
	assert_int_equal(sample(0xff, 0, 99), 0xff);
	assert_caught("sampled");
}

static void the_host_must_let_go_for_a_read(void **state)
{
	assert_int_equal(sample(0xf0, 0x0f, 100), 0x0f);
	assert_clean();
	assert_int_equal(sample(0xff, 0x81, 100), 0x81);
	assert_caught("during a read");
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(a_short_pulse_goes_unseen),
		cmocka_unit_test(a_late_address_picks_the_old_register),
		cmocka_unit_test(a_pulse_too_soon_goes_unseen),
		cmocka_unit_test(late_data_is_taken_at_its_old_level),
		cmocka_unit_test(levels_not_held_are_taken_at_their_new_level),
		cmocka_unit_test(pins_may_change_as_e_rises_but_not_as_it_falls),
		cmocka_unit_test(the_register_may_not_change_in_mid_pulse),
		cmocka_unit_test(open_data_pins_read_high),
		cmocka_unit_test(read_data_takes_time_to_appear),
		cmocka_unit_test(the_host_must_let_go_for_a_read),
	};

	return unit_run(cases, argv);
}
