// SPDX-License-Identifier: GPL-2.0-only
/* Draw the pixels of one colour through one-bit tiles, which the panel keeps in slots. */
#include <linux/bitrev.h>
#include <linux/hash.h>

#include "planner.h"

static unsigned int size_of(const struct smartpanel_op *op)
{
	return op->kind - SMARTPANEL_BITMAP_8;
}

/*
 * Work out the place and the bits of @op, and return their hash. Its pixels
 * start at the top left, so that a character makes the same bits anywhere but
 * at an edge: the datasheets do not say what an overhanging bitmap does.
 */
static u32 render(struct smartpanel_plan *plan, const struct smartpanel_op *op,
		  struct smartpanel_bitmap *bitmap)
{
	unsigned int side = smartpanel_bitmap_side(size_of(op));
	struct smartpanel_rect rect = op->rect;
	u32 key;
	u8 *out;

	*bitmap = (struct smartpanel_bitmap){
		.size = size_of(op),
		.x = min_t(int, rect.x, plan->screen.width - side),
		.y = min_t(int, rect.y, plan->screen.height - side),
	};
	out = bitmap->bits + (rect.y - bitmap->y) * side / 8;
	key = __hash_32(rect.y - bitmap->y + 1);

	smartpanel_plan_fill_row(plan, rect.width, op->colour);
	plan->budget -= EFFORT_BITMAP +
			rect.height * (EFFORT_BITMAP_ROW + EFFORT_BITMAP_PIXEL * side);

	for (int y = rect.y; y < rect_bottom(rect); y++) {
		u32 row = (~smartpanel_pixels_differ(plan_wanted(plan, rect.x, y), plan->solid,
						     rect.width) &
			   mask_low_bits(rect.width)) << (rect.x - bitmap->x);

		key = __hash_32(rol32(key, 13) ^ row);
		for (unsigned int x = 0; x < side; x += 8)
			*out++ = bitrev8((u8)(row >> x));
	}

	return key;
}

/*
 * Whether the bits of @op are sure to be in a slot when its turn comes. The
 * least recently drawn gives way, so they are if fewer bitmaps than there are
 * slots have been drawn since.
 */
static bool is_stored(struct smartpanel_plan *plan, const struct smartpanel_op *op)
{
	const struct smartpanel_slots *slots = &plan->slots[size_of(op)];
	unsigned int since = 0;

	plan->budget -= EFFORT_SLOT_LOOKUP * (plan->count + slots->used);

	for (unsigned int i = plan->count; i-- && since < slots->count;) {
		const struct smartpanel_op *earlier = &plan->ops[i];

		if (earlier->kind != op->kind || earlier->parked)
			continue;
		if (earlier->key == op->key)
			return true;
		since++;
	}

	for (unsigned int i = 0; i < slots->used && since + i < slots->count; i++)
		if (slots->keys[slots->recent[i]] == op->key)
			return true;

	return false;
}

/* Draw @rect's pixels of @colour through the smallest bitmap that holds them. */
static void add_bitmap(struct smartpanel_plan *plan, struct smartpanel_rect rect, u16 colour)
{
	struct smartpanel_op op = { .rect = rect, .kind = SMARTPANEL_BITMAP_8, .colour = colour };
	const struct smartpanel_price *price;
	struct smartpanel_bitmap bitmap;
	unsigned int side;

	while ((side = smartpanel_bitmap_side(size_of(&op))) < max(rect.width, rect.height) ||
	       !plan_may_use(plan, op.kind))
		op.kind++;

	op.key = render(plan, &op, &bitmap);
	price = &plan->costs->of[op.kind];
	smartpanel_plan_add(plan, op, price_of_op(price, side * side) +
				      (is_stored(plan, &op) ? 0 : price->part_ns));
}

/* A square from the leftmost pixel in the top rows of @area, trimmed to its pixels. */
static struct smartpanel_rect next_tile(const struct smartpanel_mask *mask,
					struct smartpanel_rect area, unsigned int side)
{
	struct smartpanel_rect band = smartpanel_mask_bounds(mask, rect_above(area, area.y + side));
	struct smartpanel_rect tile = rect_left_of(band, band.x + side);

	tile = smartpanel_mask_bounds(mask, tile);

	/* Where its pixels begin lower down, it reaches further. */
	if (tile.y > area.y)
		tile = smartpanel_mask_bounds(mask, rect_clip(area, tile.x, tile.y, tile.x + side,
							      tile.y + side));

	return tile;
}

/* Draw what @mask has in @area, all of @colour, in tiles of up to @size. It empties the mask. */
void smartpanel_plan_tiles(struct smartpanel_plan *plan, struct smartpanel_mask *mask,
			   struct smartpanel_rect area, u16 colour, unsigned int size)
{
	while (!rect_is_empty(area = smartpanel_mask_bounds(mask, area)) && !plan->overflow) {
		struct smartpanel_rect tile = next_tile(mask, area, smartpanel_bitmap_side(size));
		struct smartpanel_choice choice = smartpanel_choice_begin(plan);

		add_bitmap(plan, tile, colour);
		smartpanel_choice_offer(plan, &choice);
		smartpanel_plan_rect(plan, mask, tile);
		smartpanel_choice_offer(plan, &choice);
		smartpanel_choice_end(plan, &choice);

		if (plan_is_spent(plan))
			plan->overflow = true;
	}
}

/**
 * smartpanel_plan_bitmap() - give a bitmap operation its bits and a slot
 * @plan: the plan
 * @op: the operation that is to be drawn next
 * @bitmap: receives them
 *
 * Return: true if the slot holds those bits already. If not, the caller must store them.
 */
bool smartpanel_plan_bitmap(struct smartpanel_plan *plan, const struct smartpanel_op *op,
			    struct smartpanel_bitmap *bitmap)
{
	struct smartpanel_slots *slots = &plan->slots[size_of(op)];
	unsigned int bytes = smartpanel_bitmap_bytes(size_of(op)), age;
	u32 key = render(plan, op, bitmap);
	bool stored;

	for (age = 0; age < slots->used; age++)
		if (slots->keys[slots->recent[age]] == key &&
		    !memcmp(slots->bits + slots->recent[age] * bytes, bitmap->bits, bytes))
			break;
	stored = age < slots->used;

	if (age == slots->count)
		age--;
	else if (!stored)
		slots->recent[age] = slots->used++;

	bitmap->slot = slots->recent[age];
	memmove(slots->recent + 1, slots->recent, age);
	slots->recent[0] = bitmap->slot;
	slots->keys[bitmap->slot] = key;
	memcpy(slots->bits + bitmap->slot * bytes, bitmap->bits, bytes);

	return stored;
}

void smartpanel_plan_forget_bitmaps(struct smartpanel_plan *plan)
{
	for (unsigned int size = 0; size < SMARTPANEL_BITMAP_SIZES; size++)
		plan->slots[size].used = 0;
}
