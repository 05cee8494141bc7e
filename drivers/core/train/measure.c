// SPDX-License-Identifier: GPL-2.0-only
/* Time a panel's operations. The datasheets give no figures, and related modules differ widely. */
#include <linux/export.h>
#include <linux/ktime.h>

#include "train.h"

#define SMALL_SIDE	2
#define LARGE_SIDE	32
#define PATCH_SIDE	8

/* The quickest of these counts, as the host may have held up the others. */
#define TRIES		3

/* Draw black, in a square of @side. For a bitmap, 0 stands for storing it. */
static int smartpanel_sample(struct smartpanel_link *link, enum smartpanel_kind kind,
			     unsigned int side)
{
	const struct smartpanel_bitmap bitmap = { .size = kind - SMARTPANEL_BITMAP_8 };
	const struct smartpanel_patch patch = { { 0, 0, side, side } };

	switch (kind) {
	case SMARTPANEL_FILL:
		return link->type->fill(link, &patch.rect, 0);
	case SMARTPANEL_COPY:
		return link->type->copy(link, &patch.rect, (struct smartpanel_point){ side, side });
	case SMARTPANEL_BITMAP_8 ... SMARTPANEL_BITMAP_32:
		return side ? link->type->draw_bitmap(link, &bitmap, 0) :
			      link->type->store_bitmap(link, &bitmap);
	default:
		return smartpanel_patch_draw(link, &patch, kind, NULL);
	}
}

static int smartpanel_time(struct smartpanel_link *link, enum smartpanel_kind kind,
			   unsigned int side, u32 *ns)
{
	*ns = U32_MAX;

	for (int try = 0; try < TRIES; try++) {
		u64 began = ktime_get_ns() - link->queued_ns;
		int ret = smartpanel_sample(link, kind, side);

		if (ret)
			return ret;
		*ns = min_t(u64, *ns, ktime_get_ns() - link->queued_ns - began);
	}

	return 0;
}

/* Time a small square and a large one. An image can be no larger than a patch. */
int smartpanel_measure_area(struct smartpanel_link *link, enum smartpanel_kind kind, u32 limit_ns,
			    struct smartpanel_price *price)
{
	unsigned int side = kind == SMARTPANEL_IMAGE ? PATCH_SIDE : LARGE_SIDE;
	u32 large_ns;
	int ret;

	ret = smartpanel_time(link, kind, SMALL_SIDE, &price->op_ns);
	if (ret)
		return ret;

	ret = smartpanel_time(link, kind, side, &large_ns);
	if (ret)
		return ret;

	price->pixel_ns = 1 + (large_ns - min(large_ns, price->op_ns)) /
			      (side * side - SMALL_SIDE * SMALL_SIDE);
	price->max_pixels = max_t(u32, limit_ns / price->pixel_ns, link->type->width);

	return 0;
}

/**
 * smartpanel_measure() - find the price of an operation
 * @link: the link, during &smartpanel_type.train
 * @kind: a fill, a copy or a bitmap; for any other kind, one pixel is timed
 * @limit_ns: the longest that one fill or copy should keep the panel busy
 * @price: receives it
 *
 * Return: 0 or the link's error.
 */
int smartpanel_measure(struct smartpanel_link *link, enum smartpanel_kind kind, u32 limit_ns,
		       struct smartpanel_price *price)
{
	int ret;

	*price = (struct smartpanel_price){ .max_pixels = 1 };

	if (kind == SMARTPANEL_FILL || kind == SMARTPANEL_COPY)
		return smartpanel_measure_area(link, kind, limit_ns, price);

	if (kind < SMARTPANEL_BITMAP_8)
		return smartpanel_time(link, kind, 1, &price->op_ns);

	price->max_pixels = BITS_PER_BYTE * smartpanel_bitmap_bytes(kind - SMARTPANEL_BITMAP_8);

	ret = smartpanel_time(link, kind, 0, &price->part_ns);
	if (ret)
		return ret;

	return smartpanel_time(link, kind, 1, &price->op_ns);
}
EXPORT_SYMBOL_GPL(smartpanel_measure);
