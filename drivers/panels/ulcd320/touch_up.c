// SPDX-License-Identifier: GPL-2.0-only
/*
 * Put right the pixels that an image or a bitmap could not carry. One by one they take a
 * millisecond each. So they wait for the end of the frame, and many of one colour then go
 * through a bitmap together. Their colours are in the core's copy of the glass.
 */
#include <linux/bitmap.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ulcd320.h"

#define SIDE	SMARTPANEL_BITMAP_MAX_SIDE

static unsigned int ulcd320_pixel_index(unsigned int x, unsigned int y)
{
	return y * ULCD320_WIDTH + x;
}

void ulcd320_touch_up_later(struct ulcd320 *ulcd, const struct smartpanel_image *pixel)
{
	unsigned int index = ulcd320_pixel_index(pixel->rect.x, pixel->rect.y);

	/* The core would note this colour only once the operation is over. */
	smartpanel_shown_pixels(&ulcd->fourd.link)[index] = *pixel->pixels;
	__set_bit(index, ulcd->pending);
	ulcd->has_pending = true;
}

/* Forget the pixels in @rect, as something else covers them. */
void ulcd320_touch_up_cancel(struct ulcd320 *ulcd, const struct smartpanel_rect *rect)
{
	for (unsigned int y = rect->y; ulcd->has_pending && y < rect->y + rect->height; y++)
		bitmap_clear(ulcd->pending, ulcd320_pixel_index(rect->x, y), rect->width);
}

/* Place @bitmap over the top left of the pixels that are pending in @rect, if there are any. */
static bool ulcd320_place(const struct ulcd320 *ulcd, const struct smartpanel_rect *rect,
			  struct smartpanel_bitmap *bitmap)
{
	unsigned int bottom = rect->y + rect->height, right = rect->x + rect->width, left = right;

	for (unsigned int y = rect->y; ulcd->has_pending && y < bottom; y++) {
		unsigned int row = ulcd320_pixel_index(0, y);
		unsigned int x = find_next_bit(ulcd->pending, row + left, row + rect->x) - row;

		if (x < left && left == right) {
			/* Avoid a y of 40h, which could form a pair with the colour after it. */
			bitmap->y = min_t(unsigned int, y - (y == ULCD320_CARD),
					  ULCD320_HEIGHT - SIDE);
			bottom = min_t(unsigned int, bottom, bitmap->y + SIDE);
		}
		left = x;
	}
	bitmap->x = min_t(unsigned int, left, ULCD320_WIDTH - SIDE);

	return left < right;
}

static unsigned int ulcd320_index_under(const struct smartpanel_bitmap *bitmap, unsigned int bit)
{
	return ulcd320_pixel_index(bitmap->x + bit % SIDE, bitmap->y + bit / SIDE);
}

/* Give @bitmap the pending pixels of @colour under it. Returns how many it carries. */
static unsigned int ulcd320_gather(struct ulcd320 *ulcd, struct smartpanel_bitmap *bitmap,
				   u16 colour)
{
	const u16 *shown = smartpanel_shown_pixels(&ulcd->fourd.link);
	DECLARE_BITMAP(withheld, sizeof(bitmap->bits));
	unsigned int count = 0;

	memset(bitmap->bits, 0, sizeof(bitmap->bits));
	for (unsigned int bit = 0; bit < SIDE * SIDE; bit++) {
		unsigned int index = ulcd320_index_under(bitmap, bit);

		if (test_bit(index, ulcd->pending) && shown[index] == colour) {
			bitmap->bits[bit / BITS_PER_BYTE] |= 0x80 >> bit % BITS_PER_BYTE;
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
	u64 singly_ns = (u64)ulcd320_gather(ulcd, bitmap, colour) *
			link->costs.of[SMARTPANEL_IMAGE].op_ns;
	bool together = price->max_pixels && singly_ns > price->op_ns + price->part_ns;
	int ret = 0;

	for (unsigned int bit = 0; !ret && bit < SIDE * SIDE; bit++) {
		const struct smartpanel_image pixel = {
			{ bitmap->x + bit % SIDE, bitmap->y + bit / SIDE, 1, 1 }, &colour
		};

		if (!(bitmap->bits[bit / BITS_PER_BYTE] & 0x80 >> bit % BITS_PER_BYTE))
			continue;

		ulcd320_touch_up_cancel(ulcd, &pixel.rect);
		if (together)
			continue;

		ret = smartpanel_stopping(link) ? -FAULT_STOPPING :
						  fourd_draw(link, SMARTPANEL_IMAGE, &pixel);
	}
	if (ret || !together)
		return ret;

	ret = fourd_store_bitmap(link, bitmap);
	if (ret)
		return ret;

	return fourd_draw_bitmap(link, bitmap, colour);
}

/* Put one square right. Returns 1 if @rect had any pixel pending, or else 0 or an error. */
static int ulcd320_touch_up_square(struct ulcd320 *ulcd, const struct smartpanel_rect *rect)
{
	const u16 *shown = smartpanel_shown_pixels(&ulcd->fourd.link);
	struct smartpanel_bitmap bitmap = { SMARTPANEL_BITMAP_SIZES - 1, ULCD320_TOUCH_UP_SLOT };

	if (!ulcd320_place(ulcd, rect, &bitmap))
		return 0;

	for (unsigned int bit = 0; bit < SIDE * SIDE; bit++) {
		unsigned int index = ulcd320_index_under(&bitmap, bit);

		while (test_bit(index, ulcd->pending)) {
			int ret = ulcd320_draw_colour(ulcd, &bitmap, shown[index]);

			if (ret)
				return ret;
		}
	}

	return 1;
}

/* Call this before reading @rect, or drawing over a part of it. */
int ulcd320_touch_up_area(struct ulcd320 *ulcd, const struct smartpanel_rect *rect)
{
	int ret;

	do
		ret = ulcd320_touch_up_square(ulcd, rect);
	while (ret > 0);

	return ret;
}

int ulcd320_flush(struct smartpanel_link *link)
{
	struct ulcd320 *ulcd = to_ulcd320(link);
	int ret;

	if (ulcd->has_pending && smartpanel_stopping(link))
		return -FAULT_STOPPING;

	ret = ulcd320_touch_up_square(ulcd, &ULCD320_SCREEN);
	ulcd->has_pending = ret;

	return ret;
}
