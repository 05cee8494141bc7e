// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bring the glass up to date, in one sweep from top to bottom.
 *
 * When a newer frame arrives, the rest of the sweep is planned again from it.
 * The rows above wait for the next sweep, so constant change starves no area.
 */
#include <linux/cleanup.h>
#include <linux/string.h>

#include "core.h"

/* Copy out the wanted state, so that clients can go on changing it. */
static u64 smartpanel_take_frame(struct smartpanel *panel, struct smartpanel_controls *controls)
{
	guard(mutex)(&panel->lock);

	memcpy(panel->taken, panel->wanted, smartpanel_frame_size(panel));
	*controls = panel->controls;

	return panel->committed;
}

static bool smartpanel_frame_is_stale(struct smartpanel *panel, u64 frame)
{
	guard(mutex)(&panel->lock);

	return panel->committed != frame;
}

static int smartpanel_apply_controls(struct smartpanel *panel,
				     const struct smartpanel_controls *controls)
{
	if (!memcmp(controls, &panel->applied, sizeof(*controls)))
		return 0;

	panel->applied = *controls;

	return panel->link->type->control(panel->link, controls);
}

static int smartpanel_send_rect(struct smartpanel *panel, const struct smartpanel_rect *rect)
{
	unsigned int offset = rect->y * panel->width + rect->x;
	const struct smartpanel_image image = {
		.rect = *rect,
		.pixels = panel->taken + offset,
		.pitch = panel->width,
	};
	int ret;

	ret = panel->link->type->draw(panel->link, &image);
	if (ret)
		return ret;

	for (unsigned int row = 0; row < rect->height; row++, offset += panel->width)
		memcpy(panel->shown + offset, panel->taken + offset, rect->width * sizeof(u16));

	return 0;
}

/* Send @frame from @first_row down. Returns the first row that is left to do. */
static int smartpanel_send_rows(struct smartpanel *panel, u64 frame, unsigned int first_row)
{
	const struct smartpanel_change change = {
		.shown = panel->shown,
		.wanted = panel->taken,
		.width = panel->width,
		.height = panel->height,
		.first_row = first_row,
	};
	int reached = 0;

	smartpanel_plan(&panel->plan, &change, &panel->link->costs);

	for (unsigned int i = 0; i < panel->plan.count; i++) {
		const struct smartpanel_rect *rect = &panel->plan.rects[i];
		int ret;

		if (smartpanel_stopping(panel->link))
			return -ESHUTDOWN;

		/* Yield only below all that was sent, or a sweep could send rows again. */
		if (i && rect->y >= reached && smartpanel_frame_is_stale(panel, frame))
			return reached;

		ret = smartpanel_send_rect(panel, rect);
		if (ret)
			return ret;
		reached = max(reached, rect->y + rect->height);
	}

	return panel->height;
}

int smartpanel_flush(struct smartpanel *panel)
{
	struct smartpanel_controls controls;
	u64 oldest = 0;
	int row = 0;

	while (row < panel->height) {
		u64 frame = smartpanel_take_frame(panel, &controls);
		int ret;

		if (!row)
			oldest = frame;

		ret = smartpanel_apply_controls(panel, &controls);
		if (ret)
			return ret;

		/* A blanked panel is sent no pixels; they stay wanted until it is on again. */
		if (!controls.on)
			break;

		row = smartpanel_send_rows(panel, frame, row);
		if (row < 0)
			return row;
	}

	scoped_guard(mutex, &panel->lock)
		panel->completed = oldest;
	smartpanel_sysfs_notify(panel, "completed");

	return 0;
}
