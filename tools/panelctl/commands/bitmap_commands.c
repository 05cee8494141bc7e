// SPDX-License-Identifier: GPL-2.0-only
/* The 4D Systems panels' user bitmaps. */
#include "commands.h"

#define SIZES			3
#define BITMAP_BYTES(size)	(8U << 2 * (size))

/* The first fields of both commands. A panel with one size of bitmap has no field for the size. */
static struct fields slot_fields(const struct request *request, uint32_t size)
{
	bool sized = panel_has(request->panel, FEATURE_LARGE_BITMAPS);
	uint32_t slot;

	if (size)
		batch_require(request->batch, FEATURE_LARGE_BITMAPS, "bitmaps larger than 8x8");
	slot = operand_number(request, 0, "the slot", 0, 255);

	return sized ? *FIELDS(size, slot) : *FIELDS(slot);
}

static void prepare_define(const struct request *request, struct batch *batch)
{
	uint8_t bits[BITMAP_BYTES(SIZES - 1)];
	size_t length = operand_hex(request, 1, bits, sizeof(bits));
	struct fields fields;
	uint32_t size = 0;

	while (size < SIZES && length != BITMAP_BYTES(size))
		size++;
	if (size == SIZES)
		batch_refuse(batch, "a bitmap has 8, 32 or 128 bytes, not %zu", length);
	fields = slot_fields(request, size);
	batch_data(batch, FOURD_STORE_BITMAP, &fields, bits, length);
}

static void prepare_draw(const struct request *request, struct batch *batch)
{
	struct fields fields = slot_fields(request, option_choice(request, "size", 0));

	operand_coordinates(request, 1, 2, fields.values + fields.count);
	fields.values[fields.count + 2] = operand_colour(request, 3);
	fields.count += 3;
	batch_add(batch, FOURD_DRAW_BITMAP, &fields);
}

const struct command bitmap_commands[] = {
	{
		.name = "bitmap-define",
		.usage = "SLOT HEX...",
		.summary = "give the panel a bitmap of one colour",
		.help = "The rows go from the top, and the top bit is on the left. 8 bytes make\n"
			"8x8 pixels; on the uLCD, 32 make 16x16 and 128 make 32x32. The\n"
			"MOTG-128 has 32 slots. The uLCD has 64, 16 and 8 of the three sizes,\n"
			"which may share memory.\n\n"
			"The driver uses the slots too, so a bitmap lasts until the next frame.",
		.needs = FEATURE_4D_COMMANDS,
		.feature = "user bitmaps",
		.prepare = prepare_define,
	}, {
		.name = "bitmap",
		.usage = "SLOT X Y COLOUR",
		.summary = "draw a bitmap that was defined",
		.help = "It is up to the firmware whether zero bits keep the glass, or paint\n"
			"the background colour.",
		.options = OPTIONS({ "size", "8|16|32", "the bitmap's side; the default is 8" }),
		.needs = FEATURE_4D_COMMANDS,
		.feature = "user bitmaps",
		.prepare = prepare_draw,
	},
	{ }
};
