// SPDX-License-Identifier: GPL-2.0-only
/* Send rectangles of the wanted picture, each in the cheapest encoding that loses nothing. */
#include <linux/math64.h>

#include "planner.h"

/* The top rows of a rectangle that an encoding can hold, and its parts in them. */
struct reach {
	unsigned int rows;
	unsigned int parts;
};

static struct reach reach_of_fill(struct smartpanel_plan *plan, struct smartpanel_rect rect)
{
	const u16 *first = plan_wanted(plan, rect.x, rect.y);
	unsigned int rows = 1;

	plan->budget -= EFFORT_FLAT;
	if (memcmp(first, first + 1, (rect.width - 1) * sizeof(*first)))
		return (struct reach){};

	while (rows < rect.height &&
	       !memcmp(first, first + rows * plan->screen.width, rect.width * sizeof(*first)))
		rows++;
	plan->budget -= rows * (EFFORT_FLAT_ROW + EFFORT_FLAT_PIXEL * rect.width);

	return (struct reach){ rows };
}

/* Rows whose colours are all in the palette, with at most @max_runs runs. */
static struct reach reach_of_palette(struct smartpanel_plan *plan, struct smartpanel_rect rect,
				     unsigned int max_runs)
{
	struct reach reach = {};
	unsigned int runs = 0;

	for (; reach.rows < rect.height; reach.rows++, reach.parts = runs) {
		const u16 *row = plan_wanted(plan, rect.x, rect.y + reach.rows);
		unsigned int x;

		for (x = 0; x < rect.width; x++)
			if ((!x || row[x] != row[x - 1]) &&
			    (++runs > max_runs ||
			     smartpanel_palette_find(plan->costs->palette, row[x]) < 0))
				break;

		plan->budget -= EFFORT_ENCODE_ROW + EFFORT_ENCODE_PIXEL * x +
				EFFORT_ENCODE_RUN * (runs - reach.parts);
		if (x < rect.width)
			break;
	}

	return reach;
}

static struct reach reach_of_nibbles(struct smartpanel_plan *plan, struct smartpanel_rect rect)
{
	u16 colours[SMARTPANEL_NIBBLE_COLOURS];
	struct reach reach = {};
	unsigned int count = 0;

	for (; reach.rows < rect.height; reach.rows++, reach.parts = count) {
		const u16 *row = plan_wanted(plan, rect.x, rect.y + reach.rows);

		plan->budget -= EFFORT_ENCODE_ROW + EFFORT_ENCODE_PIXEL * rect.width;
		for (unsigned int x = 0; x < rect.width; x++) {
			unsigned int i = 0;

			if (x && row[x] == row[x - 1])
				continue;

			while (i < count && colours[i] != row[x])
				i++;
			plan->budget -= EFFORT_NIBBLE_LOOKUP + EFFORT_NIBBLE_COLOUR * i;
			if (i == ARRAY_SIZE(colours))
				return reach;
			if (i == count)
				colours[count++] = row[x];
		}
	}

	return reach;
}

/* Cut @rect down to the rows that one operation of @kind can hold, and return their price. */
static u64 fit(struct smartpanel_plan *plan, enum smartpanel_kind kind,
	       struct smartpanel_rect *rect)
{
	const struct smartpanel_price *price = &plan->costs->of[kind];
	struct reach reach = { rect->height };

	if (kind == SMARTPANEL_FILL)
		reach = reach_of_fill(plan, *rect);
	else if (kind == SMARTPANEL_INDEXED)
		reach = reach_of_palette(plan, *rect, UINT_MAX);
	else if (kind == SMARTPANEL_RUNS)
		reach = reach_of_palette(plan, *rect, price->part_size);
	else if (kind == SMARTPANEL_NIBBLES)
		reach = reach_of_nibbles(plan, *rect);

	rect->height = reach.rows;
	if (kind != SMARTPANEL_RUNS && kind != SMARTPANEL_NIBBLES)
		return price_of_op(price, smartpanel_rect_area(rect));

	return price->op_ns + (u64)smartpanel_rect_area(rect) * price->pixel_ns +
	       (u64)reach.parts * price->part_ns;
}

/*
 * What all of @rect will cost if its top @rows go for @price. Where the encoding
 * was @full, the rest will likely go the same way, and otherwise as plain images.
 */
static u64 outlook(const struct smartpanel_plan *plan, struct smartpanel_rect rect,
		   unsigned int rows, u64 price, bool full)
{
	const struct smartpanel_price *plain = &plan->costs->of[SMARTPANEL_IMAGE];
	u64 sure = price + price_of_strips(plain, rect.width, rect.height - rows);

	if (sure >= price_of_rect(plain, rect))
		return U64_MAX;

	return full ? min(sure, div_u64(price * rect.height, rows)) : sure;
}

/* Send the top of @rect in whichever way leaves the whole cheapest. Returns that part. */
static struct smartpanel_rect send_top(struct smartpanel_plan *plan, struct smartpanel_rect rect)
{
	const struct smartpanel_price *prices = plan->costs->of, *plain = &prices[SMARTPANEL_IMAGE];
	unsigned int last = plan_is_spent(plan) ? SMARTPANEL_PIXEL : SMARTPANEL_NIBBLES;
	struct smartpanel_op op = {
		rect_above(rect, rect.y + min_t(u32, rows_in_op(plain, rect.width), rect.height)),
		SMARTPANEL_IMAGE, .colour = *plan_wanted(plan, rect.x, rect.y),
	};
	u64 op_price = price_of_op(plain, smartpanel_rect_area(&op.rect)), best = U64_MAX;

	plan->budget -= EFFORT_IMAGE;

	for (unsigned int kind = SMARTPANEL_SHORT_IMAGE; kind <= last; kind++) {
		unsigned int most = min_t(u32, rect.height, prices[kind].max_pixels / rect.width);
		u64 price = prices[kind].op_ns + (u64)most * rect.width * prices[kind].pixel_ns;
		struct smartpanel_rect top = rect_above(rect, rect.y + most);
		u64 total;

		/* Look at no pixels for an encoding that could not win. */
		if (!most || outlook(plan, rect, most, price, true) >= best)
			continue;

		price = fit(plan, kind, &top);
		total = top.height ? outlook(plan, rect, top.height, price, top.height == most) :
				     U64_MAX;
		if (total < best) {
			best = total;
			op_price = price;
			op.kind = kind;
			op.rect = top;
		}
	}

	smartpanel_plan_add(plan, op, op_price);

	return op.rect;
}

/* Send what @mask has in @rect, and take it out of the mask. */
void smartpanel_plan_rect(struct smartpanel_plan *plan, struct smartpanel_mask *mask,
			  struct smartpanel_rect rect)
{
	struct smartpanel_rect rest = smartpanel_mask_bounds(mask, rect);

	smartpanel_mask_fill(mask, rest, false);
	while (!rect_is_empty(rest) && !plan->overflow)
		rest = rect_from_row(rest, rect_bottom(send_top(plan, rest)));
}

/* The same for a whole area. */
void smartpanel_plan_images(struct smartpanel_plan *plan, struct smartpanel_mask *mask,
			    struct smartpanel_rect area)
{
	struct smartpanel_cover cover = smartpanel_cover_get(plan, mask, area, SMARTPANEL_IMAGE);

	for (unsigned int i = 0; i < cover.count; i++)
		smartpanel_plan_rect(plan, mask, cover.rects[i]);

	smartpanel_cover_put(plan, cover);
}
