// SPDX-License-Identifier: GPL-2.0-only
/* The planner: exact for any pair of pictures, and no dearer than the box. */
#include "../../../drivers/core/plan/plan.h"
#include "unit.h"

#define WIDTH	240
#define HEIGHT	320

/* One more image costs as much as ten pixels. */
static const struct smartpanel_costs plain_costs = { 1000, 100, WIDTH * HEIGHT };

static u16 shown[WIDTH * HEIGHT], wanted[WIDTH * HEIGHT];
static struct smartpanel_change change;
static struct smartpanel_plan plan;

static void start(unsigned int width, unsigned int height)
{
	memset(shown, 0, sizeof(shown));
	memset(wanted, 0, sizeof(wanted));
	change = (struct smartpanel_change){ shown, wanted, width, height };
}

static void paint(unsigned int x, unsigned int y, unsigned int width, unsigned int height)
{
	for (unsigned int i = 0; i < width * height; i++)
		wanted[(y + i / width) * change.width + x + i % width] = 1;
}

static void assert_rect(unsigned int index, u16 x, u16 y, u16 width, u16 height)
{
	const struct smartpanel_rect expected = { x, y, width, height };

	assert_in_range(index, 0, plan.count - 1);
	assert_memory_equal(&plan.rects[index], &expected, sizeof(expected));
}

static u64 box_price(const struct smartpanel_costs *costs)
{
	unsigned int left = UINT_MAX, top = UINT_MAX, right = 0, bottom = 0;
	unsigned int pixels = change.width * change.height;

	for (unsigned int i = change.first_row * change.width; i < pixels; i++) {
		if (shown[i] != wanted[i]) {
			left = min(left, i % change.width);
			right = max(right, i % change.width + 1);
			top = min(top, i / change.width);
			bottom = i / change.width + 1;
		}
	}
	if (!bottom)
		return 0;

	return (u64)DIV_ROUND_UP(bottom - top, costs->max_pixels / (right - left)) *
	       costs->image_ns + (u64)(bottom - top) * (right - left) * costs->pixel_ns;
}

/* Plan, carry the plan out on shown[], and check all that a plan promises. */
static void assert_sound_plan(const struct smartpanel_costs *costs)
{
	unsigned int skipped = change.first_row * change.width, top = change.first_row;
	u64 limit = box_price(costs), price = 0;

	smartpanel_plan(&plan, &change, costs);

	for (unsigned int i = 0; i < plan.count; i++) {
		const struct smartpanel_rect *rect = &plan.rects[i];

		assert_in_range(smartpanel_rect_area(rect), 1, costs->max_pixels);
		assert_in_range(rect->x + rect->width, 1, change.width);
		assert_in_range(rect->y, top, change.height - rect->height);
		top = rect->y;
		price += costs->image_ns + (u64)smartpanel_rect_area(rect) * costs->pixel_ns;

		for (unsigned int y = rect->y; y < rect->y + rect->height; y++)
			memcpy(shown + y * change.width + rect->x,
			       wanted + y * change.width + rect->x, 2 * rect->width);
	}

	assert_in_range(price, 0, limit);
	assert_memory_equal(shown + skipped, wanted + skipped, sizeof(shown) - 2 * skipped);
}

static void equal_pictures_need_nothing(void **state)
{
	start(WIDTH, HEIGHT);
	assert_sound_plan(&plain_costs);
	assert_int_equal(plan.count, 0);
}

static void distant_changes_go_apart(void **state)
{
	start(WIDTH, HEIGHT);
	paint(0, 0, 1, 1);
	paint(20, 50, 30, 40);
	paint(150, 50, 10, 60);
	paint(WIDTH - 1, HEIGHT - 1, 1, 1);
	assert_sound_plan(&plain_costs);

	assert_int_equal(plan.count, 4);
	assert_rect(0, 0, 0, 1, 1);
	assert_rect(1, 20, 50, 30, 40);
	assert_rect(2, 150, 50, 10, 60);
	assert_rect(3, WIDTH - 1, HEIGHT - 1, 1, 1);
}

