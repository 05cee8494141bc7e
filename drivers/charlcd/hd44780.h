/* SPDX-License-Identifier: GPL-2.0-only */
/* An HD44780-compatible controller, written to and never read. */
#ifndef LCD_HD44780_H
#define LCD_HD44780_H

#include <linux/atomic.h>

#include "pins.h"
#include "screen.h"

/* The time allowed for most instructions: 37 us at 270 kHz, but oscillators go down to 125. */
#define HD44780_EXECUTE_US	100

/**
 * struct hd44780 - the controller, and what it is known to hold
 * @pins: its bus
 * @cells: its text, in reading order
 * @glyphs: its glyph memory; %HD44780_UNKNOWN where that is not known
 * @function: the last Function Set
 * @display: the last Display Control
 * @address: the Set Address instruction that names where its counter points, or 0
 * @shift: how far its display is shifted to the left
 * @bytes: instructions and data written
 * @commands: instructions alone
 */
struct hd44780 {
	struct lcd_pins pins;
	u16 cells[LCD_CELLS];
	u16 glyphs[LCD_GLYPHS * LCD_GLYPH_ROWS];
	u8 function;
	u8 display;
	u8 address;
	u8 shift;
	atomic64_t bytes;
	atomic64_t commands;
};

#define HD44780_UNKNOWN		0xffff

int hd44780_show(struct hd44780 *hd, const struct lcd_screen *screen);

#endif
