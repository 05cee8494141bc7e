// SPDX-License-Identifier: GPL-2.0-only
/* Clear, copy, recolour and read what is on the glass. */
#include <string.h>
#include <sys/param.h>

#include "command.h"
#include "ink.h"
#include "lcd.h"

/* TFT128D command 14h, in the order of --old-is. */
enum old_colour { IN_PALETTE, IS_COLOUR, IN_TABLE };

/* Only the MOTG-128 can set it without a pass over the screen. */
static int set_background(struct batch *batch, uint32_t colour, bool repaint)
{
	bool quietly = !repaint && batch->target->panel->kind == MOTG128;

	return batch_add(batch, quietly ? MOTG_SET_BACKGROUND : FOURD_REPLACE_BACKGROUND, FIELDS(colour));
}

static int prepare_clear(const struct request *request, struct batch *batch)
{
	uint32_t colour = 0;
	int status = request->count ? parse_colour(*request->operands, &colour) : 0;

	if (status)
		return status;

	switch (request->panel->kind) {
	case CHARACTER_LCD:
		return request->count ? lacks(request->panel, "colours") : lcd_add(batch, "\f");
	case TFT128D:
		return ink_take(batch, colour) ?: batch_add(batch, TFT128D_CLEAR, FIELDS(INK)) ?:
		       ink_return(batch);
	default:
		return (request->count ? set_background(batch, colour, false) : 0) ?:
		       batch_add(batch, FOURD_ERASE, NO_FIELDS);
	}
}

static int prepare_background(const struct request *request, struct batch *batch)
{
	bool keep = option_text(request, "keep");
	uint32_t colour;

	if (keep && request->panel->kind != MOTG128)
		return lacks(request->panel, "way to keep the old background");

	return parse_colour(*request->operands, &colour) ?: set_background(batch, colour, !keep);
}

/* Strips along @axis, none thicker than the move, beginning with the one that leads it. */
static int add_strips(struct batch *batch, const struct fields *copy, unsigned int axis)
{
	uint32_t from = copy->values[axis], to = copy->values[2 + axis];
	uint32_t extent = copy->values[4 + axis], step = abs((int)to - (int)from);
	int status = 0;

	for (uint32_t done = 0; done < extent && !status; done += step) {
		uint32_t thickness = MIN(step, extent - done);
		uint32_t offset = to < from ? done : extent - done - thickness;
		struct fields strip = *copy;

		strip.values[axis] += offset;
		strip.values[2 + axis] += offset;
		strip.values[4 + axis] = thickness;
		status = batch_add(batch, FOURD_COPY, &strip);
	}

	return status;
}

/* The datasheets do not say what a copy does where its areas overlap. */
static int prepare_copy(const struct request *request, struct batch *batch)
{
	uint32_t at[6], across, down;
	struct fields copy;
	int status = parse_numbers(request->operands, ARRAY_SIZE(at), at);

	if (status)
		return status;

	copy = *FIELDS(at[0], at[1], at[4], at[5], at[2], at[3]);
	across = abs((int)at[4] - (int)at[0]);
	down = abs((int)at[5] - (int)at[1]);
	if (across >= at[2] || down >= at[3] || across + down == 0)
		return batch_add(batch, FOURD_COPY, &copy);

	/* Whichever way takes fewer strips. */
	return add_strips(batch, &copy, down * at[2] >= across * at[3]);
}

struct replacement {
	uint32_t corners[4];
	uint32_t old;
	uint32_t new;
};

static int replace_pixel(struct target *target, const struct replacement *replacement, uint32_t x,
			 uint32_t y)
{
	struct reply reply;
	int status = ask_panel(target, FOURD_READ_PIXEL, FIELDS(x, y), &reply);

	if (status || colour_in_reply(&reply) != replacement->old)
		return status;

	return ask_panel(target, FOURD_PIXEL, FIELDS(x, y, replacement->new), &reply);
}

