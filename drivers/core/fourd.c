// SPDX-License-Identifier: GPL-2.0-only
/* The drawing commands that the 4D Systems panels share: a library for their drivers. */
#include <linux/export.h>
#include <linux/string.h>

#include "fourd.h"

#define FOURD_STORE_BITMAP	0x41
#define FOURD_DRAW_BITMAP	0x44
#define FOURD_ERASE		0x45
#define FOURD_IMAGE		0x49
#define FOURD_SET_OPAQUE	0x4f
#define FOURD_PIXEL		0x50
#define FOURD_READ_PIXEL	0x52
#define FOURD_CONTROL		0x59
#define FOURD_COPY		0x63
#define FOURD_SET_PEN		0x70
#define FOURD_RECTANGLE		0x72

#define FOURD_TRANSPARENT	0x00
#define FOURD_SOLID		0x00

static void fourd_put(struct fourd_command *command, u8 byte)
{
	command->bytes[command->length++] = byte;
}

static void fourd_put_word(struct fourd_command *command, u16 word)
{
	fourd_put(command, word >> 8);
	fourd_put(command, word);
}

/* A position or a size. x is one byte on both panels, unlike in later 4D firmware. */
static void fourd_put_pair(const struct fourd *fourd, struct fourd_command *command, u8 x, u16 y)
{
	fourd_put(command, x);
	if (fourd->link.type->height > U8_MAX)
		fourd_put(command, y >> 8);
	fourd_put(command, y);
}

/* A panel with one size of bitmap takes no size. */
static void fourd_put_slot(const struct fourd *fourd, struct fourd_command *command,
			   const struct smartpanel_bitmap *bitmap)
{
	if (fourd->link.type->bitmap_slots[1])
		fourd_put(command, bitmap->size);
	fourd_put(command, bitmap->slot);
}

static int fourd_run(struct fourd *fourd, const struct fourd_command *command)
{
	return fourd->ops->command(fourd, command);
}

static u32 fourd_busy_ns(const struct fourd *fourd, enum smartpanel_kind kind,
			 const struct smartpanel_rect *rect)
{
	return fourd->link.costs.of[kind].pixel_ns * smartpanel_rect_area(rect);
}

int fourd_set(struct fourd *fourd, enum fourd_control control, u8 value)
{
	return fourd_run(fourd, &(struct fourd_command){ 3, { FOURD_CONTROL, control, value } });
}
EXPORT_SYMBOL_GPL(fourd_set);

static int fourd_draw_pixel(struct fourd *fourd, const struct smartpanel_image *image)
{
	struct fourd_command command = { 1, { FOURD_PIXEL } };

	fourd_put_pair(fourd, &command, image->rect.x, image->rect.y);
	fourd_put_word(&command, *image->pixels);

	return fourd_run(fourd, &command);
}

int fourd_draw(struct smartpanel_link *link, enum smartpanel_kind kind,
	       const struct smartpanel_image *image)
{
	struct fourd_command header = { 1, { FOURD_IMAGE } };
	unsigned int pixel_bytes = smartpanel_pixel_bytes(kind);
	struct fourd *fourd = to_fourd(link);

	if (kind == SMARTPANEL_PIXEL)
		return fourd_draw_pixel(fourd, image);

	fourd_put_pair(fourd, &header, image->rect.x, image->rect.y);
	fourd_put_pair(fourd, &header, image->rect.width, image->rect.height);
	fourd_put(&header, BITS_PER_BYTE * pixel_bytes);

	return fourd->ops->image(fourd, &header, image, pixel_bytes);
}
EXPORT_SYMBOL_GPL(fourd_draw);

/* Rows and columns go this way too: the command for a line is no shorter. */
int fourd_fill(struct smartpanel_link *link, const struct smartpanel_rect *rect, u16 colour)
{
	struct fourd *fourd = to_fourd(link);
	struct fourd_command command = {
		1, { FOURD_RECTANGLE }, fourd_busy_ns(fourd, SMARTPANEL_FILL, rect)
	};
	unsigned int inside = !fourd->corner_outside;

	fourd_put_pair(fourd, &command, rect->x, rect->y);
	fourd_put_pair(fourd, &command, rect->x + rect->width - inside,
		       rect->y + rect->height - inside);
	fourd_put_word(&command, colour);

	return fourd_run(fourd, &command);
}
EXPORT_SYMBOL_GPL(fourd_fill);

int fourd_copy(struct smartpanel_link *link, const struct smartpanel_rect *rect,
	       struct smartpanel_point from)
{
	struct fourd *fourd = to_fourd(link);
	struct fourd_command command = {
		1, { FOURD_COPY }, fourd_busy_ns(fourd, SMARTPANEL_COPY, rect)
	};

	fourd_put_pair(fourd, &command, from.x, from.y);
	fourd_put_pair(fourd, &command, rect->x, rect->y);
	fourd_put_pair(fourd, &command, rect->width, rect->height);

	return fourd_run(fourd, &command);
}
EXPORT_SYMBOL_GPL(fourd_copy);

