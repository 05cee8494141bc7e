// SPDX-License-Identifier: GPL-2.0-only
/* The language of /dev/lcd and its tty, on a screen of 5x3. */
#include "charlcd/text/text.h"
#include "../fuzz/lcd_parser.h"
#include "unit.h"

static struct lcd_parser parser, other;
static struct lcd_screen screen;
static struct lcd_frame frame;

static void start(bool terminal)
{
	lcd_parser_init(&parser, terminal, true);
	lcd_parser_init(&other, false, true);
	lcd_screen_init(&screen, 5, 3);
	memset(&frame, 0, sizeof(frame));
}

static void feed_by(struct lcd_parser *writer, const char *text)
{
	lcd_parse_begin(writer, &screen);
	lcd_parse(writer, &screen, (const u8 *)text, strlen(text));
	lcd_parse_end(writer, &screen);
}

static void feed(const char *text)
{
	feed_by(&parser, text);
}

/* In @rows a bar ends each row but the last. Raw codes read as in the A00 ROM. */
static void assert_rows(const char *rows)
{
	char actual[LCD_MAX_TEXT];

	actual[lcd_render_text(actual, &screen, LCD_ROM_A00) - 1] = '\0';
	for (char *end; (end = strchr(actual, '\n'));)
		*end = '|';
	assert_string_equal(actual, rows);
}

static void assert_stream(const char *text, const char *rows)
{
	start(false);
	feed(text);
	assert_rows(rows);
}

static void assert_page(const char *text, const char *rows)
{
	start(false);
	feed("\f");
	feed(text);
	assert_rows(rows);
}

static void assert_either(const char *text, const char *rows)
{
	assert_stream(text, rows);
	assert_page(text, rows);
}

static void assert_terminal(const char *text, const char *rows)
{
	start(true);
	feed(text);
	assert_rows(rows);
}

static void control_characters(void **state)
{
	assert_page("abcdefg\nh", "abcde|h    |     ");
	assert_page("1111\n2\n3\n4\n", "4    |2    |3    ");
	assert_page("abcdef\b", "abcd |     |     ");
	assert_either("abc\rX", "Xbc  |     |     ");
	assert_either("a\tb", "a b  |     |     ");
	assert_either("abc\b\bX", "aX   |     |     ");
	assert_either("a\nb\r\b\bX", "a    |X    |     ");
	assert_either("a\nb\fc", "c    |     |     ");

	start(false);
	feed("\x01\x07\x7f\xdf\xff");
	lcd_render(&frame, &screen, LCD_ROM_SAFE);
	assert_memory_equal(frame.memory.text, "\x01\x07\x7f\xdf\xff ", 6);
}

static void a_stream_wraps_and_scrolls_when_it_must(void **state)
{
	assert_stream("abcdefg\nh", "abcde|fg   |h    ");
	assert_stream("abcde\nfghij\nklmno\n", "abcde|fghij|klmno");
	assert_stream("abcde\nfghij\nklmno\np", "fghij|klmno|p    ");
	assert_stream("abcdefghijklmno", "abcde|fghij|klmno");
	assert_stream("abcdefghijklmnop", "fghij|klmno|p    ");
	assert_stream("1\n2\n3\n\n\n\n\n\n\n\n", "1    |2    |3    ");
	assert_stream("1\n2\n3\n\n5", "3    |     |5    ");
	assert_stream("1\n2\n3\n\n\n\n\n\n\n\n5", "     |     |5    ");
	assert_stream("1\n2\n3\n\033[K\033[0m\033[J\r", "1    |2    |3    ");
}

