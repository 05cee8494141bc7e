// SPDX-License-Identifier: GPL-2.0-only
/*
 * A libFuzzer target for the LCD's language; lcd_parser_test.c feeds it too.
 * The first three bytes choose the size, the settings and where writes are cut.
 */
#include <linux/kernel.h>

#include "charlcd/text/text.h"
#include "lcd_parser.h"

static void write_to(struct lcd_screen *screen, struct lcd_parser *parser, const u8 *text,
		     size_t length)
{
	lcd_parse_begin(parser, screen);
	lcd_parse(parser, screen, text, length);
	lcd_parse_end(parser, screen);

	require(screen->pos.x <= screen->columns && screen->pos.y < 2 * screen->rows,
		"the cursor is in reach of the screen");
}

static void check_frame(struct lcd_frame *frame, const struct lcd_screen *screen, enum lcd_rom rom)
{
	char text[LCD_MAX_TEXT];
	size_t length = lcd_render_text(text, screen, rom), characters = 0;

	for (size_t i = 0; i < length; i++)
		characters += (text[i] & 0xc0) != 0x80;
	require(characters == screen->rows * (screen->columns + 1), "a character for each cell");

	lcd_render(frame, screen, rom);
	require(frame->cursor_at < LCD_CELLS, "the cursor is in the controller's memory");
	for (int i = 0; i < LCD_GLYPH_BYTES; i++)
		if (screen->defined & BIT(i / LCD_GLYPH_ROWS))
			require(frame->memory.glyphs[i] == screen->glyphs[i], "glyphs stay");
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct lcd_screen whole, pieces, shared;
	struct lcd_parser parsers[4];
	struct lcd_frame frame = {};
	unsigned int rows, columns, rom;
	u32 cuts;

	if (size < LCD_FUZZ_HEADER)
		return 0;

	rows = 1 + data[0] % LCD_MAX_ROWS;
	columns = 1 + data[0] / LCD_MAX_ROWS % (rows > 2 ? LCD_MAX_COLUMNS / 2 : LCD_MAX_COLUMNS);
	rom = data[1] % 4;
	cuts = data[2];
	for (int i = 0; i < ARRAY_SIZE(parsers); i++)
		lcd_parser_init(&parsers[i], data[1] & BIT(2), data[1] & (BIT(3) | BIT(4)));
	lcd_screen_init(&whole, columns, rows);
	lcd_screen_init(&pieces, columns, rows);
	lcd_screen_init(&shared, columns, rows);
	whole.has_kana = rom == LCD_ROM_A00;
	pieces.has_kana = whole.has_kana;

	write_to(&whole, &parsers[0], data + LCD_FUZZ_HEADER, size - LCD_FUZZ_HEADER);

	for (size_t done = LCD_FUZZ_HEADER, length; done < size; done += length) {
		cuts = cuts * 1664525 + 1013904223;
		length = min_t(size_t, 1 + (cuts >> 24) % (1 + data[2] % 8), size - done);
		write_to(&pieces, &parsers[1], data + done, length);

		/* Two writers at once may make anything of it, but must stay within bounds. */
		write_to(&shared, &parsers[2 + (cuts >> 23 & 1)], data + done, length);
		if (cuts >> 29 == 0)
			check_frame(&frame, &shared, rom);
	}

	pieces.writes = whole.writes;
	require(!memcmp(&whole, &pieces, sizeof(whole)), "splitting a write changes nothing");
	check_frame(&frame, &whole, rom);

	return 0;
}
