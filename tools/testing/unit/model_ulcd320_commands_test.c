// SPDX-License-Identifier: GPL-2.0-only
/* The uLCD model's general and pointer commands, with the examples of its manual. */
#include "model_gfx4d_bench.h"

#define FACE	"3f fc 40 02 80 01 bc 3d 98 19 98 19 81 81 81 81 " \
		"80 01 40 02 24 24 23 c4 21 84 10 08 08 10 07 e0"

static void version_in_either_order(void **state)
{
	ulcd_start("");
	assert_reply("56 00", "01 10 11 24 32");
	ulcd_start("version=landscape");
	assert_reply("56 00", "01 10 11 32 24");
}

static void bitmaps(void **state)
{
	ulcd_start("");
	assert_done("41 00 01 " DIAMOND);
	assert_done("41 01 03 " FACE);
	assert_done("44 00 01 00 00 00 f8 00");
	assert_done("44 00 01 08 00 00 07 f0");
	assert_done("44 00 01 10 00 00 00 1f");
	assert_done("44 01 03 10 00 20 ff ff");
	assert_count(RED, 16);
	assert_pixel(8 + 3, 0, 0x07f0);
	assert_pixel(16 + 7, 4, BLUE);
	assert_count(WHITE, 74);
	assert_pixel(16 + 13, 32, WHITE);

	assert_done("41 02 07 ff*127 fe");
	assert_done("44 02 07 d0 01 20 07 e0");
	assert_count(GREEN, 32 * 32 - 1);
	assert_pixel(239, 319, BLACK);
}

static void shapes_of_the_manual(void **state)
{
	ulcd_start("");
	assert_done("42 ff ff");
	assert_count(WHITE, 240 * 320);
	assert_done("70 00");
	assert_done("72 00 00 00 10 00 10 00 1f");
	assert_count(BLUE, 17 * 17);
	assert_done("43 3f 00 3f 22 00 1f");
	assert_pixel(63, 63 + 34, BLUE);
	assert_done("50 01 00 0a ff ff");
	assert_pixel(1, 10, WHITE);
	assert_reply("52 01 00 01", "00 1f");
	assert_done("4c 00 00 00 7f 00 7f ff ff");
	assert_pixel(63, 63, WHITE);
	assert_done("45");
	assert_count(WHITE, 240 * 320);
}

static void rows_past_255(void **state)
{
	ulcd_start("");
	assert_done("47 0a 01 00 00 01 0a 14 01 0a f8 00");
	assert_count(RED, 121);
	assert_done("63 00 00 0b 40 00 0c 15 01 00");
	assert_pixel(64 + 10, 257, RED);
	assert_done("67 03 80 01 00 80 01 3f ef 01 3f ff ff");
	assert_pixel(239, 319, WHITE);
	assert_done("62 01 0a 01 20 00 1f 00 07 e0 01 01 4b 00");
	assert_true(bench_shows('K', 14, 292, 1, GREEN));
}

static void ellipse(void **state)
{
	ulcd_start("");
	assert_done("65 40 01 00 0a 00 28 f8 00");
	assert_pixel(64 - 10, 256, RED);
	assert_pixel(64 - 11, 256, BLACK);
	assert_pixel(64, 256 + 40, RED);
	assert_pixel(64, 256 + 41, BLACK);
	assert_done("70 01");
	assert_done("65 40 01 00 0a 00 28 00 1f");
	assert_pixel(64, 256 - 40, BLUE);
	assert_pixel(64, 256, RED);
}

static void text_reaches_the_whole_screen(void **state)
{
	ulcd_start("");
	assert_done("54 41 00 00 ff ff");
	assert_true(bench_shows('A', 0, 0, 1, WHITE));
	assert_done("73 27 27 00 ff ff 5a 00");
	assert_true(bench_shows('Z', 234, 312, 1, WHITE));
	assert_done("53 10 01 00 03 f8 00 01 01 51 00");
	assert_true(bench_shows('Q', 16, 256, 2, RED));
	assert_done("46 03");
	assert_done("4f 01");
	assert_done("74 52 40 01 00 00 1f 02 02");
	assert_true(bench_shows('R', 64, 256, 4, BLUE));
	assert_done("53 00 00 00 00 f8 00 01 01 41*512 00");
}

static void image_is_acknowledged_after_its_last_pixel(void **state)
{
	ulcd_start("");
	assert_reply("49 ee 01 3e 02 00 02 10 f8 00 07 e0 00 1f ff", "");
	assert_done("ff");
	assert_int_equal(bench.delay, SIM_MS);
	assert_pixel(239, 318, GREEN);
	assert_pixel(238, 319, BLUE);

	/* Yellow, magenta and white, from sections 3.4 and 3.5. */
	assert_done("49 00 00 00 03 00 01 08 fc e3 ff");
	assert_pixel(0, 0, 0xffe0);
	assert_pixel(1, 0, 0xf81f);
	assert_pixel(2, 0, WHITE);
}

