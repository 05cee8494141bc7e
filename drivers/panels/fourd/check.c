// SPDX-License-Identifier: GPL-2.0-only
/* Read a pixel or two from a 4D Systems panel, where an acknowledgment is too little evidence. */
#include <linux/export.h>
#include <linux/string.h>

#include "fourd.h"

/* No opcode lies outside these, but for the uLCD's card and pointer commands. */
#define FOURD_FIRST_OPCODE	'A'
#define FOURD_LAST_OPCODE	't'

/* The largest font, mode or high byte of a row that a command takes. */
#define FOURD_SMALL_OPERAND	3

static int fourd_read_at(struct smartpanel_link *link, unsigned int x, unsigned int y, u16 *pixel)
{
	return fourd_read(link, &(struct smartpanel_rect){ x, y, 1, 1 }, pixel);
}

/* Returns 0, -FAULT_MISMATCH if that pixel does not read back as @wanted, or the link's error. */
int fourd_expect(struct smartpanel_link *link, unsigned int x, unsigned int y, u16 wanted)
{
	u16 read;
	int ret;

	ret = fourd_read_at(link, x, y, &read);
	if (ret)
		return ret;

	return read == wanted ? 0 : -FAULT_MISMATCH;
}
EXPORT_SYMBOL_GPL(fourd_expect);

/* The index of a pixel that differs from the first, or 0 if there is none. */
static unsigned int fourd_find_odd_pixel(const struct smartpanel_image *screen)
{
	unsigned int count = smartpanel_rect_area(&screen->rect), width = screen->rect.width;
	const u16 *pixels = screen->pixels;
	unsigned int i = 0;

	while (i + width < count && !memcmp(pixels + i, pixels + i + 1, width * sizeof(*pixels)))
		i += width;
	while (i < count && pixels[i] == pixels[0])
		i++;

	return i % count;
}

/*
 * A restart leaves the glass in one colour, so two pixels that should differ tell
 * of it. Without two such pixels, the state that it would have lost is set again.
 */
int fourd_check(struct smartpanel_link *link)
{
	const struct smartpanel_rect all = { 0, 0, link->type->width, link->type->height };
	const struct smartpanel_image screen = smartpanel_shown(link, &all);
	unsigned int odd;
	u16 first, second;
	int ret;

	if (!link->verified)
		return smartpanel_restore_state(link);

	ret = fourd_read_at(link, 0, 0, &first);
	if (ret)
		return ret;
	if (first != screen.pixels[0])
		smartpanel_schedule_repaint(link);

	odd = fourd_find_odd_pixel(&screen);
	if (!odd)
		return smartpanel_restore_state(link);

	ret = fourd_read_at(link, odd % all.width, odd / all.width, &second);
	if (ret)
		return ret;
	if (second != screen.pixels[odd])
		smartpanel_schedule_repaint(link);

	return first == second ? -FAULT_RESTARTED : 0;
}
EXPORT_SYMBOL_GPL(fourd_check);

/* Whether, with its opcode lost, @command could pass for another one and be acknowledged. */
static bool fourd_has_alias(const struct fourd *fourd, const struct fourd_command *command)
{
	u8 first = command->bytes[1], y = command->bytes[fourd->link.type->height > U8_MAX ? 3 : 2];

	if (first && strchr(fourd->ops->aliases, first))
		return true;

	return first >= FOURD_FIRST_OPCODE && first <= FOURD_LAST_OPCODE &&
	       y <= FOURD_SMALL_OPERAND;
}

/*
 * After such a @command, read a pixel that it was to change. @result is what it
 * draws; if @solid, that is one pixel for the whole area.
 */
int fourd_confirm(struct fourd *fourd, const struct fourd_command *command,
		  const struct smartpanel_image *result, bool solid)
{
	const struct smartpanel_rect *rect = &result->rect;
	struct smartpanel_link *link = &fourd->link;
	struct smartpanel_image before;
	unsigned int x = 0, y = 0;
	u16 wanted = 0;

	if (!link->trained || !link->verified || !fourd_has_alias(fourd, command))
		return 0;

	before = smartpanel_shown(link, rect);
	for (unsigned int i = 0; i < smartpanel_rect_area(rect); i++) {
		x = i % rect->width;
		y = i / rect->width;
		wanted = result->pixels[solid ? 0 : y * result->pitch + x];
		if (wanted != before.pixels[y * before.pitch + x])
			break;
	}

	return fourd_expect(link, rect->x + x, rect->y + y, wanted);
}
