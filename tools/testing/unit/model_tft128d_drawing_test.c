// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D model's settings, drawing commands and reports. */
#include "model_tft128d_host.h"

#define MINUTE	(60000 * SIM_MS)

/* The datasheet's 13x9 picture, as colour references. */
static const char picture[9][14] = {
	"0999999999999",
	"9fffffffffff9",
	"9f4fffffff4f9",
	"9ff4fffff4ff9",
	"9fff4fff4fff9",
	"9ffff4f4ffff9",
	"9fffff4fffff9",
	"9fffffffffff9",
	"9999999999990",
};

static u8 picture_index(int i)
{
	char digit = picture[i / 13][i % 13];

	return digit == 'f' ? 15 : digit - '0';
}

static void assert_picture(u16 four, u16 nine, u16 fifteen)
{
	const u16 colours[16] = { [4] = four, [9] = nine, [15] = fifteen };

	for (int i = 0; i < 13 * 9; i++)
		assert_int_equal(pixel(20 + i % 13, 30 + i / 13), colours[picture_index(i)]);
	assert_clean();
}

static void it_starts_white_and_dark(void **state)
{
	plug_in();
	assert_int_equal(count_pixels(WHITE), 128 * 128);
	assert_state("power", "1");
	assert_state("mode", "command");
	assert_state("backlight", "0");
	assert_state("backlight_timeout", "20");
}

static void hello_world(void **state)
{
	plug_in();
	transmit(0x01, 0xfe, 0x00, 0x02, 0x00, 0x01, 0x55, 0xaa, 0x00);
	transmit(0x13, 0xec, 0x00, 0x01, 0x0b, 0x55, 0xaa, 0x00);
	transmit(0x12, 0xed, 0x00, 0x02, 0x1a, 0x25, 0x55, 0xaa, 0x00);
	transmit(0x20, 0xdf, 0x00, 0x07, 0xcb, 0x01, 'H', 'e', 'l', 'l', 'o', 0x55, 0xaa, 0x00);
	transmit(0x12, 0xed, 0x00, 0x02, 0x1a, 0x49, 0x55, 0xaa, 0x00);
	transmit(0x20, 0xdf, 0x00, 0x07, 0xcb, 0x01, 'W', 'o', 'r', 'l', 'd', 0x55, 0xaa, 0x00);

	assert_int_equal(host.model->counters.commands, 6);
	assert_int_equal(host.model->counters.flash_writes, 0);
	assert_int_equal(pixel(28, 37), BLUE);
	assert_int_equal(pixel(28, 73), BLUE);
	assert_int_equal(count_pixels(BLUE) + count_pixels(YELLOW), 128 * 128);
	assert_state("cursor", "96,73");
	assert_clean();
}

static void text_has_three_inks_and_two_colour_orders(void **state)
{
	int dots;

	plug_in();
	accepts(0x20, 0x9c, 0, 'H');
	dots = count_pixels(RED);
	assert_int_equal(count_pixels(BLUE), 14 * 15 - dots);
	accepts(0x20, 0xbc, 1, 'H');
	assert_int_equal(count_pixels(YELLOW), dots);
	accepts(0x20, 0xbc, 2, 'H');
	assert_int_equal(count_pixels(BLACK), dots);
	assert_int_equal(count_pixels(BLUE), 14 * 15 - dots);

	plug_in_with("high-nibble", "background");
	accepts(0x20, 0x9c, 0, 'H');
	assert_int_equal(count_pixels(BLUE), dots);
}

static void text_wraps_and_stops_at_the_bottom(void **state)
{
	plug_in();
	accepts(0x12, 114, 95);
	accepts(0x20, 0x99, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12);
	assert_int_equal(pixel(127, 95), RED);
	assert_int_equal(pixel(0, 112), WHITE);
	assert_int_equal(pixel(0, 113), RED);
	assert_int_equal(count_pixels(RED), 10 * 14 * 15);
}

