// SPDX-License-Identifier: GPL-2.0-only
/* Show by read-back that a kind of operation does just what the planner will count on. */
#include <linux/export.h>
#include <linux/hash.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "train.h"

/* A dark colour that no patch holds. */
#define MARK		0x0044

/* A block of this side outgrows a panel's RAM, so none can pass by buffering its source. */
#define OVERLAP_SIDE	64

#define PALETTE_ROW	16

static int smartpanel_test_pixel(struct smartpanel_link *link)
{
	struct smartpanel_patch patch, dot = { { 3, 2, 1, 1 }, { MARK } };
	int ret;

	ret = smartpanel_patch_lay(link, &patch, (struct smartpanel_rect){ 2, 1, 3, 3 });
	if (ret)
		return ret;

	patch.pixels[4] = MARK;
	ret = smartpanel_patch_draw(link, &dot, SMARTPANEL_PIXEL, NULL);
	if (ret)
		return ret;

	return smartpanel_patch_check(link, &patch);
}

/* This test is in the far corner, where a panel may also refuse an edge that is off by one. */
static int smartpanel_test_fill(struct smartpanel_link *link)
{
	static const struct smartpanel_rect parts[] = { { 1, 1, 3, 3 }, { 1, 5, 4, 1 } };
	struct smartpanel_rect rect = { link->type->width - 5, link->type->height - 6, 5, 6 };
	struct smartpanel_patch patch;
	int ret;

	ret = smartpanel_patch_lay(link, &patch, rect);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < ARRAY_SIZE(parts); i++) {
		struct smartpanel_rect part = parts[i];

		for (int y = part.y; y < part.y + part.height; y++)
			memset16(patch.pixels + y * rect.width + part.x, MARK + i, part.width);
		part.x += rect.x;
		part.y += rect.y;
		ret = link->type->fill(link, &part, MARK + i);
		if (ret)
			return ret;
	}

	return smartpanel_patch_check(link, &patch);
}

/* As much as a patch holds, from @at on, of a row or column that starts at @x and @y. */
static struct smartpanel_rect smartpanel_piece(int x, int y, int at, int length, bool row)
{
	int count = min(length - at, SMARTPANEL_PATCH_PIXELS);

	return row ? (struct smartpanel_rect){ x + at, y, count, 1 } :
		     (struct smartpanel_rect){ x, y + at, 1, count };
}

/*
 * Move a block by a pixel, and see whether a line through it arrives unsmeared.
 * Sideways it spans the glass, as a buffer for part of a row smears only at its end.
 */
static int smartpanel_test_overlap(struct smartpanel_link *link, int dx, int dy)
{
	unsigned int rows = min(OVERLAP_SIDE, link->type->height - 2);
	unsigned int length = dx ? link->type->width - 2 : rows;
	struct smartpanel_rect block = { 1 + dx, 1 + dy, length, rows };
	unsigned int seed = link->train->seed;
	struct smartpanel_patch patch;
	int ret;

	for (unsigned int at = 0; at < length; at += SMARTPANEL_PATCH_PIXELS) {
		ret = smartpanel_patch_lay(link, &patch, smartpanel_piece(1, 1, at, length, dx));
		if (ret)
			return ret;
	}

	ret = link->type->copy(link, &block, (struct smartpanel_point){ 1, 1 });

	/* Make the same patches again, where they should be now. */
	link->train->seed = seed;
	for (unsigned int at = 0; !ret && at < length; at += SMARTPANEL_PATCH_PIXELS) {
		if (smartpanel_stopping(link))
			return -FAULT_STOPPING;

		smartpanel_patch_init(link, &patch,
				      smartpanel_piece(block.x, block.y, at, length, dx));
		ret = smartpanel_patch_check(link, &patch);
	}

	return ret;
}

