// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bring the glass up to date, in one pass.
 *
 * A pass owes each row a picture at least as new as the one that it began
 * with. Between steps, a small change goes ahead of the rest, and a large one
 * has the rows that are still owed planned again. Rows that are done wait for
 * the next pass, so constant change starves no area.
 */
#include <linux/bitmap.h>
#include <linux/crc32.h>
#include <linux/delay.h>
#include <linux/ktime.h>

#include "paint.h"

/*
 * The link idles while the worker plans, so following large changes gets only
 * this share of the time. The first in a pass is followed whenever planning is
 * this much quicker than drawing what is left. A frame that comes just after a
 * pass has begun would otherwise wait for two whole passes and both their plans.
 */
#define REPLAN_SHARE		256
#define FIRST_REPLAN_SHARE	16

/* A frame that is written in pieces is waited for this many times. */
#define GATHER_ROUNDS	8

/* A plan is not left if finishing it takes less time than making this many new ones. */
#define NEARLY_DONE_PLANS	4

/* A repaint may spend up to a second on the extra commands of a panel's guard. */
#define MAX_REDRAWN	256

static void smartpanel_plan_owed(struct smartpanel_paint *paint)
{
	struct smartpanel_plan *plan = paint->plan;
	unsigned int top, bottom;

	smartpanel_mask_fill(&plan->dirty, plan->screen, false);
	for_each_set_bitrange(top, bottom, paint->owed, plan->screen.height)
		smartpanel_plan_compare(plan, rect_between(0, top, plan->screen.width, bottom));

	smartpanel_make_plan(paint);
}

/*
 * Owe only the rows that the rest of the plan will touch. Returns whether any row has
 * been finished: without that, taking a whole new picture could go on for ever.
 */
static bool smartpanel_retire_rows(struct smartpanel_paint *paint)
{
	const struct smartpanel_plan *plan = paint->plan;
	unsigned int height = plan->screen.height;
	bool progress;

	bitmap_zero(paint->pending, height);
	for (unsigned int i = plan->next; i < plan->count; i++)
		bitmap_set(paint->pending, plan->ops[i].rect.y, plan->ops[i].rect.height);
	for (unsigned int y = 0; plan->stage != STAGE_DONE && y < height; y++)
		if (mask_row_end(mask_row(&plan->dirty, y), 0, plan->screen.width))
			__set_bit(y, paint->pending);

	progress = !bitmap_subset(paint->owed, paint->pending, height);
	bitmap_and(paint->owed, paint->owed, paint->pending, height);

	return progress;
}

/* Whether to plan again for a large change. */
static bool smartpanel_may_follow(struct smartpanel_paint *paint, u64 now)
{
	/* Time in which nothing was followed is saved up, for two plans at most. */
	u64 saved_since = now - min(now, 2ULL * REPLAN_SHARE * paint->costs.effort);
	struct smartpanel_pass *pass = &paint->pass;

	if (now < paint->replan_at &&
	    (pass->followed || FIRST_REPLAN_SHARE * pass->plan_ns > smartpanel_left_ns(paint)))
		return false;

	if (!smartpanel_retire_rows(paint))
		return false;

	paint->replan_at = now < paint->replan_at ? now : max(paint->replan_at, saved_since);
	paint->replan_at += REPLAN_SHARE * pass->plan_ns;
	pass->followed = true;

	return true;
}

/* Returns the change to leave the plan for, if there is one. */
static enum smartpanel_change smartpanel_reason_to_replan(struct smartpanel_paint *paint)
{
	struct smartpanel_pass *pass = &paint->pass;
	u64 now = ktime_get_ns(), left_ns = smartpanel_left_ns(paint);
	u32 small_ns = min_t(u64, left_ns, paint->costs.step_ns) / 2;
	struct smartpanel_plan *plan = paint->plan;
	enum smartpanel_change change;

	if (left_ns <= NEARLY_DONE_PLANS * pass->plan_ns || now < pass->undisturbed_until)
		return SMARTPANEL_NO_CHANGE;

	change = smartpanel_peek_frame(paint, small_ns);

	switch (change) {
	case SMARTPANEL_LARGE_CHANGE:
		return smartpanel_may_follow(paint, now) ? change : SMARTPANEL_NO_CHANGE;
	case SMARTPANEL_NEW_CONTROLS:
		return smartpanel_retire_rows(paint) ? change : SMARTPANEL_NO_CHANGE;
	case SMARTPANEL_SMALL_CHANGE:
		smartpanel_retire_rows(paint);
		smartpanel_mask_combine(&plan->dirty, plan->screen, MASK_COPY, &plan->fresh);
		return change;
	default:
		return change;
	}
}