static void the_256_colour_example(void **state)
{
	u8 data[4 + 117] = { 20, 30, 13, 9 };

	for (int i = 0; i < 117; i++)
		data[4 + i] = picture_index(i);

	plug_in();
	assert_int_equal(send_packet(0x21, data, sizeof(data)), CMDOK);
	assert_picture(0x000f, 0xa63d, 0x2aff);
}

static void the_16_colour_example(void **state)
{
	plug_in();
	accepts(0x23, 20, 30, 13, 9,
		0x09, 0x99, 0x99, 0x99, 0x99, 0x99, 0x99, 0xff, 0xff, 0xff, 0xff, 0xff, 0xf9,
		0x9f, 0x4f, 0xff, 0xff, 0xff, 0x4f, 0x99, 0xff, 0x4f, 0xff, 0xff, 0x4f, 0xf9,
		0x9f, 0xff, 0x4f, 0xff, 0x4f, 0xff, 0x99, 0xff, 0xff, 0x4f, 0x4f, 0xff, 0xf9,
		0x9f, 0xff, 0xff, 0x4f, 0xff, 0xff, 0x99, 0xff, 0xff, 0xff, 0xff, 0xff, 0xf9,
		0x99, 0x99, 0x99, 0x99, 0x99, 0x99, 0x00);
	assert_picture(0x001b, RED, WHITE);
	assert_int_equal(count_pixels(BLACK), 2);
}

/* With the five misprinted bytes put right. */
static void the_rle8_example(void **state)
{
	plug_in();
	accepts(0x27, 20, 30, 13, 9,
		1, 0, 12, 9, 0, 0,
		1, 9, 11, 15, 1, 9, 0, 0,
		0, 4, 9, 15, 4, 15, 6, 15, 0, 3, 4, 15, 9, 0, 0, 0,
		0, 4, 9, 15, 15, 4, 5, 15, 0, 4, 4, 15, 15, 9, 0, 0,
		1, 9, 3, 15, 1, 4, 3, 15, 1, 4, 3, 15, 1, 9, 0, 0,
		1, 9, 4, 15, 0, 3, 4, 15, 4, 0, 4, 15, 1, 9, 0, 0,
		1, 9, 5, 15, 1, 4, 5, 15, 1, 9, 0, 0,
		1, 9, 11, 15, 1, 9, 0, 0,
		12, 9, 1, 0, 0, 1);
	assert_picture(0x000f, 0xa63d, 0x2aff);
}

/* Section 6.3's four runs, which wrap over the rows of a 6x4 image. */
static void rle8_runs_decode_as_in_the_table(void **state)
{
	u16 expected[24];

	plug_in();
	accepts(0x21, 0, 0, 6, 4, 0x10, 0x10, 0x10, 0x10, 0x10, 0x23, 0x65, 0x34, 0x56, 0x45,
		10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 0x46, 0x57, 0x68, 0x79);
	for (int i = 0; i < 24; i++)
		expected[i] = pixel(i % 6, i / 6);

	plug_in();
	accepts(0x27, 0, 0, 6, 4, 5, 0x10, 0, 5, 0x23, 0x65, 0x34, 0x56, 0x45, 0,
		10, 10, 0, 4, 0x46, 0x57, 0x68, 0x79, 0, 1);
	for (int i = 0; i < 24; i++)
		assert_int_equal(pixel(i % 6, i / 6), expected[i]);
}

static void malformed_rle8_is_refused(void **state)
{
	plug_in();
	rejects(0x27, 0, 0, 2, 2, 0, 2, 1, 1, 0, 1);
	rejects(0x27, 0, 0, 128, 2, 0, 129, 0, 1);
	rejects(0x27, 0, 0, 2, 2, 0, 3, 1, 1, 1, 1, 0, 1);
	rejects(0x27, 0, 0, 2, 2, 0, 1, 1, 1);
	rejects(0x27, 0, 0, 2, 2, 4, 1);
	rejects(0x27, 0, 0, 2, 2, 4, 1, 0);
	rejects(0x27, 0, 0, 2, 2, 5, 249, 0, 1);
	assert_int_equal(host.model->counters.violations, 7);
	assert_int_equal(count_pixels(RED), 4);
}

