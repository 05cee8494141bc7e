// SPDX-License-Identifier: GPL-2.0-only
/* Any bytes as a label's text, and as a font for the console. */
#include "fuzz.h"

#include "label/label.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct label_style style = { { 1 + size % 61, 1 + size % 47 }, 1, .align = size % 9 };
	static char text[LABEL_MAX_BYTES + 1], again[LABEL_MAX_BYTES + 1];
	static struct vt_font vt_font;
	static struct page page;
	struct picture picture = { };

	if (!vt_font_parse(data, size, &vt_font))
		for (unsigned int i = 0; i < vt_font.pair_count; i++)
			require(vt_font.pairs[i].fontpos < vt_font.count,
				"the map stays in the font");

	text_find_pasted(memcpy(memset(again, 0, sizeof(again)), data, MIN(size, LABEL_MAX_BYTES)));
	if (label_clean(data, size, text))
		return 0;

	require(!label_clean(text, strlen(text), again) &&
		(bom_length(text) || !strcmp(text, again)),
		"a clean text stays as it is");

	page = (struct page){ 1 + size % 40, 1 + size % 4, .has_kana = size % 2 };
	if (!label_fill_page(&page, text, style.align))
		for (unsigned int i = 0; i < page.rows * page.columns; i++)
			require(is_printable(page.cells[i / page.columns][i % page.columns] ?: ' '),
				"no control code reaches the LCD");

	require(!label_draw_builtin(&style, text, &picture) == !!picture.pixels,
		"a refusal leaves nothing to free");
	free(picture.pixels);

	return 0;
}
