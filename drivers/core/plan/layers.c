// SPDX-License-Identifier: GPL-2.0-only
/* Draw an area colour by colour: images for its rare colours, and fills or bitmaps for the rest. */
#include "planner.h"

#define MAX_LAYERS	4

/* Anti-aliased text has pixels of its main colour this far beyond its mixed ones. */
#define FRINGE		3

/* Make the layer those pixels of the work that are to have @colour, and return their bounds. */
static struct smartpanel_rect select_layer(struct smartpanel_plan *plan,
					   struct smartpanel_rect area, u16 colour)
{
	area = smartpanel_mask_bounds(&plan->work, area);
	smartpanel_plan_other_colours(plan, &plan->layer, area, colour);
	smartpanel_mask_combine(&plan->layer, area, MASK_INVERT_WITHIN, &plan->work);

	return smartpanel_mask_bounds(&plan->layer, area);
}

/* Take in the work around @rect, if that costs less than an operation. */
static struct smartpanel_rect with_fringe(struct smartpanel_plan *plan, struct smartpanel_rect rect,
					  struct smartpanel_rect area)
{
	const struct smartpanel_price *price = &plan->costs->of[SMARTPANEL_IMAGE];

	for (int margin = FRINGE; margin; margin--) {
		struct smartpanel_rect grown =
			smartpanel_mask_bounds(&plan->work, rect_near(area, rect, margin));

		if (price_of_rect(price, grown) <= price_of_rect(price, rect) + price->op_ns)
			return grown;
	}

	return rect;
}

static void send_rare_colours(struct smartpanel_plan *plan, struct smartpanel_rect area,
			      const u16 *colours, unsigned int count)
{
	struct smartpanel_cover cover;

	smartpanel_mask_combine(&plan->layer, area, MASK_COPY, &plan->work);
	for (unsigned int i = 0; i < count; i++) {
		smartpanel_plan_other_colours(plan, &plan->spare, area, colours[i]);
		smartpanel_mask_combine(&plan->layer, area, MASK_KEEP, &plan->spare);
	}

	cover = smartpanel_cover_get(plan, &plan->layer, area, SMARTPANEL_IMAGE);
	for (unsigned int i = 0; i < cover.count; i++)
		smartpanel_plan_rect(plan, &plan->work, with_fringe(plan, cover.rects[i], area));
	smartpanel_cover_put(plan, cover);
}

static struct smartpanel_mask *copy_of_layer(struct smartpanel_plan *plan,
					     struct smartpanel_rect area)
{
	smartpanel_mask_combine(&plan->spare, area, MASK_COPY, &plan->layer);

	return &plan->spare;
}

/* The size of bitmap to tile @area with, or -1 if not even stored ones would beat images. */
static int tile_size(const struct smartpanel_plan *plan, struct smartpanel_rect area)
{
	const struct smartpanel_price *prices = plan->costs->of;

	for (int size = SMARTPANEL_BITMAP_SIZES - 1; size >= 0; size--) {
		unsigned int side = smartpanel_bitmap_side(size);
		unsigned int across = DIV_ROUND_UP(area.width, side);

		if (plan_may_use(plan, SMARTPANEL_BITMAP_8 + size) &&
		    across * price_of_op(&prices[SMARTPANEL_BITMAP_8 + size], side * side) <
		    price_of_strips(&prices[SMARTPANEL_IMAGE], across * side, side))
			return size;
	}

	return -1;
}

/* If no tile was solid, and they cost less than the layer's own pixels, images cannot win. */
static bool tiles_have_won(struct smartpanel_plan *plan, const struct smartpanel_choice *choice,
			   struct smartpanel_rect area)
{
	u32 pixel_ns = smartpanel_pixel_price(&plan->costs->of[SMARTPANEL_IMAGE]);

	for (unsigned int i = 0; i < choice->count; i++)
		if (plan->ops[choice->first + i].kind == SMARTPANEL_FILL)
			return false;

	return choice->count &&
	       choice->price < (u64)smartpanel_mask_count(&plan->layer, area) * pixel_ns;
}

static void send_layer(struct smartpanel_plan *plan, struct smartpanel_rect area, u16 colour)
{
	struct smartpanel_choice choice = smartpanel_choice_begin(plan);
	int size;

	area = select_layer(plan, area, colour);
	if (rect_is_empty(area))
		return;

	size = tile_size(plan, area);
	if (size >= 0) {
		smartpanel_plan_tiles(plan, copy_of_layer(plan, area), area, colour, size);
		smartpanel_choice_offer(plan, &choice);
	}
	if (!tiles_have_won(plan, &choice, area)) {
		smartpanel_plan_images(plan, copy_of_layer(plan, area), area);
		smartpanel_choice_offer(plan, &choice);
	}
	smartpanel_choice_end(plan, &choice);

	smartpanel_mask_combine(&plan->work, area, MASK_REMOVE, &plan->layer);
	for (unsigned int i = choice.first; i < plan->count; i++)
		if (plan->ops[i].kind < SMARTPANEL_BITMAP_8)
			smartpanel_mask_fill(&plan->work, plan->ops[i].rect, false);
}

/* Draw what the work has in @area, unless it has no main colour. No right pixel is harmed. */
bool smartpanel_plan_layers(struct smartpanel_plan *plan, struct smartpanel_rect area)
{
	u16 colours[MAX_LAYERS];
	unsigned int count;

	if (plan_is_spent(plan))
		return false;

	area = smartpanel_mask_bounds(&plan->work, area);
	count = smartpanel_plan_main_colours(plan, &plan->work, area, colours, MAX_LAYERS);
	if (!count)
		return false;

	send_rare_colours(plan, area, colours, count);
	while (count--)
		send_layer(plan, area, colours[count]);

	return true;
}