static void positions_and_form_feeds_make_a_page(void **state)
{
	static const char *const codes[] = {
		"\f", "\033[2J", "\033[H", "\033[1;1H", "\033[f", "\033[1d", "\033[Lx0;", "\033[LH",
		"\033[LP",
	};

	for (int i = 0; i < ARRAY_SIZE(codes); i++) {
		start(false);
		feed(codes[i]);
		feed("abcdefg");
		assert_rows("abcde|     |     ");

		/* The mode is the file's, and the cursor the display's. */
		feed_by(&other, "hi");
		assert_rows("abcde|hi   |     ");
	}

	assert_stream("\033[C\033[D\033[K\033[Ababcdef", "babcd|ef   |     ");
	assert_terminal("\033[LP\033cabcdefg", "abcde|fg   |     ");
	assert_page("\033[LS\f\033[Habcdefg", "abcde|fg   |     ");
}

static void cr_lf_is_one_newline(void **state)
{
	assert_either("ab\r\n12345\r\r\nc", "ab   |12345|c    ");
	assert_either("abcd\033[Hx\r\n", "x    |     |     ");
	assert_either("abcd\rx\n", "x    |     |     ");
	assert_either("ab\r\033[0m\nc", "ab   |c    |     ");
	assert_stream("abcdefg\r\nh", "abcde|fg   |h    ");

	start(false);
	feed("ab\r");
	feed_by(&other, "\nc");
	assert_rows("ab   |c    |     ");
}

static void a_progress_bar_stays_in_its_place(void **state)
{
	assert_stream("a\n\r[#  ]\r[## ]\r[###]\n", "a    |[###]|     ");
	assert_stream("a\n\r[#  ] 33%\r[## ] 66%\r[###] 99%\n", "a    |[###]| 99% ");
	assert_stream("a\nb\n[#  ] 33%\033[G[## ] 66%\033[1G[###] 99%", "b    |[###]| 99% ");

	/* A shorter line in its place leaves nothing of it. */
	assert_stream("[###] 99%\r\033[Kok", "ok   |     |     ");
	assert_stream("[###] 99%\033[2K\rok", "ok   |     |     ");
	assert_stream("[###] 99%\rok\nx", "ok   |x    |     ");
	assert_stream("[###] 99% done\r[###] 1\r\n", "[###]| 1   |     ");
	assert_terminal("[###] 99%\r\033[Kok", "[###]|ok   |     ");
}

static void clearing_and_erasing(void **state)
{
	assert_either("a\nb\033[2Jc", "c    |     |     ");
	assert_either("aa\nb\033[Hc", "ca   |b    |     ");
	assert_either("abcde\033[Lx2;\033[LkX", "abX  |     |     ");
	assert_either("abcde\033[Lk\033[K\nf", "abcde|f    |     ");

	assert_stream("abcdefghijklmno\033[2;3H\033[K", "abcde|fg   |klmno");
	assert_stream("abcdefghijklmno\033[2;3H\033[1K", "abcde|   ij|klmno");
	assert_stream("abcdefghijklmno\033[2;3H\033[2K", "abcde|     |klmno");
	assert_stream("abcdefghijklmno\033[2;3H\033[J", "abcde|fg   |     ");
	assert_stream("abcdefghijklmno\033[2;3H\033[1J", "     |   ij|klmno");
	assert_stream("abcdefghijklmno\033[2;3H\033[2X", "abcde|fg  j|klmno");
	assert_stream("abcdefghijklmno\033[2;3H\033[9X\033[3J", "abcde|fg   |klmno");
}

static void positions(void **state)
{
	assert_either("\033[Lx3y1;a", "     |   a |     ");
	assert_either("\033[Ly2x001;a", "     |     | a   ");
	assert_either("ab\033[Ly1;c\033[Lx0;d", "ab   |d c  |     ");
	assert_either("\033[Lx1y1x4;a", "     |    a|     ");
	assert_either("\033[Lx99999999999999999;a\nb", "     |b    |     ");
	assert_either("\033[Ly4;a", "     |a    |     ");
	assert_either("\033[Lr\033[Lra\033[Ll\033[Llb", " ba  |     |     ");
	assert_either("\033[Lla", "a    |     |     ");
	assert_either("abcde\033[Lr\033[Lr\033[LlX", "abcdX|     |     ");
}

