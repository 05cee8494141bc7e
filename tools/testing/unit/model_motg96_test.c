// SPDX-License-Identifier: GPL-2.0-only
/* The MOTG-96 model: where it differs from the MOTG-128, and that it has the same rules. */
#include "model_gfx4d_bench.h"

#define VERSION_96	"04 10 11 96 64"
#define VERSION_128	"05 10 11 28 28"
#define PIXELS		(96 * 64)

static void version(void **state)
{
	motg96_start("");
	assert_reply("56 00", VERSION_96);
	assert_string_equal(bench.model->type->name, "motg96");
	assert_clean();
}

static void glass_is_96_by_64(void **state)
{
	motg96_start("");
	assert_int_equal(bench.model->type->glass_size, 2 * PIXELS);
	assert_done("42 00 1f");
	assert_count(BLUE, PIXELS);
	assert_done("72 00 00 5f 3f f8 00");
	assert_count(RED, PIXELS);

	assert_done("49 5e 3e 02 02 10");
	assert_done("08 00 01 00 02 00 03 00 04");
	assert_pixel(94, 62, 1);
	assert_pixel(95, 62, 2);
	assert_pixel(94, 63, 3);
	assert_reply("52 5f 3f", "06 00 04");
	assert_clean();
}

/* A MOTG-128 takes each of these, so nothing but the size is wrong with them. */
static void one_step_past_either_edge_is_a_violation(void **state)
{
	static const char *const commands[] = {
		"50 60 00 ff ff", "50 00 40 ff ff",
		"4c 00 00 60 00 ff ff", "4c 00 00 00 40 ff ff",
		"72 00 00 60 3f ff ff", "72 00 00 5f 40 ff ff",
		"43 60 00 05 ff ff", "43 00 40 05 ff ff",
		"47 00 00 00 10 60 10 ff ff", "47 00 00 00 40 10 10 ff ff",
		"67 03 00 00 00 10 60 10 ff ff", "67 03 00 00 00 40 10 10 ff ff",
		"49 5f 00 02 01 10", "49 00 3f 01 02 10",
		"63 51 00 00 00 10 10", "63 00 31 00 00 10 10",
		"63 00 00 51 00 10 10", "63 00 00 00 31 10 10",
		"6b 00 00 60 3f 00 00 ff ff", "6b 00 00 5f 40 00 00 ff ff",
		"44 00 60 00 ff ff", "44 00 00 40 ff ff",
		"53 60 00 00 ff ff 01 01 41 00", "53 00 40 00 ff ff 01 01 41 00",
		"73 10 00 00 ff ff 41 00", "73 00 08 00 ff ff 41 00",
		"54 41 10 00 ff ff", "54 41 00 08 ff ff",
		"74 41 60 00 ff ff 01 01", "74 41 00 40 ff ff 01 01",
		"62 01 60 00 ff ff 00 00 00 01 01 41 00", "62 01 00 40 ff ff 00 00 00 01 01 41 00",
	};

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		motg_start("");
		assert_done(commands[i]);

		motg96_start("");
		assert_out_of_range(commands[i]);
		assert_count(BLACK, PIXELS);
	}
}

static void reading_past_either_edge_is_a_violation(void **state)
{
	motg96_start("");
	assert_reply("52 60 00", "15 00 00");
	assert_caught("out of range");
	assert_reply("52 00 40", "15 00 00");
	assert_caught("out of range");
}

static void text_has_16_columns_and_8_rows(void **state)
{
	motg96_start("");
	assert_done("54 41 0f 07 ff ff");
	assert_true(bench_shows('A', 90, 56, 1, WHITE));
	assert_done("73 0f 00 00 f8 00 42 43 00");
	assert_true(bench_shows('C', 0, 8, 1, RED));
}

static void readings_and_rules_are_the_motg128s(void **state)
{
	motg96_start("contrast=refused,corner=exclusive,clock=5mhz");
	motg_transfer("00");
	assert_caught("clock of");

	motg96_start("contrast=refused,corner=exclusive");
	assert_reply("59 02 07", NAK);
	assert_done("72 00 00 60 40 ff ff");
	assert_count(WHITE, PIXELS);

	bench_reset(SIM_MS);
	assert_count(BLACK, PIXELS);
	motg_transfer("45");
	assert_caught("start-up");
}

static void either_may_be_plugged_in_for_the_other(void **state)
{
	motg96_start("product=motg128");
	assert_reply("56 00", VERSION_128);
	assert_done("42 ff ff");
	assert_count(WHITE, 128 * 128);

	motg_start("contrast=refused,product=motg96");
	assert_reply("56 00", VERSION_96);
	assert_reply("59 02 07", NAK);
	assert_out_of_range("50 60 00 ff ff");

	assert_int_equal(sim_motg96.configure(bench.model, "product", "ulcd320"), -EINVAL);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(version),
		cmocka_unit_test(glass_is_96_by_64),
		cmocka_unit_test(one_step_past_either_edge_is_a_violation),
		cmocka_unit_test(reading_past_either_edge_is_a_violation),
		cmocka_unit_test(text_has_16_columns_and_8_rows),
		cmocka_unit_test(readings_and_rules_are_the_motg128s),
		cmocka_unit_test(either_may_be_plugged_in_for_the_other),
	};

	return unit_run(cases, argv);
}
