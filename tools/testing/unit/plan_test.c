// SPDX-License-Identifier: GPL-2.0-only
/* The planner. Each plan here is also held to all that plan_panel.c checks. */
#include "plan_panel.h"

#define US	1000
#define MS	(1000 * US)

#define GREY	0xad55
#define BLUE	0x1947

static const u8 all_slots[] = { 64, 16, 8 };

static void make_palette(void)
{
	for (int i = 0; i < SMARTPANEL_PALETTE_COLOURS; i++)
		palette.colours[i] = (i & 0xe0) << 8 | (i & 0x1c) << 6 | (i & 3) << 3;
	smartpanel_palette_index(&palette);
}

/* One more image costs as much as ten pixels. */
static void start_plain(void)
{
	costs = (struct smartpanel_costs){
		.of[SMARTPANEL_IMAGE] = { 1000, 100, .max_pixels = WIDTH * HEIGHT },
		.step_ns = 100 * MS,
		.effort = 15000000,
		.palette = &palette,
	};
	in_parts = false;
	panel_start(WIDTH, HEIGHT, all_slots);
}

/* Much like a uLCD. */
static void start_smart(void)
{
	start_plain();
	costs.of[SMARTPANEL_IMAGE] = (struct smartpanel_price){ 1200 * US, 40 * US, 0, 0, 1200 };
	costs.of[SMARTPANEL_PIXEL] = (struct smartpanel_price){ 1140 * US, 0, 0, 0, 1 };
	costs.of[SMARTPANEL_FILL] = (struct smartpanel_price){ 1200 * US, US, 0, 0, 48000 };
	costs.of[SMARTPANEL_COPY] = (struct smartpanel_price){ 1200 * US, 2 * US, 0, 0, 24000 };
	for (int size = 0; size < SMARTPANEL_BITMAP_SIZES; size++)
		costs.of[SMARTPANEL_BITMAP_8 + size] = (struct smartpanel_price){
			1200 * US, US, 1100 * US + (160 * US << 2 * size), 0, 64 << 2 * size
		};
	costs.overlaps = 0xf;
}

static void start_in_parts(void)
{
	start_smart();
	in_parts = true;
	panel_start(WIDTH, HEIGHT, all_slots);
}

static void start_with_a_page(void)
{
	u64 seed = 1;

	start_smart();
	paint_text(&seed, 0, 0, WIDTH, HEIGHT, GREY);
	panel_show_wanted();
}

static void assert_op(unsigned int index, enum smartpanel_kind kind, u16 x, u16 y, u16 across,
		      u16 down)
{
	const struct smartpanel_rect expected = { x, y, across, down };

	assert_in_range(index, 0, plan->count - 1);
	assert_int_equal(plan->ops[index].kind, kind);
	assert_memory_equal(&plan->ops[index].rect, &expected, sizeof(expected));
}

static void equal_pictures_need_nothing(void **state)
{
	start_with_a_page();
	assert_int_equal(panel_finish(), 0);
	assert_int_equal(plan->count, 0);
}

static void distant_changes_go_apart(void **state)
{
	start_plain();
	paint(0, 0, 1, 1, 1);
	paint(20, 50, 30, 40, 1);
	paint(150, 50, 10, 60, 1);
	paint(WIDTH - 1, HEIGHT - 1, 1, 1, 1);
	panel_finish();

	assert_int_equal(plan->count, 4);
	assert_op(0, SMARTPANEL_IMAGE, 0, 0, 1, 1);
	assert_op(1, SMARTPANEL_IMAGE, 20, 50, 30, 40);
	assert_op(2, SMARTPANEL_IMAGE, 150, 50, 10, 60);
	assert_op(3, SMARTPANEL_IMAGE, WIDTH - 1, HEIGHT - 1, 1, 1);
}

static void a_gap_is_bridged_while_that_pays(void **state)
{
	for (unsigned int gap = 9; gap <= 11; gap++) {
		start_plain();
		paint(5, 5, 1, 1, 1);
		paint(5 + gap + 1, 5, 1, 1, 1);
		paint(100, 200, 1, 1, 1);
		paint(100, 200 + gap + 1, 1, 1, 1);
		panel_finish();
		assert_int_equal(plan->count, gap <= 10 ? 2 : 4);
	}
}

