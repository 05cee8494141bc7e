// SPDX-License-Identifier: GPL-2.0-only
/* The uLCD model's memory card, with its objects and programs. */
#include "model_gfx4d_bench.h"

#define RUN		"40 50 00 00 00 00"
#define SHOW_SECTOR_1	"40 49 00 00 00 01 00 01 10 00 00 01"
#define RED_SQUARE	"72 00 00 00 01 00 01 f8 00"

#define assert_writes(count)	assert_int_equal(bench.model->counters.card_writes, count)

/* Write @hex, padded with zeros, to @sector and return the reply. */
static const char *write_sector(u32 sector, const char *hex)
{
	u8 command[5 + BENCH_MAX_BYTES] = { '@', 'W', sector >> 16, sector >> 8, sector };

	bench_bytes(hex, command + 5);

	return bench.ask(bench_hex(command, 5 + 512));
}

#define assert_stored(sector, hex)	assert_string_equal(write_sector(sector, hex), ACK)

static void sectors_survive_a_power_cycle(void **state)
{
	ulcd_start("boot=quiet");
	assert_done("40 69");
	assert_stored(0x1ffff, "01 02*510 03");
	assert_int_equal(bench.delay, 4 * SIM_MS);
	assert_writes(1);

	sim_ulcd320.power_on(bench.model, bench.now);
	bench.now += 2000 * SIM_MS;
	assert_done("55");
	assert_reply("40 52 01 ff ff", "01 02*510 03");
	assert_reply("40 52 00 ff ff", "00*512");
}

static void bytes_run_on_into_the_next_sector(void **state)
{
	ulcd_start("");
	assert_done("40 41 00 00 01 ff");
	assert_done("40 77 aa");
	assert_done("40 77 bb");
	assert_writes(2);
	assert_reply("40 52 00 00 01", "bb 00*511");
	assert_done("40 41 00 00 01 ff");
	assert_reply("40 72", "aa");
	assert_reply("40 72", "bb");
	assert_clean();
}

static void byte_without_an_address_hits_sector_0(void **state)
{
	ulcd_start("");
	assert_reply("40 77 aa", ACK);
	assert_caught("before its address");
	assert_reply("40 52 00 00 00", "aa 00*511");
}

static void writes_past_the_end_are_refused(void **state)
{
	ulcd_start("");
	assert_string_equal(write_sector(0x20000, "01"), NAK);

	ulcd_start("card=2gb");
	assert_reply("40 57 ff*515", NAK);
	assert_done("40 41 ff*4");
	assert_reply("40 77 01", NAK);
	assert_reply("40 43 00 00 00 01 00 01 40 00 00", NAK);
	assert_writes(0);
	assert_stored(0x3fffff, "01");
	assert_clean();
}

static void reads_past_the_end(void **state)
{
	u8 junk[BENCH_MAX_BYTES];

	ulcd_start("");
	assert_reply("40 52 02 00 00", NAK);
	assert_reply("40 49 00 00 00 f0 00 02 10 01 ff ff", NAK);
	assert_done("45");
	ulcd_start("bad_read=silence");
	assert_reply("40 52 02 00 00", "");
	ulcd_start("bad_read=junk");
	assert_int_equal(bench_bytes(bench.ask("40 52 02 00 00"), junk), 512);
	assert_done("40 41 ff*4");
	assert_reply("40 72", "a5");
	ulcd_start("bad_read=blank");
	assert_reply("40 52 02 00 00", "00*512");
}

static void failed_byte_leaves_the_address(void **state)
{
	ulcd_start("");
	assert_done("40 41 ff*4");
	assert_reply("40 72", NAK);
	assert_reply("40 77 aa", NAK);
	assert_reply("40 77 bb", NAK);
	assert_writes(0);
}

static void check_wrap(const char *keys, const char *access, const char *reply)
{
	ulcd_start(keys);
	assert_done("40 41 ff*4");
	assert_reply(access, reply);
	assert_writes(0);

	/* A read that gets no reply takes its time all the same. */
	bench.now += SIM_MS;
	assert_done("40 77 bb");
	assert_done("40 77 cc");
	assert_reply("40 52 00 00 00", "bb cc 00*510");
}

static void failed_byte_may_wrap_the_address(void **state)
{
	check_wrap("bad_address=steps", "40 77 aa", NAK);
	check_wrap("bad_address=steps", "40 72", NAK);
	check_wrap("bad_address=steps,bad_read=silence", "40 72", "");
	check_wrap("bad_address=steps,bad_read=junk", "40 72", "a5");
}

static void no_card(void **state)
{
	ulcd_start("card=none");
	assert_reply("40 69", NAK);
	assert_reply("40 52 00 00 00", NAK);
	assert_reply("40 4f 00*4", NAK);
	assert_reply(RUN, NAK);
	assert_clean();
}

