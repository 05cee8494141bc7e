/* SPDX-License-Identifier: GPL-2.0-only */
/* The parallel bus of a character LCD, on GPIO lines that may sleep. */
#ifndef LCD_PINS_H
#define LCD_PINS_H

#include <linux/types.h>

struct device;
struct gpio_desc;
struct gpio_descs;

/**
 * struct lcd_pins - the wiring
 * @data: DB4 to DB7, or DB0 to DB7
 * @enable: E
 * @rs: register select
 * @rw: R/W, unless it is grounded
 * @backlight: its switch, if there is one
 * @narrow: only DB4 to DB7 are wired
 * @readable: the board can take the 5 V of a read
 * @reading: the data lines are inputs
 * @atomic: the caller may not sleep, and none of the lines does
 */
struct lcd_pins {
	struct gpio_descs *data;
	struct gpio_desc *enable;
	struct gpio_desc *rs;
	struct gpio_desc *rw;
	struct gpio_desc *backlight;
	bool narrow;
	bool readable;
	bool reading;
	bool atomic;
};

int lcd_pins_claim(struct lcd_pins *pins, struct device *dev);
bool lcd_pins_go_atomic(struct lcd_pins *pins);
int lcd_pins_strobe(struct lcd_pins *pins, bool rs, u8 byte);
int lcd_pins_sample(struct lcd_pins *pins, bool rs);
int lcd_pins_end_reading(struct lcd_pins *pins);
void lcd_pins_set_backlight(const struct lcd_pins *pins, bool on);

#endif
