// SPDX-License-Identifier: GPL-2.0-only
/* Text: UTF-8, raw codes and control characters. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "charlcd/text/text.h"

#define DEL		0x7f
#define TAB_STOP	8

void lcd_parser_init(struct lcd_parser *parser, bool terminal, bool utf8)
{
	memset(parser, 0, sizeof(*parser));
	parser->terminal = terminal;
	parser->utf8 = utf8;
}

static u32 *lcd_put_cell(const struct lcd_parser *parser, struct lcd_screen *screen, u32 cell)
{
	if (parser->no_wrap && screen->pos.x == screen->columns)
		screen->pos.x--;

	return lcd_screen_put(screen, cell, parser->mode == LCD_STREAM);
}

static void lcd_put_character(struct lcd_parser *parser, struct lcd_screen *screen, u32 character)
{
	u32 mark, base = lcd_decompose(character, &mark);
	u32 *last;

	if (screen->has_kana && lcd_is_sound_mark(mark)) {
		lcd_put_cell(parser, screen, base);
		character = mark;
	}

	if (!lcd_joins(&parser->previous, character) ||
	    (screen->has_kana && lcd_is_sound_mark(character))) {
		lcd_put_cell(parser, screen, character);
		return;
	}

	last = lcd_screen_last_put(screen);
	if (last)
		*last = lcd_combine(*last, character) ?: *last;
}

/* Returns false for a byte that a terminal treats as /dev/lcd does. */
static bool lcd_parse_terminal_control(struct lcd_screen *screen, u8 byte)
{
	int x = min_t(int, screen->pos.x, screen->columns - 1);

	switch (byte) {
	case '\b':
		lcd_screen_move(screen, screen->pos.x - 1, screen->pos.y);
		return true;
	case '\t':
		/* Past the last stop, the next character starts a new row. */
		lcd_screen_move(screen, round_up(x + 1, TAB_STOP), screen->pos.y);
		return true;
	case '\n':
	case '\v':
		lcd_screen_move(screen, screen->pos.x, screen->pos.y + 1);
		return true;
	case '\r':
		lcd_screen_move(screen, 0, screen->pos.y);
		return true;
	default:
		/* Bells, padding and shifts between character sets are ignored. */
		return (byte < ' ' && byte != '\f') || byte == DEL;
	}
}

static void lcd_parse_single_byte(struct lcd_parser *parser, struct lcd_screen *screen, u8 byte)
{
	if (parser->terminal && lcd_parse_terminal_control(screen, byte))
		return;

	switch (byte) {
	case '\b':
		lcd_screen_backspace(screen);
		break;
	case '\f':
		lcd_screen_clear(screen);
		lcd_imply_page_mode(parser);
		break;
	case '\n':
		lcd_screen_newline(screen, parser->mode == LCD_STREAM);
		break;
	case '\r':
		lcd_screen_cr(screen);
		break;
	case '\t':
		lcd_put_cell(parser, screen, ' ');
		break;
	default:
		lcd_put_cell(parser, screen,
			     parser->utf8 && byte >= ' ' && byte < DEL ? byte : LCD_RAW | byte);
	}
}

/* The range of the second byte rules out overlong forms, surrogates and values past U+10FFFF. */
static bool lcd_utf8_continues(const struct lcd_parser *parser, u8 byte)
{
	u8 lead = parser->pending_length == 1 ? parser->pending[0] : 0;

	return byte >= (lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80) &&
	       byte <= (lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf);
}

/* Put the pending bytes on the screen as raw codes, except for those that are there already. */
static void lcd_show_pending(struct lcd_parser *parser, struct lcd_screen *screen)
{
	for (unsigned int i = parser->shown_length; i < parser->pending_length; i++) {
		u32 *cell = lcd_put_cell(parser, screen, LCD_RAW | parser->pending[i]);

		parser->shown_in[i] = cell ? cell - screen->cells : -1;
	}
}

static void lcd_forget_pending(struct lcd_parser *parser)
{
	parser->pending_length = 0;
	parser->shown_length = 0;
}

/* If another writer came between its bytes, the character replaces their raw codes. */
static void lcd_finish_character(struct lcd_parser *parser, struct lcd_screen *screen)
{
	const char *bytes = (const char *)parser->pending;
	u32 character = lcd_utf8_next(&bytes);
	bool placed = false;

	for (unsigned int i = 0; i < parser->shown_length; i++) {
		int at = parser->shown_in[i];

		if (at >= 0 && screen->cells[at] == (LCD_RAW | parser->pending[i])) {
			bool blank = placed || lcd_is_zero_width(character);

			screen->cells[at] = blank ? ' ' : character;
			placed = true;
		}
	}

	if (!placed)
		lcd_put_character(parser, screen, character);
	lcd_forget_pending(parser);
}

static void lcd_parse_byte(struct lcd_parser *parser, struct lcd_screen *screen, u8 byte)
{
	if (parser->pending_length) {
		if (lcd_utf8_continues(parser, byte)) {
			parser->pending[parser->pending_length++] = byte;
			if (parser->pending_length == lcd_utf8_length(parser->pending[0]))
				lcd_finish_character(parser, screen);
			return;
		}

		lcd_show_pending(parser, screen);
		lcd_forget_pending(parser);
	}

	if (lcd_parse_escape(parser, screen, byte)) {
		parser->previous = 0;
	} else if (parser->utf8 && lcd_utf8_length(byte)) {
		parser->pending[parser->pending_length++] = byte;
	} else {
		parser->previous = 0;
		lcd_parse_single_byte(parser, screen, byte);
	}
}

/* A write is lcd_parse_begin(), any number of lcd_parse(), and lcd_parse_end(). */
void lcd_parse_begin(struct lcd_parser *parser, struct lcd_screen *screen)
{
	/* Undo the raw codes of an unfinished character, unless another write came since. */
	if (parser->pending_length && screen->writes == parser->undo.writes) {
		*screen = parser->undo;
		parser->shown_length = parser->undo_length;
	}
}

void lcd_parse(struct lcd_parser *parser, struct lcd_screen *screen, const u8 *text, size_t length)
{
	for (size_t i = 0; i < length; i++)
		lcd_parse_byte(parser, screen, text[i]);
}

/* A lead byte may be meant as a raw code, such as DFh for the degree sign, so show it now. */
void lcd_parse_end(struct lcd_parser *parser, struct lcd_screen *screen)
{
	screen->writes++;
	if (!parser->pending_length)
		return;

	parser->undo = *screen;
	parser->undo_length = parser->shown_length;
	lcd_show_pending(parser, screen);
	parser->shown_length = parser->pending_length;
}
