// SPDX-License-Identifier: GPL-2.0-only
/* Seeded properties of the edits that panelctl enable and disable make. */
#include "unit.h"

#include "setup/setup.h"

#define ROUNDS		400
#define ROOM		4096

static const char *const config_lines[] = {
	"", " \t", "# caf\xe9", "[all]", "[pi4]", "[pi0w]", "[cm5]", "[none]", "[gpio4=1]", "[",
	"dtparam=i2s=on,spi", "dtoverlay=", "dtoverlay=miniuart-bt", "enable_uart=0",
	"dtoverlay=spi1-1cs,cs0_pin=99", "dtparam=,=,cs=9", "dtoverlay=tft128d,bus=77,cs=-1",
	"dtoverlay=uart3:ctsrts", "dtoverlay=mcp2515,spi9-9,pins_99_1", "include absent", NULL
};

static const char *const parameters[] = {
	"bus=1", "bus=3", "bus=5", "bus=/axi/pcie@120000/rp1/spi@54000", "cs=1", "cs=2",
	"rotate=270", "sweep_ms=3600000", "plain", "speed=400000", "header=unacknowledged",
	"deselect=harmless", "card_sectors=4194304", "corner=outside", "no_bitmaps", "pin_d0=27",
	"pin_bl=18", "display_height=2", "repair_ms=3600000", "rom=0B", "display_width=16",
	"reset_pin=4", NULL
};

static const char *const kernel_words[] = {
	"console=serial0,115200", "console=ttyAMA0", "console=ttyS0,9600n8", "console=ttyAMA10",
	"console=tty1", "console=", "netconsole=a", "quiet", NULL
};

static const char *pick(u64 *seed, const char *const *choices)
{
	u32 count = 0;

	while (choices[count])
		count++;

	return choices[unit_random(seed, count)];
}

#define ONE_OF(seed, ...)	pick(seed, (const char *const[]){ __VA_ARGS__, NULL })

static void invent_config(u64 *seed, char *text)
{
	text = stpcpy(text, ONE_OF(seed, "", "", "\xef\xbb\xbf"));
	for (u32 lines = unit_random(seed, 9); lines; lines--) {
		text = stpcpy(text, pick(seed, config_lines));
		text = stpcpy(text, lines > 1 ? ONE_OF(seed, "\n", "\r\n") :
						ONE_OF(seed, "\n", "\r\n", "", "\n\n"));
	}
}

/* With parameters that panelctl takes; it refuses those of other displays, and repeats. */
static void invent_entry(u64 *seed, struct entry *entry)
{
	u32 count = 0;

	while (panels[count])
		count++;
	*entry = (struct entry){ .panel = panels[unit_random(seed, count)] };

	for (u32 tries = unit_random(seed, 30); tries; tries--) {
		char word[MAX_LINE];

		stpcpy(word, pick(seed, parameters));
		parameters_take(entry, word);
	}
}

static void open_config(struct config *config, const char *text, struct entries *entries)
{
	*config = (struct config){ "/nonexistent", "config.txt", text };
	assert_int_equal(block_open(config), 0);
	assert_int_equal(block_read(config, entries), 0);
}

static char *with_block(const char *text, const struct entries *entries)
{
	struct entries former;
	struct config config;
	char *result;

	open_config(&config, text, &former);
	assert_int_equal(block_write(&config, entries, &result), 0);
	config_free(&config);

	return result;
}

static void expect_block(const char *text, const char *original, const struct entries *entries)
{
	struct config config;
	struct entries read;
	bool crlf;

	open_config(&config, text, &read);
	assert_memory_equal(text, original, strlen(original));
	assert_int_equal(read.count, entries->count);
	assert_memory_equal(read.entry, entries->entry, read.count * sizeof(*read.entry));

	crlf = strstr(config.block, "\r\n");
	assert_true(crlf || !strstr(original, "\r\n") || strrchr(original, '\n')[-1] != '\r');
	for (const char *line = config.block; *line; line = text_next_line(line)) {
		size_t length = strcspn(line, "\r\n");

		assert_true(length <= MAX_LINE);
		assert_int_equal(line[length], crlf ? '\r' : '\n');
	}

	for (const struct pi *pi = pis; pi->name; pi++)
		assert_int_not_equal(claims_check(&config, pi), EXIT_FAILURE);
	config_free(&config);
}

