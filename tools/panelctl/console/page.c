// SPDX-License-Identifier: GPL-2.0-only
/* Lay a text out in character cells, and turn those into codes for the LCD or into pixels. */
#include "console.h"

#define LARGEST_SCALE	4
#define WHITE		0xffff

/* The result ends with a 0. A control code would be a command to the LCD, and not text. */
static int decode(const char *text, uint32_t characters[PAGE_MAX_TEXT + 1])
{
	if (!*text || strlen(text) > PAGE_MAX_TEXT)
		return refuse("the text must have from 1 to %d bytes", PAGE_MAX_TEXT);

	for (; *text; characters++) {
		if (!utf8_next(&text, characters))
			return refuse("the text is not UTF-8");
		if (*characters != '\n' && !is_printable(*characters))
			return refuse("the text has the control code %02x", *characters);
	}
	*characters = 0;

	return 0;
}

/* Wrap the text and centre it. Returns false if it does not fit. */
static bool fill(struct page *page, const uint32_t *text, bool break_words)
{
	unsigned int lengths[PAGE_MAX_ROWS], count = 0;
	const uint32_t *lines[PAGE_MAX_ROWS];

	for (; *text; count++) {
		unsigned int length = 0, space = 0;

		for (; text[length] && text[length] != '\n' && length <= page->columns; length++)
			if (text[length] == ' ')
				space = length;
		if (count == page->rows || (length > page->columns && !space && !break_words))
			return false;
		if (length > page->columns)
			length = space ?: page->columns;

		lines[count] = text;
		lengths[count] = length;
		text += length + (text[length] == ' ' || text[length] == '\n');
	}

	memset(page->cells, 0, sizeof(page->cells));
	for (unsigned int i = 0; i < count; i++)
		memcpy(&page->cells[(page->rows - count) / 2 + i][(page->columns - lengths[i]) / 2],
		       lines[i], lengths[i] * sizeof(*text));

	return true;
}

static int refuse_length(const struct page *page)
{
	return refuse("the text does not fit in %u rows of %u characters", page->rows,
		      page->columns);
}

/* Makes an empty page of the LCD's size. */
int page_of_lcd(struct page *page, const struct display *lcd)
{
	long long columns = setting_read(lcd, "panel/width");
	long long rows = setting_read(lcd, "panel/height");

	if (columns < 1 || columns > PAGE_MAX_COLUMNS || rows < 1 || rows > PAGE_MAX_ROWS)
		return failure("%s: cannot read its size", lcd->name);

	*page = (struct page){ columns, rows };

	return 0;
}

int page_set_text(struct page *page, const char *text)
{
	uint32_t characters[PAGE_MAX_TEXT + 1];
	int status = decode(text, characters);

	if (status)
		return status;

	return fill(page, characters, true) ? 0 : refuse_length(page);
}

/* It takes one write, so that the driver sends only what has changed. @fd is /dev/lcd. */
int page_write(const struct page *page, int fd)
{
	static char codes[sizeof(page->cells)];
	char *end = stpcpy(codes, "\f\033[LU");

	for (unsigned int y = 0; y < page->rows; y++) {
		end += sprintf(end, "\033[%uH", y + 1);
		for (unsigned int x = 0; x < page->columns; x++) {
			uint32_t cell = page->cells[y][x];

			end = utf8_put(end, cell > 0xffff ? '?' : is_printable(cell) ? cell : ' ');
		}
	}
	end += sprintf(end, "\033[%u;%uH\033[?25%c", page->cursor_y + 1, page->cursor_x + 1,
		       page->has_cursor ? 'h' : 'l');

	return write(fd, codes, end - codes) < 0 ? failure("cannot write to the LCD: %m") : 0;
}

static int draw_glyph(uint32_t character, unsigned int scale, uint16_t *pixels, size_t pitch)
{
	char ascii = vt_font_stand_in(character);

	if (!ascii)
		return refuse("the font has no U+%04X; give a picture instead", character);

	for (unsigned int y = 0; y < SMALL_FONT_HEIGHT * scale; y++)
		for (unsigned int x = 0; x < SMALL_FONT_WIDTH * scale; x++)
			if (small_font_row(ascii, y / scale) & 0x80 >> x / scale)
				pixels[y * pitch + x] = WHITE;

	return 0;
}

/* Draw @text in white, as large as its words allow. The caller frees the picture's pixels. */
int page_draw_text(const char *text, const struct picture_box *box, struct picture *picture)
{
	unsigned int scale = LARGEST_SCALE + 1, width, height;
	uint32_t characters[PAGE_MAX_TEXT + 1];
	int status = decode(text, characters);
	static struct page page;

	if (status)
		return status;

	do {
		if (!--scale)
			return refuse_length(&page);
		width = SMALL_FONT_WIDTH * scale;
		height = SMALL_FONT_HEIGHT * scale;
		page.columns = MIN(box->width / width, PAGE_MAX_COLUMNS);
		page.rows = MIN(box->height / height, PAGE_MAX_ROWS);
	} while (!fill(&page, characters, scale == 1));

	if (picture_create(picture, page.columns * width, page.rows * height))
		return out_of_memory();
	for (unsigned int i = 0; i < picture->width * picture->height; i++)
		picture->pixels[i] = box->background;

	for (unsigned int y = 0; y < page.rows; y++)
		for (unsigned int x = 0; x < page.columns && !status; x++)
			status = draw_glyph(page.cells[y][x] ?: ' ', scale,
					    picture->pixels + y * height * picture->width +
					    x * width, picture->width);

	return status;
}
