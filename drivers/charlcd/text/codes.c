// SPDX-License-Identifier: GPL-2.0-only
/* The codes that begin with ESC [ L: those of the kernel's charlcd, and ours. */
#include <linux/ctype.h>
#include <linux/hex.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "charlcd/text/text.h"

/* @text is any run of xN and yN up to a semicolon. If it is malformed, the cursor stays. */
static void lcd_parse_position(struct lcd_parser *parser, struct lcd_screen *screen,
			       const char *text)
{
	unsigned int x = screen->pos.x, y = min_t(unsigned int, screen->pos.y, screen->rows - 1);

	while (*text != ';') {
		unsigned int *axis = *text == 'x' ? &x : &y;

		if ((*text != 'x' && *text != 'y') || !isdigit(text[1]))
			return;

		for (*axis = 0, text++; isdigit(*text); text++)
			*axis = min_t(unsigned int, *axis * 10 + *text - '0', U16_MAX);
	}

	lcd_screen_move(screen, x, y % screen->rows);
	lcd_imply_page_mode(parser);
}

/* @text is a slot, then two hex digits for each row from the top. Other rows keep their dots. */
static void lcd_parse_glyph(struct lcd_screen *screen, const char *text)
{
	unsigned int slot = *text++ - '0';
	unsigned int digits = 0;
	u8 dots = 0;

	if (slot >= LCD_GLYPHS)
		return;

	screen->defined |= BIT(slot);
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
static void lcd_parse_letter(struct lcd_parser *parser, struct lcd_screen *screen, char letter)
{
	struct lcd_settings *settings = &screen->settings;
	const struct {
		char on, off;
		bool *flag;
	} switches[] = {
		{ 'D', 'd', &settings->display },
		{ 'C', 'c', &settings->cursor },
		{ 'B', 'b', &settings->blink },
		{ 'F', 'f', &settings->tall_font },
		{ 'N', 'n', &settings->two_lines },
		{ '+', '-', &screen->backlight },
		/* The kernel's charlcd lacks these. */
		{ 'U', 'u', &parser->utf8 },
		{ '<', '>', &settings->leftwards },
		{ 'A', 'a', &settings->autoshift },
	};

	for (size_t i = 0; i < ARRAY_SIZE(switches); i++)
		if (letter == switches[i].on || letter == switches[i].off)
			*switches[i].flag = letter == switches[i].on;

	switch (letter) {
	case '*':
		screen->flashes++;
		break;
	case 'l':
		lcd_screen_move(screen, screen->pos.x - 1, screen->pos.y);
		break;
	case 'r':
		lcd_screen_move(screen, screen->pos.x + 1, screen->pos.y);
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
		screen->restarts++;
		break;

	/* The kernel's charlcd lacks the rest. */
	case 'S':
	case 'P':
		parser->mode = letter == 'S' ? LCD_STREAM : LCD_PAGE;
		parser->mode_fixed = true;
		break;
	case 'H':
		settings->shift = 0;
		lcd_screen_move(screen, 0, 0);
		lcd_imply_page_mode(parser);
		break;
	case 'g':
		screen->defined = 0;
		break;
	}
}

/* @code is what follows ESC [ L so far. Returns whether it was whole. */
bool lcd_run_lcd_code(struct lcd_parser *parser, struct lcd_screen *screen, const char *code)
{
	if (!strchr("xyG", code[0])) {
		lcd_parse_letter(parser, screen, code[0]);
		return true;
	}

	if (!strchr(code, ';'))
		return false;

	if (code[0] == 'G')
		lcd_parse_glyph(screen, code + 1);
	else
		lcd_parse_position(parser, screen, code);

	return true;
}
