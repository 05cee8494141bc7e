// SPDX-License-Identifier: GPL-2.0-only
/*
 * The PCF8574, from NXP's datasheet, revision 5. It has no registers: a byte that is
 * written goes to its eight pins, and a byte that is read comes from them.
 */
#include <linux/bits.h>

#include "pcf8574.h"

#define DATA_PINS	0xf0	/* DB7 to DB4 */

/* Wire the chip as most backpacks do: the signals in their order, from P0 up. */
void sim_pcf8574_init(struct sim_pcf8574 *chip, struct sim_model *lcd, u8 address)
{
	*chip = (struct sim_pcf8574){ .lcd = lcd, .address = address };
	for (int signal = 0; signal < SIM_PCF8574_SIGNALS; signal++)
		chip->pins[signal] = signal;

	/* Pins that change in one byte do so in no known order, so none is set up before E. */
	lcd->type->configure(lcd, "timing", "cautious");
}

static bool is_high(const struct sim_pcf8574 *chip, enum sim_pcf8574_signal signal)
{
	return chip->port & BIT(chip->pins[signal]);
}

struct sim_lcd_pins sim_pcf8574_levels(const struct sim_pcf8574 *chip)
{
	struct sim_lcd_pins levels = {
		.rs = is_high(chip, SIM_PCF8574_RS),
		.rw = is_high(chip, SIM_PCF8574_RW),
		.enable = is_high(chip, SIM_PCF8574_ENABLE),
		.backlight = is_high(chip, SIM_PCF8574_BACKLIGHT) != chip->backlight_active_low,
	};

	for (int i = 0; i < 4; i++)
		levels.data |= is_high(chip, SIM_PCF8574_DB4 + i) << (4 + i);

	/* A high pin is only pulled up. That does for a write, and gives way in a read. */
	levels.data_driven = levels.rw ? DATA_PINS & ~levels.data : DATA_PINS;

	return levels;
}

/* Call this as the LCD gets its power, which is the same. */
void sim_pcf8574_power_on(struct sim_pcf8574 *chip)
{
	struct sim_lcd_pins levels;

	chip->port = 0xff;
	chip->addressed = false;

	levels = sim_pcf8574_levels(chip);
	chip->lcd->type->lcd_preset(chip->lcd, &levels);
}

/* A start condition and an address, clocked at @hz. Returns whether the chip acknowledges. */
bool sim_pcf8574_start(struct sim_pcf8574 *chip, u8 address, u32 hz)
{
	chip->addressed = address == chip->address;
	if (chip->addressed && hz > SIM_PCF8574_MAX_HZ)
		sim_violation(chip->lcd, "SCL at %u Hz, above the PCF8574's %u", hz,
			      SIM_PCF8574_MAX_HZ);

	return chip->addressed;
}

/*
 * Returns whether the chip acknowledges @byte. All its pins change at that moment,
 * and the caller takes sim_pcf8574_levels() to the LCD.
 */
bool sim_pcf8574_write(struct sim_pcf8574 *chip, u8 byte)
{
	if (chip->addressed)
		chip->port = byte;

	return chip->addressed;
}

/* The byte that follows an acknowledge at @now. A pin is low if either side pulls it down. */
u8 sim_pcf8574_read(struct sim_pcf8574 *chip, u64 now)
{
	u8 byte = chip->port;
	u8 data;

	if (!chip->addressed)
		return 0xff;

	data = chip->lcd->type->lcd_read(chip->lcd, now);
	for (int i = 0; i < 4; i++)
		if (!(data & BIT(4 + i)))
			byte &= ~BIT(chip->pins[SIM_PCF8574_DB4 + i]);

	return byte;
}