/* It is open whether the area includes its second corner. Only a link that is up reads right. */
static int replace_far_edges(struct target *target, const struct step *step,
			     const struct reply *reply)
{
	const struct replacement *replacement = step->context;
	const uint32_t *corners = replacement->corners;
	char state[32];
	int status = 0;

	if (display_read(&target->display, "link/state", state, sizeof(state)) ||
	    strcmp(state, "up"))
		return 0;

	for (uint32_t x = corners[0]; x <= corners[2] && !status; x++)
		status = replace_pixel(target, replacement, x, corners[3]);
	for (uint32_t y = corners[1]; y < corners[3] && !status; y++)
		status = replace_pixel(target, replacement, corners[2], y);

	return status;
}

static int prepare_replace(const struct request *request, struct batch *batch)
{
	struct replacement job;
	uint32_t type = IS_COLOUR, *at = job.corners;
	const char *old = request->operands[4];
	int status;

	status = option_choice(request, "old-is", &type) ?:
		 parse_numbers(request->operands, 4, at) ?:
		 (type == IS_COLOUR ? parse_colour(old, &job.old) :
				      parse_number(old, "the index", 0, 255, &job.old)) ?:
		 parse_colour(request->operands[5], &job.new);
	if (status)
		return status;

	order_corners(at);
	if (request->panel->kind == TFT128D)
		return batch_add(batch, TFT128D_REPLACE_COLOUR,
				 FIELDS(type, job.old, job.new, at[0], at[1], at[2], at[3]));
	if (type != IS_COLOUR)
		return lacks(request->panel, "tables of colours");

	return batch_add(batch, MOTG_REPLACE_COLOUR,
			 FIELDS(at[0], at[1], at[2], at[3], job.old, job.new)) ?:
	       batch_on_reply(batch, replace_far_edges, &job, sizeof(job));
}

static int report_pixel(struct target *target, const struct step *step, const struct reply *reply)
{
	uint32_t colour = colour_in_reply(reply);

	report_begin(REPORT_VALUES);
	report_text("colour", "#%06x", colour_to_rgb(colour));
	if (report_is_json())
		report_number("rgb565", colour);
	report_end();

	return 0;
}

static int prepare_read_pixel(const struct request *request, struct batch *batch)
{
	uint32_t at[2];

	return parse_numbers(request->operands, 2, at) ?:
	       (request->panel->kind == TFT128D ?
		batch_add(batch, TFT128D_READ_PIXELS, FIELDS(at[0], at[1], at[0], at[1])) :
		batch_add(batch, FOURD_READ_PIXEL, FIELDS(at[0], at[1]))) ?:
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
		.most = 1,
		.panels = ALL_PANELS,
		.prepare = prepare_clear,
	}, {
		.name = "background",
		.usage = "COLOUR",
		.summary = "change the background colour",
		.help = "Pixels of the old background colour take the new one.",
		.options = OPTIONS({ "keep", NULL, "MOTG-128: leave the glass as it is" }),
		.least = 1, .most = 1,
		.panels = FOURD_PANELS,
		.prepare = prepare_background,
	}, {
		.name = "copy",
		.usage = "X Y WIDTH HEIGHT TO-X TO-Y",
		.summary = "copy an area of the screen",
		.help = "The two areas may overlap.",
		.least = 6, .most = 6,
		.panels = FOURD_PANELS,
		.prepare = prepare_copy,
	}, {
		.name = "replace",
		.usage = "X1 Y1 X2 Y2 OLD-COLOUR NEW-COLOUR",
		.summary = "replace a colour between two corners",
		.options = OPTIONS({ "old-is", "palette|colour|table",
				     "TFT128D: OLD-COLOUR may be an index into either" }),
		.least = 6, .most = 6,
		.panels = MOTG128 | TFT128D,
		.prepare = prepare_replace,
	}, {
		.name = "read-pixel",
		.usage = "X Y",
		.summary = "print the colour of a pixel on the glass",
		.least = 2, .most = 2,
		.panels = COLOUR_PANELS,
		.prepare = prepare_read_pixel,
	},
	{ }
};
