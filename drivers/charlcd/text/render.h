/* SPDX-License-Identifier: GPL-2.0-only */
/* Turn a screen into the controller's memory, or into text. No I/O, locks or allocation. */
#ifndef LCD_RENDER_H
#define LCD_RENDER_H

#include "screen.h"

/* Up to four bytes a cell, and a newline a row. */
#define LCD_MAX_TEXT	(4 * LCD_CELLS + LCD_MAX_ROWS)

/**
 * struct lcd_memory - what the controller holds
 * @text: its first line, and then its second
 * @glyphs: a byte for each row of each
 */
struct lcd_memory {
	u8 text[LCD_CELLS];
	u8 glyphs[LCD_GLYPH_BYTES];
};

/**
 * struct lcd_frame - what the controller is to hold. Keep it from one screen to the next
 * @memory: its memory
 * @cursor_at: an index into the text
 * @switches: its settings
 * @loaded: the character in each glyph slot, or 0
 */
struct lcd_frame {
	struct lcd_memory memory;
	u8 cursor_at;
	struct lcd_switches switches;
	u32 loaded[LCD_GLYPHS];
};

void lcd_render(struct lcd_frame *frame, const struct lcd_screen *screen, enum lcd_rom rom);
size_t lcd_render_text(char *text, const struct lcd_screen *screen, enum lcd_rom rom);

#endif
