// SPDX-License-Identifier: GPL-2.0-only
/* Send the difference between a frame and what the controller holds. */
#include <linux/bits.h>
#include <linux/string.h>

#include "hd44780.h"

/* Table 7 */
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

/* Tables 5 and 6 */
#define HD44780_SECOND_LINE		0x40
#define HD44780_LINE_LENGTH		40

/* The entry mode in which memory is written and read. */
#define HD44780_ENTRY_PLAIN		(HD44780_ENTRY_MODE | HD44780_ENTRY_INCREMENT)

/* Send @instruction unless @last says that it is in force already. */
static int hd44780_set(struct hd44780 *hd, u8 *last, u8 instruction)
{
	if (*last == instruction)
		return 0;

	*last = instruction;

	return lcd_bus_instruct(&hd->bus, instruction);
}

/* One line runs on through all 80 cells. */
static u8 hd44780_text_address(const struct hd44780 *hd, unsigned int index)
{
	if (hd->function & HD44780_FUNCTION_TWO_LINES && index >= HD44780_LINE_LENGTH)
		index += HD44780_SECOND_LINE - HD44780_LINE_LENGTH;

	return HD44780_TEXT_ADDRESS | index;
}

/* Get ready to write or read at @address, and note where the counter will be after that. */
static int hd44780_seek(struct hd44780 *hd, u8 address)
{
	int ret = hd44780_set(hd, &hd->entry, HD44780_ENTRY_PLAIN) ?:
		  hd44780_set(hd, &hd->address, address);

	/* Past the last glyph row the counter stays in glyph memory; it does not reach the text. */
	hd->address = address + 1 == HD44780_TEXT_ADDRESS ? 0 : address + 1;

	return ret;
}

static int hd44780_store(struct hd44780 *hd, u8 address, u8 *held, u8 value)
{
	*held = value;

	return hd44780_seek(hd, address) ?: lcd_bus_write(&hd->bus, value);
}

static int hd44780_home(struct hd44780 *hd)
{
	hd->address = HD44780_TEXT_ADDRESS;
	hd->shift = 0;

	return lcd_bus_instruct(&hd->bus, HD44780_HOME);
}

/* One line and two are addressed and shifted differently, so a change of those starts over. */
static int hd44780_show_function(struct hd44780 *hd, const struct lcd_switches *switches)
{
	u8 function = HD44780_FUNCTION | (hd->bus.pins.narrow ? 0 : HD44780_FUNCTION_8_BIT) |
		      (switches->two_lines ? HD44780_FUNCTION_TWO_LINES : 0) |
		      (switches->tall_font ? HD44780_FUNCTION_TALL_FONT : 0);
	bool start_over = !hd->function || (function ^ hd->function) & HD44780_FUNCTION_TWO_LINES;
	int ret;

	ret = hd44780_set(hd, &hd->function, function);
	if (ret || !start_over)
		return ret;

	hd->text_known = false;

	return hd44780_home(hd);
}

static int hd44780_show_glyphs(struct hd44780 *hd, const u8 *glyphs)
{
	u8 *held = hd->memory.glyphs;
	int ret = 0;

	for (unsigned int i = 0; !ret && i < LCD_GLYPH_BYTES; i++)
		if (!hd->glyphs_known || held[i] != glyphs[i])
			ret = hd44780_store(hd, HD44780_GLYPH_ADDRESS | i, &held[i], glyphs[i]);
	hd->glyphs_known = true;

	return ret;
}

/* In the order of the controller's memory, so that its counter does most of the addressing. */
static int hd44780_show_text(struct hd44780 *hd, const u8 *text)
{
	u8 *held = hd->memory.text;
	int ret = 0;

	for (unsigned int i = 0; !ret && i < LCD_CELLS; i++)
		if (!hd->text_known || held[i] != text[i])
			ret = hd44780_store(hd, hd44780_text_address(hd, i), &held[i], text[i]);
	hd->text_known = true;

	return ret;
}

/* A line is a ring, so go round it the shorter way. */
static int hd44780_show_shift(struct hd44780 *hd, const struct lcd_switches *switches)
{
	unsigned int ring = switches->two_lines ? HD44780_LINE_LENGTH : LCD_CELLS;
	unsigned int steps = (switches->shift + LCD_CELLS - hd->shift) % ring;
	u8 instruction = HD44780_SHIFT | HD44780_SHIFT_DISPLAY;
	int ret = 0;

	if (steps > ring / 2) {
		steps = ring - steps;
		instruction |= HD44780_SHIFT_RIGHT;
	}

	hd->shift = switches->shift;
	while (!ret && steps--)
		ret = lcd_bus_instruct(&hd->bus, instruction);

	return ret;
}