static void pulled_card_returns_once_initialised(void **state)
{
	ulcd_start("");
	assert_stored(1, "aa");
	sim_ulcd320.card(bench.model, bench.now, false);
	assert_reply("40 69", NAK);
	assert_reply("40 52 00 00 01", NAK);
	assert_string_equal(write_sector(1, "bb"), NAK);

	sim_ulcd320.card(bench.model, bench.now, true);
	assert_reply("40 52 00 00 01", NAK);
	assert_done("40 69");
	assert_reply("40 52 00 00 01", "aa 00*511");
}

static void full_store_refuses_new_sectors_only(void **state)
{
	ulcd_start("");
	for (u32 i = 0; i < 4096; i++)
		assert_stored(2 * i, "01");
	assert_string_equal(write_sector(1, "01"), NAK);
	assert_stored(1, "00");
	assert_stored(4096, "02");
	assert_reply("40 52 00 00 00", "01 00*511");
	assert_reply("40 52 00 10 00", "02 00*511");
}

static void screen_to_card_and_back(void **state)
{
	ulcd_start("");
	assert_done("72 00 00 00 10 00 0f f8 00");
	assert_done("40 43 00 00 00 11 00 10 00 00 05");
	assert_writes(2);
	assert_done("45");
	assert_done("40 49 20 01 00 11 00 10 10 00 00 05");
	assert_count(RED, 17 * 16);
	assert_pixel(32 + 16, 256 + 15, RED);
	assert_done("40 49 00 00 00 01 00 01 08 00 00 05");
	assert_pixel(0, 0, 0xfec0);
}

static void stray_bytes_after_an_image(void **state)
{
	ulcd_start("stray=yes");
	assert_reply(SHOW_SECTOR_1, "06 f8 38");
	assert_clean();
}

static void objects(void **state)
{
	ulcd_start("");
	assert_stored(0, RED_SQUARE " 50 05 00 05 ff ff 46 09 40 4f 00 00 00 11");
	assert_done("40 4f 00 00 00 00");
	assert_count(RED, 4);

	/* Neither Put Pixel nor another object can be an object. */
	assert_reply("40 4f 00 00 00 09", NAK);
	assert_reply("40 4f 00 00 00 11", NAK);
	assert_count(WHITE, 0);
	assert_out_of_range("40 4f 00 00 00 0f");
}

/* The loop of section 2.4.12, with one image. A turn takes 10 ms, plus 2.5 at the card. */
static void check_counted_loop(const char *keys, const char *program)
{
	ulcd_start(keys);
	assert_stored(0, program);
	assert_stored(1, "00 1f");
	assert_done(RUN);

	bench.now += 25 * 12500 * SIM_US - SIM_MS;
	assert_state("program", 1);
	assert_count(BLUE, 1);

	bench.now += 3 * SIM_MS;
	assert_state("program", 0);
	assert_count(RED, 4);
	assert_string_equal(ulcd_receive(), "");
	assert_done("45");
}

static void counted_loop(void **state)
{
	check_counted_loop("",
			   "08 19 " SHOW_SECTOR_1 " 07 00 0a 09 0c 0a 00*3 02 " RED_SQUARE " 0c");
	check_counted_loop("decrement=bare",
			   "08 19 " SHOW_SECTOR_1 " 07 00 0a 09 0a 00*3 02 " RED_SQUARE " 0c");
}

static void only_exit_reaches_a_running_program(void **state)
{
	ulcd_start("");
	assert_stored(0, RED_SQUARE " 0b 00 00 00 09");
	assert_done(RUN);
	bench.now += 1000 * SIM_MS;
	assert_reply("45", "");
	assert_caught("program runs");
	assert_count(RED, 4);

	assert_done("0c");
	assert_state("program", 0);
	assert_done("0c");
}

static void program_runs_off_the_card(void **state)
{
	ulcd_start("");
	assert_done("40 50 03 ff ff 00");
	assert_state("program", 1);
	bench.now += 1000 * SIM_MS;
	assert_state("program", 0);
	assert_clean();
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(sectors_survive_a_power_cycle),
		cmocka_unit_test(bytes_run_on_into_the_next_sector),
		cmocka_unit_test(byte_without_an_address_hits_sector_0),
		cmocka_unit_test(writes_past_the_end_are_refused),
		cmocka_unit_test(reads_past_the_end),
		cmocka_unit_test(failed_byte_leaves_the_address),
		cmocka_unit_test(failed_byte_may_wrap_the_address),
		cmocka_unit_test(no_card),
		cmocka_unit_test(pulled_card_returns_once_initialised),
		cmocka_unit_test(full_store_refuses_new_sectors_only),
		cmocka_unit_test(screen_to_card_and_back),
		cmocka_unit_test(stray_bytes_after_an_image),
		cmocka_unit_test(objects),
		cmocka_unit_test(counted_loop),
		cmocka_unit_test(only_exit_reaches_a_running_program),
		cmocka_unit_test(program_runs_off_the_card),
	};

	return unit_run(cases, argv);
}
