// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cover a set of pixels with rectangles, cheaply.
 *
 * The spans of each row are merged into rectangles while that pays. That looks
 * only a row ahead, so the rectangles are then split and joined by their price.
 */
#include "planner.h"

/* How many rectangles a span is tried against, and how many others a rectangle is. */
#define NEIGHBOURS	8

/* A cover in the making, on the stack of @plan. */
struct merger {
	struct smartpanel_plan *plan;
	struct smartpanel_cover cover;
	struct smartpanel_rect *open[NEIGHBOURS];	/* the rectangles that may still grow */
	unsigned int open_count;
	unsigned int spare;			/* so many extra pixels cost one operation */
};

static bool has_room(const struct smartpanel_plan *plan, const struct smartpanel_cover *cover)
{
	return plan->rect_count + cover->count < plan->capacity;
}

static u64 price_of_cover(const struct smartpanel_price *price, struct smartpanel_cover cover)
{
	u64 sum = 0;

	for (unsigned int i = 0; i < cover.count; i++)
		sum += price_of_rect(price, cover.rects[i]);

	return sum;
}

/* The open rectangle that takes in @span for the least, if that beats a new one. */
static struct smartpanel_rect *cheapest_host(const struct merger *merger,
					     struct smartpanel_rect span)
{
	unsigned int limit = span.width + merger->spare;
	struct smartpanel_rect *best = NULL;

	for (unsigned int i = 0; i < merger->open_count; i++) {
		struct smartpanel_rect *rect = merger->open[i];
		struct smartpanel_rect grown = rect_union(*rect, span);
		unsigned int growth = smartpanel_rect_area(&grown) - smartpanel_rect_area(rect);

		if (growth <= limit) {
			limit = growth;
			best = rect;
		}
	}

	return best;
}

/* A free place among the open rectangles, or that of the one left furthest behind. */
static unsigned int claim_open_slot(struct merger *merger)
{
	unsigned int stalest = 0;

	if (merger->open_count < NEIGHBOURS)
		return merger->open_count++;

	for (unsigned int i = 1; i < NEIGHBOURS; i++)
		if (rect_bottom(*merger->open[i]) < rect_bottom(*merger->open[stalest]))
			stalest = i;

	return stalest;
}

static bool merge_span(struct merger *merger, struct smartpanel_rect span)
{
	struct smartpanel_rect *rect = cheapest_host(merger, span);

	merger->plan->budget -= EFFORT_SPAN + EFFORT_SPAN_HOST * merger->open_count;

	if (rect) {
		*rect = rect_union(*rect, span);
	} else if (has_room(merger->plan, &merger->cover)) {
		rect = &merger->cover.rects[merger->cover.count++];
		*rect = span;
		merger->open[claim_open_slot(merger)] = rect;
	}

	return rect;
}

/* Run on from @left through gaps that are cheaper to resend than to skip. */
static int span_end(struct merger *merger, const u64 *row, int left, int right)
{
	int end, next = left + 1;

	do {
		end = next;
		next = mask_row_end(row, end, min_t(int, end + merger->spare + 1, right));
		merger->plan->budget -= EFFORT_SPAN_GAP;
	} while (next > end);

	return end;
}

/* Returns false if it runs out of room, or far beyond the budget. */
static bool merge_spans(struct merger *merger, const struct smartpanel_mask *mask,
			struct smartpanel_rect area)
{
	int right = rect_right(area);

	for (int y = area.y; y < rect_bottom(area); y++) {
		const u64 *row = mask_row(mask, y);
		int left, end = area.x;

		merger->plan->budget -= EFFORT_COVER_ROW + area.width / COVER_PIXELS_PER_EFFORT;
		if (plan_is_overdrawn(merger->plan))
			return false;

		while ((left = mask_row_first(row, end, right)) < right) {
			end = span_end(merger, row, left, right);
			if (!merge_span(merger, (struct smartpanel_rect){ left, y, end - left, 1 }))
				return false;
		}
	}

	return true;
}

