// SPDX-License-Identifier: GPL-2.0-only
/* The MOP-AL204B model's instructions, memory and busy times. */
#include "model_mop_al204b_host.h"

static void it_starts_blank_off_and_busy_for_40_ms(void **state)
{
	power_up(0xff, NULL, NULL);
	assert_int_equal(strspn(glass(), " "), 80);
	assert_state("power 1");
	assert_state("display 0");
	assert_state("mode 8-bit");
	assert_state("lines 1");
	assert_state("increment 1");
	assert_state("clears 0");

	host.now = 40 * SIM_MS - 1201;
	instruct(0x0c);
	assert_state("display 0");
	assert_caught("busy");
	instruct(0x0c);
	assert_state("display 1");
}

static void it_initialises_on_either_bus(void **state)
{
	for (int wide = 0; wide < 2; wide++) {
		bring_up(wide ? 0xff : 0xf0, "profile", "slow");
		host.model->counters.commands = 0;
		print("Hello");
		assert_glass(0, "Hello ");
		assert_state(wide ? "mode 8-bit" : "mode 4-bit");
		assert_state("lines 2");
		assert_state("address 5");
		assert_state("clears 1");
		assert_int_equal(host.model->counters.commands, 5);
		assert_clean();
	}
}

static void it_resynchronises_after_any_half_byte(void **state)
{
	for (int stray = 0; stray < 128; stray++) {
		if (stray & 64)
			bring_up(0xf0, "low-pins", "grounded");
		else
			bring_up(0xf0, "profile", "slow");
		strobe(stray & 16, stray & 32, stray << 4);
		assert_state("half_byte 1");
		synchronise();
		print("ok");
		assert_glass(0, "ok ");
		assert_clean();
	}
}

static void grounded_low_pins_pass_through_one_line_mode(void **state)
{
	for (int grounded = 0; grounded < 2; grounded++) {
		power_up(0xf0, "low-pins", grounded ? "grounded" : "open");
		host.now = 40 * SIM_MS;
		strobe(INSTRUCTION, false, 0x30);
		assert_state(grounded ? "lines 1" : "lines 2");
	}
}

static void rows_are_addressed_as_in_table_6(void **state)
{
	static const u8 starts[] = { 0x00, 0x40, 0x14, 0x54 };

	bring_up(0xf0, NULL, NULL);
	for (int row = 0; row < 4; row++) {
		instruct(0x80 | starts[row]);
		print((char[]) { '1' + row, 0 });
		assert_int_equal(glass()[20 * row], '1' + row);
	}

	instruct(0x80 | 0x13);
	print("ab");
	instruct(0x80 | 0x27);
	print("cd");
	instruct(0x80 | 0x67);
	print("ef");
	assert_glass(0, "f                  a");
	assert_glass(20, "d                   ");
	assert_glass(40, "b                  c");
	assert_glass(60, "4                  e");
	assert_clean();
}

static void one_line_mode_runs_from_00_to_4f(void **state)
{
	bring_up(0xf0, NULL, NULL);
	instruct(0x20);
	instruct(0x80 | 0x27);
	print("a");
	assert_state("address 40");
	instruct(0x80 | 0x4f);
	print("yz");
	assert_glass(79, "y");
	assert_glass(0, "z");
	instruct(0x24);
	assert_state("font 5x11");
	assert_clean();
}

static void a_write_to_a_hole_is_lost(void **state)
{
	bring_up(0xf0, NULL, NULL);
	instruct(0x80 | 0x28);
	assert_clean();
	print("x");
	assert_caught("no DDRAM");
	assert_null(strchr(glass(), 'x'));
}

static void other_sizes_are_padded_with_spaces(void **state)
{
	bring_up(0xf0, "columns", "16");
	instruct(0x80 | 0x50);
	print("x");
	assert_glass(48, "x");

	assert_int_equal(sim_mop_al204b.configure(host.model, "rows", "2"), 0);
	instruct(0x80 | 0x4f);
	print("yz");
	assert_glass(31, "y");
	assert_int_equal(strspn(glass() + 32, " "), 48);

	assert_int_equal(sim_mop_al204b.configure(host.model, "rows", "5"), -EINVAL);
	assert_int_equal(sim_mop_al204b.configure(host.model, "columns", "0"), -EINVAL);
	assert_int_equal(sim_mop_al204b.configure(host.model, "columns", "8x"), -EINVAL);
	assert_int_equal(sim_mop_al204b.configure(host.model, "profile", "8"), -EINVAL);
	assert_int_equal(sim_mop_al204b.configure(host.model, "lines", "2"), -EINVAL);
}

static void entry_mode_sets_direction_and_shift(void **state)
{
	bring_up(0xf0, NULL, NULL);
	instruct(0x07);
	print("ab");
	assert_state("shift 2");
	instruct(0x05);
	print("CBAZ");
	assert_state("shift 38");
	assert_glass(0, "ABC");
	assert_glass(79, "Z");
}

static void home_keeps_what_clear_wipes(void **state)
{
	bring_up(0xf0, NULL, NULL);
	print("a");
	instruct(0x04);
	instruct(0x18);
	instruct(0x03);
	assert_glass(0, "a");
	assert_state("shift 0");
	assert_state("address 0");
	assert_state("increment 0");
	instruct(0x01);
	assert_glass(0, " ");
	assert_state("increment 1");
	assert_state("clears 2");
}

