// SPDX-License-Identifier: GPL-2.0-only
/* The HD44780's parallel bus on GPIO lines, which may be those of an expander. */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "charlcd/wiring/wiring.h"

/* The datasheet's table 9 asks for a cycle of 1200 ns. These suit slower controllers too. */
#define LCD_SETUP_NS		100
#define LCD_ENABLE_HIGH_NS	500
#define LCD_ENABLE_LOW_NS	700

struct lcd_gpio {
	struct lcd_wiring wiring;
	struct gpio_descs *data;	/* DB4 to DB7, or DB0 to DB7 */
	struct gpio_desc *enable;
	struct gpio_desc *rs;
	struct gpio_desc *rw;		/* NULL if R/W is grounded */
	struct gpio_desc *backlight;	/* optional */
	bool input;			/* some of the data lines may be inputs */
};

static struct lcd_gpio *to_lcd_gpio(struct lcd_wiring *wiring)
{
	return container_of(wiring, struct lcd_gpio, wiring);
}

static void lcd_gpio_set(const struct lcd_gpio *gpio, struct gpio_desc *pin, bool level)
{
	if (!gpio->wiring.atomic)
		gpiod_set_value_cansleep(pin, level);
	else if (pin && !gpiod_cansleep(pin))
		gpiod_set_value(pin, level);
}

/* Writes are posted if the pins are behind PCIe. A read flushes them before the delay starts. */
static void lcd_gpio_delay(const struct lcd_gpio *gpio, unsigned int ns)
{
	if (!gpiod_cansleep(gpio->enable))
		gpiod_get_value(gpio->enable);
	ndelay(ns);
}

static void lcd_gpio_set_enable(const struct lcd_gpio *gpio, bool level)
{
	if (level)
		lcd_gpio_delay(gpio, LCD_SETUP_NS);
	lcd_gpio_set(gpio, gpio->enable, level);
	lcd_gpio_delay(gpio, level ? LCD_ENABLE_HIGH_NS : LCD_ENABLE_LOW_NS);
}

/* R/W goes low first, so that the display has released the data lines before we drive them. */
static int lcd_gpio_direction_output(struct lcd_gpio *gpio)
{
	int ret = 0;

	if (!gpio->input)
		return 0;

	lcd_gpio_set(gpio, gpio->rw, false);
	for (unsigned int i = 0; !ret && i < gpio->data->ndescs; i++)
		ret = gpiod_direction_output(gpio->data->desc[i], 0);
	gpio->input = ret;

	return ret;
}

static int lcd_gpio_write(struct lcd_wiring *wiring, bool rs, u8 byte)
{
	unsigned long levels = wiring->four_bit ? byte >> 4 : byte;
	struct lcd_gpio *gpio = to_lcd_gpio(wiring);
	struct gpio_descs *data = gpio->data;
	int ret;

	/* The last read may have failed to make the lines outputs again. */
	ret = lcd_gpio_direction_output(gpio);
	if (ret)
		return ret;

	lcd_gpio_set(gpio, gpio->rs, rs);
	if (wiring->atomic)
		ret = gpiod_set_array_value(data->ndescs, data->desc, data->info, &levels);
	else
		ret = gpiod_set_array_value_cansleep(data->ndescs, data->desc, data->info, &levels);
	if (ret)
		return ret;

	lcd_gpio_set_enable(gpio, true);
	lcd_gpio_set_enable(gpio, false);

	return 0;
}

/* The lines become outputs again after every byte, because a panic could not switch them. */
static int lcd_gpio_read(struct lcd_wiring *wiring, bool rs)
{
	struct lcd_gpio *gpio = to_lcd_gpio(wiring);
	struct gpio_descs *data = gpio->data;
	int ret = 0, byte = 0, err;

	/* We release the data lines before R/W tells the display to drive them. */
	gpio->input = true;
	for (unsigned int i = 0; !ret && i < data->ndescs; i++)
		ret = gpiod_direction_input(data->desc[i]);
	if (!ret)
		lcd_gpio_set(gpio, gpio->rw, true);

	for (unsigned int bits = 0; !ret && bits < BITS_PER_BYTE; bits += data->ndescs) {
		unsigned long levels = 0;

		lcd_gpio_set(gpio, gpio->rs, rs);
		lcd_gpio_set_enable(gpio, true);
		ret = gpiod_get_array_value_cansleep(data->ndescs, data->desc, data->info, &levels);
		lcd_gpio_set_enable(gpio, false);
		byte = byte << data->ndescs | levels;
	}

	err = lcd_gpio_direction_output(gpio);
	if (ret)
		return ret;

	return err ? err : byte;
}

