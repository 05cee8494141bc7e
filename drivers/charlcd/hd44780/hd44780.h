/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * hd44780/ makes an HD44780-compatible controller hold a frame, and keeps to its
 * timing. It uses only the operations of wiring/. Its caller provides the locking.
 */
#ifndef LCD_HD44780_H
#define LCD_HD44780_H

#include <linux/atomic.h>

#include "charlcd/wiring/wiring.h"

/* The controller holds 80 character codes, in one line or in two of 40, and eight glyphs. */
#define LCD_CELLS		80
#define LCD_GLYPHS		8
#define LCD_GLYPH_ROWS		8
#define LCD_GLYPH_BYTES		(LCD_GLYPHS * LCD_GLYPH_ROWS)

/* Most instructions take 37 us at 270 kHz, but the oscillator may run as slowly as 125 kHz. */
#define HD44780_EXECUTE_US	100

struct lcd_memory {
	u8 text[LCD_CELLS];		/* DDRAM: the first line, and then the second */
	u8 glyphs[LCD_GLYPH_BYTES];	/* CGRAM: a byte for each row of each glyph */
};

struct lcd_settings {
	u8 shift;		/* of the display to the left, modulo LCD_CELLS */
	bool display;		/* the text is visible */
	bool cursor;		/* the underline is visible */
	bool blink;		/* the cursor's cell blinks */
	bool two_lines;
	bool tall_font;		/* 5x10 dots; the controller ignores it with two lines */
	bool leftwards;		/* the cursor moves left after a character */
	bool autoshift;		/* the display shifts after a character */
};

/* What the controller is to hold. */
struct lcd_frame {
	struct lcd_memory memory;
	struct lcd_settings settings;
	u8 cursor_at;			/* an index into the text */
	u32 loaded[LCD_GLYPHS];		/* the Unicode character that each glyph shows, or 0 */
};

enum hd44780_fault {
	HD44780_FAULT_NONE,
	HD44780_FAULT_WIRING,		/* an operation of the wiring failed */
	HD44780_FAULT_BUSY,		/* the busy flag never cleared */
	HD44780_FAULT_MISMATCH,		/* the memory read back wrong */
};

struct hd44780 {
	struct lcd_wiring *wiring;
	struct lcd_memory read_back;	/* the result of hd44780_read() */

	/* After a fault nothing is sent until the next resync, so steps need no checks. */
	enum hd44780_fault fault;
	int error;			/* its errno */

	/* These may be read without the lock. */
	atomic64_t bytes;		/* instructions and data written */
	atomic64_t commands;		/* instructions alone */

	/* What the controller should hold by now. An instruction is 0 if it is unknown. */
	struct lcd_memory cache;
	bool text_valid;
	bool glyphs_valid;
	u8 function;			/* the last Function Set */
	u8 display;			/* the last Display Control */
	u8 entry;			/* the last Entry Mode Set */
	u8 address;			/* the address counter, as a Set Address instruction */
	u8 shift;
};

/* Each returns &hd44780.error. The first three start with a resync, so they work after a fault. */
int hd44780_init(struct hd44780 *hd, const struct lcd_frame *frame);
int hd44780_repair(struct hd44780 *hd, const struct lcd_frame *frame);
int hd44780_blank(struct hd44780 *hd, const struct lcd_frame *frame);
int hd44780_update(struct hd44780 *hd, const struct lcd_frame *frame);
int hd44780_read(struct hd44780 *hd, const struct lcd_frame *frame);

/* For this folder only: bus.c */
void hd44780_set_fault(struct hd44780 *hd, enum hd44780_fault fault, int error);
int hd44780_finish(struct hd44780 *hd);
void hd44780_resync(struct hd44780 *hd, bool cold);
void hd44780_write_command(struct hd44780 *hd, u8 instruction);
void hd44780_write_data(struct hd44780 *hd, u8 data);
u8 hd44780_read_data(struct hd44780 *hd);

#endif
