// SPDX-License-Identifier: GPL-2.0-only
/* The common ANSI sequences. Any other does nothing. */
#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "parser.h"

#define MAX_NUMBER	1000
#define SHOW_CURSOR	25

/**
 * struct lcd_sequence - what follows ESC [
 * @numbers: the first two parameters; 0 if left out
 * @private: they follow a question mark
 * @names_cursor: one of them is %SHOW_CURSOR
 * @final: the last byte, or 0 if the sequence has a form that is not known
 */
struct lcd_sequence {
	int numbers[2];
	bool private;
	bool names_cursor;
	char final;
};

static struct lcd_sequence lcd_read_sequence(const char *text)
{
	struct lcd_sequence sequence = { .private = *text == '?' };
	unsigned int count = 0;

	text += sequence.private;
	do {
		int number = 0;

		for (; isdigit(*text); text++)
			number = min(10 * number + *text - '0', MAX_NUMBER);
		if (count < 2)
			sequence.numbers[count++] = number;
		sequence.names_cursor |= number == SHOW_CURSOR;
	} while (*text++ == ';');

	sequence.final = *text ? 0 : text[-1];

	return sequence;
}

/* Counted from 0, and held to the screen. */
static void lcd_go_to(struct lcd_screen *screen, int x, int y)
{
	lcd_screen_move(screen, min(x, screen->columns - 1), min(y, screen->rows - 1));
}

/* The program that drives a terminal takes a scroll to have happened at once. */
static void lcd_catch_up(const struct lcd_parser *parser, struct lcd_screen *screen)
{
	if (parser->terminal)
		lcd_screen_make_room(screen);
}

static void lcd_position(struct lcd_parser *parser, struct lcd_screen *screen, int x, int y)
{
	lcd_catch_up(parser, screen);
	lcd_go_to(screen, x, y);
	lcd_parser_positioned(parser);
}

/* Up from below the screen is up from the row that a newline would have made. */
static void lcd_step(struct lcd_parser *parser, struct lcd_screen *screen, int x, int down)
{
	int lowest;

	if (down)
		lcd_catch_up(parser, screen);

	lowest = max_t(int, screen->at.y, screen->rows - 1);
	lcd_screen_move(screen, min(x, screen->columns - 1), min(screen->at.y + down, lowest));
}

/* @which is 0 for from the cursor on, 1 for up to it, and 2 for all between @start and @end. */
static void lcd_erase_part(struct lcd_screen *screen, int which, unsigned int start,
			   unsigned int end)
{
	unsigned int x = screen->at.x;

	/* Programs put this after each line, and would lose the last character of a full one. */
	if (which == 0)
		start = lcd_screen_index(screen, x);
	else if (which == 1)
		end = lcd_screen_index(screen, min_t(unsigned int, x + 1, screen->columns));

	if (which <= 2)
		lcd_screen_erase(screen, start, end);
}

static void lcd_save(struct lcd_screen *screen)
{
	lcd_screen_make_room(screen);
	screen->saved = screen->at;
}

static void lcd_restore(struct lcd_parser *parser, struct lcd_screen *screen)
{
	lcd_catch_up(parser, screen);
	lcd_screen_move(screen, screen->saved.x, screen->saved.y);
}

/* Hiding it hides the blinking block too. */
static void lcd_show_cursor(struct lcd_screen *screen, bool show)
{
	screen->switches.cursor = show;
	screen->switches.blink &= show;
}

static void lcd_run_sequence(struct lcd_parser *parser, struct lcd_screen *screen,
			     const struct lcd_sequence *sequence)
{
	int first = sequence->numbers[0], count = max(first, 1), x = screen->at.x;

	switch (sequence->final) {
	case 'A':
	case 'F':
		lcd_step(parser, screen, sequence->final == 'A' ? x : 0, -count);
		break;
	case 'B':
	case 'E':
		lcd_step(parser, screen, sequence->final == 'B' ? x : 0, count);
		break;
	case 'C':
		lcd_step(parser, screen, x + count, 0);
		break;
	case 'D':
		lcd_step(parser, screen, x - count, 0);
		break;
	case 'G':
		/* Progress bars use this for a carriage return. */
		if (count == 1 && !parser->terminal)
			lcd_screen_return(screen);
		else
			lcd_step(parser, screen, count - 1, 0);
		break;
	case 'd':
		lcd_position(parser, screen, x, count - 1);
		break;
	case 'H':
	case 'f':
		lcd_position(parser, screen, sequence->numbers[1] - 1, count - 1);
		break;
	case 'J':
		if (first == 2 && !parser->terminal) {
			lcd_screen_clear(screen);
			lcd_parser_positioned(parser);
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
		parser->after_colours = true;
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
	struct lcd_sequence sequence;

	switch (text[0]) {
	case '[':
		sequence = lcd_read_sequence(text + 1);
		if (!sequence.private)
			lcd_run_sequence(parser, screen, &sequence);
		else if (sequence.names_cursor && (sequence.final == 'h' || sequence.final == 'l'))
			lcd_show_cursor(screen, sequence.final == 'h');
		break;
	case '7':
		lcd_save(screen);
		break;
	case '8':
		lcd_restore(parser, screen);
		break;
	case 'D':
		lcd_screen_row_down(screen);
		break;
	case 'E':
		lcd_screen_move(screen, 0, screen->at.y + 1);
		break;
	case 'M':
		lcd_catch_up(parser, screen);
		lcd_screen_row_up(screen);
		break;
	case 'c':
		lcd_screen_reset(screen);
		parser->mode = LCD_STREAM;
		parser->mode_chosen = false;
		break;
	}
}
