// SPDX-License-Identifier: GPL-2.0-only
/* The Matrix Orbital MOP-AL204B as the board sees it: readings, power and inspection. */
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "mop_al204b.h"

#define MAX_ROWS	4

static const struct sim_key keys[] = {
	{ "profile", offsetof(struct mop_al204b, slow), { "quick", "slow" } },
	{ "low-pins", offsetof(struct mop_al204b, grounded), { "open", "grounded" } },
	{ "timing", offsetof(struct mop_al204b, cautious), { "datasheet", "cautious" } },
	{ "found", offsetof(struct mop_al204b, found_half_byte), { "fresh", "half-byte" } },
	{ }
};

static void mop_al204b_init(struct sim_model *model)
{
	struct mop_al204b *lcd = to_mop_al204b(model);

	lcd->rows = 4;
	lcd->columns = 20;
}

static int set_count(unsigned int *count, const char *value, unsigned int most)
{
	unsigned int number = 0;

	while (*value >= '0' && *value <= '9' && number <= most)
		number = 10 * number + *value++ - '0';

	if (*value || !number || number > most)
		return -EINVAL;

	*count = number;

	return 0;
}

static int mop_al204b_configure(struct sim_model *model, const char *key, const char *value)
{
	struct mop_al204b *lcd = to_mop_al204b(model);

	if (!strcmp(key, "rows"))
		return set_count(&lcd->rows, value, MAX_ROWS);
	if (!strcmp(key, "columns"))
		return set_count(&lcd->columns, value, MOP_AL204B_LINE_CELLS);

	return sim_set_reading(model, keys, key, value);
}

static void mop_al204b_power_on(struct sim_model *model, u64 now)
{
	struct mop_al204b *lcd = to_mop_al204b(model);

	mop_al204b_reset(lcd, now);
	model->stalled_until = 0;

	/* The host's pins stay as they are, but a pulse under way goes unseen. */
	lcd->bus.missed = true;
}

/* Table 6: the third and fourth rows continue the first and second. */
static void mop_al204b_glass(struct sim_model *model, u64 now, u8 *out)
{
	const struct mop_al204b *lcd = to_mop_al204b(model);
	unsigned int cells = min_t(unsigned int, lcd->rows * lcd->columns, MOP_AL204B_CELLS);

	memset(out, ' ', MOP_AL204B_CELLS);

	for (unsigned int i = 0; i < cells; i++) {
		unsigned int row = i / lcd->columns;
		unsigned int start = row % 2 * MOP_AL204B_LINE_CELLS + row / 2 * lcd->columns;

		out[i] = lcd->controller.ddram[start + i % lcd->columns];
	}
}

static int mop_al204b_state(struct sim_model *model, u64 now, char *out, size_t size)
{
	const struct mop_al204b *lcd = to_mop_al204b(model);
	const struct mop_al204b_controller *hd = &lcd->controller;

	return scnprintf(out, size,
			 "power 1\n"
			 "display %d\n"
			 "backlight %d\n"
			 "cursor %d\n"
			 "blink %d\n"
			 "shift %u\n"
			 "mode %s\n"
			 "lines %d\n"
			 "font %s\n"
			 "address %u\n"
			 "memory %s\n"
			 "increment %d\n"
			 "autoshift %d\n"
			 "half_byte %d\n"
			 "clears %u\n",
			 hd->display, lcd->bus.pins.backlight, hd->cursor, hd->blink, hd->shift,
			 hd->eight_bit ? "8-bit" : "4-bit",
			 hd->two_lines ? 2 : 1,
			 hd->tall_font && !hd->two_lines ? "5x11" : "5x8",
			 hd->address,
			 hd->in_cgram ? "cgram" : "ddram",
			 hd->increment, hd->autoshift, hd->half_done, hd->clears);
}

static bool mop_al204b_ends_byte(struct sim_model *model)
{
	const struct mop_al204b_controller *hd = &to_mop_al204b(model)->controller;

	return hd->eight_bit || hd->half_done;
}

static void mop_al204b_cgram(struct sim_model *model, u8 *out)
{
	memcpy(out, to_mop_al204b(model)->controller.cgram, SIM_CGRAM_SIZE);
}

const struct sim_model_type sim_mop_al204b = {
	.name = "mop-al204b",
	.size = sizeof(struct mop_al204b),
	.glass_size = MOP_AL204B_CELLS,
	.init = mop_al204b_init,
	.configure = mop_al204b_configure,
	.power_on = mop_al204b_power_on,
	.find = mop_al204b_find,
	.glass = mop_al204b_glass,
	.state = mop_al204b_state,
	.lcd_pins = mop_al204b_pins,
	.lcd_preset = mop_al204b_preset,
	.lcd_read = mop_al204b_read,
	.lcd_ends_byte = mop_al204b_ends_byte,
	.lcd_stray = mop_al204b_stray,
	.cgram = mop_al204b_cgram,
};