static void split_rects(struct smartpanel_plan *plan, struct smartpanel_cover *cover,
			const struct smartpanel_mask *mask, const struct smartpanel_price *price,
			unsigned int spare)
{
	for (unsigned int i = 0; i < cover->count; i++) {
		struct smartpanel_rect *rect = &cover->rects[i], halves[2];

		while (has_room(plan, cover) && !plan_is_spent(plan) &&
		       smartpanel_split(plan, mask, *rect, spare, halves) &&
		       price_of_rect(price, halves[0]) + price_of_rect(price, halves[1]) <
		       price_of_rect(price, *rect)) {
			memmove(rect + 1, rect, (cover->count++ - i) * sizeof(*rect));
			memcpy(rect, halves, sizeof(halves));
		}
	}
}

/* The one of the next few rectangles that it pays most to join to number @index, or 0. */
static unsigned int best_partner(const struct smartpanel_cover *cover, unsigned int index,
				 const struct smartpanel_price *price)
{
	struct smartpanel_rect rect = cover->rects[index];
	u64 alone = price_of_rect(price, rect);
	unsigned int best = 0;
	s64 best_gain = 0;

	for (unsigned int i = index + 1; i < min(cover->count, index + 1 + NEIGHBOURS); i++) {
		s64 gain = alone + price_of_rect(price, cover->rects[i]) -
			   price_of_rect(price, rect_union(rect, cover->rects[i]));

		if (gain > best_gain) {
			best_gain = gain;
			best = i;
		}
	}

	return best;
}

static void join_rects(struct smartpanel_plan *plan, struct smartpanel_cover *cover,
		       const struct smartpanel_price *price)
{
	struct smartpanel_rect *rects = cover->rects;

	for (unsigned int i = 0; i + 1 < cover->count && !plan_is_spent(plan);) {
		unsigned int other = best_partner(cover, i, price);

		plan->budget -= EFFORT_COVER_PAIR *
				min_t(unsigned int, cover->count - i, NEIGHBOURS);
		if (!other) {
			i++;
			continue;
		}

		rects[i] = rect_union(rects[i], rects[other]);
		cover->count--;
		memmove(rects + other, rects + other + 1, (cover->count - other) * sizeof(*rects));
	}
}

static unsigned int spare_pixels(const struct smartpanel_price *price)
{
	/* On average, half of an image's last block is wasted. */
	u32 op_ns = price->op_ns + price->part_ns / 2;

	return min_t(u32, op_ns / max(smartpanel_pixel_price(price), 1U), U16_MAX);
}

/*
 * Cover what @mask has in @area at the price of @kind, roughly from the top
 * down. The rectangles may overlap, and never cost more than one around them
 * all. Covers are put back in reverse order.
 */
struct smartpanel_cover smartpanel_cover_get(struct smartpanel_plan *plan,
					     const struct smartpanel_mask *mask,
					     struct smartpanel_rect area, enum smartpanel_kind kind)
{
	const struct smartpanel_price *price = &plan->costs->of[kind];
	struct smartpanel_rect box = smartpanel_mask_bounds(mask, area);
	struct merger merger = {
		.plan = plan,
		.cover.rects = plan->rects + plan->rect_count,
		.spare = spare_pixels(price),
	};
	struct smartpanel_cover *cover = &merger.cover;

	plan_cond_resched(plan);
	plan->budget -= EFFORT_COVER;
	if (rect_is_empty(box))
		return *cover;

	if (!has_room(plan, cover)) {
		plan->overflow = true;
		return *cover;
	}

	if (!merge_spans(&merger, mask, box) ||
	    price_of_rect(price, box) < price_of_cover(price, *cover)) {
		cover->rects[0] = box;
		cover->count = 1;
	}
	join_rects(plan, cover, price);
	split_rects(plan, cover, mask, price, merger.spare);
	join_rects(plan, cover, price);

	plan->rect_count += cover->count;

	return *cover;
}

void smartpanel_cover_put(struct smartpanel_plan *plan, struct smartpanel_cover cover)
{
	plan->rect_count -= cover.count;
}

/* The price of plain images for what @mask has in @area. */
u64 smartpanel_cover_estimate(struct smartpanel_plan *plan, const struct smartpanel_mask *mask,
			      struct smartpanel_rect area)
{
	struct smartpanel_cover cover = smartpanel_cover_get(plan, mask, area, SMARTPANEL_IMAGE);
	u64 price = price_of_cover(&plan->costs->of[SMARTPANEL_IMAGE], cover);

	smartpanel_cover_put(plan, cover);

	return price;
}
