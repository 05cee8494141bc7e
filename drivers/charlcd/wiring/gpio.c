// SPDX-License-Identifier: GPL-2.0-only
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "compat.h"
#include "pins.h"

/* Table 9's cycle of 1200 ns, with the longer set-up and pulse that other controllers want. */
#define LCD_SETUP_NS		100
#define LCD_ENABLE_HIGH_NS	500
#define LCD_ENABLE_LOW_NS	700

static int lcd_pins_claim_one(struct device *dev, const char *name, bool required,
			      struct gpio_desc **pin)
{
	*pin = required ? devm_gpiod_get(dev, name, GPIOD_OUT_LOW) :
			  devm_gpiod_get_optional(dev, name, GPIOD_OUT_LOW);
	if (compat_check_pin(*pin))
		return dev_err_probe(dev, compat_check_pin(*pin),
				     "cannot claim %s-gpios\n", name);

	return 0;
}

int lcd_pins_claim(struct lcd_pins *pins, struct device *dev)
{
	int ret;

	/* A read puts 5 V on the host's pins, so it has to be asked for. */
	pins->readable = device_property_read_bool(dev, "read-back");

	/* R/W goes low first, so that the display has let go of the bus before we drive it. */
	ret = lcd_pins_claim_one(dev, "rw", pins->readable, &pins->rw) ?:
	      lcd_pins_claim_one(dev, "enable", true, &pins->enable) ?:
	      lcd_pins_claim_one(dev, "rs", true, &pins->rs) ?:
	      lcd_pins_claim_one(dev, "backlight", false, &pins->backlight);
	if (ret)
		return ret;

	pins->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(pins->data))
		return dev_err_probe(dev, PTR_ERR(pins->data), "cannot claim data-gpios\n");
	if (pins->data->ndescs != 4 && pins->data->ndescs != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must name 4 or 8 pins, not %u\n",
				     pins->data->ndescs);

	for (unsigned int i = 0; i < pins->data->ndescs; i++)
		if (compat_check_pin(pins->data->desc[i]))
			return dev_err_probe(dev, -EBUSY, "cannot claim data-gpios\n");

	pins->narrow = pins->data->ndescs == 4;

	return 0;
}

/* From now on, do not sleep. Returns false if these lines cannot do without. */
bool lcd_pins_go_atomic(struct lcd_pins *pins)
{
	/* Turning the data lines round goes through pin control, which takes a mutex. */
	bool sleeps = pins->reading || gpiod_cansleep(pins->enable) || gpiod_cansleep(pins->rs);

	for (unsigned int i = 0; i < pins->data->ndescs; i++)
		sleeps |= gpiod_cansleep(pins->data->desc[i]);

	pins->atomic = !sleeps;
	if (pins->atomic)
		pins->readable = false;

	return pins->atomic;
}

static void lcd_pins_set(const struct lcd_pins *pins, struct gpio_desc *pin, bool level)
{
	if (!pins->atomic)
		gpiod_set_value_cansleep(pin, level);
	else if (pin && !gpiod_cansleep(pin))
		gpiod_set_value(pin, level);
}

/* Time from the moment that earlier writes reach the pins: over PCIe they are posted. */
static void lcd_pins_hold(const struct lcd_pins *pins, unsigned int ns)
{
	if (!gpiod_cansleep(pins->enable))
		gpiod_get_value(pins->enable);
	ndelay(ns);
}

static void lcd_pins_enable(const struct lcd_pins *pins, bool level)
{
	if (level)
		lcd_pins_hold(pins, LCD_SETUP_NS);
	lcd_pins_set(pins, pins->enable, level);
	lcd_pins_hold(pins, level ? LCD_ENABLE_HIGH_NS : LCD_ENABLE_LOW_NS);
}

/* Each side lets go of the data lines before the other is told to drive them. */
static int lcd_pins_begin_reading(struct lcd_pins *pins)
{
	int ret = 0;

	if (pins->reading)
		return 0;
	pins->reading = true;

	for (unsigned int i = 0; !ret && i < pins->data->ndescs; i++)
		ret = gpiod_direction_input(pins->data->desc[i]);
	if (!ret)
		lcd_pins_set(pins, pins->rw, true);

	return ret;
}

/* Call this after every run of reads, whether or not they failed. */
int lcd_pins_end_reading(struct lcd_pins *pins)
{
	int ret = 0;

	if (!pins->reading)
		return 0;

	lcd_pins_set(pins, pins->rw, false);
	for (unsigned int i = 0; !ret && i < pins->data->ndescs; i++)
		ret = gpiod_direction_output(pins->data->desc[i], 0);
	pins->reading = ret;

	return ret;
}

/* Write one bus cycle. A narrow bus carries the high half of @byte. */
int lcd_pins_strobe(struct lcd_pins *pins, bool rs, u8 byte)
{
	unsigned long levels = pins->narrow ? byte >> 4 : byte;
	struct gpio_descs *data = pins->data;
	int ret;

	ret = lcd_pins_end_reading(pins);
	if (ret)
		return ret;

	lcd_pins_set(pins, pins->rs, rs);
	if (pins->atomic)
		ret = gpiod_set_array_value(data->ndescs, data->desc, data->info, &levels);
	else
		ret = gpiod_set_array_value_cansleep(data->ndescs, data->desc, data->info, &levels);
	if (ret)
		return ret;

	lcd_pins_enable(pins, true);
	lcd_pins_enable(pins, false);

	return 0;
}

/* Read one bus cycle, and return its byte or an error. A narrow bus gives the high half. */
int lcd_pins_sample(struct lcd_pins *pins, bool rs)
{
	struct gpio_descs *data = pins->data;
	unsigned long levels = 0;
	int ret;

	ret = lcd_pins_begin_reading(pins);
	if (ret)
		return ret;

	lcd_pins_set(pins, pins->rs, rs);
	lcd_pins_enable(pins, true);
	ret = gpiod_get_array_value_cansleep(data->ndescs, data->desc, data->info, &levels);
	lcd_pins_enable(pins, false);

	return ret ?: pins->narrow ? levels << 4 : levels;
}

void lcd_pins_set_backlight(const struct lcd_pins *pins, bool on)
{
	lcd_pins_set(pins, pins->backlight, on);
}
