// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D model's high-speed mode. */
#include "model_tft128d_host.h"

static void enter(void)
{
	transmit(0x01, 0xfe, 0x00, 0x02, 0x01, 0x01, 0x55, 0xaa, 0x00);
	host.now += 14 * SIM_US;
	assert_state("mode", "high-speed");
}

/* At the datasheet's pace, with @lead_ns before the first byte. */
static void stream(u64 lead_ns, u16 colour, int pixels)
{
	for (int i = 0; i < pixels; i++) {
		host.gap_ns = i ? 2750 : lead_ns;
		exchange(colour >> 8);
		host.gap_ns = 2250;
		exchange(colour);
	}
}

static void the_datasheets_window_runs_at_29_frames_a_second(void **state)
{
	u64 start;

	plug_in();
	accepts(0x02, 16, 37, 111, 90);
	enter();
	start = host.now;
	stream(2750, RED, 96 * 54);
	assert_int_equal(host.now - start, 96 * 54 * 6600);
	assert_int_equal(count_pixels(RED), 96 * 54);
	assert_int_equal(pixel(111, 90), RED);

	stream(2750, BLUE, 1);
	assert_int_equal(pixel(16, 37), BLUE);
	assert_clean();
}

static void it_echoes_and_may_wipe_upwards(void **state)
{
	plug_in();
	accepts(0x01, 1, 0x11);
	assert_int_equal(exchange(0x12), 0x00);
	assert_int_equal(exchange(0x34), 0x12);
	assert_int_equal(pixel(0, 127), 0x1234);
	assert_clean();
}

static int pixels_after_pause(const char *key, const char *value, u64 pause_ns)
{
	plug_in_with(key, value);
	accepts(0x01, 1, 1);
	stream(pause_ns, RED, 1);

	return count_pixels(RED);
}

static void entry_needs_a_pause(void **state)
{
	static const struct { const char *key, *value; u64 ns; } pauses[] = {
		{ "profile", "quick", 14 * SIM_US },
		{ "profile", "slow", 5 * SIM_MS },
		{ "entry", "100ms", 100 * SIM_MS },
	};

	for (int i = 0; i < ARRAY_SIZE(pauses); i++) {
		u64 ns = pauses[i].ns;

		assert_int_equal(pixels_after_pause(pauses[i].key, pauses[i].value, ns), 1);
		assert_clean();
		assert_int_equal(pixels_after_pause(pauses[i].key, pauses[i].value, ns - 1), 0);
		assert_caught("entering");
	}
}

/* Whether eight pixels arrive intact; the count of violations has to agree. */
static bool keeps_up(const char *pacing, u32 hz, u64 in_pixel_ns, u64 after_pixel_ns)
{
	bool intact;

	plug_in_with("pacing", pacing);
	enter();
	host.hz = hz;
	for (int i = 0; i < 16; i++) {
		host.gap_ns = i % 2 ? in_pixel_ns : after_pixel_ns;
		exchange(i % 2 ? 0x00 : 0xf8);
	}

	intact = count_pixels(RED) == 8;
	assert_int_equal(!host.model->counters.violations, intact);

	return intact;
}

static void pacing_has_three_readings(void **state)
{
	assert_true(keeps_up("3.3us", 2424242, 0, 0));
	assert_false(keeps_up("3.3us", 2424243, 0, 0));
	assert_true(keeps_up("3.55us", 2253521, 0, 0));
	assert_false(keeps_up("3.55us", 2253522, 0, 0));
	assert_true(keeps_up("3.55us", 10000000, 2250, 2750));
	assert_true(keeps_up("gaps", 10000000, 2250, 2750));
	assert_false(keeps_up("gaps", 10000000, 2249, 2750));
	assert_false(keeps_up("gaps", 10000000, 2250, 2749));
	assert_false(keeps_up("gaps", 1000000, 0, 0));
}

/* Two red pixels, a pulse on select, and a blue pixel. */
static void sync_frame(u64 before_ns, u64 high_ns, u64 after_ns)
{
	plug_in();
	enter();
	stream(0, RED, 2);
	set_select(before_ns, false);
	set_select(high_ns, true);
	stream(after_ns, BLUE, 1);
}

