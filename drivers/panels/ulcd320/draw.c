// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draw without a pair of bytes that could reach the card (see guard/guard.h). Other commands
 * that hold one are declined, and go as images. Images and bitmaps go with such a pair
 * spoilt, and the pixel that this leaves wrong is drawn again by itself.
 */
#include <linux/bitmap.h>
#include <linux/bug.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "ulcd320.h"

/* These are the lowest bits of red and of green, in the two bytes of a pixel. */
#define ULCD320_LOW_RED		0x08
#define ULCD320_LOW_GREEN	0x20

/* "@" is 40h, so in a bitmap it is just the second pixel of its byte. */
#define ULCD320_CARD_COLUMN	1

/* The opcode, the size and the slot. */
#define ULCD320_BITMAP_HEADER	3

static bool ulcd320_reaches_card(const u8 *bytes, unsigned int length)
{
	ulcd320_for_each_pair(bytes, length)
		if (pair.on_card)
			return true;

	return false;
}

int ulcd320_op_command(struct fourd *fourd, const struct fourd_command *command)
{
	unsigned int busy_ms = 4 * (command->busy_ns / NSEC_PER_MSEC);
	int ret;

	if (ulcd320_reaches_card(command->bytes, command->length))
		return -FAULT_DECLINED;

	ret = ulcd320_guard_send(to_ulcd320(&fourd->link)->guard, command->bytes, command->length,
				 NULL, 0, command->untimed ? FOURD_REPAINT_MS : busy_ms);

	/* A copy whose reply was lost cannot be repeated, but an image can take its place. */
	return ret == -FAULT_OVERRUN && command->bytes[0] == FOURD_COPY ? -FAULT_DECLINED : ret;
}

int ulcd320_op_read_pixel(struct fourd *fourd, const struct fourd_command *command, u16 *pixel)
{
	const struct smartpanel_rect rect = {
		command->bytes[1], get_unaligned_be16(command->bytes + 2), 1, 1
	};
	struct ulcd320 *ulcd = to_ulcd320(&fourd->link);
	u8 reply[2];
	int ret;

	ret = ulcd320_touch_up_area(ulcd, &rect);
	if (!ret)
		ret = ulcd320_guard_send(ulcd->guard, command->bytes, command->length, reply,
					 sizeof(reply), 0);
	if (!ret)
		*pixel = get_unaligned_be16(reply);

	return ret;
}

/* The only pair that a header can hold is a row of 40h and the width, so change the width. */
static int ulcd320_split_off_column(struct smartpanel_link *link, enum smartpanel_kind kind,
				    const struct smartpanel_image *image)
{
	struct smartpanel_image left = *image, right = *image;
	int ret;

	left.rect.width--;
	right.rect.x += left.rect.width;
	right.rect.width = 1;
	right.pixels += left.rect.width;

	ret = fourd_draw(link, kind, &left);
	if (ret)
		return ret;

	return fourd_draw(link, kind, &right);
}

/* A native image has no cheap way of putting pixels right, so it keeps an "@A" without "@w". */
static bool ulcd320_must_spoil(const struct ulcd320 *ulcd, const struct ulcd320_pair *pair)
{
	return pair->on_card && (!ulcd->native || pair->letter != 'A' || pair->extent.count);
}

/*
 * Where a pair spans two pixels, either can be changed. Each colour that is changed costs a
 * bitmap later, so return 1 if the second pixels have fewer colours than the first, or else 0.
 */
static unsigned int ulcd320_choose_side(const struct ulcd320 *ulcd, unsigned int length)
{
	DECLARE_BITMAP(firsts, 256) = {};
	DECLARE_BITMAP(seconds, 256) = {};
	const u8 *strip = ulcd->port.strip;

	ulcd320_for_each_pair(strip, length) {
		if (pair.at % 2 || !ulcd320_must_spoil(ulcd, &pair))
			continue;

		__set_bit(strip[pair.at - 2], firsts);
		__set_bit((u8)(pair.letter * 8 + strip[pair.at + 1]), seconds);
	}

	return bitmap_weight(seconds, 256) < bitmap_weight(firsts, 256);
}

