// SPDX-License-Identifier: GPL-2.0-only
/* Render a screen. A character comes from the ROM, a glyph in a free slot, or a fallback. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "charlcd/text/text.h"

/* Codes 8 to 15 show the glyphs again. */
#define GLYPH_CODES	(2 * LCD_GLYPHS)

/* Odd rows are on the controller's second line. The third and fourth continue the first two. */
static unsigned int lcd_text_index(const struct lcd_screen *screen, unsigned int x, unsigned int y)
{
	return y % 2 * LCD_CELLS / 2 + y / 2 * screen->columns + x;
}

static unsigned int lcd_cell_count(const struct lcd_screen *screen)
{
	return screen->rows * screen->columns;
}

static int lcd_find_slot(const struct lcd_frame *frame, u32 character)
{
	for (int slot = 0; slot < LCD_GLYPHS; slot++)
		if (frame->loaded[slot] == character)
			return slot;

	return -1;
}

/* Returns a bit for each slot that a writer has defined, or shows by its code. */
static u8 lcd_reserved_slots(const struct lcd_screen *screen)
{
	u8 slots = screen->defined;

	/* The tall font lays glyph memory out differently. */
	if (screen->settings.tall_font && !screen->settings.two_lines)
		return U8_MAX;

	for (unsigned int i = 0; i < lcd_cell_count(screen); i++)
		if ((screen->cells[i] ^ LCD_RAW) < GLYPH_CODES)
			slots |= BIT(screen->cells[i] % LCD_GLYPHS);

	return slots;
}

/*
 * Prefer an empty slot, so that a character that comes back still finds its glyph.
 * Prefer the highest, because writers define their own glyphs from 0 up.
 */
static int lcd_free_slot(const struct lcd_frame *frame, u8 taken)
{
	int free = -1;

	for (int slot = LCD_GLYPHS - 1; slot >= 0; slot--)
		if (!(taken & BIT(slot)) && (free < 0 || frame->loaded[free]))
			free = slot;

	return free;
}

/* Characters keep the slots that they have. Others get them in reading order. */
static void lcd_load_glyphs(struct lcd_frame *frame, const struct lcd_screen *screen,
			    enum lcd_rom rom)
{
	u8 taken = lcd_reserved_slots(screen);

	for (unsigned int slot = 0; slot < LCD_GLYPHS; slot++) {
		if (taken & BIT(slot)) {
			frame->loaded[slot] = 0;
			memcpy(frame->memory.glyphs + slot * LCD_GLYPH_ROWS,
			       screen->glyphs + slot * LCD_GLYPH_ROWS, LCD_GLYPH_ROWS);
		}
	}

	for (unsigned int i = 0; i < lcd_cell_count(screen); i++) {
		int slot = lcd_find_slot(frame, screen->cells[i]);

		if (slot >= 0)
			taken |= BIT(slot);
	}

	for (unsigned int i = 0; i < lcd_cell_count(screen) && taken != U8_MAX; i++) {
		u32 cell = screen->cells[i];
		const u8 *dots;
		int slot;

		if (cell & LCD_RAW || lcd_rom_code(rom, cell) >= 0 ||
		    lcd_find_slot(frame, cell) >= 0)
			continue;
		dots = lcd_font_glyph(cell);
		if (!dots)
			continue;

		slot = lcd_free_slot(frame, taken);
		taken |= BIT(slot);
		frame->loaded[slot] = cell;
		memcpy(frame->memory.glyphs + slot * LCD_GLYPH_ROWS, dots, LCD_GLYPH_ROWS);
	}
}

static u8 lcd_code(const struct lcd_frame *frame, u32 cell, enum lcd_rom rom)
{
	int code;

	if (cell & LCD_RAW)
		return cell & U8_MAX;

	code = lcd_rom_code(rom, cell);
	if (code < 0)
		code = lcd_find_slot(frame, cell);

	return code < 0 ? lcd_fallback(cell) : code;
}

/* @frame must be kept from one screen to the next, for it records which glyphs are loaded. */
void lcd_render(struct lcd_frame *frame, const struct lcd_screen *screen, enum lcd_rom rom)
{
	struct lcd_pos pos = screen->pos;

	lcd_load_glyphs(frame, screen, rom);

	memset(frame->memory.text, ' ', LCD_CELLS);
	for (unsigned int i = 0; i < lcd_cell_count(screen); i++) {
		unsigned int x = i % screen->columns, y = i / screen->columns;

		frame->memory.text[lcd_text_index(screen, x, y)] =
			lcd_code(frame, screen->cells[i], rom);
	}

	/* While a wrap or a scroll is pending, the cursor rests on the last cell. */
	if (pos.y >= screen->rows)
		pos = (struct lcd_pos){ screen->columns, screen->rows - 1 };
	if (pos.x == screen->columns)
		pos.x = screen->settings.leftwards ? 0 : pos.x - 1;
	frame->cursor_at = lcd_text_index(screen, pos.x, pos.y);

	frame->settings = screen->settings;
}

static size_t lcd_put_utf8(char *text, u32 character)
{
	size_t length = 1 + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	for (size_t i = length - 1; i; i--, character >>= 6)
		text[i] = 0x80 | (character & 0x3f);
	text[0] = length == 1 ? character : 0xff00 >> length | character;

	return length;
}

/* Write a line of UTF-8 for each row, LCD_MAX_TEXT bytes at most. Returns the length. */
size_t lcd_render_text(char *text, const struct lcd_screen *screen, enum lcd_rom rom)
{
	size_t length = 0;

	for (unsigned int i = 0; i < lcd_cell_count(screen); i++) {
		u32 cell = screen->cells[i];

		if (cell & LCD_RAW)
			cell = lcd_rom_character(rom, cell & U8_MAX);
		length += lcd_put_utf8(text + length, cell);
		if ((i + 1) % screen->columns == 0)
			text[length++] = '\n';
	}

	return length;
}
