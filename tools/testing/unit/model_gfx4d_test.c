// SPDX-License-Identifier: GPL-2.0-only
/* What both 4D models share, seen through the MOTG-128 and the examples of its data sheet. */
#include "model_gfx4d_bench.h"

static void keys_are_checked(void **state)
{
	motg_start("");
	assert_int_equal(sim_motg128.configure(bench.model, "profile", "brisk"), -EINVAL);
	assert_int_equal(sim_motg128.configure(bench.model, "pullup", "yes"), -EINVAL);
}

static void font_has_distinct_glyphs(void **state)
{
	u64 glyphs[0x81] = { };

	for (int code = 0x20; code <= 0x80; code++) {
		for (int y = 0; y < SIM_FONT_HEIGHT; y++)
			for (int x = 0; x < SIM_FONT_WIDTH; x++)
				glyphs[code] = glyphs[code] << 1 | sim_font_dot(code, x, y);
		for (int other = 0x20; other < code; other++)
			assert_int_not_equal(glyphs[code], glyphs[other]);
	}

	assert_int_equal(glyphs[' '], 0);
	assert_int_equal(__builtin_popcountll(glyphs[0x80]), 20);
}

static void odd_defaults_catch_a_host_that_sets_none(void **state)
{
	motg_start("defaults=odd");
	assert_done("45");
	assert_count(BLACK, 0);
	assert_done("72 00 00 02 02 ff ff");
	assert_count(WHITE, 8);
}

static void new_background_spares_objects(void **state)
{
	motg_start("");
	assert_done("50 01 0a f8 00");
	assert_done("42 ff ff");
	assert_pixel(1, 10, RED);
	assert_count(WHITE, 128 * 128 - 1);
	assert_done("45");
	assert_count(WHITE, 128 * 128);
}

static void bitmaps(void **state)
{
	motg_start("");
	assert_done("41 01 " DIAMOND);
	assert_done("41 02 ff*8");
	assert_done("41 03 80 00*7");
	assert_done("44 01 00 00 f8 00");
	assert_done("44 02 08 00 07 e0");
	assert_done("44 03 10 08 00 1f");
	assert_count(RED, 16);
	assert_pixel(3, 0, RED);
	assert_count(GREEN, 64);
	assert_count(BLUE, 1);
	assert_pixel(16, 8, BLUE);

	assert_done("44 02 7e 7d ff ff");
	assert_count(WHITE, 2 * 3);
}

static int blue_left_under_bitmap(const char *keys)
{
	motg_start(keys);
	assert_done("72 00 00 07 07 00 1f");
	assert_done("41 1f " DIAMOND);
	assert_done("44 1f 00 00 f8 00");

	return bench_count(BLUE);
}

static void zero_bits_of_a_bitmap(void **state)
{
	assert_int_equal(blue_left_under_bitmap(""), 48);
	assert_int_equal(blue_left_under_bitmap("bitmap=opaque"), 0);
}

static void circles(void **state)
{
	motg_start("");
	assert_done("70 01");
	assert_done("43 3f 3f 22 00 1f");
	assert_pixel(63 + 34, 63, BLUE);
	assert_pixel(63, 63 - 34, BLUE);
	assert_pixel(63 + 35, 63, BLACK);
	assert_pixel(63 + 33, 63, BLACK);

	assert_done("70 00");
	assert_done("43 3f 3f 22 00 1f");
	assert_in_range(bench_count(BLUE), 3700, 3780);

	assert_done("43 00 00 ff ff ff");
	assert_count(WHITE, 128 * 128);
}

static void lines(void **state)
{
	motg_start("");
	assert_done("4c 00 00 7f 7f ff ff");
	assert_count(WHITE, 128);
	assert_pixel(77, 77, WHITE);
	assert_done("4c 14 40 00 4a f8 00");
	assert_count(RED, 21);
	assert_pixel(10, 69, RED);
}

