// SPDX-License-Identifier: GPL-2.0-only
/* The character ROMs, the font and the fallbacks. */
#include <uchar.h>

#include "charlcd/text/text.h"
#include "unit.h"

#define CHARACTERS	0x110000
#define NONE		(-ENOENT)
#define UTF32(text)	U##text

static bool is_safe(u32 code)
{
	return code >= 0x20 && code <= 0x7d && code != 0x5c;
}

static void assert_codes(enum lcd_rom rom, const char32_t *text, const int *codes)
{
	for (; *text; text++, codes++)
		assert_int_equal(lcd_rom_code(rom, *text), *codes);
}

static void well_known_codes(void **state)
{
	static const char32_t text[] = UTF32("°äöüßéñµ→←\\~¥█");
	static const int a00[] = {
		0xdf, 0xe1, 0xef, 0xf5, 0xe2, NONE, 0xee, 0xe4, 0x7e, 0x7f, NONE, NONE, 0x5c, 0xff,
	};
	static const int a02[] = {
		0xb0, 0xe4, 0xf6, 0xfc, 0xdf, 0xe9, 0xf1, 0xb5, 0x1a, 0x1b, 0x5c, 0x7e, 0xa5, NONE,
	};
	static const int st0b[] = {
		0xb2, 0x84, 0x94, 0x81, 0xe0, 0x82, 0x9b, 0xea, 0xc7, 0xc8, 0x5c, 0x7e, 0xa6, NONE,
	};

	assert_codes(LCD_ROM_A00, text, a00);
	assert_codes(LCD_ROM_A02, text, a02);
	assert_codes(LCD_ROM_0B, text, st0b);

	for (u32 i = 0; i < 63; i++)
		assert_int_equal(lcd_rom_code(LCD_ROM_A00, 0xff61 + i), 0xa1 + i);
}

static void aliases_share_a_code(void **state)
{
	static const u32 aliases[][2] = { { 0xb5, 0x3bc }, { 0x3a9, 0x2126 }, { 0xdf, 0x3b2 } };

	for (int rom = LCD_ROM_A00; rom <= LCD_ROM_0B; rom++) {
		assert_int_equal(lcd_rom_code(rom, 0xa0), ' ');
		for (size_t i = 0; i < ARRAY_SIZE(aliases); i++) {
			int code = lcd_rom_code(rom, aliases[i][0]);

			assert_true(code > 0);
			assert_int_equal(lcd_rom_code(rom, aliases[i][1]), code);
		}
	}
}

static void the_safe_subset_has_nothing_else(void **state)
{
	for (u32 c = 0; c < CHARACTERS; c++)
		assert_int_equal(lcd_rom_code(LCD_ROM_SAFE, c),
				 is_safe(c) ? (int)c : c == 0xa0 ? ' ' : NONE);

	for (u32 code = 0; code < 256; code++)
		assert_int_equal(lcd_rom_character(LCD_ROM_SAFE, code),
				 is_safe(code) ? code : LCD_UNKNOWN_CHARACTER);
}

static void codes_round_trip(void **state)
{
	for (int rom = LCD_ROM_SAFE; rom <= LCD_ROM_0B; rom++) {
		for (u32 code = 0; code < 256; code++) {
			u32 c = lcd_rom_character(rom, code);

			if (c != LCD_UNKNOWN_CHARACTER)
				assert_int_equal(lcd_rom_code(rom, c), code);
		}

		/* Beyond 16 bits too, which the tables' entries must not alias. */
		for (u32 c = 0; c < 0x10200; c++) {
			int code = lcd_rom_code(rom, c);

			if (code == NONE)
				continue;
			assert_in_range(c, 0x20, 0xffff);
			assert_in_range(code, 0x10, 0xff);
			assert_int_not_equal(lcd_rom_character(rom, code), LCD_UNKNOWN_CHARACTER);
		}
	}
}

static void assert_drawn(u32 first, u32 last)
{
	for (u32 c = first; c <= last; c++)
		if (!lcd_font_glyph(c))
			fail_msg("U+%04X has no glyph", c);
}

static void assert_all_drawn(const char32_t *text)
{
	for (; *text; text++)
		assert_drawn(*text, *text);
}

static void the_font_covers_its_ranges(void **state)
{
	assert_drawn(0xa0, 0xac);
	assert_drawn(0xae, 0x17f);
	assert_drawn(0x2190, 0x2199);
	assert_drawn(0x2580, 0x259f);
	assert_all_drawn(UTF32("\\~€Ω\u2126π…•✓✗♥≤≥≠≈∞√"));
	assert_all_drawn(UTF32("▶◀▲▼■□●○─│┌┐└┘├┤┬┴┼"));
}

/* An entry that is out of order is lost to the search, and leaves a gap between its neighbours. */
static void the_font_is_sorted_and_five_dots_wide(void **state)
{
	const u8 *previous = NULL;

	for (u32 c = 0; c < CHARACTERS; c++) {
		const u8 *rows = lcd_font_glyph(c);
		u8 dots = 0;

		if (!rows)
			continue;
		if (previous)
			assert_int_equal(rows - previous, sizeof(u16) + LCD_GLYPH_ROWS);
		previous = rows;

		for (int y = 0; y < LCD_GLYPH_ROWS; y++)
			dots |= rows[y];
		assert_in_range(dots, c != 0xa0, 0x1f);
	}
}