static void ansi_positions(void **state)
{
	assert_either("\033[2;4Ha\033[;2Hb\033[3Hc\033[99;99fd", " b   |   a |c   d");
	assert_either("\033[2B\033[3Ca\033[A\033[2Db\033[9A\033[9Dc", "c    |  b  |   a ");
	assert_either("ab\033[Ec\033[Fd\033[4Ge\033[3df", "db e |c    |    f");
	assert_either("a\033[s\nb\033[uc\0337\n\nd\0338e", "ace  |     |d    ");
	assert_stream("1\n2\n3\n\033[Ax", "1    |2    |x    ");
	assert_either("a\nb\033cc", "c    |     |     ");
}

static void malformed_positions_move_nothing(void **state)
{
	assert_either("a\033[Lx;b\033[Lxy2;c\033[Lx3z1;d\033[Lx-1;e", "abcde|     |     ");
}

static void a_terminal_acts_as_a_vt100(void **state)
{
	assert_terminal("\033[H\033[2J1\r\n2\r\n3\r\n4\a\x0f", "2    |3    |4    ");
	assert_terminal("abc\b\bX\nY", "aXc  |  Y  |     ");
	assert_terminal("abcd\r\033[Cx\r\n", "axcd |     |     ");
	assert_terminal("a\tb", "a    |b    |     ");
	assert_terminal("1\r\n2\r\n3\r\n\033[Hx", "x    |3    |     ");
	assert_terminal("1\r\n2\033[H\033Mx", "x    |1    |2    ");
	assert_terminal("ab\033[2Jc", "  c  |     |     ");
}

static void entry_direction_and_autoshift(void **state)
{
	assert_page("\033[Lx3;\033[L<abcde\nf", "dcba |    f|     ");
	assert_stream("\033[L<abc\bd", "a    |   db|     ");

	start(false);
	feed("\033[LAabc\033[Lad");
	assert_int_equal(screen.settings.shift, 3);
	feed("\033[LHx");
	assert_int_equal(screen.settings.shift, 0);
	assert_rows("xbcd |     |     ");
}

static void glyphs(void **state)
{
	start(false);
	feed("\033[LG30102030405060aFf;\033[LG3 10 20;\033[LG8ffff;\033[LG;\033[LG41;");
	assert_memory_equal(screen.glyphs + 24, "\x10\x20\x03\x04\x05\x06\x0a\xff", 8);

	memset(screen.glyphs + 24, 0, 8);
	for (int i = 0; i < sizeof(screen.glyphs); i++)
		assert_int_equal(screen.glyphs[i], 0);
	assert_int_equal(screen.pos.x, 0);
}

static void settings(void **state)
{
	const struct {
		const char *on, *off;
		const bool *flag;
	} settings[] = {
		{ "\033[LD", "\033[Ld", &screen.settings.display },
		{ "\033[LC", "\033[Lc", &screen.settings.cursor },
		{ "\033[?25h", "\033[?12;25l", &screen.settings.cursor },
		{ "\033[LB", "\033[Lb", &screen.settings.blink },
		{ "\033[LB", "\033[?25l", &screen.settings.blink },
		{ "\033[LF", "\033[Lf", &screen.settings.tall_font },
		{ "\033[LN", "\033[Ln", &screen.settings.two_lines },
		{ "\033[L<", "\033[L>", &screen.settings.leftwards },
		{ "\033[LA", "\033[La", &screen.settings.autoshift },
		{ "\033[L+", "\033[L-", &screen.backlight },
		{ "\033[LU", "\033[Lu", &parser.utf8 },
	};

	start(false);
	for (int i = 0; i < ARRAY_SIZE(settings); i++) {
		feed(settings[i].off);
		assert_false(*settings[i].flag);
		feed(settings[i].on);
		assert_true(*settings[i].flag);
		feed(settings[i].off);
		assert_false(*settings[i].flag);
	}
}

