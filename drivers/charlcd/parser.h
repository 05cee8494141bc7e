/* SPDX-License-Identifier: GPL-2.0-only */
/* The language of /dev/lcd; see Documentation/lcd.rst. No I/O, locks or allocation. */
#ifndef LCD_PARSER_H
#define LCD_PARSER_H

#include "screen.h"

/* The most bytes after ESC that one sequence takes, as in the kernel's charlcd. */
#define LCD_MAX_ESCAPE		24

/* All zeros is a parser outside any sequence. */
struct lcd_parser {
	bool in_escape;
	unsigned int length;
	char escape[LCD_MAX_ESCAPE + 1];
};

void lcd_parse(struct lcd_parser *parser, struct lcd_screen *screen, const u8 *text, size_t length);

#endif