/* No one row of the stem wastes enough to end the rectangle. */
static void a_narrow_stem_is_split_from_its_head(void **state)
{
	start_plain();
	paint(0, 0, 10, 2, 1);
	paint(0, 2, 2, 50, 1);
	panel_finish();

	assert_int_equal(plan->count, 2);
	assert_op(0, SMARTPANEL_IMAGE, 0, 0, 10, 2);
	assert_op(1, SMARTPANEL_IMAGE, 0, 2, 2, 50);
}

static void a_whole_frame_goes_in_strips(void **state)
{
	start_plain();
	costs.of[SMARTPANEL_IMAGE].max_pixels = 4 * WIDTH + 7;
	paint(0, 0, WIDTH, HEIGHT, 1);
	panel_finish();

	assert_int_equal(plan->count, HEIGHT / 4);
	assert_op(HEIGHT / 4 - 1, SMARTPANEL_IMAGE, 0, HEIGHT - 4, WIDTH, 4);
}

static void more_spans_than_room_still_make_a_plan(void **state)
{
	start_plain();
	costs.of[SMARTPANEL_IMAGE].op_ns = 100;
	for (unsigned int i = 0; i < 48 * 64; i++)
		paint(i % 48 * 5, i / 48 * 5, 1, 1, 1);
	panel_finish();

	assert_in_range(plan->count, 1, plan->capacity);
}

static void a_box_of_many_strips_leaves_room_for_spans(void **state)
{
	start_plain();
	costs.of[SMARTPANEL_IMAGE].max_pixels = 128;
	panel_start(128, 128, all_slots);
	for (int i = 0; i < 128; i++)
		paint(i * 37 % 128, i, 1, 1, 1);

	assert_int_equal(panel_finish(), 128 * 1100);
}

static void a_dot_a_line_and_a_block_are_one_command_each(void **state)
{
	start_smart();
	paint(200, 3, 1, 1, GREY);
	paint(0, 100, WIDTH, 1, BLUE);
	paint(10, 200, 100, 100, GREY);
	panel_finish();

	assert_int_equal(plan->count, 3);
	assert_op(0, SMARTPANEL_PIXEL, 200, 3, 1, 1);
	assert_op(1, SMARTPANEL_FILL, 0, 100, WIDTH, 1);
	assert_op(2, SMARTPANEL_FILL, 10, 200, 100, 100);
}

static void sparse_detail_goes_over_a_fill(void **state)
{
	u64 seed = 1;

	start_smart();
	paint(0, 0, 200, 30, BLUE);
	paint_noise(&seed, 50, 10, 6, 6, 0);
	paint_noise(&seed, 150, 12, 6, 6, 0);
	panel_finish();

	assert_int_equal(plan->count, 3);
	assert_op(0, SMARTPANEL_FILL, 0, 0, 200, 30);
	assert_op(1, SMARTPANEL_IMAGE, 50, 10, 6, 6);
}

/* As pixels it takes 3.1 s. */
static void a_new_page_of_text_is_fills_and_bitmaps(void **state)
{
	u64 seed = 2;

	start_with_a_page();
	paint(0, 0, WIDTH, HEIGHT, 0);
	paint_text(&seed, 0, 0, WIDTH, HEIGHT, GREY);

	assert_in_range(panel_finish(), 0, 650 * MS);
	assert_in_range(ops_of(SMARTPANEL_FILL), 10, 20);
}

/* Chasing each run of words that two pages share would leave no budget for the bitmaps. */
static void pages_with_phrases_in_common_are_still_bitmaps(void **state)
{
	u64 seed = 8;

	start_smart();
	for (int page = 0; page < 6; page++) {
		paint(0, 0, WIDTH, HEIGHT, 0);
		for (int y = 0; y < HEIGHT; y += 8) {
			u64 phrase = unit_random(&seed, 12);

			paint_text(&phrase, 0, y, 160, 8, GREY);
			paint_text(&seed, 160, y, 80, 8, GREY);
		}
		assert_in_range(panel_finish(), 0, 700 * MS);
	}
}

