// SPDX-License-Identifier: GPL-2.0-only
/* Find where an escape sequence ends. Known or not, that is where ECMA-48 says. */
#include <linux/string.h>

#include "parser.h"

#define BEL	0x07

/* Window titles, links and the like. ESC \ ends one too, as a sequence of its own. */
static bool lcd_is_string(const struct lcd_parser *parser)
{
	return parser->escape_length && strchr("]PX^_", parser->escape[0]);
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
	if (byte == LCD_ESC) {
		parser->in_escape = true;
		parser->escape_length = 0;
		return true;
	}
	if (!parser->in_escape)
		return false;

	if (lcd_is_string(parser) && (byte >= ' ' || byte == BEL)) {
		parser->in_escape = byte != BEL && ++parser->escape_length < LCD_MAX_STRING;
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