static int smartpanel_test_copy(struct smartpanel_link *link)
{
	static const struct {
		s8 dx, dy;
		u8 flag;
	} directions[] = {
		{ -1, 0, SMARTPANEL_OVERLAP_LEFT }, { 1, 0, SMARTPANEL_OVERLAP_RIGHT },
		{ 0, -1, SMARTPANEL_OVERLAP_UP }, { 0, 1, SMARTPANEL_OVERLAP_DOWN },
	};
	const struct smartpanel_rect to = { 6, 2, 3, 2 };
	struct smartpanel_patch patch;
	int ret;

	ret = smartpanel_patch_lay(link, &patch, (struct smartpanel_rect){ 2, 1, 8, 4 });
	if (ret)
		return ret;

	/* Copy the top left of the patch to a place in it that has a margin all round. */
	for (unsigned int row = 0; row < to.height; row++)
		memcpy(&patch.pixels[8 * (row + 1) + 4], &patch.pixels[8 * row],
		       to.width * sizeof(u16));
	ret = link->type->copy(link, &to, (struct smartpanel_point){ 2, 1 });
	if (!ret)
		ret = smartpanel_patch_check(link, &patch);

	link->costs.overlaps = 0;
	for (unsigned int i = 0; !ret && i < ARRAY_SIZE(directions); i++) {
		ret = smartpanel_test_overlap(link, directions[i].dx, directions[i].dy);
		if (!ret)
			link->costs.overlaps |= directions[i].flag;
		else if (ret == -FAULT_MISMATCH)
			ret = 0;
	}

	return ret;
}

/* Store zeros in the first and the last slot of every size, but not over @kept. */
static int smartpanel_blank_others(struct smartpanel_link *link,
				   const struct smartpanel_bitmap *kept)
{
	const u8 *slots = link->type->bitmap_slots;
	struct smartpanel_bitmap blank = {};
	int ret = 0;

	for (unsigned int i = 0; !ret && i < 2 * SMARTPANEL_BITMAP_SIZES; i++) {
		blank.size = i / 2;
		blank.slot = i % 2 ? slots[blank.size] - 1 : 0;
		if (slots[blank.size] && (blank.size != kept->size || blank.slot != kept->slot))
			ret = link->type->store_bitmap(link, &blank);
	}

	return ret;
}

/* Bits must land in order, zeros must leave the glass alone, and slots must not share memory. */
static int smartpanel_test_bitmap(struct smartpanel_link *link, unsigned int size)
{
	struct smartpanel_bitmap bitmap = {
		.size = size, .slot = link->type->bitmap_slots[size] - 1, .x = 2, .y = 1,
	};
	unsigned int side = smartpanel_bitmap_side(size);
	u16 colour = MARK + (size << 3), read;
	struct smartpanel_patch patch;
	int ret;

	/* With no bit 6, these bytes spell no command. */
	for (unsigned int i = 0; i < sizeof(bitmap.bits); i++)
		bitmap.bits[i] = hash_32(i + 1, 8) & ~BIT(6);

	ret = smartpanel_patch_lay(link, &patch, (struct smartpanel_rect){ 2, 1, 8, 1 });
	if (!ret)
		ret = link->type->store_bitmap(link, &bitmap);
	if (!ret)
		ret = smartpanel_blank_others(link, &bitmap);
	if (!ret)
		ret = link->type->draw_bitmap(link, &bitmap, colour);
	if (ret)
		return ret;

	for (unsigned int x = 0; x < 8; x++)
		if (bitmap.bits[0] & 0x80 >> x)
			patch.pixels[x] = colour;
	ret = smartpanel_patch_check(link, &patch);

	/* Read one pixel of each row and each column. */
	for (unsigned int y = 0; !ret && y < side; y++) {
		unsigned int x = (5 * y + 3) % side;
		bool set = bitmap.bits[(y * side + x) / 8] & 0x80 >> x % 8;
		const struct smartpanel_rect dot = { bitmap.x + x, bitmap.y + y, 1, 1 };

		ret = link->type->read(link, &dot, &read);
		if (!ret && (set ? read != colour : read == colour))
			ret = -FAULT_MISMATCH;
	}

	return ret;
}

/*
 * Draw every index, a few at a time, and read back its colour. They go in
 * falling order, so 40h ends its image: should the panel fall out of step, no
 * byte follows the one that begins a card command.
 */
