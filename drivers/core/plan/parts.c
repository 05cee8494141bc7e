// SPDX-License-Identifier: GPL-2.0-only
/*
 * Make a plan in parts, for a link that is so slow that the next part can be planned while
 * the last is on the wire. A part is the copies of one motion, or the painting of one band.
 *
 * A part cannot be taken back, so there is no choice between whole plans here. In return the
 * first part is ready early, and each earns the budget a share of its link time.
 */
#include <linux/math64.h>

#include "planner.h"

/* Planning earns an instruction for so many nanoseconds of link time. */
#define NS_PER_EFFORT	25

static void plan_part(struct smartpanel_plan *plan)
{
	unsigned int first = plan->count;

	/* However much seems to have moved, keep enough to paint the rest. */
	if (plan->stage == STAGE_COPIES &&
	    (plan->budget < plan->costs->effort / 3 * 2 || !smartpanel_copy_next(plan))) {
		plan->stage = STAGE_PAINT;
		smartpanel_paint_begin(plan, plan->painter, plan->screen);
	}

	if (plan->stage == STAGE_PAINT && !smartpanel_paint_next(plan, plan->painter))
		plan->stage = STAGE_DONE;

	/* Give up on a part that does not fit, or with which the parts would far exceed the box. */
	plan->allowance_ns -= smartpanel_plan_price(plan, first);
	if (plan->overflow || plan->allowance_ns < 0) {
		plan->count = first;
		plan->stage = STAGE_BOX;
		smartpanel_mask_fill(&plan->dirty, plan->box, true);
	}
}

/* The last resort needs an empty list, and with it a glass that has all the earlier parts. */
static void plan_box(struct smartpanel_plan *plan)
{
	smartpanel_plan_compare(plan, plan->box);
	smartpanel_plan_strips(plan, (struct smartpanel_op){
		smartpanel_mask_bounds(&plan->dirty, plan->box), SMARTPANEL_IMAGE
	});
	plan->stage = STAGE_DONE;
}

void smartpanel_parts_begin(struct smartpanel_plan *plan)
{
	u64 box_ns = price_of_rect(&plan->costs->of[SMARTPANEL_IMAGE], plan->box);

	plan->allowance_ns = box_ns + box_ns / 8;
	smartpanel_repeats_begin(plan);
	plan->stage = STAGE_COPIES;
	smartpanel_copies_begin(plan);
}

/**
 * smartpanel_plan_more() - add the next part that has any operations, if there is one
 * @plan: a plan that has been begun
 * @idle: all the operations that were taken from it have been drawn
 *
 * Unless @idle, it may add nothing though the plan is not done.
 *
 * Return: the part's price in nanoseconds.
 */
u64 smartpanel_plan_more(struct smartpanel_plan *plan, bool idle)
{
	unsigned int first = plan->count - plan->next;
	u64 price;

	memmove(plan->ops, plan->ops + plan->next, first * sizeof(*plan->ops));
	plan->count = first;
	plan->next = 0;

	while (plan->count == first && (plan->stage == STAGE_COPIES || plan->stage == STAGE_PAINT))
		plan_part(plan);
	if (plan->stage == STAGE_BOX && idle && !plan->count)
		plan_box(plan);

	price = smartpanel_plan_price(plan, first);
	plan->queued_ns += price;
	plan->unplanned_ns = 0;
	if (plan->stage != STAGE_DONE)
		plan->unplanned_ns = (u64)smartpanel_mask_count(&plan->dirty, plan->box) *
				     smartpanel_pixel_price(&plan->costs->of[SMARTPANEL_IMAGE]);

	plan->budget = min_t(s64, plan->budget + div_u64(price, NS_PER_EFFORT),
			     plan->costs->effort);

	return price;
}
