/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * text/ parses what is written to a display into a screen of Unicode characters
 * (see Documentation/lcd.rst), and renders a screen as a frame for the controller.
 * It uses only the types of hd44780/. It is pure: it does no I/O, locking or
 * allocation, and its callers own and lock every screen and parser.
 */
#ifndef LCD_TEXT_H
#define LCD_TEXT_H

#include <linux/bits.h>

#include "charlcd/hd44780/hd44780.h"
#include "charlcd/text/ucd.h"

#define LCD_MAX_COLUMNS		40
#define LCD_MAX_ROWS		4
#define LCD_MAX_UTF8		4
#define LCD_MAX_TEXT		(LCD_MAX_UTF8 * LCD_CELLS + LCD_MAX_ROWS)
#define LCD_MAX_SEQUENCE	64	/* bytes after an ESC */
#define LCD_UNKNOWN_CHARACTER	0xfffd

/* A cell holds a Unicode character or, with this flag, one of the controller's own codes. */
#define LCD_RAW			BIT(31)

enum lcd_rom {
	LCD_ROM_SAFE,		/* only the codes on which all ROMs agree */
	LCD_ROM_A00,
	LCD_ROM_A02,
	LCD_ROM_0B,
};

/* Wrapping and scrolling are deferred until a character needs the room. */
struct lcd_pos {
	u8 x;			/* equals the width while a wrap is pending */
	u8 y;			/* lies below the last row while a scroll is pending */
};

struct lcd_screen {
	u32 cells[LCD_CELLS];	/* in reading order */
	u32 writes;		/* counts finished writes */
	u32 flashes;		/* counts requests to light it for a moment */
	u32 restarts;		/* counts requests to initialise the controller */
	u8 columns;
	u8 rows;
	u8 glyphs[LCD_GLYPH_BYTES];
	u8 defined;		/* a bit for each glyph that a writer has defined */
	struct lcd_settings settings;
	bool backlight;
	bool has_kana;		/* the ROM has them, with separate sound marks */

	/* The cursor, and its line of text, which may have wrapped over several rows. */
	struct lcd_pos pos;
	struct lcd_pos saved;
	struct lcd_pos before_cr;
	bool after_cr;		/* the cursor has not moved since a carriage return */
	u8 wraps;		/* how many rows above the cursor its line began */
	u8 line_bottom;		/* the lowest row that the line reached before a carriage return */
};

enum lcd_mode {
	LCD_STREAM,		/* lines wrap, and the screen scrolls */
	LCD_PAGE,		/* as in the kernel's charlcd */
};

/* The state of one writer. */
struct lcd_parser {
	bool terminal;		/* control characters and positions act as on a VT100 */
	bool utf8;		/* if not, every byte is one of the controller's codes */
	enum lcd_mode mode;
	bool mode_fixed;	/* only ESC [ L S and ESC [ L P may change the mode */
	bool no_wrap;		/* text at the end of a row overwrites its last cell */
	u32 previous;		/* the state of lcd_joins() */

	bool after_sgr;		/* the last byte ended a sequence that sets colours */
	bool in_escape;
	unsigned int escape_length;
	char escape[LCD_MAX_SEQUENCE + 1];	/* the start of the sequence, without its ESC */

	/*
	 * An unfinished UTF-8 character. If a write ends within one, its bytes are shown
	 * as raw codes. The next write undoes that, unless another writer came between.
	 */
	u8 pending[LCD_MAX_UTF8];
	unsigned int pending_length;
	unsigned int shown_length;	/* how many of the bytes are on the screen */
	s8 shown_in[LCD_MAX_UTF8];	/* the cell of each of those, or -1 */
	struct lcd_screen undo;		/* the screen before the last write showed any */
	unsigned int undo_length;	/* how many were on that screen already */
};

void lcd_screen_init(struct lcd_screen *screen, unsigned int columns, unsigned int rows);
u32 *lcd_screen_put(struct lcd_screen *screen, u32 cell, bool wrap);

void lcd_parser_init(struct lcd_parser *parser, bool terminal, bool utf8);
void lcd_parse_begin(struct lcd_parser *parser, struct lcd_screen *screen);
void lcd_parse(struct lcd_parser *parser, struct lcd_screen *screen, const u8 *text, size_t length);
void lcd_parse_end(struct lcd_parser *parser, struct lcd_screen *screen);

void lcd_render(struct lcd_frame *frame, const struct lcd_screen *screen, enum lcd_rom rom);
size_t lcd_render_text(char *text, const struct lcd_screen *screen, enum lcd_rom rom);

/* The rest is for this folder only. escape.c, ansi.c and codes.c: */
bool lcd_parse_escape(struct lcd_parser *parser, struct lcd_screen *screen, u8 byte);
void lcd_run_ansi(struct lcd_parser *parser, struct lcd_screen *screen, const char *text);
bool lcd_run_lcd_code(struct lcd_parser *parser, struct lcd_screen *screen, const char *code);

/* A writer that positions its text expects page mode. A terminal always scrolls. */
static inline void lcd_imply_page_mode(struct lcd_parser *parser)
{
	if (!parser->mode_fixed && !parser->terminal)
		parser->mode = LCD_PAGE;
}

/* screen.c */
void lcd_screen_reset(struct lcd_screen *screen);
void lcd_screen_clear(struct lcd_screen *screen);
void lcd_screen_erase(struct lcd_screen *screen, unsigned int from, unsigned int to);
void lcd_screen_erase_rest_of_row(struct lcd_screen *screen);
unsigned int lcd_screen_index(const struct lcd_screen *screen, unsigned int x);
unsigned int lcd_screen_line_start(const struct lcd_screen *screen);
unsigned int lcd_screen_line_end(const struct lcd_screen *screen);
void lcd_screen_move(struct lcd_screen *screen, int x, int y);
void lcd_screen_shift(struct lcd_screen *screen, int left);
void lcd_screen_scroll(struct lcd_screen *screen);
void lcd_screen_row_up(struct lcd_screen *screen);
void lcd_screen_cr(struct lcd_screen *screen);
void lcd_screen_newline(struct lcd_screen *screen, bool scroll);
void lcd_screen_backspace(struct lcd_screen *screen);
u32 *lcd_screen_last_put(struct lcd_screen *screen);

/* rom.c, font.c and unicode.c */
int lcd_rom_code(enum lcd_rom rom, u32 character);
u32 lcd_rom_character(enum lcd_rom rom, u8 code);
const u8 *lcd_font_glyph(u32 character);
char lcd_fallback(u32 character);
u32 lcd_twin(u32 character);
unsigned int lcd_utf8_length(u8 lead);
u32 lcd_utf8_next(const char **text);

static inline bool lcd_in_every_rom(u32 character)
{
	return character >= ' ' && character <= '}' && character != '\\';
}

#endif
