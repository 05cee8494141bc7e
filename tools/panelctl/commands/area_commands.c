// SPDX-License-Identifier: GPL-2.0-only
/* Clear, copy, recolour and read what is on the glass. */
#include "commands.h"

static void prepare_clear(const struct request *request, struct batch *batch)
{
	uint32_t colour = request->count ? operand_colour(request, 0) : 0;

	request->panel->ops->clear(batch, request->count ? &colour : NULL);
}

static void prepare_background(const struct request *request, struct batch *batch)
{
	bool keep = option_text(request, "keep");

	if (keep)
		batch_require(batch, FEATURE_SET_BACKGROUND, "way to keep the old background");
	fourd_set_background(batch, operand_colour(request, 0), !keep);
}

/* Copy in strips along @axis that are no thicker than the move, beginning at its leading edge. */
static void add_strips(struct batch *batch, const struct fields *copy, unsigned int axis)
{
	uint32_t from = copy->values[axis], to = copy->values[2 + axis];
	uint32_t extent = copy->values[4 + axis], step = abs((int)to - (int)from);

	for (uint32_t done = 0; done < extent; done += step) {
		uint32_t thickness = MIN(step, extent - done);
		uint32_t offset = to < from ? done : extent - done - thickness;
		struct fields strip = *copy;

		strip.values[axis] += offset;
		strip.values[2 + axis] += offset;
		strip.values[4 + axis] = thickness;
		batch_add(batch, FOURD_COPY, &strip);
	}
}

/*
 * The datasheets do not say what a copy does where its areas overlap. Such a copy is cut into
 * strips, along the axis that takes fewer of them.
 */
static void prepare_copy(const struct request *request, struct batch *batch)
{
	uint32_t at[6], across, down;
	struct fields copy;

	operand_coordinates(request, 0, ARRAY_SIZE(at), at);
	copy = *FIELDS(at[0], at[1], at[4], at[5], at[2], at[3]);
	across = abs((int)at[4] - (int)at[0]);
	down = abs((int)at[5] - (int)at[1]);
	if (across >= at[2] || down >= at[3] || across + down == 0)
		batch_add(batch, FOURD_COPY, &copy);
	else
		add_strips(batch, &copy, down * at[2] >= across * at[3]);
}

static void prepare_replace(const struct request *request, struct batch *batch)
{
	uint32_t old_is = option_choice(request, "old-is", OLD_IS_COLOUR), corners[4], old;

	operand_corners(request, corners);
	old = old_is == OLD_IS_COLOUR ? operand_colour(request, 4) :
					operand_number(request, 4, "the index", 0, 255);
	request->panel->ops->replace(batch, corners, old_is, old, operand_colour(request, 5));
}

static int report_pixel(struct target *target, void *context)
{
	uint16_t colour = target_pixel_in_reply(target);
	uint8_t rgb[3];

	rgb565_unpack(colour, rgb);
	report_begin(REPORT_VALUES);
	report_text("colour", "#%02x%02x%02x", rgb[0], rgb[1], rgb[2]);
	if (report_is_json())
		report_number("rgb565", colour);
	report_end();

	return 0;
}

static void prepare_read_pixel(const struct request *request, struct batch *batch)
{
	uint32_t at[2];

	operand_coordinates(request, 0, ARRAY_SIZE(at), at);
	request->panel->ops->read_pixels(batch, &(struct area){ at[0], at[1], 1, 1 }, 0);
	batch_on_reply(batch, report_pixel, NULL, 0);
}

const struct command area_commands[] = {
	{
		.name = "clear",
		.usage = "[COLOUR]",
		.summary = "clear the screen",
		.help = "On the 4D Systems panels COLOUR becomes the background colour. Without\n"
			"COLOUR they clear to that, which starts as black, and the TFT128D to\n"
			"black.",
		.needs = FEATURE_DISPLAY,
		.prepare = prepare_clear,
	}, {
		.name = "background",
		.usage = "COLOUR",
		.summary = "change the background colour",
		.help = "Pixels of the old background colour take the new one.",
		.options = OPTIONS({ "keep", NULL, "MOTG-128: leave the glass as it is" }),
		.needs = FEATURE_4D_COMMANDS,
		.prepare = prepare_background,
	}, {
		.name = "copy",
		.usage = "X Y WIDTH HEIGHT TO-X TO-Y",
		.summary = "copy an area of the screen",
		.help = "The two areas may overlap.",
		.needs = FEATURE_4D_COMMANDS,
		.prepare = prepare_copy,
	}, {
		.name = "replace",
		.usage = "X1 Y1 X2 Y2 OLD-COLOUR NEW-COLOUR",
		.summary = "replace a colour between two corners",
		.options = OPTIONS({ "old-is", "palette|colour|table",
				     "TFT128D: OLD-COLOUR may be an index into either" }),
		.needs = FEATURE_REPLACE,
		.prepare = prepare_replace,
	}, {
		.name = "read-pixel",
		.usage = "X Y",
		.summary = "print the colour of a pixel on the glass",
		.needs = FEATURE_PIXELS,
		.prepare = prepare_read_pixel,
	},
	{ }
};
