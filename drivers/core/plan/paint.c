// SPDX-License-Identifier: GPL-2.0-only
/*
 * Put right the pixels that no motion accounts for.
 *
 * They are gathered into clusters, and those cut into bands. Each band gets the
 * cheapest of images, layers and repeats, each of them over a fill or not.
 */
#include <linux/math64.h>

#include "planner.h"

#define MIN_BAND_ROWS	(BAND_ROWS * 3 / 4)

/* In a plan in parts, a cluster of up to so many pixels is one part. */
#define SMALL_CLUSTER	8192

/* A band's price is compared with that of its box, in this unit. */
#define WHOLE_SHARE	16U

/* The ways of painting a band. With no flag, it is sent as images. */
#define IN_LAYERS	BIT(0)
#define OVER_FILL	BIT(1)
#define WITH_REPEATS	BIT(2)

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
	unsigned int first = plan->count, copies, copies_end;
	u64 price;

	if (way & OVER_FILL && rect_is_empty(band->ground.rect))
		return;

	work_on_dirty(plan, band->rect);
	if (way & OVER_FILL) {
		smartpanel_plan_strips(plan, band->ground);
		smartpanel_plan_other_colours(plan, &plan->work, band->ground.rect,
					      band->ground.colour);
	}

	copies = plan->count;
	if (way & WITH_REPEATS)
		smartpanel_plan_repeats(plan, band->rect);
	copies_end = plan->count;

	if (!(way & IN_LAYERS))
		smartpanel_plan_images(plan, &plan->work, band->rect);
	else if (!smartpanel_plan_layers(plan, band->rect))
		plan->overflow = true;
	smartpanel_plan_put_last(plan, copies, copies_end);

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

static unsigned int share_of_box(const struct smartpanel_plan *plan, const struct band *band)
{
	u64 box = price_of_rect(&plan->costs->of[SMARTPANEL_IMAGE], band->rect);

	return band->choice.price < box ? div64_u64(WHOLE_SHARE * band->choice.price, box) :
					  WHOLE_SHARE;
}

/* Text that bitmaps draw for under a quarter of the box gains nothing from repeats. */
static bool may_repeat(const struct smartpanel_plan *plan, const struct band *band)
{
	return plan->index && plan_copies_pay(plan) && !is_settled(plan, &band->choice) &&
	       share_of_box(plan, band) >= WHOLE_SHARE / 4;
}

/* Stay with the last band's way for as long as it does as well, and beats the box by far. */
static bool try_last_way(struct smartpanel_plan *plan, struct smartpanel_painter *painter,
			 struct band *band)
{
	if (!painter->way)
		return false;

	try_way(plan, band, painter->way);

	return band->too_slow ||
	       share_of_box(plan, band) <= min(painter->share, WHOLE_SHARE * 3 / 4);
}

static void try_all_ways(struct smartpanel_plan *plan, struct band *band)
{
	try_way(plan, band, 0);
	for (unsigned int way = OVER_FILL | IN_LAYERS; way; way--)
		if (!is_settled(plan, &band->choice))
			try_way(plan, band, way);

	if (may_repeat(plan, band))
		try_way(plan, band, WITH_REPEATS);
	if (may_repeat(plan, band))
		try_way(plan, band, WITH_REPEATS | OVER_FILL);
}

static void paint_band(struct smartpanel_plan *plan, struct smartpanel_painter *painter,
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
		try_all_ways(plan, &band);
		painter->share = share_of_box(plan, &band);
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
static int band_end(struct smartpanel_plan *plan, const struct smartpanel_painter *painter,
		    struct smartpanel_rect cluster)
{
	unsigned int strip = rows_in_op(&plan->costs->of[SMARTPANEL_IMAGE], cluster.width);
	unsigned int least = UINT_MAX;
	int end = rect_bottom(cluster);

	if (cluster.height <= BAND_ROWS || cluster.width == 1)
		return end;

	/* A photograph goes best in whole strips. */
	if (painter->share == WHOLE_SHARE && strip <= BAND_ROWS)
		return cluster.y + BAND_ROWS / strip * strip;

	for (int y = cluster.y + BAND_ROWS; y >= cluster.y + MIN_BAND_ROWS && least; y--) {
		unsigned int edges = smartpanel_plan_edges(plan, cluster, y);

		if (edges < least / 2) {
			least = edges;
			end = y;
		}
	}

	return end;
}

/* A plan in parts earns its budget back with each band, even one that goes as images. */
static bool is_given_up(const struct smartpanel_plan *plan)
{
	return plan_is_spent(plan) && !plan->painter;
}

/* Returns false if nothing of @cluster was left. */
static bool paint_top_band(struct smartpanel_plan *plan, struct smartpanel_painter *painter,
			   struct smartpanel_rect *cluster)
{
	int end;

	*cluster = smartpanel_mask_bounds(&plan->dirty, *cluster);
	if (rect_is_empty(*cluster))
		return false;

	end = is_given_up(plan) ? rect_bottom(*cluster) : band_end(plan, painter, *cluster);
	paint_band(plan, painter, rect_above(*cluster, end));

	return true;
}

static void paint_cluster(struct smartpanel_plan *plan, struct smartpanel_painter *painter,
			  struct smartpanel_rect cluster)
{
	struct smartpanel_choice choice = smartpanel_choice_begin(plan);

	if (cluster.height > BAND_ROWS) {
		struct band whole = { cluster, .choice = choice };

		try_way(plan, &whole, 0);
		if (may_repeat(plan, &whole))
			try_way(plan, &whole, WITH_REPEATS);
		choice = whole.choice;
	}

	while (paint_top_band(plan, painter, &cluster))
		;
	smartpanel_choice_offer(plan, &choice);
	smartpanel_choice_end(plan, &choice);
}

void smartpanel_paint_begin(struct smartpanel_plan *plan, struct smartpanel_painter *painter,
			    struct smartpanel_rect area)
{
	enum smartpanel_kind kind = plan_may_use(plan, SMARTPANEL_FILL) ? SMARTPANEL_FILL :
									  SMARTPANEL_IMAGE;

	*painter = (struct smartpanel_painter){
		area, smartpanel_cover_get(plan, &plan->dirty, area, kind)
	};
}

/* Paint a small cluster, or a band of a large one. Returns false once the area is finished. */
bool smartpanel_paint_next(struct smartpanel_plan *plan, struct smartpanel_painter *painter)
{
	struct smartpanel_rect *cluster = &painter->clusters.rects[painter->next];

	if (painter->next == painter->clusters.count || is_given_up(plan)) {
		smartpanel_cover_put(plan, painter->clusters);
		smartpanel_plan_images(plan, &plan->dirty, painter->area);
		return false;
	}

	if (plan->painter && smartpanel_rect_area(cluster) > SMALL_CLUSTER) {
		paint_top_band(plan, painter, cluster);
	} else {
		paint_cluster(plan, painter, *cluster);
		painter->next++;
	}

	return true;
}

/* Put right all that is dirty in @area. */
void smartpanel_plan_paint(struct smartpanel_plan *plan, struct smartpanel_rect area)
{
	struct smartpanel_painter painter;

	smartpanel_paint_begin(plan, &painter, area);
	while (smartpanel_paint_next(plan, &painter))
		;
}
