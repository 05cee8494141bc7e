// SPDX-License-Identifier: GPL-2.0-only
/* Find the end of an escape sequence. ECMA-48 defines it for unknown sequences too. */
#include <linux/string.h>

#include "charlcd/text/text.h"

#define BEL		0x07
#define SHIFT_IN	0x0f
#define ESC		0x1b

/* The most bytes after the ESC. The limit for ESC [ L is that of the kernel's charlcd. */
#define LCD_MAX_LCD_CODE	24
#define LCD_MAX_STRING		512

/* A string is a window title, a link or the like. BEL or the next ESC ends it. */
static bool lcd_is_string(const struct lcd_parser *parser)
{
	return parser->escape_length && strchr("]PX^_k", parser->escape[0]);
}

/* The Linux console's two codes for its palette begin like strings, but have no terminator. */
static bool lcd_string_continues(struct lcd_parser *parser, u8 byte)
{
	unsigned int length = ++parser->escape_length;
	char *escape = parser->escape;

	if (length == 2)
		escape[1] = byte;
	if (escape[0] == ']' && ((escape[1] == 'R' && length == 2) ||
				 (escape[1] == 'P' && length == strlen("]Pnrrggbb"))))
		return false;

	return byte != BEL && length < LCD_MAX_STRING;
}

/* Run the sequence if it is whole, and return whether it is over. */
static bool lcd_try_sequence(struct lcd_parser *parser, struct lcd_screen *screen, u8 last)
{
	unsigned int length = parser->escape_length;
	const char *escape = parser->escape;
	bool whole;

	if (!strncmp(escape, "[L", 2))
		return length > 2 && (lcd_run_lcd_code(parser, screen, escape + 2) ||
				      length == LCD_MAX_LCD_CODE);

	if (escape[0] == '[')
		whole = length > 1 && last >= '@';
	else
		whole = last >= '0' && !lcd_is_string(parser);

	if (whole)
		lcd_run_ansi(parser, screen, escape);

	return whole || length == LCD_MAX_SEQUENCE;
}

/* Returns whether @byte is part of a sequence. An invalid byte ends one, and counts as text. */
bool lcd_parse_escape(struct lcd_parser *parser, struct lcd_screen *screen, u8 byte)
{
	/* In many terminfo entries, the sequence that resets the colours ends with SI. */
	bool ends_colours = parser->after_sgr && byte == SHIFT_IN;

	parser->after_sgr = false;
	if (ends_colours)
		return true;

	if (byte == ESC) {
		parser->in_escape = true;
		parser->escape_length = 0;
		return true;
	}
	if (!parser->in_escape)
		return false;

	if (lcd_is_string(parser) && (byte >= ' ' || byte == BEL)) {
		parser->in_escape = lcd_string_continues(parser, byte);
		return true;
	}

	if (byte < ' ' || byte > '~') {
		parser->in_escape = false;
		return false;
	}

	parser->escape[parser->escape_length++] = byte;
	parser->escape[parser->escape_length] = '\0';
	parser->in_escape = !lcd_try_sequence(parser, screen, byte);

	return true;
}
