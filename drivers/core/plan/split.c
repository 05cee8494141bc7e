// SPDX-License-Identifier: GPL-2.0-only
/* Find the one straight cut that saves most, once both halves are trimmed to their pixels. */
#include "planner.h"

static void measure_rows(struct smartpanel_line *lines, const struct smartpanel_mask *mask,
			 struct smartpanel_rect rect)
{
	for (unsigned int i = 0; i < rect.height; i++) {
		const u64 *row = mask_row(mask, rect.y + i);

		lines[i].first = mask_row_first(row, rect.x, rect_right(rect));
		lines[i].end = lines[i].first < rect_right(rect) ?
			       mask_row_end(row, rect.x, rect_right(rect)) : 0;
	}
}

/* Make the plan's lines the columns of @rect. */
void smartpanel_measure_columns(struct smartpanel_plan *plan, const struct smartpanel_mask *mask,
				struct smartpanel_rect rect)
{
	struct smartpanel_line *lines = plan->lines;

	plan->budget -= EFFORT_SPLIT_COLUMN * rect.width;
	memset(lines, 0, rect.width * sizeof(*lines));

	for (unsigned int index = mask_first_word(rect); index < mask_end_word(rect); index++) {
		int base = index * MASK_WORD_BITS - rect.x;
		u64 unseen = mask_columns(rect, index), seen, found;

		for (int y = rect.y; unseen && y < rect_bottom(rect); y++) {
			found = mask_row(mask, y)[index] & unseen;
			for (unseen ^= found; found; found &= found - 1)
				lines[base + (int)__ffs64(found)].first = y;
		}

		seen = mask_columns(rect, index) & ~unseen;
		for (int y = rect_bottom(rect); seen; y--) {
			found = mask_row(mask, y - 1)[index] & seen;
			for (seen ^= found; found; found &= found - 1)
				lines[base + (int)__ffs64(found)].end = y;
		}
	}
}

/* The line before which to cut, if that leaves less than @least pixels, which it lowers. Or 0. */
static int best_cut(struct smartpanel_line *lines, int count, unsigned int *least)
{
	int first = S16_MAX, end = 0, edge = 0, cut = 0;
	unsigned int before = 0;

	for (int i = count - 1; i > 0; i--) {
		if (!lines[i].end)
			continue;

		edge = max(edge, i + 1);
		first = min_t(int, first, lines[i].first);
		end = max_t(int, end, lines[i].end);
		lines[i].rest = (edge - i) * (end - first);
	}

	first = S16_MAX;
	end = 0;
	for (int i = 0; i < count; i++) {
		if (!lines[i].end)
			continue;

		if (before && before + lines[i].rest < *least) {
			*least = before + lines[i].rest;
			cut = i;
		}
		edge = min(edge, i);
		first = min_t(int, first, lines[i].first);
		end = max_t(int, end, lines[i].end);
		before = (i + 1 - edge) * (end - first);
	}

	return cut;
}

/* Returns false if no cut saves more than @spare pixels. */
bool smartpanel_split(struct smartpanel_plan *plan, const struct smartpanel_mask *mask,
		      struct smartpanel_rect rect, unsigned int spare,
		      struct smartpanel_rect halves[2])
{
	unsigned int least = smartpanel_rect_area(&rect);
	int row, column;

	/* A cut saves none of the mask's own pixels. */
	if (least <= spare || least - smartpanel_mask_count(mask, rect) <= spare)
		return false;

	plan->budget -= EFFORT_SPLIT + EFFORT_SPLIT_ROW * rect.height +
			least / SPLIT_PIXELS_PER_EFFORT;
	least -= spare;

	measure_rows(plan->lines, mask, rect);
	row = best_cut(plan->lines, rect.height, &least);
	smartpanel_measure_columns(plan, mask, rect);
	column = best_cut(plan->lines, rect.width, &least);

	if (column) {
		halves[0] = rect_left_of(rect, rect.x + column);
		halves[1] = rect_from_column(rect, rect.x + column);
	} else if (row) {
		halves[0] = rect_above(rect, rect.y + row);
		halves[1] = rect_from_row(rect, rect.y + row);
	} else {
		return false;
	}

	halves[0] = smartpanel_mask_bounds(mask, halves[0]);
	halves[1] = smartpanel_mask_bounds(mask, halves[1]);

	return true;
}