static void lcd_gpio_set_backlight(struct lcd_wiring *wiring, bool on)
{
	struct lcd_gpio *gpio = to_lcd_gpio(wiring);

	lcd_gpio_set(gpio, gpio->backlight, on);
}

static bool lcd_gpio_can_sleep(struct lcd_wiring *wiring)
{
	struct lcd_gpio *gpio = to_lcd_gpio(wiring);

	for (unsigned int i = 0; i < gpio->data->ndescs; i++)
		if (gpiod_cansleep(gpio->data->desc[i]))
			return true;

	/* Changing a line's direction goes through pinctrl, which takes a mutex. */
	return gpio->input || gpiod_cansleep(gpio->enable) || gpiod_cansleep(gpio->rs);
}

static const struct lcd_wiring_ops lcd_gpio_ops = {
	.write = lcd_gpio_write,
	.read = lcd_gpio_read,
	.set_backlight = lcd_gpio_set_backlight,
	.can_sleep = lcd_gpio_can_sleep,
	.failure_hint = "cannot drive data-gpios; check their controller",
};

/* The kernel lets all who name a pin share it, but two displays cannot. */
static int lcd_gpio_check(const struct gpio_desc *pin)
{
	if (IS_ERR_OR_NULL(pin))
		return PTR_ERR_OR_ZERO(pin);

	return gpiod_is_shared(pin) ? -EBUSY : 0;
}

static int lcd_gpio_get_control_lines(struct lcd_gpio *gpio, struct device *dev)
{
	/* R/W comes first, so that it is low before any other line is driven. */
	const struct {
		const char *name;
		struct gpio_desc **pin;
		bool required;
	} lines[] = {
		{ "rw", &gpio->rw, gpio->wiring.readable },
		{ "enable", &gpio->enable, true },
		{ "rs", &gpio->rs, true },
		{ "backlight", &gpio->backlight, false },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(lines); i++) {
		const char *name = lines[i].name;
		int ret;

		*lines[i].pin = lines[i].required ? devm_gpiod_get(dev, name, GPIOD_OUT_LOW) :
				devm_gpiod_get_optional(dev, name, GPIOD_OUT_LOW);
		ret = lcd_gpio_check(*lines[i].pin);
		if (ret)
			return dev_err_probe(dev, ret, "cannot claim %s-gpios\n", name);
	}

	return 0;
}

static int lcd_gpio_get_data_lines(struct lcd_gpio *gpio, struct device *dev)
{
	gpio->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(gpio->data))
		return dev_err_probe(dev, PTR_ERR(gpio->data), "cannot claim data-gpios\n");
	if (gpio->data->ndescs != 4 && gpio->data->ndescs != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must name 4 or 8 pins, not %u\n",
				     gpio->data->ndescs);

	for (unsigned int i = 0; i < gpio->data->ndescs; i++)
		if (lcd_gpio_check(gpio->data->desc[i]))
			return dev_err_probe(dev, -EBUSY, "cannot claim data-gpios\n");

	gpio->wiring.four_bit = gpio->data->ndescs == 4;

	return 0;
}

struct lcd_wiring *devm_lcd_gpio_create(struct device *dev)
{
	struct lcd_gpio *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	int ret;

	if (!gpio)
		return ERR_PTR(-ENOMEM);

	gpio->wiring.ops = &lcd_gpio_ops;
	/* A read puts 5 V on the host's pins, so the device tree has to ask for it. */
	gpio->wiring.readable = device_property_read_bool(dev, "read-back");

	ret = lcd_gpio_get_control_lines(gpio, dev);
	if (!ret)
		ret = lcd_gpio_get_data_lines(gpio, dev);

	return ret ? ERR_PTR(ret) : &gpio->wiring;
}
