// SPDX-License-Identifier: GPL-2.0-only
/* Any bytes as a font file: they are refused, or give glyphs that the TFT128D could take. */
#include "fuzz.h"

#include "media/media.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	unsigned int first = size % 3 * ' ', last = size % 2 ? '~' : FONT_CODES - 1;
	static struct font font;

	if (font_parse(data, size, first, last, &font))
		return 0;

	require(first <= font.first && font.first <= font.last && font.last <= last,
		"the range is within the one asked for");
	require(font.present[font.first] && font.present[font.last], "its ends have glyphs");
	require(font.width && font.width <= FONT_MAX_SIDE && font.width <= 8 * font.row_bytes,
		"a row holds the width");
	require(font.height && font_glyph_bytes(&font) <= FONT_MAX_GLYPH_BYTES, "a glyph fits");

	return 0;
}
