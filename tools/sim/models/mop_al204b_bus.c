// SPDX-License-Identifier: GPL-2.0-only
/*
 * The MOP-AL204B's connector: from timed pin levels to strobes (table 9).
 *
 * A level that is not set up in time is taken at its old value, one that is
 * not held at its new value, and a pulse too short or too soon goes unseen.
 */
#include <linux/minmax.h>

#include "mop_al204b.h"

#define CYCLE_NS		1200	/* t_cycE */
#define PULSE_NS		140	/* PW_EH */
#define DATA_SETUP_NS		40	/* t_DS of a write */
#define DATA_DELAY_NS		100	/* t_DS of a read */
#define HOLD_NS			10	/* t_AH, t_H */

/* Enough for the slower HD44780 compatibles. Table 9 asks for no address set-up. */
#define CAUTIOUS_PULSE_NS	500
#define CAUTIOUS_ADDRESS_NS	100

#define HIGH_PINS		0xf0
#define ALL_PINS		0xff

static u8 pins_in_use(const struct mop_al204b *lcd)
{
	return lcd->controller.eight_bit ? ALL_PINS : HIGH_PINS;
}

/* The levels on DB7 to DB0, if the controller drives or pulls them to @own. */
static u8 levels(const struct mop_al204b *lcd, const struct sim_lcd_pins *pins, u8 own)
{
	u8 data = (pins->data & pins->data_driven) | (own & ~pins->data_driven);

	return lcd->grounded ? data & HIGH_PINS : data;
}

/* The controller has pull-ups on its data pins. */
static u8 input(const struct mop_al204b *lcd, const struct sim_lcd_pins *pins)
{
	return levels(lcd, pins, ALL_PINS);
}

static void deliver(struct mop_al204b *lcd, u8 data)
{
	struct mop_al204b_bus *bus = &lcd->bus;

	bus->before = lcd->controller;
	bus->counted = mop_al204b_strobe(lcd, bus->fall_ns, bus->rs, bus->rw, data);
	lcd->model.counters.commands += bus->counted;
}

static void redeliver(struct mop_al204b *lcd)
{
	struct mop_al204b_bus *bus = &lcd->bus;

	lcd->controller = bus->before;
	if (bus->counted && lcd->model.counters.commands)
		lcd->model.counters.commands--;

	deliver(lcd, input(lcd, &bus->pins));
}

static void enable_rose(struct mop_al204b *lcd, u64 now)
{
	struct mop_al204b_bus *bus = &lcd->bus;

	bus->rs = bus->pins.rs;
	bus->rw = bus->pins.rw;
	bus->contended = false;

	bus->missed = now < bus->rise_ns + CYCLE_NS;
	if (bus->missed)
		sim_violation(&lcd->model, "enable cycle under %u ns", CYCLE_NS);
	else
		bus->rise_ns = now;

	if (lcd->cautious && now < bus->control_ns + CAUTIOUS_ADDRESS_NS) {
		sim_violation(&lcd->model, "RS or R/W set up for under %u ns", CAUTIOUS_ADDRESS_NS);
		bus->rs = bus->earlier_rs;
		bus->rw = bus->earlier_rw;
	}
}

static void enable_fell(struct mop_al204b *lcd, u64 now)
{
	unsigned int pulse = lcd->cautious ? CAUTIOUS_PULSE_NS : PULSE_NS;
	struct mop_al204b_bus *bus = &lcd->bus;
	u8 data = input(lcd, &bus->pins);

	bus->fall_ns = now;

	if (!bus->missed && now < bus->rise_ns + pulse) {
		sim_violation(&lcd->model, "enable pulse under %u ns", pulse);
		bus->missed = true;
	}
	if (bus->missed)
		return;

	if (!bus->rw && (bus->pins.data_driven & HIGH_PINS) != HIGH_PINS)
		sim_violation(&lcd->model, "write with DB4-DB7 not all driven");

	if (!bus->rw && now < bus->data_ns + DATA_SETUP_NS) {
		sim_violation(&lcd->model, "data set up for under %u ns", DATA_SETUP_NS);
		data = bus->earlier_data;
	}

	deliver(lcd, data);
}

