// SPDX-License-Identifier: GPL-2.0-only
/* Lay a text out in cells of one size: the LCD's, or those of the built-in font. */
#include "charlcd/text/ucd.h"
#include "label.h"

/* Give each cell one character, as the LCD's driver would. The result ends with a 0. */
static void decode(const char *text, bool has_kana, uint32_t *cells)
{
	uint32_t character, previous = 0, *cell = cells;

	while (*text && utf8_next(&text, &character)) {
		uint32_t mark, base = lcd_decompose(character, &mark);

		if (has_kana && lcd_is_sound_mark(mark)) {
			*cell++ = base;
			character = mark;
		}

		if (!lcd_joins(&previous, character) || (has_kana && lcd_is_sound_mark(character)))
			*cell++ = character;
		else if (cell > cells)
			cell[-1] = lcd_combine(cell[-1], character) ?: cell[-1];
	}
	*cell = 0;
}

struct lines {
	const uint32_t *start[PAGE_MAX_ROWS];
	unsigned int length[PAGE_MAX_ROWS];
	unsigned int count;
};

/* Returns false if the text does not fit. */
static bool wrap(struct lines *lines, const uint32_t *text, unsigned int columns, unsigned int rows,
		 bool break_words)
{
	for (lines->count = 0; *text; lines->count++) {
		unsigned int length = 0, space = 0;

		for (; text[length] && text[length] != '\n' && length <= columns; length++)
			if (text[length] == ' ')
				space = length;
		if (lines->count == MIN(rows, PAGE_MAX_ROWS) || !columns ||
		    (length > columns && !space && !break_words))
			return false;
		if (length > columns)
			length = space ?: columns;

		lines->start[lines->count] = text;
		lines->length[lines->count] = length;
		text += length + (text[length] == ' ' || text[length] == '\n');
	}

	return true;
}

static int refuse_length(unsigned int columns, unsigned int rows)
{
	return refuse("the text does not fit in %u rows of %u characters", rows, columns);
}

int label_fill_page(struct page *page, const char *text, unsigned int align)
{
	uint32_t cells[LABEL_MAX_BYTES + 1];
	struct lines lines;

	decode(text, page->has_kana, cells);
	if (!wrap(&lines, cells, page->columns, page->rows, false) &&
	    !wrap(&lines, cells, page->columns, page->rows, true))
		return refuse_length(page->columns, page->rows);

	memset(page->cells, 0, sizeof(page->cells));
	for (unsigned int i = 0; i < lines.count; i++)
		memcpy(page->cells[label_offset(page->rows - lines.count, align / 3) + i] +
		       label_offset(page->columns - lines.length[i], align % 3),
		       lines.start[i], lines.length[i] * sizeof(*cells));

	return 0;
}

/* Returns false if the font has not even the character's base letter. */
static bool draw_glyph(uint32_t character, unsigned int scale, uint16_t colour, uint16_t *pixels,
		       size_t pitch)
{
	uint32_t mark;
	char ascii;

	while (character && !vt_font_stand_in(character))
		character = lcd_decompose(character, &mark);
	ascii = vt_font_stand_in(character) ?: '?';

	for (unsigned int y = 0; y < SMALL_FONT_HEIGHT * scale; y++)
		for (unsigned int x = 0; x < SMALL_FONT_WIDTH * scale; x++)
			if (small_font_row(ascii, y / scale) & 0x80 >> x / scale)
				pixels[y * pitch + x] = colour;

	return character;
}

/* Returns the largest scale at which the words stay whole, or else 0 if even broken ones do not. */
static unsigned int choose_scale(const struct label_style *style, const uint32_t *cells,
				 struct lines *lines)
{
	unsigned int columns = style->box.width / SMALL_FONT_WIDTH;
	unsigned int rows = style->box.height / SMALL_FONT_HEIGHT;
	unsigned int least = style->size ? style->size / SMALL_FONT_HEIGHT : 1;

	for (unsigned int scale = style->size ? least : rows; scale >= least; scale--)
		if (wrap(lines, cells, columns / scale, rows / scale, scale == least))
			return scale;

	refuse_length(columns / least, rows / least);

	return 0;
}

/* This font grows in whole steps, and has little more than ASCII. */
int label_draw_builtin(const struct label_style *style, const char *text, struct picture *picture)
{
	uint32_t cells[LABEL_MAX_BYTES + 1];
	unsigned int scale, width, height;
	struct lines lines;
	bool whole = true;

	decode(text, false, cells);
	scale = choose_scale(style, cells, &lines);
	if (!scale)
		return EXIT_USAGE;
	if (picture_blank(picture, &style->box))
		return out_of_memory();

	width = SMALL_FONT_WIDTH * scale;
	height = SMALL_FONT_HEIGHT * scale;
	for (unsigned int i = 0; i < lines.count; i++) {
		int x = label_offset(picture->width - lines.length[i] * width, style->align % 3);
		int y = label_offset(picture->height - lines.count * height, style->align / 3);
		uint16_t *row = picture->pixels + (y + i * height) * picture->width + x;

		for (unsigned int j = 0; j < lines.length[i]; j++)
			whole &= draw_glyph(lines.start[i][j], scale, style->colour,
					    row + j * width, picture->width);
	}

	if (!whole)
		warnx("warning: the built-in font lacks characters; install fonts-dejavu-core");

	return 0;
}
