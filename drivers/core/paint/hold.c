// SPDX-License-Identifier: GPL-2.0-only
/*
 * Once a native command has drawn or changed a setting, the panel is held: it gets
 * no pixels but native ones, and the driver relies on none of its state. The hold
 * lasts until a client draws or the link fails.
 */
#include <linux/device.h>

#include "paint.h"

int smartpanel_begin_hold(struct smartpanel_paint *paint)
{
	if (paint->scene->held)
		return 0;

	scoped_guard(mutex, &paint->scene->lock) {
		paint->scene->held = true;
		paint->scene->lost_at = 0;
		smartpanel_scene_forget_crc(paint->scene);
	}

	return paint->link->type->native->begin_hold(paint->link);
}

/* Follow the commits that draw nothing. Returns 1 if one has drawn, or else 0 or an error. */
int smartpanel_keep_hold(struct smartpanel_paint *paint)
{
	u64 frame;
	int ret;

	if (smartpanel_client_has_drawn(paint, &frame))
		return 1;

	ret = smartpanel_apply_controls(paint);
	if (ret)
		return ret;

	smartpanel_scene_complete(paint->scene, frame);

	return 0;
}

/* The link has failed or stopped. The driver has no copy of what native commands drew. */
void smartpanel_lose_hold(struct smartpanel_paint *paint)
{
	struct smartpanel_scene *scene = paint->scene;

	scoped_guard(mutex, &scene->lock) {
		if (!scene->held || scene->lost_at || scene->drawn > scene->completed)
			return;
		scene->lost_at = scene->committed;
	}

	dev_info_ratelimited(scene->dev, "the native drawing was lost\n");
}

/* The caller goes on to clear the glass and to set the rest of the state. */
int smartpanel_end_hold(struct smartpanel_paint *paint)
{
	const struct smartpanel_native *native = paint->link->type->native;
	int ret;

	if (!paint->scene->held)
		return 0;

	paint->lost = true;
	ret = native->end_hold ? native->end_hold(paint->link) : 0;
	if (ret)
		return ret;

	scoped_guard(mutex, &paint->scene->lock)
		paint->scene->held = false;

	return 0;
}
