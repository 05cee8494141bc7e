// SPDX-License-Identifier: GPL-2.0-only
/*
 * Put pixels right without copying any.
 *
 * They are gathered into clusters, and those cut into bands. Each band gets the
 * cheapest of images, layers, and either of them over a fill.
 */
#include "planner.h"

#define BAND_ROWS	SMARTPANEL_BITMAP_MAX_SIDE
#define MIN_BAND_ROWS	(BAND_ROWS * 3 / 4)

/* The ways of painting a band. With neither flag, it is sent as images. */
#define IN_LAYERS	BIT(0)
#define OVER_FILL	BIT(1)

/* What carries over from band to band. */
struct painter {
	unsigned int way;	/* the cheapest for the last one */
	long pixels_left;	/* in the clusters that are still to be painted */
};

/* A band that is being painted. */
struct band {
	struct smartpanel_rect rect;		/* its dirty pixels' bounds */
	struct smartpanel_op ground;		/* the fill to lay under them, if there is one */
	struct smartpanel_choice choice;	/* between the ways */
	unsigned int way;			/* the cheapest so far */
	bool too_slow;				/* that one would spoil right pixels for too long */
};

static void work_on_dirty(struct smartpanel_plan *plan, struct smartpanel_rect area)
{
	smartpanel_mask_combine(&plan->work, area, MASK_COPY, &plan->dirty);
}

void smartpanel_offer_images(struct smartpanel_plan *plan, struct smartpanel_choice *choice,
			     struct smartpanel_rect area)
{
	work_on_dirty(plan, area);
	smartpanel_plan_images(plan, &plan->work, area);
	smartpanel_choice_offer(plan, choice);
}

/* The commonest colour of @band, and the bounds of the dirty pixels that are to have it. */
static struct smartpanel_op find_ground(struct smartpanel_plan *plan, struct smartpanel_rect band)
{
	struct smartpanel_op fill = { .kind = SMARTPANEL_FILL };

	if (plan->costs->of[SMARTPANEL_FILL].max_pixels < band.width)
		return fill;

	smartpanel_mask_fill(&plan->work, band, true);
	if (!smartpanel_plan_main_colours(plan, &plan->work, band, &fill.colour, 1))
		return fill;

	smartpanel_plan_other_colours(plan, &plan->work, band, fill.colour);
	smartpanel_mask_combine(&plan->work, band, MASK_INVERT_WITHIN, &plan->dirty);
	fill.rect = smartpanel_mask_bounds(&plan->work, band);

	return fill;
}

/* Plan @band in one way, and offer that. */
static void try_way(struct smartpanel_plan *plan, struct band *band, unsigned int way)
{
	unsigned int first = plan->count;
	u64 price;

	if (way & OVER_FILL && rect_is_empty(band->ground.rect))
		return;

	work_on_dirty(plan, band->rect);
	if (way & OVER_FILL) {
		smartpanel_plan_strips(plan, band->ground);
		smartpanel_plan_other_colours(plan, &plan->work, band->ground.rect,
					      band->ground.colour);
	}

	if (!(way & IN_LAYERS))
		smartpanel_plan_images(plan, &plan->work, band->rect);
	else if (!smartpanel_plan_layers(plan, band->rect))
		plan->overflow = true;

	price = smartpanel_plan_price(plan, first);
	if (plan->overflow || price >= band->choice.price) {
		smartpanel_choice_drop(plan, &band->choice);
		return;
	}

	band->way = way;
	band->too_slow = way & OVER_FILL && price > plan->costs->step_ns;
	if (band->too_slow) {
		smartpanel_choice_drop(plan, &band->choice);
		return;
	}

	/* A fill wipes out pixels that were right, so it and their repair are one step. */
	if (way & OVER_FILL)
		smartpanel_plan_join(plan, first);
	smartpanel_choice_offer(plan, &band->choice);
}

/* Nothing beats one fill, and little is gained on one small image. */
static bool is_settled(const struct smartpanel_plan *plan, const struct smartpanel_choice *choice)
{
	const struct smartpanel_price *image = &plan->costs->of[SMARTPANEL_IMAGE];

	if (plan_is_spent(plan))
		return true;

	return choice->count == 1 && (plan->ops[choice->first].kind == SMARTPANEL_FILL ||
				      choice->price <= 2ULL * image->op_ns);
}