/* Change a byte of each pair that reaches the card by a shade, and note its pixel. */
static void ulcd320_spoil_pairs(struct ulcd320 *ulcd, unsigned int length, unsigned int pixel_bytes)
{
	unsigned int side = pixel_bytes == 2 ? ulcd320_choose_side(ulcd, length) : 0;
	u8 *strip = ulcd->port.strip;

	ulcd320_for_each_pair(strip, length) {
		unsigned int at = pair.at - 1 + (pair.at % 2 ? 0 : side);

		if (!ulcd320_must_spoil(ulcd, &pair))
			continue;

		strip[at] ^= pixel_bytes == 2 && at % 2 == 0 ? ULCD320_LOW_RED : ULCD320_LOW_GREEN;
		__set_bit((at - ULCD320_IMAGE_HEADER) / pixel_bytes, ulcd->altered);
	}
}

/* A single pixel ends its command, and a pair in that place reaches no card. */
static int ulcd320_draw_again(struct ulcd320 *ulcd, enum smartpanel_kind kind,
			      const struct smartpanel_image *pixel)
{
	struct smartpanel_link *link = &ulcd->fourd.link;

	if (ulcd->native || !fourd_knows_colours(pixel, smartpanel_pixel_bytes(kind)))
		return smartpanel_stopping(link) ? -FAULT_STOPPING : fourd_draw(link, kind, pixel);

	ulcd320_touch_up_later(ulcd, pixel);

	return 0;
}

int ulcd320_op_image(struct fourd *fourd, const struct fourd_command *header,
		     const struct smartpanel_image *image, unsigned int pixel_bytes)
{
	enum smartpanel_kind kind = pixel_bytes == 1 ? SMARTPANEL_INDEXED : SMARTPANEL_IMAGE;
	unsigned int count = smartpanel_rect_area(&image->rect), width = image->rect.width, i;
	unsigned int length = ULCD320_IMAGE_HEADER + count * pixel_bytes;
	struct ulcd320 *ulcd = to_ulcd320(&fourd->link);
	u8 *strip = ulcd->port.strip;
	int ret;

	if (WARN_ON(length > sizeof(ulcd->port.strip)))
		return -EINVAL;

	ulcd320_for_each_pair(header->bytes, header->length)
		if (pair.letter != 'w')
			return ulcd320_split_off_column(&fourd->link, kind, image);

	memcpy(strip, header->bytes, ULCD320_IMAGE_HEADER);
	smartpanel_image_pack(image, pixel_bytes, 0, count, strip + ULCD320_IMAGE_HEADER);
	ulcd320_touch_up_cancel(ulcd, &image->rect);

	/* The loop below comes back here for each pixel, so leave its list alone. */
	if (count == 1)
		return ulcd320_guard_send(ulcd->guard, strip, length, NULL, 0, 0);

	bitmap_zero(ulcd->altered, count);
	ulcd320_spoil_pairs(ulcd, length, pixel_bytes);

	/* The strip goes in one write, so that the UART never runs dry. */
	ret = ulcd320_guard_send(ulcd->guard, strip, length, NULL, 0, 0);
	if (ret)
		return ret;

	for_each_set_bit(i, ulcd->altered, count) {
		const struct smartpanel_image pixel =
			smartpanel_image_pixel(image, i % width, i / width);

		fourd->link.redrawn++;
		ret = ulcd320_draw_again(ulcd, kind, &pixel);
		if (ret)
			return ret;
	}

	return 0;
}

int ulcd320_fill_area(struct smartpanel_link *link, const struct smartpanel_rect *rect, u16 colour)
{
	ulcd320_touch_up_cancel(to_ulcd320(link), rect);

	return fourd_fill(link, rect, colour);
}

