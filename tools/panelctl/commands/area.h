/* SPDX-License-Identifier: GPL-2.0-only */
/* Parts of the glass, in the panel's own coordinates. */
#ifndef PANELCTL_AREA_H
#define PANELCTL_AREA_H

#include "command.h"

#define AREA_OPTION	{ "area", "X,Y,WxH", "only this part of the glass" }

struct area {
	uint32_t x;
	uint32_t y;
	uint32_t width;
	uint32_t height;
};

struct area area_of_glass(const struct panel *panel);
int area_from_corner(const struct request *request, char *const *x_and_y, struct area *area);
int area_resize(const struct request *request, struct area *area);
int area_from_option(const struct request *request, struct area *area);

#endif
