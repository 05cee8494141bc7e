// SPDX-License-Identifier: GPL-2.0-only
/* Text through FreeType: anti-aliased from an outline font, and one bit deep from a bitmap font. */
#include <err.h>
#include <freetype/freetype.h>

#include "scenes.h"

#define FONT_UNIT	64	/* FreeType's lengths are in 64ths of a pixel */

struct font font_open(const char *file, int size)
{
	static FT_Library library;
	FT_Face face;

	if (!library && FT_Init_FreeType(&library))
		errx(1, "cannot start FreeType");
	if (FT_New_Face(library, file, 0, &face) || FT_Set_Pixel_Sizes(face, 0, size))
		errx(1, "cannot load %s at %d pixels; try \"scripts/deps bench\"", file, size);

	return (struct font){
		.face = face,
		.ascent = face->size->metrics.ascender / FONT_UNIT,
		.height = face->size->metrics.height / FONT_UNIT,
	};
}

void font_close(struct font *font)
{
	FT_Done_Face(font->face);
}

static int coverage(const FT_Bitmap *bitmap, int x, int y)
{
	const unsigned char *row = bitmap->buffer + y * bitmap->pitch;

	if (bitmap->pixel_mode == FT_PIXEL_MODE_MONO)
		return row[x / 8] & 0x80 >> x % 8 ? 255 : 0;

	return row[x];
}

/* @y is the top of the line. Returns the x that follows the text. */
int text(const struct font *font, int x, int y, uint32_t colour, const char *string)
{
	FT_GlyphSlot glyph = font->face->glyph;

	for (; *string; string++) {
		if (FT_Load_Char(font->face, *string, FT_LOAD_RENDER))
			errx(1, "cannot render '%c'", *string);

		for (int row = 0; row < (int)glyph->bitmap.rows; row++)
			for (int column = 0; column < (int)glyph->bitmap.width; column++)
				blend(x + glyph->bitmap_left + column,
				      y + font->ascent - glyph->bitmap_top + row, colour,
				      coverage(&glyph->bitmap, column, row));
		x += glyph->advance.x / FONT_UNIT;
	}

	return x;
}
