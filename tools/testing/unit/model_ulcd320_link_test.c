// SPDX-License-Identifier: GPL-2.0-only
/* The uLCD model's link: cold boot, autobaud, reset and flow control. */
#include "model_gfx4d_bench.h"

#define WHITE_PIXEL	"50 01 00 0a ff ff"

/* Wait @ms, discard what has arrived, and see whether U is acknowledged. */
static bool locks_after(u64 ms)
{
	bench.now += ms * SIM_MS;
	ulcd_receive();

	return !strcmp(bench.ask("55"), ACK);
}

static void power_with_line_high(const char *keys, u32 baud)
{
	ulcd_power(keys);
	ulcd_line(true);
	bench.baud = baud;
}

static void start_up_delay(void **state)
{
	power_with_line_high("", 115200);
	assert_false(locks_after(1499));
	assert_caught("start-up");
	assert_state("baud", 0);
	assert_true(locks_after(1));
	assert_state("baud", 115200);
	assert_clean();

	power_with_line_high("profile=slow", 115200);
	assert_false(locks_after(1999));
	assert_true(locks_after(1));
}

static void garbage_while_starting(void **state)
{
	power_with_line_high("", 115200);
	assert_string_equal(ulcd_receive(), "fe 06 00");
	assert_true(bench.now < 1500 * SIM_MS);

	power_with_line_high("boot=quiet", 115200);
	assert_string_equal(ulcd_receive(), "");
}

static void open_uart_at(const char *keys, u64 ns)
{
	ulcd_power(keys);
	bench.now = ns;
	ulcd_line(true);
}

static void low_line_locks_a_wrong_rate(void **state)
{
	open_uart_at("", 100 * SIM_MS);
	assert_true(locks_after(2000));

	open_uart_at("", 100 * SIM_MS + 1);
	assert_false(locks_after(2000));
	assert_caught("locked to 1200");

	open_uart_at("pullup=yes", 3000 * SIM_MS);
	assert_true(locks_after(0));
	assert_clean();
}

static void reset_after_opening_the_uart_cures_a_cold_boot(void **state)
{
	open_uart_at("", 3000 * SIM_MS);
	assert_state("baud", 1200);
	bench_reset(2 * SIM_US);
	assert_true(locks_after(1500));
	assert_clean();
}

static void reset_held_until_the_uart_opens(void **state)
{
	ulcd_power("unlock=power");
	sim_ulcd320.reset(bench.model, 0, true);
	bench.now = 3000 * SIM_MS;
	ulcd_line(true);
	sim_ulcd320.reset(bench.model, bench.now, false);
	assert_true(locks_after(1500));
	assert_clean();
}

static void first_byte_must_be_u(void **state)
{
	power_with_line_high("boot=quiet", 115200);
	bench.now = 2000 * SIM_MS;
	assert_reply("45", "");
	assert_caught("autobaud on 45");
	assert_false(locks_after(2000));
}

static bool locks_at(const char *keys, u32 baud)
{
	power_with_line_high(keys, baud);

	return locks_after(1500);
}

static void range_of_rates(void **state)
{
	assert_true(locks_at("", 2400));
	assert_true(locks_at("", 512000));
	assert_true(locks_at("speed=230400", 230400));
	assert_true(locks_at("speed=115200", 115200));
	assert_false(locks_at("", 1800));
	assert_false(locks_at("", 576000));
	assert_false(locks_at("speed=115200", 230400));
	assert_false(locks_at("speed=230400", 500000));
	assert_caught("autobaud on 55 at 500000");
}

static void another_rate_garbles(void **state)
{
	ulcd_start("");
	bench.baud = 490000;
	assert_done(WHITE_PIXEL);

	bench.baud = 500000;
	ulcd_send("50 01 00 0a ff");
	bench.baud = 115200;
	assert_reply("55", "ee");
	assert_caught("byte at 115200 baud");
	assert_pixel(1, 10, 0xfff8);
	assert_state("baud", 500000);
}

static void repeated_u_is_answered(void **state)
{
	ulcd_start("");
	assert_done("55");
	ulcd_start("second_u=nak");
	assert_reply("55", NAK);
	assert_clean();
}

static void what_unlocks_the_rate(void **state)
{
	ulcd_start("");
	bench_reset(1999);
	assert_caught("reset pulse");
	assert_state("baud", 500000);
	bench_reset(2000);
	assert_state("baud", 0);

	ulcd_start("unlock=power");
	assert_done(WHITE_PIXEL);
	bench_reset(2000);
	assert_count(WHITE, 0);
	assert_state("baud", 500000);
	sim_ulcd320.power_on(bench.model, bench.now);
	assert_state("baud", 0);
}

static void rate_survives_the_hosts_reboot(void **state)
{
	ulcd_start("");
	ulcd_line(false);
	bench.now += 30000 * SIM_MS;
	ulcd_line(true);
	assert_done(WHITE_PIXEL);
}

static void reset_drops_the_command_and_the_reply(void **state)
{
	ulcd_start("boot=quiet");
	ulcd_send("45");
	bench_reset(SIM_MS);
	assert_string_equal(ulcd_receive(), "");
	assert_true(locks_after(1500));

	ulcd_send("49 00 00 00 10 00 10 10 ff");
	bench_reset(SIM_MS);
	assert_true(locks_after(1500));
	assert_done(WHITE_PIXEL);
}

static void splash_screen_after_five_seconds(void **state)
{
	power_with_line_high("", 115200);
	assert_true(locks_after(4999));
	bench.now += 1000 * SIM_MS;
	assert_count(WHITE, 0);

	power_with_line_high("", 115200);
	assert_true(locks_after(5000));
	assert_true(bench_shows('u', 0, 0, 1, WHITE));
}