/* Take on @pins but for E, and check that the latest pulse no longer needed them. */
static void change_levels(struct mop_al204b *lcd, u64 now, const struct sim_lcd_pins *pins)
{
	struct mop_al204b_bus *bus = &lcd->bus;
	struct sim_lcd_pins old = bus->pins;
	bool holding = !old.enable && !bus->missed && now < bus->fall_ns + HOLD_NS;
	bool spoiled = false;

	bus->pins = *pins;
	bus->pins.enable = old.enable;

	if (pins->rs != old.rs || pins->rw != old.rw) {
		bus->control_ns = now;
		bus->earlier_rs = old.rs;
		bus->earlier_rw = old.rw;

		if (old.enable || holding) {
			sim_violation(&lcd->model, "RS or R/W not held through the enable pulse");
			bus->rs = pins->rs;
			bus->rw = pins->rw;
			spoiled = holding;
		}
	}

	if ((input(lcd, pins) ^ input(lcd, &old)) & pins_in_use(lcd)) {
		bus->data_ns = now;
		bus->earlier_data = input(lcd, &old);

		if (holding && !bus->rw) {
			sim_violation(&lcd->model, "data held for under %u ns", HOLD_NS);
			spoiled = true;
		}
	}

	if (spoiled)
		redeliver(lcd);
}

static void check_contention(struct mop_al204b *lcd)
{
	struct mop_al204b_bus *bus = &lcd->bus;

	if (!bus->rw || bus->contended || !(bus->pins.data_driven & pins_in_use(lcd)))
		return;

	sim_violation(&lcd->model, "host drives the data pins during a read");
	bus->contended = true;
}

/* Pins that change together with E have no set-up or hold time at all. */
void mop_al204b_pins(struct sim_model *model, u64 now, const struct sim_lcd_pins *pins)
{
	struct mop_al204b *lcd = to_mop_al204b(model);
	struct mop_al204b_bus *bus = &lcd->bus;

	if (bus->pins.enable && !pins->enable) {
		bus->pins.enable = false;
		bus->byte_missed = pins->missed;
		bus->byte_flipped = pins->flipped;
		enable_fell(lcd, now);
	}

	change_levels(lcd, now, pins);

	if (!bus->pins.enable && pins->enable) {
		bus->pins.enable = true;
		enable_rose(lcd, now);
	}

	if (pins->enable)
		check_contention(lcd);
}

/* If E is high, the controller has not seen it rise. */
void mop_al204b_preset(struct sim_model *model, const struct sim_lcd_pins *pins)
{
	to_mop_al204b(model)->bus = (struct mop_al204b_bus){
		.pins = *pins,
		.rs = pins->rs,
		.rw = pins->rw,
		.missed = true,
	};
}

void mop_al204b_stray(struct sim_model *model, u64 now, const struct sim_lcd_pins *pins)
{
	struct mop_al204b *lcd = to_mop_al204b(model);
	struct mop_al204b_controller *hd = &lcd->controller;
	u64 busy_ns = hd->busy_ns;

	lcd->bus.byte_missed = false;
	lcd->bus.byte_flipped = 0;
	hd->busy_ns = 0;
	model->counters.commands += mop_al204b_strobe(lcd, now, pins->rs, pins->rw,
						      input(lcd, pins));
	hd->busy_ns = max(hd->busy_ns, busy_ns);
}

u8 mop_al204b_read(struct sim_model *model, u64 now)
{
	struct mop_al204b *lcd = to_mop_al204b(model);
	const struct mop_al204b_bus *bus = &lcd->bus;

	if (!bus->pins.enable || !bus->rw || bus->missed)
		return input(lcd, &bus->pins);

	if (now < bus->rise_ns + DATA_DELAY_NS) {
		sim_violation(model, "data sampled within %u ns of enable", DATA_DELAY_NS);
		return input(lcd, &bus->pins);
	}

	return levels(lcd, &bus->pins, mop_al204b_output(lcd, now, bus->rs));
}
