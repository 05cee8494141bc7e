// SPDX-License-Identifier: GPL-2.0-only
/* The drawing commands that the 4D Systems panels share: a library for their drivers. */
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "fourd.h"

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

/* Run a command that draws @result. See fourd_confirm(). */
static int fourd_run_confirmed(struct fourd *fourd, const struct fourd_command *command,
			       const struct smartpanel_image *result, bool solid)
{
	int ret;

	ret = fourd_run(fourd, command);
	if (ret)
		return ret;

	return fourd_confirm(fourd, command, result, solid);
}

/* Begin a command whose time goes with its area. It has no price until training has timed it. */
static struct fourd_command fourd_begin_area(const struct fourd *fourd, u8 opcode,
					     enum smartpanel_kind kind,
					     const struct smartpanel_rect *rect)
{
	const struct smartpanel_price *price = &fourd->link.costs.of[kind];

	return (struct fourd_command){
		1, { opcode }, price->pixel_ns * smartpanel_rect_area(rect), !price->max_pixels
	};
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

	return fourd_run_confirmed(fourd, &command, image, false);
}

int fourd_draw(struct smartpanel_link *link, enum smartpanel_kind kind,
	       const struct smartpanel_image *image)
{
	struct fourd_command header = { 1, { FOURD_IMAGE } };
	unsigned int pixel_bytes = smartpanel_pixel_bytes(kind);
	struct fourd *fourd = to_fourd(link);
	int ret;

	if (kind == SMARTPANEL_PIXEL)
		return fourd_draw_pixel(fourd, image);

	fourd_put_pair(fourd, &header, image->rect.x, image->rect.y);
	fourd_put_pair(fourd, &header, image->rect.width, image->rect.height);
	fourd_put(&header, BITS_PER_BYTE * pixel_bytes);

	ret = fourd->ops->image(fourd, &header, image, pixel_bytes);
	if (ret || !fourd_knows_colours(image, pixel_bytes))
		return ret;

	return fourd_confirm(fourd, &header, image, false);
}
EXPORT_SYMBOL_GPL(fourd_draw);

/* Rows and columns go this way too: the command for a line is no shorter. */
int fourd_fill(struct smartpanel_link *link, const struct smartpanel_rect *rect, u16 colour)
{
	struct fourd *fourd = to_fourd(link);
	struct fourd_command command = fourd_begin_area(fourd, FOURD_RECTANGLE, SMARTPANEL_FILL,
							rect);
	const struct smartpanel_image result = { *rect, &colour };
	unsigned int inside = !fourd->corner_outside;

	fourd_put_pair(fourd, &command, rect->x, rect->y);
	fourd_put_pair(fourd, &command, rect->x + rect->width - inside,
		       rect->y + rect->height - inside);
	fourd_put_word(&command, colour);

	return fourd_run_confirmed(fourd, &command, &result, true);
}
EXPORT_SYMBOL_GPL(fourd_fill);

int fourd_copy(struct smartpanel_link *link, const struct smartpanel_rect *rect,
	       struct smartpanel_point from)
{
	struct fourd *fourd = to_fourd(link);
	struct fourd_command command = fourd_begin_area(fourd, FOURD_COPY, SMARTPANEL_COPY, rect);
	const struct smartpanel_rect source = { from.x, from.y, rect->width, rect->height };
	struct smartpanel_image result = smartpanel_shown(link, &source);

	fourd_put_pair(fourd, &command, from.x, from.y);
	fourd_put_pair(fourd, &command, rect->x, rect->y);
	fourd_put_pair(fourd, &command, rect->width, rect->height);
	result.rect = *rect;

	return fourd_run_confirmed(fourd, &command, &result, false);
}
EXPORT_SYMBOL_GPL(fourd_copy);

/* The slots are in RAM, so this wears no flash. */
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
	u32 bitmap_ns = link->costs.of[SMARTPANEL_BITMAP_8 + bitmap->size].op_ns;
	u32 pixel_ns = link->costs.of[SMARTPANEL_PIXEL].op_ns;
	struct fourd_command command = {
		1, { FOURD_DRAW_BITMAP }, bitmap_ns - min(bitmap_ns, pixel_ns)
	};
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

int fourd_power_up(struct smartpanel_link *link)
{
	return fourd_set(to_fourd(link), FOURD_CONTROL_POWER, 1);
}
EXPORT_SYMBOL_GPL(fourd_power_up);

/* The state after power-up is not documented. */
int fourd_restore(struct smartpanel_link *link)
{
	static const struct fourd_command solid = { 2, { FOURD_SET_PEN, FOURD_SOLID } };
	static const struct fourd_command transparent = {
		2, { FOURD_SET_OPAQUE, FOURD_TRANSPARENT }
	};
	int ret;

	ret = fourd_run(to_fourd(link), &solid);
	if (ret)
		return ret;

	return fourd_run(to_fourd(link), &transparent);
}
EXPORT_SYMBOL_GPL(fourd_restore);

int fourd_clear(struct smartpanel_link *link)
{
	static const struct fourd_command erase = { 1, { FOURD_ERASE }, .untimed = true };
	struct fourd *fourd = to_fourd(link);
	const struct fourd_command black = { 3, { fourd->ops->set_background }, .untimed = true };
	int ret;

	ret = fourd_run(fourd, &black);
	if (ret)
		return ret;

	return fourd_run(fourd, &erase);
}
EXPORT_SYMBOL_GPL(fourd_clear);