static void wrong_read_back(void **state)
{
	ulcd_start("readback=wrong");
	assert_reply("52 00 00 00", "08 21");
	assert_clean();
}

static void display_control(void **state)
{
	ulcd_start("");
	assert_done("59 02 99");
	assert_done("59 03 00");
	assert_int_equal(bench_state("power") + bench_state("display"), 0);
	assert_state("backlight", 0);
	assert_done("59 03 01");
	assert_state("backlight", 1);
	assert_done("59 00 00");
	assert_state("backlight", 0);
	assert_state("display", 1);
	assert_done("59 01 00");
	assert_state("display", 0);
}

static void slow_profile(void **state)
{
	ulcd_start("profile=slow");
	assert_int_equal(bench.delay, 4 * SIM_MS);
	assert_done("45");
	assert_int_equal(bench.delay, 4 * SIM_MS + 2 * SIM_US * 240 * 320);
	assert_done("42 ff ff");
	assert_in_range(bench.delay, 1700 * SIM_MS, 1800 * SIM_MS);
}

static void pointer_floats_over_the_picture(void **state)
{
	int solid;

	ulcd_start("");
	assert_done("50 00 00 05 00 1f");
	assert_done("24 50 01 01 00 f8 00");
	assert_state("pointer", 1);
	assert_pixel(0, 18, RED);
	assert_pixel(0, 19, BLACK);
	assert_count(BLUE, 0);
	solid = bench_count(RED);

	assert_done("24 4d 20 01 00");
	assert_reply("24 43", "20 01 00");
	assert_pixel(0, 5, BLUE);
	assert_count(RED, solid);

	assert_done("24 50 01 00 01 f8 00");
	assert_pixel(32, 256 + 24, RED);
	assert_pixel(32 + 3, 256 + 12, BLACK);
	assert_done("24 4d ef 01 3f");
	assert_count(RED, 1);
}

static void hiding_the_pointer_undoes_what_was_drawn_over_it(void **state)
{
	ulcd_start("");
	assert_done("24 50 01 01 00 f8 00");
	assert_done("50 00 00 05 00 1f");
	assert_done("24 50 00 01 00 f8 00");
	assert_count(BLACK, 240 * 320);

	assert_reply("24 4d 20 01 00", NAK);
	assert_caught("hidden pointer");
	assert_reply("24 43", "00 00 00");
}

static void vsync_comes_sixty_times_a_second(void **state)
{
	u64 first;

	ulcd_start("");
	assert_done("24 56");
	first = bench.now;
	for (int frame = 0; frame < 60; frame++)
		assert_done("24 56");
	assert_int_equal((bench.now - first) / SIM_US, 1000000);
}

static void out_of_range(void **state)
{
	static const char *const commands[] = {
		"50 f0 00 00 ff ff", "50 00 01 40 ff ff", "52 00 01 40", "43 00 00 00 f0 ff ff",
		"65 00 00 00 01 01 40 ff ff", "41 03 00", "41 00 40 ff*8", "41 01 10 ff*32",
		"41 02 08 ff*128", "44 03 00 00 00 00 ff ff", "49 00 00 01 01 01 40 10", "46 04",
		"54 41 28 00 ff ff", "53 00 00 00 10 ff ff 01 01 41 00", "59 00 02", "59 04 00",
		"53 00 00 00 00 ff ff 01 01 41*513 00", "73 00 00 00 ff ff 41*257 00",
		"24 50 01 01 02 ff ff", "24 4d f0 00 00",
		"40 43 00 00 00 f1 00 01 00 00 00", "40 49 00 00 00 01 00 01 09 00 00 00",
	};

	ulcd_start("");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		assert_out_of_range(commands[i]);
		assert_count(BLACK, 240 * 320);
	}
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(version_in_either_order),
		cmocka_unit_test(bitmaps),
		cmocka_unit_test(shapes_of_the_manual),
		cmocka_unit_test(rows_past_255),
		cmocka_unit_test(ellipse),
		cmocka_unit_test(text_reaches_the_whole_screen),
		cmocka_unit_test(image_is_acknowledged_after_its_last_pixel),
		cmocka_unit_test(wrong_read_back),
		cmocka_unit_test(display_control),
		cmocka_unit_test(slow_profile),
		cmocka_unit_test(pointer_floats_over_the_picture),
		cmocka_unit_test(hiding_the_pointer_undoes_what_was_drawn_over_it),
		cmocka_unit_test(vsync_comes_sixty_times_a_second),
		cmocka_unit_test(out_of_range),
	};

	return unit_run(cases, argv);
}