static void images_follow_wipe_direction_and_orientation(void **state)
{
	plug_in();
	accepts(0x22, 1, 2, 1, 2, 0xf8, 0x00, 0x00, 0x1f);
	assert_int_equal(pixel(1, 2), RED);
	accepts(0x10, 0x11);
	accepts(0x22, 1, 2, 1, 2, 0xf8, 0x00, 0x00, 0x1f);
	assert_int_equal(pixel(1, 2), BLUE);
	assert_int_equal(pixel(1, 3), RED);
	accepts(0x10, 0x00);
	accepts(0x22, 1, 2, 1, 1, 0xff, 0xe0);
	assert_int_equal(pixel(125, 1), YELLOW);
	assert_state("orientation", "landscape");
}

static void rectangles_and_circles_thicken_inwards(void **state)
{
	plug_in();
	accepts(0x11, 3, 0x12, 0x34);
	accepts(0x24, 10, 20, 19, 27, 3, 2);
	assert_int_equal(count_pixels(0x1234), 10 * 8 - 6 * 4);
	assert_int_equal(pixel(19, 27), 0x1234);

	accepts(0x25, 64, 64, 10, 9, 2);
	for (int x = 0; x < 13; x++)
		assert_int_equal(pixel(64 + x, 64), x == 9 || x == 10 ? RED : WHITE);

	accepts(0x25, 64, 64, 127, 12, 127);
	assert_int_equal(count_pixels(BLUE), 128 * 128 - 1);
	assert_clean();
}

static void a_colour_is_replaced_by_each_kind_of_name(void **state)
{
	plug_in();
	accepts(0x02, 0, 0, 9, 9);
	accepts(0x14, 2, 0, 15, 0xf8, 0x00, 0, 0, 3, 3);
	accepts(0x14, 0, 0, 249, 0x00, 0x1f, 2, 0, 127, 127);
	accepts(0x14, 1, 0x00, 0x1f, 0xff, 0xe0, 0, 0, 127, 0);
	assert_int_equal(count_pixels(RED), 8);
	assert_int_equal(count_pixels(BLUE), 6);
	assert_int_equal(count_pixels(YELLOW), 2);
	assert_state("window", "128x128+0+0");
}

static void a_rectangle_flashes_until_the_next_drawing(void **state)
{
	plug_in();
	accepts(0x26, 0, 0, 19, 19, 0x9c, 0, 0, 0x0b, 'H');
	assert_int_equal(pixel(19, 19), RED);
	assert_int_equal(pixel(2, 0), BLACK);
	host.now += 1000 * SIM_MS;
	assert_int_equal(pixel(19, 19), BLUE);
	assert_int_equal(pixel(2, 0), YELLOW);
	host.now += 2000 * SIM_MS;
	accepts(0x12, 0, 0);
	assert_state("flashing", "1");
	accepts(0x24, 50, 50, 50, 50, 0, 1);
	host.now += 1000 * SIM_MS;
	assert_int_equal(pixel(19, 19), BLUE);
	assert_clean();
}

static void the_backlight_wakes_dims_and_sleeps(void **state)
{
	plug_in();
	assert_int_equal(send_packet(0x09, NULL, 0), CMDOK);
	host.now += 20 * MINUTE - 1;
	assert_state("backlight", "255");
	host.now++;
	assert_state("backlight", "0");

	accepts(0x15, 39, 0);
	assert_state("backlight", "0");
	accepts(0x15, 40, 0);
	host.now += 300 * MINUTE;
	assert_state("backlight", "40");
}

