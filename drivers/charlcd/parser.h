/* SPDX-License-Identifier: GPL-2.0-only */
/* The language of /dev/lcd; see Documentation/lcd.rst. No I/O, locks or allocation. */
#ifndef LCD_PARSER_H
#define LCD_PARSER_H

#include "screen.h"

/* The most bytes after ESC that one sequence takes, as in the kernel's charlcd. */
#define LCD_MAX_ESCAPE		24

/**
 * struct lcd_parser - one writer's progress; all zeros at the start
 * @returned_from: the column that a carriage return has just left, or 0
 * @in_escape: a sequence is unfinished
 * @length: of @escape
 * @escape: the sequence so far, without its ESC
 */
struct lcd_parser {
	u8 returned_from;
	bool in_escape;
	unsigned int length;
	char escape[LCD_MAX_ESCAPE + 1];
};

void lcd_parse(struct lcd_parser *parser, struct lcd_screen *screen, const u8 *text, size_t length);

#endif
