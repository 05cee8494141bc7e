// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find out what has moved, and how far.
 *
 * Anchors are small blocks of the wanted picture, spread over what is dirty.
 * One pass looks for all of them on the glass, and each find is a vote for its
 * displacement. This knows no direction, so rotation makes no difference.
 */
#include <linux/hash.h>
#include <linux/unaligned.h>

#include "planner.h"

#define BLOCK		8

/* Fewer votes are chance, as are those of under this share of the anchors where they lie. */
#define MIN_VOTES	2
#define MIN_SHARE	5

/* A motion needs this share of all anchors. Lesser ones are words that two pages have in common. */
#define MAJOR_SHARE	10

/* Only where two edges meet does a block tell its place in both directions. */
static bool is_corner(const u16 *pixel, int pitch)
{
	return pixel[0] != pixel[-1] && pixel[0] != pixel[-pitch];
}

#define four_pixels(first)	get_unaligned_le64(first)

/* A hash of a few rows of the block. The top bits choose a bucket, and the rest are a check. */
static u32 block_key(const u16 *block, int pitch)
{
	u64 key = four_pixels(block) + rol64(four_pixels(block + 2 * pitch + 2), 5) +
		  rol64(four_pixels(block + 4 * pitch), 27) +
		  rol64(four_pixels(block + 6 * pitch + 4), 43);

	return hash_64(key, SEARCH_BUCKET_BITS + 8);
}

static bool blocks_match(const u16 *a, const u16 *b, int pitch)
{
	for (int y = 0; y < BLOCK; y++, a += pitch, b += pitch)
		if (four_pixels(a) != four_pixels(b) || four_pixels(a + 4) != four_pixels(b + 4))
			return false;

	return true;
}

/* Where a block can start. */
static struct smartpanel_rect block_origins(const struct smartpanel_plan *plan)
{
	return rect_between(1, 1, plan->screen.width - BLOCK + 1, plan->screen.height - BLOCK + 1);
}

/* Make the work the dirty corners of the wanted picture in @area. */
static void find_corners(struct smartpanel_plan *plan, struct smartpanel_rect area)
{
	const u16 *wanted = plan_wanted(plan, area.x, area.y);
	unsigned int pitch = plan->screen.width;

	smartpanel_mask_differ(&plan->work, area, wanted, pitch, wanted - 1, pitch);
	smartpanel_mask_differ(&plan->layer, area, wanted, pitch, wanted - pitch, pitch);
	smartpanel_mask_combine(&plan->work, area, MASK_KEEP, &plan->layer);
	smartpanel_mask_combine(&plan->work, area, MASK_KEEP, &plan->dirty);
}

static unsigned int set_anchors(struct smartpanel_plan *plan)
{
	struct smartpanel_rect area = smartpanel_mask_bounds(&plan->dirty, block_origins(plan));
	struct smartpanel_search *search = plan->search;
	struct smartpanel_point points[SEARCH_ANCHORS];
	unsigned int count;

	if (rect_is_empty(area))
		return 0;

	find_corners(plan, area);
	count = smartpanel_mask_sample(&plan->work, area, points, SEARCH_ANCHORS);

	for (unsigned int i = 0; i < count; i++) {
		const u16 *block = plan_wanted(plan, points[i].x, points[i].y);
		u32 key = block_key(block, plan->screen.width);

		search->anchors[i] = (struct smartpanel_anchor){
			points[i], key, search->buckets[key >> 8]
		};
		search->buckets[key >> 8] = i + 1;
	}

	return count;
}

/* Displacements that share a place wear each other down, so the commoner one keeps it. */
static void vote(struct smartpanel_search *search, struct smartpanel_point anchor, int x, int y)
{
	struct smartpanel_rect block = { anchor.x, anchor.y, BLOCK, BLOCK };
	int dx = anchor.x - x, dy = anchor.y - y;
	struct smartpanel_motion *motion =
		&search->motions[hash_32(dx * 1021 + dy, SEARCH_MOTION_BITS)];

	if (!dx && !dy)
		return;

	if (!motion->votes) {
		*motion = (struct smartpanel_motion){ dx, dy, 1, block };
	} else if (motion->dx == dx && motion->dy == dy) {
		motion->votes++;
		motion->seen = rect_union(motion->seen, block);
	} else {
		motion->votes--;
	}
}

static void search_row(struct smartpanel_plan *plan, struct smartpanel_rect origins, int y)
{
	struct smartpanel_search *search = plan->search;
	const u16 *row = plan_shown(plan, 0, y);
	int pitch = plan->screen.width;
	long effort = EFFORT_SEARCH_PIXEL * origins.width;

	for (int x = origins.x; x < rect_right(origins); x++) {
		const struct smartpanel_anchor *anchor;
		u32 key;

		if (!is_corner(row + x, pitch))
			continue;

		key = block_key(row + x, pitch);
		effort += EFFORT_SEARCH_KEY;
		for (u8 link = search->buckets[key >> 8]; link; link = anchor->next) {
			anchor = &search->anchors[link - 1];
			effort += EFFORT_SEARCH_ANCHOR;
			if (anchor->check != (u8)key)
				continue;

			effort += EFFORT_SEARCH_MATCH;
			if (blocks_match(row + x, plan_wanted(plan, anchor->at.x, anchor->at.y),
					 pitch))
				vote(search, anchor->at, x, y);
			if (effort > MAX_ROW_EFFORT * origins.width)
				goto out;
		}
	}
out:
	plan->budget -= effort;
}

void smartpanel_search_motions(struct smartpanel_plan *plan)
{
	struct smartpanel_rect origins = block_origins(plan);

	plan->search->anchor_count = set_anchors(plan);
	if (!plan->search->anchor_count)
		return;

	for (int y = origins.y; y < rect_bottom(origins) && !plan_is_spent(plan); y++) {
		search_row(plan, origins, y);
		plan_cond_resched(plan);
	}
}

/* The same letters turn up all over a text, at every distance. */
static bool is_chance(struct smartpanel_plan *plan, const struct smartpanel_motion *motion)
{
	const struct smartpanel_search *search = plan->search;
	unsigned int voters = 0;

	plan->budget -= EFFORT_MOTION_ANCHOR * search->anchor_count;
	for (unsigned int i = 0; i < search->anchor_count; i++)
		voters += rect_contains(motion->seen, search->anchors[i].at);

	return motion->votes * MIN_SHARE < voters;
}

/* Take the motion with most votes of those that are left. */
bool smartpanel_next_motion(struct smartpanel_plan *plan, struct smartpanel_motion *motion)
{
	struct smartpanel_motion *motions = plan->search->motions;

	do {
		struct smartpanel_motion *best = motions;

		plan->budget -= EFFORT_MOTION_ENTRY * ARRAY_SIZE(plan->search->motions);
		for (unsigned int i = 1; i < ARRAY_SIZE(plan->search->motions); i++)
			if (motions[i].votes > best->votes)
				best = &motions[i];

		if (best->votes < MIN_VOTES || plan_is_spent(plan) ||
		    best->votes * MAJOR_SHARE < plan->search->anchor_count)
			return false;
		*motion = *best;
		best->votes = 0;
	} while (is_chance(plan, motion));

	return true;
}