static void unknown_sequences_take_no_text_with_them(void **state)
{
	assert_either("x\033[H\033[2J\033[3Jok", "ok   |     |     ");
	assert_either("\033[1;31ma\033[0mb\033[?2004hc\033[2 qd\033[>4;2me", "abcde|     |     ");
	assert_either("\033(Ba\033=b\033[LZc\033[2Ld\033#8e", "abcde|     |     ");
	assert_either("\033[38;2;255;255;255;48:2::255:255:255ma", "a    |     |     ");
	assert_either("\033]0;tïtle\aa\033]8;;file:///b\033\\b\033Pq\033\\c", "abc  |     |     ");
	assert_either("\033]Ra\033]P1ff0000b\033ktitle\033\\c\033[m\017d", "abcd |     |     ");
}

/* @opening, then digits up to @length bytes after the ESC. */
static void assert_ends_after(const char *opening, int length)
{
	char text[1024];

	snprintf(text, sizeof(text), "\033%s%0*d12", opening, length - (int)strlen(opening), 0);
	assert_either(text, "12   |     |     ");
}

static void unfinished_sequences_end(void **state)
{
	assert_either("\033[Lx1\na", "     |a    |     ");
	assert_either("\033]0;title\na", "     |a    |     ");
	assert_either("\033[Lx1\033[Ly1;a", "     |a    |     ");
	assert_either("\033[1äb\033\rc", "cb   |     |     ");

	assert_ends_after("[Lx", 24);
	assert_ends_after("[", 64);
	assert_ends_after("]", 512);
}

static void utf8(void **state)
{
	assert_either("\xef\xbb\xbfä€😀", "ä€😀  |     |     ");
	assert_either("e\xcc\x81x\xcc\x81\xe2\x80\x8by", "éxy  |     |     ");
	assert_either("\033[Luä\033[LUä", "ﾃ､ä  |     |     ");
}

static void assert_raw(const char *text)
{
	start(false);
	feed(text);
	lcd_render(&frame, &screen, LCD_ROM_SAFE);
	assert_memory_equal(frame.memory.text, text, strlen(text));
}

static void a_bad_byte_is_a_raw_code_and_swallows_nothing(void **state)
{
	assert_raw("21\337C");
	assert_raw("21\xdf");
	assert_raw("\xe2\x82z\xe2\x82");
	assert_raw("\x80\xbf\xc0\xaf");
	assert_raw("\xe0\x80\x80");
	assert_raw("\xed\xa0\x80");
	assert_raw("\xf4\x90\x80\x80");
	assert_either("\xdf\xc3\xa4\xdf\033[Cb\n\xdf\nc", "°ä° b|°    |c    ");
}

static void half_a_character_stays_with_its_writer(void **state)
{
	/* It shows as a raw code meanwhile, and even the scroll for that is taken back. */
	start(false);
	feed("1\n2\n3\n\xef");
	assert_rows("2    |3    |ö    ");
	feed("\xbb\xbf");
	assert_rows("1    |2    |3    ");

	start(false);
	feed("\xe2");
	feed_by(&other, "x");
	feed("\x82");
	feed("\xac");
	assert_rows("€x   |     |     ");

	start(false);
	feed("21\xdf");
	feed_by(&other, "\nx");
	feed("y");
	assert_rows("21°  |xy   |     ");
}

static void assert_glyph(unsigned int index, u32 character)
{
	u8 slot = frame.memory.text[index];

	assert_in_range(slot, 0, LCD_GLYPHS - 1);
	assert_memory_equal(frame.memory.glyphs + slot * LCD_GLYPH_ROWS, lcd_font_glyph(character),
			    LCD_GLYPH_ROWS);
}

static void show(const char *text)
{
	feed(text);
	lcd_render(&frame, &screen, LCD_ROM_SAFE);
}

