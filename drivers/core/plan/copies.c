// SPDX-License-Identifier: GPL-2.0-only
/* Copy what has moved: scrolls of all or part of the screen, and blocks. */
#include "planner.h"

#define MAX_DETOURS	4

/* How many times cheaper than images a page of text is painted, by bitmaps or repeats. */
#define PAINT_GAIN	3

/* How far a thing may reach beyond the anchors that found it, at least. */
#define MIN_MARGIN	12

static struct smartpanel_rect source_of(struct smartpanel_rect rect,
					const struct smartpanel_motion *motion)
{
	rect.x -= motion->dx;
	rect.y -= motion->dy;

	return rect;
}

/*
 * Make the work what a copy would leave wrong in @area, and the layer what it
 * would put right. Returns the bounds of the latter.
 */
static struct smartpanel_rect foresee(struct smartpanel_plan *plan, struct smartpanel_rect area,
				      const struct smartpanel_motion *motion)
{
	struct smartpanel_rect source = source_of(area, motion);
	unsigned int pitch = plan->screen.width;

	smartpanel_mask_differ(&plan->work, area, plan_wanted(plan, area.x, area.y), pitch,
			       plan_shown(plan, source.x, source.y), pitch);
	smartpanel_mask_add_moved(&plan->work, area, &plan->touched, source);

	smartpanel_mask_combine(&plan->layer, area, MASK_COPY, &plan->dirty);
	smartpanel_mask_combine(&plan->layer, area, MASK_REMOVE, &plan->work);

	return smartpanel_mask_bounds(&plan->layer, area);
}

/* Split off the first @rows of @rect to be copied, so that they overwrite no source of the rest. */
static struct smartpanel_rect peel_rows(struct smartpanel_rect *rect, int rows,
					const struct smartpanel_motion *motion)
{
	int cut = motion->dy > 0 ? rect_bottom(*rect) - rows : rect->y + rows;
	struct smartpanel_rect upper = rect_above(*rect, cut), lower = rect_from_row(*rect, cut);

	*rect = motion->dy > 0 ? upper : lower;

	return motion->dy > 0 ? lower : upper;
}

static struct smartpanel_rect peel_columns(struct smartpanel_rect *rect, int columns,
					   const struct smartpanel_motion *motion)
{
	int cut = motion->dx > 0 ? rect_right(*rect) - columns : rect->x + columns;
	struct smartpanel_rect left = rect_left_of(*rect, cut);
	struct smartpanel_rect right = rect_from_column(*rect, cut);

	*rect = motion->dx > 0 ? left : right;

	return motion->dx > 0 ? right : left;
}

/* The dearest image that it would take to repair what the layer has in @area. */
static struct smartpanel_rect worst_harm(struct smartpanel_plan *plan, struct smartpanel_rect area)
{
	struct smartpanel_cover cover = smartpanel_cover_get(plan, &plan->layer, area,
							     SMARTPANEL_IMAGE);
	struct smartpanel_rect worst = {};

	for (unsigned int i = 0; i < cover.count; i++)
		if (smartpanel_rect_area(&cover.rects[i]) > smartpanel_rect_area(&worst))
			worst = cover.rects[i];
	smartpanel_cover_put(plan, cover);

	return worst;
}

/* The parts of @rect around @hole, in the order to copy them. Returns how many have pixels. */
static unsigned int parts_around(struct smartpanel_rect rect, struct smartpanel_rect hole,
				 const struct smartpanel_motion *motion,
				 struct smartpanel_rect parts[4])
{
	struct smartpanel_rect level = rect_above(rect_from_row(rect, hole.y), rect_bottom(hole));
	bool down = motion->dy > 0, right = motion->dx > 0;

	parts[down ? 3 : 0] = rect_above(rect, hole.y);
	parts[right ? 2 : 1] = rect_left_of(level, hole.x);
	parts[right ? 1 : 2] = rect_from_column(level, rect_right(hole));
	parts[down ? 0 : 3] = rect_from_row(rect, rect_bottom(hole));

	return !rect_is_empty(parts[0]) + !rect_is_empty(parts[1]) + !rect_is_empty(parts[2]) +
	       !rect_is_empty(parts[3]);
}

static void add_copy(struct smartpanel_plan *plan, struct smartpanel_rect rect,
		     const struct smartpanel_motion *motion, u64 price)
{
	const struct smartpanel_op op = {
		rect, SMARTPANEL_COPY, .from = { rect.x - motion->dx, rect.y - motion->dy },
	};

	smartpanel_plan_add(plan, op, price);
	smartpanel_mask_combine(&plan->dirty, rect, MASK_COPY, &plan->work);
	smartpanel_mask_fill(&plan->touched, rect, true);
}

/*
 * Copy to @rect if that pays. Right pixels that this would spoil, such as an
 * overlay's, are either gone around or else repaired in the same step.
 */