static void a_repeated_letter_is_stored_once(void **state)
{
	start_smart();
	for (int round = 0; round < 3; round++) {
		for (int letter = 0; letter < 64; letter++) {
			paint_letter(letter, 3 + letter % 16 * 9,
				     5 + round * 99 + letter / 16 * 9, GREY);
			panel_finish();
			assert_int_equal(plan->count, 1);
			assert_int_equal(ops_of(SMARTPANEL_BITMAP_8), 1);
		}
	}
	assert_int_equal(stores, 64);
}

static void the_bitmap_drawn_longest_ago_gives_way(void **state)
{
	static const struct { int letter, stores; } steps[] = {
		{ 0, 1 }, { 1, 2 }, { 0, 2 }, { 2, 3 }, { 0, 3 }, { 1, 4 },
	};

	start_smart();
	costs.of[SMARTPANEL_COPY].max_pixels = 0;
	panel_start(WIDTH, HEIGHT, (const u8[]){ 2, 1, 1 });
	for (int i = 0; i < ARRAY_SIZE(steps); i++) {
		paint_letter(steps[i].letter, 10 * i, 0, GREY);
		panel_finish();
		assert_int_equal(stores, steps[i].stores);
	}
}

/* Which way a scroll goes on the glass depends on the rotation. */
static void scrolls_are_copies_in_every_direction(void **state)
{
	static const int shifts[][2] = { { 0, -8 }, { 0, 8 }, { -8, 0 }, { 8, 0 }, { 3, -5 } };

	for (int i = 0; i < 2 * ARRAY_SIZE(shifts); i++) {
		start_with_a_page();
		costs.overlaps = i % 2 ? 0xf : 0;
		move(0, 0, WIDTH, HEIGHT, shifts[i / 2][0], shifts[i / 2][1]);
		assert_in_range(panel_finish(), 0, i % 2 ? 165 * MS : 230 * MS);
	}
}

static void part_of_the_screen_scrolls_alone(void **state)
{
	start_with_a_page();
	move(40, 88, 120, 96, 0, -8);
	panel_finish();

	assert_int_equal(plan->count, 1);
	assert_op(0, SMARTPANEL_COPY, 40, 80, 119, 95);
}

static void a_scroll_under_an_overlay_spoils_it_only_briefly(void **state)
{
	u64 seed = 3, same_seed = seed;

	start_with_a_page();
	paint_noise(&seed, 100, 20, 20, 280, 0);
	panel_show_wanted();
	move(0, 0, WIDTH, HEIGHT, 0, -8);
	paint_noise(&same_seed, 100, 20, 20, 280, 0);

	assert_in_range(panel_finish(), 0, 250 * MS);
}

static void a_moved_block_is_copied(void **state)
{
	u64 seed = 4;

	start_smart();
	paint_noise(&seed, 10, 10, 30, 30, 0);
	panel_show_wanted();
	move(10, 10, 30, 30, 150, 200);
	paint(10, 10, 30, 30, 0);
	panel_finish();

	assert_int_equal(plan->count, 2);
	assert_op(0, SMARTPANEL_COPY, 160, 210, 30, 30);
	assert_op(1, SMARTPANEL_FILL, 10, 10, 30, 30);
}

static void a_copy_slower_than_pixels_is_not_used(void **state)
{
	start_with_a_page();
	costs.of[SMARTPANEL_COPY].pixel_ns = 110 * US;
	move(0, 0, WIDTH, HEIGHT, 0, -8);
	panel_finish();

	assert_int_equal(ops_of(SMARTPANEL_COPY), 0);
}