static void glyphs_are_loaded_on_demand_and_keep_their_slots(void **state)
{
	u8 slot;

	start(false);
	show("àáâãäåçèéà");
	assert_glyph(0, u'à');
	assert_glyph(42, u'è');
	assert_int_equal(frame.memory.text[43], 'e');
	assert_glyph(44, u'à');
	slot = frame.memory.text[42];

	/* Once the first row has gone, there is room for the ninth. */
	show("\n\nx");
	assert_int_equal(frame.memory.text[2], slot);
	assert_glyph(3, u'é');
}

static void a_writers_slots_are_never_taken(void **state)
{
	start(false);
	show("äö");
	show("\033[LG01f;\033[LG2;\033[LG3;\033[LG4;\033[LG5;\033[LG6;\x0f");
	assert_int_equal(frame.memory.glyphs[0], 0x1f);
	assert_memory_equal(frame.memory.text, "\x01o\x0f", 3);

	show("\033[Lg");
	assert_glyph(1, u'ö');
}

static void splitting_a_write_changes_nothing(void **state)
{
	static const char *const pieces[] = {
		"Щ", "ї", "ガ", "🇺", "\u200d", "👧", "\033[?7l", "\033[?7h",
		"\033", "\033[", "\033[L", "\033[LG", "\033[Lx", "\033]", "x", "y", ";", "1", "7",
		"f", "L", "R", "k", "r", "l", "I", "2J", "H", "A", "K", "<", "S", "u", "U", "s",
		"M", "m", "\n", "\r", "\b", "\f", "\t", "\a", "\x0f", "\xff", "\xc3", "\xe2",
		"\x82", "ä", "€", "😀", "\xcc\x81", "\xef\xbb\xbf", "text",
		"a longer line of text",
	};

	for (u64 round = 0; round < 3000; round++) {
		char input[4096] = "", *text = input + LCD_FUZZ_HEADER;
		u64 seed = round;

		for (int i = 0; i < LCD_FUZZ_HEADER; i++)
			input[i] = unit_random(&seed, 256);
		for (int i = unit_random(&seed, 100); i; i--)
			strcat(text, pieces[unit_random(&seed, ARRAY_SIZE(pieces))]);

		/* It aborts at any fault. */
		assert_int_equal(LLVMFuzzerTestOneInput((u8 *)input, strchr(text, 0) - input), 0);
	}
}

/* Render a row of 40 cells. */
static void render_row(const char *text, enum lcd_rom rom)
{
	start(false);
	lcd_screen_init(&screen, 40, 1);
	screen.has_kana = rom == LCD_ROM_A00;
	feed(text);
	lcd_render(&frame, &screen, rom);
}

/* Whether a cell has its letter's shape, from the ROM or from a slot. */
static bool has_own_shape(unsigned int index, enum lcd_rom rom)
{
	u32 letter = screen.cells[index];
	const u8 *dots = lcd_font_glyph(lcd_twin(letter));
	u8 code = frame.memory.text[index];

	if (code < LCD_GLYPHS)
		return dots &&
		       !memcmp(frame.memory.glyphs + code * LCD_GLYPH_ROWS, dots, LCD_GLYPH_ROWS);

	return code == lcd_rom_code(rom, letter) || code == lcd_rom_code(rom, lcd_twin(letter));
}

static void c12_cyrillic_under_each_rom(void **state)
{
	for (int rom = LCD_ROM_SAFE; rom <= LCD_ROM_0B; rom++) {
		render_row("Щука Юля Київ", rom);
		for (int i = 0; i < 13; i++)
			assert_true(has_own_shape(i, rom));

		for (u32 letter = 0x400; letter < 0x460; letter++) {
			render_row("", rom);
			screen.cells[0] = letter;
			lcd_render(&frame, &screen, rom);
			assert_true(has_own_shape(0, rom) || lcd_decompose(letter, &(u32){ 0 }));
		}
	}
}

