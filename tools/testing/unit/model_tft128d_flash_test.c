// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D model's palette, font and stored images. */
#include "model_tft128d_host.h"

#define assert_writes(count)	assert_int_equal(host.model->counters.flash_writes, count)

static u16 checksum(u8 item)
{
	accepts(0x37, item);

	return __builtin_bswap16(read_two_bytes());
}

static u16 free_bytes(void)
{
	assert_int_equal(send_packet(0x34, NULL, 0), CMDOK);

	return __builtin_bswap16(read_two_bytes());
}

static void the_factory_checksums_are_the_datasheets(void **state)
{
	plug_in();
	assert_int_equal(checksum(0), 0x5761);
	assert_int_equal(checksum(1), 0x4042);
	assert_int_equal(free_bytes(), 9300);
	assert_writes(0);
	assert_clean();
}

static void a_palette_takes_four_pages_and_survives_power(void **state)
{
	u8 palette[512] = { [510] = 0x12, [511] = 0x34 };

	plug_in();
	assert_int_equal(send_packet(0x31, palette, sizeof(palette)), CMDOK);
	assert_writes(4);
	assert_true(host.writing);

	sim_tft128d.power_on(host.model, host.now);
	accepts(0x21, 0, 0, 1, 1, 255);
	assert_int_equal(pixel(0, 0), 0x1234);
	assert_int_equal(checksum(0), 0x46);
	assert_clean();

	assert_int_equal(send_packet(0x31, palette, 510), NACK);
	assert_writes(4);
}

static void a_font_replaces_the_factorys(void **state)
{
	plug_in();
	accepts(0x30, 2, 'A', 1, 2, 2, 1, 3, 0xe0, 0x80, 0x20, 0x00);
	accepts(0x20, 0x9c, 0, 'A', 'B', 'C');
	assert_int_equal(pixel(0, 1), RED);
	assert_int_equal(pixel(7, 0), RED);
	assert_int_equal(count_pixels(RED), 5);
	assert_int_equal(count_pixels(BLUE), 3 * 6 - 5);
	assert_int_equal(checksum(1), 0x180);
	assert_state("font", "downloaded");
	assert_writes(1);
	assert_clean();
}

static void impossible_fonts_are_refused(void **state)
{
	plug_in();
	rejects(0x30, 0, 0, 0, 0, 1, 1, 8);
	rejects(0x30, 1, 0, 0, 0, 1, 0, 8, 0);
	rejects(0x30, 1, 0, 0, 0, 1, 1, 9, 0);
	rejects(0x30, 1, 0, 0, 0, 3, 2, 9, 0, 0, 0);
	rejects(0x30, 2, 0, 0, 0, 1, 1, 8, 0);
	assert_int_equal(host.model->counters.violations, 5);
	assert_state("font", "factory");
	assert_writes(0);
}

static void an_abandoned_font_has_done_its_harm(void **state)
{
	plug_in();
	transmit(0x30, 0xcf, 0x01, 0x07, 32, 0, 0, 0, 8, 1, 8);
	for (int i = 0; i < 128; i++) {
		assert_state("font", "factory");
		exchange(0);
	}
	assert_int_equal(exchange(0), WRITING_FLASH);
	assert_state("font", "downloaded");
}

static void images_of_each_format_are_stored_and_recalled(void **state)
{
	plug_in();
	accepts(0x32, 2, 1, 1, 0, 249, 252);
	accepts(0x32, 2, 1, 2, 1, 0xf8, 0x00, 0x00, 0x1f);
	accepts(0x32, 2, 1, 3, 2, 0x9c);
	accepts(0x32, 2, 1, 4, 3, 1, 249, 1, 252, 0, 1);
	assert_int_equal(count_pixels(WHITE), 128 * 128);
	assert_int_equal(free_bytes(), 9300 - 13);
	assert_int_equal(checksum(0x13), 0x9c);

	for (int id = 1; id <= 4; id++) {
		accepts(0x33, 126, id, id);
		assert_int_equal(pixel(126, id), RED);
		assert_int_equal(pixel(127, id), BLUE);
	}
	assert_writes(4);
	assert_clean();
}

static void the_store_has_limits(void **state)
{
	static u8 large[4 + 100 * 93] = { 100, 93, 1, 0 };

	plug_in();
	assert_int_equal(send_packet(0x32, large, sizeof(large)), CMDOK);
	assert_int_equal(free_bytes(), 0);
	rejects(0x32, 1, 1, 2, 0, 0);
	assert_caught("no room");

	plug_in();
	accepts(0x32, 2, 1, 127, 0, 0, 0);
	rejects(0x32, 1, 1, 127, 0, 0);
	rejects(0x32, 1, 1, 1, 4, 0);
	rejects(0x32, 1, 1, 1, 1, 0);
	rejects(0x33, 0, 0, 1);
	rejects(0x33, 127, 0, 127);
	rejects(0x37, 0x11);
	for (int id = 1; id < 10; id++)
		accepts(0x32, 1, 1, id, 0, 0);
	rejects(0x32, 1, 1, 10, 0, 0);
	assert_int_equal(host.model->counters.violations, 7);
	assert_writes(10);
}

static void tight_limits_refuse_what_the_stated_ones_allow(void **state)
{
	static u8 font[7 + 178 * 46] = { 178, 0, 0, 0, 46, 2, 16 };

	plug_in();
	assert_int_equal(send_packet(0x30, font, sizeof(font)), CMDOK);

	plug_in_with("flash-limits", "tight");
	assert_int_equal(send_packet(0x30, font, sizeof(font)), NACK);
	rejects(0x32, 1, 1, 11, 0, 0);
	accepts(0x32, 1, 1, 10, 0, 0);
}

static void only_a_reset_erases_images(void **state)
{
	plug_in();
	accepts(0x32, 1, 1, 1, 0, 0);
	accepts(0x01, 1, 1);
	sim_tft128d.power_on(host.model, host.now);
	assert_state("images", "1");
	accepts(0x01, 0, 1);
	assert_state("images", "0");
	assert_writes(2);
}

static void pixels_streamed_in_command_mode_can_reach_the_flash(void **state)
{
	plug_in();
	host.gap_ns = 2500;
	for (int i = 0; i < 1000; i++)
		exchange(i < 4 ? "\x31\xce\x02\x00"[i] : 0x11);
	assert_writes(1);
	assert_caught("too early");
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(the_factory_checksums_are_the_datasheets),
		cmocka_unit_test(a_palette_takes_four_pages_and_survives_power),
		cmocka_unit_test(a_font_replaces_the_factorys),
		cmocka_unit_test(impossible_fonts_are_refused),
		cmocka_unit_test(an_abandoned_font_has_done_its_harm),
		cmocka_unit_test(images_of_each_format_are_stored_and_recalled),
		cmocka_unit_test(the_store_has_limits),
		cmocka_unit_test(tight_limits_refuse_what_the_stated_ones_allow),
		cmocka_unit_test(only_a_reset_erases_images),
		cmocka_unit_test(pixels_streamed_in_command_mode_can_reach_the_flash),
	};

	return unit_run(cases, argv);
}
