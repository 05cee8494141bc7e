// SPDX-License-Identifier: GPL-2.0-only
/* The MOTG-128 model: its own commands, and the rules of its link. */
#include "model_gfx4d_bench.h"

#define VERSION		"05 10 11 28 28"
#define WHITE_PIXEL	"50 01 0a ff ff"

/* Polling finds a reply up to one poll late. */
#define assert_delay(us)	assert_int_equal(bench.delay / SIM_US, us)

/* Whether a pixel that the host sends, without waiting for a reply, gets to the glass. */
static bool pixel_arrives(void)
{
	motg_transfer(WHITE_PIXEL);

	return bench_pixel(1, 10) == WHITE;
}

static void version(void **state)
{
	motg_start("");
	assert_reply("56 00", VERSION);
	assert_count(WHITE, 0);
	assert_reply("56 01", VERSION);
	assert_true(bench_shows('m', 0, 0, 1, WHITE));
	assert_int_equal(bench.model->counters.commands, 2);
	assert_clean();
	assert_out_of_range("56 02");
}

static void display_control_keeps_the_picture(void **state)
{
	motg_start("");
	assert_done(WHITE_PIXEL);
	assert_done("59 01 00");
	assert_state("display", 0);
	assert_done("59 01 01");
	assert_done("59 03 00");
	assert_state("power", 0);
	assert_state("display", 0);
	assert_pixel(1, 10, WHITE);
	assert_done("59 03 01");
	assert_state("display", 1);
	assert_out_of_range("59 00 00");
	assert_out_of_range("59 01 02");
}

static void contrast_may_be_refused(void **state)
{
	motg_start("");
	assert_done("59 02 07");
	assert_out_of_range("59 02 10");
	assert_state("contrast", 7);

	motg_start("contrast=refused");
	assert_reply("59 02 07", NAK);
	assert_state("contrast", 15);
	assert_clean();
}

static void background_waits_for_an_erase(void **state)
{
	motg_start("");
	assert_done("4b ff ff");
	assert_count(WHITE, 0);
	assert_done("45");
	assert_count(WHITE, 128 * 128);
}

static void replace_color(void **state)
{
	motg_start("");
	assert_done("4c 00 00 7f 00 f8 00");
	assert_done("6b 00 00 09 09 f8 00 00 1f");
	assert_count(BLUE, 10);
	assert_count(RED, 118);
	assert_out_of_range("6b 00 00 80 09 f8 00 00 1f");
}

static void read_pixel(void **state)
{
	motg_start("");
	assert_done("50 01 0a 00 1f");
	assert_reply("52 01 0a", "06 00 1f");
	assert_reply("52 80 0a", "15 00 00");
	assert_caught("out of range");

	motg_start("readback=wrong");
	assert_done("50 01 0a 00 1f");
	assert_reply("52 01 0a", "06 08 3e");
	assert_pixel(1, 10, BLUE);
}

static void execution_times(void **state)
{
	motg_start("");
	assert_done("70 00");
	assert_delay(100);
	assert_done("45");
	assert_delay(100 + 128 * 128);
	assert_done("63 00 00 20 20 0a 0a");
	assert_delay(100 + 2 * 100);

	motg_start("profile=slow");
	assert_done("44 00 00 00 ff ff");
	assert_delay(1000 + 2 * 64);
	assert_done("63 00 00 20 20 0a 0a");
	assert_delay(1000 + 110 * 100);
}

static void image_in_blocks(void **state)
{
	motg_start("");
	assert_done("49 00 7e 80 02 10");
	assert_done("fe ff*254");
	assert_delay(100);
	assert_done("fe ff*254");
	assert_done("04 f8 00 00 1f");
	assert_count(WHITE, 254);
	assert_pixel(126, 127, RED);
	assert_pixel(127, 127, BLUE);
	assert_reply("56 00", VERSION);
}

static void bad_block_length_ends_the_image(void **state)
{
	static const char *const cases[][2] = {
		{ "49 00 00 80 80 10", "00" },
		{ "49 00 00 80 80 10", "03" },
		{ "49 00 00 80 80 08", "ff" },
		{ "49 00 00 01 01 10", "04" },
	};

	motg_start("");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_done(cases[i][0]);
		assert_reply(cases[i][1], NAK);
		assert_caught("image block");
		assert_reply("56 00", VERSION);
	}
}