/* The slots are RAM. */
int fourd_store_bitmap(struct smartpanel_link *link, const struct smartpanel_bitmap *bitmap)
{
	struct fourd_command command = { 1, { FOURD_STORE_BITMAP } };
	unsigned int bytes = smartpanel_bitmap_bytes(bitmap->size);

	fourd_put_slot(to_fourd(link), &command, bitmap);
	memcpy(command.bytes + command.length, bitmap->bits, bytes);
	command.length += bytes;

	return fourd_run(to_fourd(link), &command);
}
EXPORT_SYMBOL_GPL(fourd_store_bitmap);

int fourd_draw_bitmap(struct smartpanel_link *link, const struct smartpanel_bitmap *bitmap,
		      u16 colour)
{
	struct fourd_command command = { 1, { FOURD_DRAW_BITMAP } };
	struct fourd *fourd = to_fourd(link);

	fourd_put_slot(fourd, &command, bitmap);
	fourd_put_pair(fourd, &command, bitmap->x, bitmap->y);
	fourd_put_word(&command, colour);

	return fourd_run(fourd, &command);
}
EXPORT_SYMBOL_GPL(fourd_draw_bitmap);

int fourd_read(struct smartpanel_link *link, const struct smartpanel_rect *rect, u16 *pixels)
{
	struct fourd *fourd = to_fourd(link);
	int ret = 0;

	for (unsigned int i = 0; !ret && i < smartpanel_rect_area(rect); i++) {
		struct fourd_command command = { 1, { FOURD_READ_PIXEL } };

		fourd_put_pair(fourd, &command, rect->x + i % rect->width,
			       rect->y + i / rect->width);
		ret = fourd->ops->read_pixel(fourd, &command, &pixels[i]);
	}

	return ret;
}
EXPORT_SYMBOL_GPL(fourd_read);

/* The panels set the background with different commands, and erase to it. */
int fourd_clear(struct fourd *fourd, u8 set_background)
{
	return fourd_run(fourd, &(struct fourd_command){ 3, { set_background, 0x00, 0x00 } }) ?:
	       fourd_run(fourd, &(struct fourd_command){ 1, { FOURD_ERASE } });
}
EXPORT_SYMBOL_GPL(fourd_clear);

static int fourd_try(struct fourd *fourd, enum smartpanel_kind kind, u32 limit_ns)
{
	struct smartpanel_link *link = &fourd->link;
	const struct smartpanel_price *image = &link->costs.of[SMARTPANEL_IMAGE];
	struct smartpanel_price price;
	int ret;

	ret = smartpanel_measure(link, kind, limit_ns, &price);
	if (ret)
		return ret;

	/* Sibling modules are reported to copy more slowly than pixels can be resent. */
	if (price.pixel_ns >= smartpanel_pixel_price(image))
		return 0;

	return smartpanel_prove(link, kind, &price);
}

/* A byte a pixel, in blocks and strips of as many bytes as before. */
static int fourd_try_indexed(struct fourd *fourd)
{
	struct smartpanel_price price = fourd->link.costs.of[SMARTPANEL_IMAGE];

	price.pixel_ns /= 2;
	price.part_size *= 2;
	price.max_pixels *= 2;

	return smartpanel_prove(&fourd->link, SMARTPANEL_INDEXED, &price);
}

static int fourd_try_all(struct fourd *fourd, u32 limit_ns)
{
	static const struct fourd_command solid = { 2, { FOURD_SET_PEN, FOURD_SOLID } };
	static const struct fourd_command transparent = {
		2, { FOURD_SET_OPAQUE, FOURD_TRANSPARENT }
	};
	struct smartpanel_link *link = &fourd->link;
	int ret;

	/* The state after power-up is not documented. */
	ret = fourd_run(fourd, &solid) ?: fourd_run(fourd, &transparent) ?:
	      fourd_try(fourd, SMARTPANEL_PIXEL, limit_ns) ?:
	      fourd_try(fourd, SMARTPANEL_FILL, limit_ns);

	/* Nor is whether a rectangle includes its second corner. */
	if (!ret && !link->costs.of[SMARTPANEL_FILL].max_pixels) {
		fourd->corner_outside = true;
		ret = fourd_try(fourd, SMARTPANEL_FILL, limit_ns);
	}

	for (unsigned int size = 0; !ret && size < SMARTPANEL_BITMAP_SIZES; size++)
		if (link->type->bitmap_slots[size])
			ret = fourd_try(fourd, SMARTPANEL_BITMAP_8 + size, limit_ns);

	return ret ?: fourd_try(fourd, SMARTPANEL_COPY, limit_ns) ?: fourd_try_indexed(fourd);
}

/**
 * fourd_accelerate() - time and prove all that the panel can draw besides images
 * @fourd: the panel, during &smartpanel_type.start, with the price of its images set
 * @limit_ns: the longest that one fill or copy should keep it busy
 *
 * Return: 0, or the link's error. Even a NAK may have left operands to be taken
 * for commands, so the caller must reconnect. Only images keep their price then.
 */
int fourd_accelerate(struct fourd *fourd, u32 limit_ns)
{
	int ret;

	if (!smartpanel_may_accelerate(&fourd->link))
		return 0;

	ret = fourd_try_all(fourd, limit_ns);
	if (ret)
		smartpanel_costs_make_plain(&fourd->link.costs);

	return ret;
}
EXPORT_SYMBOL_GPL(fourd_accelerate);
