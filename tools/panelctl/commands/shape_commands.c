// SPDX-License-Identifier: GPL-2.0-only
/* Points, lines and shapes. Each sets the pen that it needs. */
#include "commands.h"

/* The operands are numbers and then a colour. */
static struct shape operand_shape(const struct request *request)
{
	struct shape shape = { .count = request->count - 1 };

	operand_coordinates(request, 0, shape.count, shape.at);
	shape.colour = operand_colour(request, shape.count);
	shape.outline = option_number(request, "width", 1, 127, !!option_text(request, "outline"));
	if (shape.outline > 1)
		batch_require(request->batch, FEATURE_SCREENKEY, "wide lines");

	return shape;
}

static void prepare_pixel(const struct request *request, struct batch *batch)
{
	struct shape shape = operand_shape(request);

	request->panel->ops->pixel(batch, &shape);
}

static void prepare_line(const struct request *request, struct batch *batch)
{
	struct shape shape = operand_shape(request);

	request->panel->ops->line(batch, &shape);
}

static void prepare_rectangle(const struct request *request, struct batch *batch)
{
	struct shape shape = operand_shape(request);

	operand_corners(request, shape.at);
	request->panel->ops->rectangle(batch, &shape);
}

static void prepare_circle(const struct request *request, struct batch *batch)
{
	struct shape shape = operand_shape(request);

	request->panel->ops->circle(batch, &shape);
}

static void prepare_ellipse(const struct request *request, struct batch *batch)
{
	struct shape shape = operand_shape(request);
	const uint32_t *at = shape.at;

	batch_add(batch, FOURD_SET_PEN, FIELDS(shape.outline));
	batch_add(batch, ULCD320_ELLIPSE, FIELDS(at[0], at[1], at[2], at[3], shape.colour));
}

/* The panels want the top vertex first, and the others anticlockwise. */
static void prepare_triangle(const struct request *request, struct batch *batch)
{
	struct shape shape = operand_shape(request);
	const uint32_t *at = shape.at, *a, *b, *c;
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

	batch_add(batch, FOURD_SET_PEN, FIELDS(shape.outline));
	batch_add(batch, FOURD_TRIANGLE, FIELDS(a[0], a[1], b[0], b[1], c[0], c[1], shape.colour));
}

static void prepare_polygon(const struct request *request, struct batch *batch)
{
	const struct area glass = area_of_glass(request->panel);
	struct shape shape = operand_shape(request);
	uint8_t data[3 * MAX_VERTICES + 2], *end = data;

	if (shape.count % 2)
		batch_refuse(batch, "the last vertex has no Y");

	/* The uLCD's manual contradicts itself on whether a card program can hold a polygon. */
	if (batch->stored) {
		fourd_edges(batch, shape.at, shape.count, shape.colour);
		return;
	}

	for (const uint32_t *at = shape.at; at < shape.at + shape.count; at += 2) {
		if (at[0] >= glass.width || at[1] >= glass.height)
			batch_refuse(batch, "the vertex %u %u is off the screen", at[0], at[1]);
		*end++ = at[0];
		if (glass.height > 0x100)
			*end++ = at[1] >> 8;
		*end++ = at[1];
	}
	end = put_be16(end, shape.colour);
	batch_data(batch, FOURD_POLYGON, FIELDS(shape.count / 2), data, end - data);
}

#define OUTLINE	{ "outline", NULL, "draw only its edge" }
#define WIDTH	{ "width", "PIXELS", "TFT128D: draw only an edge that reaches so far inwards" }

const struct command shape_commands[] = {
	{
		.name = "pixel",
		.usage = "X Y COLOUR",
		.summary = "draw a pixel",
		.needs = FEATURE_PIXELS,
		.prepare = prepare_pixel,
	}, {
		.name = "line",
		.usage = "X1 Y1 X2 Y2 COLOUR",
		.summary = "draw a line",
		.help = "The TFT128D has only horizontal and vertical lines.",
		.needs = FEATURE_PIXELS,
		.prepare = prepare_line,
	}, {
		.name = "rectangle",
		.usage = "X1 Y1 X2 Y2 COLOUR",
		.summary = "draw a rectangle",
		.help = "Give any two opposite corners. Both belong to it.",
		.options = OPTIONS(OUTLINE, WIDTH),
		.needs = FEATURE_PIXELS,
		.prepare = prepare_rectangle,
	}, {
		.name = "circle",
		.usage = "X Y RADIUS COLOUR",
		.summary = "draw a circle around a centre",
		.options = OPTIONS(OUTLINE, WIDTH),
		.needs = FEATURE_PIXELS,
		.prepare = prepare_circle,
	}, {
		.name = "ellipse",
		.usage = "X Y X-RADIUS Y-RADIUS COLOUR",
		.summary = "draw an ellipse around a centre",
		.options = OPTIONS(OUTLINE),
		.needs = FEATURE_ELLIPSE,
		.prepare = prepare_ellipse,
	}, {
		.name = "triangle",
		.usage = "X1 Y1 X2 Y2 X3 Y3 COLOUR",
		.summary = "draw a triangle",
		.help = "The vertices may come in any order.",
		.options = OPTIONS(OUTLINE),
		.needs = FEATURE_4D_COMMANDS,
		.prepare = prepare_triangle,
	}, {
		.name = "polygon",
		.usage = "X1 Y1 X2 Y2 X3 Y3 [X Y]... COLOUR",
		.summary = "draw the outline of a polygon",
		.help = "It has from three to seven vertices.",
		.max_operands = 2 * MAX_VERTICES + 1,
		.needs = FEATURE_4D_COMMANDS,
		.prepare = prepare_polygon,
	},
	{ }
};
