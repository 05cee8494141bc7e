// SPDX-License-Identifier: GPL-2.0-only
/* The 4D Systems panels' user bitmaps. */
#include "command.h"

#define SIZES			3
#define BITMAP_BYTES(size)	(8U << 2 * (size))

/* The MOTG-128 has one size, and so takes none. */
static int add_slot(const struct panel *panel, uint32_t size, const char *slot,
		    struct fields *fields)
{
	if (panel->kind == ULCD320)
		fields->values[fields->count++] = size;
	else if (size)
		return lacks(panel, "bitmaps larger than 8x8");

	return parse_number(slot, "the slot", 0, 255, &fields->values[fields->count++]);
}

static int prepare_define(const struct request *request, struct batch *batch)
{
	uint8_t bits[BITMAP_BYTES(SIZES - 1)];
	struct fields fields = { };
	size_t length;
	int status = parse_hex(request->operands + 1, request->count - 1, bits, sizeof(bits),
			       &length);

	if (status)
		return status;

	for (uint32_t size = 0; size < SIZES; size++)
		if (length == BITMAP_BYTES(size))
			return add_slot(request->panel, size, *request->operands, &fields) ?:
			       batch_data(batch, FOURD_STORE_BITMAP, &fields, bits, length);

	return refuse("a bitmap has 8, 32 or 128 bytes, not %zu", length);
}

static int prepare_draw(const struct request *request, struct batch *batch)
{
	struct fields fields = { };
	uint32_t size = 0, *rest;
	int status = option_choice(request, "size", &size) ?:
		     add_slot(request->panel, size, *request->operands, &fields);

	rest = fields.values + fields.count;
	fields.count += 3;

	return status ?: parse_numbers(request->operands + 1, 2, rest) ?:
	       parse_colour(request->operands[3], rest + 2) ?:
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
		.least = 2, .most = ANY_NUMBER,
		.panels = FOURD_PANELS,
		.feature = "user bitmaps",
		.prepare = prepare_define,
	}, {
		.name = "bitmap",
		.usage = "SLOT X Y COLOUR",
		.summary = "draw a bitmap that was defined",
		.help = "It is up to the firmware whether zero bits keep the glass, or paint\n"
			"the background colour.",
		.options = OPTIONS({ "size", "8|16|32", "the bitmap's side; the default is 8" }),
		.least = 4, .most = 4,
		.panels = FOURD_PANELS,
		.feature = "user bitmaps",
		.prepare = prepare_draw,
	},
	{ }
};
