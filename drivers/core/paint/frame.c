// SPDX-License-Identifier: GPL-2.0-only
/* Take a copy of the scene, so that clients can go on changing it, and follow their changes. */
#include <linux/string.h>

#include "paint.h"

/* Row @y of the wanted picture as the panel is to get it, made in @room if need be. */
static const u16 *smartpanel_wanted_row(const struct smartpanel_paint *paint, unsigned int y,
					u16 *room)
{
	const u16 *row = paint->scene->wanted + y * paint->scene->width;

	if (paint->scene->colours != SMARTPANEL_COLOURS_256 ||
	    !paint->costs.of[SMARTPANEL_INDEXED].max_pixels)
		return row;

	smartpanel_coarsen(paint->levels, room, row, paint->scene->width);

	return room;
}

int smartpanel_apply_controls(struct smartpanel_paint *paint)
{
	struct smartpanel_link *link = paint->link;
	bool was_on = paint->applied.on;
	int ret;

	scoped_guard(mutex, &paint->scene->lock) {
		paint->taken_frame = paint->scene->committed;
		if (!memcmp(&paint->scene->controls, &paint->applied, sizeof(paint->applied)))
			return 0;
		paint->applied = paint->scene->controls;
	}

	if (paint->applied.on && !was_on)
		ret = smartpanel_power_up(paint);
	else
		ret = smartpanel_check_if_due(paint);
	if (ret || !link->type->control)
		return ret;

	return link->type->control(link, &paint->applied);
}

/* Apply the newest controls, and take the prices that follow from them and the newest picture. */
int smartpanel_take_frame(struct smartpanel_paint *paint)
{
	int ret = smartpanel_apply_controls(paint);

	if (ret)
		return ret;

	guard(mutex)(&paint->scene->lock);

	paint->costs = paint->link->costs;
	if (paint->scene->plain)
		smartpanel_costs_make_plain(&paint->costs);

	for (unsigned int y = 0; y < paint->scene->height; y++) {
		u16 *taken = paint->taken + y * paint->scene->width;
		const u16 *row = smartpanel_wanted_row(paint, y, taken);

		if (row != taken)
			memcpy(taken, row, paint->scene->width * sizeof(*row));
	}

	return 0;
}

/* Mark as fresh the pixels that changed since the take, unless there are over @limit. */
static unsigned int smartpanel_mark_fresh(struct smartpanel_paint *paint, unsigned int limit)
{
	struct smartpanel_mask *fresh = &paint->plan->fresh;
	long budget = paint->plan->budget;
	unsigned int count = 0;

	smartpanel_mask_fill(fresh, paint->plan->screen, false);

	for (unsigned int y = 0; y < paint->scene->height && count <= limit; y++) {
		const u16 *row = smartpanel_wanted_row(paint, y, paint->scene->line);
		const struct smartpanel_rect area = { 0, y, paint->scene->width, 1 };
		const u16 *taken = paint->taken + y * paint->scene->width;

		if (memcmp(row, taken, paint->scene->width * sizeof(*row))) {
			smartpanel_mask_differ(fresh, area, row, 0, taken, 0);
			count += smartpanel_mask_count(fresh, area);
		}
	}
	paint->plan->budget = budget;

	return count;
}

/* Whether a client has drawn since the last pass. @frame receives the last commit so far. */
bool smartpanel_client_has_drawn(struct smartpanel_paint *paint, u64 *frame)
{
	guard(mutex)(&paint->scene->lock);

	*frame = paint->scene->committed;

	/* What is drawn on a blanked panel arrives only with the unblanking. */
	return paint->scene->drawn > paint->scene->completed || smartpanel_mark_fresh(paint, 0);
}

/*
 * Find out what has happened since the take. A change is small if it can be
 * sent in @small_ns, and is then left marked as fresh in the plan.
 */
enum smartpanel_change smartpanel_peek_frame(struct smartpanel_paint *paint, u32 small_ns)
{
	unsigned int limit = small_ns / paint->costs.of[SMARTPANEL_IMAGE].pixel_ns, count;
	struct smartpanel_scene *scene = paint->scene;

	scoped_guard(mutex, &scene->lock) {
		if (scene->committed == paint->taken_frame)
			return SMARTPANEL_NO_CHANGE;
		if (memcmp(&scene->controls, &paint->applied, sizeof(paint->applied)))
			return scene->controls.on ? SMARTPANEL_NEW_CONTROLS : SMARTPANEL_BLANKED;

		count = smartpanel_mark_fresh(paint, limit);
		if (!count) {
			paint->taken_frame = scene->committed;
			return SMARTPANEL_NO_CHANGE;
		}
	}

	if (count > limit || smartpanel_plan_estimate(paint->plan) > small_ns)
		return SMARTPANEL_LARGE_CHANGE;

	return SMARTPANEL_SMALL_CHANGE;
}
