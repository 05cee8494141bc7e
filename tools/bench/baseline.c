// SPDX-License-Identifier: GPL-2.0-only
/* The box and span methods. They share no code with the driver that they are to judge. */
#include <stdbool.h>
#include <sys/param.h>

#include "baseline.h"

#define BLOCK_OVERHEAD	2	/* bytes: a length, and the reply */

/* The right and bottom edges are outside it. */
struct box {
	int left, top, right, bottom;
};

/* The boxes that reach down to one row. */
struct row {
	struct box boxes[BASELINE_MAX_WIDTH];
	int count;
};

double baseline_raw_ns(const struct tariff *tariff, int pixels)
{
	int blocks = tariff->block_bytes ? howmany(2 * pixels, tariff->block_bytes) : 0;

	if (!pixels)
		return 0;

	return (tariff->header_bytes + BLOCK_OVERHEAD * blocks + 2 * pixels) * tariff->byte_ns +
	       (1 + blocks) * tariff->delay_ns;
}

static double price(const struct tariff *tariff, struct box box)
{
	return baseline_raw_ns(tariff, (box.right - box.left) * (box.bottom - box.top));
}

static struct box join(struct box a, struct box b)
{
	return (struct box){
		MIN(a.left, b.left), MIN(a.top, b.top),
		MAX(a.right, b.right), MAX(a.bottom, b.bottom)
	};
}

static double saving(const struct tariff *tariff, struct box a, struct box b)
{
	return price(tariff, a) + price(tariff, b) - price(tariff, join(a, b));
}

static bool changed(const struct update *update, int x, int y)
{
	return update->before[y * update->width + x] != update->after[y * update->width + x];
}

/* The first run of changed pixels at or after @x. It is empty if there is none. */
static struct box next_run(const struct update *update, int x, int y)
{
	struct box run = { x, y, x, y + 1 };

	while (run.left < update->width && !changed(update, run.left, y))
		run.left++;
	run.right = run.left;
	while (run.right < update->width && changed(update, run.right, y))
		run.right++;

	return run;
}

double baseline_box_ns(const struct tariff *tariff, const struct update *update)
{
	struct box box = { update->width, update->height, 0, 0 };

	for (int y = 0; y < update->height; y++)
		for (int x = 0; x < update->width; x++)
			if (changed(update, x, y))
				box = join(box, (struct box){ x, y, x + 1, y + 1 });

	return box.right ? price(tariff, box) : 0;
}

static void merge_sideways(const struct tariff *tariff, const struct update *update, int y,
			   struct row *row)
{
	row->count = 0;

	for (struct box run = next_run(update, 0, y); run.left < run.right;
	     run = next_run(update, run.right, y)) {
		if (row->count && saving(tariff, row->boxes[row->count - 1], run) >= 0)
			row->boxes[row->count - 1] = join(row->boxes[row->count - 1], run);
		else
			row->boxes[row->count++] = run;
	}
}

/* Each span takes over the box from @above that saves the most, if any does. */
static void merge_downwards(const struct tariff *tariff, struct row *above, struct row *row)
{
	for (int i = 0; i < row->count; i++) {
		double best_saving = 0;
		int best = -1;

		for (int j = 0; j < above->count; j++) {
			double saved = saving(tariff, above->boxes[j], row->boxes[i]);

			if (saved >= best_saving) {
				best_saving = saved;
				best = j;
			}
		}

		if (best >= 0) {
			row->boxes[i] = join(above->boxes[best], row->boxes[i]);
			above->boxes[best] = above->boxes[--above->count];
		}
	}
}

double baseline_spans_ns(const struct tariff *tariff, const struct update *update)
{
	double box_ns = baseline_box_ns(tariff, update), spans_ns = 0;
	struct row above = {}, row;

	/* An empty row below the picture ends the last boxes. */
	for (int y = 0; y <= update->height; y++) {
		row.count = 0;
		if (y < update->height)
			merge_sideways(tariff, update, y, &row);
		merge_downwards(tariff, &above, &row);

		for (int i = 0; i < above.count; i++)
			spans_ns += price(tariff, above.boxes[i]);
		above = row;
	}

	return MIN(spans_ns, box_ns);
}
