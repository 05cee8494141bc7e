// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keep pictures from writing to the memory card.
 *
 * After a lost or flipped byte the panel takes pixels and operands for commands,
 * and "@W", "@w" and "@C" write the card. So those pairs go only as the last two
 * bytes of a command. What follows them then is filler, which is beyond the card
 * as a sector; and the byte address that "@w" would use is put there first.
 */
#include <linux/bitmap.h>
#include <linux/bug.h>
#include <linux/log2.h>
#include <linux/string.h>

#include "ulcd320.h"

/* The pixel that the one bit of ULCD320_CARD stands for in a bitmap's byte. */
#define ULCD320_CARD_COLUMN	1

static bool ulcd320_writes(u8 letter)
{
	return letter == 'W' || letter == 'w' || letter == 'C';
}

/* The index of the first such pair from @at on, or @length. */
static unsigned int ulcd320_find_write(const u8 *bytes, unsigned int at, unsigned int length)
{
	const u8 *found;

	while (at + 1 < length && (found = memchr(bytes + at, ULCD320_CARD, length - 1 - at))) {
		if (ulcd320_writes(found[1]))
			return found - bytes;
		at = found - bytes + 1;
	}

	return length;
}

bool ulcd320_spells_write(const u8 *bytes, unsigned int length)
{
	return ulcd320_find_write(bytes, 0, length) < length;
}

int ulcd320_park_address(struct ulcd320 *ulcd)
{
	int ret = ulcd320_set_address(&ulcd->port, U32_MAX);

	ulcd->parked = !ret;

	/* A panel without a card may refuse this. A resync shows that it is still in step. */
	return ret == -FAULT_NAK ? ulcd320_resync(&ulcd->port, 0) : ret;
}

/*
 * A user's own command cannot be changed. So it pauses before a pair, for a panel
 * that is out of step to give itself away, and any failure is followed by a reset.
 */
int ulcd320_guard_native(struct ulcd320 *ulcd, const u8 *bytes, unsigned int length,
			 unsigned int busy_ms)
{
	unsigned int pair = ulcd320_find_write(bytes, 0, length);
	int ret;

	if (pair == length)
		return ulcd320_command(&ulcd->port, bytes, length, busy_ms);

	ret = ulcd320_park_address(ulcd);
	if (ret)
		return ret;

	ret = ulcd320_write_card(&ulcd->port, bytes, length, pair, busy_ms);
	ulcd->port.write_unanswered = ret;

	return ret;
}

int ulcd320_guard_command(struct fourd *fourd, const struct fourd_command *command)
{
	struct ulcd320_port *port = &to_ulcd320(&fourd->link)->port;
	unsigned int length = command->length, busy_ms = 4 * (command->busy_ns / NSEC_PER_MSEC);
	unsigned int pair = ulcd320_find_write(command->bytes, 0, length);
	const u8 *bytes = command->bytes;
	int ret = 0;

	if (pair + 2 < length)
		return -FAULT_DECLINED;

	/* Some opcodes are one flipped bit away from beginning a pair. */
	if (length > 1 && is_power_of_2(bytes[0] ^ ULCD320_CARD) && ulcd320_writes(bytes[1]))
		return -FAULT_DECLINED;

	if (pair < length && bytes[pair + 1] == 'w') {
		for (unsigned int i = 0; i < pair; i++)
			if (bytes[i] == ULCD320_CARD && bytes[i + 1] == 'A')
				return -FAULT_DECLINED;
		ret = ulcd320_park_address(to_ulcd320(&fourd->link));
	}
	if (ret)
		return ret;

	ret = ulcd320_command(port, bytes, length, command->untimed ? FOURD_REPAINT_MS : busy_ms);

	/* A copy whose reply was lost cannot be repeated, but an image can take its place. */
	return ret == -FAULT_OVERRUN && bytes[0] == FOURD_COPY ? -FAULT_DECLINED : ret;
}

