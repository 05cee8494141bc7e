/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * wiring/ moves bus cycles between the host and an HD44780, and switches
 * the backlight's pin. It uses no other folder. Its caller provides the locking.
 */
#ifndef LCD_WIRING_H
#define LCD_WIRING_H

#include <linux/types.h>

struct device;
struct lcd_wiring;

/**
 * struct lcd_wiring_ops - one kind of wiring. Calls may sleep, unless &lcd_wiring.atomic is set
 * @write: make one bus cycle. A 4-bit bus carries the high half of the byte
 * @read: return a whole byte, or an error. Called only if &lcd_wiring.readable is set
 * @pause: for a wiring that queues its cycles: leave @us between the last and the next
 * @flush: for such a wiring: send what is queued
 * @set_backlight: switch the backlight's pin, if there is one
 * @can_sleep: whether @write would have to sleep now
 * @failure_hint: what the user is told when @write or @read fails
 */
struct lcd_wiring_ops {
	int (*write)(struct lcd_wiring *wiring, bool rs, u8 byte);
	int (*read)(struct lcd_wiring *wiring, bool rs);
	int (*pause)(struct lcd_wiring *wiring, unsigned int us);
	int (*flush)(struct lcd_wiring *wiring);
	void (*set_backlight)(struct lcd_wiring *wiring, bool on);
	bool (*can_sleep)(struct lcd_wiring *wiring);
	const char *failure_hint;
};

struct lcd_wiring {
	const struct lcd_wiring_ops *ops;
	u32 byte_us;		/* the time for a byte's cycles, if it matters */
	bool four_bit;		/* only DB4 to DB7 are wired */
	bool readable;		/* R/W is wired, and the host can take the 5 V of a read */
	bool atomic;		/* the kernel has panicked, so nothing may sleep */
};

struct lcd_wiring *devm_lcd_gpio_create(struct device *dev);
struct lcd_wiring *devm_lcd_pcf8574_create(struct device *dev);

#endif