/* Send the change that is marked as dirty, and plan the owed rows again. */
static int smartpanel_draw_small_change(struct smartpanel_paint *paint)
{
	u64 began = ktime_get_ns();
	int ret;

	smartpanel_make_plan(paint);
	do
		ret = smartpanel_draw_step(paint);
	while (ret > 0);
	if (ret)
		return ret;

	/* The owed rows then get the link for as long as all this took. */
	smartpanel_plan_owed(paint);
	paint->pass.undisturbed_until = 2 * ktime_get_ns() - began;

	return 0;
}

/* A scrolled frame that is taken half way is not seen to be a scroll, so wait for the rest. */
static void smartpanel_gather(struct smartpanel_paint *paint)
{
	struct smartpanel_scene *scene = paint->scene;

	for (int round = 0; round < GATHER_ROUNDS; round++) {
		u64 since;

		scoped_guard(mutex, &scene->lock)
			since = scene->in_pieces ? ktime_get_ns() - scene->committed_at : U64_MAX;
		if (since >= SMARTPANEL_PIECE_NS)
			return;

		fsleep(DIV_ROUND_UP(SMARTPANEL_PIECE_NS - (u32)since, NSEC_PER_USEC));
	}
}

/* No plan can build on rows that may be wrong, so their newest pixels go first. */
static int smartpanel_repaint_step(struct smartpanel_paint *paint)
{
	int rows;

	/* Such a picture is slow as plain rows. On a cleared glass it takes no longer than ever. */
	if (paint->link->redrawn > MAX_REDRAWN && smartpanel_may_accelerate(paint->link)) {
		paint->lost = true;
		return smartpanel_invalidate(paint);
	}

	rows = smartpanel_resend_rows(paint, paint->stale_rows);
	if (rows < 0)
		return rows;
	paint->stale_rows -= rows;

	return 0;
}

void smartpanel_pass_begin(struct smartpanel_paint *paint)
{
	u64 last_draft = paint->pass.ended && paint->pass.drafted ? paint->pass.frame : 0;

	smartpanel_gather(paint);

	paint->pass = (struct smartpanel_pass){ .last_draft = last_draft };
	bitmap_fill(paint->owed, paint->scene->height);
}

static int smartpanel_plan_step(struct smartpanel_paint *paint)
{
	struct smartpanel_pass *pass = &paint->pass;
	int ret;

	if (pass->planned) {
		pass->change = smartpanel_reason_to_replan(paint);
		if (!pass->change)
			return smartpanel_draw_step(paint);
		pass->planned = false;
	}

	ret = smartpanel_take_frame(paint);
	if (ret)
		return ret;
	if (!pass->change)
		pass->frame = paint->taken_frame;

	/* A blanked panel is sent no pixels. They stay wanted until it is on again. */
	if (!paint->applied.on)
		return 0;

	if (paint->stale_rows) {
		ret = smartpanel_repaint_step(paint);
		return ret ? ret : 1;
	}

	if (pass->change == SMARTPANEL_SMALL_CHANGE) {
		ret = smartpanel_draw_small_change(paint);
		if (ret)
			return ret;
	} else {
		smartpanel_plan_owed(paint);
	}
	pass->planned = paint->plan->count;

	return smartpanel_draw_step(paint);
}

/*
 * Returns 1 if there is more to draw, 0 at the end of the pass, or the link's error.
 * Between two steps the caller may use the link for anything that leaves the glass alone.
 */
int smartpanel_pass_step(struct smartpanel_paint *paint)
{
	int ret = smartpanel_plan_step(paint);

	return ret ? ret : smartpanel_flush_step(paint);
}

static void smartpanel_publish_crc(const struct smartpanel_paint *paint)
{
	struct smartpanel_scene *scene = paint->scene;
	size_t size = scene->width * scene->height * sizeof(*paint->shown);

	guard(mutex)(&scene->lock);

	if (scene->crc_readers && paint->applied.on && scene->committed == paint->pass.frame)
		atomic64_set(&scene->crc, BIT_ULL(32) | ~crc32_le(~0, (u8 *)paint->shown, size));
}

int smartpanel_pass_end(struct smartpanel_paint *paint)
{
	struct smartpanel_link *link = paint->link;

	if (link->type->idle && !smartpanel_scene_has_newer(paint->scene, paint->pass.frame)) {
		int ret = link->type->idle(link);

		if (ret)
			return ret;
	}

	paint->pass.ended = true;

	/* A draft that gives way to another will never be exact, so no one may wait for that. */
	if (paint->pass.drafted) {
		if (paint->pass.last_draft)
			smartpanel_scene_complete(paint->scene, paint->pass.last_draft);
		return 0;
	}

	smartpanel_publish_crc(paint);
	smartpanel_scene_complete(paint->scene, paint->pass.frame);

	return 0;
}
