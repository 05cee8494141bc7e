// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <string.h>

#include "area.h"

struct area area_of_glass(const struct panel *panel)
{
	return (struct area){ 0, 0, panel->set->width, panel->set->height };
}

/* From that point to the bottom right corner. */
int area_from_corner(const struct request *request, char *const *x_and_y, struct area *area)
{
	int status;

	*area = area_of_glass(request->panel);
	status = parse_number(x_and_y[0], "x", 0, area->width - 1, &area->x) ?:
		 parse_number(x_and_y[1], "y", 0, area->height - 1, &area->y);
	area->width -= area->x;
	area->height -= area->y;

	return status;
}

/* Take WxH, which must be no larger than @area is. */
static int parse_size(const char *text, struct area *area)
{
	size_t length = strcspn(text, "xX");
	char width[16];

	if (!text[length] || length >= sizeof(width))
		return refuse("expected a size such as 64x48, not '%s'", text);

	snprintf(width, sizeof(width), "%.*s", (int)length, text);

	return parse_number(width, "the width", 1, area->width, &area->width) ?:
	       parse_number(text + length + 1, "the height", 1, area->height, &area->height);
}

/* To --size, if that was given. */
int area_resize(const struct request *request, struct area *area)
{
	const char *text = option_text(request, "size");

	return text ? blame(parse_size(text, area), "--size") : 0;
}

/* That of --area, or else the whole glass. */
int area_from_option(const struct request *request, struct area *area)
{
	const char *text = option_text(request, "area");
	char copy[64], *size = copy, *corner[2];

	*area = area_of_glass(request->panel);
	if (!text)
		return 0;

	snprintf(copy, sizeof(copy), "%s", text);
	corner[0] = strsep(&size, ",");
	corner[1] = strsep(&size, ",");
	if (!size || strlen(text) >= sizeof(copy))
		return refuse("--area: expected such as 10,20,64x48, not '%s'", text);

	return blame(area_from_corner(request, corner, area) ?: parse_size(size, area), "--area");
}
