// SPDX-License-Identifier: GPL-2.0-only
/* The planner's entry points. */
#include "planner.h"

static void *take(u8 *memory, size_t *used, size_t size)
{
	void *piece = memory ? memory + *used : NULL;

	*used += round_up(size, sizeof(u64));

	return piece;
}

/* Share out @memory, which follows the plan itself. Without any, only count. */
static size_t lay_out(struct smartpanel_plan *plan, u8 *memory, unsigned int width,
		      unsigned int height, const u8 *slots, bool in_parts)
{
	struct smartpanel_mask *const masks[] = {
		&plan->dirty, &plan->work, &plan->layer, &plan->spare
	};
	size_t used = 0;

	plan->screen = (struct smartpanel_rect){ 0, 0, width, height };
	plan->capacity = max(height * 3 / 2 + 2, width * height / 120);

	take(memory, &used, sizeof(*plan));
	for (unsigned int i = 0; i < ARRAY_SIZE(masks); i++) {
		masks[i]->stride = DIV_ROUND_UP(width, MASK_WORD_BITS);
		masks[i]->words = take(memory, &used, masks[i]->stride * height * sizeof(u64));
		masks[i]->budget = &plan->budget;
	}
	for (unsigned int size = 0; size < SMARTPANEL_BITMAP_SIZES; size++) {
		struct smartpanel_slots *bank = &plan->slots[size];

		bank->count = slots[size];
		bank->recent = take(memory, &used, bank->count);
		bank->keys = take(memory, &used, bank->count * sizeof(*bank->keys));
		bank->bits = take(memory, &used, bank->count * smartpanel_bitmap_bytes(size));
	}
	plan->ops = take(memory, &used, plan->capacity * sizeof(*plan->ops));
	plan->rects = take(memory, &used, plan->capacity * sizeof(*plan->rects));
	plan->lines = take(memory, &used, max(width, height) * sizeof(*plan->lines));
	plan->search = take(memory, &used, sizeof(*plan->search));
	plan->solid = take(memory, &used, width * sizeof(*plan->solid));

	if (in_parts) {
		unsigned int seeds = min_t(u32, width * height / PIXELS_PER_SEED, U16_MAX);
		struct smartpanel_column *columns;
		bool *outdated;

		columns = take(memory, &used, (width + 1) * sizeof(*columns));
		outdated = take(memory, &used, height * sizeof(*outdated));
		plan->painter = take(memory, &used, sizeof(*plan->painter));
		plan->index = take(memory, &used,
				   sizeof(*plan->index) + seeds * sizeof(*plan->index->seeds));
		if (memory) {
			plan->index->capacity = seeds;
			plan->index->columns = columns;
			plan->index->outdated = outdated;
		}
	}

	return used;
}

/* The memory for a screen of this size, with @slots bitmaps of each size. */
size_t smartpanel_plan_size(unsigned int width, unsigned int height, const u8 *slots,
			    bool in_parts)
{
	struct smartpanel_plan sketch;

	return lay_out(&sketch, NULL, width, height, slots, in_parts);
}

/* @memory is zeroed, and of smartpanel_plan_size(). */
struct smartpanel_plan *smartpanel_plan_init(void *memory, unsigned int width, unsigned int height,
					     const u8 *slots, bool in_parts)
{
	lay_out(memory, memory, width, height, slots, in_parts);

	return memory;
}

/* Make @area of &smartpanel_plan.dirty the pixels that are not as wanted. */
void smartpanel_plan_compare(struct smartpanel_plan *plan, struct smartpanel_rect area)
{
	unsigned int pitch = plan->screen.width;

	smartpanel_mask_differ(&plan->dirty, area, plan_shown(plan, area.x, area.y), pitch,
			       plan_wanted(plan, area.x, area.y), pitch);
}

/* The price of plain images for &smartpanel_plan.fresh. The plan stays as it is. */
u64 smartpanel_plan_estimate(struct smartpanel_plan *plan)
{
	bool overflow = plan->overflow;
	long budget = plan->budget;
	u64 price;

	plan->budget = plan->costs->effort;
	price = smartpanel_cover_estimate(plan, &plan->fresh, plan->screen);
	plan->budget = budget;
	plan->overflow = overflow;

	return price;
}