/* Clock 02h after a 1x1 header until the image is done. Returns a bit for each ACK's byte. */
static unsigned int probe_header(const char *keys)
{
	unsigned int acks = 0;

	motg_start(keys);
	motg_transfer("49 00 00 01 01 10");
	for (int byte = 1; byte <= 5 && !(acks & BIT(4)); byte++) {
		bench.now += SIM_MS;
		acks |= !strcmp(motg_transfer("02"), ACK) << byte;
	}
	assert_pixel(0, 0, 0x0202);
	assert_done("70 00");

	return acks;
}

static void header_readings(void **state)
{
	assert_int_equal(probe_header(""), BIT(1) | BIT(5));
	assert_int_equal(probe_header("header=overlap"), BIT(1) | BIT(4));
	assert_int_equal(probe_header("header=silent"), BIT(4));
}

static void sdo_before_the_reply(void **state)
{
	motg_start("");
	assert_string_equal(motg_transfer("4b 00 15 00 00"), "00*5");
	motg_start("sdo=ff");
	assert_string_equal(motg_transfer("4b 00 15 00 00"), "ff*5");
	motg_start("sdo=echo");
	assert_string_equal(motg_transfer("4b 00 15 00 00"), "00 4b 00 15 00");
	bench.now += 100 * SIM_US;
	assert_string_equal(motg_transfer("00"), ACK);
	assert_clean();
}

static void poll_after_the_reply_is_an_unknown_opcode(void **state)
{
	motg_start("");
	assert_done("70 00");
	assert_reply("00", NAK);
	assert_caught("unknown opcode 00");
}

static void command_before_the_reply_is_lost(void **state)
{
	motg_start("");
	motg_transfer("45");
	assert_false(pixel_arrives());
	assert_caught("before the reply");

	bench.now += 20 * SIM_MS;
	assert_string_equal(motg_transfer("50"), ACK);
	assert_caught("before the reply");
	assert_true(pixel_arrives());
}

static void short_command_swallows_what_follows(void **state)
{
	motg_start("");
	motg_transfer("50 01 0a ff");
	bench.now += 60000 * SIM_MS;
	assert_done("45");
	assert_pixel(1, 10, 0xff45);
}

static void start_up_delay(void **state)
{
	motg_power("");
	bench.now = 999 * SIM_MS;
	assert_false(pixel_arrives());
	assert_caught("start-up");
	bench.now = 1000 * SIM_MS;
	assert_true(pixel_arrives());
	assert_clean();
}

static void reset_pulse(void **state)
{
	motg_start("");
	assert_true(pixel_arrives());
	bench_reset(1999);
	assert_caught("reset pulse");
	assert_pixel(1, 10, WHITE);

	bench_reset(2000);
	assert_clean();
	assert_false(pixel_arrives());
	assert_caught("start-up");

	bench.now += 1000 * SIM_MS;
	assert_reply("56 00", VERSION);
	sim_motg128.reset(bench.model, bench.now, true);
	assert_false(pixel_arrives());
	assert_caught("during reset");
}

static bool arrives_with(const char *keys, u32 hz, u8 mode, u64 gap_ns, bool toggle_select)
{
	bool arrived;

	motg_start(keys);
	bench.hz = hz;
	bench.mode = mode;
	bench.gap_ns = gap_ns;
	bench.toggle_select = toggle_select;
	arrived = pixel_arrives();
	if (arrived)
		assert_clean();

	return arrived;
}

static void clock_limit(void **state)
{
	assert_true(arrives_with("", 12000000, 0, 0, false));
	assert_false(arrives_with("", 12000001, 0, 0, false));
	assert_caught("clock of");
	assert_true(arrives_with("clock=5mhz", 5000000, 0, 0, false));
	assert_false(arrives_with("clock=5mhz", 5000001, 0, 0, false));
	assert_caught("clock of");
}

static void spi_mode(void **state)
{
	assert_true(arrives_with("mode=3", 1000000, 3, 0, false));
	assert_false(arrives_with("mode=3", 1000000, 0, 0, false));
	assert_caught("SPI mode 0");

	/* The NAK for the shifted opcode is shifted too. */
	motg_start("mode=1");
	assert_reply("56 00", "0a");
	bench.mode = 1;
	assert_reply("56 00", VERSION);
}

