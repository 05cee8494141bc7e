/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The planner turns two pictures and a table of prices into drawing operations. It is pure
 * code: it does no I/O, takes no lock and allocates nothing. This header is all that it offers.
 */
#ifndef SMARTPANEL_PLAN_H
#define SMARTPANEL_PLAN_H

#include "mask.h"

/* What a panel's bitmap slots of one size hold. */
struct smartpanel_slots {
	u8 count;	/* how many it has */
	u8 used;	/* how many of them are known */
	u8 *recent;	/* their numbers, from the one drawn last */
	u32 *keys;	/* a hash of each one's bits */
	u8 *bits;	/* each one's bits */
};

/* What is to be planned next. */
enum smartpanel_stage {
	STAGE_DONE,
	STAGE_COPIES,
	STAGE_PAINT,
	STAGE_BOX,
};

/*
 * A plan, its inputs, and the room to make it in. The caller sets @shown, @wanted, @costs
 * and @dirty. Planning uses @dirty up. Other pixels are left, or put right too.
 */
struct smartpanel_plan {
	struct smartpanel_rect screen;	/* all of both pictures, whose rows have no padding */
	u16 *shown;			/* the pixels on the glass */
	const u16 *wanted;		/* the pixels that should be there */
	const struct smartpanel_costs *costs;
	struct smartpanel_mask dirty;	/* the pixels to put right */
	struct smartpanel_slots slots[SMARTPANEL_BITMAP_SIZES];

	struct smartpanel_op *ops;	/* the result, in the order of drawing */
	unsigned int count;
	unsigned int next;		/* the first that has not been taken */
	u64 queued_ns;			/* the price of those from there on */
	enum smartpanel_stage stage;	/* smartpanel_plan_more() has more until this is done */
	u64 unplanned_ns;		/* a guess at the price of that */

	union {
		struct smartpanel_mask fresh;	/* the caller's, until the planner is next called */
		struct smartpanel_mask work;
	};

	/* The rest is private to the planner. */
	unsigned int capacity;		/* of ops, and of rects */
	bool overflow;			/* one of them was too short */
	long budget;			/* what is left of the effort */

	struct smartpanel_rect box;	/* around all that was dirty */
	s64 allowance_ns;		/* how much more the parts may cost */
	struct smartpanel_mask layer;
	union {
		struct smartpanel_mask touched;	/* while copying: no longer as in shown */
		struct smartpanel_mask spare;	/* while painting */
	};

	struct smartpanel_rect *rects;	/* a stack of covers */
	unsigned int rect_count;
	struct smartpanel_line *lines;	/* for each row or column of a rectangle to split */
	struct smartpanel_search *search;
	struct smartpanel_painter *painter;	/* only a plan in parts has these two */
	struct smartpanel_index *index;
	u16 *solid;			/* a row of one colour */
};

size_t smartpanel_plan_size(unsigned int width, unsigned int height, const u8 *slots,
			    bool in_parts);
struct smartpanel_plan *smartpanel_plan_init(void *memory, unsigned int width, unsigned int height,
					     const u8 *slots, bool in_parts);
void smartpanel_plan_compare(struct smartpanel_plan *plan, struct smartpanel_rect area);
u64 smartpanel_plan_estimate(struct smartpanel_plan *plan);
u64 smartpanel_plan(struct smartpanel_plan *plan);
u64 smartpanel_plan_more(struct smartpanel_plan *plan, bool idle);
struct smartpanel_op smartpanel_plan_take(struct smartpanel_plan *plan);

struct smartpanel_image smartpanel_plan_image(const struct smartpanel_plan *plan,
					      const struct smartpanel_op *op);
bool smartpanel_plan_bitmap(struct smartpanel_plan *plan, const struct smartpanel_op *op,
			    struct smartpanel_bitmap *bitmap);
void smartpanel_plan_forget_bitmaps(struct smartpanel_plan *plan);
void smartpanel_plan_done(struct smartpanel_plan *plan, const struct smartpanel_op *op);

#endif
