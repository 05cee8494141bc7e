// SPDX-License-Identifier: GPL-2.0-only
/* The wires between an I2C bus and the PCF8574 of a character LCD. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/kstrtox.h>
#include <linux/of.h>
#include <linux/string.h>

#include "sim.h"

/* Returns -EINVAL unless a PCF8574 or a PCF8574A can have that address. */
int sim_backpack_parse_address(const char *text, u8 *address)
{
	if (kstrtou8(text, 0, address))
		return -EINVAL;

	return (*address & ~7) == 0x20 || (*address & ~7) == 0x38 ? 0 : -EINVAL;
}

static bool sim_backpack_find_pins(const struct device_node *node, u8 *out)
{
	int count;
	const u8 *pins = of_get_property(node, "expander-pins", &count);

	if (!pins)
		return true;
	if (count != SIM_PCF8574_SIGNALS)
		return false;

	for (int i = 0; i < count; i++)
		if (pins[i] >= BITS_PER_BYTE)
			return false;

	memcpy(out, pins, count);
	return true;
}

/* A backpack that the device tree does not describe has its bus for a node, and an @address. */
void sim_backpack_wire(struct sim_panel *panel, u8 address)
{
	struct sim_pcf8574 *chip = &panel->expander;
	u32 reg = address;

	if (!address)
		of_property_read_u32(panel->node, "reg", &reg);

	sim_pcf8574_init(chip, panel->model, min_t(u32, reg, U8_MAX));
	chip->backlight_active_low = of_property_read_bool(panel->node, "backlight-active-low");
	if (!sim_backpack_find_pins(panel->node, chip->pins))
		pr_notice("%pOF: taking the usual pins\n", panel->node);
	panel->lcd.width = 4;
}

/* Whether a byte from the host gets to the chip, and no fault keeps it from acknowledging. */
static bool sim_backpack_hears(struct sim_panel *panel, const struct sim_i2c_byte *byte)
{
	bool faulty = sim_fault_lurks(&panel->faults);

	sim_panel_advance(panel, byte->start_ns);
	if (sim_wires_carry(&panel->wires, byte->start_ns))
		return !faulty || !sim_fault_withholds_ack(panel, byte->end_ns);

	/* No strobe comes of it, but "plug after N" needs something to count. */
	if (faulty)
		sim_fault_count(panel, byte->end_ns, BITS_PER_BYTE);

	return false;
}

static void sim_backpack_log(struct sim_panel *panel, enum sim_event_kind kind,
			     const struct sim_i2c_byte *byte, bool ack)
{
	sim_log_event(&panel->log, byte->start_ns, kind, byte->value, ack);
	sim_log_traffic(&panel->log, byte->start_ns, byte->end_ns, 0);
}

/* The first byte after a start condition. Returns whether the chip acknowledges it. */
bool sim_backpack_start(struct sim_panel *panel, const struct sim_i2c_byte *byte)
{
	u8 address = byte->value >> 1;
	bool ack;

	if (address != panel->expander.address)
		return false;

	ack = sim_backpack_hears(panel, byte) &&
	      sim_pcf8574_start(&panel->expander, address, byte->hz);
	sim_backpack_log(panel, SIM_EVENT_I2C_START, byte, ack);

	return ack;
}

/* Returns whether the chip acknowledges @byte. */
bool sim_backpack_write(struct sim_panel *panel, const struct sim_i2c_byte *byte)
{
	struct sim_pcf8574 *chip = &panel->expander;
	bool ack = sim_backpack_hears(panel, byte) && sim_pcf8574_write(chip, byte->value);

	sim_backpack_log(panel, SIM_EVENT_I2C_WRITE, byte, ack);
	if (ack)
		sim_lcd_set_levels(panel, byte->end_ns, sim_pcf8574_levels(chip));

	return ack;
}

/* Fill in the value of @byte as it begins. SDA is high unless the chip drives it. */
void sim_backpack_read(struct sim_panel *panel, struct sim_i2c_byte *byte)
{
	byte->value = 0xff;

	sim_panel_advance(panel, byte->start_ns);
	if (sim_wires_carry(&panel->wires, byte->start_ns))
		byte->value = sim_pcf8574_read(&panel->expander, byte->start_ns);
	sim_backpack_log(panel, SIM_EVENT_I2C_READ, byte, false);
}
