// SPDX-License-Identifier: GPL-2.0-only
/*
 * The list of operations, and choosing between ways of extending it.
 *
 * Each way is planned in full at the end of the list. The best so far stays
 * parked before it, so choices nest and need no memory of their own.
 */
#include "planner.h"

void smartpanel_plan_add(struct smartpanel_plan *plan, struct smartpanel_op op, u64 price)
{
	plan->budget -= EFFORT_ADD_OP;

	if (plan->count == plan->capacity) {
		plan->overflow = true;
		return;
	}

	op.price_ns = min_t(u64, price, U32_MAX);
	plan->ops[plan->count++] = op;
}

/* Add @op, an image or a fill, in as many strips as it takes. */
void smartpanel_plan_strips(struct smartpanel_plan *plan, struct smartpanel_op op)
{
	const struct smartpanel_price *price = &plan->costs->of[op.kind];
	struct smartpanel_rect rest = op.rect;

	while (!rect_is_empty(rest)) {
		op.rect = rect_above(rest, rest.y + rows_in_op(price, rest.width));
		smartpanel_plan_add(plan, op, price_of_op(price, smartpanel_rect_area(&op.rect)));
		rest = rect_from_row(rest, rect_bottom(op.rect));
	}
}

/* Of the operations from @first on. */
u64 smartpanel_plan_price(struct smartpanel_plan *plan, unsigned int first)
{
	u64 price = 0;

	plan->budget -= EFFORT_PRICE_OP * (plan->count - first);
	for (unsigned int i = first; i < plan->count; i++)
		price += plan->ops[i].price_ns;

	return price;
}

static void reverse(struct smartpanel_op *first, struct smartpanel_op *end)
{
	for (; first + 1 < end; first++)
		if (first < --end)
			swap(*first, *end);
}

/* Move the operations from @first to before @end behind all the later ones. */
void smartpanel_plan_put_last(struct smartpanel_plan *plan, unsigned int first, unsigned int end)
{
	plan->budget -= EFFORT_PRICE_OP * (plan->count - first);
	reverse(plan->ops + first, plan->ops + end);
	reverse(plan->ops + end, plan->ops + plan->count);
	reverse(plan->ops + first, plan->ops + plan->count);
}

/* Make one step of the operations from @first on. */
void smartpanel_plan_join(struct smartpanel_plan *plan, unsigned int first)
{
	for (unsigned int i = first + 1; i < plan->count; i++)
		plan->ops[i].joined = true;
}

struct smartpanel_choice smartpanel_choice_begin(const struct smartpanel_plan *plan)
{
	return (struct smartpanel_choice){
		.first = plan->count, .price = U64_MAX, .lost = plan->overflow,
	};
}

static void park(struct smartpanel_plan *plan, const struct smartpanel_choice *choice, bool parked)
{
	for (unsigned int i = 0; i < choice->count; i++)
		plan->ops[choice->first + i].parked = parked;
}

/* Forget what was added since the last offer. */
void smartpanel_choice_drop(struct smartpanel_plan *plan, const struct smartpanel_choice *choice)
{
	plan->count = choice->first + choice->count;
	plan->overflow = false;
}

/* Keep what was added since the last offer, if it is complete and the cheapest yet. */
void smartpanel_choice_offer(struct smartpanel_plan *plan, struct smartpanel_choice *choice)
{
	unsigned int first = choice->first + choice->count;
	u64 price = smartpanel_plan_price(plan, first);

	if (!plan->overflow && price < choice->price) {
		choice->price = price;
		choice->count = plan->count - first;
		memmove(plan->ops + choice->first, plan->ops + first,
			choice->count * sizeof(*plan->ops));
		park(plan, choice, true);
	}

	smartpanel_choice_drop(plan, choice);
}

void smartpanel_choice_end(struct smartpanel_plan *plan, const struct smartpanel_choice *choice)
{
	park(plan, choice, false);
	plan->overflow = choice->lost || choice->price == U64_MAX;
}