static int hd44780_show_display(struct hd44780 *hd, const struct lcd_switches *switches)
{
	return hd44780_set(hd, &hd->display,
			   HD44780_DISPLAY |
			   (switches->display ? HD44780_DISPLAY_ON : 0) |
			   (switches->cursor ? HD44780_DISPLAY_CURSOR : 0) |
			   (switches->blink ? HD44780_DISPLAY_BLINK : 0));
}

/* The cursor is wherever the address counter points. */
static int hd44780_show_cursor(struct hd44780 *hd, const struct lcd_frame *frame)
{
	const struct lcd_switches *switches = &frame->switches;
	int ret;

	ret = hd44780_set(hd, &hd->entry,
			  HD44780_ENTRY_MODE |
			  (switches->leftwards ? 0 : HD44780_ENTRY_INCREMENT) |
			  (switches->autoshift ? HD44780_ENTRY_SHIFT : 0));
	if (ret || (!switches->cursor && !switches->blink))
		return ret;

	return hd44780_set(hd, &hd->address, hd44780_text_address(hd, frame->cursor_at));
}

int hd44780_show(struct hd44780 *hd, const struct lcd_frame *frame)
{
	const struct lcd_switches *switches = &frame->switches;
	int ret = hd44780_show_function(hd, switches);

	/* Text that is written to a display being switched off must not show first. */
	if (!ret && !switches->display)
		ret = hd44780_show_display(hd, switches);

	return ret ?:
	       hd44780_show_shift(hd, switches) ?:
	       hd44780_show_glyphs(hd, frame->memory.glyphs) ?:
	       hd44780_show_text(hd, frame->memory.text) ?:
	       hd44780_show_cursor(hd, frame) ?:
	       hd44780_show_display(hd, switches);
}

static int hd44780_resync(struct hd44780 *hd, bool cold)
{
	hd->glyphs_known = false;
	hd->function = 0;
	hd->display = 0;
	hd->entry = 0;

	return lcd_bus_resync(&hd->bus, cold);
}

/* Initialise the controller as its datasheet says, and show @frame. */
int hd44780_start(struct hd44780 *hd, const struct lcd_frame *frame)
{
	int ret;

	ret = hd44780_resync(hd, true) ?: hd44780_show_function(hd, &frame->switches) ?:
	      hd44780_set(hd, &hd->display, HD44780_DISPLAY) ?:
	      lcd_bus_instruct(&hd->bus, HD44780_CLEAR);
	if (ret)
		return ret;

	memset(hd->memory.text, ' ', LCD_CELLS);
	hd->text_known = true;

	return hd44780_show(hd, frame);
}

/* Write all of @frame, whatever state the controller is in. On a healthy one nothing shows. */
int hd44780_repair(struct hd44780 *hd, const struct lcd_frame *frame)
{
	return hd44780_resync(hd, false) ?: hd44780_show(hd, frame);
}

/* Blank the glass, whatever state the controller is in. */
int hd44780_switch_off(struct hd44780 *hd, const struct lcd_frame *frame)
{
	return hd44780_resync(hd, false) ?: hd44780_show_function(hd, &frame->switches) ?:
	       hd44780_set(hd, &hd->display, HD44780_DISPLAY);
}

/* Read all its memory, while it shows @frame. The pins must be readable. */
int hd44780_read(struct hd44780 *hd, const struct lcd_frame *frame, struct lcd_memory *memory)
{
	int ret = 0;

	/* A read after a write needs its address set anew. */
	hd->address = 0;

	for (unsigned int i = 0; !ret && i < LCD_CELLS; i++)
		ret = hd44780_seek(hd, hd44780_text_address(hd, i)) ?:
		      lcd_bus_read(&hd->bus, &memory->text[i]);
	for (unsigned int i = 0; !ret && i < LCD_GLYPH_BYTES; i++)
		ret = hd44780_seek(hd, HD44780_GLYPH_ADDRESS | i) ?:
		      lcd_bus_read(&hd->bus, &memory->glyphs[i]);

	return ret ?: hd44780_show_cursor(hd, frame);
}