/* When short of budget, stay with the last band's way for as long as it beats the box by far. */
static bool try_last_way(struct smartpanel_plan *plan, struct painter *painter, struct band *band)
{
	const struct smartpanel_price *image = &plan->costs->of[SMARTPANEL_IMAGE];

	if (!painter->way || plan->budget > FULL_EFFORT * painter->pixels_left)
		return false;

	try_way(plan, band, painter->way);

	return band->too_slow || band->choice.price <= price_of_rect(image, band->rect) / 4 * 3;
}

static void paint_band(struct smartpanel_plan *plan, struct painter *painter,
		       struct smartpanel_rect rect)
{
	struct band band = {
		.rect = smartpanel_mask_bounds(&plan->dirty, rect),
		.choice = smartpanel_choice_begin(plan),
	};

	if (rect_is_empty(band.rect))
		return;

	band.ground = find_ground(plan, band.rect);
	if (!try_last_way(plan, painter, &band)) {
		try_way(plan, &band, 0);
		for (unsigned int way = OVER_FILL | IN_LAYERS; way; way--)
			if (!is_settled(plan, &band.choice))
				try_way(plan, &band, way);
	}
	painter->way = band.way;

	if (band.too_slow && band.rect.width > BAND_ROWS) {
		int middle = band.rect.x + round_up(band.rect.width / 2, BAND_ROWS);

		paint_band(plan, painter, rect_left_of(band.rect, middle));
		paint_band(plan, painter, rect_from_column(band.rect, middle));
		smartpanel_choice_offer(plan, &band.choice);
	} else if (!band.choice.count) {
		try_way(plan, &band, 0);
	}

	smartpanel_choice_end(plan, &band.choice);
	smartpanel_mask_fill(&plan->dirty, band.rect, false);
}

/* End the top band of @cluster at the row with least detail, as between two lines of text. */
static int band_end(struct smartpanel_plan *plan, struct smartpanel_rect cluster)
{
	unsigned int least = UINT_MAX;
	int end = rect_bottom(cluster);

	if (cluster.height <= BAND_ROWS || cluster.width == 1)
		return end;

	for (int y = cluster.y + BAND_ROWS; y >= cluster.y + MIN_BAND_ROWS && least; y--) {
		struct smartpanel_rect row = { cluster.x, y, cluster.width - 1, 1 };
		const u16 *pixels = plan_wanted(plan, row.x, y);
		unsigned int edges;

		smartpanel_mask_differ(&plan->work, row, pixels, 0, pixels + 1, 0);
		edges = smartpanel_mask_count(&plan->work, row);
		if (edges < least / 2) {
			least = edges;
			end = y;
		}
	}

	return end;
}

static void paint_cluster(struct smartpanel_plan *plan, struct painter *painter,
			  struct smartpanel_rect cluster)
{
	struct smartpanel_choice choice = smartpanel_choice_begin(plan);
	struct smartpanel_rect rest = cluster;

	if (cluster.height > BAND_ROWS)
		smartpanel_offer_images(plan, &choice, cluster);

	while (!rect_is_empty(rest = smartpanel_mask_bounds(&plan->dirty, rest))) {
		int end = plan_is_spent(plan) ? rect_bottom(rest) : band_end(plan, rest);

		paint_band(plan, painter, rect_above(rest, end));
		painter->pixels_left -= (end - rest.y) * rest.width;
	}
	smartpanel_choice_offer(plan, &choice);
	smartpanel_choice_end(plan, &choice);
}

/* Put right all that is dirty in @area. */
void smartpanel_plan_paint(struct smartpanel_plan *plan, struct smartpanel_rect area)
{
	enum smartpanel_kind kind = plan_may_use(plan, SMARTPANEL_FILL) ? SMARTPANEL_FILL :
									  SMARTPANEL_IMAGE;
	struct smartpanel_cover clusters = smartpanel_cover_get(plan, &plan->dirty, area, kind);
	struct painter painter = {};

	for (unsigned int i = 0; i < clusters.count; i++)
		painter.pixels_left += smartpanel_rect_area(&clusters.rects[i]);
	for (unsigned int i = 0; i < clusters.count && !plan_is_spent(plan); i++)
		paint_cluster(plan, &painter, clusters.rects[i]);
	smartpanel_cover_put(plan, clusters);

	smartpanel_plan_images(plan, &plan->dirty, area);
}