static void a_pulse_on_select_starts_a_frame(void **state)
{
	sync_frame(2750, 2000, 11750);
	assert_int_equal(pixel(0, 0), BLUE);
	assert_int_equal(pixel(1, 0), RED);
	assert_clean();

	sync_frame(2749, 2000, 11750);
	assert_int_equal(pixel(1, 0), WHITE);
	assert_caught("deselected");

	sync_frame(2750, 1999, 11750);
	assert_int_equal(pixel(2, 0), BLUE);
	assert_caught("select high");

	sync_frame(2750, 2000, 11749);
	assert_int_equal(count_pixels(BLUE), 0);
	assert_caught("frame sync");
}

static void a_sync_drops_half_a_pixel(void **state)
{
	plug_in();
	enter();
	exchange(0x55);
	set_select(2750, false);
	set_select(1000 * SIM_MS, true);
	stream(11750, RED, 1);
	assert_int_equal(pixel(0, 0), RED);
	assert_clean();
}

static void signal_exit(u64 high_ns, u64 low_ns)
{
	set_select(2750, false);
	set_select(high_ns, true);
	set_select(low_ns, false);
}

static u8 status_after_exit(u64 high_ns, u64 low_ns, u64 second_ns, u64 first_byte_ns)
{
	plug_in();
	enter();
	signal_exit(high_ns, low_ns);
	set_select(second_ns, true);
	host.gap_ns = first_byte_ns;

	return exchange(0);
}

static void an_empty_select_leaves_the_mode(void **state)
{
	assert_int_equal(status_after_exit(2000, 11750, 2000, 13500), ONLINE);
	assert_int_equal(status_after_exit(SIM_MS, 11750, 2000, 13500), ONLINE);
	assert_state("mode", "command");
	assert_clean();

	assert_int_not_equal(status_after_exit(1999, 11750, 2000, 13500), ONLINE);
	assert_caught("select high");
	assert_int_not_equal(status_after_exit(2000, 11749, 2000, 13500), ONLINE);
	assert_caught("exit signal low");
	assert_int_not_equal(status_after_exit(2000, 11750, 1999, 13501), ONLINE);
	assert_state("mode", "high-speed");
	assert_caught("select high");
	assert_int_not_equal(status_after_exit(2000, 11750, 2000, 13499), ONLINE);
	assert_caught("too early");
}

static void an_exit_during_entry_goes_unseen(void **state)
{
	plug_in_with("profile", "slow");
	enter();
	signal_exit(2000, 11750);
	assert_state("mode", "high-speed");
	assert_caught("entering");
}

static void a_long_deselect_may_spoil_the_exit(void **state)
{
	plug_in_with("long-deselect", "spoils-exit");
	enter();
	signal_exit(5001, 11750);
	assert_state("mode", "high-speed");
	assert_state("spoiled_exits", "1");

	set_select(5000, true);
	set_select(11750, false);
	assert_state("mode", "command");
	assert_clean();
}

static void the_backlight_is_forced_on(void **state)
{
	plug_in();
	accepts(0x15, 0, 0);
	enter();
	assert_state("backlight", "255");
	signal_exit(2000, 11750);
	assert_state("backlight", "0");
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(the_datasheets_window_runs_at_29_frames_a_second),
		cmocka_unit_test(it_echoes_and_may_wipe_upwards),
		cmocka_unit_test(entry_needs_a_pause),
		cmocka_unit_test(pacing_has_three_readings),
		cmocka_unit_test(a_pulse_on_select_starts_a_frame),
		cmocka_unit_test(a_sync_drops_half_a_pixel),
		cmocka_unit_test(an_empty_select_leaves_the_mode),
		cmocka_unit_test(an_exit_during_entry_goes_unseen),
		cmocka_unit_test(a_long_deselect_may_spoil_the_exit),
		cmocka_unit_test(the_backlight_is_forced_on),
	};

	return unit_run(cases, argv);
}
