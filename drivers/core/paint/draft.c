// SPDX-License-Identifier: GPL-2.0-only
/*
 * With the colours set to "auto", an image that would be late goes as a draft, in the panel's
 * 256 colours and half the time. A pass with a draft in it completes no frame, so another
 * follows, and finds the drafted pixels wrong. Fills, copies and bitmaps are always exact.
 */
#include <linux/ktime.h>
#include <linux/string.h>

#include "paint.h"

/* A picture that takes longer than this is drafted even if it comes alone. */
#define LARGE_NS	(500 * NSEC_PER_MSEC)

/* A picture is still once two of its frames have failed to come, and after this at the latest. */
#define STILL_NS	(60 * NSEC_PER_MSEC)

/* So many rows of an image are looked at, and it is new if this share of their pixels is. */
#define SAMPLE_ROWS	8
#define NEW_SHARE	4

/* Whether the glass has neither the pixels of @rect nor their draft. The lock must be held. */
static bool smartpanel_is_new(struct smartpanel_paint *paint, struct smartpanel_rect rect)
{
	unsigned int step = DIV_ROUND_UP(rect.height, SAMPLE_ROWS), seen = 0, new = 0;
	u16 *draft = paint->scene->line;

	for (unsigned int y = rect.y; y < rect_bottom(rect); y += step, seen += rect.width) {
		unsigned int offset = y * paint->scene->width + rect.x;
		const u16 *taken = paint->taken + offset, *shown = paint->shown + offset;

		smartpanel_coarsen(paint->levels, draft, taken, rect.width);
		for (unsigned int x = 0; x < rect.width; x++)
			new += shown[x] != taken[x] && shown[x] != draft[x];
	}

	return new * NEW_SHARE > seen;
}

/* @op has just been taken from the plan. */
bool smartpanel_is_for_draft(struct smartpanel_paint *paint, const struct smartpanel_op *op)
{
	const struct smartpanel_price *indexed = &paint->costs.of[SMARTPANEL_INDEXED];
	u64 left_ns = op->price_ns + smartpanel_left_ns(paint);
	struct smartpanel_scene *scene = paint->scene;

	/* It may have been planned for the pixels of a draft, which are gone again. */
	if (op->kind == SMARTPANEL_INDEXED)
		return paint->pass.drafted;

	/* What was drafted once is now to be exact. */
	if (paint->taken_frame == paint->pass.last_draft)
		return false;

	/* On a small image, a draft would save less than its second command costs. */
	if (op->kind != SMARTPANEL_IMAGE || smartpanel_rect_area(&op->rect) > indexed->max_pixels ||
	    op->price_ns < 8ULL * indexed->op_ns)
		return false;

	guard(mutex)(&scene->lock);

	return scene->colours == SMARTPANEL_COLOURS_AUTO &&
	       (paint->pass.drafted || left_ns > min_t(u64, scene->interval_ns, LARGE_NS)) &&
	       smartpanel_is_new(paint, op->rect);
}

/*
 * There is no memory for a draft of its own, so it is made in the taken picture. That gets its
 * pixels back from the scene. They may be newer by then, which the next pass allows for.
 */
int smartpanel_draft(struct smartpanel_paint *paint, struct smartpanel_op op)
{
	unsigned int pitch = paint->scene->width, width = op.rect.width;
	unsigned int first = op.rect.y * pitch + op.rect.x, end = first + op.rect.height * pitch;
	int ret;

	for (unsigned int at = first; at < end; at += pitch)
		smartpanel_coarsen(paint->levels, paint->taken + at, paint->taken + at, width);

	paint->pass.drafted = true;
	op.kind = SMARTPANEL_INDEXED;
	ret = smartpanel_draw(paint, &op);

	guard(mutex)(&paint->scene->lock);

	for (unsigned int at = first; at < end; at += pitch)
		memcpy(paint->taken + at, paint->scene->wanted + at, width * sizeof(u16));

	return ret;
}

/* Whether the glass has the newest frame, but only as a draft. */
bool smartpanel_is_draft(struct smartpanel_paint *paint)
{
	return paint->pass.ended && paint->pass.drafted && !paint->scene->held &&
	       !smartpanel_scene_has_newer(paint->scene, paint->pass.frame);
}

/* When the next pass is due: 0 for at once, or U64_MAX if the glass is up to date. */
u64 smartpanel_pass_due(struct smartpanel_paint *paint)
{
	struct smartpanel_scene *scene = paint->scene;
	bool is_draft = smartpanel_is_draft(paint);

	guard(mutex)(&scene->lock);

	if (is_draft)
		return scene->committed_at + 2 * min_t(u64, scene->interval_ns, STILL_NS / 2);

	return scene->committed == scene->completed ? U64_MAX : 0;
}
