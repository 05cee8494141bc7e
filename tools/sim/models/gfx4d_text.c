// SPDX-License-Identifier: GPL-2.0-only
/* Text and buttons, in the stand-in font stretched to each built-in size. */
#include <linux/string.h>

#include "font.h"
#include "gfx4d.h"

#define GFX4D_BUTTON_MARGIN	4
#define GFX4D_WHITE		0xffff
#define GFX4D_SHADOW		0x4208

/* A character's cell, and how much of it the glyph covers. */
static const struct gfx4d_font {
	int width;
	int height;
	int ink_width;
	int ink_height;
} gfx4d_fonts[] = {
	{ 6, 8, 5, 7 },
	{ 8, 8, 7, 7 },
	{ 8, 12, 7, 11 },
	{ 12, 16, 10, 14 },
};

static bool gfx4d_ink(const struct gfx4d_font *font, u8 code, int x, int y)
{
	return sim_font_dot(code, (2 * x + 1) * SIM_FONT_WIDTH / (2 * font->ink_width),
			    (2 * y + 1) * SIM_FONT_HEIGHT / (2 * font->ink_height));
}

/* Proportional text leaves one blank column after a glyph, and half a cell for a space. */
static int gfx4d_glyph_width(const struct gfx4d_text *text, u8 code)
{
	const struct gfx4d_font *font = &gfx4d_fonts[text->font];

	if (!text->proportional)
		return font->width;

	for (int x = font->ink_width - 1; x >= 0; x--)
		for (int y = 0; y < font->ink_height; y++)
			if (gfx4d_ink(font, code, x, y))
				return x + 2;

	return font->width / 2;
}

static void gfx4d_glyph(struct gfx4d *gfx, const struct gfx4d_text *text, u8 code, int x, int y)
{
	const struct gfx4d_font *font = &gfx4d_fonts[text->font];
	int width = gfx4d_glyph_width(text, code);

	for (int row = 0; row < font->height; row++) {
		for (int column = 0; column < width; column++) {
			struct gfx4d_rect dot = {
				x + column * text->x_scale, y + row * text->y_scale,
				text->x_scale, text->y_scale,
			};

			if (gfx4d_ink(font, code, column, row))
				gfx4d_fill(gfx, dot, text->color);
			else if (text->opaque)
				gfx4d_fill(gfx, dot, gfx->background);
		}
	}
}

static bool gfx4d_text_valid(const struct gfx4d *gfx, const struct gfx4d_text *text)
{
	return text->font < gfx->panel->fonts && text->x_scale && text->y_scale;
}

/* A string wraps at the right edge, and is cut off at the bottom. */
bool gfx4d_text(struct gfx4d *gfx, const struct gfx4d_text *text)
{
	int x = text->x, y = text->y;

	if (!gfx4d_text_valid(gfx, text))
		return false;

	for (unsigned int i = 0; i < text->length; i++) {
		int width = gfx4d_glyph_width(text, text->string[i]) * text->x_scale;

		if (i && x + width > gfx->panel->width) {
			x = 0;
			y += gfx4d_fonts[text->font].height * text->y_scale;
		}
		gfx4d_glyph(gfx, text, text->string[i], x, y);
		x += width;
	}

	return true;
}

/* Put @text, unscaled, at a character cell. Returns false if its font has no such cell. */
bool gfx4d_text_place(const struct gfx4d *gfx, struct gfx4d_text *text, int column, int row)
{
	const struct gfx4d_font *font;

	text->x_scale = 1;
	text->y_scale = 1;
	if (!gfx4d_text_valid(gfx, text))
		return false;

	font = &gfx4d_fonts[text->font];
	text->x = column * font->width;
	text->y = row * font->height;

	return gfx4d_on_screen(gfx, (struct gfx4d_rect){ text->x, text->y,
							 font->width, font->height });
}

/* The button's top left corner is at the position of @text. */
bool gfx4d_button(struct gfx4d *gfx, const struct gfx4d_text *text, bool raised, u16 face)
{
	struct gfx4d_rect area = { .x = text->x, .y = text->y };
	struct gfx4d_text label = *text;

	if (!gfx4d_text_valid(gfx, text))
		return false;

	area.width = gfx4d_fonts[text->font].width * text->x_scale * text->length;
	area.height = gfx4d_fonts[text->font].height * text->y_scale;
	area.width += 2 * GFX4D_BUTTON_MARGIN;
	area.height += 2 * GFX4D_BUTTON_MARGIN;
	gfx4d_fill(gfx, area, face);
	gfx4d_frame(gfx, area, raised ? GFX4D_WHITE : GFX4D_SHADOW,
		    raised ? GFX4D_SHADOW : GFX4D_WHITE);

	label.x += GFX4D_BUTTON_MARGIN + !raised;
	label.y += GFX4D_BUTTON_MARGIN + !raised;

	return gfx4d_text(gfx, &label);
}

/* Show a line of the firmware's own, at the top left. */
void gfx4d_message(struct gfx4d *gfx, const char *message)
{
	const struct gfx4d_text text = {
		.string = (const u8 *)message,
		.length = strlen(message),
		.x_scale = 1,
		.y_scale = 1,
		.color = GFX4D_WHITE,
		.opaque = true,
	};

	gfx4d_text(gfx, &text);
}
