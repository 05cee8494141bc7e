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
 * @backlight: its switch, if there is one
 * @narrow: only DB4 to DB7 are wired
 */
struct lcd_pins {
	struct gpio_descs *data;
	struct gpio_desc *enable;
	struct gpio_desc *rs;
	struct gpio_desc *backlight;
	bool narrow;
};

int lcd_pins_claim(struct lcd_pins *pins, struct device *dev);
int lcd_pins_strobe(const struct lcd_pins *pins, bool rs, u8 byte);
void lcd_pins_set_backlight(const struct lcd_pins *pins, bool on);

#endif
