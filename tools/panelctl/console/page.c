// SPDX-License-Identifier: GPL-2.0-only
/* Turn a page of characters into codes for the LCD. */
#include "console.h"

/* Makes an empty page of the LCD's size. */
int page_of_lcd(struct page *page, const struct display *lcd)
{
	long long columns = setting_read(lcd, "panel/width");
	long long rows = setting_read(lcd, "panel/height");

	if (columns < 1 || columns > PAGE_MAX_COLUMNS || rows < 1 || rows > PAGE_MAX_ROWS)
		return failure("%s: cannot read its size", lcd->name);

	*page = (struct page){ columns, rows, .has_kana = setting_read(lcd, "panel/kana") > 0 };

	return 0;
}

/* It takes one write, so that the driver sends only what has changed. @fd is /dev/lcd. */
int page_write(const struct page *page, int fd)
{
	static char codes[sizeof(page->cells)];
	char *end = stpcpy(codes, page->is_part ? "\0337\033[LU" : "\f\033[LU");

	for (unsigned int y = 0; y < page->rows; y++) {
		end += sprintf(end, "\033[%u;%uH", page->y + y + 1, page->x + 1);
		for (unsigned int x = 0; x < page->columns; x++) {
			uint32_t cell = page->cells[y][x];

			end = utf8_put(end, cell > 0xffff ? '?' : is_printable(cell) ? cell : ' ');
		}
	}

	if (page->is_part)
		end = stpcpy(end, "\0338");
	else
		end += sprintf(end, "\033[%u;%uH\033[?25%c", page->cursor_y + 1,
			       page->cursor_x + 1, page->has_cursor ? 'h' : 'l');

	return write(fd, codes, end - codes) < 0 ? failure("cannot write to the LCD: %m") : 0;
}
