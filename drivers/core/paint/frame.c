// SPDX-License-Identifier: GPL-2.0-only
/* The worker's copy of the wanted state, which lets clients go on changing the original. */
#include <linux/cleanup.h>
#include <linux/string.h>

#include "core/core.h"

/* Row @y of the wanted picture as the panel is to get it, made in @room if need be. */
static const u16 *smartpanel_wanted_row(const struct smartpanel *panel, unsigned int y, u16 *room)
{
	const u16 *row = panel->wanted + y * panel->width;

	if (!panel->coarse || !panel->costs.of[SMARTPANEL_INDEXED].max_pixels)
		return row;

	smartpanel_coarsen(&panel->colours->levels, room, row, panel->width);

	return room;
}

int smartpanel_apply_controls(struct smartpanel *panel)
{
	bool was_on = panel->applied.on;
	int ret;

	scoped_guard(mutex, &panel->lock) {
		panel->taken_frame = panel->committed;
		if (!memcmp(&panel->controls, &panel->applied, sizeof(panel->applied)))
			return 0;
		panel->applied = panel->controls;
	}

	ret = panel->applied.on && !was_on ? smartpanel_power_up(panel) : smartpanel_rouse(panel);

	return ret ?: panel->link->type->control(panel->link, &panel->applied);
}

/* Apply the newest controls, and take the prices that follow from them and the newest picture. */
int smartpanel_take_frame(struct smartpanel *panel)
{
	int ret = smartpanel_apply_controls(panel);

	if (ret)
		return ret;

	guard(mutex)(&panel->lock);

	panel->costs = panel->link->costs;
	if (panel->plain)
		smartpanel_costs_make_plain(&panel->costs);

	for (unsigned int y = 0; y < panel->height; y++) {
		u16 *taken = panel->taken + y * panel->width;
		const u16 *row = smartpanel_wanted_row(panel, y, taken);

		if (row != taken)
			memcpy(taken, row, panel->width * sizeof(*row));
	}

	return 0;
}

/* Mark as dirty the pixels that changed since the take, unless there are over @limit. */
static unsigned int smartpanel_mark_fresh(struct smartpanel *panel, unsigned int limit)
{
	struct smartpanel_mask *dirty = &panel->plan->dirty;
	unsigned int count = 0;

	smartpanel_mask_fill(dirty, panel->plan->screen, false);

	for (unsigned int y = 0; y < panel->height && count <= limit; y++) {
		const u16 *row = smartpanel_wanted_row(panel, y, panel->line);
		const struct smartpanel_rect area = { 0, y, panel->width, 1 };
		const u16 *taken = panel->taken + y * panel->width;

		if (memcmp(row, taken, panel->width * sizeof(*row))) {
			smartpanel_mask_differ(dirty, area, row, 0, taken, 0);
			count += smartpanel_mask_count(dirty, area);
		}
	}

	return count;
}

/* Since the last completed pass. @frame receives the last commit that this answer covers. */
bool smartpanel_client_has_drawn(struct smartpanel *panel, u64 *frame)
{
	guard(mutex)(&panel->lock);

	*frame = panel->committed;

	/* What is drawn on a blanked panel arrives only with the unblanking. */
	return panel->drawn > panel->completed || smartpanel_mark_fresh(panel, 0);
}

/*
 * Find out what has happened since the take. A change is small if it can be
 * sent in @small_ns, and is then left marked as dirty in the plan.
 */
enum smartpanel_news smartpanel_peek_frame(struct smartpanel *panel, u32 small_ns)
{
	unsigned int limit = small_ns / panel->costs.of[SMARTPANEL_IMAGE].pixel_ns, count;

	scoped_guard(mutex, &panel->lock) {
		if (panel->committed == panel->taken_frame)
			return SMARTPANEL_NO_NEWS;
		if (memcmp(&panel->controls, &panel->applied, sizeof(panel->applied)))
			return panel->controls.on ? SMARTPANEL_NEW_CONTROLS : SMARTPANEL_BLANKED;

		count = smartpanel_mark_fresh(panel, limit);
		if (!count) {
			panel->taken_frame = panel->committed;
			return SMARTPANEL_NO_NEWS;
		}
	}

	if (count > limit || smartpanel_plan_estimate(panel->plan) > small_ns)
		return SMARTPANEL_LARGE_CHANGE;

	return SMARTPANEL_SMALL_CHANGE;
}
