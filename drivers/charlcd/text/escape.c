// SPDX-License-Identifier: GPL-2.0-only
/* Find where an escape sequence ends. Known or not, that is where ECMA-48 says. */
#include <linux/string.h>

#include "parser.h"

#define BEL		0x07
#define SHIFT_IN	0x0f

/* Window titles, links and the like. ESC \ ends one too, as a sequence of its own. */
static bool lcd_is_string(const struct lcd_parser *parser)
{
	return parser->escape_length && strchr("]PX^_k", parser->escape[0]);
}

/* The Linux console's two codes for its palette begin like strings, but have no terminator. */
static bool lcd_string_goes_on(struct lcd_parser *parser, u8 byte)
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
		return length > 2 && (lcd_run_own_code(parser, screen, escape + 2) ||
				      length == LCD_MAX_OWN_CODE);

	if (escape[0] == '[')
		whole = length > 1 && last >= '@';
	else
		whole = last >= '0' && !lcd_is_string(parser);

	if (whole)
		lcd_run_ansi(parser, screen, escape);

	return whole || length == LCD_MAX_SEQUENCE;
}

/* Returns whether @byte belongs to a sequence. One that cannot ends it, and counts as text. */
bool lcd_parse_escape(struct lcd_parser *parser, struct lcd_screen *screen, u8 byte)
{
	/* Many terminals' code for plain text ends so. */
	bool ends_colours = parser->after_colours && byte == SHIFT_IN;

	parser->after_colours = false;
	if (ends_colours)
		return true;

	if (byte == LCD_ESC) {
		parser->in_escape = true;
		parser->escape_length = 0;
		return true;
	}
	if (!parser->in_escape)
		return false;

	if (lcd_is_string(parser) && (byte >= ' ' || byte == BEL)) {
		parser->in_escape = lcd_string_goes_on(parser, byte);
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
