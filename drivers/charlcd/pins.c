// SPDX-License-Identifier: GPL-2.0-only
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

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
	if (IS_ERR(*pin))
		return dev_err_probe(dev, PTR_ERR(*pin), "cannot claim %s-gpios\n", name);

	return 0;
}

int lcd_pins_claim(struct lcd_pins *pins, struct device *dev)
{
	struct gpio_desc *rw;
	int ret;

	/*
	 * R/W stays low, as a read would put 5 V on the host's pins. It goes low
	 * first, so that the display has let go of the bus before we drive it.
	 */
	ret = lcd_pins_claim_one(dev, "rw", false, &rw) ?:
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

	pins->narrow = pins->data->ndescs == 4;

	return 0;
}

/* Time from the moment that earlier writes reach the pins: over PCIe they are posted. */
static void lcd_pins_hold(const struct lcd_pins *pins, unsigned int ns)
{
	if (!gpiod_cansleep(pins->enable))
		gpiod_get_value(pins->enable);
	ndelay(ns);
}

/* Write one bus cycle. A narrow bus carries the high half of @byte. */
int lcd_pins_strobe(const struct lcd_pins *pins, bool rs, u8 byte)
{
	unsigned long levels = pins->narrow ? byte >> 4 : byte;
	int ret;

	gpiod_set_value_cansleep(pins->rs, rs);
	ret = gpiod_set_array_value_cansleep(pins->data->ndescs, pins->data->desc, pins->data->info,
					     &levels);
	if (ret)
		return ret;

	lcd_pins_hold(pins, LCD_SETUP_NS);
	gpiod_set_value_cansleep(pins->enable, 1);
	lcd_pins_hold(pins, LCD_ENABLE_HIGH_NS);
	gpiod_set_value_cansleep(pins->enable, 0);
	lcd_pins_hold(pins, LCD_ENABLE_LOW_NS);

	return 0;
}

void lcd_pins_set_backlight(const struct lcd_pins *pins, bool on)
{
	gpiod_set_value_cansleep(pins->backlight, on);
}
