/* SPDX-License-Identifier: GPL-2.0-only */
/* The fields and rules that the tables of both 4D Systems panels use. Pure. */
#ifndef FOURD_RULES_H
#define FOURD_RULES_H

#include "commands.h"

#define FOURD_COLOUR(_name)	{ _name, 2, 0, 0xffff }
#define FOURD_SWITCH(_name)	{ _name, 1, 0, 1 }
#define FOURD_ASCII		{ "character", 1, 0x20, 0x7f }
#define FOURD_SCALES		SMARTPANEL_PAIR({ "width factor", 1, 1, 0xff }, \
						{ "height factor", 1, 1, 0xff })
/* In the smallest font. The uLCD's manual gives the ranges of a smaller panel. */
#define FOURD_CELL		SMARTPANEL_PAIR({ "column", 1, .x_step = 6 }, \
						{ "row", 1, .y_step = 8 })
#define FOURD_DEPTH		{ "colour mode", 1, 8, 16 }
#define FOURD_VERTICES		{ "number of vertices", 1, 3, 7 }

/* The data is a string of up to @limit characters, and a zero. */
static inline const char *fourd_check_string(struct smartpanel_call *call, size_t limit)
{
	size_t length = 0;

	for (; length < call->data_length && call->data[length]; length++)
		if (call->data[length] < 0x20 || call->data[length] > 0x7f)
			return "the text is not printable ASCII";

	call->wanted_data = length + 1;

	return length > limit ? "the text is too long" : NULL;
}

/* The first three fields are a column, a row and a font. The smallest font has a 6x8 cell. */
static inline const char *fourd_check_cell(const struct smartpanel_call *call)
{
	static const __u8 widths[] = { 6, 8, 8, 12 }, heights[] = { 8, 8, 12, 16 };
	const __u32 *values = call->values, font = values[2] % sizeof(widths);

	return smartpanel_check_area(call, values[0] * widths[font], values[1] * heights[font],
				     widths[font], heights[font]);
}

static inline const char *fourd_rule_string(struct smartpanel_call *call)
{
	return fourd_check_string(call, FOURD_MAX_STRING);
}

static inline const char *fourd_rule_copy(struct smartpanel_call *call)
{
	const __u32 *values = call->values;
	const char *fault;

	fault = smartpanel_check_area(call, values[0], values[1], values[4], values[5]);
	if (fault)
		return fault;

	return smartpanel_check_area(call, values[2], values[3], values[4], values[5]);
}

static inline const char *fourd_rule_area(struct smartpanel_call *call)
{
	const __u32 *values = call->values;

	return smartpanel_check_area(call, values[0], values[1], values[2], values[3]);
}

/* An area and a depth. */
static inline const char *fourd_rule_image_header(struct smartpanel_call *call)
{
	return call->values[4] % 8 ? "the colour mode is neither 8 nor 16" : fourd_rule_area(call);
}

static inline const char *fourd_rule_image(struct smartpanel_call *call)
{
	call->wanted_data = call->values[2] * call->values[3] * (call->values[4] / 8);

	return fourd_rule_image_header(call);
}

/* y grows downwards. */
static inline const char *fourd_rule_triangle(struct smartpanel_call *call)
{
	int x2 = call->values[2] - call->values[0], y2 = call->values[3] - call->values[1];
	int x3 = call->values[4] - call->values[0], y3 = call->values[5] - call->values[1];

	return x2 * y3 > y2 * x3 ? "the vertices run clockwise" : NULL;
}

/* The data is the vertices and a colour. */
static inline const char *fourd_rule_polygon(struct smartpanel_call *call)
{
	unsigned int size = call->set->height > 0x100 ? 3 : 2;

	call->wanted_data = call->values[0] * size + 2;
	if (call->data_length != call->wanted_data)
		return NULL;

	for (unsigned int i = 0; i < call->values[0]; i++) {
		const __u8 *vertex = call->data + i * size;
		unsigned int y = size == 3 ? vertex[1] << 8 | vertex[2] : vertex[1];

		if (smartpanel_check_area(call, vertex[0], y, 1, 1))
			return "a vertex is off the screen";
	}

	return NULL;
}

/* With its operand set, the version is printed on the glass too. */
static inline const char *fourd_rule_version(struct smartpanel_call *call)
{
	if (call->values[0])
		call->traits |= SMARTPANEL_DRAWS;

	return NULL;
}

/* Mode 2 is the contrast. */
static inline const char *fourd_rule_control(struct smartpanel_call *call)
{
	return call->values[0] != 2 && call->values[1] > 1 ? "a switch takes 0 or 1" : NULL;
}

#endif
