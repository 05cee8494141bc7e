/* SPDX-License-Identifier: GPL-2.0-only */
/* The language of /dev/lcd and its tty; see Documentation/lcd.rst. No I/O, locks or allocation. */
#ifndef LCD_PARSER_H
#define LCD_PARSER_H

#include "screen.h"

#define LCD_ESC			0x1b

/* The most bytes after its ESC that a sequence takes. The first is as in the kernel's charlcd. */
#define LCD_MAX_OWN_CODE	24
#define LCD_MAX_SEQUENCE	64
#define LCD_MAX_STRING		512

#define LCD_MAX_UTF8		4

enum lcd_mode {
	LCD_STREAM,	/* lines wrap, and the screen scrolls */
	LCD_PAGE,	/* as the kernel's charlcd */
};

/**
 * struct lcd_parser - one writer's state
 * @terminal: control characters and positions act as on a VT100
 * @utf8: if not, every byte is one of the controller's codes
 * @mode: what happens at the screen's edges
 * @mode_chosen: by an escape code, so that nothing else changes it
 * @after_colours: the last byte ended a sequence that sets colours
 * @in_escape: a sequence is unfinished
 * @escape_length: its bytes so far, without the ESC
 * @escape: the first of them, as a string
 * @pending: the bytes of an unfinished UTF-8 character
 * @pending_length: how many
 * @shown_length: how many of them are on the screen as raw codes, since a write ended there
 * @kept_length: how many of those are in @before too, as another writer came after them
 * @shown_in: the cell of each, or -1
 * @before: the screen before the last write showed any
 */
struct lcd_parser {
	bool terminal;
	bool utf8;
	enum lcd_mode mode;
	bool mode_chosen;

	bool after_colours;
	bool in_escape;
	unsigned int escape_length;
	char escape[LCD_MAX_SEQUENCE + 1];

	u8 pending[LCD_MAX_UTF8];
	unsigned int pending_length;
	unsigned int shown_length;
	unsigned int kept_length;
	s8 shown_in[LCD_MAX_UTF8];
	struct lcd_screen before;
};

/* parser.c */
void lcd_parser_init(struct lcd_parser *parser, bool terminal, bool utf8);
void lcd_parse_begin(struct lcd_parser *parser, struct lcd_screen *screen);
void lcd_parse(struct lcd_parser *parser, struct lcd_screen *screen, const u8 *text, size_t length);
void lcd_parse_end(struct lcd_parser *parser, struct lcd_screen *screen);
void lcd_parser_positioned(struct lcd_parser *parser);

/* escape.c */
bool lcd_parse_escape(struct lcd_parser *parser, struct lcd_screen *screen, u8 byte);

/* ansi.c */
void lcd_run_ansi(struct lcd_parser *parser, struct lcd_screen *screen, const char *sequence);

/* codes.c */
bool lcd_run_own_code(struct lcd_parser *parser, struct lcd_screen *screen, const char *code);

#endif