static void triangles_and_polygons(void **state)
{
	motg_start("");
	assert_done("47 0a 00 00 0a 14 0a f8 00");
	assert_count(RED, 121);
	assert_done("70 01");
	assert_done("47 0a 00 00 0a 14 0a 00 1f");
	assert_count(BLUE, 40);

	assert_done("70 00");
	assert_done("67 04 20 20 2a 20 2a 2a 20 2a ff ff");
	assert_count(WHITE, 40);
}

static void far_corner_of_a_rectangle(void **state)
{
	motg_start("");
	assert_done("72 7c 7e 7f 7f f8 00");
	assert_count(RED, 4 * 2);
	assert_out_of_range("72 7c 7e 80 80 f8 00");

	motg_start("corner=exclusive");
	assert_done("72 7c 7e 7f 7f f8 00");
	assert_count(RED, 3 * 1);
	assert_done("72 7c 7e 80 80 f8 00");
	assert_count(RED, 4 * 2);
}

/* Whether a column of three colours survives @copy, which moves it to row @y. */
static bool copy_is_faithful(const char *keys, const char *copy, int y)
{
	motg_start(keys);
	assert_done("49 00 01 01 03 10");
	assert_done("06 f8 00 07 e0 00 1f");
	assert_done(copy);

	return bench_pixel(0, y) == RED && bench_pixel(0, y + 1) == GREEN &&
	       bench_pixel(0, y + 2) == BLUE;
}

static void overlapping_copy(void **state)
{
	const char *up = "63 00 01 00 00 02 03", *down = "63 00 01 00 02 02 03";

	assert_true(copy_is_faithful("", up, 0));
	assert_true(copy_is_faithful("", down, 2));
	assert_true(copy_is_faithful("overlap=forward", up, 0));
	assert_false(copy_is_faithful("overlap=forward", down, 2));
	assert_false(copy_is_faithful("overlap=backward", up, 0));
	assert_true(copy_is_faithful("overlap=backward", down, 2));
	assert_true(copy_is_faithful("overlap=forward", "63 00 01 00 04 02 03", 4));
}

static u16 widened_magenta(const char *keys)
{
	motg_start(keys);
	assert_done("49 00 00 01 01 08");
	assert_done("01 e3");

	return bench_pixel(0, 0);
}

static void eight_bit_pixels(void **state)
{
	assert_int_equal(widened_magenta(""), 0xf81f);
	assert_int_equal(widened_magenta("rgb332=shift"), 0xe018);
	assert_int_equal(widened_magenta("rgb332=swapped"), 0x6c9f);
}

static void characters(void **state)
{
	motg_start("");
	assert_done("54 41 00 00 ff ff");
	assert_true(bench_shows('A', 0, 0, 1, WHITE));
	assert_done("54 7f 14 0f ff ff");
	assert_true(bench_shows(0x7f, 120, 120, 1, WHITE));
	assert_done("74 67 21 13 f8 00 03 03");
	assert_true(bench_shows('g', 33, 19, 3, RED));
}

static void opaque_text_fills_the_cell_of_its_font(void **state)
{
	static const int cells[] = { 6 * 8, 8 * 8, 8 * 12 };
	static const char *const select_font[] = { "46 00", "46 01", "46 02" };

	for (size_t font = 0; font < ARRAY_SIZE(cells); font++) {
		motg_start("");
		assert_done(select_font[font]);
		assert_done("4b 00 1f");
		assert_done("4f 00");
		assert_done("54 41 01 01 ff ff");
		assert_count(BLUE, 0);
		assert_done("4f 01");
		assert_done("54 41 01 01 ff ff");
		assert_int_equal(bench_count(BLUE) + bench_count(WHITE), cells[font]);
	}
}

static void strings(void **state)
{
	motg_start("");
	assert_done("73 14 02 00 ff ff 48 69 00");
	assert_true(bench_shows('H', 120, 16, 1, WHITE));
	assert_true(bench_shows('i', 0, 24, 1, WHITE));
	assert_done("53 05 40 00 f8 00 02 02 2e 58 00");
	assert_true(bench_shows('X', 5 + 2 * 6, 64, 2, RED));
	assert_done("53 05 60 10 00 1f 01 01 2e 58 00");
	assert_true(bench_shows('X', 5 + 4, 96, 1, BLUE));
	assert_done("53 00 00 00 00 1f ff ff 41*256 00");
}

