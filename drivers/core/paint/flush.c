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
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/ktime.h>

#include "core/core.h"
#include "core/trace.h"

/*
 * The link idles while the worker plans, so following large changes gets only
 * this share of the time. The first in a pass is followed whenever planning is
 * this much quicker than drawing.
 */
#define REPLAN_SHARE		128
#define FIRST_REPLAN_SHARE	32

/* A frame that is written in pieces is waited for this many times. */
#define GATHER_ROUNDS	8

/**
 * struct smartpanel_pass - one pass over the glass
 * @owed: the rows that are not done
 * @left_ns: the price of the operations that are not yet drawn
 * @plan_ns: the time that it took to plan them
 * @followed: a large change has been followed
 * @undisturbed_until: the backlog's turn on the link lasts at least until then
 */
struct smartpanel_pass {
	DECLARE_BITMAP(owed, SMARTPANEL_MAX_HEIGHT);
	u64 left_ns;
	u64 plan_ns;
	bool followed;
	u64 undisturbed_until;
};

static void smartpanel_make_plan(struct smartpanel *panel, struct smartpanel_pass *pass)
{
	u64 began = ktime_get_ns();

	pass->left_ns = smartpanel_plan(panel->plan);
	pass->plan_ns = ktime_get_ns() - began;
	trace_smartpanel_plan(panel->link->dev, panel->taken_frame, panel->plan->count,
			      pass->left_ns, pass->plan_ns);
}

static void smartpanel_plan_owed(struct smartpanel *panel, struct smartpanel_pass *pass)
{
	struct smartpanel_plan *plan = panel->plan;
	unsigned int top, bottom;

	smartpanel_mask_fill(&plan->dirty, plan->screen, false);
	for_each_set_bitrange(top, bottom, pass->owed, panel->height)
		smartpanel_plan_compare(plan, rect_between(0, top, panel->width, bottom));

	smartpanel_make_plan(panel, pass);
}

/*
 * Owe only the rows that the operations from @next on will touch. Returns whether
 * any is done: without that, taking a whole new picture could go on for ever.
 */
static bool smartpanel_settle_rows(const struct smartpanel_plan *plan, unsigned int next,
				   struct smartpanel_pass *pass)
{
	DECLARE_BITMAP(pending, SMARTPANEL_MAX_HEIGHT) = {};
	bool done;

	for (unsigned int i = next; i < plan->count; i++)
		bitmap_set(pending, plan->ops[i].rect.y, plan->ops[i].rect.height);

	done = !bitmap_subset(pass->owed, pending, plan->screen.height);
	bitmap_and(pass->owed, pass->owed, pending, plan->screen.height);

	return done;
}

static bool smartpanel_follow(struct smartpanel *panel, unsigned int next,
			      struct smartpanel_pass *pass, u64 now)
{
	/* Time in which nothing was followed is saved up, for two plans at most. */
	u64 saved_since = now - min(now, 2ULL * REPLAN_SHARE * panel->costs.effort);

	if (now < panel->replan_at &&
	    (pass->followed || FIRST_REPLAN_SHARE * pass->plan_ns > pass->left_ns))
		return false;

	if (!smartpanel_settle_rows(panel->plan, next, pass))
		return false;

	panel->replan_at = now < panel->replan_at ? now : max(panel->replan_at, saved_since);
	panel->replan_at += REPLAN_SHARE * pass->plan_ns;
	pass->followed = true;

	return true;
}

/* Whether to leave the plan before its operation @next, and for what. */
static enum smartpanel_news smartpanel_reason_to_yield(struct smartpanel *panel, unsigned int next,
						       struct smartpanel_pass *pass)
{
	u32 small_ns = min_t(u64, pass->left_ns, panel->costs.step_ns) / 2;
	enum smartpanel_news news;
	u64 now = ktime_get_ns();

	/* The end of a plan is nearer than the start of another. */
	if (pass->left_ns <= 4 * pass->plan_ns || now < pass->undisturbed_until)
		return SMARTPANEL_NO_NEWS;

	news = smartpanel_peek_frame(panel, small_ns);

	switch (news) {
	case SMARTPANEL_LARGE_CHANGE:
		return smartpanel_follow(panel, next, pass, now) ? news : SMARTPANEL_NO_NEWS;
	case SMARTPANEL_NEW_CONTROLS:
		return smartpanel_settle_rows(panel->plan, next, pass) ? news : SMARTPANEL_NO_NEWS;
	case SMARTPANEL_SMALL_CHANGE:
		smartpanel_settle_rows(panel->plan, next, pass);
		return news;
	default:
		return news;
	}
}