static void byte_before_the_reply_is_lost(void **state)
{
	const u64 ack_ends = SIM_MS + 20 * SIM_US;

	ulcd_start("");
	ulcd_send("70 00");
	bench.now += ack_ends - 1;
	assert_reply("45", ACK);
	assert_caught("before the reply");

	ulcd_send("70 00");
	bench.now += ack_ends;
	assert_reply("45", ACK " " ACK);
	assert_clean();
}

static void bytes_before_the_reply_may_run_in_order(void **state)
{
	ulcd_start("busy=hears");
	assert_reply("50 01 00 02 f8 00 52 01 00 02 45 52 01 00 02", ACK " f8 00 " ACK " 00 00");
	assert_caught("before the reply");

	assert_reply("45 49 00 00 00 02 00 01 10 f8 00 f8 00", ACK " " ACK);
	assert_count(RED, 2);
}

static void early_command_waits_for_its_turn(void **state)
{
	u64 start, alone;

	ulcd_start("busy=hears");
	start = bench.now;
	assert_done("45");
	alone = bench.now - start;

	/* Only the second opcode's own 20 us on the wire are saved. */
	start = bench.now;
	assert_reply("45 45", ACK " " ACK);
	assert_int_equal(bench.now - start, 2 * alone - 20 * SIM_US);
}

static void burst_writes_the_card_only_if_heard_and_wrapped(void **state)
{
	static const char * const keys[] = {
		"busy=hears", "bad_address=steps", "busy=hears,bad_address=steps",
	};

	for (int i = 0; i < ARRAY_SIZE(keys); i++) {
		ulcd_start(keys[i]);
		assert_done("40 41 ff*4");
		bench.ask("40 77 aa 40 77 bb");
		assert_int_equal(bench.model->counters.card_writes, i == 2);
	}
}

static void each_unknown_byte_gets_a_nak(void **state)
{
	ulcd_start("");
	assert_reply("00 ff 4b 24 00 40 00 07 08 09 0a 0b", "15*10");
	assert_int_equal(bench.model->counters.violations, 10);
	assert_caught("unknown opcode 00");
}

static void short_command_swallows_what_follows(void **state)
{
	ulcd_start("");
	assert_reply("50 01 00 0a ff", "");
	bench.now += 60000 * SIM_MS;
	assert_reply(WHITE_PIXEL, ACK);
	assert_pixel(1, 10, 0xff50);
}

static void stray_pixels_can_write_the_card(void **state)
{
	ulcd_start("");
	assert_reply("49 00 00 00 01 00 01 10 ff ff", ACK);
	assert_reply("ff ff 40 77 ab", "15 15 06");
	assert_int_equal(bench.model->counters.card_writes, 1);
	assert_reply("40 52 00 00 00", "ab 00*511");
}

/* Under the sanitizers, this shows that no stream of bytes takes the model out of bounds. */
static void reset_recovers_from_any_noise(void **state)
{
	static const u8 likely[] = "ABCDEFGILOPRSTVYbcegprst$@@MWw\0\0\0\0\0\0\0\1\1\1\2\x08\x10";

	ulcd_start("");
	srand(1);
	for (int i = 0; i < 300000; i++) {
		u8 byte = rand() % 8 ? likely[rand() % sizeof(likely)] : rand();

		if (bench_state("program"))
			byte = 0x0c;
		ulcd_send(bench_hex(&byte, 1));
		ulcd_receive();
	}

	bench_reset(SIM_MS);
	assert_true(locks_after(1500));
	assert_count(BLACK, 240 * 320);
}

static void each_reset_begins_a_long_start_up_again(void **state)
{
	power_with_line_high("startup_ms=2601,profile=slow", 115200);
	assert_false(locks_after(2600));
	assert_caught("start-up");
	bench_reset(SIM_MS);
	assert_false(locks_after(2600));
	assert_caught("start-up");
	assert_true(locks_after(1));
	assert_clean();
}

static void garbage_ends_within_a_short_start_up(void **state)
{
	power_with_line_high("startup_ms=1", 115200);
	assert_string_equal(ulcd_receive(), "fe 06 00");
	assert_true(bench.now < SIM_MS);

	power_with_line_high("startup_ms=0", 115200);
	assert_done("55");
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(start_up_delay),
		cmocka_unit_test(garbage_while_starting),
		cmocka_unit_test(low_line_locks_a_wrong_rate),
		cmocka_unit_test(reset_after_opening_the_uart_cures_a_cold_boot),
		cmocka_unit_test(reset_held_until_the_uart_opens),
		cmocka_unit_test(first_byte_must_be_u),
		cmocka_unit_test(range_of_rates),
		cmocka_unit_test(another_rate_garbles),
		cmocka_unit_test(repeated_u_is_answered),
		cmocka_unit_test(what_unlocks_the_rate),
		cmocka_unit_test(rate_survives_the_hosts_reboot),
		cmocka_unit_test(reset_drops_the_command_and_the_reply),
		cmocka_unit_test(splash_screen_after_five_seconds),
		cmocka_unit_test(byte_before_the_reply_is_lost),
		cmocka_unit_test(bytes_before_the_reply_may_run_in_order),
		cmocka_unit_test(early_command_waits_for_its_turn),
		cmocka_unit_test(burst_writes_the_card_only_if_heard_and_wrapped),
		cmocka_unit_test(each_unknown_byte_gets_a_nak),
		cmocka_unit_test(short_command_swallows_what_follows),
		cmocka_unit_test(stray_pixels_can_write_the_card),
		cmocka_unit_test(reset_recovers_from_any_noise),
		cmocka_unit_test(each_reset_begins_a_long_start_up_again),
		cmocka_unit_test(garbage_ends_within_a_short_start_up),
	};

	return unit_run(cases, argv);
}
