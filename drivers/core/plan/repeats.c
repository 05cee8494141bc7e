// SPDX-License-Identifier: GPL-2.0-only
/*
 * Copy the letters and words that the glass shows already, whatever their colours.
 *
 * This is LZ77 on a line of text. Each column learns the match that reaches furthest to its
 * right, and the cheapest mix of copies and pixels is then found from the right end backwards.
 * A source is right on the glass by the time of its copy, as the copies go last in their band.
 */
#include "planner.h"

/* How many seeds are looked at for one of the line's, and how many of those are compared. */
#define MAX_SEEDS	192
#define MAX_COMPARED	24

/* A row has little detail if it has this share of the edges of the busiest row. */
#define QUIET_SHARE	6

/* How many pixels from @a and @b on are the same, going in @direction. */
static int common_run(const u16 *a, const u16 *b, int direction, int limit)
{
	int run = 0;

	while (run < limit && a[run * direction] == b[run * direction])
		run++;

	return run;
}

/* Whether column @x of @line has the same pixels as that at @shift from it. */
static bool column_matches(struct smartpanel_plan *plan, struct smartpanel_rect line, int x,
			   struct smartpanel_shift shift)
{
	const u16 *pixel = plan_wanted(plan, x, line.y);
	int pitch = plan->screen.width, offset = shift.dy * pitch + shift.dx;

	plan->budget -= EFFORT_REPEAT_COLUMN;
	for (int y = 0; y < line.height; y++, pixel += pitch)
		if (pixel[0] != pixel[offset])
			return false;

	return true;
}

/*
 * Grow a match from column @x of @line in both directions, and let those columns have it for
 * which it reaches furthest. The layer is the pixels that are not yet right, apart from the line.
 */
static void try_match(struct smartpanel_plan *plan, struct smartpanel_rect line, int x,
		      struct smartpanel_shift shift)
{
	struct smartpanel_column *columns = plan->index->columns;
	int left = max_t(int, line.x, -shift.dx);
	int right = min(rect_right(line), plan->screen.width - shift.dx);
	int beyond = max_t(int, columns[x].end, x), width = line.width;

	/* What the line itself has is right only to the left of the copy. */
	if (abs(shift.dy) < line.height) {
		if (shift.dx >= 0)
			return;
		width = -shift.dx;
		right = min(right, x + width);
	}

	if (beyond >= right || !column_matches(plan, line, beyond, shift))
		return;

	for (int y = line.y; y < rect_bottom(line) && right > beyond; y++) {
		const u16 *source = plan_wanted(plan, x + shift.dx, y + shift.dy);
		const u64 *unready = mask_row(&plan->layer, y + shift.dy);
		const u16 *pixel = plan_wanted(plan, x, y);

		right = x + common_run(pixel, source, 1, right - x);
		left = x - common_run(pixel - 1, source - 1, -1, x - left);
		plan->budget -= EFFORT_REPEAT_ROW + EFFORT_REPEAT_PIXEL * (right - left);

		right = mask_row_first(unready, x + shift.dx, right + shift.dx) - shift.dx;
		left = mask_row_end(unready, left + shift.dx, x + shift.dx) - shift.dx;
	}
	if (right <= beyond)
		return;

	for (int i = left; i < right; i++) {
		if (min(right, i + width) > columns[i].end) {
			columns[i].end = min(right, i + width);
			columns[i].shift = shift;
		}
	}
}

static void find_matches(struct smartpanel_plan *plan, struct smartpanel_rect line, int x)
{
	struct smartpanel_rect column = { x, line.y, 1, line.height };
	int seeds = MAX_SEEDS, compared = MAX_COMPARED;
	const struct smartpanel_seed *seed;
	struct smartpanel_point at;

	for (seed = smartpanel_first_seed(plan, column, &at); seed && seeds && compared;
	     seed = plan_seed(plan, seed->next), seeds--) {
		struct smartpanel_shift shift = { seed->at.x - at.x, seed->at.y - at.y };

		if (mask_has(&plan->layer, seed->at) || line.y + shift.dy < 0 ||
		    rect_bottom(line) + shift.dy > plan->screen.height)
			continue;

		try_match(plan, line, x, shift);
		compared--;
	}

	plan->budget -= EFFORT_REPEAT_SEED * (MAX_SEEDS - seeds);
}

/* Give each column the price of finishing the line from there. */
static void choose_copies(struct smartpanel_plan *plan, struct smartpanel_rect line)
{
	const struct smartpanel_price *image = &plan->costs->of[SMARTPANEL_IMAGE];
	const struct smartpanel_price *copy = &plan->costs->of[SMARTPANEL_COPY];
	struct smartpanel_column *columns = plan->index->columns;
	/* An image is trimmed to its letters, which seldom fill the line's height. */
	u64 column_ns = (u64)smartpanel_pixel_price(image) * line.height * 7 / 8;
	int widest = copy->max_pixels / line.height;
	u64 in_image_ns = 0, rest_ns = 0;

	plan->budget -= EFFORT_REPEAT_CHOICE * line.width;
	columns[rect_right(line)].rest_ns = 0;

	for (int x = rect_right(line) - 1; x >= line.x; x--) {
		struct smartpanel_column *column = &columns[x];
		int end = min_t(int, column->end, x + widest);
		u64 copy_ns = U64_MAX;

		in_image_ns = column_ns + min(in_image_ns, rest_ns);
		if (plan->lines[x - line.x].end) {
			rest_ns = image->op_ns + in_image_ns;
			if (end > x)
				copy_ns = price_of_op(copy, (end - x) * line.height) +
					  columns[end].rest_ns;
		}

		column->end = copy_ns < rest_ns ? end : 0;
		rest_ns = min(rest_ns, copy_ns);
		column->rest_ns = min_t(u64, rest_ns, U32_MAX);
		column->in_image = in_image_ns < rest_ns;
	}
}

