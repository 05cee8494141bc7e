// SPDX-License-Identifier: GPL-2.0-only
/* Send the difference between a screen and what the controller holds. */
#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "hd44780.h"

/* Table 7 */
#define HD44780_CLEAR			BIT(0)
#define HD44780_HOME			BIT(1)
#define HD44780_ENTRY_MODE		BIT(2)
#define   HD44780_ENTRY_INCREMENT	BIT(1)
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

#define HD44780_POWER_UP_US		50000
#define HD44780_FIRST_WAKE_US		5000
#define HD44780_WAKE_US			200
#define HD44780_CLEAR_US		4100	/* and Home; 1.52 ms at 270 kHz */

static void hd44780_sleep(unsigned int us)
{
	usleep_range(us, us + us / 16);
}

static int hd44780_write(struct hd44780 *hd, bool rs, u8 byte, unsigned int execute_us)
{
	int ret;

	ret = lcd_pins_strobe(&hd->pins, rs, byte);
	if (!ret && hd->pins.narrow)
		ret = lcd_pins_strobe(&hd->pins, rs, byte << 4);
	if (ret)
		return ret;

	atomic64_inc(&hd->bytes);
	hd44780_sleep(execute_us);

	return 0;
}

static int hd44780_instruct(struct hd44780 *hd, u8 instruction)
{
	atomic64_inc(&hd->commands);

	return hd44780_write(hd, false, instruction,
			     instruction <= HD44780_HOME ? HD44780_CLEAR_US : HD44780_EXECUTE_US);
}

/* Send @instruction unless @last says that it is in force already. */
static int hd44780_set(struct hd44780 *hd, u8 *last, u8 instruction)
{
	if (*last == instruction)
		return 0;

	*last = instruction;

	return hd44780_instruct(hd, instruction);
}

/* Make the memory at @address, which @held mirrors, hold @value. */
static int hd44780_store(struct hd44780 *hd, u8 address, u16 *held, u8 value)
{
	int ret;

	if (*held == value)
		return 0;

	ret = hd44780_set(hd, &hd->address, address) ?:
	      hd44780_write(hd, true, value, HD44780_EXECUTE_US);
	if (ret)
		return ret;

	*held = value;

	/* Past the last glyph row the counter stays in glyph memory; it does not reach the text. */
	hd->address = address + 1 == HD44780_TEXT_ADDRESS ? 0 : address + 1;

	return 0;
}

static int hd44780_clear(struct hd44780 *hd)
{
	hd->address = 0;
	hd->shift = 0;
	memset16(hd->cells, ' ', LCD_CELLS);

	return hd44780_instruct(hd, HD44780_CLEAR);
}

/* A Function Set in one bus cycle, whatever the width of the bus. */
static int hd44780_wake(struct hd44780 *hd, u8 width, unsigned int execute_us)
{
	int ret;

	ret = lcd_pins_strobe(&hd->pins, false, HD44780_FUNCTION | width);
	hd44780_sleep(execute_us);

	return ret;
}

static u8 hd44780_function(const struct hd44780 *hd, const struct lcd_screen *screen)
{
	return HD44780_FUNCTION |
	       (hd->pins.narrow ? 0 : HD44780_FUNCTION_8_BIT) |
	       (screen->two_lines ? HD44780_FUNCTION_TWO_LINES : 0) |
	       (screen->tall_font ? HD44780_FUNCTION_TALL_FONT : 0);
}

/*
 * Three wakes reach 8-bit mode from any state, even half a byte into 4-bit
 * mode. The first may complete a stray instruction, so all state is set after.
 */
static int hd44780_init(struct hd44780 *hd, const struct lcd_screen *screen)
{
	int ret;

	hd44780_sleep(HD44780_POWER_UP_US);

	ret = hd44780_wake(hd, HD44780_FUNCTION_8_BIT, HD44780_FIRST_WAKE_US) ?:
	      hd44780_wake(hd, HD44780_FUNCTION_8_BIT, HD44780_WAKE_US) ?:
	      hd44780_wake(hd, HD44780_FUNCTION_8_BIT, HD44780_WAKE_US);
	if (!ret && hd->pins.narrow)
		ret = hd44780_wake(hd, 0, HD44780_WAKE_US);
	if (ret)
		return ret;

	hd->function = hd44780_function(hd, screen);
	hd->display = HD44780_DISPLAY;
	memset16(hd->glyphs, HD44780_UNKNOWN, LCD_GLYPHS * LCD_GLYPH_ROWS);

	return hd44780_instruct(hd, hd->function) ?:
	       hd44780_instruct(hd, hd->display) ?:
	       hd44780_clear(hd) ?:
	       hd44780_instruct(hd, HD44780_ENTRY_MODE | HD44780_ENTRY_INCREMENT);
}

