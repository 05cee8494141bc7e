// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D's shapes, text and flashing rectangle. */
#include <linux/math64.h>
#include <linux/minmax.h>

#include "tft128d.h"

/* Command 26h. */
#define BLINK_NS	(1000 * SIM_MS)

void tft128d_fill(struct tft128d *tft, struct tft128d_rect area, u16 colour)
{
	struct tft128d_raster raster = { .area = area };
	u16 *pixel;

	while ((pixel = tft128d_raster_next(tft, &raster)))
		tft128d_paint(tft, pixel, colour);
}

/* Each pixel has to be read, so those that stay take their time too. */
void tft128d_replace(struct tft128d *tft, struct tft128d_rect area, u16 from, u16 to)
{
	struct tft128d_raster raster = { .area = area };
	u16 *pixel;

	while ((pixel = tft128d_raster_next(tft, &raster)))
		tft128d_paint(tft, pixel, *pixel == from ? to : *pixel);
}

void tft128d_draw_frame(struct tft128d *tft, struct tft128d_rect area, int line, u16 colour)
{
	for (int y = 0; y < area.height; y++) {
		bool whole_row = y < line || y >= area.height - line;

		for (int x = 0; x < area.width; x++)
			if (whole_row || x < line || x >= area.width - line)
				tft128d_paint(tft, tft128d_pixel(tft, area.x + x, area.y + y),
					      colour);
	}
}

/* Whether the distance of (@dx, @dy) from the centre rounds to @radius or less. */
static bool in_disc(int dx, int dy, int radius)
{
	return radius >= 0 && dx * dx + dy * dy <= radius * (radius + 1);
}

void tft128d_draw_ring(struct tft128d *tft, struct tft128d_point centre, int radius, int line,
		       u16 colour)
{
	int right = min(centre.x + radius, TFT128D_SIDE - 1);
	int bottom = min(centre.y + radius, TFT128D_SIDE - 1);

	for (int y = max(centre.y - radius, 0); y <= bottom; y++)
		for (int x = max(centre.x - radius, 0); x <= right; x++)
			if (in_disc(x - centre.x, y - centre.y, radius) &&
			    !in_disc(x - centre.x, y - centre.y, radius - line))
				tft128d_paint(tft, tft128d_pixel(tft, x, y), colour);
}

/* A code outside the font is drawn blank. */
static bool glyph_dot(const struct tft128d_flash *flash, u8 code, int x, int y)
{
	const struct tft128d_font *font = &flash->font;
	int index = code - font->first;

	if (!flash->factory_font && (index < 0 || index >= font->glyphs))
		return false;

	return flash->glyphs[index * font->glyph_bytes + y * font->row_bytes + x / 8] &
	       (0x80 >> x % 8);
}

/* Section 7: wrap at the right edge, and discard what would pass the bottom. */
void tft128d_draw_glyph(struct tft128d *tft, struct tft128d_point *cursor, u8 code,
			enum tft128d_ink ink, u16 foreground, u16 background)
{
	const struct tft128d_font *font = &tft->flash.font;
	int height = font->glyph_bytes / font->row_bytes;

	if (cursor->x + font->width > TFT128D_SIDE) {
		cursor->x = 0;
		cursor->y += height + font->line_spacing;
	}
	if (cursor->y + height > TFT128D_SIDE)
		return;

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < font->width; x++) {
			u16 *pixel = tft128d_pixel(tft, cursor->x + x, cursor->y + y);
			u16 colour = ink == TFT128D_INK_INVERT ? *pixel ^ 0xffff : foreground;

			if (glyph_dot(&tft->flash, code, x, y))
				tft128d_paint(tft, pixel, colour);
			else if (ink == TFT128D_INK_OPAQUE)
				tft128d_paint(tft, pixel, background);
		}
	}

	cursor->x += font->width + font->glyph_spacing;
}

static u16 blink_colour(const struct tft128d *tft, u8 pair)
{
	return tft->settings.references[tft->blink.alternate ? pair & 0x0f : pair >> 4];
}

static void paint_blink(struct tft128d *tft)
{
	const struct tft128d_blink *blink = &tft->blink;
	struct tft128d_point cursor = blink->text_at;

	tft128d_fill(tft, blink->area, blink_colour(tft, blink->area_colours));

	for (unsigned int i = 0; i < blink->length; i++)
		tft128d_draw_glyph(tft, &cursor, blink->text[i], TFT128D_INK_TRANSPARENT,
				   blink_colour(tft, blink->text_colours), 0);
}

void tft128d_blink_start(struct tft128d *tft)
{
	tft->blink.active = true;
	tft->blink.alternate = false;
	tft->blink.next_ns = tft->busy_ns + BLINK_NS;
	paint_blink(tft);
}

/* Catch up with the changes due by @now. Only the last of them needs painting. */
void tft128d_blink_advance(struct tft128d *tft, u64 now)
{
	struct tft128d_blink *blink = &tft->blink;
	u64 skipped;

	if (!blink->active || now < blink->next_ns)
		return;

	skipped = div_u64(now - blink->next_ns, BLINK_NS);
	if (!(skipped & 1))
		blink->alternate = !blink->alternate;

	/* In mid-packet, busy_ns also anchors the inactivity time-out, so it may not jump. */
	if (tft->packet.phase == TFT128D_IDLE)
		tft->busy_ns = max(tft->busy_ns, blink->next_ns + skipped * BLINK_NS);
	blink->next_ns += (skipped + 1) * BLINK_NS;
	paint_blink(tft);
}