static void buttons(void **state)
{
	motg_start("");
	assert_done("62 01 0a 0a 00 1f 00 f8 00 01 01 4f 4b 00");
	assert_true(bench_shows('K', 20, 14, 1, RED));
	assert_pixel(10, 10, WHITE);
	assert_pixel(11, 11, BLUE);
	assert_done("62 00 0a 0a 00 1f 00 f8 00 01 01 4f 4b 00");
	assert_true(bench_shows('K', 21, 15, 1, RED));
	assert_pixel(29, 25, WHITE);
}

static void values_out_of_range_draw_nothing(void **state)
{
	static const char *const commands[] = {
		"41 20 ff*8", "44 20 00 00 ff ff", "46 03", "4f 02", "70 02",
		"50 80 00 ff ff", "50 00 80 ff ff", "4c 00 00 80 00 ff ff", "43 80 00 09 ff ff",
		"72 05 00 04 00 ff ff", "47 0a 00 14 0a 00 0a ff ff", "67 02", "67 08",
		"63 7f 00 00 00 02 01", "63 00 00 00 7f 01 02", "63 00 00 01 01 00 01",
		"49 7f 00 02 01 10", "49 00 00 01 00 10", "49 00 00 01 01 18",
		"54 1f 00 00 ff ff", "54 80 00 00 ff ff", "54 41 15 00 ff ff", "54 41 00 10 ff ff",
		"74 41 00 00 ff ff 00 01", "73 00 0a 02 ff ff 41 00", "73 00 00 03 ff ff 41 00",
		"53 00 00 00 ff ff 01 01 41*257 00", "62 02 00 00 ff ff 00 ff ff 01 01 41 00",
		"62 01 00 00 ff ff 10 ff ff 01 01 41 00",
	};

	motg_start("");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		assert_out_of_range(commands[i]);
	assert_count(BLACK, 128 * 128);
}

static void start_up_time_is_a_whole_number_up_to_5000(void **state)
{
	static const char *const bad[] = {
		"", "5001", "-1", "+1", "1.5", "12ms", " 1", "0x10", "4294967297",
	};

	motg_start("");
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		assert_int_equal(sim_motg128.configure(bench.model, "startup_ms", bad[i]), -EINVAL);

	motg_power("startup_ms=0");
	assert_done("45");

	motg_power("startup_ms=5000");
	bench.now = 4999 * SIM_MS;
	motg_transfer("45");
	assert_caught("start-up");
	bench.now = 5000 * SIM_MS;
	assert_done("45");

	bench_reset(SIM_MS);
	bench.now += 4999 * SIM_MS;
	motg_transfer("50 01 0a ff ff");
	assert_caught("start-up");
	assert_count(WHITE, 0);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(keys_are_checked),
		cmocka_unit_test(font_has_distinct_glyphs),
		cmocka_unit_test(odd_defaults_catch_a_host_that_sets_none),
		cmocka_unit_test(new_background_spares_objects),
		cmocka_unit_test(bitmaps),
		cmocka_unit_test(zero_bits_of_a_bitmap),
		cmocka_unit_test(circles),
		cmocka_unit_test(lines),
		cmocka_unit_test(triangles_and_polygons),
		cmocka_unit_test(far_corner_of_a_rectangle),
		cmocka_unit_test(overlapping_copy),
		cmocka_unit_test(eight_bit_pixels),
		cmocka_unit_test(characters),
		cmocka_unit_test(opaque_text_fills_the_cell_of_its_font),
		cmocka_unit_test(strings),
		cmocka_unit_test(buttons),
		cmocka_unit_test(values_out_of_range_draw_nothing),
		cmocka_unit_test(start_up_time_is_a_whole_number_up_to_5000),
	};

	return unit_run(cases, argv);
}
