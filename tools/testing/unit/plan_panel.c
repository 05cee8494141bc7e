// SPDX-License-Identifier: GPL-2.0-only
#include "plan_panel.h"

struct smartpanel_costs costs;
struct smartpanel_palette palette;
struct smartpanel_plan *plan;
int width, height;
u16 glass[WIDTH * HEIGHT], wanted[WIDTH * HEIGHT];
unsigned int stores;
bool in_parts;

static u16 shown[WIDTH * HEIGHT];
static u8 stored[SMARTPANEL_BITMAP_SIZES][U8_MAX][128];
static u8 slot_counts[SMARTPANEL_BITMAP_SIZES];
static unsigned int drawn[SMARTPANEL_KINDS];

/* The link's time, which pixels were right before the plan, and since when they have not been. */
static u64 now;
static bool was_right[WIDTH * HEIGHT];
static u64 wrong_since[WIDTH * HEIGHT];

/* Both pictures start black. */
void panel_start(int new_width, int new_height, const u8 *slots)
{
	width = new_width;
	height = new_height;
	stores = 0;
	memcpy(slot_counts, slots, sizeof(slot_counts));
	memset(stored, 0x5a, sizeof(stored));

	free(plan);
	plan = calloc(1, smartpanel_plan_size(width, height, slots, in_parts));
	smartpanel_plan_init(plan, width, height, slots, in_parts);
	plan->shown = shown;
	plan->wanted = wanted;
	plan->costs = &costs;

	memset(wanted, 0, width * height * sizeof(u16));
	panel_show_wanted();
}

void panel_show_wanted(void)
{
	memcpy(glass, wanted, width * height * sizeof(u16));
	memcpy(shown, wanted, width * height * sizeof(u16));
}

static void put(int x, int y, u16 colour)
{
	int i = y * width + x;

	if (x >= width || y >= height)
		fail_msg("a pixel at %d,%d is off the screen", x, y);
	if (was_right[i] && glass[i] == wanted[i])
		wrong_since[i] = now;
	else if (was_right[i] && now - wrong_since[i] > costs.step_ns)
		fail_msg("the pixel at %d,%d flickered", x, y);
	glass[i] = colour;
}

static u64 price_of(enum smartpanel_kind kind, u64 pixels, u64 parts)
{
	return costs.of[kind].op_ns + pixels * costs.of[kind].pixel_ns +
	       parts * costs.of[kind].part_ns;
}

static u64 blocks_of(enum smartpanel_kind kind, unsigned int pixels)
{
	return costs.of[kind].part_size ? DIV_ROUND_UP(pixels, costs.of[kind].part_size) : 0;
}

/* The pixels go by way of the bytes that a driver would send. */
static u64 draw_image(const struct smartpanel_op *op)
{
	const struct smartpanel_image image = smartpanel_plan_image(plan, op);
	unsigned int pixels = smartpanel_rect_area(&op->rect), runs = 0, colours = 0;
	bool indexed = op->kind == SMARTPANEL_INDEXED || op->kind == SMARTPANEL_RUNS;
	static u8 bytes[2 * WIDTH * HEIGHT];
	static u32 seen_in[U16_MAX + 1], serial;
	u16 last = 0;

	smartpanel_image_pack(&image, indexed ? 1 : 2, 0, pixels, bytes);
	serial++;

	for (unsigned int i = 0; i < pixels; i++) {
		u16 colour = indexed ? palette.colours[bytes[i]] :
				       bytes[2 * i] << 8 | bytes[2 * i + 1];

		runs += !(i % op->rect.width) || colour != last;
		colours += seen_in[colour] != serial;
		seen_in[colour] = serial;
		last = colour;
		put(op->rect.x + i % op->rect.width, op->rect.y + i / op->rect.width, colour);
	}

	if (op->kind == SMARTPANEL_RUNS) {
		assert_in_range(runs, 1, costs.of[op->kind].part_size);
		return price_of(op->kind, pixels, runs);
	}
	if (op->kind == SMARTPANEL_NIBBLES) {
		assert_in_range(colours, 1, SMARTPANEL_NIBBLE_COLOURS);
		return price_of(op->kind, pixels, colours);
	}

	return price_of(op->kind, pixels, blocks_of(op->kind, pixels));
}

static u64 draw_fill(const struct smartpanel_op *op)
{
	for (int y = op->rect.y; y < rect_bottom(op->rect); y++)
		for (int x = op->rect.x; x < rect_right(op->rect); x++)
			put(x, y, op->colour);

	return price_of(op->kind, smartpanel_rect_area(&op->rect), 0);
}

static u64 draw_copy(const struct smartpanel_op *op)
{
	int dx = op->rect.x - op->from.x, dy = op->rect.y - op->from.y;
	unsigned int pixels = smartpanel_rect_area(&op->rect), across = op->rect.width;
	static u16 block[WIDTH * HEIGHT];

	assert_in_range(op->from.x + across, 1, width);
	assert_in_range(op->from.y + op->rect.height, 1, height);

	if (abs(dx) < across && abs(dy) < op->rect.height) {
		assert_true(dx >= 0 || costs.overlaps & SMARTPANEL_OVERLAP_LEFT);
		assert_true(dx <= 0 || costs.overlaps & SMARTPANEL_OVERLAP_RIGHT);
		assert_true(dy >= 0 || costs.overlaps & SMARTPANEL_OVERLAP_UP);
		assert_true(dy <= 0 || costs.overlaps & SMARTPANEL_OVERLAP_DOWN);
	}

	for (unsigned int i = 0; i < pixels; i++)
		block[i] = glass[(op->from.y + i / across) * width + op->from.x + i % across];
	for (unsigned int i = 0; i < pixels; i++)
		put(op->rect.x + i % across, op->rect.y + i / across, block[i]);

	return price_of(op->kind, pixels, 0);
}

