// SPDX-License-Identifier: GPL-2.0-only
/* Render a screen. A character comes from the ROM, a glyph in a free slot, or a fallback. */
#include <linux/bitops.h>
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

/* Returns the nearest character that the ROM or the font has, or else 0. */
static u32 lcd_shape(u32 character, enum lcd_rom rom)
{
	for (u32 mark; character; character = lcd_decompose(character, &mark)) {
		if (lcd_rom_code(rom, character) >= 0)
			return character;

		character = lcd_twin(character);
		if (lcd_rom_code(rom, character) >= 0 || lcd_font_glyph(character))
			break;
	}

	return character;
}

static bool lcd_is_greek_or_cyrillic(u32 cell)
{
	return (cell >= 0x0386 && cell <= 0x052f) || (cell >= 0x1f00 && cell <= 0x1fff);
}

/*
 * Returns the length of the unit at @cells, which gets glyphs as a whole or not at all. That is
 * one cell, or a Greek or Cyrillic word: with Latin fallbacks among its letters, it is unreadable.
 */
static unsigned int lcd_unit_length(const u32 *cells, unsigned int room)
{
	unsigned int length = 1;

	for (unsigned int i = 1; i < room && lcd_is_greek_or_cyrillic(*cells); i++) {
		if (lcd_is_greek_or_cyrillic(cells[i]))
			length = i + 1;
		else if (i > length || !strchr("'-", lcd_fallback(cells[i])))
			break;
	}

	return length;
}

/* The state of one rendering. */
struct lcd_rendering {
	struct lcd_frame *frame;
	enum lcd_rom rom;
	u8 taken;	/* a bit for each slot that is in use */
};

/* Take the slots that a unit needs, or else none. Without @may_load, its glyphs must be there. */
static bool lcd_claim_slots(struct lcd_rendering *rendering, const u32 *cells, unsigned int length,
			    bool may_load)
{
	struct lcd_frame *frame = rendering->frame;
	u8 taken = rendering->taken;
	u32 missing[LCD_GLYPHS];
	unsigned int count = 0;

	for (const u32 *cell = cells; cell < cells + length; cell++) {
		u32 shape = lcd_shape(*cell, rendering->rom);
		int slot = lcd_find_slot(frame, shape);
		unsigned int i = 0;

		if (!shape)
			return false;
		if (lcd_rom_code(rendering->rom, shape) >= 0)
			continue;
		if (slot >= 0) {
			taken |= BIT(slot);
			continue;
		}

		while (i < count && missing[i] != shape)
			i++;
		if (!may_load || i == LCD_GLYPHS)
			return false;
		missing[i] = shape;
		count = max(count, i + 1);
	}

	if (count + hweight8(taken) > LCD_GLYPHS)
		return false;

	for (unsigned int i = 0; i < count; i++) {
		int slot = lcd_free_slot(frame, taken);

		taken |= BIT(slot);
		frame->loaded[slot] = missing[i];
		memcpy(frame->memory.glyphs + slot * LCD_GLYPH_ROWS, lcd_font_glyph(missing[i]),
		       LCD_GLYPH_ROWS);
	}
	rendering->taken = taken;

	return true;
}

static u8 lcd_code(const struct lcd_rendering *rendering, u32 cell, bool has_glyph)
{
	int code;

	if (cell & LCD_RAW)
		return cell & U8_MAX;
	if (!has_glyph)
		return lcd_fallback(cell);

	cell = lcd_shape(cell, rendering->rom);
	code = lcd_rom_code(rendering->rom, cell);

	return code < 0 ? lcd_find_slot(rendering->frame, cell) : code;
}

static void lcd_render_cells(struct lcd_rendering *rendering, const struct lcd_screen *screen,
			     bool words, bool may_load)
{
	unsigned int count = lcd_cell_count(screen), columns = screen->columns;
	u8 *text = rendering->frame->memory.text;

	for (unsigned int i = 0; i < count;) {
		unsigned int length = lcd_unit_length(screen->cells + i, count - i);
		bool has_glyphs;

		if (words ? length == 1 : length > 1) {
			i += length;
			continue;
		}

		has_glyphs = lcd_claim_slots(rendering, screen->cells + i, length, may_load);
		for (; length; length--, i++)
			text[lcd_text_index(screen, i % columns, i / columns)] =
				lcd_code(rendering, screen->cells[i], has_glyphs);
	}
}

/* @frame must be kept from one screen to the next, for it records which glyphs are loaded. */
void lcd_render(struct lcd_frame *frame, const struct lcd_screen *screen, enum lcd_rom rom)
{
	struct lcd_rendering rendering = { frame, rom, lcd_reserved_slots(screen) };
	struct lcd_pos pos = screen->pos;

	for (unsigned int slot = 0; slot < LCD_GLYPHS; slot++) {
		if (rendering.taken & BIT(slot)) {
			frame->loaded[slot] = 0;
			memcpy(frame->memory.glyphs + slot * LCD_GLYPH_ROWS,
			       screen->glyphs + slot * LCD_GLYPH_ROWS, LCD_GLYPH_ROWS);
		}
	}

	/*
	 * Single characters come first, as one word can take all slots, and has a fair fallback.
	 * Of each sort, those that have slots keep them, and others get them in reading order.
	 */
	memset(frame->memory.text, ' ', LCD_CELLS);
	for (int words = false; words <= true; words++) {
		lcd_render_cells(&rendering, screen, words, false);
		lcd_render_cells(&rendering, screen, words, true);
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