static void a_gap_is_bridged_while_that_pays(void **state)
{
	for (unsigned int gap = 9; gap <= 11; gap++) {
		start(WIDTH, HEIGHT);
		paint(5, 5, 1, 1);
		paint(5 + gap + 1, 5, 1, 1);
		paint(100, 200, 1, 1);
		paint(100, 200 + gap + 1, 1, 1);
		assert_sound_plan(&plain_costs);
		assert_int_equal(plan.count, gap <= 10 ? 2 : 4);
	}
}

static void a_whole_frame_goes_in_strips(void **state)
{
	start(WIDTH, HEIGHT);
	paint(0, 0, WIDTH, HEIGHT);
	assert_sound_plan(&(struct smartpanel_costs){ 1000, 100, 4 * WIDTH + 7 });

	assert_int_equal(plan.count, HEIGHT / 4);
	assert_rect(HEIGHT / 4 - 1, 0, HEIGHT - 4, WIDTH, 4);
}

static void more_spans_than_room_fall_back_to_the_box(void **state)
{
	start(WIDTH, HEIGHT);
	for (unsigned int i = 0; i < 2 * SMARTPANEL_PLAN_MAX_RECTS; i++)
		paint(i % 32 * 7, i / 32 * 7, 1, 1);
	assert_sound_plan(&(struct smartpanel_costs){ 100, 100, WIDTH * HEIGHT });

	assert_int_equal(plan.count, 1);
	assert_rect(0, 0, 0, 31 * 7 + 1, 31 * 7 + 1);
}

static void random_changes_are_planned_soundly(void **state)
{
	for (u64 round = 0; round < 1500; round++) {
		u64 seed = round;
		unsigned int width = 1 + unit_random(&seed, round % 10 ? 64 : WIDTH);
		unsigned int height = 1 + unit_random(&seed, round % 10 ? 64 : HEIGHT);
		struct smartpanel_costs costs;

		costs.image_ns = unit_random(&seed, 1U << unit_random(&seed, 28));
		costs.pixel_ns = 1 + unit_random(&seed, 1U << unit_random(&seed, 24));
		costs.max_pixels = width + unit_random(&seed, width * height);

		start(width, height);
		change.first_row = round % 3 ? 0 : unit_random(&seed, height);
		for (int marks = unit_random(&seed, 1 << unit_random(&seed, 11)); marks; marks--) {
			unsigned int x = unit_random(&seed, width), y = unit_random(&seed, height);
			unsigned int size = 1 << unit_random(&seed, 5);
			unsigned int across = 1 + unit_random(&seed, min(size, width - x));

			paint(x, y, across, 1 + unit_random(&seed, min(size, height - y)));
		}

		assert_sound_plan(&costs);
	}
}

static void images_pack_high_byte_first_from_any_pixel(void **state)
{
	static const u16 pixels[] = { 0x0102, 0x0304, 0xdead, 0x0506, 0x0708, 0xdead, 0x090a };
	const struct smartpanel_image image = { { .width = 2, .height = 3 }, pixels, 3 };
	u8 bytes[8];

	smartpanel_image_pack(&image, 1, 4, bytes);
	assert_memory_equal(bytes, "\x03\x04\x05\x06\x07\x08\x09\x0a", sizeof(bytes));
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(equal_pictures_need_nothing),
		cmocka_unit_test(distant_changes_go_apart),
		cmocka_unit_test(a_gap_is_bridged_while_that_pays),
		cmocka_unit_test(a_whole_frame_goes_in_strips),
		cmocka_unit_test(more_spans_than_room_fall_back_to_the_box),
		cmocka_unit_test(random_changes_are_planned_soundly),
		cmocka_unit_test(images_pack_high_byte_first_from_any_pixel),
	};

	return unit_run(cases, argv);
}
