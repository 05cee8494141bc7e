// SPDX-License-Identifier: GPL-2.0-only
/* The benchmark's baselines, on cases that can be priced by hand. */
#include "unit.h"

#include "../../bench/baseline.h"

#define WIDTH	64
#define HEIGHT	32

/* A rectangle costs 10, and a pixel 2. */
static const struct tariff simple = { .byte_ns = 1, .header_bytes = 4, .delay_ns = 6 };

static const u16 before[HEIGHT * WIDTH];
static u16 after[HEIGHT * WIDTH];

static int clear(void **state)
{
	memset(after, 0, sizeof(after));

	return 0;
}

static void change(int left, int top, int width, int height)
{
	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			after[y * WIDTH + x] = 1;
}

static void expect_prices(double box, double spans)
{
	const struct update update = { before, after, WIDTH, HEIGHT };

	assert_float_equal(baseline_box_ns(&simple, &update), box, 0);
	assert_float_equal(baseline_spans_ns(&simple, &update), spans, 0);
}

static void raw_rectangles(void **state)
{
	const struct tariff uart = { 20, 9, 0, 1000 }, blocks = { 1, 7, 254, 100 };

	assert_float_equal(baseline_raw_ns(&uart, 240 * 320), 20 * (9 + 153600) + 1000, 0);
	assert_float_equal(baseline_raw_ns(&blocks, 127), 7 + 2 + 254 + 2 * 100, 0);
	assert_float_equal(baseline_raw_ns(&blocks, 128), 7 + 4 + 256 + 3 * 100, 0);
}

static void no_change_is_free(void **state)
{
	expect_prices(0, 0);
}

static void far_corners_go_apart(void **state)
{
	change(0, 0, 1, 1);
	change(WIDTH - 1, HEIGHT - 1, 1, 1);
	expect_prices(10 + 2 * WIDTH * HEIGHT, 2 * 12);
}

static void only_cheap_gaps_are_bridged(void **state)
{
	change(0, 3, 1, 1);
	change(5, 3, 1, 1);
	change(12, 3, 1, 1);
	expect_prices(10 + 2 * 13, 10 + 2 * 6 + 12);
}

static void columns_merge_downwards(void **state)
{
	change(2, 0, 3, HEIGHT);
	change(40, 4, 2, 10);
	expect_prices(10 + 2 * 40 * HEIGHT, 10 + 2 * 3 * HEIGHT + 10 + 2 * 20);
}

static void a_stem_does_not_join_its_bar(void **state)
{
	change(0, 0, 20, 1);
	change(9, 1, 1, 10);
	expect_prices(10 + 2 * 20 * 11, 10 + 2 * 20 + 10 + 2 * 10);
}

static void the_box_wins_where_it_is_cheaper(void **state)
{
	change(7, 0, 1, 1);
	change(7, 2, 1, 1);
	expect_prices(10 + 2 * 3, 10 + 2 * 3);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(raw_rectangles),
		cmocka_unit_test_setup(no_change_is_free, clear),
		cmocka_unit_test_setup(far_corners_go_apart, clear),
		cmocka_unit_test_setup(only_cheap_gaps_are_bridged, clear),
		cmocka_unit_test_setup(columns_merge_downwards, clear),
		cmocka_unit_test_setup(a_stem_does_not_join_its_bar, clear),
		cmocka_unit_test_setup(the_box_wins_where_it_is_cheaper, clear),
	};

	return unit_run(cases, argv);
}
