// SPDX-License-Identifier: GPL-2.0-only
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"

void lcd_screen_init(struct lcd_screen *screen, unsigned int columns, unsigned int rows)
{
	memset(screen, 0, sizeof(*screen));
	screen->columns = columns;
	screen->rows = rows;
	screen->backlight = true;
	lcd_screen_reset(screen);
}

/* Start afresh, but keep the glyphs and the backlight. */
void lcd_screen_reset(struct lcd_screen *screen)
{
	screen->switches = (struct lcd_switches){ .display = true, .two_lines = screen->rows > 1 };
	screen->saved = (struct lcd_place){};
	lcd_screen_clear(screen);
}

/* As the controller's Clear Display, which also sets the entry direction. */
void lcd_screen_clear(struct lcd_screen *screen)
{
	lcd_screen_erase(screen, 0, LCD_CELLS);
	lcd_screen_move(screen, 0, 0);
	screen->switches.shift = 0;
	screen->switches.leftwards = false;
}

/* Blank the cells from @from to before @to, in reading order. */
void lcd_screen_erase(struct lcd_screen *screen, unsigned int from, unsigned int to)
{
	for (; from < min_t(unsigned int, to, LCD_CELLS); from++)
		screen->cells[from] = ' ';
}

/* Of column @x in the cursor's row, or the end of the screen if that row is below it. */
unsigned int lcd_screen_index(const struct lcd_screen *screen, unsigned int x)
{
	return min_t(unsigned int, screen->at.y * screen->columns + x,
		     screen->rows * screen->columns);
}

/* The indices between which the cursor's line lies, in all the rows that it has wrapped over. */
unsigned int lcd_screen_line_start(const struct lcd_screen *screen)
{
	return lcd_screen_index(screen, 0) - screen->wraps * screen->columns;
}

unsigned int lcd_screen_line_end(const struct lcd_screen *screen)
{
	unsigned int rows = max(screen->line_bottom, screen->at.y) - screen->at.y + 1;

	return lcd_screen_index(screen, rows * screen->columns);
}

/* The cells that further characters would fill. */
void lcd_screen_erase_rest_of_row(struct lcd_screen *screen)
{
	unsigned int from = screen->at.x, to = screen->columns;

	if (screen->switches.leftwards && from < to) {
		to = from + 1;
		from = 0;
	}

	lcd_screen_erase(screen, lcd_screen_index(screen, from), lcd_screen_index(screen, to));
}

/* A screen's height below its last row, all of it is due to scroll away. */
void lcd_screen_move(struct lcd_screen *screen, int x, int y)
{
	screen->at.x = clamp(x, 0, (int)screen->columns);
	screen->at.y = clamp(y, 0, 2 * screen->rows - 1);
	screen->returned = false;
	screen->wraps = 0;
	screen->line_bottom = 0;
}

void lcd_screen_shift(struct lcd_screen *screen, int left)
{
	screen->switches.shift = (screen->switches.shift + LCD_CELLS + left) % LCD_CELLS;
}

/* Scroll until the cursor's row is on the screen. */
void lcd_screen_make_room(struct lcd_screen *screen)
{
	unsigned int size = screen->rows * screen->columns, gone;

	if (screen->at.y < screen->rows)
		return;

	gone = (screen->at.y + 1 - screen->rows) * screen->columns;
	memmove(screen->cells, screen->cells + gone, (size - gone) * sizeof(*screen->cells));
	lcd_screen_erase(screen, size - gone, size);
	screen->at.y = screen->rows - 1;
	screen->returned = false;
}

void lcd_screen_row_down(struct lcd_screen *screen)
{
	lcd_screen_move(screen, screen->at.x, screen->at.y + 1);
}

/* In the top row, the text moves down instead. */
void lcd_screen_row_up(struct lcd_screen *screen)
{
	if (!screen->at.y) {
		memmove(screen->cells + screen->columns, screen->cells,
			(screen->rows - 1) * screen->columns * sizeof(*screen->cells));
		lcd_screen_erase(screen, 0, screen->columns);
	}

	lcd_screen_move(screen, screen->at.x, screen->at.y - 1);
}

static unsigned int lcd_screen_row_start(const struct lcd_screen *screen)
{
	return screen->switches.leftwards ? screen->columns - 1 : 0;
}

/* Go to where the line began, so that a progress bar wider than a row stays in its place. */
void lcd_screen_return(struct lcd_screen *screen)
{
	struct lcd_place end = screen->returned ? screen->line_end : screen->at;
	u8 bottom = max(screen->line_bottom, screen->at.y);

	lcd_screen_move(screen, lcd_screen_row_start(screen), screen->at.y - screen->wraps);
	screen->line_end = end;
	screen->line_bottom = bottom;
	screen->returned = true;
}

/* Blank the rest of the line and go to the next row. Without @scroll, rows go round. */
void lcd_screen_newline(struct lcd_screen *screen, bool scroll)
{
	unsigned int y;

	/* CR LF must not blank the text that it ends. */
	if (screen->returned)
		screen->at = screen->line_end;

	lcd_screen_erase_rest_of_row(screen);
	lcd_screen_erase(screen, lcd_screen_index(screen, screen->columns),
			 lcd_screen_line_end(screen));
	y = screen->at.y + 1;
	lcd_screen_move(screen, lcd_screen_row_start(screen), scroll || y < screen->rows ? y : 0);
}

void lcd_screen_backspace(struct lcd_screen *screen)
{
	int x = screen->at.x;

	if (screen->switches.leftwards)
		x = x == screen->columns ? 0 : min(x + 1, screen->columns - 1);
	else if (x)
		x--;

	screen->at.x = x;
	screen->returned = false;
	lcd_screen_erase(screen, lcd_screen_index(screen, x), lcd_screen_index(screen, x + 1));
}

/* Returns the cell that was filled, or NULL if the row is full and may not @wrap. */
u32 *lcd_screen_put(struct lcd_screen *screen, u32 cell, bool wrap)
{
	struct lcd_switches *switches = &screen->switches;
	struct lcd_place *at = &screen->at;
	u32 *filled;

	if (at->x == screen->columns) {
		u8 wraps = min(screen->wraps + 1, screen->rows - 1);
		u8 bottom = screen->line_bottom;

		if (!wrap)
			return NULL;
		lcd_screen_move(screen, lcd_screen_row_start(screen), at->y + 1);
		screen->wraps = wraps;
		screen->line_bottom = bottom;
	}
	lcd_screen_make_room(screen);

	filled = &screen->cells[lcd_screen_index(screen, at->x)];
	*filled = cell;
	screen->returned = false;

	if (!switches->leftwards)
		at->x++;
	else
		at->x = at->x ? at->x - 1 : screen->columns;
	if (switches->autoshift)
		lcd_screen_shift(screen, switches->leftwards ? -1 : 1);

	return filled;
}

/* The cell before the cursor in its row, or NULL. */
u32 *lcd_screen_last_put(struct lcd_screen *screen)
{
	if (!screen->at.x || screen->at.y >= screen->rows || screen->switches.leftwards)
		return NULL;

	return &screen->cells[lcd_screen_index(screen, screen->at.x - 1)];
}
