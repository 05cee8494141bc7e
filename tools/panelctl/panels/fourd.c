// SPDX-License-Identifier: GPL-2.0-only
/* Drawing and control with the commands that the 4D Systems panels share. */
#include "panels.h"

/* Images go in strips, so that a frame or a card request can pass, and the progress bar moves. */
#define STRIP_ROWS	16

/* A flag in the font's number; see section 4.3.3 of the MOTG's datasheet. */
#define PROPORTIONAL	0x10

void fourd_set_background(struct batch *batch, uint32_t colour, bool repaint)
{
	if (!repaint && panel_has(batch->target->panel, FEATURE_SET_BACKGROUND))
		batch_add(batch, MOTG_SET_BACKGROUND, FIELDS(colour));
	else
		batch_add(batch, FOURD_REPLACE_BACKGROUND, FIELDS(colour));
}

/* Draw the closed outline through @count coordinates, which are x and y in turn. */
void fourd_edges(struct batch *batch, const uint32_t *at, size_t count, uint32_t colour)
{
	for (size_t i = 0; i < count; i += 2)
		batch_add(batch, FOURD_LINE, FIELDS(at[i], at[i + 1], at[(i + 2) % count],
						    at[(i + 3) % count], colour));
}

static void fourd_clear(struct batch *batch, const uint32_t *colour)
{
	if (colour)
		fourd_set_background(batch, *colour, false);
	batch_add(batch, FOURD_ERASE, NO_FIELDS);
}

/* Blanking alone would leave the panel's voltage boosters running. */
static void fourd_power(struct batch *batch, bool on)
{
	if (!batch->stored)
		batch_blank(batch, on);
	batch_add(batch, FOURD_CONTROL, FIELDS(FOURD_CONTROL_POWER, on));
}

static void fourd_backlight(struct batch *batch, uint32_t level)
{
	if (batch->stored)
		batch_add(batch, FOURD_CONTROL, FIELDS(FOURD_CONTROL_BACKLIGHT, level));
	else
		batch_backlight(batch, level);
}

struct replacement {
	uint32_t x1, y1, x2, y2;
	uint32_t old, new;
};

static int replace_pixel(struct target *target, const struct replacement *job, uint32_t x,
			 uint32_t y)
{
	int status = target_send(target, FOURD_READ_PIXEL, FIELDS(x, y));

	if (status || target_pixel_in_reply(target) != job->old)
		return status;

	return target_send(target, FOURD_PIXEL, FIELDS(x, y, job->new));
}

/*
 * The datasheet does not say whether the area includes its second corner, so the far edges are
 * done again, pixel by pixel. That takes a link that is known to read pixels back right.
 */
static int replace_far_edges(struct target *target, void *context)
{
	const struct replacement *job = context;
	int status = 0;

	if (!target_link_is(target, "up"))
		return 0;

	for (uint32_t x = job->x1; x <= job->x2 && !status; x++)
		status = replace_pixel(target, job, x, job->y2);
	for (uint32_t y = job->y1; y < job->y2 && !status; y++)
		status = replace_pixel(target, job, job->x2, y);

	return status;
}

static void fourd_replace(struct batch *batch, const uint32_t *at, uint32_t old_is, uint32_t old,
			  uint32_t new)
{
	const struct replacement job = { at[0], at[1], at[2], at[3], old, new };

	if (old_is != OLD_IS_COLOUR)
		batch_unsupported(batch, "tables of colours");
	batch_add(batch, MOTG_REPLACE_COLOUR, FIELDS(at[0], at[1], at[2], at[3], old, new));
	batch_on_reply(batch, replace_far_edges, &job, sizeof(job));
}

/* A card program can hold a line, but no pixel. */
static void fourd_pixel(struct batch *batch, const struct shape *shape)
{
	if (batch->stored)
		fourd_edges(batch, shape->at, 2, shape->colour);
	else
		batch_add(batch, FOURD_PIXEL, FIELDS(shape->at[0], shape->at[1], shape->colour));
}

static void fourd_line(struct batch *batch, const struct shape *shape)
{
	const uint32_t *at = shape->at;

	batch_add(batch, FOURD_LINE, FIELDS(at[0], at[1], at[2], at[3], shape->colour));
}

/* The datasheets do not say whether it includes its second corner, so lines draw its far edges. */
static void fourd_rectangle(struct batch *batch, const struct shape *shape)
{
	uint32_t x1 = shape->at[0], y1 = shape->at[1], x2 = shape->at[2], y2 = shape->at[3];

	if (shape->outline) {
		fourd_edges(batch, (uint32_t[]){ x1, y1, x2, y1, x2, y2, x1, y2 }, 8,
			    shape->colour);
		return;
	}

	batch_add(batch, FOURD_SET_PEN, FIELDS(shape->outline));
	batch_add(batch, FOURD_RECTANGLE, FIELDS(x1, y1, x2, y2, shape->colour));
	batch_add(batch, FOURD_LINE, FIELDS(x2, y1, x2, y2, shape->colour));
	batch_add(batch, FOURD_LINE, FIELDS(x1, y2, x2, y2, shape->colour));
}

static void fourd_circle(struct batch *batch, const struct shape *shape)
{
	const uint32_t *at = shape->at;

	batch_add(batch, FOURD_SET_PEN, FIELDS(shape->outline));
	batch_add(batch, FOURD_CIRCLE, FIELDS(at[0], at[1], at[2], shape->colour));
}

static void fourd_text(struct batch *batch, const struct label *label)
{
	uint32_t font = label->font | (label->proportional ? PROPORTIONAL : 0);
	uint32_t x = label->at[0], y = label->at[1];
	size_t size = strlen(label->text) + 1;

	batch_add(batch, FOURD_SET_OPAQUE, FIELDS(label->opaque));
	if (label->in_cells)
		batch_data(batch, FOURD_CELL_STRING, FIELDS(x, y, font, label->colour), label->text,
			   size);
	else
		batch_data(batch, FOURD_STRING,
			   FIELDS(x, y, font, label->colour, label->x_scale, label->y_scale),
			   label->text, size);
}

static void fourd_image(struct batch *batch, const struct image *image)
{
	const struct area *area = &image->area;
	unsigned int depth = fourd_depth(image->format);
	size_t pitch = image->length / area->height;

	for (unsigned int y = 0; y < area->height; y += STRIP_ROWS) {
		unsigned int rows = MIN(area->height - y, STRIP_ROWS);

		batch_data(batch, FOURD_IMAGE,
			   FIELDS(area->x, area->y + y, area->width, rows, depth),
			   image->bytes + y * pitch, rows * pitch);
	}
}

static void fourd_read_pixels(struct batch *batch, const struct area *area, uint32_t index)
{
	batch_add(batch, FOURD_READ_PIXEL,
		  FIELDS(area->x + index % area->width, area->y + index / area->width));
}

static void fourd_version(struct batch *batch, bool on_screen)
{
	batch_add(batch, FOURD_VERSION, FIELDS(on_screen));
}

const struct panel_ops fourd_ops = {
	.clear = fourd_clear,
	.power = fourd_power,
	.backlight = fourd_backlight,
	.replace = fourd_replace,
	.pixel = fourd_pixel,
	.line = fourd_line,
	.rectangle = fourd_rectangle,
	.circle = fourd_circle,
	.text = fourd_text,
	.image = fourd_image,
	.read_pixels = fourd_read_pixels,
	.version = fourd_version,
	.version_keys = { "type", "hardware", "firmware" },
};
