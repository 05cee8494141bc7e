/* SPDX-License-Identifier: GPL-2.0-only */
/* Whole bytes to and from an HD44780, each followed by the time that it takes. */
#ifndef LCD_BUS_H
#define LCD_BUS_H

#include <linux/atomic.h>

#include "pins.h"

/* The time allowed for most instructions: 37 us at 270 kHz, but oscillators go down to 125. */
#define LCD_EXECUTE_US	100

/**
 * struct lcd_bus - the host's end
 * @pins: the wiring
 * @bytes: instructions and data written
 * @commands: instructions alone
 */
struct lcd_bus {
	struct lcd_pins pins;
	atomic64_t bytes;
	atomic64_t commands;
};

int lcd_bus_resync(struct lcd_bus *bus, bool cold);
int lcd_bus_instruct(struct lcd_bus *bus, u8 instruction);
int lcd_bus_write(struct lcd_bus *bus, u8 data);
int lcd_bus_read(struct lcd_bus *bus, u8 *data);

#endif