static void a_reset_restores_the_settings(void **state)
{
	plug_in();
	accepts(0x11, 9, 0, 0);
	accepts(0x13, 0);
	accepts(0x15, 50, 0);
	accepts(0x01, 0, 0x11);
	assert_int_equal(count_pixels(WHITE), 128 * 128);
	assert_state("backlight", "255");
	assert_state("wipe", "up");
	accepts(0x13, 9);
	assert_int_equal(pixel(0, 0), RED);
}

static void pixels_read_back_up_to_512_bytes(void **state)
{
	plug_in();
	accepts(0x22, 1, 0, 1, 1, 0x12, 0x34);
	accepts(0x35, 0, 0, 127, 1);
	for (int i = 0; i < 256; i++)
		assert_int_equal(read_two_bytes(), i == 1 ? 0x1234 : WHITE);
	assert_int_equal(exchange(0), ONLINE);
	assert_clean();
	rejects(0x35, 0, 0, 85, 2);
	assert_caught("512");

	plug_in_with("readback", "wrong");
	accepts(0x35, 0, 0, 0, 0);
	assert_int_not_equal(read_two_bytes(), WHITE);
}

static void old_firmware_lacks_three_commands(void **state)
{
	plug_in();
	send_packet(0x36, NULL, 0);
	assert_int_equal(read_two_bytes(), 0x0120);

	plug_in_with("firmware", "old");
	send_packet(0x36, NULL, 0);
	assert_int_equal(read_two_bytes(), 0x0110);
	rejects(0x02, 0, 0, 9, 9);
	rejects(0x27, 0, 0, 1, 1, 1, 0, 0, 1);
	rejects(0x37, 0);
	assert_clean();
}

static void values_out_of_range_draw_nothing(void **state)
{
	plug_in();
	rejects(0x01, 2, 1);
	rejects(0x02, 5, 0, 4, 0);
	rejects(0x10, 0x02);
	rejects(0x11, 16, 0, 0);
	rejects(0x12, 0, 128);
	rejects(0x14, 0, 1, 0, 0, 0, 0, 0, 9, 9);
	rejects(0x14, 2, 0, 16, 0, 0, 0, 0, 9, 9);
	rejects(0x20, 0, 3, 'A');
	rejects(0x21, 127, 0, 2, 1, 0, 0);
	rejects(0x21, 0, 0, 0, 1);
	rejects(0x22, 0, 0, 2, 1, 0, 0);
	rejects(0x24, 0, 0, 128, 9, 0, 1);
	rejects(0x24, 0, 0, 9, 9, 0, 128);
	rejects(0x25, 9, 9, 0, 0, 1);
	assert_int_equal(host.model->counters.violations, 14);
	assert_int_equal(count_pixels(WHITE), 128 * 128);
	assert_state("backlight", "0");
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(it_starts_white_and_dark),
		cmocka_unit_test(hello_world),
		cmocka_unit_test(text_has_three_inks_and_two_colour_orders),
		cmocka_unit_test(text_wraps_and_stops_at_the_bottom),
		cmocka_unit_test(the_256_colour_example),
		cmocka_unit_test(the_16_colour_example),
		cmocka_unit_test(the_rle8_example),
		cmocka_unit_test(rle8_runs_decode_as_in_the_table),
		cmocka_unit_test(malformed_rle8_is_refused),
		cmocka_unit_test(images_follow_wipe_direction_and_orientation),
		cmocka_unit_test(rectangles_and_circles_thicken_inwards),
		cmocka_unit_test(a_colour_is_replaced_by_each_kind_of_name),
		cmocka_unit_test(a_rectangle_flashes_until_the_next_drawing),
		cmocka_unit_test(the_backlight_wakes_dims_and_sleeps),
		cmocka_unit_test(a_reset_restores_the_settings),
		cmocka_unit_test(pixels_read_back_up_to_512_bytes),
		cmocka_unit_test(old_firmware_lacks_three_commands),
		cmocka_unit_test(values_out_of_range_draw_nothing),
	};

	return unit_run(cases, argv);
}
