/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the planner share. */
#ifndef SMARTPANEL_PLANNER_H
#define SMARTPANEL_PLANNER_H

#include <linux/kernel.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "plan.h"

#define SEARCH_ANCHORS		128
#define SEARCH_BUCKET_BITS	9
#define SEARCH_MOTION_BITS	5

#define INDEX_BUCKET_BITS	10
#define PIXELS_PER_SEED		20

#define BAND_ROWS		SMARTPANEL_BITMAP_MAX_SIDE

/* The pixels of a row or column (@end is 0 if it has none), and the box around it and the rest. */
struct smartpanel_line {
	s16 first;
	s16 end;
	u32 rest;
};

/* Pixels that moved by @dx and @dy: how many anchors say so, and where those are now. */
struct smartpanel_motion {
	s16 dx;
	s16 dy;
	u16 votes;
	struct smartpanel_rect seen;
};

/* A place in the wanted picture that is being looked for. Links count from 1. */
struct smartpanel_anchor {
	struct smartpanel_point at;
	u8 check;
	u8 next;
};

struct smartpanel_search {
	struct smartpanel_anchor anchors[SEARCH_ANCHORS];
	unsigned int anchor_count;
	u8 buckets[1 << SEARCH_BUCKET_BITS];
	struct smartpanel_motion motions[1 << SEARCH_MOTION_BITS];
};

/* From a copy's destination to its source. */
struct smartpanel_shift {
	s16 dx;
	s16 dy;
};

/* Links count from 1. */
struct smartpanel_seed {
	struct smartpanel_point at;
	u16 next;
};

/* A column of a line of text. */
struct smartpanel_column {
	u32 rest_ns;			/* the price of the line from here on */
	struct smartpanel_shift shift;	/* of a copy that could start here */
	s16 end;			/* just past its last column, or 0 if there is none */
	bool in_image;			/* an image that has come so far had best go on */
};

struct smartpanel_index {
	bool built;
	unsigned int capacity;		/* of seeds */
	struct smartpanel_column *columns;
	bool *outdated;			/* for each row: it has wrong pixels that are not dirty */
	u16 buckets[1 << INDEX_BUCKET_BITS];
	struct smartpanel_seed seeds[];
};

/* Rectangles on the plan's stack, which hold all that a mask has in some area. */
struct smartpanel_cover {
	struct smartpanel_rect *rects;
	unsigned int count;
};

/* What carries over from band to band. */
struct smartpanel_painter {
	struct smartpanel_rect area;
	struct smartpanel_cover clusters;
	unsigned int next;		/* the cluster that is being painted */
	unsigned int way;		/* the cheapest for the last band */
	unsigned int share;		/* of its box's price that it took when last chosen */
};

/* Ways of doing one job, of which the cheapest is kept. */
struct smartpanel_choice {
	unsigned int first;
	unsigned int count;
	u64 price;
	bool lost;	/* the plan had overflowed before */
};

static inline bool plan_is_spent(const struct smartpanel_plan *plan)
{
	return plan->budget <= 0;
}

/* Spans are still worked out when the budget is spent, but not beyond this. */
static inline bool plan_is_overdrawn(const struct smartpanel_plan *plan)
{
	return -plan->budget > OVERDRAFT_EFFORT * (long)smartpanel_rect_area(&plan->screen);
}

/* A plan of a few milliseconds is best finished at once, but a longer one must share the CPU. */
static inline void plan_cond_resched(const struct smartpanel_plan *plan)
{
	if (plan->costs->effort > LONG_EFFORT)
		cond_resched();
}

static inline bool plan_may_use(const struct smartpanel_plan *plan, enum smartpanel_kind kind)
{
	return plan->costs->of[kind].max_pixels;
}

static inline const u16 *plan_wanted(const struct smartpanel_plan *plan, int x, int y)
{
	return plan->wanted + y * plan->screen.width + x;
}

static inline u16 *plan_shown(const struct smartpanel_plan *plan, int x, int y)
{
	return plan->shown + y * plan->screen.width + x;
}

/* One operation, for the kinds whose parts are blocks or which have none. */
static inline u64 price_of_op(const struct smartpanel_price *price, unsigned int pixels)
{
	unsigned int blocks = price->part_size ? DIV_ROUND_UP(pixels, price->part_size) : 0;

	return price->op_ns + (u64)pixels * price->pixel_ns + (u64)blocks * price->part_ns;
}

static inline unsigned int rows_in_op(const struct smartpanel_price *price, unsigned int width)
{
	return max(price->max_pixels / width, 1U);
}

/* As many operations of whole rows as a rectangle takes. */
static inline u64 price_of_strips(const struct smartpanel_price *price, unsigned int width,
				  unsigned int height)
{
	unsigned int rows;

	if (width * height <= price->max_pixels)
		return height ? price_of_op(price, width * height) : 0;

	rows = rows_in_op(price, width);

	return height / rows * price_of_op(price, rows * width) +
	       (height % rows ? price_of_op(price, height % rows * width) : 0);
}

