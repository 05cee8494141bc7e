/* SPDX-License-Identifier: GPL-2.0-only */
/* All that a character LCD shows, as plain data. No I/O, locks or allocation. */
#ifndef LCD_SCREEN_H
#define LCD_SCREEN_H

#include <linux/types.h>

/* The controller's memory: 80 codes, in one line or in two of 40. */
#define LCD_CELLS		80
#define LCD_MAX_COLUMNS		40
#define LCD_MAX_ROWS		4

#define LCD_GLYPHS		8
#define LCD_GLYPH_ROWS		8

/**
 * struct lcd_screen - the picture and the cursor
 * @columns: the width
 * @rows: the height
 * @cells: character codes, in reading order
 * @glyphs: the dots of codes 0 to 7, a byte for each row
 * @x: the cursor's column; @columns once a row is full
 * @y: the cursor's row
 * @shift: how far the display is shifted to the left, modulo %LCD_CELLS
 * @display: the text is visible
 * @cursor: the underline is visible
 * @blink: the cursor's cell blinks
 * @two_lines: the controller drives both of its lines
 * @tall_font: 5x10 dots, which the controller honours with one line only
 * @backlight: the light is on
 * @flash: a request to light it for a moment, for the caller to clear
 * @reinit: a request to initialise the controller again, for the caller to clear
 */
struct lcd_screen {
	u8 columns;
	u8 rows;
	u8 cells[LCD_CELLS];
	u8 glyphs[LCD_GLYPHS * LCD_GLYPH_ROWS];
	u8 x;
	u8 y;
	u8 shift;
	bool display;
	bool cursor;
	bool blink;
	bool two_lines;
	bool tall_font;
	bool backlight;
	bool flash;
	bool reinit;
};

void lcd_screen_init(struct lcd_screen *screen, unsigned int columns, unsigned int rows);
void lcd_screen_reset(struct lcd_screen *screen);
void lcd_screen_clear(struct lcd_screen *screen);
void lcd_screen_move(struct lcd_screen *screen, unsigned int x, unsigned int y);
void lcd_screen_shift(struct lcd_screen *screen, int left);
void lcd_screen_put(struct lcd_screen *screen, u8 code);
void lcd_screen_backspace(struct lcd_screen *screen);
void lcd_screen_erase_rest_of_row(struct lcd_screen *screen);
void lcd_screen_newline(struct lcd_screen *screen);

#endif
