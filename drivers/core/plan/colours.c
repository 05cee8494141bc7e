// SPDX-License-Identifier: GPL-2.0-only
/* Which colours an area of the wanted picture has, and where. */
#include <linux/hash.h>

#include "planner.h"

#define SAMPLES		64
#define TALLY_BITS	6

/* A colour is a main one if it has this share of the samples. */
#define MAIN_SHARE	10

struct tally {
	u16 colour;
	u16 count;
};

void smartpanel_plan_fill_row(struct smartpanel_plan *plan, unsigned int width, u16 colour)
{
	plan->budget -= EFFORT_SOLID_PIXEL * width;
	memset16(plan->solid, colour, width);
}

/* Make @area of @mask the pixels that are to have any colour but this. */
void smartpanel_plan_other_colours(struct smartpanel_plan *plan, struct smartpanel_mask *mask,
				   struct smartpanel_rect area, u16 colour)
{
	smartpanel_plan_fill_row(plan, area.width, colour);
	smartpanel_mask_differ(mask, area, plan_wanted(plan, area.x, area.y), plan->screen.width,
			       plan->solid, 0);
}

/* How often the colour changes along row @y of @area. This uses the spare mask. */
unsigned int smartpanel_plan_edges(struct smartpanel_plan *plan, struct smartpanel_rect area, int y)
{
	struct smartpanel_rect row = { area.x, y, area.width - 1, 1 };
	const u16 *pixels = plan_wanted(plan, row.x, y);

	if (!row.width)
		return 0;

	smartpanel_mask_differ(&plan->spare, row, pixels, 0, pixels + 1, 0);

	return smartpanel_mask_count(&plan->spare, row);
}

/* Two colours that share a place wear each other down, so the commoner one keeps it. */
static void count_colour(struct tally *tallies, u16 colour)
{
	struct tally *tally = &tallies[hash_32(colour, TALLY_BITS)];

	if (!tally->count)
		tally->colour = colour;
	tally->count += tally->colour == colour ? 1 : -1;
}

/* Find up to @limit colours that many of @mask's pixels are to have, the commonest first. */
unsigned int smartpanel_plan_main_colours(struct smartpanel_plan *plan,
					  const struct smartpanel_mask *mask,
					  struct smartpanel_rect area, u16 *colours,
					  unsigned int limit)
{
	struct tally tallies[1 << TALLY_BITS] = {};
	struct smartpanel_point points[SAMPLES];
	unsigned int samples = smartpanel_mask_sample(mask, area, points, SAMPLES), found;

	plan->budget -= EFFORT_TALLY + EFFORT_TALLY_POINT * samples;
	for (unsigned int i = 0; i < samples; i++)
		count_colour(tallies, *plan_wanted(plan, points[i].x, points[i].y));

	for (found = 0; found < limit; found++) {
		struct tally *best = tallies;

		plan->budget -= EFFORT_TALLY_ENTRY * ARRAY_SIZE(tallies);
		for (unsigned int i = 1; i < ARRAY_SIZE(tallies); i++)
			if (tallies[i].count > best->count)
				best = &tallies[i];
		if (best->count * MAIN_SHARE <= samples)
			break;

		colours[found] = best->colour;
		best->count = 0;
	}

	return found;
}