static int smartpanel_read_palette(struct smartpanel_link *link, bool again)
{
	struct smartpanel_palette *palette = &link->train->palette;
	struct smartpanel_patch patch = { { 2, 1, PALETTE_ROW, 1 } };
	u16 colours[PALETTE_ROW];
	int ret = 0;

	for (unsigned int first = 0; !ret && first < SMARTPANEL_PALETTE_COLOURS;
	     first += PALETTE_ROW) {
		for (unsigned int i = 0; i < PALETTE_ROW; i++)
			patch.pixels[i] = first + PALETTE_ROW - 1 - i;

		if (smartpanel_stopping(link))
			return -FAULT_STOPPING;

		ret = smartpanel_patch_draw(link, &patch, SMARTPANEL_INDEXED, NULL);
		if (!ret)
			ret = link->type->read(link, &patch.rect, colours);
		for (unsigned int i = 0; !ret && i < PALETTE_ROW; i++) {
			if (again && palette->colours[patch.pixels[i]] != colours[i])
				ret = -FAULT_MISMATCH;
			palette->colours[patch.pixels[i]] = colours[i];
		}
	}

	return ret;
}

/* The palette is read twice, or one flipped bit would make a colour wrong for good. */
static int smartpanel_learn_palette(struct smartpanel_link *link)
{
	struct smartpanel_palette *palette = &link->train->palette;
	int ret;

	ret = smartpanel_read_palette(link, false);
	if (!ret)
		ret = smartpanel_read_palette(link, true);
	if (ret)
		return ret;

	smartpanel_palette_index(palette);
	link->costs.palette = palette;

	return 0;
}

/* Draw rows of odd length, with runs and single pixels, over a patch of noise. */
static int smartpanel_test_encoding(struct smartpanel_link *link, enum smartpanel_kind kind)
{
	const struct smartpanel_palette *palette = NULL;
	struct smartpanel_patch patch;
	int ret;

	if (kind == SMARTPANEL_INDEXED || kind == SMARTPANEL_RUNS) {
		ret = link->costs.palette ? 0 : smartpanel_learn_palette(link);
		if (ret)
			return ret;
		palette = link->costs.palette;
	}

	ret = smartpanel_patch_lay(link, &patch, (struct smartpanel_rect){ 2, 1, 5, 3 });
	if (ret)
		return ret;

	for (unsigned int i = 0; i < smartpanel_rect_area(&patch.rect); i++)
		patch.pixels[i] = palette ? palette->colours[2 * i / 3] : MARK + 2 * i / 3;

	ret = smartpanel_patch_draw(link, &patch, kind, palette);
	if (ret)
		return ret;

	return smartpanel_patch_check(link, &patch);
}

static int smartpanel_try_kind(struct smartpanel_link *link, enum smartpanel_kind kind)
{
	switch (kind) {
	case SMARTPANEL_PIXEL:
		return smartpanel_test_pixel(link);
	case SMARTPANEL_FILL:
		return smartpanel_test_fill(link);
	case SMARTPANEL_COPY:
		return smartpanel_test_copy(link);
	case SMARTPANEL_BITMAP_8 ... SMARTPANEL_BITMAP_32:
		return smartpanel_test_bitmap(link, kind - SMARTPANEL_BITMAP_8);
	default:
		return smartpanel_test_encoding(link, kind);
	}
}

/**
 * smartpanel_selftest() - put a kind of operation to use, if read-back shows that it works
 * @link: the link, during &smartpanel_type.train
 * @kind: the kind
 * @price: its price, which enters &smartpanel_link.costs if so
 *
 * This leaves marks on the glass, and in the bitmap slots.
 *
 * Return: 0 whether it works or not, or the link's error, which a refusal is too.
 */
int smartpanel_selftest(struct smartpanel_link *link, enum smartpanel_kind kind,
			const struct smartpanel_price *price)
{
	int ret = smartpanel_try_kind(link, kind);

	/* A fault on the wire must not cost the panel an operation for good. */
	if (ret == -FAULT_MISMATCH)
		ret = smartpanel_try_kind(link, kind);
	if (!ret)
		link->costs.of[kind] = *price;

	return ret == -FAULT_MISMATCH ? 0 : ret;
}
EXPORT_SYMBOL_GPL(smartpanel_selftest);
