/* SPDX-License-Identifier: GPL-2.0-only */
/* An HD44780-compatible controller. */
#ifndef LCD_HD44780_H
#define LCD_HD44780_H

#include "bus.h"
#include "render.h"

/**
 * struct hd44780 - the controller, and what it is taken to hold
 * @bus: the way to it
 * @memory: its text and glyphs
 * @text_known: its text is as in @memory
 * @glyphs_known: its glyphs are too
 * @function: the last Function Set
 * @display: the last Display Control
 * @entry: the last Entry Mode Set
 * @address: the Set Address instruction that names where its counter points
 * @shift: how far its display is shifted to the left
 *
 * An instruction is 0 where it is not known.
 */
struct hd44780 {
	struct lcd_bus bus;
	struct lcd_memory memory;
	bool text_known;
	bool glyphs_known;
	u8 function;
	u8 display;
	u8 entry;
	u8 address;
	u8 shift;
};

/* After an error, only the first three may be called. */
int hd44780_start(struct hd44780 *hd, const struct lcd_frame *frame);
int hd44780_repair(struct hd44780 *hd, const struct lcd_frame *frame);
int hd44780_switch_off(struct hd44780 *hd, const struct lcd_frame *frame);
int hd44780_show(struct hd44780 *hd, const struct lcd_frame *frame);
int hd44780_read(struct hd44780 *hd, const struct lcd_frame *frame, struct lcd_memory *memory);

#endif
