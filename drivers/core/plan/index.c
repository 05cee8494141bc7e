// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find where else the wanted picture has a letter.
 *
 * A seed is a pixel at which ink begins, seen from the left and from above. The index lists
 * the seeds by a hash of the pixels below them, in a window narrow enough to stay within
 * one letter.
 */
#include <linux/hash.h>
#include <linux/unaligned.h>

#include "planner.h"

#define KEY_ROWS	5

/* Where a seed has its neighbours and its window on the screen. */
static struct smartpanel_rect seed_places(const struct smartpanel_plan *plan)
{
	return rect_between(1, 1, plan->screen.width - 1, plan->screen.height - KEY_ROWS + 1);
}

static bool is_seed(const u16 *pixel, int pitch)
{
	return pixel[0] != pixel[-1] && pixel[-1] == pixel[-pitch] &&
	       pixel[-1] == pixel[-pitch - 1];
}

static u32 seed_key(const u16 *pixel, int pitch)
{
	u32 key = 0;

	for (int y = 0; y < KEY_ROWS; y++)
		key = __hash_32(rol32(key, 7) ^ get_unaligned_le32(pixel + y * pitch));

	return hash_32(key, INDEX_BUCKET_BITS);
}

/* Painting goes downwards, so each list starts with the seeds that are on the glass soonest. */
static void build_index(struct smartpanel_plan *plan)
{
	struct smartpanel_rect places = seed_places(plan);
	struct smartpanel_index *index = plan->index;
	unsigned int count = 0, row_limit = 4 * index->capacity / plan->screen.height;
	int pitch = plan->screen.width;

	memset(index->buckets, 0, sizeof(index->buckets));
	index->built = true;

	for (int y = rect_bottom(places) - 1; y >= places.y; y--) {
		/* A patch of dither must not use up the seeds. */
		unsigned int limit = min(index->capacity, count + row_limit);
		const u16 *row = plan_wanted(plan, 0, y);

		for (int x = places.x; x < rect_right(places) && count < limit; x++) {
			u16 *bucket;

			if (!is_seed(row + x, pitch))
				continue;

			bucket = &index->buckets[seed_key(row + x, pitch)];
			index->seeds[count++] = (struct smartpanel_seed){ { x, y }, *bucket };
			*bucket = count;
		}
	}

	plan->budget -= EFFORT_INDEX_PIXEL * smartpanel_rect_area(&places) +
			EFFORT_INDEX_SEED * count;
	plan_cond_resched(plan);
}

/* Find the topmost seed in @column. Returns the first of the seeds that may be like it, or NULL. */
const struct smartpanel_seed *smartpanel_first_seed(struct smartpanel_plan *plan,
						    struct smartpanel_rect column,
						    struct smartpanel_point *at)
{
	int pitch = plan->screen.width;

	column = rect_near(column, seed_places(plan), 0);
	plan->budget -= EFFORT_INDEX_PIXEL * column.height;

	for (int y = column.y; y < rect_bottom(column); y++) {
		const u16 *pixel = plan_wanted(plan, column.x, y);

		if (!is_seed(pixel, pitch))
			continue;

		if (!plan->index->built)
			build_index(plan);
		plan->budget -= EFFORT_INDEX_SEED;
		*at = (struct smartpanel_point){ column.x, y };

		return plan_seed(plan, plan->index->buckets[seed_key(pixel, pitch)]);
	}

	return NULL;
}
