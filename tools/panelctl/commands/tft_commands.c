// SPDX-License-Identifier: GPL-2.0-only
/* What only the TFT128D has, apart from its flash. */
#include <string.h>

#include "command.h"
#include "ink.h"
#include "input.h"

/* Commands 01h and 10h */
#define HIGH_SPEED	0x01
#define PORTRAIT	0x01
#define BOTTOM_UP	0x10

/* The panel looks its colours up at each change, so these entries stay borrowed. */
enum { AREA_INK = INK - 3, OTHER_AREA_INK, TEXT_INK, OTHER_TEXT_INK };

#define MAX_VIDEO_BYTES	(128 << 20)

static int prepare_flashing(const struct request *request, struct batch *batch)
{
	uint32_t at[4], colours[4], x, y;
	uint8_t codes[MAX_TFT_TEXT];
	size_t length;
	int status = parse_numbers(request->operands, 4, at) ?:
		     parse_colour(request->operands[4], &colours[0]) ?:
		     parse_colour(request->operands[5], &colours[1]);

	if (status)
		return status;

	order_corners(at);
	x = at[0];
	y = at[1];
	colours[2] = colours[1];
	colours[3] = colours[0];
	status = ink_encode(option_text(request, "text") ?: "", codes, &length) ?:
		 option_number(request, "text-x", 0, 127, &x) ?:
		 option_number(request, "text-y", 0, 127, &y) ?:
		 option_colour(request, "text-colour", &colours[2]) ?:
		 option_colour(request, "other-text-colour", &colours[3]);

	for (uint32_t i = 0; i < ARRAY_SIZE(colours) && !status; i++)
		status = batch_add(batch, TFT128D_SET_COLOUR, FIELDS(AREA_INK + i, colours[i]));

	return status ?: batch_data(batch, TFT128D_SET_FLASHING,
				    FIELDS(at[0], at[1], at[2], at[3],
					   AREA_INK << 4 | OTHER_AREA_INK, x, y,
					   TEXT_INK << 4 | OTHER_TEXT_INK), codes, length);
}

static int prepare_orientation(const struct request *request, struct batch *batch)
{
	uint32_t portrait;

	return parse_choice(*request->operands, "landscape|portrait", &portrait) ?:
	       batch_add(batch, TFT128D_SET_ORIENTATION,
			 FIELDS(portrait | (option_text(request, "bottom-up") ? BOTTOM_UP : 0)));
}

static int prepare_colour_table(const struct request *request, struct batch *batch)
{
	uint32_t index, colour;

	return parse_number(request->operands[0], "the index", 0, 15, &index) ?:
	       parse_colour(request->operands[1], &colour) ?:
	       batch_add(batch, TFT128D_SET_COLOUR, FIELDS(index, colour));
}

static int add_frames(struct batch *batch, uint8_t *bytes, size_t length, size_t frame)
{
	int status = 0;

	if (!length || length % frame)
		return refuse("%zu bytes are not whole frames of %zu", length, frame);

	for (uint8_t *pixel = bytes; pixel < bytes + length; pixel += 2) {
		uint8_t low = pixel[0];

		pixel[0] = pixel[1];
		pixel[1] = low;
	}

	for (size_t at = 0; at < length && !status; at += frame)
		status = batch_data(batch, TFT128D_SET_MODE, FIELDS(HIGH_SPEED, PORTRAIT),
				    bytes + at, frame);

	return status;
}

static int prepare_video(const struct request *request, struct batch *batch)
{
	uint32_t at[4];
	uint8_t *bytes;
	size_t length;
	int status = parse_numbers(request->operands, 4, at);

	if (status)
		return status;

	order_corners(at);
	status = batch_add(batch, TFT128D_SET_WINDOW, FIELDS(at[0], at[1], at[2], at[3])) ?:
		 input_read(request->operands[4], MAX_VIDEO_BYTES, &bytes, &length);
	if (status)
		return status;

	status = add_frames(batch, bytes, length, 2 * (at[2] - at[0] + 1) * (at[3] - at[1] + 1));
	free(bytes);

	return status;
}

static int prepare_acknowledge(const struct request *request, struct batch *batch)
{
	return batch_add(batch, TFT128D_ACKNOWLEDGE, NO_FIELDS);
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
		.least = 6, .most = 6,
		.panels = TFT128D,
		.feature = "flashing area",
		.prepare = prepare_flashing,
	}, {
		.name = "orientation",
		.usage = "portrait|landscape",
		.summary = "turn the coordinates of the commands that follow",
		.options = OPTIONS({ "bottom-up", NULL, "images send their bottom row first" }),
		.least = 1, .most = 1,
		.panels = TFT128D,
		.prepare = prepare_orientation,
	}, {
		.name = "colour-table",
		.usage = "INDEX COLOUR",
		.summary = "set one of the colours of 16-colour images",
		.help = "Drawing commands reset entry 8, and 'flashing' changes entries 5 to 8.",
		.least = 2, .most = 2,
		.panels = TFT128D,
		.prepare = prepare_colour_table,
	}, {
		.name = "video",
		.usage = "X1 Y1 X2 Y2 FILE",
		.summary = "stream frames into a window in high-speed mode",
		.help = "FILE holds up to 128 MiB of frames of the window's size, as\n"
			"little-endian RGB565. They play in portrait, as fast as the link\n"
			"allows.",
		.least = 5, .most = 5,
		.panels = TFT128D,
		.feature = "high-speed mode",
		.prepare = prepare_video,
	}, {
		.name = "acknowledge",
		.summary = "clear the status bit of a ScreenKey's switch",
		.help = "The TFT128D has no switch, so this only shows that it takes commands.",
		.panels = TFT128D,
		.prepare = prepare_acknowledge,
	},
	{ }
};
