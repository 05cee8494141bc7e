// SPDX-License-Identifier: GPL-2.0-only
/* The uLCD model with firmware other than the manual's. */
#include "model_gfx4d_bench.h"

#define VERSION	"01 10 11 24 32"

static void refused_dollar_leaves_its_letter_as_an_opcode(void **state)
{
	ulcd_start("dollar=refused");
	assert_reply("24 56", NAK);
	assert_caught("unknown opcode 24");
	assert_reply("00", VERSION);

	assert_reply("24 50 01 01 00 ff ff", NAK " " ACK);
	assert_caught("unknown opcode 24");
	assert_state("pointer", 0);
	assert_pixel(1, 256, WHITE);

	assert_done("50 24 00 24 24 24");
	assert_pixel(0x24, 0x24, 0x2424);
}

static void refused_letter_leaves_its_operands_as_opcodes(void **state)
{
	ulcd_start("dollar=refused-letter");
	assert_reply("24", "");
	assert_reply("56", NAK);
	assert_caught("unknown opcode 56");
	assert_reply("24 50 01 01 00 ff ff", "15*6");
	assert_caught("unknown opcode 50");
	assert_state("pointer", 0);
	assert_done("40 69");
}

static void whole_dollar_command_gets_one_nak(void **state)
{
	static const char *const commands[] = {
		"24 50 01 01 00 ff ff", "24 4d 01 00 01", "24 43", "24 56",
	};

	ulcd_start("dollar=refused-whole");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		assert_reply(commands[i], NAK);
		assert_caught("unknown opcode 24");
	}
	assert_count(WHITE, 0);
	assert_done("45");
}

static void later_firmware_takes_a_two_byte_x(void **state)
{
	static const char *const commands[] = {
		"43 00 20 00 20 00 05 ff ff",
		"44 00 00 00 08 00 08 ff ff",
		"47 00 0a 00 00 00 00 00 0a 00 14 00 0a ff ff",
		"49 00 01 00 01 00 01 00 01 10 ff ff",
		"4c 00 00 00 00 00 09 00 09 ff ff",
		"53 00 08 00 08 00 ff ff 01 01 41 00",
		"54 41 01 01 ff ff",
		"62 01 00 08 00 08 ff ff 00 00 00 01 01 41 00",
		"63 00 00 00 00 00 10 00 10 00 08 00 08",
		"65 00 20 00 20 00 05 00 06 ff ff",
		"67 03 00 00 00 00 00 09 00 00 00 00 00 09 ff ff",
		"72 00 00 00 00 00 09 00 09 ff ff",
		"73 01 01 00 ff ff 41 00",
		"74 41 00 08 00 08 ff ff 01 01",
		"40 43 00 00 00 00 00 08 00 08 00 00 01",
		"40 49 00 00 00 00 00 08 00 08 10 00 00 01",
		"24 50 01 01 00 ff ff",
		"24 4d 00 11 01 02",
	};

	ulcd_start("firmware=later");
	assert_reply("56 00", VERSION);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		assert_done(commands[i]);
	assert_reply("24 43", "00 11 01 02");

	assert_done("50 00 ef 01 3f f8 00");
	assert_pixel(239, 319, RED);
	assert_reply("52 00 ef 01 3f", "f8 00");
	assert_out_of_range("50 01 00 00 00 ff ff");
	assert_out_of_range("40 43 00 00 00 00 ff ff ff ff 00 00 01");
}

static void later_firmware_misreads_the_manuals_commands(void **state)
{
	ulcd_start("firmware=later");
	assert_reply("52 00 00 00", "");
	assert_reply("55", "00 00");
	assert_clean();

	assert_reply("50 00 00 01 00 ff", "");
	assert_reply("45", ACK);
	assert_pixel(0, 256, 0xff45);

	assert_reply("50 01 00 0a ff ff", "");
	assert_out_of_range("45");
}

static void later_firmware_is_found_in_its_own_dialect(void **state)
{
	ulcd_power("firmware=later,found=mid-command");
	assert_done("00 08 00 09 00 09 f8 00");
	assert_count(RED, 4);

	ulcd_power("firmware=later,found=program");
	bench.now = 50 * SIM_MS;
	assert_count(RED, 400);
	bench.now = 150 * SIM_MS;
	assert_count(BLUE, 400);
	assert_clean();
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(refused_dollar_leaves_its_letter_as_an_opcode),
		cmocka_unit_test(refused_letter_leaves_its_operands_as_opcodes),
		cmocka_unit_test(whole_dollar_command_gets_one_nak),
		cmocka_unit_test(later_firmware_takes_a_two_byte_x),
		cmocka_unit_test(later_firmware_misreads_the_manuals_commands),
		cmocka_unit_test(later_firmware_is_found_in_its_own_dialect),
	};

	return unit_run(cases, argv);
}