static void c12_past_eight_glyphs_a_word_keeps_to_one_alphabet(void **state)
{
	render_row("Щука Юля Київ щуку м'яч Юра Ψυχή", LCD_ROM_SAFE);
	assert_memory_equal(frame.memory.text + 14, "suku m'ac ", 10);
	assert_true(has_own_shape(24, LCD_ROM_SAFE) && has_own_shape(25, LCD_ROM_SAFE));
	assert_memory_equal(frame.memory.text + 28, "Pyxh", 4);

	render_row("Влажность днём 21°C", LCD_ROM_SAFE);
	assert_true(has_own_shape(17, LCD_ROM_SAFE));
}

static void c13_katakana_on_rom_a00(void **state)
{
	static const char codes[] = "\xba\xdd\xc6\xc1\xca \xb6\xde\xbd\xb0\xca\xdf\xaf\xa1 ";
	static const char *const texts[] = {
		"ｺﾝﾆﾁﾊ ｶﾞｽｰﾊﾟｯ｡",
		"コンニチハ ガスーパッ。",
		"こんにちは　がすーぱっ。",
		"コンニチハ カ\u3099スーハ゜ッ。",
	};

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		render_row(texts[i], LCD_ROM_A00);
		assert_memory_equal(frame.memory.text, codes, sizeof(codes) - 1);
	}

	render_row("ガ.", LCD_ROM_A02);
	assert_memory_equal(frame.memory.text, "?. ", 3);
}

static void c14_a_cluster_takes_one_cell(void **state)
{
	render_row("Việt Vie\u0323\u0302t ơ ǎ ①", LCD_ROM_SAFE);
	assert_memory_equal(frame.memory.text, "Viet Viet o a 1 ", 16);

	render_row("👨\u200d👩\u200d👧|🇺🇦🇩🇪|👍🏽|a\u200db|", LCD_ROM_SAFE);
	assert_memory_equal(frame.memory.text, "?|?\?|?|ab| ", 11);
}

static void c15_without_wrapping_the_cursor_stays_on_the_last_cell(void **state)
{
	assert_terminal("\033[3;5H\033[?7lx\033[?7h\by", "     |     |   yx");
	assert_terminal("\033[?7labcdefg\033[?7h\r\nhijklm", "abcdg|hijkl|m    ");
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(control_characters),
		cmocka_unit_test(a_stream_wraps_and_scrolls_when_it_must),
		cmocka_unit_test(positions_and_form_feeds_make_a_page),
		cmocka_unit_test(cr_lf_is_one_newline),
		cmocka_unit_test(a_progress_bar_stays_in_its_place),
		cmocka_unit_test(clearing_and_erasing),
		cmocka_unit_test(positions),
		cmocka_unit_test(ansi_positions),
		cmocka_unit_test(malformed_positions_move_nothing),
		cmocka_unit_test(a_terminal_acts_as_a_vt100),
		cmocka_unit_test(entry_direction_and_autoshift),
		cmocka_unit_test(glyphs),
		cmocka_unit_test(settings),
		cmocka_unit_test(unknown_sequences_take_no_text_with_them),
		cmocka_unit_test(unfinished_sequences_end),
		cmocka_unit_test(utf8),
		cmocka_unit_test(a_bad_byte_is_a_raw_code_and_swallows_nothing),
		cmocka_unit_test(half_a_character_stays_with_its_writer),
		cmocka_unit_test(glyphs_are_loaded_on_demand_and_keep_their_slots),
		cmocka_unit_test(a_writers_slots_are_never_taken),
		cmocka_unit_test(splitting_a_write_changes_nothing),
		cmocka_unit_test(c12_cyrillic_under_each_rom),
		cmocka_unit_test(c12_past_eight_glyphs_a_word_keeps_to_one_alphabet),
		cmocka_unit_test(c13_katakana_on_rom_a00),
		cmocka_unit_test(c14_a_cluster_takes_one_cell),
		cmocka_unit_test(c15_without_wrapping_the_cursor_stays_on_the_last_cell),
	};

	return unit_run(cases, argv);
}
