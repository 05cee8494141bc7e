// SPDX-License-Identifier: GPL-2.0-only
/* Points, lines and shapes. Each sets the pen that it needs. */
#include <sys/param.h>

#include "command.h"
#include "ink.h"

#define MAX_VERTICES	7

/**
 * struct shape - the operands of any of these commands
 * @at: the numbers before the colour
 * @count: of @at
 * @colour: RGB565
 * @outline: the width of its line, or 0 if it is solid
 */
struct shape {
	uint32_t at[2 * MAX_VERTICES];
	size_t count;
	uint32_t colour;
	uint32_t outline;
};

static int parse_shape(const struct request *request, struct shape *shape)
{
	int status;

	*shape = (struct shape){
		.count = request->count - 1, .outline = !!option_text(request, "outline")
	};
	status = parse_numbers(request->operands, shape->count, shape->at) ?:
		 parse_colour(request->operands[shape->count], &shape->colour) ?:
		 option_number(request, "width", 1, 127, &shape->outline);
	if (!status && shape->outline > 1 && request->panel->kind != TFT128D)
		return lacks(request->panel, "wide lines");

	return status;
}

static int set_pen(struct batch *batch, const struct shape *shape)
{
	return batch_add(batch, FOURD_SET_PEN, FIELDS(shape->outline));
}

static int add_line(struct batch *batch, uint32_t x1, uint32_t y1, uint32_t x2, uint32_t y2,
		    uint32_t colour)
{
	return batch_add(batch, FOURD_LINE, FIELDS(x1, y1, x2, y2, colour));
}

static int add_edges(struct batch *batch, const uint32_t *at, size_t count, uint32_t colour)
{
	int status = 0;

	for (size_t i = 0; i < count && !status; i += 2)
		status = add_line(batch, at[i], at[i + 1], at[(i + 2) % count], at[(i + 3) % count],
				  colour);

	return status;
}

/* The line grows inwards, and fills the rectangle once it meets in the middle. */
static int add_tft_rectangle(struct batch *batch, const struct shape *shape)
{
	const uint32_t *at = shape->at;
	uint32_t solid = MIN(at[2] - at[0], at[3] - at[1]) / 2 + 1;
	uint32_t width = MIN(shape->outline ?: solid, solid);

	return ink_take(batch, shape->colour) ?:
	       batch_add(batch, TFT128D_DRAW_RECTANGLE, FIELDS(at[0], at[1], at[2], at[3], INK, width)) ?:
	       ink_return(batch);
}

/* It is open whether the second corner belongs to a rectangle, so lines draw its far edges. */
static int add_fourd_rectangle(struct batch *batch, const struct shape *shape)
{
	uint32_t x1 = shape->at[0], y1 = shape->at[1], x2 = shape->at[2], y2 = shape->at[3];

	if (shape->outline)
		return add_edges(batch, (uint32_t[]){ x1, y1, x2, y1, x2, y2, x1, y2 }, 8,
				 shape->colour);

	return set_pen(batch, shape) ?:
	       batch_add(batch, FOURD_RECTANGLE, FIELDS(x1, y1, x2, y2, shape->colour)) ?:
	       add_line(batch, x2, y1, x2, y2, shape->colour) ?:
	       add_line(batch, x1, y2, x2, y2, shape->colour);
}

static int prepare_pixel(const struct request *request, struct batch *batch)
{
	struct shape shape;

	return parse_shape(request, &shape) ?:
	       add_pixel(batch, shape.at[0], shape.at[1], shape.colour);
}

static int prepare_line(const struct request *request, struct batch *batch)
{
	struct shape shape;
	int status = parse_shape(request, &shape);
	uint32_t *at = shape.at;

	if (status)
		return status;
	if (request->panel->kind != TFT128D)
		return add_line(batch, at[0], at[1], at[2], at[3], shape.colour);
	if (at[0] != at[2] && at[1] != at[3])
		return lacks(request->panel, "sloping lines");

	order_corners(at);

	return add_tft_rectangle(batch, &shape);
}

static int prepare_rectangle(const struct request *request, struct batch *batch)
{
	struct shape shape;
	int status = parse_shape(request, &shape);

	if (status)
		return status;

	order_corners(shape.at);

	return request->panel->kind == TFT128D ? add_tft_rectangle(batch, &shape) :
						 add_fourd_rectangle(batch, &shape);
}

/* A line as wide as the radius may leave the centre out. */
static int add_tft_circle(struct batch *batch, const struct shape *shape)
{
	uint32_t x = shape->at[0], y = shape->at[1], radius = shape->at[2];
	uint32_t width = MIN(shape->outline ?: radius, radius);
	int status = ink_take(batch, shape->colour) ?:
		     batch_add(batch, TFT128D_DRAW_CIRCLE, FIELDS(x, y, radius, INK, width)) ?:
		     ink_return(batch);

	if (status || (shape->outline && shape->outline <= radius))
		return status;

	return add_pixel(batch, x, y, shape->colour);
}

static int prepare_circle(const struct request *request, struct batch *batch)
{
	struct shape shape;
	int status = parse_shape(request, &shape);
	const uint32_t *at = shape.at;

	if (status)
		return status;
	if (request->panel->kind == TFT128D)
		return add_tft_circle(batch, &shape);

	return set_pen(batch, &shape) ?:
	       batch_add(batch, FOURD_CIRCLE, FIELDS(at[0], at[1], at[2], shape.colour));
}