static int hd44780_show_function(struct hd44780 *hd, const struct lcd_screen *screen)
{
	u8 function = hd44780_function(hd, screen);
	bool lines_change = (function ^ hd->function) & HD44780_FUNCTION_TWO_LINES;
	int ret;

	ret = hd44780_set(hd, &hd->function, function);
	if (ret || !lines_change)
		return ret;

	/* One line and two are addressed and shifted differently, so start over. */
	return hd44780_clear(hd);
}

static int hd44780_show_glyphs(struct hd44780 *hd, const struct lcd_screen *screen)
{
	int ret = 0;

	for (unsigned int i = 0; !ret && i < sizeof(screen->glyphs); i++)
		ret = hd44780_store(hd, HD44780_GLYPH_ADDRESS | i, &hd->glyphs[i],
				    screen->glyphs[i]);

	return ret;
}

/* Odd rows are on the controller's second line. The third and fourth continue the first two. */
static u8 hd44780_text_address(const struct lcd_screen *screen, unsigned int x, unsigned int y)
{
	unsigned int line = y % 2 && screen->two_lines ? HD44780_SECOND_LINE : 0;

	return HD44780_TEXT_ADDRESS | (line + y / 2 * screen->columns + x);
}

static int hd44780_show_row(struct hd44780 *hd, const struct lcd_screen *screen, unsigned int y)
{
	unsigned int cell = y * screen->columns;
	int ret = 0;

	for (unsigned int x = 0; !ret && x < screen->columns; x++, cell++)
		ret = hd44780_store(hd, hd44780_text_address(screen, x, y), &hd->cells[cell],
				    screen->cells[cell]);

	return ret;
}

/* In the order of the controller's memory, so that its counter does most of the addressing. */
static int hd44780_show_text(struct hd44780 *hd, const struct lcd_screen *screen)
{
	int ret = 0;

	for (unsigned int line = 0; line < (screen->two_lines ? 2 : 1); line++)
		for (unsigned int y = line; !ret && y < screen->rows; y += 2)
			ret = hd44780_show_row(hd, screen, y);

	return ret;
}

/* A line is a ring, so go round it the shorter way. */
static int hd44780_show_shift(struct hd44780 *hd, const struct lcd_screen *screen)
{
	unsigned int ring = screen->two_lines ? HD44780_LINE_LENGTH : LCD_CELLS;
	unsigned int steps = (screen->shift + LCD_CELLS - hd->shift) % ring;
	u8 instruction = HD44780_SHIFT | HD44780_SHIFT_DISPLAY;
	int ret = 0;

	if (steps > ring / 2) {
		steps = ring - steps;
		instruction |= HD44780_SHIFT_RIGHT;
	}

	hd->shift = screen->shift;
	while (!ret && steps--)
		ret = hd44780_instruct(hd, instruction);

	return ret;
}

/* The cursor is wherever the address counter points. On a full row it rests on the last cell. */
static int hd44780_show_cursor(struct hd44780 *hd, const struct lcd_screen *screen)
{
	unsigned int x = min_t(unsigned int, screen->x, screen->columns - 1);

	if (!screen->cursor && !screen->blink)
		return 0;

	return hd44780_set(hd, &hd->address, hd44780_text_address(screen, x, screen->y));
}

static int hd44780_show_switches(struct hd44780 *hd, const struct lcd_screen *screen)
{
	return hd44780_set(hd, &hd->display,
			   HD44780_DISPLAY |
			   (screen->display ? HD44780_DISPLAY_ON : 0) |
			   (screen->cursor ? HD44780_DISPLAY_CURSOR : 0) |
			   (screen->blink ? HD44780_DISPLAY_BLINK : 0));
}

/* The first screen, and the first after an error, must ask for &lcd_screen.reinit. */
int hd44780_show(struct hd44780 *hd, const struct lcd_screen *screen)
{
	int ret = screen->reinit ? hd44780_init(hd, screen) : 0;

	/* Text that is written to a display being switched off must not show first. */
	if (!ret && !screen->display)
		ret = hd44780_show_switches(hd, screen);

	return ret ?:
	       hd44780_show_function(hd, screen) ?:
	       hd44780_show_glyphs(hd, screen) ?:
	       hd44780_show_text(hd, screen) ?:
	       hd44780_show_shift(hd, screen) ?:
	       hd44780_show_cursor(hd, screen) ?:
	       hd44780_show_switches(hd, screen);
}
