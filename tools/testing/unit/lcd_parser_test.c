// SPDX-License-Identifier: GPL-2.0-only
/* The language of /dev/lcd, on a screen of 5x3. */
#include "../../../drivers/charlcd/parser.h"
#include "unit.h"

static struct lcd_parser parser;
static struct lcd_screen screen;

static void start(void)
{
	memset(&parser, 0, sizeof(parser));
	lcd_screen_init(&screen, 5, 3);
	screen.reinit = false;
}

static void feed(const char *text)
{
	lcd_parse(&parser, &screen, (const u8 *)text, strlen(text));
}

/* In @rows a bar ends each row but the last. */
static void assert_shows(const char *text, const char *rows)
{
	char actual[32];

	start();
	feed(text);
	snprintf(actual, sizeof(actual), "%.5s|%.5s|%.5s", screen.cells, screen.cells + 5,
		 screen.cells + 10);
	assert_string_equal(actual, rows);
}

static void control_characters(void **state)
{
	assert_shows("abcdefg\nh", "abcde|h    |     ");
	assert_shows("1111\n2\n3\n4\n", "4    |2    |3    ");
	assert_shows("abc\rX", "Xbc  |     |     ");
	assert_shows("a\tb", "a b  |     |     ");
	assert_shows("abc\b\bX", "aX   |     |     ");
	assert_shows("abcdef\b", "abcd |     |     ");
	assert_shows("a\nb\r\b\bX", "a    |X    |     ");
	assert_shows("a\nb\fc", "c    |     |     ");
	assert_shows("\x01\x07\xdf\xff", "\x01\x07\xdf\xff |     |     ");
}

static void cr_lf_is_one_newline(void **state)
{
	assert_shows("ab\r\n12345\r\r\nc", "ab   |12345|c    ");
	assert_shows("abcd\033[Hx\r\n", "x    |     |     ");
	assert_shows("abcd\rx\n", "x    |     |     ");
}

static void clearing_and_erasing(void **state)
{
	assert_shows("a\nb\033[2Jc", "c    |     |     ");
	assert_shows("aa\nb\033[Hc", "ca   |b    |     ");
	assert_shows("abcde\033[Lx2;\033[LkX", "abX  |     |     ");
	assert_shows("abcde\033[Lk\nf", "abcde|f    |     ");
}

static void positions(void **state)
{
	assert_shows("\033[Lx3y1;a", "     |   a |     ");
	assert_shows("\033[Ly2x001;a", "     |     | a   ");
	assert_shows("ab\033[Ly1;c\033[Lx0;d", "ab   |d c  |     ");
	assert_shows("\033[Lx1y1x4;a", "     |    a|     ");
	assert_shows("\033[Lx99999999999999999;a\nb", "     |b    |     ");
	assert_shows("\033[Ly4;a", "     |a    |     ");
	assert_shows("\033[Lr\033[Lra\033[Ll\033[Llb", " ba  |     |     ");
	assert_shows("\033[Lla", "a    |     |     ");
	assert_shows("abcde\033[Lr\033[Lr\033[LlX", "abcdX|     |     ");
}

static void malformed_positions_move_nothing(void **state)
{
	assert_shows("a\033[Lx;b\033[Lxy2;c\033[Lx3z1;d\033[Lx-1;e", "abcde|     |     ");
}

static void glyphs(void **state)
{
	start();
	feed("\033[LG30102030405060aFf;\033[LG3 10 20;\033[LG8ffff;\033[LG;\033[LG41;");
	assert_memory_equal(screen.glyphs + 24, "\x10\x20\x03\x04\x05\x06\x0a\xff", 8);

	memset(screen.glyphs + 24, 0, 8);
	for (int i = 0; i < sizeof(screen.glyphs); i++)
		assert_int_equal(screen.glyphs[i], 0);
	assert_int_equal(screen.x, 0);
}

static void switches(void **state)
{
	const struct {
		const char *on, *off;
		const bool *flag;
	} switches[] = {
		{ "\033[LD", "\033[Ld", &screen.display },
		{ "\033[LC", "\033[Lc", &screen.cursor },
		{ "\033[LB", "\033[Lb", &screen.blink },
		{ "\033[LF", "\033[Lf", &screen.tall_font },
		{ "\033[LN", "\033[Ln", &screen.two_lines },
		{ "\033[L+", "\033[L-", &screen.backlight },
	};

	start();
	for (int i = 0; i < ARRAY_SIZE(switches); i++) {
		feed(switches[i].off);
		assert_false(*switches[i].flag);
		feed(switches[i].on);
		assert_true(*switches[i].flag);
		feed(switches[i].off);
		assert_false(*switches[i].flag);
	}
}

static void unknown_sequences_take_no_text_with_them(void **state)
{
	assert_shows("x\033[H\033[2J\033[3Jok", "ok   |     |     ");
	assert_shows("\033[1;31ma\033[0mb\033[?25lc", "abc  |     |     ");
	assert_shows("\033(Ba\0337b\033[LZc", "abc  |     |     ");
}

static void unfinished_sequences_end(void **state)
{
	assert_shows("\033[Lx1\na", "     |a    |     ");
	assert_shows("\033[Lx1\033[Ly1;a", "     |a    |     ");
	assert_shows("\033[Lx123456789012345678901abc", "abc  |     |     ");
}

static void splitting_a_write_changes_nothing(void **state)
{
	static const char *const pieces[] = {
		"\033", "\033[", "\033[L", "\033[LG", "\033[Lx", "x", "y", ";", "1", "7", "f", "L",
		"R", "k", "r", "l", "I", "2J", "H", "\n", "\r", "\b", "\f", "\xff", "text",
	};

	for (u64 round = 0; round < 2000; round++) {
		struct lcd_screen whole;
		char text[512] = "";
		u64 seed = round;

		for (int i = 0; i < 100; i++)
			strcat(text, pieces[unit_random(&seed, ARRAY_SIZE(pieces))]);

		start();
		feed(text);
		whole = screen;
		assert_in_range(screen.x, 0, screen.columns);
		assert_in_range(screen.y, 0, screen.rows - 1);

		start();
		for (size_t done = 0, length; text[done]; done += length) {
			length = 1 + unit_random(&seed, strnlen(text + done, 6));
			lcd_parse(&parser, &screen, (const u8 *)text + done, length);
		}
		assert_memory_equal(&screen, &whole, sizeof(whole));
	}
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(control_characters),
		cmocka_unit_test(cr_lf_is_one_newline),
		cmocka_unit_test(clearing_and_erasing),
		cmocka_unit_test(positions),
		cmocka_unit_test(malformed_positions_move_nothing),
		cmocka_unit_test(glyphs),
		cmocka_unit_test(switches),
		cmocka_unit_test(unknown_sequences_take_no_text_with_them),
		cmocka_unit_test(unfinished_sequences_end),
		cmocka_unit_test(splitting_a_write_changes_nothing),
	};

	return unit_run(cases, argv);
}