static void gap_between_bytes(void **state)
{
	assert_true(arrives_with("gap=1us", 1000000, 0, 1000, false));
	assert_false(arrives_with("gap=1us", 1000000, 0, 999, false));
	assert_caught("gap");
	assert_true(arrives_with("gap=10us", 1000000, 0, 10000, false));
	assert_false(arrives_with("gap=10us", 1000000, 0, 9999, false));
	assert_caught("gap");
}

static void select_held_or_toggled(void **state)
{
	assert_true(arrives_with("", 1000000, 0, 0, true));
	assert_true(arrives_with("select=toggled", 1000000, 0, 0, true));
	assert_false(arrives_with("select=toggled", 1000000, 0, 0, false));
	assert_caught("second byte");
	assert_false(arrives_with("select=held", 1000000, 0, 0, true));
	assert_caught("inside a command");

	motg_start("select=held");
	assert_done("49 00 00 02 01 10");
	assert_done("02 ff ff");
	motg_transfer("02 ff");
	assert_caught("inside a command");
	assert_reply("56 00", VERSION);
}

static void erase_with_select_times(u64 setup_ns, u64 hold_ns)
{
	motg_start("");
	motg_select(true);
	bench.now += setup_ns;
	motg_clock(0x45);
	bench.now += hold_ns;
	motg_select(false);
	bench.now += 20 * SIM_MS;
}

static void select_setup_and_hold(void **state)
{
	erase_with_select_times(100, 190);
	assert_string_equal(motg_transfer("00"), ACK);
	assert_clean();

	erase_with_select_times(99, 190);
	assert_string_equal(motg_transfer("00"), NAK);
	assert_caught("too soon after chip select");

	erase_with_select_times(100, 189);
	assert_string_equal(motg_transfer("00"), "00");
	assert_caught("released too soon");
}

static const char *transfer_later(const char *hex)
{
	bench.now += 100 * SIM_US;

	return motg_transfer(hex);
}

static void refused_poll_leaves_a_nak_under_the_next_opcode(void **state)
{
	motg_start("polls=refused");
	assert_reply("56 00", VERSION);
	assert_string_equal(transfer_later(WHITE_PIXEL), "15 00*4");
	assert_reply("02", ACK);
	bench.now += 100 * SIM_US;
	assert_reply("52 01 0a", "06 ff ff");
	assert_int_equal(bench.model->counters.commands, 3);
	assert_clean();
}

static void command_before_a_polls_nak_is_lost(void **state)
{
	motg_start("polls=refused");
	assert_done("70 00");
	assert_reply(WHITE_PIXEL, NAK);
	assert_caught("byte 50 before the reply");
	assert_count(WHITE, 0);
}

static void polling_for_a_polls_nak_earns_another(void **state)
{
	motg_start("polls=refused");
	assert_done("70 00");
	for (int i = 0; i < 3; i++) {
		assert_string_equal(transfer_later("00"), NAK);
		assert_caught("unknown opcode 00");
	}
	bench.now += 100 * SIM_US;
	assert_done(WHITE_PIXEL);
}

static void opcode_may_clock_out_the_last_reply(void **state)
{
	motg_start("polls=refused");
	motg_transfer("70 00");
	assert_string_equal(transfer_later(WHITE_PIXEL), "06 00*4");
	assert_pixel(1, 10, WHITE);
	assert_clean();
}

static void polls_inside_an_image_are_never_refused(void **state)
{
	motg_start("polls=refused");
	assert_done("49 00 00 02 01 10");
	assert_done("02 ff ff");
	assert_done("02 ff ff");
	assert_count(WHITE, 2);
	assert_string_equal(transfer_later("70 00"), "15 00");
	assert_clean();
}

/* Send @hex, wait, and clock out @polls bytes, all under one chip select. */
static const char *ask_held(const char *hex, size_t polls)
{
	u8 bytes[BENCH_MAX_BYTES];
	size_t length = bench_bytes(hex, bytes);

	motg_select(true);
	bench.now += SIM_US;
	for (size_t i = 0; i < length; i++)
		motg_clock(bytes[i]);
	bench.now += SIM_MS;
	for (size_t i = 0; i < polls; i++)
		bytes[i] = motg_clock(0x00);
	bench.now += SIM_US;
	motg_select(false);

	return bench_hex(bytes, polls);
}

