/* SPDX-License-Identifier: GPL-2.0-only */
/* The ways of showing a Unicode character on an HD44780. No I/O, locks or allocation. */
#ifndef LCD_CHARSET_H
#define LCD_CHARSET_H

#include <linux/types.h>

#define LCD_GLYPH_ROWS		8
#define LCD_UNKNOWN_CHARACTER	0xfffd

enum lcd_rom {
	LCD_ROM_SAFE,		/* what all of them agree on */
	LCD_ROM_A00,
	LCD_ROM_A02,
	LCD_ROM_0B,
};

/* rom.c: the code that shows @character, or -ENOENT; and the character that a code shows. */
int lcd_rom_code(enum lcd_rom rom, u32 character);
u32 lcd_rom_character(enum lcd_rom rom, u8 code);

/* font.c: %LCD_GLYPH_ROWS rows from the top, with the dots in the low five bits; or NULL. */
const u8 *lcd_font_glyph(u32 character);

/* unicode.c */
char lcd_stand_in(u32 character);
bool lcd_takes_no_cell(u32 character);
u32 lcd_combine(u32 base, u32 mark);

#endif