static void distinct_letters_have_distinct_glyphs(void **state)
{
	for (u32 a = 0xc0; a < 0x250; a++) {
		for (u32 b = a + 1; b < 0x250; b++) {
			const u8 *one = lcd_font_glyph(a), *other = lcd_font_glyph(b);

			/* Capital eth and D with a stroke are the same in print. */
			if (!one || !other || (a == 0xd0 && b == 0x110))
				continue;
			if (!memcmp(one, other, LCD_GLYPH_ROWS))
				fail_msg("U+%04X looks like U+%04X", a, b);
		}
	}
}

static void bars_grow_by_eighths(void **state)
{
	static const u8 left[] = { 0x10, 0x10, 0x18, 0x1c, 0x1c, 0x1e, 0x1e, 0x1f };

	for (int n = 1; n <= 8; n++) {
		for (int y = 0; y < LCD_GLYPH_ROWS; y++) {
			assert_int_equal(lcd_font_glyph(0x2580 + n)[y], y >= 8 - n ? 0x1f : 0);
			assert_int_equal(lcd_font_glyph(0x2590 - n)[y], left[n - 1]);
		}
	}
}

static void assert_fallbacks(const char32_t *text, const char *expected)
{
	char actual[64] = "";

	for (size_t i = 0; text[i]; i++)
		actual[i] = lcd_fallback(text[i]);
	assert_string_equal(actual, expected);
}

static void fallbacks_are_readable(void **state)
{
	assert_fallbacks(UTF32("Łódź Ärger Œuvre șță"), "Lodz Arger Ouvre sta");
	assert_fallbacks(UTF32("“a”‘b’–—\u00a0\u2009\u3000…"), "\"a\"'b'--   .");
	assert_fallbacks(UTF32("←→↑↓ █▌▏▁ ┌─┐│═╬"), "<>^v ## _ +-+|-+");
	assert_fallbacks(UTF32("Ａｚ！＼～\\~"), "Az!/-/-");
	assert_fallbacks(UTF32("Привет"), "Privet");
	/* With those that the font draws, one from every run: a run out of order is lost. */
	assert_fallbacks(UTF32("ʼЁ\u202f‹⁄\u205f⁰⁴₂⇒∑⋅◦"), "'E </ 042>S.o");
	assert_fallbacks(UTF32("✅❌❯➔➜➡⬅"), "vx>>>><");
	assert_fallbacks(UTF32("\x01\x7f漢\U0001f600\U000100e9"), "?????");
}

static void fallbacks_are_safe(void **state)
{
	for (u32 c = 0; c < CHARACTERS; c++) {
		char fallback = lcd_fallback(c);

		assert_true(is_safe(fallback));
		if (is_safe(c))
			assert_int_equal(fallback, c);
		/* Slots run out, so all that the font draws needs one, bar the fractions. */
		if (lcd_font_glyph(c) && (c < 0xbc || c > 0xbf) && fallback == '?')
			fail_msg("U+%04X has no fallback", c);
	}
	assert_int_equal(lcd_fallback(U32_MAX), '?');
}

static void unseen_characters_take_no_cell(void **state)
{
	static const u32 unseen[] = {
		0x80, 0x9f, 0xad, 0x300, 0x36f, 0x200b, 0x200d, 0x200f, 0x202e, 0x2060, 0x2069,
		0x20e3, 0xfe0f, 0xfeff, 0xe0100,
	};

	for (size_t i = 0; i < ARRAY_SIZE(unseen); i++)
		assert_true(lcd_is_zero_width(unseen[i]));

	for (u32 c = 0; c < CHARACTERS; c++)
		if (c < 0x80 || c == 0x200a || c == 0x202f || lcd_font_glyph(c))
			assert_false(lcd_is_zero_width(c));
}

static void marks_combine(void **state)
{
	static const char32_t bases[] = UTF32("aEoNAgzUaOsCe");
	static const char32_t letters[] = UTF32("àÉôÑĀğżÜåŐšÇę");
	static const u32 marks[] = {
		0x300, 0x301, 0x302, 0x303, 0x304, 0x306, 0x307, 0x308, 0x30a, 0x30b, 0x30c, 0x327,
		0x328,
	};
	int count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		assert_int_equal(lcd_combine(bases[i], marks[i]), letters[i]);

	assert_int_equal(lcd_combine('q', 0x301), 0);
	assert_int_equal(lcd_combine('e', 'e'), 0);
	assert_int_equal(lcd_combine(0, 0), 0);

	/* Unicode decomposes this many letters of the two blocks. */
	for (u32 letter = 0; letter < 0x180; letter++) {
		u32 mark, base = lcd_decompose(letter, &mark);

		count += lcd_combine(base, mark) == letter && letter;
	}
	assert_int_equal(count, 161);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(well_known_codes),
		cmocka_unit_test(aliases_share_a_code),
		cmocka_unit_test(the_safe_subset_has_nothing_else),
		cmocka_unit_test(codes_round_trip),
		cmocka_unit_test(the_font_covers_its_ranges),
		cmocka_unit_test(the_font_is_sorted_and_five_dots_wide),
		cmocka_unit_test(distinct_letters_have_distinct_glyphs),
		cmocka_unit_test(bars_grow_by_eighths),
		cmocka_unit_test(fallbacks_are_readable),
		cmocka_unit_test(fallbacks_are_safe),
		cmocka_unit_test(unseen_characters_take_no_cell),
		cmocka_unit_test(marks_combine),
	};

	return unit_run(cases, argv);
}