static void copy_piece(struct smartpanel_plan *plan, struct smartpanel_rect rect,
		       const struct smartpanel_motion *motion, unsigned int detours)
{
	const struct smartpanel_price *prices = plan->costs->of;
	struct smartpanel_rect spoilt, hole, parts[4];
	unsigned int first = plan->count;
	u64 price, repair = 0, weight;

	if (rect_is_empty(rect) || plan_is_spent(plan))
		return;
	rect = foresee(plan, rect, motion);
	if (rect_is_empty(rect))
		return;

	price = price_of_op(&prices[SMARTPANEL_COPY], smartpanel_rect_area(&rect));
	smartpanel_mask_combine(&plan->layer, rect, MASK_COPY, &plan->work);
	smartpanel_mask_combine(&plan->layer, rect, MASK_REMOVE, &plan->dirty);
	spoilt = smartpanel_mask_bounds(&plan->layer, rect);
	hole = worst_harm(plan, spoilt);

	if (!rect_is_empty(hole)) {
		u64 detour = (u64)parts_around(rect, hole, motion, parts) *
			     prices[SMARTPANEL_COPY].op_ns;
		u64 harm = (u64)smartpanel_rect_area(&hole) *
			   smartpanel_pixel_price(&prices[SMARTPANEL_IMAGE]);
		bool too_slow;

		repair = smartpanel_cover_estimate(plan, &plan->work, spoilt);
		too_slow = price + repair > plan->costs->step_ns;
		if (detours && (too_slow || detour < harm)) {
			for (unsigned int i = 0; i < ARRAY_SIZE(parts); i++)
				copy_piece(plan, parts[i], motion, detours - 1);
			return;
		}
		if (too_slow)
			return;
	}

	/* The rest is weighed as images, and painting in parts is usually much cheaper. */
	weight = price;
	if (plan->painter)
		weight = PAINT_GAIN * (price + repair);
	if (weight + smartpanel_cover_estimate(plan, &plan->work, rect) >=
	    smartpanel_cover_estimate(plan, &plan->dirty, rect))
		return;

	add_copy(plan, rect, motion, price);
	if (!rect_is_empty(spoilt)) {
		smartpanel_plan_images(plan, &plan->dirty, spoilt);
		smartpanel_plan_join(plan, first);
	}
}

static bool may_overlap(const struct smartpanel_plan *plan, const struct smartpanel_motion *motion)
{
	u8 needed = (motion->dx < 0 ? SMARTPANEL_OVERLAP_LEFT : 0) |
		    (motion->dx > 0 ? SMARTPANEL_OVERLAP_RIGHT : 0) |
		    (motion->dy < 0 ? SMARTPANEL_OVERLAP_UP : 0) |
		    (motion->dy > 0 ? SMARTPANEL_OVERLAP_DOWN : 0);

	return (plan->costs->overlaps & needed) == needed;
}

/* Cut @rect into what the panel can copy: small enough, and clear of its source if need be. */
static void copy_rect(struct smartpanel_plan *plan, struct smartpanel_rect rect,
		      const struct smartpanel_motion *motion)
{
	int columns = rect.width, rows = rect.height;

	if (rects_overlap(rect, source_of(rect, motion)) && !may_overlap(plan, motion)) {
		if (abs(motion->dy) * rect.width >= abs(motion->dx) * rect.height)
			rows = abs(motion->dy);
		else
			columns = abs(motion->dx);
	}
	rows = min_t(int, rows, plan->costs->of[SMARTPANEL_COPY].max_pixels / columns);

	while (!rect_is_empty(rect) && rows) {
		struct smartpanel_rect stripe = peel_columns(&rect, columns, motion);

		while (!rect_is_empty(stripe))
			copy_piece(plan, peel_rows(&stripe, rows, motion), motion, MAX_DETOURS);
	}
}

/* The first of @count rectangles that overwrites no source of the others, or else the first. */
static unsigned int safe_to_copy(struct smartpanel_plan *plan, const struct smartpanel_rect *rects,
				 unsigned int count, const struct smartpanel_motion *motion)
{
	for (unsigned int i = 0; i < count && !plan_is_spent(plan); i++) {
		unsigned int j = 0;

		while (j < count &&
		       (j == i || !rects_overlap(rects[i], source_of(rects[j], motion))))
			j++;
		plan->budget -= EFFORT_OVERLAP_TEST * (j + 1);
		if (j == count)
			return i;
	}

	return 0;
}

static void follow_motion(struct smartpanel_plan *plan, const struct smartpanel_motion *motion)
{
	struct smartpanel_rect area = plan->screen, seen = motion->seen;
	struct smartpanel_cover cover;

	area = rect_clip(area, motion->dx, motion->dy, area.width + motion->dx,
			 area.height + motion->dy);
	area = rect_near(area, seen, max3(seen.width / 2, seen.height / 2, MIN_MARGIN));
	area = smartpanel_mask_bounds(&plan->dirty, area);
	if (rect_is_empty(area))
		return;

	area = foresee(plan, area, motion);
	cover = smartpanel_cover_get(plan, &plan->layer, area, SMARTPANEL_COPY);

	for (unsigned int done = 0; done < cover.count && !plan_is_spent(plan); done++) {
		struct smartpanel_rect *rects = cover.rects + done;
		unsigned int next = safe_to_copy(plan, rects, cover.count - done, motion);

		copy_rect(plan, rects[next], motion);
		memmove(rects + 1, rects, next * sizeof(*rects));
	}

	smartpanel_cover_put(plan, cover);
}

void smartpanel_copies_begin(struct smartpanel_plan *plan)
{
	memset(plan->search, 0, sizeof(*plan->search));
	if (!plan_copies_pay(plan))
		return;

	smartpanel_mask_fill(&plan->touched, plan->screen, false);
	smartpanel_search_motions(plan);
}

/*
 * Add the copies that pay for the next motion, and take what they put right out of what is
 * dirty. Returns false if there is no motion left.
 */
bool smartpanel_copy_next(struct smartpanel_plan *plan)
{
	struct smartpanel_motion motion;

	if (!smartpanel_next_motion(plan, &motion))
		return false;

	follow_motion(plan, &motion);

	return true;
}
