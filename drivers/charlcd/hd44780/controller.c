// SPDX-License-Identifier: GPL-2.0-only
/* Send the difference between a frame and what the controller holds. */
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "charlcd/hd44780/hd44780.h"

/* The instructions, from table 7 of the MOP-AL204B's datasheet. */
#define HD44780_CLEAR			BIT(0)
#define HD44780_HOME			BIT(1)
#define HD44780_ENTRY_MODE		BIT(2)
#define   HD44780_ENTRY_INCREMENT	BIT(1)
#define   HD44780_ENTRY_SHIFT		BIT(0)
#define HD44780_DISPLAY			BIT(3)
#define   HD44780_DISPLAY_ON		BIT(2)
#define   HD44780_DISPLAY_CURSOR	BIT(1)
#define   HD44780_DISPLAY_BLINK		BIT(0)
#define HD44780_SHIFT			BIT(4)
#define   HD44780_SHIFT_DISPLAY		BIT(3)
#define   HD44780_SHIFT_RIGHT		BIT(2)
#define HD44780_FUNCTION		BIT(5)
#define   HD44780_FUNCTION_8_BIT	BIT(4)
#define   HD44780_FUNCTION_TWO_LINES	BIT(3)
#define   HD44780_FUNCTION_TALL_FONT	BIT(2)
#define HD44780_GLYPH_ADDRESS		BIT(6)
#define HD44780_TEXT_ADDRESS		BIT(7)

/* The addresses of the text, from its tables 5 and 6. */
#define HD44780_SECOND_LINE		0x40
#define HD44780_LINE_LENGTH		40

/* Memory is written and read in this entry mode. */
#define HD44780_ENTRY_PLAIN		(HD44780_ENTRY_MODE | HD44780_ENTRY_INCREMENT)

/* The dots in a glyph's row. The datasheet does not say what the other bits read as. */
#define HD44780_DOTS			GENMASK(4, 0)

/* Send @instruction unless @cached says that it is in force already. */
static void hd44780_set(struct hd44780 *hd, u8 *cached, u8 instruction)
{
	if (*cached != instruction)
		hd44780_write_command(hd, instruction);
	*cached = instruction;
}

/* In one-line mode the addresses run through all 80 cells without a gap. */
static u8 hd44780_text_address(const struct hd44780 *hd, unsigned int index)
{
	if (hd->function & HD44780_FUNCTION_TWO_LINES && index >= HD44780_LINE_LENGTH)
		index += HD44780_SECOND_LINE - HD44780_LINE_LENGTH;

	return HD44780_TEXT_ADDRESS | index;
}

/* Get ready to write or read at @address, and note where the counter will be after that. */
static void hd44780_seek(struct hd44780 *hd, u8 address)
{
	hd44780_set(hd, &hd->entry, HD44780_ENTRY_PLAIN);
	hd44780_set(hd, &hd->address, address);

	/* Past the last glyph row the counter stays in glyph memory; it does not reach the text. */
	hd->address = address + 1 == HD44780_TEXT_ADDRESS ? 0 : address + 1;
}

static void hd44780_store(struct hd44780 *hd, u8 address, u8 value)
{
	hd44780_seek(hd, address);
	hd44780_write_data(hd, value);
}

/* One line is addressed and shifted differently from two, so a change invalidates the text. */
static void hd44780_update_function(struct hd44780 *hd, const struct lcd_settings *settings)
{
	u8 function = HD44780_FUNCTION | (hd->wiring->four_bit ? 0 : HD44780_FUNCTION_8_BIT) |
		      (settings->two_lines ? HD44780_FUNCTION_TWO_LINES : 0) |
		      (settings->tall_font ? HD44780_FUNCTION_TALL_FONT : 0);
	bool same_lines = hd->function && !((function ^ hd->function) & HD44780_FUNCTION_TWO_LINES);

	hd44780_set(hd, &hd->function, function);
	if (same_lines)
		return;

	hd44780_write_command(hd, HD44780_HOME);
	hd->address = HD44780_TEXT_ADDRESS;
	hd->shift = 0;
	hd->text_valid = false;
}

/* Bytes go in the order of the controller's memory, so that its counter does most addressing. */
static void hd44780_update_memory(struct hd44780 *hd, const struct lcd_memory *memory)
{
	for (unsigned int i = 0; i < LCD_GLYPH_BYTES; i++)
		if (!hd->glyphs_valid || hd->cache.glyphs[i] != memory->glyphs[i])
			hd44780_store(hd, HD44780_GLYPH_ADDRESS | i, memory->glyphs[i]);

	for (unsigned int i = 0; i < LCD_CELLS; i++)
		if (!hd->text_valid || hd->cache.text[i] != memory->text[i])
			hd44780_store(hd, hd44780_text_address(hd, i), memory->text[i]);

	hd->cache = *memory;
	hd->glyphs_valid = true;
	hd->text_valid = true;
}

