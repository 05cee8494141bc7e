// SPDX-License-Identifier: GPL-2.0-only
/* X11's fonts, with FreeType: BDF, and its compiled form PCF. */
#include <freetype/freetype.h>

#include "media.h"

#define BDF_MAGIC	"STARTFONT"
#define PCF_MAGIC	"\1fcp"

#define CORRUPT		"the font is truncated or corrupt"

/* Edges around a glyph's origin on the baseline, in pixels. y grows upwards. */
struct cell {
	int64_t left, right, top, bottom;
};

/* A font that is in neither Unicode nor ISO 8859-1 keeps its order. Returns 0 for no glyph. */
static unsigned int index_of(FT_Face face, unsigned int code)
{
	if (face->charmap->encoding != FT_ENCODING_UNICODE)
		return FT_Get_Char_Index(face, code);

	return font_unicode_of(code) ? FT_Get_Char_Index(face, font_unicode_of(code)) : 0;
}

static const char *load_glyph(FT_Face face, unsigned int code)
{
	if (FT_Load_Glyph(face, index_of(face, code), FT_LOAD_DEFAULT))
		return CORRUPT;

	return face->glyph->bitmap.pixel_mode == FT_PIXEL_MODE_MONO ? NULL :
	       "the font has more than one bit a pixel";
}

/* The cell is as high as the font's line, and grows to hold every glyph that is wanted. */
static const char *measure(FT_Face face, struct font *font, struct cell *cell)
{
	const struct FT_GlyphSlotRec_ *glyph = face->glyph;

	*cell = (struct cell){
		.right = 1,
		.top = face->size->metrics.ascender / 64,
		.bottom = face->size->metrics.descender / 64,
	};

	for (unsigned int code = font->first; code <= font->last; code++) {
		const char *fault;

		font->present[code] = index_of(face, code);
		if (!font->present[code])
			continue;

		fault = load_glyph(face, code);
		if (fault)
			return fault;

		cell->left = MIN(cell->left, glyph->bitmap_left);
		cell->right = MAX(cell->right, glyph->advance.x / 64);
		cell->right = MAX(cell->right, glyph->bitmap_left + (int64_t)glyph->bitmap.width);
		cell->top = MAX(cell->top, glyph->bitmap_top);
		cell->bottom = MIN(cell->bottom, glyph->bitmap_top - (int64_t)glyph->bitmap.rows);
	}

	return font_set_cell(font, cell->right - cell->left, cell->top - cell->bottom);
}

static void draw(const struct FT_GlyphSlotRec_ *glyph, const struct cell *cell, uint8_t *rows,
		 unsigned int row_bytes)
{
	const FT_Bitmap *bitmap = &glyph->bitmap;
	unsigned int left = glyph->bitmap_left - cell->left, top = cell->top - glyph->bitmap_top;

	for (unsigned int y = 0; bitmap->buffer && y < bitmap->rows; y++)
		for (unsigned int x = 0; x < bitmap->width; x++)
			if (bitmap->buffer[y * bitmap->pitch + x / 8] & 0x80 >> x % 8)
				rows[(top + y) * row_bytes + (left + x) / 8] |=
					0x80 >> (left + x) % 8;
}

static const char *convert(FT_Face face, struct font *font)
{
	struct cell cell;
	const char *fault;

	if (!face->num_charmaps || FT_Select_Size(face, 0) ||
	    (!face->charmap && FT_Set_Charmap(face, face->charmaps[0])))
		return CORRUPT;

	fault = measure(face, font, &cell);
	for (unsigned int code = font->first; !fault && code <= font->last; code++) {
		if (!font->present[code])
			continue;

		fault = load_glyph(face, code);
		if (!fault)
			draw(face->glyph, &cell, font->glyphs[code], font->row_bytes);
	}

	return fault;
}

/* Comments may come before a BDF's first line. */
static bool is_x11_font(const uint8_t *file, size_t size)
{
	return memmem(file, MIN(size, 4096), BDF_MAGIC, strlen(BDF_MAGIC)) ||
	       (size >= strlen(PCF_MAGIC) && !memcmp(file, PCF_MAGIC, strlen(PCF_MAGIC)));
}

const char *bdf_parse(const uint8_t *file, size_t size, struct font *font)
{
	FT_Library library;
	const char *fault;
	FT_Face face;

	if (!is_x11_font(file, size))
		return "not a PSF, BDF or PCF font";
	if (FT_Init_FreeType(&library))
		return "out of memory";

	fault = FT_New_Memory_Face(library, file, size, 0, &face) ? CORRUPT : convert(face, font);
	FT_Done_FreeType(library);

	return fault;
}