static void each_encoding_is_used_where_it_is_cheapest(void **state)
{
	u64 seed = 5;

	start_plain();
	costs.of[SMARTPANEL_SHORT_IMAGE] = (struct smartpanel_price){ 100, 200, 0, 0, 100 };
	costs.of[SMARTPANEL_INDEXED] = (struct smartpanel_price){ 1000, 50, 0, 0, 1000 };
	costs.of[SMARTPANEL_NIBBLES] = (struct smartpanel_price){ 1000, 25, 10, 0, 1000 };
	costs.of[SMARTPANEL_RUNS] = (struct smartpanel_price){ 1000, 1, 100, 100, 1000 };

	paint_noise(&seed, 0, 0, 20, 20, 0);
	paint_noise(&seed, 0, 50, 2, 1, 0);
	paint_noise(&seed, 0, 100, 20, 20, 256);
	paint_noise(&seed, 0, 150, 20, 20, SMARTPANEL_NIBBLE_COLOURS);
	paint(0, 200, 20, 20, palette.colours[7]);
	panel_finish();

	assert_int_equal(plan->count, 5);
	assert_op(0, SMARTPANEL_IMAGE, 0, 0, 20, 20);
	assert_op(1, SMARTPANEL_SHORT_IMAGE, 0, 50, 2, 1);
	assert_op(2, SMARTPANEL_INDEXED, 0, 100, 20, 20);
	assert_op(3, SMARTPANEL_NIBBLES, 0, 150, 20, 20);
	assert_op(4, SMARTPANEL_RUNS, 0, 200, 20, 20);
}

static void short_operations_together_beat_an_image_that_is_dear_to_start(void **state)
{
	u64 seed = 7;

	start_plain();
	costs.of[SMARTPANEL_IMAGE].op_ns = 10 * MS;
	costs.of[SMARTPANEL_SHORT_IMAGE] = (struct smartpanel_price){ 1000, 600, 0, 0, WIDTH };
	costs.of[SMARTPANEL_NIBBLES] = (struct smartpanel_price){ 1000, 150, 1000, 0, 4 * WIDTH };
	paint_text(&seed, 0, 0, WIDTH, 160, GREY);

	assert_in_range(panel_finish(), 0, 6 * MS);
}

static void without_effort_the_plan_is_spans(void **state)
{
	start_smart();
	costs.effort = 0;
	paint(0, 0, 30, 30, GREY);
	paint(200, 40, 30, 30, GREY);
	panel_finish();

	assert_int_equal(plan->count, 2);
	assert_int_equal(ops_of(SMARTPANEL_IMAGE), 2);
}

/* As images of its lines it takes 2.2 s. */
static void smooth_letters_are_sent_once_and_then_copied(void **state)
{
	u64 seed = 1;

	start_in_parts();
	paint_smooth_text(&seed, 0, 0, WIDTH, HEIGHT);
	assert_in_range(panel_finish(), 0, 1300 * MS);
	assert_in_range(ops_of(SMARTPANEL_IMAGE), 1, 26);

	/* This line is on the glass already, far above. */
	seed = 1;
	paint_smooth_text(&seed, 0, 200, WIDTH, 10);
	panel_finish();
	assert_int_equal(ops_of(SMARTPANEL_COPY), 1);
	assert_int_equal(ops_of(SMARTPANEL_IMAGE), 0);
}

static void equal_lines_are_copied_in_growing_blocks(void **state)
{
	start_in_parts();
	for (int y = 0; y < 160; y += 10) {
		u64 seed = 2;

		paint_smooth_text(&seed, 20, y, 31, 10);
	}

	panel_finish();
	assert_in_range(ops_of(SMARTPANEL_IMAGE), 1, 2);
	assert_in_range(ops_of(SMARTPANEL_COPY), 4, 6);
}

static void no_letter_is_copied_from_rows_that_are_left_wrong(void **state)
{
	const struct smartpanel_rect lower = { 0, 160, WIDTH, 160 };
	u64 seed = 5;

	start_in_parts();
	paint_smooth_text(&seed, 0, 0, WIDTH, HEIGHT);
	smartpanel_plan_compare(plan, lower);
	smartpanel_plan(plan);

	while (plan->next < plan->count || smartpanel_plan_more(plan, true)) {
		struct smartpanel_op op = smartpanel_plan_take(plan);

		smartpanel_plan_done(plan, &op);
	}

	assert_true(!memcmp(plan->shown + 160 * WIDTH, wanted + 160 * WIDTH, 160 * WIDTH * 2));
}

