// SPDX-License-Identifier: GPL-2.0-only
/* The cells of a screen, and the moves of its cursor. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "charlcd/text/text.h"

void lcd_screen_init(struct lcd_screen *screen, unsigned int columns, unsigned int rows)
{
	memset(screen, 0, sizeof(*screen));
	screen->columns = columns;
	screen->rows = rows;
	screen->backlight = true;
	lcd_screen_reset(screen);
}

/* Reset the text, the cursor and the settings, but keep the glyphs and the backlight. */
void lcd_screen_reset(struct lcd_screen *screen)
{
	screen->settings = (struct lcd_settings){ .display = true, .two_lines = screen->rows > 1 };
	screen->saved = (struct lcd_pos){};
	lcd_screen_clear(screen);
}

/* Like the controller's Clear Display, this also resets the shift and the entry direction. */
void lcd_screen_clear(struct lcd_screen *screen)
{
	lcd_screen_erase(screen, 0, LCD_CELLS);
	lcd_screen_move(screen, 0, 0);
	screen->settings.shift = 0;
	screen->settings.leftwards = false;
}

/* Blank the cells from @from to before @to, in reading order. */
void lcd_screen_erase(struct lcd_screen *screen, unsigned int from, unsigned int to)
{
	for (; from < min_t(unsigned int, to, LCD_CELLS); from++)
		screen->cells[from] = ' ';
}

/* Returns the index of column @x in the cursor's row, but no more than the screen's size. */
unsigned int lcd_screen_index(const struct lcd_screen *screen, unsigned int x)
{
	return min_t(unsigned int, screen->pos.y * screen->columns + x,
		     screen->rows * screen->columns);
}

/* The cursor's line includes all the rows over which it has wrapped. */
unsigned int lcd_screen_line_start(const struct lcd_screen *screen)
{
	return lcd_screen_index(screen, 0) - screen->wraps * screen->columns;
}

unsigned int lcd_screen_line_end(const struct lcd_screen *screen)
{
	unsigned int rows = max(screen->line_bottom, screen->pos.y) - screen->pos.y + 1;

	return lcd_screen_index(screen, rows * screen->columns);
}

/* Blank the cells of this row that further characters would fill. */
void lcd_screen_erase_rest_of_row(struct lcd_screen *screen)
{
	unsigned int from = screen->pos.x, to = screen->columns;

	if (screen->settings.leftwards && from < to) {
		to = from + 1;
		from = 0;
	}

	lcd_screen_erase(screen, lcd_screen_index(screen, from), lcd_screen_index(screen, to));
}

/* The cursor stops one screen below the last row: by then every row is due to scroll away. */
void lcd_screen_move(struct lcd_screen *screen, int x, int y)
{
	screen->pos.x = clamp(x, 0, (int)screen->columns);
	screen->pos.y = clamp(y, 0, 2 * screen->rows - 1);
	screen->after_cr = false;
	screen->wraps = 0;
	screen->line_bottom = 0;
}

void lcd_screen_shift(struct lcd_screen *screen, int left)
{
	screen->settings.shift = (screen->settings.shift + LCD_CELLS + left) % LCD_CELLS;
}

/* Scroll until the cursor's row is on the screen. */
void lcd_screen_scroll(struct lcd_screen *screen)
{
	unsigned int size = screen->rows * screen->columns, lost;

	if (screen->pos.y < screen->rows)
		return;

	lost = (screen->pos.y + 1 - screen->rows) * screen->columns;
	memmove(screen->cells, screen->cells + lost, (size - lost) * sizeof(*screen->cells));
	lcd_screen_erase(screen, size - lost, size);
	screen->pos.y = screen->rows - 1;
	screen->after_cr = false;
}

/* If the cursor is in the top row, the text moves down instead. */
void lcd_screen_row_up(struct lcd_screen *screen)
{
	if (!screen->pos.y) {
		memmove(screen->cells + screen->columns, screen->cells,
			(screen->rows - 1) * screen->columns * sizeof(*screen->cells));
		lcd_screen_erase(screen, 0, screen->columns);
	}

	lcd_screen_move(screen, screen->pos.x, screen->pos.y - 1);
}

static unsigned int lcd_screen_row_start(const struct lcd_screen *screen)
{
	return screen->settings.leftwards ? screen->columns - 1 : 0;
}

/* Go to where the line began, so that a progress bar wider than a row stays in its place. */
void lcd_screen_cr(struct lcd_screen *screen)
{
	struct lcd_pos end = screen->after_cr ? screen->before_cr : screen->pos;
	u8 bottom = max(screen->line_bottom, screen->pos.y);

	lcd_screen_move(screen, lcd_screen_row_start(screen), screen->pos.y - screen->wraps);
	screen->before_cr = end;
	screen->line_bottom = bottom;
	screen->after_cr = true;
}

/* Blank the rest of the line and go to the next row. Without @scroll, row 0 follows the last. */
void lcd_screen_newline(struct lcd_screen *screen, bool scroll)
{
	unsigned int y;

	/* CR LF must not blank the text that it ends. */
	if (screen->after_cr)
		screen->pos = screen->before_cr;

	lcd_screen_erase_rest_of_row(screen);
	lcd_screen_erase(screen, lcd_screen_index(screen, screen->columns),
			 lcd_screen_line_end(screen));
	y = screen->pos.y + 1;
	lcd_screen_move(screen, lcd_screen_row_start(screen), scroll || y < screen->rows ? y : 0);
}

void lcd_screen_backspace(struct lcd_screen *screen)
{
	int x = screen->pos.x;

	if (screen->settings.leftwards)
		x = x == screen->columns ? 0 : min(x + 1, screen->columns - 1);
	else if (x)
		x--;

	screen->pos.x = x;
	screen->after_cr = false;
	lcd_screen_erase(screen, lcd_screen_index(screen, x), lcd_screen_index(screen, x + 1));
}

/* Returns the cell that was filled, or NULL if the row is full and may not @wrap. */
u32 *lcd_screen_put(struct lcd_screen *screen, u32 cell, bool wrap)
{
	struct lcd_settings *settings = &screen->settings;
	struct lcd_pos *pos = &screen->pos;
	u32 *filled;

	if (pos->x == screen->columns) {
		u8 wraps = min(screen->wraps + 1, screen->rows - 1);
		u8 bottom = screen->line_bottom;

		if (!wrap)
			return NULL;
		lcd_screen_move(screen, lcd_screen_row_start(screen), pos->y + 1);
		screen->wraps = wraps;
		screen->line_bottom = bottom;
	}
	lcd_screen_scroll(screen);

	filled = &screen->cells[lcd_screen_index(screen, pos->x)];
	*filled = cell;
	screen->after_cr = false;

	if (!settings->leftwards)
		pos->x++;
	else
		pos->x = pos->x ? pos->x - 1 : screen->columns;
	if (settings->autoshift)
		lcd_screen_shift(screen, settings->leftwards ? -1 : 1);

	return filled;
}

/* Returns the cell before the cursor in its row, or NULL. */
u32 *lcd_screen_last_put(struct lcd_screen *screen)
{
	if (!screen->pos.x || screen->pos.y >= screen->rows || screen->settings.leftwards)
		return NULL;

	return &screen->cells[lcd_screen_index(screen, screen->pos.x - 1)];
}