static void held_select_may_rise_outside_a_reply(void **state)
{
	motg_start("reply-select=held");
	assert_string_equal(ask_held("56 00", 5), VERSION);
	motg_transfer("50 01 0a");
	assert_string_equal(ask_held("ff ff", 1), ACK);
	assert_pixel(1, 10, WHITE);
	assert_clean();
}

static void deselect_loses_a_reply_that_is_owed(void **state)
{
	motg_start("reply-select=held");
	assert_true(pixel_arrives());
	assert_caught("reply unread");
	bench.now += SIM_MS;
	assert_string_equal(ask_held("00", 1), NAK);
	assert_caught("unknown opcode 00");
}

static void deselect_loses_the_rest_of_a_reply(void **state)
{
	for (size_t polls = 1; polls < 5; polls++) {
		motg_start("reply-select=held");
		ask_held("56 00", polls);
		assert_caught("reply unread");
		assert_string_equal(ask_held("56 00", 5), VERSION);
		assert_clean();
	}
}

static void image_outlives_its_lost_ack(void **state)
{
	static const char *const headers[] = { "ack", "overlap" };

	for (size_t i = 0; i < ARRAY_SIZE(headers); i++) {
		motg_start("reply-select=held");
		assert_int_equal(sim_motg128.configure(bench.model, "header", headers[i]), 0);
		motg_transfer("49 00 00 01 01 10");
		assert_caught("reply unread");
		assert_string_equal(transfer_later("02"), "00");
		assert_string_equal(ask_held("ff ff", 1), ACK);
		assert_pixel(0, 0, WHITE);
		assert_clean();
	}
}

static void losing_a_polls_nak_is_no_violation(void **state)
{
	motg_start("reply-select=held");
	assert_int_equal(sim_motg128.configure(bench.model, "polls", "refused"), 0);
	assert_string_equal(ask_held("70 00", 1), ACK);
	assert_string_equal(transfer_later("70"), "00");
	assert_string_equal(ask_held("00", 1), ACK);
	assert_clean();
}

static void empty_select_leaves_an_earlier_hosts_reply(void **state)
{
	motg_start("reply-select=held");
	assert_int_equal(sim_motg128.configure(bench.model, "found", "mid-reply"), 0);
	sim_motg128.find(bench.model, bench.now);
	ask_held("", 0);
	assert_string_equal(ask_held("", 4), "10 11 28 28");
	assert_clean();
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(version),
		cmocka_unit_test(display_control_keeps_the_picture),
		cmocka_unit_test(contrast_may_be_refused),
		cmocka_unit_test(background_waits_for_an_erase),
		cmocka_unit_test(replace_color),
		cmocka_unit_test(read_pixel),
		cmocka_unit_test(execution_times),
		cmocka_unit_test(image_in_blocks),
		cmocka_unit_test(bad_block_length_ends_the_image),
		cmocka_unit_test(header_readings),
		cmocka_unit_test(sdo_before_the_reply),
		cmocka_unit_test(poll_after_the_reply_is_an_unknown_opcode),
		cmocka_unit_test(command_before_the_reply_is_lost),
		cmocka_unit_test(short_command_swallows_what_follows),
		cmocka_unit_test(start_up_delay),
		cmocka_unit_test(reset_pulse),
		cmocka_unit_test(clock_limit),
		cmocka_unit_test(spi_mode),
		cmocka_unit_test(gap_between_bytes),
		cmocka_unit_test(select_held_or_toggled),
		cmocka_unit_test(select_setup_and_hold),
		cmocka_unit_test(refused_poll_leaves_a_nak_under_the_next_opcode),
		cmocka_unit_test(command_before_a_polls_nak_is_lost),
		cmocka_unit_test(polling_for_a_polls_nak_earns_another),
		cmocka_unit_test(opcode_may_clock_out_the_last_reply),
		cmocka_unit_test(polls_inside_an_image_are_never_refused),
		cmocka_unit_test(held_select_may_rise_outside_a_reply),
		cmocka_unit_test(deselect_loses_a_reply_that_is_owed),
		cmocka_unit_test(deselect_loses_the_rest_of_a_reply),
		cmocka_unit_test(image_outlives_its_lost_ack),
		cmocka_unit_test(losing_a_polls_nak_is_no_violation),
		cmocka_unit_test(empty_select_leaves_an_earlier_hosts_reply),
	};

	return unit_run(cases, argv);
}