static void a_scroll_is_the_first_part_and_its_new_line_the_next(void **state)
{
	u64 seed = 3;

	start_in_parts();
	paint_smooth_text(&seed, 0, 0, WIDTH, HEIGHT);
	panel_show_wanted();
	move(0, 0, WIDTH, HEIGHT, 0, -10);
	paint_noise(&seed, 0, HEIGHT - 10, WIDTH, 10, 0);

	panel_update(0);
	assert_int_not_equal(plan->stage, STAGE_DONE);
	assert_in_range(plan->count, 1, HEIGHT / 10);
	for (unsigned int i = 0; i < plan->count; i++)
		assert_int_equal(plan->ops[i].kind, SMARTPANEL_COPY);

	assert_in_range(panel_finish(), 0, 260 * MS);
}

static void a_page_over_another_costs_no_more_than_a_fill_and_the_page(void **state)
{
	u64 seed = 4, same_seed = seed, on_black;

	start_in_parts();
	paint_text(&seed, 0, 0, WIDTH, HEIGHT, GREY);
	on_black = panel_finish();

	paint(0, 0, WIDTH, HEIGHT, 0);
	paint_text(&seed, 0, 0, WIDTH, HEIGHT, GREY);
	panel_finish();
	paint(0, 0, WIDTH, HEIGHT, 0);
	paint_text(&same_seed, 0, 0, WIDTH, HEIGHT, GREY);
	assert_in_range(panel_finish(), 0, on_black + 100 * MS);
}

static void parts_that_outgrow_the_list_end_as_a_box(void **state)
{
	start_in_parts();
	costs.of[SMARTPANEL_IMAGE].op_ns = 100;
	plan->capacity = HEIGHT;
	for (unsigned int i = 0; i < 48 * 64; i++)
		paint(i % 48 * 5, i / 48 * 5, 1, 1, 1 + i);

	panel_finish();
}

static u16 hostile_pixel(int pattern, int x, int y, u64 *seed)
{
	switch (pattern) {
	case 0:
		return unit_random(seed, U16_MAX + 1);
	case 1:
		return unit_random(seed, 2) * GREY;
	case 2:
		return (x + y) % 2 * GREY;
	case 3:
		return x % 2 * GREY;
	case 4:
		return y % 2 * GREY;
	case 5:
		return (x / 3 + y / 3) % 2 * GREY;
	default:
		return !unit_random(seed, 40) * GREY;
	}
}

/* The benchmark holds the planner's count of its work against the clock. */
static void hostile_pictures_stay_within_the_effort(void **state)
{
	for (int i = 0; i < 7 * 7; i++) {
		u64 seed = i;

		start_smart();
		if (i % 2) {
			costs.effort = 2200000;
			costs.of[SMARTPANEL_IMAGE].op_ns = 200 * US;
			panel_start(128, 128, all_slots);
		}

		for (int shift = 0; shift < 2; shift++) {
			panel_show_wanted();
			for (int at = 0; at < width * height; at++)
				wanted[at] = hostile_pixel(shift ? i % 7 : i / 7,
							   at % width + shift,
							   at / width + 2 * shift, &seed);
		}
		panel_finish();
		assert_in_range(costs.effort - plan->budget, 0, costs.effort / 5 * 6);
	}
}

static u32 random_magnitude(u64 *seed, unsigned int bits)
{
	return unit_random(seed, 2U << unit_random(seed, bits));
}

