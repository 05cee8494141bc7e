// SPDX-License-Identifier: GPL-2.0-only
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "parser.h"

#define ESC	0x1b

/* Any run of xN and yN up to the semicolon. A malformed one moves nothing. */
static void lcd_parse_position(struct lcd_screen *screen, const char *text)
{
	unsigned int x = screen->x, y = screen->y;

	while (*text != ';') {
		unsigned int *axis = *text == 'x' ? &x : &y;

		if ((*text != 'x' && *text != 'y') || !isdigit(text[1]))
			return;

		for (*axis = 0, text++; isdigit(*text); text++)
			*axis = min_t(unsigned int, *axis * 10 + *text - '0', U16_MAX);
	}

	lcd_screen_move(screen, x, y);
}

/* A slot, then two hex digits for each row from the top. Rows left out keep their dots. */
static void lcd_parse_glyph(struct lcd_screen *screen, const char *text)
{
	unsigned int slot = *text++ - '0';
	unsigned int digits = 0;
	u8 dots = 0;

	if (slot >= LCD_GLYPHS)
		return;

	for (; *text != ';' && digits < 2 * LCD_GLYPH_ROWS; text++) {
		int nibble = hex_to_bin(*text);

		if (nibble < 0)
			continue;

		dots = dots << 4 | nibble;
		if (digits++ % 2)
			screen->glyphs[slot * LCD_GLYPH_ROWS + digits / 2 - 1] = dots;
	}
}

/* The codes of one letter after ESC [ L. */
static void lcd_parse_letter(struct lcd_screen *screen, char letter)
{
	switch (letter) {
	case 'D':
	case 'd':
		screen->display = isupper(letter);
		break;
	case 'C':
	case 'c':
		screen->cursor = isupper(letter);
		break;
	case 'B':
	case 'b':
		screen->blink = isupper(letter);
		break;
	case 'F':
	case 'f':
		screen->tall_font = isupper(letter);
		break;
	case 'N':
	case 'n':
		screen->two_lines = isupper(letter);
		break;
	case '+':
	case '-':
		screen->backlight = letter == '+';
		break;
	case '*':
		screen->flash = true;
		break;
	case 'l':
		lcd_screen_move(screen, max(screen->x - 1, 0), screen->y);
		break;
	case 'r':
		lcd_screen_move(screen, screen->x + 1, screen->y);
		break;
	case 'L':
		lcd_screen_shift(screen, 1);
		break;
	case 'R':
		lcd_screen_shift(screen, -1);
		break;
	case 'k':
		lcd_screen_erase_rest_of_row(screen);
		break;
	case 'I':
		lcd_screen_reset(screen);
		break;
	}
}

/* @code is what follows ESC [ L so far. Returns whether it is whole. */
static bool lcd_parse_lcd_code(struct lcd_screen *screen, const char *code, char last)
{
	switch (code[0]) {
	case 'x':
	case 'y':
		if (last == ';')
			lcd_parse_position(screen, code);
		return last == ';';
	case 'G':
		if (last == ';')
			lcd_parse_glyph(screen, code + 1);
		return last == ';';
	default:
		lcd_parse_letter(screen, code[0]);
		return true;
	}
}

/* Returns whether the sequence is whole. Unknown ones end where ECMA-48 says they do. */
static bool lcd_parse_escape(const struct lcd_parser *parser, struct lcd_screen *screen)
{
	const char *escape = parser->escape;
	u8 last = escape[parser->length - 1];

	if (escape[0] != '[')
		return last < ' ' || last > '/';
	if (parser->length == 1)
		return false;
	if (escape[1] == 'L')
		return parser->length > 2 && lcd_parse_lcd_code(screen, escape + 2, last);

	if (!strcmp(escape, "[2J"))
		lcd_screen_clear(screen);
	else if (!strcmp(escape, "[H"))
		lcd_screen_move(screen, 0, 0);

	return last < ' ' || last > '?';
}

static void lcd_parse_plain(struct lcd_parser *parser, struct lcd_screen *screen, u8 byte)
{
	u8 returned_from = parser->returned_from;

	parser->returned_from = 0;

	switch (byte) {
	case '\b':
		lcd_screen_backspace(screen);
		break;
	case '\f':
		lcd_screen_clear(screen);
		break;
	case '\n':
		/* CR LF must not blank the text that it ends. */
		lcd_screen_move(screen, max(screen->x, returned_from), screen->y);
		lcd_screen_newline(screen);
		break;
	case '\r':
		parser->returned_from = max(screen->x, returned_from);
		lcd_screen_move(screen, 0, screen->y);
		break;
	case '\t':
		lcd_screen_put(screen, ' ');
		break;
	default:
		lcd_screen_put(screen, byte);
	}
}

/* A sequence may be split across calls. A newline or another ESC abandons it. */
void lcd_parse(struct lcd_parser *parser, struct lcd_screen *screen, const u8 *text, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		if (text[i] == ESC) {
			*parser = (struct lcd_parser){ .in_escape = true };
		} else if (parser->in_escape && text[i] != '\n') {
			parser->escape[parser->length++] = text[i];
			parser->in_escape = !lcd_parse_escape(parser, screen) &&
					    parser->length < LCD_MAX_ESCAPE;
		} else {
			parser->in_escape = false;
			lcd_parse_plain(parser, screen, text[i]);
		}
	}
}