/* A shifted line wraps around, so shift in the direction that takes fewer steps. */
static void hd44780_update_shift(struct hd44780 *hd, const struct lcd_settings *settings)
{
	unsigned int length = settings->two_lines ? HD44780_LINE_LENGTH : LCD_CELLS;
	unsigned int steps = (settings->shift + LCD_CELLS - hd->shift) % length;
	u8 instruction = HD44780_SHIFT | HD44780_SHIFT_DISPLAY;

	if (steps > length / 2) {
		steps = length - steps;
		instruction |= HD44780_SHIFT_RIGHT;
	}

	while (steps--)
		hd44780_write_command(hd, instruction);
	hd->shift = settings->shift;
}

/* The controller shows its cursor wherever the address counter points. */
static void hd44780_update_cursor(struct hd44780 *hd, const struct lcd_frame *frame)
{
	const struct lcd_settings *settings = &frame->settings;

	hd44780_set(hd, &hd->entry,
		    HD44780_ENTRY_MODE | (settings->leftwards ? 0 : HD44780_ENTRY_INCREMENT) |
		    (settings->autoshift ? HD44780_ENTRY_SHIFT : 0));
	if (settings->cursor || settings->blink)
		hd44780_set(hd, &hd->address, hd44780_text_address(hd, frame->cursor_at));
}

/* Send only what differs from the last frame. */
int hd44780_update(struct hd44780 *hd, const struct lcd_frame *frame)
{
	const struct lcd_settings *settings = &frame->settings;
	u8 display = HD44780_DISPLAY | (settings->display ? HD44780_DISPLAY_ON : 0) |
		     (settings->cursor ? HD44780_DISPLAY_CURSOR : 0) |
		     (settings->blink ? HD44780_DISPLAY_BLINK : 0);

	hd44780_update_function(hd, settings);

	/* The display goes off before the text changes, and comes on only after that. */
	if (!settings->display)
		hd44780_set(hd, &hd->display, display);
	hd44780_update_shift(hd, settings);
	hd44780_update_memory(hd, &frame->memory);
	hd44780_update_cursor(hd, frame);
	hd44780_set(hd, &hd->display, display);

	return hd44780_finish(hd);
}

/* Read all memory of a controller that shows @frame. The wiring must be readable. */
int hd44780_read(struct hd44780 *hd, const struct lcd_frame *frame)
{
	/* A read that follows a write gives the right data only after a Set Address. */
	hd->address = 0;

	for (unsigned int i = 0; i < LCD_CELLS; i++) {
		hd44780_seek(hd, hd44780_text_address(hd, i));
		hd->read_back.text[i] = hd44780_read_data(hd);
	}
	for (unsigned int i = 0; i < LCD_GLYPH_BYTES; i++) {
		hd44780_seek(hd, HD44780_GLYPH_ADDRESS | i);
		hd->read_back.glyphs[i] = hd44780_read_data(hd);
	}
	hd44780_update_cursor(hd, frame);

	return hd44780_finish(hd);
}

static int hd44780_update_and_verify(struct hd44780 *hd, const struct lcd_frame *frame)
{
	bool differs;

	hd44780_update(hd, frame);
	if (!hd->wiring->readable)
		return hd->error;

	hd44780_read(hd, frame);
	differs = memcmp(hd->read_back.text, frame->memory.text, LCD_CELLS);
	for (unsigned int i = 0; i < LCD_GLYPH_BYTES; i++)
		differs |= (hd->read_back.glyphs[i] ^ frame->memory.glyphs[i]) & HD44780_DOTS;
	if (differs)
		hd44780_set_fault(hd, HD44780_FAULT_MISMATCH, -EILSEQ);

	return hd->error;
}

/* Initialise the controller as its datasheet says, and show @frame. */
int hd44780_init(struct hd44780 *hd, const struct lcd_frame *frame)
{
	hd44780_resync(hd, true);
	hd44780_update_function(hd, &frame->settings);
	hd44780_set(hd, &hd->display, HD44780_DISPLAY);
	hd44780_write_command(hd, HD44780_CLEAR);
	memset(hd->cache.text, ' ', LCD_CELLS);
	hd->text_valid = true;

	return hd44780_update_and_verify(hd, frame);
}

/* Write all of @frame again. A display that already shows it does not flicker. */
int hd44780_repair(struct hd44780 *hd, const struct lcd_frame *frame)
{
	hd44780_resync(hd, false);

	return hd44780_update_and_verify(hd, frame);
}

int hd44780_blank(struct hd44780 *hd, const struct lcd_frame *frame)
{
	hd44780_resync(hd, false);
	hd44780_update_function(hd, &frame->settings);
	hd44780_set(hd, &hd->display, HD44780_DISPLAY);

	return hd44780_finish(hd);
}