static void choose_price(u64 *seed, enum smartpanel_kind kind, const u8 *slots)
{
	const struct smartpanel_price *image = &costs.of[SMARTPANEL_IMAGE];
	struct smartpanel_price *price = &costs.of[kind];

	/* Mostly cheaper than an image, or it would seldom be used. */
	price->op_ns = unit_random(seed, 2 * image->op_ns + 2);
	price->pixel_ns = unit_random(seed, 2 * image->pixel_ns) >> unit_random(seed, 6);
	price->max_pixels = unit_random(seed, 3) ? random_magnitude(seed, 8) * width / 2 : 0;

	if (kind == SMARTPANEL_PIXEL)
		price->max_pixels = !!price->max_pixels;
	if (kind == SMARTPANEL_RUNS)
		price->part_size = 1 + random_magnitude(seed, 10);
	if (kind == SMARTPANEL_RUNS || kind == SMARTPANEL_NIBBLES)
		price->part_ns = unit_random(seed, 4 * image->pixel_ns);

	if (kind >= SMARTPANEL_BITMAP_8) {
		int size = kind - SMARTPANEL_BITMAP_8, side = 8 << size;

		price->part_ns = unit_random(seed, 2 * image->op_ns + 2);
		price->max_pixels = slots[size] && side <= min(width, height) ? side * side : 0;
	}
}

static void start_at_random(u64 *seed, bool large)
{
	struct smartpanel_price *image = &costs.of[SMARTPANEL_IMAGE];
	int across = 1 + unit_random(seed, large ? WIDTH : 100);
	int down = 1 + unit_random(seed, large ? HEIGHT : 70);
	u8 slots[SMARTPANEL_BITMAP_SIZES];

	for (int size = 0; size < ARRAY_SIZE(slots); size++)
		slots[size] = random_magnitude(seed, 6);
	in_parts = unit_random(seed, 2);
	panel_start(across, down, slots);

	costs = (struct smartpanel_costs){ .palette = &palette };
	image->pixel_ns = 1 + random_magnitude(seed, 13);
	image->op_ns = image->pixel_ns * random_magnitude(seed, 8);
	image->max_pixels = width + unit_random(seed, width * height);
	if (!unit_random(seed, 3)) {
		image->part_size = 32 + random_magnitude(seed, 8);
		image->part_ns = unit_random(seed, image->op_ns + 1);
	}
	for (int kind = SMARTPANEL_SHORT_IMAGE; kind < SMARTPANEL_KINDS; kind++)
		choose_price(seed, kind, slots);

	costs.step_ns = image->pixel_ns * (200 + random_magnitude(seed, 16));
	costs.effort = unit_random(seed, 4) ? 10000000 : random_magnitude(seed, 22);
	costs.overlaps = unit_random(seed, 16);
}

/* PLAN_ROUNDS=N runs more of them. */
static void random_plans_are_exact_even_when_cut_short(void **state)
{
	const char *rounds = getenv("PLAN_ROUNDS") ?: "800";
	unsigned int used[SMARTPANEL_KINDS] = {};

	for (u64 round = 0; round < atoi(rounds); round++) {
		u64 seed = round;

		start_at_random(&seed, round % 20 == 0);
		paint_text(&seed, 0, 0, width, height / 2, GREY);

		for (int frame = 0; frame < 4; frame++) {
			for (int changes = 1 + unit_random(&seed, 3); changes; changes--)
				change_at_random(&seed);

			/* A newer picture may come after the cut, or the same be planned again. */
			if (unit_random(&seed, 2))
				panel_update(random_magnitude(&seed, 5));
			if (frame == 3 || unit_random(&seed, 3))
				panel_finish();

			for (int kind = 0; kind < SMARTPANEL_KINDS; kind++)
				used[kind] += ops_of(kind);
		}
	}

	for (int kind = 0; kind < SMARTPANEL_KINDS; kind++)
		assert_in_range(used[kind], 50, UINT_MAX);
}

static void at_a_real_panels_prices_parts_lose_little_to_the_box(void **state)
{
	u64 seed = 9;

	start_in_parts();
	for (int frame = 0; frame < 300; frame++) {
		u64 box;

		change_at_random(&seed);
		box = box_price();
		assert_in_range(panel_finish(), 0, box + box / 50);
	}
}

static void a_plan_can_be_cut_at_every_operation(void **state)
{
	for (unsigned int cut = 0, ops = 1; cut < ops; cut++) {
		u64 seed = 6;

		start_smart();
		panel_start(96, 96, all_slots);
		paint_text(&seed, 0, 0, 96, 96, GREY);
		paint_noise(&seed, 40, 40, 9, 9, 0);
		panel_show_wanted();
		move(0, 0, 96, 64, 0, -8);
		paint(0, 56, 96, 40, BLUE);
		paint_text(&seed, 0, 56, 96, 40, 0xffff);

		panel_update(cut);
		ops = plan->count;
		if (cut + 1 == ops)
			assert_true(ops_of(SMARTPANEL_COPY) && ops_of(SMARTPANEL_FILL) &&
				    ops_of(SMARTPANEL_BITMAP_32));
		panel_finish();
	}
}

