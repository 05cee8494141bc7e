// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/time64.h>

#include "bus.h"

#define LCD_BUSY		BIT(7)
#define LCD_LAST_SLOW		0x03	/* Clear Display and Return Home come first in table 7 */

#define LCD_POWER_UP_US		50000
#define LCD_FIRST_WAKE_US	5000
#define LCD_WAKE_US		200
#define LCD_HOME_US		4100	/* 1.52 ms at 270 kHz */

/* With the busy flag: a look after each quarter of the time allowed, and so many at most. */
#define LCD_POLL_SHARE		4
#define LCD_POLLS		16

static void lcd_bus_pause(const struct lcd_bus *bus, unsigned int us)
{
	if (!bus->pins.atomic) {
		usleep_range(us, us + us / 16);
		return;
	}

	mdelay(us / USEC_PER_MSEC);
	udelay(us % USEC_PER_MSEC);
}

/* Returns the byte, or an error. The bus is turned back at once, for a panic could not do that. */
static int lcd_bus_fetch(struct lcd_bus *bus, bool rs)
{
	int high = lcd_pins_sample(&bus->pins, rs), low = 0, ret;

	if (high >= 0 && bus->pins.narrow)
		low = lcd_pins_sample(&bus->pins, rs);
	ret = lcd_pins_end_reading(&bus->pins);

	if (high < 0 || low < 0)
		return min(high, low);

	return ret ?: high | low >> 4;
}

static int lcd_bus_await(struct lcd_bus *bus, unsigned int execute_us)
{
	if (!bus->pins.readable) {
		lcd_bus_pause(bus, execute_us);
		return 0;
	}

	for (int poll = 0; poll < LCD_POLLS; poll++) {
		int status;

		lcd_bus_pause(bus, execute_us / LCD_POLL_SHARE);
		status = lcd_bus_fetch(bus, false);
		if (status < 0 || !(status & LCD_BUSY))
			return min(status, 0);
	}

	return -ETIMEDOUT;
}

static int lcd_bus_send(struct lcd_bus *bus, bool rs, u8 byte, unsigned int execute_us)
{
	int ret;

	ret = lcd_pins_strobe(&bus->pins, rs, byte);
	if (!ret && bus->pins.narrow)
		ret = lcd_pins_strobe(&bus->pins, rs, byte << 4);
	if (ret)
		return ret;

	atomic64_inc(&bus->bytes);

	return lcd_bus_await(bus, execute_us);
}

int lcd_bus_instruct(struct lcd_bus *bus, u8 instruction)
{
	atomic64_inc(&bus->commands);

	return lcd_bus_send(bus, false, instruction,
			    instruction <= LCD_LAST_SLOW ? LCD_HOME_US : LCD_EXECUTE_US);
}

int lcd_bus_write(struct lcd_bus *bus, u8 data)
{
	return lcd_bus_send(bus, true, data, LCD_EXECUTE_US);
}

int lcd_bus_read(struct lcd_bus *bus, u8 *data)
{
	int ret = lcd_bus_fetch(bus, true);

	if (ret < 0)
		return ret;
	*data = ret;

	return lcd_bus_await(bus, LCD_EXECUTE_US);
}

/*
 * Get the controller to the bus's width from any state, even half a byte into
 * 4-bit mode. The first cycle may complete a stray instruction, so the caller
 * must set all state afterwards. The busy flag cannot be read until this is done.
 *
 * The datasheet's three 3s would pair up as 33h, which selects one line and so
 * blanks every other row for a moment. A controller that is running gets 38h
 * instead, at both alignments. Where an 8 starts a byte, it only sets an address.
 */
int lcd_bus_resync(struct lcd_bus *bus, bool cold)
{
	static const u8 by_the_book[] = { 0x38, 0x38, 0x38 };
	static const u8 unseen[] = { 0x38, 0x80, 0x38, 0x38, 0x80 };
	const u8 *cycles = cold ? by_the_book : unseen;
	unsigned int count = cold ? ARRAY_SIZE(by_the_book) : ARRAY_SIZE(unseen);
	int ret = 0;

	if (cold)
		lcd_bus_pause(bus, LCD_POWER_UP_US);

	for (unsigned int i = 0; !ret && i < count; i++) {
		ret = lcd_pins_strobe(&bus->pins, false, cycles[i]);
		lcd_bus_pause(bus, i ? LCD_WAKE_US : LCD_FIRST_WAKE_US);
	}

	if (!ret && bus->pins.narrow) {
		ret = lcd_pins_strobe(&bus->pins, false, 0x20);
		lcd_bus_pause(bus, LCD_WAKE_US);
	}

	return ret;
}