/* Returns the news that it stopped for, SMARTPANEL_NO_NEWS at the plan's end, or an error. */
static int smartpanel_draw_owed(struct smartpanel *panel, struct smartpanel_pass *pass)
{
	const struct smartpanel_plan *plan = panel->plan;
	int ret = 0;

	for (unsigned int i = 0; !ret && i < plan->count; i++) {
		if (i && !plan->ops[i].joined)
			ret = smartpanel_queue_take_turn(panel) ?:
			      smartpanel_reason_to_yield(panel, i, pass);
		ret = ret ?: smartpanel_draw(panel, &plan->ops[i]);
		pass->left_ns -= plan->ops[i].price_ns;
	}

	return ret;
}

/* Send the change that is marked as dirty, and plan the rest again. */
static int smartpanel_draw_fresh(struct smartpanel *panel, struct smartpanel_pass *pass)
{
	u64 began = ktime_get_ns();
	int ret = 0;

	smartpanel_make_plan(panel, pass);
	for (unsigned int i = 0; !ret && i < panel->plan->count; i++)
		ret = smartpanel_draw(panel, &panel->plan->ops[i]);
	if (ret)
		return ret;

	/* The backlog then gets as long as all this took. */
	smartpanel_plan_owed(panel, pass);
	pass->undisturbed_until = 2 * ktime_get_ns() - began;

	return 0;
}

/* Half of a scrolled frame is not a scroll. Wait for the rest as long as a command takes. */
static void smartpanel_gather(struct smartpanel *panel)
{
	u32 quiet_ns = min_t(u32, panel->link->costs.of[SMARTPANEL_IMAGE].op_ns, NSEC_PER_MSEC);

	for (int round = 0; round < GATHER_ROUNDS; round++) {
		u64 since;

		scoped_guard(mutex, &panel->lock)
			since = ktime_get_ns() - panel->committed_at;
		if (since >= quiet_ns)
			return;

		fsleep(DIV_ROUND_UP(quiet_ns - (u32)since, NSEC_PER_USEC));
	}
}

/* No plan can build on rows that may be wrong, so those go first, with the newest pixels. */
static int smartpanel_take_sound_frame(struct smartpanel *panel)
{
	int ret = smartpanel_take_frame(panel);

	while (!ret && panel->applied.on && panel->upkeep.stale_rows)
		ret = smartpanel_repaint_some(panel) ?: smartpanel_queue_take_turn(panel) ?:
		      smartpanel_take_frame(panel);

	return ret;
}

/* Returns 0, or an error. @oldest receives the frame that every row has reached. */
static int smartpanel_pass(struct smartpanel *panel, u64 *oldest)
{
	struct smartpanel_pass pass = {};
	int news = SMARTPANEL_NO_NEWS, ret;

	bitmap_fill(pass.owed, panel->height);

	do {
		ret = smartpanel_take_sound_frame(panel);
		if (ret)
			return ret;
		if (!news)
			*oldest = panel->taken_frame;

		/* A blanked panel is sent no pixels; they stay wanted until it is on again. */
		if (!panel->applied.on)
			return 0;

		if (news == SMARTPANEL_SMALL_CHANGE)
			ret = smartpanel_draw_fresh(panel, &pass);
		else
			smartpanel_plan_owed(panel, &pass);

		news = ret ?: smartpanel_draw_owed(panel, &pass);
	} while (news > 0);

	return news;
}

static bool smartpanel_has_newer(struct smartpanel *panel, u64 frame)
{
	guard(mutex)(&panel->lock);

	return panel->committed != frame;
}

/* Only the worker changes the count of what is completed. */
bool smartpanel_is_behind(struct smartpanel *panel)
{
	return smartpanel_has_newer(panel, panel->completed);
}

void smartpanel_complete(struct smartpanel *panel, u64 frame)
{
	scoped_guard(mutex, &panel->lock)
		panel->completed = frame;
	smartpanel_sysfs_notify(panel, "completed");
}

int smartpanel_flush(struct smartpanel *panel)
{
	struct smartpanel_link *link = panel->link;
	s64 commands = atomic64_read(&link->counters.commands);
	bool repaint = panel->upkeep.stale_rows;
	u64 began = ktime_get_ns(), frame;
	int ret;

	smartpanel_gather(panel);

	ret = smartpanel_pass(panel, &frame);
	if (!ret && link->type->rest && !smartpanel_has_newer(panel, frame))
		ret = link->type->rest(link);
	if (ret)
		return ret;

	if (atomic64_read(&link->counters.commands) != commands)
		smartpanel_note_drawing(panel, began, repaint);
	smartpanel_complete(panel, frame);

	return 0;
}
