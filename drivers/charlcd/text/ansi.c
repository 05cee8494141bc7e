// SPDX-License-Identifier: GPL-2.0-only
/* The common ANSI sequences. Any other does nothing. */
#include <linux/ctype.h>
#include <linux/minmax.h>

#include "charlcd/text/text.h"

#define MAX_NUMBER	1000
#define AUTO_WRAP	7
#define SHOW_CURSOR	25

/* What follows ESC [. */
struct lcd_csi {
	int numbers[2];		/* the first two parameters; 0 if left out */
	bool private;		/* they follow a question mark */
	bool names_cursor;	/* one of the parameters is SHOW_CURSOR */
	bool names_wrap;	/* one of them is AUTO_WRAP */
	char final;		/* the last byte, or 0 if the form is unknown */
};

static struct lcd_csi lcd_parse_csi(const char *text)
{
	struct lcd_csi csi = { .private = *text == '?' };
	unsigned int count = 0;

	text += csi.private;
	do {
		int number = 0;

		for (; isdigit(*text); text++)
			number = min(10 * number + *text - '0', MAX_NUMBER);
		if (count < 2)
			csi.numbers[count++] = number;
		csi.names_cursor |= number == SHOW_CURSOR;
		csi.names_wrap |= number == AUTO_WRAP;
	} while (*text++ == ';');

	csi.final = *text ? 0 : text[-1];

	return csi;
}

/* A program that drives a terminal assumes that a pending scroll has already happened. */
static void lcd_sync_scroll(const struct lcd_parser *parser, struct lcd_screen *screen)
{
	if (parser->terminal)
		lcd_screen_scroll(screen);
}

/* @x and @y count from 0, and are clamped to the screen. */
static void lcd_move_absolute(struct lcd_parser *parser, struct lcd_screen *screen, int x, int y)
{
	lcd_sync_scroll(parser, screen);
	lcd_screen_move(screen, min(x, screen->columns - 1), min(y, screen->rows - 1));
	lcd_imply_page_mode(parser);
}

/* While a scroll is pending, the move starts from the row below the screen. */
static void lcd_move_relative(struct lcd_parser *parser, struct lcd_screen *screen, int x, int down)
{
	int lowest;

	if (down)
		lcd_sync_scroll(parser, screen);

	lowest = max_t(int, screen->pos.y, screen->rows - 1);
	lcd_screen_move(screen, min(x, screen->columns - 1), min(screen->pos.y + down, lowest));
}

/* @which is 0 for from the cursor on, 1 for up to it, and 2 for all between @start and @end. */
static void lcd_erase_part(struct lcd_screen *screen, int which, unsigned int start,
			   unsigned int end)
{
	unsigned int x = screen->pos.x;

	/* Programs send this after each line, so it must spare the last cell of a full row. */
	if (which == 0)
		start = lcd_screen_index(screen, x);
	else if (which == 1)
		end = lcd_screen_index(screen, min_t(unsigned int, x + 1, screen->columns));

	if (which <= 2)
		lcd_screen_erase(screen, start, end);
}

static void lcd_save(struct lcd_screen *screen)
{
	lcd_screen_scroll(screen);
	screen->saved = screen->pos;
}

static void lcd_restore(struct lcd_parser *parser, struct lcd_screen *screen)
{
	lcd_sync_scroll(parser, screen);
	lcd_screen_move(screen, screen->saved.x, screen->saved.y);
}

static void lcd_set_modes(struct lcd_parser *parser, struct lcd_screen *screen,
			  const struct lcd_csi *csi, bool on)
{
	/* Hiding the cursor hides the blinking block too. */
	if (csi->names_cursor) {
		screen->settings.cursor = on;
		screen->settings.blink &= on;
	}

	/* ncurses fills the last cell with wrapping off, and expects the cursor to stay on it. */
	if (csi->names_wrap && parser->terminal) {
		if (parser->no_wrap)
			lcd_move_relative(parser, screen, screen->pos.x, 0);
		parser->no_wrap = !on;
	}
}

static void lcd_run_csi(struct lcd_parser *parser, struct lcd_screen *screen,
			const struct lcd_csi *csi)
{
	int first = csi->numbers[0], count = max(first, 1), x = screen->pos.x;

	switch (csi->final) {
	case 'A':
	case 'F':
		lcd_move_relative(parser, screen, csi->final == 'A' ? x : 0, -count);
		break;
	case 'B':
	case 'E':
		lcd_move_relative(parser, screen, csi->final == 'B' ? x : 0, count);
		break;
	case 'C':
		lcd_move_relative(parser, screen, x + count, 0);
		break;
	case 'D':
		lcd_move_relative(parser, screen, x - count, 0);
		break;
	case 'G':
		/* Progress bars use this for a carriage return. */
		if (count == 1 && !parser->terminal)
			lcd_screen_cr(screen);
		else
			lcd_move_relative(parser, screen, count - 1, 0);
		break;
	case 'd':
		lcd_move_absolute(parser, screen, x, count - 1);
		break;
	case 'H':
	case 'f':
		lcd_move_absolute(parser, screen, csi->numbers[1] - 1, count - 1);
		break;
	case 'J':
		if (first == 2 && !parser->terminal) {
			lcd_screen_clear(screen);
			lcd_imply_page_mode(parser);
		} else {
			lcd_erase_part(screen, first, 0, LCD_CELLS);
		}
		break;
	case 'K':
		/* A program that writes to a pipe does not know that its line has wrapped. */
		if (parser->terminal)
			lcd_erase_part(screen, first, lcd_screen_index(screen, 0),
				       lcd_screen_index(screen, screen->columns));
		else
			lcd_erase_part(screen, first, lcd_screen_line_start(screen),
				       lcd_screen_line_end(screen));
		break;
	case 'X':
		lcd_erase_part(screen, 0, 0,
			       lcd_screen_index(screen, min_t(int, x + count, screen->columns)));
		break;
	case 'm':
		parser->after_sgr = true;
		break;
	case 's':
		lcd_save(screen);
		break;
	case 'u':
		lcd_restore(parser, screen);
		break;
	}
}

/* @text is a whole sequence, without its ESC. */
void lcd_run_ansi(struct lcd_parser *parser, struct lcd_screen *screen, const char *text)
{
	struct lcd_csi csi;

	switch (text[0]) {
	case '[':
		csi = lcd_parse_csi(text + 1);
		if (!csi.private)
			lcd_run_csi(parser, screen, &csi);
		else if (csi.final == 'h' || csi.final == 'l')
			lcd_set_modes(parser, screen, &csi, csi.final == 'h');
		break;
	case '7':
		lcd_save(screen);
		break;
	case '8':
		lcd_restore(parser, screen);
		break;
	case 'D':
		lcd_screen_move(screen, screen->pos.x, screen->pos.y + 1);
		break;
	case 'E':
		lcd_screen_move(screen, 0, screen->pos.y + 1);
		break;
	case 'M':
		lcd_sync_scroll(parser, screen);
		lcd_screen_row_up(screen);
		break;
	case 'c':
		lcd_screen_reset(screen);
		parser->mode = LCD_STREAM;
		parser->mode_fixed = false;
		parser->no_wrap = false;
		break;
	}
}
