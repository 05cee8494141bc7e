// SPDX-License-Identifier: GPL-2.0-only
/*
 * Put right the pixels that an image or a bitmap could not carry. One by one they take a
 * millisecond each. So they collect in a band of rows as high as the largest bitmap, and
 * many of one colour then go through such a bitmap together.
 */
#include <linux/bitmap.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ulcd320.h"

#define SIDE	SMARTPANEL_BITMAP_MAX_SIDE

/* Clip @rect to the band, and count its rows from the top of that. */
static struct smartpanel_rect ulcd320_in_band(const struct ulcd320_touch_up *band,
					      const struct smartpanel_rect *rect)
{
	int top = clamp(rect->y - band->top, 0, SIDE);
	int bottom = clamp(rect->y + rect->height - band->top, 0, SIDE);

	return (struct smartpanel_rect){ rect->x, top, rect->width, band->used ? bottom - top : 0 };
}

/* Forget the pixels in @rect, as something else covers them. */
void ulcd320_touch_up_cancel(struct ulcd320 *ulcd, const struct smartpanel_rect *rect)
{
	const struct smartpanel_rect part = ulcd320_in_band(ulcd->touch_up, rect);

	for (unsigned int y = part.y; y < part.y + part.height; y++)
		bitmap_clear(ulcd->touch_up->pending[y], part.x, part.width);
}

/* Gather the pixels of @colour in the square of @bitmap. Returns how many it carries. */
static unsigned int ulcd320_gather(const struct ulcd320_touch_up *band,
				   struct smartpanel_bitmap *bitmap, u16 colour)
{
	DECLARE_BITMAP(withheld, sizeof(bitmap->bits));
	unsigned int count = 0;

	memset(bitmap->bits, 0, sizeof(bitmap->bits));
	for (unsigned int i = 0; i < SIDE * SIDE; i++) {
		unsigned int x = bitmap->x + i % SIDE, y = i / SIDE;

		if (test_bit(x, band->pending[y]) && band->colours[y][x] == colour) {
			bitmap->bits[i / BITS_PER_BYTE] |= 0x80 >> i % BITS_PER_BYTE;
			count++;
		}
	}

	/* The pixels that this takes out stay pending, and by themselves spell nothing. */
	ulcd320_withhold_pairs(bitmap, withheld, 0);

	return count - bitmap_weight(withheld, sizeof(bitmap->bits));
}

static int ulcd320_draw_colour(struct ulcd320 *ulcd, struct smartpanel_bitmap *bitmap, u16 colour)
{
	struct smartpanel_link *link = &ulcd->fourd.link;
	const struct smartpanel_price *price = smartpanel_price(link, SMARTPANEL_BITMAP_32);
	u64 count = ulcd320_gather(ulcd->touch_up, bitmap, colour);
	bool together = price->max_pixels &&
			count * link->costs.of[SMARTPANEL_IMAGE].op_ns > price->op_ns + price->part_ns;
	int ret = 0;

	for (unsigned int i = 0; !ret && i < SIDE * SIDE; i++) {
		const struct smartpanel_image pixel = {
			{ bitmap->x + i % SIDE, bitmap->y + i / SIDE, 1, 1 }, &colour
		};

		if (!(bitmap->bits[i / BITS_PER_BYTE] & 0x80 >> i % BITS_PER_BYTE))
			continue;
		if (smartpanel_stopping(link))
			return -FAULT_STOPPING;

		ulcd320_touch_up_cancel(ulcd, &pixel.rect);
		if (!together)
			ret = fourd_draw(link, SMARTPANEL_IMAGE, &pixel);
	}
	if (ret || !together)
		return ret;

	ret = fourd_store_bitmap(link, bitmap);
	if (ret)
		return ret;

	return fourd_draw_bitmap(link, bitmap, colour);
}

/* Draw all pixels that are pending, from the left. */
int ulcd320_touch_up(struct smartpanel_link *link)
{
	struct ulcd320 *ulcd = to_ulcd320(link);
	struct ulcd320_touch_up *band = ulcd->touch_up;
	struct smartpanel_bitmap bitmap = {
		.size = SMARTPANEL_BITMAP_SIZES - 1, .slot = ULCD320_TOUCH_UP_SLOT, .y = band->top,
	};
	unsigned int end = 0;

	for (unsigned int x = 0; band->used && x < ULCD320_WIDTH; x++) {
		for (unsigned int y = 0; y < SIDE; y++) {
			while (test_bit(x, band->pending[y])) {
				int ret;

				if (x >= end) {
					bitmap.x = min_t(unsigned int, x, ULCD320_WIDTH - SIDE);
					end = bitmap.x + SIDE;
				}

				ret = ulcd320_draw_colour(ulcd, &bitmap, band->colours[y][x]);
				if (ret)
					return ret;
			}
		}
	}
	band->used = false;

	return 0;
}

/* Call this before reading @rect, or drawing over a part of it. */
int ulcd320_touch_up_area(struct ulcd320 *ulcd, const struct smartpanel_rect *rect)
{
	const struct smartpanel_rect part = ulcd320_in_band(ulcd->touch_up, rect);
	unsigned int end = part.x + part.width;

	for (unsigned int y = part.y; y < part.y + part.height; y++)
		if (find_next_bit(ulcd->touch_up->pending[y], end, part.x) < end)
			return ulcd320_touch_up(&ulcd->fourd.link);

	return 0;
}

int ulcd320_touch_up_later(struct ulcd320 *ulcd, unsigned int x, unsigned int y, u16 colour)
{
	struct ulcd320_touch_up *band = ulcd->touch_up;

	if (y - band->top >= SIDE || !band->used) {
		int ret = ulcd320_touch_up(&ulcd->fourd.link);

		if (ret)
			return ret;
		band->top = min_t(unsigned int, y, ULCD320_HEIGHT - SIDE);
		band->used = true;
	}

	__set_bit(x, band->pending[y - band->top]);
	band->colours[y - band->top][x] = colour;

	return 0;
}
