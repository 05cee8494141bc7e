// SPDX-License-Identifier: GPL-2.0-only
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"

void lcd_screen_init(struct lcd_screen *screen, unsigned int columns, unsigned int rows)
{
	*screen = (struct lcd_screen){ .columns = columns, .rows = rows, .backlight = true };
	lcd_screen_reset(screen);
}

/* Start afresh, but keep the glyphs and the backlight. */
void lcd_screen_reset(struct lcd_screen *screen)
{
	lcd_screen_clear(screen);
	screen->display = true;
	screen->cursor = false;
	screen->blink = false;
	screen->two_lines = screen->rows > 1;
	screen->tall_font = false;
	screen->reinit = true;
}

void lcd_screen_clear(struct lcd_screen *screen)
{
	memset(screen->cells, ' ', sizeof(screen->cells));
	screen->x = 0;
	screen->y = 0;
	screen->shift = 0;
}

void lcd_screen_move(struct lcd_screen *screen, unsigned int x, unsigned int y)
{
	screen->x = min_t(unsigned int, x, screen->columns);
	screen->y = y % screen->rows;
}

void lcd_screen_shift(struct lcd_screen *screen, int left)
{
	screen->shift = (screen->shift + LCD_CELLS + left) % LCD_CELLS;
}

static u8 *lcd_screen_cursor_cell(struct lcd_screen *screen)
{
	return screen->cells + screen->y * screen->columns + screen->x;
}

/* Text past the last column is dropped. */
void lcd_screen_put(struct lcd_screen *screen, u8 code)
{
	if (screen->x == screen->columns)
		return;

	*lcd_screen_cursor_cell(screen) = code;
	screen->x++;
}

void lcd_screen_backspace(struct lcd_screen *screen)
{
	if (screen->x)
		screen->x--;
	*lcd_screen_cursor_cell(screen) = ' ';
}

void lcd_screen_erase_rest_of_row(struct lcd_screen *screen)
{
	memset(lcd_screen_cursor_cell(screen), ' ', screen->columns - screen->x);
}

/* The last row is followed by the first; nothing scrolls. */
void lcd_screen_newline(struct lcd_screen *screen)
{
	lcd_screen_erase_rest_of_row(screen);
	lcd_screen_move(screen, 0, screen->y + 1);
}