/* The lines below may repeat at the same @shift, as in a table or a patterned background. */
static struct smartpanel_rect grow_down(struct smartpanel_plan *plan, struct smartpanel_rect rect,
					struct smartpanel_shift shift, struct smartpanel_rect line,
					int bottom)
{
	int left = rect.x + shift.dx, right = left + rect.width;

	/* The line itself is no longer in the layer, though not all of it is right yet. */
	if (shift.dy < 0)
		bottom = min(bottom, line.y - shift.dy);
	bottom = min(bottom, plan->screen.height - shift.dy);

	for (int y = rect_bottom(rect); y < bottom && abs(shift.dy) >= line.height; y++) {
		plan->budget -= EFFORT_REPEAT_ROW + rect.width;
		if (mask_row_first(mask_row(&plan->layer, y + shift.dy), left, right) < right ||
		    memcmp(plan_wanted(plan, rect.x, y), plan_wanted(plan, left, y + shift.dy),
			   rect.width * sizeof(u16)))
			break;
		rect.height++;
	}

	return rect;
}

static void add_copies(struct smartpanel_plan *plan, struct smartpanel_rect line, int bottom)
{
	const struct smartpanel_price *price = &plan->costs->of[SMARTPANEL_COPY];
	bool in_image = false;

	for (int x = line.x, next; x < rect_right(line); x = next) {
		const struct smartpanel_column *column = &plan->index->columns[x];
		struct smartpanel_op op = { .kind = SMARTPANEL_COPY };

		next = x + 1;
		if (in_image && column->in_image)
			continue;

		in_image = !column->end && plan->lines[x - line.x].end;
		if (!column->end)
			continue;

		next = column->end;
		op.rect = rect_clip(line, x, 0, next, S16_MAX);
		op.rect = rect_above(grow_down(plan, op.rect, column->shift, line, bottom),
				     line.y + rows_in_op(price, op.rect.width));
		op.rect = smartpanel_mask_bounds(&plan->work, op.rect);
		op.from.x = op.rect.x + column->shift.dx;
		op.from.y = op.rect.y + column->shift.dy;
		smartpanel_plan_add(plan, op, price_of_op(price, smartpanel_rect_area(&op.rect)));
		smartpanel_mask_fill(&plan->work, op.rect, false);
	}
}

/* The caller may want only some of the wrong pixels put right. The others are no source. */
void smartpanel_repeats_begin(struct smartpanel_plan *plan)
{
	struct smartpanel_rect screen = plan->screen;

	plan->index->built = false;
	if (!plan_copies_pay(plan))
		return;

	smartpanel_mask_differ(&plan->work, screen, plan->shown, screen.width, plan->wanted,
			       screen.width);
	smartpanel_mask_combine(&plan->work, screen, MASK_REMOVE, &plan->dirty);
	for (int y = 0; y < screen.height; y++)
		plan->index->outdated[y] = mask_row_end(mask_row(&plan->work, y), 0, screen.width);
}

static void exclude_outdated(struct smartpanel_plan *plan, struct smartpanel_rect rows)
{
	for (int y = rows.y; y < rect_bottom(rows); y++)
		if (plan->index->outdated[y])
			smartpanel_mask_fill(&plan->layer,
					     rect_between(0, y, plan->screen.width, y + 1), true);
}

static void copy_in_line(struct smartpanel_plan *plan, struct smartpanel_rect rows, int bottom)
{
	struct smartpanel_rect line = smartpanel_mask_bounds(&plan->work, rows);

	smartpanel_mask_fill(&plan->layer, rows, false);
	exclude_outdated(plan, rows);
	if (rect_is_empty(line))
		return;

	smartpanel_measure_columns(plan, &plan->work, line);
	memset(plan->index->columns + line.x, 0, line.width * sizeof(*plan->index->columns));

	for (int x = line.x; x < rect_right(line) && !plan_is_spent(plan); x++)
		if (plan->lines[x - line.x].end)
			find_matches(plan, line, x);

	choose_copies(plan, line);
	add_copies(plan, line, bottom);
	plan_cond_resched(plan);
}

/*
 * Add the copies that pay for what the work has in @band, and take that out of the work.
 * They must be drawn after all else that the band needs.
 */
void smartpanel_plan_repeats(struct smartpanel_plan *plan, struct smartpanel_rect band)
{
	int bottom = rect_bottom(band), cut = 0;
	unsigned int quiet = 0, least = 0;

	for (int y = band.y; y < bottom; y++)
		quiet = max(quiet, smartpanel_plan_edges(plan, band, y) / QUIET_SHARE);

	smartpanel_mask_combine(&plan->layer, plan->screen, MASK_COPY, &plan->dirty);
	smartpanel_mask_fill(&plan->layer, band, true);
	exclude_outdated(plan, plan->screen);

	/* One line ends and the next begins at the quietest row between two busy ones. */
	for (int y = band.y; y < bottom; y++) {
		unsigned int edges = smartpanel_plan_edges(plan, band, y);

		if (edges > quiet) {
			if (cut) {
				copy_in_line(plan, rect_above(band, cut), bottom);
				band = rect_from_row(band, cut);
			}
			cut = 0;
			least = UINT_MAX;
		} else if (edges < least) {
			cut = y;
			least = edges;
		}
	}
	copy_in_line(plan, band, bottom);
}
