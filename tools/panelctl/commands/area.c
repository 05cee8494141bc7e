// SPDX-License-Identifier: GPL-2.0-only
/* Operands and options that name a part of the glass. */
#include "commands.h"

/* Shrink @area, which is the whole glass, to what lies right of and below a point. */
static int parse_corner(const char *x, const char *y, struct area *area)
{
	int status = parse_number(x, "x", 0, area->width - 1, &area->x);

	if (!status)
		status = parse_number(y, "y", 0, area->height - 1, &area->y);
	area->width -= area->x;
	area->height -= area->y;

	return status;
}

/* Shrink @area to a size that is given as WxH. */
static int parse_size(const char *text, struct area *area)
{
	size_t length = strcspn(text, "xX");
	char width[16];
	int status;

	if (!text[length] || length >= sizeof(width))
		return refuse("expected a size such as 64x48, not '%s'", text);

	snprintf(width, sizeof(width), "%.*s", (int)length, text);
	status = parse_number(width, "the width", 1, area->width, &area->width);
	if (status)
		return status;

	return parse_number(text + length + 1, "the height", 1, area->height, &area->height);
}

/* The area from the point in two operands to the bottom right corner of the glass. */
struct area operand_corner(const struct request *request, size_t index)
{
	struct area area = area_of_glass(request->panel);

	try_step(request->batch,
		 parse_corner(request->operands[index], request->operands[index + 1], &area));

	return area;
}

/* @room, shrunk to --size if that was given. */
struct area option_size(const struct request *request, struct area room)
{
	const char *text = option_text(request, "size");

	if (text)
		try_step(request->batch, blame(parse_size(text, &room), "--size"));

	return room;
}

/* The part of @area that --area names, or else all of it. */
struct area option_area(const struct request *request, struct area area)
{
	const char *text = option_text(request, "area");
	char copy[64], *size = copy, *x, *y;

	if (!text)
		return area;

	snprintf(copy, sizeof(copy), "%s", text);
	x = strsep(&size, ",");
	y = strsep(&size, ",");
	if (!size || strlen(text) >= sizeof(copy))
		batch_refuse(request->batch, "--area: expected such as 10,20,64x48, not '%s'",
			     text);
	try_step(request->batch, blame(parse_corner(x, y, &area), "--area"));
	try_step(request->batch, blame(parse_size(size, &area), "--area"));

	return area;
}
