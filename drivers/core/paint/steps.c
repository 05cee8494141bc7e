// SPDX-License-Identifier: GPL-2.0-only
/* Have a plan made, and draw it step by step. Its later parts are made while the link is busy. */
#include <linux/export.h>
#include <linux/ktime.h>

#include "paint.h"
#include "trace.h"

/* Parts are planned no further ahead than this, as a newer frame may outdate them. */
#define AHEAD_NS	(50 * NSEC_PER_MSEC)

/* Most parts are planned in this time. An operation that is shorter would leave the link idle. */
#define PART_NS		(3 * NSEC_PER_MSEC)

void smartpanel_make_plan(struct smartpanel_paint *paint)
{
	u64 began = ktime_get_ns(), price_ns = smartpanel_plan(paint->plan);

	paint->pass.plan_ns = ktime_get_ns() - began;
	trace_smartpanel_plan(paint->link->dev, paint->taken_frame, paint->plan->count, price_ns,
			      paint->pass.plan_ns);
}

static void smartpanel_make_part(struct smartpanel_paint *paint, bool idle)
{
	struct smartpanel_plan *plan = paint->plan;
	unsigned int queued = plan->count - plan->next;
	u64 began = ktime_get_ns(), price_ns = smartpanel_plan_more(plan, idle);

	trace_smartpanel_plan(paint->link->dev, paint->taken_frame, plan->count - queued, price_ns,
			      ktime_get_ns() - began);
}

/**
 * smartpanel_plan_ahead() - lend the core the time until the panel's reply
 * @link: the link, during a callback
 *
 * A driver whose port sends without the worker calls this once a command is queued.
 * It returns at once, or after some milliseconds of planning.
 */
void smartpanel_plan_ahead(struct smartpanel_link *link)
{
	struct smartpanel_pass *pass = &link->paint->pass;

	if (!pass->may_plan)
		return;

	pass->may_plan = false;
	smartpanel_make_part(link->paint, false);
}
EXPORT_SYMBOL_GPL(smartpanel_plan_ahead);

static bool smartpanel_wants_part(const struct smartpanel_plan *plan,
				  const struct smartpanel_op *op)
{
	if (plan->stage == STAGE_DONE)
		return false;

	return plan->next == plan->count || (plan->queued_ns < AHEAD_NS && op->price_ns >= PART_NS);
}

/* Draw the next operation and those that are joined to it. Returns 1 if the plan goes on. */
int smartpanel_draw_step(struct smartpanel_paint *paint)
{
	struct smartpanel_plan *plan = paint->plan;
	bool begun = false;

	for (;;) {
		struct smartpanel_op op;
		int ret;

		if (plan->next == plan->count && plan->stage != STAGE_DONE)
			smartpanel_make_part(paint, true);
		if (plan->next == plan->count)
			return 0;
		if (begun && !plan->ops[plan->next].joined)
			return 1;

		begun = true;
		op = smartpanel_plan_take(plan);
		paint->pass.may_plan = smartpanel_wants_part(plan, &op);
		ret = smartpanel_is_for_draft(paint, &op) ? smartpanel_draft(paint, op) :
							    smartpanel_draw(paint, &op);
		paint->pass.may_plan = false;
		if (ret)
			return ret;
	}
}
