/* SPDX-License-Identifier: GPL-2.0-only */
/* Two pictures and a cost table in, drawing operations out. No I/O, locks or allocation. */
#ifndef SMARTPANEL_PLAN_H
#define SMARTPANEL_PLAN_H

#include "smartpanel_draw.h"

/* No fewer than the rows of the tallest panel, so that a strip for each always fits. */
#define SMARTPANEL_PLAN_MAX_RECTS	512

/**
 * struct smartpanel_change - what to plan
 * @shown: the pixels on the glass, without padding
 * @wanted: the pixels that should be there
 * @width: of both pictures
 * @height: of both pictures
 * @first_row: differences above this row are left alone
 */
struct smartpanel_change {
	const u16 *shown;
	const u16 *wanted;
	unsigned int width;
	unsigned int height;
	unsigned int first_row;
};

/* Areas of the wanted picture to send, ordered by their top rows. They may overlap. */
struct smartpanel_plan {
	unsigned int count;
	struct smartpanel_rect rects[SMARTPANEL_PLAN_MAX_RECTS];
};

void smartpanel_plan(struct smartpanel_plan *plan, const struct smartpanel_change *change,
		     const struct smartpanel_costs *costs);

#endif
