/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The planner turns two pictures and a table of prices into drawing operations. It is pure
 * code: it does no I/O, takes no lock and allocates nothing. This header is all that it offers.
 */
#ifndef SMARTPANEL_PLAN_H
#define SMARTPANEL_PLAN_H

#include "mask.h"

/**
 * struct smartpanel_slots - what a panel's bitmap slots of one size hold
 * @count: how many it has
 * @used: how many of them are known
 * @recent: their numbers, from the one drawn last
 * @keys: a hash of each one's bits
 * @bits: each one's bits
 */
struct smartpanel_slots {
	u8 count;
	u8 used;
	u8 *recent;
	u32 *keys;
	u8 *bits;
};

/**
 * struct smartpanel_plan - a plan, its inputs, and the room to make it in
 * @screen: the whole of both pictures, whose rows have no padding
 * @shown: the pixels on the glass
 * @wanted: the pixels that should be there
 * @costs: the panel's prices
 * @dirty: the pixels to put right, which planning uses up. Others are left, or put right too
 * @slots: the panel's bitmaps, by size
 * @ops: the result, in the order of drawing
 * @count: how many there are
 *
 * The caller sets @shown, @wanted, @costs and @dirty.
 */
struct smartpanel_plan {
	struct smartpanel_rect screen;
	u16 *shown;
	const u16 *wanted;
	const struct smartpanel_costs *costs;
	struct smartpanel_mask dirty;
	struct smartpanel_slots slots[SMARTPANEL_BITMAP_SIZES];

	struct smartpanel_op *ops;
	unsigned int count;

	/* private: */
	unsigned int capacity;		/* of ops, and of rects */
	bool overflow;			/* one of them was too short */
	long budget;			/* what is left of the effort */

	struct smartpanel_mask work;
	struct smartpanel_mask layer;
	union {
		struct smartpanel_mask touched;	/* while copying: no longer as in shown */
		struct smartpanel_mask spare;	/* while painting */
	};

	struct smartpanel_rect *rects;	/* a stack of covers */
	unsigned int rect_count;
	struct smartpanel_line *lines;	/* for each row or column of a rectangle to split */
	struct smartpanel_search *search;
	u16 *solid;			/* a row of one colour */
};

size_t smartpanel_plan_size(unsigned int width, unsigned int height, const u8 *slots);
struct smartpanel_plan *smartpanel_plan_init(void *memory, unsigned int width, unsigned int height,
					     const u8 *slots);
void smartpanel_plan_compare(struct smartpanel_plan *plan, struct smartpanel_rect area);
u64 smartpanel_plan_estimate(struct smartpanel_plan *plan);
u64 smartpanel_plan(struct smartpanel_plan *plan);

struct smartpanel_image smartpanel_plan_image(const struct smartpanel_plan *plan,
					      const struct smartpanel_op *op);
bool smartpanel_plan_bitmap(struct smartpanel_plan *plan, const struct smartpanel_op *op,
			    struct smartpanel_bitmap *bitmap);
void smartpanel_plan_forget_bitmaps(struct smartpanel_plan *plan);
void smartpanel_plan_done(struct smartpanel_plan *plan, const struct smartpanel_op *op);

#endif