static bool can_paint(const struct smartpanel_plan *plan)
{
	for (unsigned int kind = SMARTPANEL_FILL; kind < SMARTPANEL_KINDS; kind++)
		if (plan_may_use(plan, kind))
			return !plan_is_spent(plan);

	return false;
}

/* Whether the plan so far is the strips of one solid rectangle, which nothing beats. */
static bool is_one_fill(const struct smartpanel_plan *plan)
{
	const struct smartpanel_op *ops = plan->ops;

	for (unsigned int i = 0; i < plan->count; i++)
		if (ops[i].kind != SMARTPANEL_FILL || ops[i].colour != ops[0].colour ||
		    ops[i].rect.x != ops[0].rect.x || ops[i].rect.width != ops[0].rect.width ||
		    (i && ops[i].rect.y != rect_bottom(ops[i - 1].rect)))
			return false;

	return plan->count;
}

/* Covers go by the price of plain images, so for a denser encoding they may be far too fine. */
static void send_box(struct smartpanel_plan *plan, struct smartpanel_rect box)
{
	smartpanel_mask_fill(&plan->work, box, true);
	smartpanel_plan_rect(plan, &plan->work, box);
}

static void repaint(struct smartpanel_plan *plan, struct smartpanel_rect box)
{
	smartpanel_plan_compare(plan, box);
	smartpanel_plan_paint(plan, box);
}

/*
 * Where an image is very dear to start, many operations that each look too dear
 * can together beat one. So plan a @way as if there were only short images.
 */
static void offer_short_images(struct smartpanel_plan *plan, struct smartpanel_choice *choice,
			       void (*way)(struct smartpanel_plan *, struct smartpanel_rect),
			       struct smartpanel_rect box)
{
	const struct smartpanel_costs *costs = plan->costs;
	const struct smartpanel_price *price = &costs->of[SMARTPANEL_SHORT_IMAGE];
	struct smartpanel_costs only_short = *costs;
	u64 starts_ns = choice->count ? 0 : costs->of[SMARTPANEL_IMAGE].op_ns;

	if (plan_is_spent(plan) || price->max_pixels < plan->screen.width ||
	    price_of_op(price, plan->screen.width) > costs->of[SMARTPANEL_IMAGE].op_ns)
		return;

	for (unsigned int i = 0; i < choice->count; i++)
		if (plan->ops[i].kind == SMARTPANEL_IMAGE)
			starts_ns += costs->of[SMARTPANEL_IMAGE].op_ns;
	if (starts_ns < choice->price / 4)
		return;

	only_short.of[SMARTPANEL_IMAGE] = *price;
	plan->costs = &only_short;
	way(plan, box);
	plan->costs = costs;

	for (unsigned int i = choice->count; i < plan->count; i++)
		if (plan->ops[i].kind == SMARTPANEL_IMAGE)
			plan->ops[i].kind = SMARTPANEL_SHORT_IMAGE;
	smartpanel_choice_offer(plan, choice);
}

static void offer_copies(struct smartpanel_plan *plan, struct smartpanel_choice *choice,
			 struct smartpanel_rect box)
{
	/* However much seems to have moved, keep enough to paint the rest. */
	long reserve = plan->budget / 3;
	bool copied;

	plan->budget -= reserve;
	smartpanel_copies_begin(plan);
	while (smartpanel_copy_next(plan))
		;
	plan->budget += reserve;

	copied = plan->count > choice->count;
	smartpanel_plan_paint(plan, box);
	smartpanel_choice_offer(plan, choice);

	/* Each copy was weighed against images only, and fills or bitmaps may beat both. */
	if (copied && !plan_is_spent(plan)) {
		repaint(plan, box);
		smartpanel_choice_offer(plan, choice);
	}
}

/*
 * The ways are tried from the simplest on, for as long as the budget lasts. So
 * the plan never costs more than one box around all changes, cut into strips.
 */
