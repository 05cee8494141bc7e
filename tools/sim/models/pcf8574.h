/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A PCF8574 on the backpack of a character LCD. It keeps the rules of model.h.
 *
 * The expander follows NXP's datasheet (revision 5) and TI's. It drives RS, R/W, E, the
 * backlight's transistor and DB4-DB7, and its violations count as the LCD's.
 *
 * - All eight pins are high at power-on. They change together, at the acknowledge of each byte
 *   written.
 * - "timing" is "cautious" by default, as pins that change together do so in no known order. So
 *   RS or R/W may not change in the byte that raises E, and neither they nor the data in the
 *   byte that lowers it.
 * - A read samples the pins at the acknowledge before each byte. A pin that is written low reads
 *   low. A high one is only pulled up, so the LCD can pull it down. A data pin that is low while
 *   the LCD is read is a violation.
 * - A message at more than 100 kHz is a violation, but does no damage.
 *
 * Assumptions:
 *
 * - E is high from power-on, so the LCD has not seen it rise. It ignores the first fall, and
 *   does not drive its data pins until then.
 * - The backlight's transistor does not load its pin, which reads as it was written.
 * - A message may have any number of bytes, as NXP says. TI's text has the chip ignore all but
 *   the first.
 */
#ifndef SIM_PCF8574_H
#define SIM_PCF8574_H

#include "model.h"

#define SIM_PCF8574_MAX_HZ	100000

enum sim_pcf8574_signal {
	SIM_PCF8574_RS,
	SIM_PCF8574_RW,
	SIM_PCF8574_ENABLE,
	SIM_PCF8574_BACKLIGHT,
	SIM_PCF8574_DB4,
	SIM_PCF8574_SIGNALS = SIM_PCF8574_DB4 + 4,
};

struct sim_pcf8574 {
	struct sim_model *lcd;		/* which also counts the expander's violations */
	u8 address;
	u8 pins[SIM_PCF8574_SIGNALS];	/* the port's bit for each signal */
	bool backlight_active_low;
	u8 port;			/* the output latches */
	bool addressed;			/* since the last start condition */
};

void sim_pcf8574_init(struct sim_pcf8574 *chip, struct sim_model *lcd, u8 address);
void sim_pcf8574_power_on(struct sim_pcf8574 *chip);
bool sim_pcf8574_start(struct sim_pcf8574 *chip, u8 address, u32 hz);
bool sim_pcf8574_write(struct sim_pcf8574 *chip, u8 byte);
u8 sim_pcf8574_read(struct sim_pcf8574 *chip, u64 now);
struct sim_lcd_pins sim_pcf8574_levels(const struct sim_pcf8574 *chip);

#endif