int ulcd320_copy_area(struct smartpanel_link *link, const struct smartpanel_rect *rect,
		      struct smartpanel_point from)
{
	const struct smartpanel_rect source = { from.x, from.y, rect->width, rect->height };
	int ret;

	ret = ulcd320_touch_up_area(to_ulcd320(link), &source);
	if (!ret)
		ret = ulcd320_touch_up_area(to_ulcd320(link), rect);

	return ret ? ret : fourd_copy(link, rect, from);
}

/*
 * If a pair in @bitmap reaches the card, take every "@" that begins a pair out of it.
 * Each sets a bit of @withheld, counted from @first.
 */
void ulcd320_withhold_pairs(struct smartpanel_bitmap *bitmap, unsigned long *withheld,
			    unsigned int first)
{
	unsigned int count = smartpanel_bitmap_bytes(bitmap->size);
	u8 command[ULCD320_BITMAP_HEADER + sizeof(bitmap->bits)] = { FOURD_STORE_BITMAP };

	memcpy(command + ULCD320_BITMAP_HEADER, bitmap->bits, count);
	bitmap_clear(withheld, first, count);
	if (!ulcd320_reaches_card(command, ULCD320_BITMAP_HEADER + count))
		return;

	ulcd320_for_each_pair(command, ULCD320_BITMAP_HEADER + count) {
		unsigned int index = pair.at - 1 - ULCD320_BITMAP_HEADER;

		bitmap->bits[index] = 0;
		__set_bit(first + index, withheld);
	}
}

/* Where the bytes of a slot begin in &ulcd320.withheld. */
static unsigned int ulcd320_slot_offset(const struct smartpanel_bitmap *bitmap)
{
	return bitmap->size * ULCD320_GROUP_BYTES +
	       bitmap->slot * smartpanel_bitmap_bytes(bitmap->size);
}

int ulcd320_store_bitmap(struct smartpanel_link *link, const struct smartpanel_bitmap *bitmap)
{
	struct smartpanel_bitmap stored = *bitmap;

	ulcd320_withhold_pairs(&stored, to_ulcd320(link)->withheld, ulcd320_slot_offset(bitmap));

	return fourd_store_bitmap(link, &stored);
}

/* Draw the pixels that were left out of the slot of @bitmap, which has just been drawn. */
int ulcd320_draw_withheld(struct ulcd320 *ulcd, const struct smartpanel_bitmap *bitmap, u16 colour)
{
	unsigned int first = ulcd320_slot_offset(bitmap);
	unsigned int side = smartpanel_bitmap_side(bitmap->size);

	for (unsigned int i = 0; i < smartpanel_bitmap_bytes(bitmap->size); i++) {
		unsigned int bit = i * BITS_PER_BYTE + ULCD320_CARD_COLUMN;
		const struct smartpanel_image pixel = {
			{ bitmap->x + bit % side, bitmap->y + bit / side, 1, 1 }, &colour
		};
		int ret;

		if (!test_bit(first + i, ulcd->withheld) ||
		    pixel.rect.x >= ULCD320_WIDTH || pixel.rect.y >= ULCD320_HEIGHT)
			continue;

		ret = ulcd320_draw_again(ulcd, SMARTPANEL_IMAGE, &pixel);
		if (ret)
			return ret;
	}

	return 0;
}

int ulcd320_draw_bitmap(struct smartpanel_link *link, const struct smartpanel_bitmap *bitmap,
			u16 colour)
{
	unsigned int side = smartpanel_bitmap_side(bitmap->size);
	const struct smartpanel_rect rect = { bitmap->x, bitmap->y, side, side };
	struct ulcd320 *ulcd = to_ulcd320(link);
	int ret;

	ret = ulcd320_touch_up_area(ulcd, &rect);
	if (!ret)
		ret = fourd_draw_bitmap(link, bitmap, colour);
	if (!ret)
		ret = ulcd320_draw_withheld(ulcd, bitmap, colour);

	/* Those pixels are not merely a shade off, so they do not wait. */
	return ret ? ret : ulcd320_touch_up_area(ulcd, &rect);
}
