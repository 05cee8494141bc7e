// SPDX-License-Identifier: GPL-2.0-only
/* What only the TFT128D has, apart from its flash. */
#include "commands.h"

/* A flashing area reads its colours from the table at each change, so these are not restored. */
enum { AREA_INK = TFT128D_INK - 3, OTHER_AREA_INK, TEXT_INK, OTHER_TEXT_INK };

#define MAX_VIDEO_BYTES	(128 << 20)

static void prepare_flashing(const struct request *request, struct batch *batch)
{
	uint8_t codes[TFT128D_MAX_TEXT];
	uint32_t at[4], colours[4], x, y;
	size_t length = 0;

	operand_corners(request, at);
	colours[0] = operand_colour(request, 4);
	colours[1] = operand_colour(request, 5);
	try_step(batch, tft128d_encode_text(option_text(request, "text") ?: "", codes, &length));
	x = option_number(request, "text-x", 0, 127, at[0]);
	y = option_number(request, "text-y", 0, 127, at[1]);
	colours[2] = option_colour(request, "text-colour", colours[1]);
	colours[3] = option_colour(request, "other-text-colour", colours[0]);

	for (uint32_t i = 0; i < ARRAY_SIZE(colours); i++)
		batch_add(batch, TFT128D_SET_COLOUR, FIELDS(AREA_INK + i, colours[i]));
	batch_data(batch, TFT128D_SET_FLASHING,
		   FIELDS(at[0], at[1], at[2], at[3], AREA_INK << 4 | OTHER_AREA_INK, x, y,
			  TEXT_INK << 4 | OTHER_TEXT_INK), codes, length);
}

static void prepare_orientation(const struct request *request, struct batch *batch)
{
	uint32_t portrait = operand_choice(request, 0, "landscape|portrait");

	batch_add(batch, TFT128D_SET_ORIENTATION,
		  FIELDS(portrait | (option_text(request, "bottom-up") ? TFT128D_BOTTOM_UP : 0)));
}

static void prepare_colour_table(const struct request *request, struct batch *batch)
{
	uint32_t index = operand_number(request, 0, "the index", 0, 15);

	batch_add(batch, TFT128D_SET_COLOUR, FIELDS(index, operand_colour(request, 1)));
}

static void prepare_video(const struct request *request, struct batch *batch)
{
	size_t length = 0, frame;
	uint8_t *bytes = NULL;
	uint32_t at[4];

	operand_corners(request, at);
	batch_add(batch, TFT128D_SET_WINDOW, FIELDS(at[0], at[1], at[2], at[3]));
	try_step(batch, input_read(request->operands[4], MAX_VIDEO_BYTES, &bytes, &length));
	frame = 2 * (at[2] - at[0] + 1) * (at[3] - at[1] + 1);
	if (!length || length % frame)
		batch_refuse(batch, "%zu bytes are not whole frames of %zu", length, frame);

	for (size_t i = 0; i + 1 < length; i += 2)
		put_be16(bytes + i, le16_at(bytes + i));
	for (size_t i = 0; i < length; i += frame)
		batch_data(batch, TFT128D_SET_MODE, FIELDS(TFT128D_HIGH_SPEED, TFT128D_PORTRAIT),
			   bytes + i, frame);
	free(bytes);
}

const struct command tft_commands[] = {
	{
		.name = "flashing",
		.usage = "X1 Y1 X2 Y2 COLOUR OTHER-COLOUR",
		.summary = "flash an area between two colours",
		.help = "Each colour shows for a second, until the next command that draws.",
		.options = OPTIONS({ "text", "TEXT", "flash this text too" },
				   { "text-x", "X", "the default is the area's left edge" },
				   { "text-y", "Y", "the default is the area's top edge" },
				   { "text-colour", "COLOUR", "the default is OTHER-COLOUR" },
				   { "other-text-colour", "COLOUR", "the default is COLOUR" }),
		.needs = FEATURE_SCREENKEY,
		.feature = "flashing area",
		.prepare = prepare_flashing,
	}, {
		.name = "orientation",
		.usage = "portrait|landscape",
		.summary = "turn the coordinates of the commands that follow",
		.options = OPTIONS({ "bottom-up", NULL, "images send their bottom row first" }),
		.needs = FEATURE_SCREENKEY,
		.prepare = prepare_orientation,
	}, {
		.name = "colour-table",
		.usage = "INDEX COLOUR",
		.summary = "set one of the colours of 16-colour images",
		.help = "Drawing commands reset entry 8, and 'flashing' changes entries 5 to 8.",
		.needs = FEATURE_SCREENKEY,
		.prepare = prepare_colour_table,
	}, {
		.name = "video",
		.usage = "X1 Y1 X2 Y2 FILE",
		.summary = "stream frames into a window in high-speed mode",
		.help = "FILE holds up to 128 MiB of frames of the window's size, as\n"
			"little-endian RGB565. They play in portrait, as fast as the link\n"
			"allows.",
		.needs = FEATURE_SCREENKEY,
		.feature = "high-speed mode",
		.prepare = prepare_video,
	}, {
		.name = "acknowledge",
		.summary = "clear the status bit of a ScreenKey's switch",
		.help = "The TFT128D has no switch, so this only shows that it takes commands.",
		.needs = FEATURE_SCREENKEY,
		.opcode = TFT128D_ACKNOWLEDGE,
	},
	{ }
};
