// SPDX-License-Identifier: GPL-2.0-only
/* Find the changed spans of each row, and merge them into rectangles while that pays. */
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "plan.h"

/* How many rectangles a span is tried against. This bounds the time for any picture. */
#define OPEN_RECTS	16

/**
 * struct merger - a plan in the making
 * @plan: the rectangles so far
 * @open: those that may still grow
 * @open_count: how many of them
 * @spare: how many unchanged pixels cost as much as one more image
 * @max_pixels: the largest image
 * @box: encloses every span so far
 * @overflow: a span found no room in @plan
 */
struct merger {
	struct smartpanel_plan *plan;
	struct smartpanel_rect *open[OPEN_RECTS];
	unsigned int open_count;
	unsigned int spare;
	unsigned int max_pixels;
	struct smartpanel_rect box;
	bool overflow;
};

static unsigned int rect_bottom(const struct smartpanel_rect *rect)
{
	return rect->y + rect->height;
}

/* Spans arrive from the top down, so a rectangle never grows upwards. */
static struct smartpanel_rect rect_with_span(const struct smartpanel_rect *rect,
					     const struct smartpanel_rect *span)
{
	u16 left = min(rect->x, span->x);
	u16 right = max(rect->x + rect->width, span->x + span->width);

	return (struct smartpanel_rect){ left, rect->y, right - left, span->y + 1 - rect->y };
}

/* The open rectangle that takes in @span for the least, if that beats a new image. */
static struct smartpanel_rect *cheapest_host(const struct merger *merger,
					     const struct smartpanel_rect *span)
{
	unsigned int limit = span->width + merger->spare;
	struct smartpanel_rect *best = NULL;

	for (unsigned int i = 0; i < merger->open_count; i++) {
		struct smartpanel_rect *rect = merger->open[i];
		struct smartpanel_rect grown = rect_with_span(rect, span);
		unsigned int area = smartpanel_rect_area(&grown);
		unsigned int growth = area - smartpanel_rect_area(rect);

		if (growth <= limit && area <= merger->max_pixels) {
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

	if (merger->open_count < OPEN_RECTS)
		return merger->open_count++;

	for (unsigned int i = 1; i < OPEN_RECTS; i++)
		if (rect_bottom(merger->open[i]) < rect_bottom(merger->open[stalest]))
			stalest = i;

	return stalest;
}

static void merge_span(struct merger *merger, const struct smartpanel_rect *span)
{
	struct smartpanel_plan *plan = merger->plan;
	struct smartpanel_rect *rect;

	merger->box = plan->count ? rect_with_span(&merger->box, span) : *span;
	if (merger->overflow)
		return;

	rect = cheapest_host(merger, span);
	if (rect) {
		*rect = rect_with_span(rect, span);
	} else if (plan->count < ARRAY_SIZE(plan->rects)) {
		rect = &plan->rects[plan->count++];
		*rect = *span;
		merger->open[claim_open_slot(merger)] = rect;
	} else {
		merger->overflow = true;
	}
}

static void merge_row(struct merger *merger, const struct smartpanel_change *change,
		      unsigned int y)
{
	const u16 *shown = change->shown + y * change->width;
	const u16 *wanted = change->wanted + y * change->width;
	unsigned int x = 0;

	if (!memcmp(shown, wanted, change->width * sizeof(*shown)))
		return;

	while (x < change->width) {
		unsigned int left = x, last = x;

		if (shown[x] == wanted[x]) {
			x++;
			continue;
		}

		/* Run on through gaps that are cheaper to resend than to skip. */
		while (++x < change->width && x - last <= merger->spare + 1)
			if (shown[x] != wanted[x])
				last = x;

		merge_span(merger, &(struct smartpanel_rect){ left, y, last + 1 - left, 1 });
	}
}

static u64 price(const struct smartpanel_costs *costs, unsigned int images, unsigned int pixels)
{
	return (u64)images * costs->image_ns + (u64)pixels * costs->pixel_ns;
}

static u64 plan_price(const struct smartpanel_plan *plan, const struct smartpanel_costs *costs)
{
	unsigned int pixels = 0;

	for (unsigned int i = 0; i < plan->count; i++)
		pixels += smartpanel_rect_area(&plan->rects[i]);

	return price(costs, plan->count, pixels);
}

static void plan_strips(struct smartpanel_plan *plan, const struct smartpanel_rect *box,
			unsigned int rows)
{
	plan->count = 0;
	for (unsigned int y = box->y; y < rect_bottom(box); y += rows)
		plan->rects[plan->count++] = (struct smartpanel_rect){
			box->x, y, box->width, min(rows, rect_bottom(box) - y)
		};
}

/**
 * smartpanel_plan() - choose the images that turn one picture into another
 * @plan: receives them
 * @change: the two pictures
 * @costs: the panel's prices
 *
 * The plan never costs more than one box around all changes, cut into strips.
 */
void smartpanel_plan(struct smartpanel_plan *plan, const struct smartpanel_change *change,
		     const struct smartpanel_costs *costs)
{
	struct merger merger = {
		.plan = plan,
		.spare = costs->image_ns / costs->pixel_ns,
		.max_pixels = costs->max_pixels,
	};
	const struct smartpanel_rect *box = &merger.box;
	unsigned int strip_rows;
	u64 box_price;

	plan->count = 0;
	for (unsigned int y = change->first_row; y < change->height; y++)
		merge_row(&merger, change, y);
	if (!plan->count)
		return;

	strip_rows = costs->max_pixels / box->width;
	box_price = price(costs, DIV_ROUND_UP(box->height, strip_rows), smartpanel_rect_area(box));
	if (merger.overflow || box_price < plan_price(plan, costs))
		plan_strips(plan, box, strip_rows);
}