static int prepare_ellipse(const struct request *request, struct batch *batch)
{
	struct shape shape;
	const uint32_t *at = shape.at;

	return parse_shape(request, &shape) ?: set_pen(batch, &shape) ?:
	       batch_add(batch, ULCD320_ELLIPSE, FIELDS(at[0], at[1], at[2], at[3], shape.colour));
}

/* The panels want the top vertex first, and the others anticlockwise. */
static int add_triangle(struct batch *batch, const struct shape *shape)
{
	const uint32_t *at = shape->at, *a, *b, *c;
	size_t top = 0;

	for (size_t i = 2; i < 6; i += 2)
		if (at[i + 1] < at[top + 1])
			top = i;

	a = at + top;
	b = at + (top + 2) % 6;
	c = at + (top + 4) % 6;
	if (((int64_t)b[0] - a[0]) * (c[1] - a[1]) > ((int64_t)c[0] - a[0]) * (b[1] - a[1])) {
		b = c;
		c = at + (top + 2) % 6;
	}

	return batch_add(batch, FOURD_TRIANGLE,
			 FIELDS(a[0], a[1], b[0], b[1], c[0], c[1], shape->colour));
}

static int prepare_triangle(const struct request *request, struct batch *batch)
{
	struct shape shape;

	return parse_shape(request, &shape) ?: set_pen(batch, &shape) ?:
	       add_triangle(batch, &shape);
}

static int add_polygon(struct batch *batch, const struct shape *shape)
{
	const struct panel *panel = batch->target->panel;
	uint8_t data[3 * MAX_VERTICES + 2], *end = data;

	for (const uint32_t *at = shape->at; at < shape->at + shape->count; at += 2) {
		if (at[0] >= panel->set->width || at[1] >= panel->set->height)
			return refuse("the vertex %u %u is off the screen", at[0], at[1]);
		*end++ = at[0];
		if (panel->kind == ULCD320)
			*end++ = at[1] >> 8;
		*end++ = at[1];
	}
	*end++ = shape->colour >> 8;
	*end++ = shape->colour;

	return batch_data(batch, FOURD_POLYGON, FIELDS(shape->count / 2), data, end - data);
}

static int prepare_polygon(const struct request *request, struct batch *batch)
{
	struct shape shape;
	int status = parse_shape(request, &shape);

	if (status)
		return status;
	if (shape.count % 2)
		return refuse("the last vertex has no Y");

	/* Only one of the uLCD's two lists of what a card can hold has the polygon. */
	return batch->stored ? add_edges(batch, shape.at, shape.count, shape.colour) :
			       add_polygon(batch, &shape);
}

#define OUTLINE	{ "outline", NULL, "draw only its edge" }
#define WIDTH	{ "width", "PIXELS", "TFT128D: draw only an edge that reaches so far inwards" }

const struct command shape_commands[] = {
	{
		.name = "pixel",
		.usage = "X Y COLOUR",
		.summary = "draw a pixel",
		.least = 3, .most = 3,
		.panels = COLOUR_PANELS,
		.prepare = prepare_pixel,
	}, {
		.name = "line",
		.usage = "X1 Y1 X2 Y2 COLOUR",
		.summary = "draw a line",
		.help = "The TFT128D has only horizontal and vertical lines.",
		.least = 5, .most = 5,
		.panels = COLOUR_PANELS,
		.prepare = prepare_line,
	}, {
		.name = "rectangle",
		.usage = "X1 Y1 X2 Y2 COLOUR",
		.summary = "draw a rectangle",
		.help = "Give any two opposite corners. Both belong to it.",
		.options = OPTIONS(OUTLINE, WIDTH),
		.least = 5, .most = 5,
		.panels = COLOUR_PANELS,
		.prepare = prepare_rectangle,
	}, {
		.name = "circle",
		.usage = "X Y RADIUS COLOUR",
		.summary = "draw a circle around a centre",
		.options = OPTIONS(OUTLINE, WIDTH),
		.least = 4, .most = 4,
		.panels = COLOUR_PANELS,
		.prepare = prepare_circle,
	}, {
		.name = "ellipse",
		.usage = "X Y X-RADIUS Y-RADIUS COLOUR",
		.summary = "draw an ellipse around a centre",
		.options = OPTIONS(OUTLINE),
		.least = 5, .most = 5,
		.panels = ULCD320,
		.prepare = prepare_ellipse,
	}, {
		.name = "triangle",
		.usage = "X1 Y1 X2 Y2 X3 Y3 COLOUR",
		.summary = "draw a triangle",
		.help = "The vertices may come in any order.",
		.options = OPTIONS(OUTLINE),
		.least = 7, .most = 7,
		.panels = FOURD_PANELS,
		.prepare = prepare_triangle,
	}, {
		.name = "polygon",
		.usage = "X1 Y1 X2 Y2 X3 Y3 [X Y]... COLOUR",
		.summary = "draw the outline of a polygon",
		.help = "It has from three to seven vertices.",
		.least = 7, .most = 2 * MAX_VERTICES + 1,
		.panels = FOURD_PANELS,
		.prepare = prepare_polygon,
	},
	{ }
};
