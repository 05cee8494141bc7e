/* SPDX-License-Identifier: GPL-2.0-only */
/* All that a character LCD is to show, as plain data. No I/O, locks or allocation. */
#ifndef LCD_SCREEN_H
#define LCD_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "charset.h"

/* The controller's memory: 80 codes, in one line or in two of 40. */
#define LCD_CELLS		80
#define LCD_MAX_COLUMNS		40
#define LCD_MAX_ROWS		4

#define LCD_GLYPHS		8
#define LCD_GLYPH_BYTES		(LCD_GLYPHS * LCD_GLYPH_ROWS)

/* A cell holds a Unicode character, or with this flag one of the controller's own codes. */
#define LCD_RAW			BIT(31)

/**
 * struct lcd_place - where the next character goes
 * @x: the column; the screen's width once the row is full
 * @y: the row; below the screen while a scroll waits for a character to need the room
 */
struct lcd_place {
	u8 x;
	u8 y;
};

/**
 * struct lcd_switches - the controller's settings
 * @shift: how far the display is shifted to the left, modulo %LCD_CELLS
 * @display: the text is visible
 * @cursor: the underline is visible
 * @blink: the cursor's cell blinks
 * @two_lines: it drives both of its lines
 * @tall_font: 5x10 dots, which it honours with one line only
 * @leftwards: the cursor moves left after a character
 * @autoshift: the display shifts after a character
 */
struct lcd_switches {
	u8 shift;
	bool display;
	bool cursor;
	bool blink;
	bool two_lines;
	bool tall_font;
	bool leftwards;
	bool autoshift;
};

/**
 * struct lcd_screen - the picture and the cursor
 * @cells: in reading order
 * @writes: counts the writes that it has taken
 * @flashes: counts the requests to light it for a moment
 * @restarts: counts the requests to initialise the controller
 * @columns: the width
 * @rows: the height
 * @glyphs: the dots of codes 0 to 7, a byte for each row
 * @defined: a bit for each of those that a writer has defined
 * @at: the cursor
 * @saved: where it was saved
 * @line_end: where it was before a carriage return
 * @returned: nothing has moved it since that
 * @wraps: how many rows above it its line began
 * @line_bottom: the lowest row that its line had reached before a carriage return
 * @switches: the controller's settings
 * @backlight: the light is on
 */
struct lcd_screen {
	u32 cells[LCD_CELLS];
	u32 writes;
	u32 flashes;
	u32 restarts;
	u8 columns;
	u8 rows;
	u8 glyphs[LCD_GLYPH_BYTES];
	u8 defined;
	struct lcd_place at;
	struct lcd_place saved;
	struct lcd_place line_end;
	bool returned;
	u8 wraps;
	u8 line_bottom;
	struct lcd_switches switches;
	bool backlight;
};

void lcd_screen_init(struct lcd_screen *screen, unsigned int columns, unsigned int rows);
void lcd_screen_reset(struct lcd_screen *screen);
void lcd_screen_clear(struct lcd_screen *screen);
void lcd_screen_erase(struct lcd_screen *screen, unsigned int from, unsigned int to);
void lcd_screen_erase_rest_of_row(struct lcd_screen *screen);
unsigned int lcd_screen_index(const struct lcd_screen *screen, unsigned int x);
unsigned int lcd_screen_line_start(const struct lcd_screen *screen);
unsigned int lcd_screen_line_end(const struct lcd_screen *screen);

void lcd_screen_move(struct lcd_screen *screen, int x, int y);
void lcd_screen_shift(struct lcd_screen *screen, int left);
void lcd_screen_make_room(struct lcd_screen *screen);
void lcd_screen_row_down(struct lcd_screen *screen);
void lcd_screen_row_up(struct lcd_screen *screen);
void lcd_screen_return(struct lcd_screen *screen);
void lcd_screen_newline(struct lcd_screen *screen, bool scroll);
void lcd_screen_backspace(struct lcd_screen *screen);

u32 *lcd_screen_put(struct lcd_screen *screen, u32 cell, bool wrap);
u32 *lcd_screen_last_put(struct lcd_screen *screen);

#endif