static inline u64 price_of_rect(const struct smartpanel_price *price, struct smartpanel_rect rect)
{
	return price_of_strips(price, rect.width, rect.height);
}

static inline bool plan_copies_pay(const struct smartpanel_plan *plan)
{
	const struct smartpanel_price *copy = &plan->costs->of[SMARTPANEL_COPY];

	return copy->max_pixels &&
	       price_of_op(copy, copy->max_pixels) <
	       price_of_op(&plan->costs->of[SMARTPANEL_IMAGE], copy->max_pixels);
}

static inline const struct smartpanel_seed *plan_seed(const struct smartpanel_plan *plan, u16 link)
{
	return link ? &plan->index->seeds[link - 1] : NULL;
}

/* bitmaps.c */
void smartpanel_plan_tiles(struct smartpanel_plan *plan, struct smartpanel_mask *mask,
			   struct smartpanel_rect area, u16 colour, unsigned int size);

/* choice.c */
void smartpanel_plan_add(struct smartpanel_plan *plan, struct smartpanel_op op, u64 price);
void smartpanel_plan_strips(struct smartpanel_plan *plan, struct smartpanel_op op);
u64 smartpanel_plan_price(struct smartpanel_plan *plan, unsigned int first);
void smartpanel_plan_put_last(struct smartpanel_plan *plan, unsigned int first, unsigned int end);
void smartpanel_plan_join(struct smartpanel_plan *plan, unsigned int first);
struct smartpanel_choice smartpanel_choice_begin(const struct smartpanel_plan *plan);
void smartpanel_choice_drop(struct smartpanel_plan *plan, const struct smartpanel_choice *choice);
void smartpanel_choice_offer(struct smartpanel_plan *plan, struct smartpanel_choice *choice);
void smartpanel_choice_end(struct smartpanel_plan *plan, const struct smartpanel_choice *choice);

/* colours.c */
void smartpanel_plan_fill_row(struct smartpanel_plan *plan, unsigned int width, u16 colour);
void smartpanel_plan_other_colours(struct smartpanel_plan *plan, struct smartpanel_mask *mask,
				   struct smartpanel_rect area, u16 colour);
unsigned int smartpanel_plan_main_colours(struct smartpanel_plan *plan,
					  const struct smartpanel_mask *mask,
					  struct smartpanel_rect area, u16 *colours,
					  unsigned int limit);
unsigned int smartpanel_plan_edges(struct smartpanel_plan *plan, struct smartpanel_rect area,
				   int y);

/* copies.c */
void smartpanel_copies_begin(struct smartpanel_plan *plan);
bool smartpanel_copy_next(struct smartpanel_plan *plan);

/* cover.c */
struct smartpanel_cover smartpanel_cover_get(struct smartpanel_plan *plan,
					     const struct smartpanel_mask *mask,
					     struct smartpanel_rect area,
					     enum smartpanel_kind kind);
void smartpanel_cover_put(struct smartpanel_plan *plan, struct smartpanel_cover cover);
u64 smartpanel_cover_estimate(struct smartpanel_plan *plan, const struct smartpanel_mask *mask,
			      struct smartpanel_rect area);

/* images.c */
void smartpanel_plan_rect(struct smartpanel_plan *plan, struct smartpanel_mask *mask,
			  struct smartpanel_rect rect);
void smartpanel_plan_images(struct smartpanel_plan *plan, struct smartpanel_mask *mask,
			    struct smartpanel_rect area);

/* index.c */
const struct smartpanel_seed *smartpanel_first_seed(struct smartpanel_plan *plan,
						    struct smartpanel_rect column,
						    struct smartpanel_point *at);

/* layers.c */
bool smartpanel_plan_layers(struct smartpanel_plan *plan, struct smartpanel_rect area);

/* motion.c */
void smartpanel_search_motions(struct smartpanel_plan *plan);
bool smartpanel_next_motion(struct smartpanel_plan *plan, struct smartpanel_motion *motion);

/* paint.c */
void smartpanel_offer_images(struct smartpanel_plan *plan, struct smartpanel_choice *choice,
			     struct smartpanel_rect area);
void smartpanel_plan_paint(struct smartpanel_plan *plan, struct smartpanel_rect area);
void smartpanel_paint_begin(struct smartpanel_plan *plan, struct smartpanel_painter *painter,
			    struct smartpanel_rect area);
bool smartpanel_paint_next(struct smartpanel_plan *plan, struct smartpanel_painter *painter);

/* parts.c */
void smartpanel_parts_begin(struct smartpanel_plan *plan);

/* repeats.c */
void smartpanel_repeats_begin(struct smartpanel_plan *plan);
void smartpanel_plan_repeats(struct smartpanel_plan *plan, struct smartpanel_rect band);

/* split.c */
void smartpanel_measure_columns(struct smartpanel_plan *plan, const struct smartpanel_mask *mask,
				struct smartpanel_rect rect);
bool smartpanel_split(struct smartpanel_plan *plan, const struct smartpanel_mask *mask,
		      struct smartpanel_rect rect, unsigned int spare,
		      struct smartpanel_rect halves[2]);

#endif