static void g19_any_run_of_edits_ends_in_the_original(void **state)
{
	for (u64 round = 0; round < ROUNDS; round++) {
		struct entries entries = { };
		char original[ROOM], *text;
		u64 seed = round;

		invent_config(&seed, original);
		text = strdup(original);

		/* After the last edit, displays are removed until none is left. */
		for (u32 edits = 5; edits || entries.count; edits -= !!edits) {
			struct entry entry;
			char *next;

			invent_entry(&seed, &entry);
			if (edits && unit_random(&seed, 4))
				assert_int_equal(entries_put(&entries, &entry, edits % 2), 0);
			else
				entries_remove(&entries, &entry);

			next = with_block(text, &entries);
			free(text);
			text = with_block(next, &entries);
			assert_string_equal(text, next);
			free(next);

			if (entries.count && edits)
				expect_block(text, original, &entries);
		}

		assert_string_equal(text, original);
		free(text);
	}
}

static void any_command_line_loses_its_serial_console_and_comes_back(void **state)
{
	const struct entries none = { }, ulcd = { 1, { { panel_find("ulcd320") } } };

	for (u64 round = 0; round < ROUNDS; round++) {
		char original[ROOM], *end = original, *once, *twice, *back;
		u64 seed = round;

		end = stpcpy(end, ONE_OF(&seed, "", " ", "\xef\xbb\xbf"));
		for (u32 words = unit_random(&seed, 6); words; words--) {
			end = stpcpy(end, pick(&seed, kernel_words));
			end = stpcpy(end, words > 1 ? ONE_OF(&seed, " ", "  ", "\t") :
						      ONE_OF(&seed, "", " "));
		}
		stpcpy(end, ONE_OF(&seed, "", "\n", "\r\n", "\nsecond line\n"));

		assert_int_equal(cmdline_adapt(original, &ulcd, &once), 0);
		assert_null(strstr(once, "console=serial0") ?: strstr(once, "console=ttyAMA0") ?:
			    strstr(once, "console=ttyS0"));
		assert_non_null(strstr(once, "console="));
		assert_int_equal(!strstr(once, "console=ttyAMA10"), !strstr(original, "ttyAMA10"));

		assert_int_equal(cmdline_adapt(once, &ulcd, &twice), 0);
		assert_string_equal(twice, once);
		assert_int_equal(cmdline_adapt(once, &none, &back), 0);
		assert_string_equal(back, original);
		free(once);
		free(twice);
		free(back);
	}
}

static void each_model_is_recognised(void **state)
{
	static const char boards[][48] = {
		"raspberrypi,model-zero\0brcm,bcm2835",
		"raspberrypi,model-zero-w\0brcm,bcm2835",
		"raspberrypi,model-zero-2-w\0brcm,bcm2837",
		"raspberrypi,model-b-plus\0brcm,bcm2835",
		"raspberrypi,2-model-b-rev2\0brcm,bcm2837",
		"raspberrypi,3-model-b-plus\0brcm,bcm2837",
		"raspberrypi,400\0brcm,bcm2711",
		"raspberrypi,5-model-b\0brcm,bcm2712",
	};

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		assert_ptr_equal(pi_recognise(boards[i], sizeof(*boards)), &pis[i]);
	assert_null(pi_recognise("linux,dummy-virt", sizeof("linux,dummy-virt")));
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(g19_any_run_of_edits_ends_in_the_original),
		cmocka_unit_test(any_command_line_loses_its_serial_console_and_comes_back),
		cmocka_unit_test(each_model_is_recognised),
	};

	return unit_run(cases, argv);
}