static void cursor_and_display_move_apart(void **state)
{
	bring_up(0xf0, NULL, NULL);
	instruct(0x1c);
	assert_state("shift 39");
	assert_state("address 0");
	instruct(0x10);
	assert_state("address 103");
	instruct(0x14);
	assert_state("address 0");
	assert_state("shift 39");
}

static void display_cursor_blink_and_backlight_switch(void **state)
{
	bring_up(0xf0, NULL, NULL);
	instruct(0x0a);
	assert_state("display 0");
	assert_state("cursor 1");
	assert_state("blink 0");
	instruct(0x0d);
	assert_state("cursor 0");
	assert_state("blink 1");

	assert_state("backlight 0");
	host.pins.backlight = true;
	apply_pins(0);
	assert_state("backlight 1");
}

/* Table 8's first pattern, an R, in the last slot and on round to the first. */
static void glyphs_go_to_cgram(void **state)
{
	static const char glyph[] = "\x1e\x11\x11\x1e\x14\x12\x11\xe0";
	u8 cgram[SIM_CGRAM_SIZE];

	bring_up(0xf0, NULL, NULL);
	instruct(0x07);
	instruct(0x40 | 7 << 3);
	print(glyph);
	print("\x01");
	sim_mop_al204b.cgram(host.model, cgram);
	assert_memory_equal(&cgram[56], glyph, 8);
	assert_int_equal(cgram[0], 0x01);
	assert_int_equal(strspn(glass(), " "), 80);
	assert_state("shift 0");

	instruct(0x40 | 7 << 3);
	assert_int_equal(read_byte(DATA), 0x1e);
	assert_clean();
}

static void text_and_address_read_back(void **state)
{
	for (int wide = 0; wide < 2; wide++) {
		bring_up(wide ? 0xff : 0xf0, NULL, NULL);
		instruct(0x80 | 0x54);
		print("abc");
		instruct(0x80 | 0x54);
		host.model->counters.commands = 0;
		assert_int_equal(read_byte(DATA), 'a');
		assert_int_equal(read_byte(DATA), 'b');
		assert_int_equal(read_byte(INSTRUCTION), 0x56);
		assert_int_equal(host.model->counters.commands, 0);
		assert_clean();
	}
}

static void a_read_straight_after_a_write_is_stale(void **state)
{
	bring_up(0xf0, NULL, NULL);
	print("a");
	assert_int_equal(read_byte(DATA), 'a');
	assert_caught("no address set");
}

/* Start @code, and make the next strobe end @ns later. */
static void run_for(const char *profile, u8 code, u64 ns)
{
	bring_up(0xff, "profile", profile);
	transfer(INSTRUCTION, false, code);
	host.now += ns - 1200;
}

static void assert_takes(const char *profile, u8 code, u64 ns)
{
	run_for(profile, code, ns - 1);
	assert_int_equal(read_byte(INSTRUCTION), 0x80);
	assert_clean();
	run_for(profile, code, ns - 1);
	print("x");
	assert_glass(0, " ");
	assert_caught("write while busy");

	run_for(profile, code, ns);
	assert_int_equal(read_byte(INSTRUCTION), 0x00);
	run_for(profile, code, ns);
	print("x");
	assert_glass(0, "x");
	assert_clean();
}

static void instructions_take_the_oscillators_time(void **state)
{
	assert_takes("quick", 0x80, 37000);
	assert_takes("quick", 0x01, 1520000);
	assert_takes("slow", 0x80, 79920);
	assert_takes("slow", 0x02, 3283200);
}

static void a_nibble_ignored_puts_the_rest_out_of_step(void **state)
{
	bring_up(0xf0, NULL, NULL);
	transfer(DATA, false, 'a');
	host.now += 37000 - 1201;
	print("\x12\x34");
	assert_glass(0, "a\x23 ");
	assert_caught("busy");
}

static void both_halves_need_the_same_register(void **state)
{
	bring_up(0xf0, NULL, NULL);
	strobe(DATA, false, 0xc0);
	strobe(INSTRUCTION, false, 0x10);
	assert_state("address 65");
	assert_caught("halves");
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(it_starts_blank_off_and_busy_for_40_ms),
		cmocka_unit_test(it_initialises_on_either_bus),
		cmocka_unit_test(it_resynchronises_after_any_half_byte),
		cmocka_unit_test(grounded_low_pins_pass_through_one_line_mode),
		cmocka_unit_test(rows_are_addressed_as_in_table_6),
		cmocka_unit_test(one_line_mode_runs_from_00_to_4f),
		cmocka_unit_test(a_write_to_a_hole_is_lost),
		cmocka_unit_test(other_sizes_are_padded_with_spaces),
		cmocka_unit_test(entry_mode_sets_direction_and_shift),
		cmocka_unit_test(home_keeps_what_clear_wipes),
		cmocka_unit_test(cursor_and_display_move_apart),
		cmocka_unit_test(display_cursor_blink_and_backlight_switch),
		cmocka_unit_test(glyphs_go_to_cgram),
		cmocka_unit_test(text_and_address_read_back),
		cmocka_unit_test(a_read_straight_after_a_write_is_stale),
		cmocka_unit_test(instructions_take_the_oscillators_time),
		cmocka_unit_test(a_nibble_ignored_puts_the_rest_out_of_step),
		cmocka_unit_test(both_halves_need_the_same_register),
	};

	return unit_run(cases, argv);
}