static u64 draw_bitmap(const struct smartpanel_op *op)
{
	unsigned int size = op->kind - SMARTPANEL_BITMAP_8, side = 8 << size;
	struct smartpanel_bitmap bitmap;
	bool store = !smartpanel_plan_bitmap(plan, op, &bitmap);

	assert_int_equal(bitmap.size, size);
	assert_true(bitmap.slot < slot_counts[size]);
	assert_in_range(bitmap.x + side, side, width);
	assert_in_range(bitmap.y + side, side, height);

	if (store)
		memcpy(stored[size][bitmap.slot], bitmap.bits, side * side / 8);
	stores += store;

	for (unsigned int i = 0; i < side * side; i++)
		if (stored[size][bitmap.slot][i / 8] & 0x80 >> i % 8)
			put(bitmap.x + i % side, bitmap.y + i / side, op->colour);

	return price_of(op->kind, side * side, store);
}

static void draw(const struct smartpanel_op *op)
{
	u64 price;

	assert_in_range(op->kind, 0, SMARTPANEL_KINDS - 1);
	assert_in_range(smartpanel_rect_area(&op->rect), 1, costs.of[op->kind].max_pixels);

	if (op->kind >= SMARTPANEL_BITMAP_8)
		price = draw_bitmap(op);
	else if (op->kind == SMARTPANEL_COPY)
		price = draw_copy(op);
	else if (op->kind == SMARTPANEL_FILL)
		price = draw_fill(op);
	else
		price = draw_image(op);

	/* A bitmap may turn out to be stored after all. */
	assert_in_range(price, op->kind >= SMARTPANEL_BITMAP_8 ? 0 : op->price_ns, op->price_ns);
	now += price;
	drawn[op->kind]++;
	smartpanel_plan_done(plan, op);
}

u64 box_price(void)
{
	int left = width, top = height, right = 0, bottom = 0, rows;
	u64 price = 0;

	for (int i = 0; i < width * height; i++) {
		if (glass[i] != wanted[i]) {
			left = min(left, i % width);
			right = max(right, i % width + 1);
			top = min(top, i / width);
			bottom = i / width + 1;
		}
	}

	for (; top < bottom; top += rows) {
		unsigned int pixels;

		rows = costs.of[SMARTPANEL_IMAGE].max_pixels / (right - left);
		rows = min(rows, bottom - top);
		pixels = rows * (right - left);
		price += price_of(SMARTPANEL_IMAGE, pixels, blocks_of(SMARTPANEL_IMAGE, pixels));
	}

	return price;
}

static void assert_no_right_pixel_is_spoilt(const struct smartpanel_rect *area)
{
	for (int y = area->y; y < rect_bottom(*area); y++)
		for (int i = y * width + area->x; i < y * width + rect_right(*area); i++)
			if (was_right[i] && glass[i] != wanted[i])
				fail_msg("a step left the pixel at %d,%d spoilt", i % width, y);
}

/* Plan on when the operations have run out, and now and then while one is in flight. */
static bool take_op(struct smartpanel_op *op)
{
	if (plan->next == plan->count && plan->stage != STAGE_DONE)
		smartpanel_plan_more(plan, true);
	if (plan->next == plan->count)
		return false;

	*op = smartpanel_plan_take(plan);
	if (plan->stage != STAGE_DONE && op->rect.x % 3 == 0 && op->kind < SMARTPANEL_BITMAP_8)
		smartpanel_plan_more(plan, false);

	return true;
}

/*
 * Plan, and draw at most @most_ops operations. Returns their link time. A plan in parts is never
 * weighed against the box as a whole, so at absurd prices it can lose to that.
 */
u64 panel_update(unsigned int most_ops)
{
	u64 box = box_price(), began = now;
	struct smartpanel_rect step = {};
	struct smartpanel_op op;

	if (in_parts)
		box += box + box / 8;
	memset(drawn, 0, sizeof(drawn));
	for (int i = 0; i < width * height; i++)
		was_right[i] = glass[i] == wanted[i];

	smartpanel_plan_compare(plan, plan->screen);
	assert_in_range(smartpanel_plan(plan), 0, box);

	while (most_ops-- && take_op(&op)) {
		draw(&op);
		step = op.joined ? rect_union(step, op.rect) : op.rect;
		if (plan->next == plan->count || !plan->ops[plan->next].joined)
			assert_no_right_pixel_is_spoilt(&step);
	}

	assert_in_range(now - began, 0, box);
	assert_true(!memcmp(shown, glass, width * height * sizeof(u16)));

	return now - began;
}

u64 panel_finish(void)
{
	u64 price = panel_update(UINT_MAX);

	assert_true(!memcmp(glass, wanted, width * height * sizeof(u16)));

	return price;
}

/* Of those that the last update drew. */
unsigned int ops_of(enum smartpanel_kind kind)
{
	return drawn[kind];
}
