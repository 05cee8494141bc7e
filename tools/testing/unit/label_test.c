// SPDX-License-Identifier: GPL-2.0-only
/* The parts of panelctl label that need no Pango, and the console's fonts. */
#include "media_file.h"

#include "label/label.h"

static char text[LABEL_MAX_BYTES + 1];

#define assert_clean(bytes, expected) do {					\
	assert_int_equal(label_clean(bytes, sizeof(bytes) - 1, text), 0);	\
	assert_string_equal(text, expected);					\
} while (0)

static void assert_refused(const char *bytes, size_t size, const char *message)
{
	assert_int_equal(label_clean(bytes, size, text), EXIT_USAGE);
	assert_fault(status_message(), message);
}

static void text_as_people_save_it(void **state)
{
	assert_clean("\xef\xbb\xbfOne\r\nTwo\r\n\r\n", "One\nTwo");
	assert_clean("One\rTwo\tThree\n", "One\nTwo Three");
	assert_clean("\xff\xfeH\0\x3d\xd8\x00\xde\r\0\n\0", "H😀");
	assert_clean("\xfe\xff\0H\0\xb0", "H°");
	assert_clean("", "");
}

static void bad_text_is_refused(void **state)
{
	static char many[LABEL_MAX_BYTES + 1];

	assert_refused("21\xb0", 3, "not UTF-8");
	assert_refused("\xed\xa0\x80", 3, "not UTF-8");
	assert_refused("a\0b", 3, "control code 00");
	assert_refused("\033[L-", 4, "control code 1b");
	memset(many, 'a', sizeof(many));
	assert_refused(many, sizeof(many), "over 8192 bytes");
	assert_int_equal(label_clean(many, LABEL_MAX_BYTES, text), 0);
}

/* In @rows a bar ends each row. */
static void assert_page(const char *label, unsigned int place, bool has_kana, const char *rows)
{
	static struct page page;
	char *end = text;

	page = (struct page){ 6, 3, .has_kana = has_kana };
	assert_int_equal(label_fill_page(&page, label, place), 0);
	for (unsigned int y = 0; y < page.rows; y++, *end++ = '|')
		for (unsigned int x = 0; x < page.columns; x++)
			end = utf8_put(end, page.cells[y][x] ?: ' ');
	*end = '\0';
	assert_string_equal(text, rows);
}

static void cells_are_wrapped_and_placed(void **state)
{
	assert_page("ab", LABEL_CENTRE, false, "      |  ab  |      |");
	assert_page("one two", 0, false, "one   |two   |      |");
	assert_page("a\nbc", 8, false, "      |     a|    bc|");
	assert_page("12345678", 0, false, "123456|78    |      |");
}

static void cells_count_as_the_lcd_does(void **state)
{
	assert_page("Vie\u0323\u0302t", 2, false, "  Việt|      |      |");
	assert_page("🇺🇦👩\u200d👧", 2, false, "    🇺👩|      |      |");
	assert_page("ガス", 2, false, "    ガス|      |      |");
	assert_page("ガス", 2, true, "   カ\u3099ス|      |      |");
}

static int collect(const char *line, void *context)
{
	strcat(strcat(context, line), "|");

	return 0;
}

static void assert_followed(const char *input, size_t repeats, int status, const char *expected)
{
	FILE *file = tmpfile();
	char lines[64] = "";

	while (repeats--)
		fputs(input, file);
	rewind(file);
	assert_int_equal(label_follow(fileno(file), collect, lines), status);
	assert_string_equal(lines, expected);
	fclose(file);
}

static void following_draws_the_newest_line(void **state)
{
	assert_followed("1\n2\n3\n", 1, 0, "3|");
	assert_followed("1\r\n2\r\n", 1, 0, "2|");
	assert_followed("\r10%\r20%", 1, 0, "20%|");
	assert_followed("1\n\n", 1, 0, "|");
	assert_followed("", 1, 0, "");
	assert_followed("0123456789", 10000, EXIT_USAGE, "");
}

static void g29_the_console_gets_a_whole_psf(void **state)
{
	static struct vt_font font;
	unsigned int space = 0, euro = 0;

	/* This font has its space, and the euro sign, in glyph 0. */
	make_file(sample_psf2, 8, 4);
	assert_null(vt_font_parse((u8 *)content, content_size, &font));
	for (unsigned int i = 0; i < font.pair_count; i++) {
		const struct unipair *pair = &font.pairs[i];

		if (pair->unicode == ' ')
			space = pair->fontpos;
		else if (pair->unicode == 0x20ac)
			euro = pair->fontpos;
		else
			assert_int_equal(font.dots[pair->fontpos * VT_FONT_MAX_SIDE],
					 (u8)(pair->unicode - ' '));
	}
	assert_int_equal(space, ' ');
	assert_int_equal(euro, ' ');
	feed_damaged_copies(1, 200);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(text_as_people_save_it),
		cmocka_unit_test(bad_text_is_refused),
		cmocka_unit_test(cells_are_wrapped_and_placed),
		cmocka_unit_test(cells_count_as_the_lcd_does),
		cmocka_unit_test(following_draws_the_newest_line),
		cmocka_unit_test(g29_the_console_gets_a_whole_psf),
	};

	return unit_run(cases, argv);
}