static void images_pack_high_byte_first_from_any_pixel(void **state)
{
	static const u16 pixels[] = { 0x0102, 0x0304, 0xdead, 0x0506, 0x0708, 0xdead, 0x090a };
	const struct smartpanel_image image = { { .width = 2, .height = 3 }, pixels, 3 };
	u8 bytes[8];

	smartpanel_image_pack(&image, 2, 1, 4, bytes);
	assert_memory_equal(bytes, "\x03\x04\x05\x06\x07\x08\x09\x0a", sizeof(bytes));
}

static void a_palette_finds_its_colours_and_no_others(void **state)
{
	unsigned int found = 0;

	for (unsigned int colour = 0; colour <= U16_MAX; colour++) {
		int index = smartpanel_palette_find(&palette, colour);

		if (index >= 0)
			assert_int_equal(palette.colours[index], colour);
		found += index >= 0;
	}
	assert_int_equal(found, SMARTPANEL_PALETTE_COLOURS);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(equal_pictures_need_nothing),
		cmocka_unit_test(distant_changes_go_apart),
		cmocka_unit_test(a_gap_is_bridged_while_that_pays),
		cmocka_unit_test(a_narrow_stem_is_split_from_its_head),
		cmocka_unit_test(a_whole_frame_goes_in_strips),
		cmocka_unit_test(more_spans_than_room_still_make_a_plan),
		cmocka_unit_test(a_box_of_many_strips_leaves_room_for_spans),
		cmocka_unit_test(a_dot_a_line_and_a_block_are_one_command_each),
		cmocka_unit_test(sparse_detail_goes_over_a_fill),
		cmocka_unit_test(a_new_page_of_text_is_fills_and_bitmaps),
		cmocka_unit_test(pages_with_phrases_in_common_are_still_bitmaps),
		cmocka_unit_test(a_repeated_letter_is_stored_once),
		cmocka_unit_test(the_bitmap_drawn_longest_ago_gives_way),
		cmocka_unit_test(scrolls_are_copies_in_every_direction),
		cmocka_unit_test(part_of_the_screen_scrolls_alone),
		cmocka_unit_test(a_scroll_under_an_overlay_spoils_it_only_briefly),
		cmocka_unit_test(a_moved_block_is_copied),
		cmocka_unit_test(a_copy_slower_than_pixels_is_not_used),
		cmocka_unit_test(each_encoding_is_used_where_it_is_cheapest),
		cmocka_unit_test(short_operations_together_beat_an_image_that_is_dear_to_start),
		cmocka_unit_test(without_effort_the_plan_is_spans),
		cmocka_unit_test(smooth_letters_are_sent_once_and_then_copied),
		cmocka_unit_test(equal_lines_are_copied_in_growing_blocks),
		cmocka_unit_test(no_letter_is_copied_from_rows_that_are_left_wrong),
		cmocka_unit_test(a_scroll_is_the_first_part_and_its_new_line_the_next),
		cmocka_unit_test(a_page_over_another_costs_no_more_than_a_fill_and_the_page),
		cmocka_unit_test(parts_that_outgrow_the_list_end_as_a_box),
		cmocka_unit_test(hostile_pictures_stay_within_the_effort),
		cmocka_unit_test(random_plans_are_exact_even_when_cut_short),
		cmocka_unit_test(at_a_real_panels_prices_parts_lose_little_to_the_box),
		cmocka_unit_test(a_plan_can_be_cut_at_every_operation),
		cmocka_unit_test(images_pack_high_byte_first_from_any_pixel),
		cmocka_unit_test(a_palette_finds_its_colours_and_no_others),
	};

	make_palette();

	return unit_run(cases, argv);
}
