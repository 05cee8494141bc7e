/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Training finds out what a panel can do, and at what price, by drawing on it and reading
 * back. The panel's own &smartpanel_type.train leads, and smartpanel.h has the calls for it.
 *
 * Only the link's worker calls this folder, so no lock guards its state.
 */
#ifndef SMARTPANEL_TRAIN_H
#define SMARTPANEL_TRAIN_H

#include "smartpanel.h"

#define SMARTPANEL_PATCH_PIXELS	64

struct smartpanel_train {
	unsigned int seed;			/* for the pixels of the next patch */
	struct smartpanel_palette palette;	/* valid once the costs point here */
};

int smartpanel_train(struct smartpanel_link *link);

/* The rest is for this folder alone. A patch is a small area, and what it should show. */
struct smartpanel_patch {
	struct smartpanel_rect rect;
	u16 pixels[SMARTPANEL_PATCH_PIXELS];
};

void smartpanel_patch_init(struct smartpanel_link *link, struct smartpanel_patch *patch,
			   struct smartpanel_rect rect);
int smartpanel_patch_draw(struct smartpanel_link *link, const struct smartpanel_patch *patch,
			  enum smartpanel_kind kind, const struct smartpanel_palette *palette);
int smartpanel_patch_lay(struct smartpanel_link *link, struct smartpanel_patch *patch,
			 struct smartpanel_rect rect);
int smartpanel_patch_check(struct smartpanel_link *link, const struct smartpanel_patch *patch);
int smartpanel_measure_area(struct smartpanel_link *link, enum smartpanel_kind kind, u32 limit_ns,
			    struct smartpanel_price *price);

#endif