static u64 plan_whole(struct smartpanel_plan *plan, struct smartpanel_rect box)
{
	struct smartpanel_choice choice;

	/* The box sets the price to beat. Its strips would take up room that the others need. */
	choice = smartpanel_choice_begin(plan);
	choice.price = price_of_rect(&plan->costs->of[SMARTPANEL_IMAGE], box);

	smartpanel_offer_images(plan, &choice, box);

	if (can_paint(plan) && !is_one_fill(plan)) {
		send_box(plan, box);
		smartpanel_choice_offer(plan, &choice);
		offer_short_images(plan, &choice, send_box, box);

		offer_copies(plan, &choice, box);
		offer_short_images(plan, &choice, repaint, box);
	}
	smartpanel_choice_end(plan, &choice);

	if (!plan->count)
		smartpanel_plan_strips(plan, (struct smartpanel_op){ box, SMARTPANEL_IMAGE });

	return choice.price;
}

/**
 * smartpanel_plan() - choose the operations that put right what is dirty
 * @plan: with its inputs set
 *
 * The time that this takes is bounded whatever the pictures. Of a plan in parts, it
 * makes only the first.
 *
 * Return: their price in nanoseconds.
 */
u64 smartpanel_plan(struct smartpanel_plan *plan)
{
	plan->budget = plan->costs->effort;
	plan->overflow = false;
	plan->count = 0;
	plan->next = 0;
	plan->rect_count = 0;
	plan->queued_ns = 0;
	plan->unplanned_ns = 0;
	plan->stage = STAGE_DONE;

	plan->box = smartpanel_mask_bounds(&plan->dirty, plan->screen);
	if (rect_is_empty(plan->box))
		return 0;

	if (plan->painter && can_paint(plan)) {
		smartpanel_parts_begin(plan);
		return smartpanel_plan_more(plan, true);
	}

	plan->queued_ns = plan_whole(plan, plan->box);

	return plan->queued_ns;
}

/* Take the next operation, to draw it. There must be one. */
struct smartpanel_op smartpanel_plan_take(struct smartpanel_plan *plan)
{
	plan->queued_ns -= min_t(u64, plan->queued_ns, plan->ops[plan->next].price_ns);

	return plan->ops[plan->next++];
}

/* The pixels for an operation that sends some. */
struct smartpanel_image smartpanel_plan_image(const struct smartpanel_plan *plan,
					      const struct smartpanel_op *op)
{
	bool indexed = op->kind == SMARTPANEL_INDEXED || op->kind == SMARTPANEL_RUNS;

	return (struct smartpanel_image){
		.rect = op->rect,
		.pixels = plan_wanted(plan, op->rect.x, op->rect.y),
		.pitch = plan->screen.width,
		.palette = indexed ? plan->costs->palette : NULL,
	};
}

/* Record in &smartpanel_plan.shown that the panel has drawn @op. */
void smartpanel_plan_done(struct smartpanel_plan *plan, const struct smartpanel_op *op)
{
	struct smartpanel_rect rect = op->rect;
	bool upwards = op->kind == SMARTPANEL_COPY && op->from.y < rect.y;

	for (unsigned int i = 0; i < rect.height; i++) {
		unsigned int row = upwards ? rect.height - 1 - i : i;
		const u16 *wanted = plan_wanted(plan, rect.x, rect.y + row);
		u16 *shown = plan_shown(plan, rect.x, rect.y + row);

		if (op->kind == SMARTPANEL_FILL) {
			memset16(shown, op->colour, rect.width);
		} else if (op->kind == SMARTPANEL_COPY) {
			memmove(shown, plan_shown(plan, op->from.x, op->from.y + row),
				rect.width * sizeof(*shown));
		} else if (op->kind < SMARTPANEL_BITMAP_8) {
			memcpy(shown, wanted, rect.width * sizeof(*shown));
		} else {
			for (unsigned int x = 0; x < rect.width; x++)
				if (wanted[x] == op->colour)
					shown[x] = op->colour;
		}
	}
}
