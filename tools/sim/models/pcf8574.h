/* SPDX-License-Identifier: GPL-2.0-only */
/* A PCF8574 on the backpack of a character LCD. It keeps the rules of model.h. */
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
