// SPDX-License-Identifier: GPL-2.0-only
/*
 * Once a native command has drawn or changed a setting, the panel is held: it gets
 * no pixels but native ones, and the driver relies on none of its state. The hold
 * lasts until a client draws or the link fails.
 */
#include <linux/export.h>

#include "paint.h"

static void smartpanel_set_held(struct smartpanel_scene *scene, bool held)
{
	guard(mutex)(&scene->lock);

	scene->held = held;
}

int smartpanel_begin_hold(struct smartpanel_paint *paint)
{
	if (paint->scene->held)
		return 0;

	smartpanel_set_held(paint->scene, true);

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

/* The caller goes on to clear the glass and to set the rest of the state. */
int smartpanel_end_hold(struct smartpanel_paint *paint)
{
	int ret;

	if (!paint->scene->held)
		return 0;

	paint->lost = true;
	ret = paint->link->type->native->end_hold(paint->link);
	if (ret)
		return ret;

	smartpanel_set_held(paint->scene, false);

	return 0;
}

/**
 * smartpanel_scratch() - room for the pixels of a native command that draws
 * @link: the link, during &smartpanel_native.run
 *
 * Return: the driver's copy of the glass, which means nothing during a hold.
 */
u16 *smartpanel_scratch(const struct smartpanel_link *link)
{
	return link->paint->shown;
}
EXPORT_SYMBOL_GPL(smartpanel_scratch);