/* The header of a single pixel holds no pair, so its colour can be any. */
static int ulcd320_send_pixel(struct fourd *fourd, const struct fourd_command *header,
			      const struct smartpanel_image *image, unsigned int pixel_bytes)
{
	struct fourd_command command = *header;

	smartpanel_image_pack(image, pixel_bytes, 0, 1, command.bytes + command.length);
	command.length += pixel_bytes;

	return ulcd320_guard_command(fourd, &command);
}

/* The pair in a header is its row and its width, so a column less will do. */
static int ulcd320_send_halves(struct smartpanel_link *link, enum smartpanel_kind kind,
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

/* The pixels that begin a pair go slightly wrong at first, and then one by one. */
int ulcd320_guard_image(struct fourd *fourd, const struct fourd_command *header,
			const struct smartpanel_image *image, unsigned int pixel_bytes)
{
	enum smartpanel_kind kind = pixel_bytes == 1 ? SMARTPANEL_INDEXED : SMARTPANEL_IMAGE;
	unsigned int count = smartpanel_rect_area(&image->rect), length = count * pixel_bytes, i;
	struct ulcd320 *ulcd = to_ulcd320(&fourd->link);
	u8 *pixels = ulcd->port.strip + header->length;
	int ret;

	if (WARN_ON(length > ULCD320_STRIP_BYTES))
		return -EINVAL;
	if (count == 1)
		return ulcd320_send_pixel(fourd, header, image, pixel_bytes);
	if (ulcd320_spells_write(header->bytes, header->length))
		return ulcd320_send_halves(&fourd->link, kind, image);

	memcpy(ulcd->port.strip, header->bytes, header->length);
	smartpanel_image_pack(image, pixel_bytes, 0, count, pixels);

	bitmap_zero(ulcd->altered, count);
	for (i = 0; (i = ulcd320_find_write(pixels, i, length)) < length; i++) {
		pixels[i] ^= 1;
		__set_bit(i / pixel_bytes, ulcd->altered);
	}

	/* The strip goes in one write, so that the UART never runs dry. */
	ret = ulcd320_command(&ulcd->port, ulcd->port.strip, header->length + length, 0);
	if (ret)
		return ret;

	for_each_set_bit(i, ulcd->altered, count) {
		const struct smartpanel_image pixel =
			smartpanel_image_pixel(image, i % image->rect.width, i / image->rect.width);

		if (smartpanel_stopping(&fourd->link))
			return -FAULT_STOPPING;

		ret = fourd_draw(&fourd->link, kind, &pixel);
		if (ret)
			return ret;
	}

	return 0;
}

/* The bits that begin a pair are left out of the slot, and drawn one by one. */
int ulcd320_guard_store_bitmap(struct smartpanel_link *link, const struct smartpanel_bitmap *bitmap)
{
	unsigned int length = smartpanel_bitmap_bytes(bitmap->size);
	struct smartpanel_bitmap stored = *bitmap;

	for (unsigned int i = 0; (i = ulcd320_find_write(bitmap->bits, i, length)) < length; i++)
		stored.bits[i] = 0;

	return fourd_store_bitmap(link, &stored);
}

int ulcd320_guard_draw_bitmap(struct smartpanel_link *link, const struct smartpanel_bitmap *bitmap,
			      u16 colour)
{
	unsigned int length = smartpanel_bitmap_bytes(bitmap->size);
	unsigned int side = smartpanel_bitmap_side(bitmap->size);
	int ret = fourd_draw_bitmap(link, bitmap, colour);

	for (unsigned int i = 0; !ret && (i = ulcd320_find_write(bitmap->bits, i, length)) < length;
	     i++) {
		unsigned int bit = i * BITS_PER_BYTE + ULCD320_CARD_COLUMN;
		const struct smartpanel_image pixel = {
			{ bitmap->x + bit % side, bitmap->y + bit / side, 1, 1 }, &colour
		};

		ret = fourd_draw(link, SMARTPANEL_IMAGE, &pixel);
	}

	return ret;
}
