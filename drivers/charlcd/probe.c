// SPDX-License-Identifier: GPL-2.0-only
/* The life of a MOP-AL204B's device, whatever it is wired to. */
#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "charlcd/charlcd.h"

static const struct lcd_config mop_al204b_defaults = {
	.columns = 20,
	.rows = 4,
	.repair_ms = 4000,
};

static const char *const lcd_rom_names[] = {
	[LCD_ROM_A00] = "A00",
	[LCD_ROM_A02] = "A02",
	[LCD_ROM_0B] = "0B",
};

static int lcd_read_size(struct device *dev, const char *property, u32 limit, u32 *size)
{
	if (!device_property_present(dev, property))
		return 0;

	if (device_property_read_u32(dev, property, size) || !*size || *size > limit)
		return dev_err_probe(dev, -EINVAL, "%s must be from 1 to %u\n", property, limit);

	return 0;
}

/* Nothing can read the character ROM, so the device tree has to name it. */
static int lcd_read_rom(struct device *dev, enum lcd_rom *rom)
{
	const char *name;

	if (!device_property_present(dev, "character-rom"))
		return 0;

	if (!device_property_read_string(dev, "character-rom", &name)) {
		for (*rom = LCD_ROM_A00; *rom < ARRAY_SIZE(lcd_rom_names); ++*rom)
			if (!strcasecmp(name, lcd_rom_names[*rom]))
				return 0;
	}

	return dev_err_probe(dev, -EINVAL, "character-rom must be A00, A02 or 0B\n");
}

static int lcd_read_config(struct device *dev, struct lcd_config *config)
{
	int ret;

	ret = lcd_read_size(dev, "display-height-chars", LCD_MAX_ROWS, &config->rows);
	if (ret)
		return ret;

	/* With more than two rows, each of the controller's lines is folded in half. */
	ret = lcd_read_size(dev, "display-width-chars",
			    LCD_MAX_COLUMNS / (config->rows > 2 ? 2 : 1), &config->columns);
	if (ret)
		return ret;

	if (device_property_present(dev, "repair-period-ms") &&
	    (device_property_read_u32(dev, "repair-period-ms", &config->repair_ms) ||
	     !lcd_repair_period_is_valid(config->repair_ms)))
		return dev_err_probe(dev, -EINVAL, "repair-period-ms must be 0, or from %u to %u\n",
				     LCD_MIN_REPAIR_MS, LCD_MAX_REPAIR_MS);

	config->utf8 = !device_property_read_bool(dev, "no-utf8");

	return lcd_read_rom(dev, &config->rom);
}

int lcd_probe(struct device *dev, struct lcd_wiring *(*create_wiring)(struct device *dev))
{
	struct lcd_config config = mop_al204b_defaults;
	struct backlight_device *backlight;
	struct lcd_wiring *wiring;
	struct lcd_link *link;
	struct lcd *lcd;
	int ret;

	ret = lcd_read_config(dev, &config);
	if (ret)
		return ret;

	backlight = devm_of_find_backlight(dev);
	if (IS_ERR(backlight))
		return dev_err_probe(dev, PTR_ERR(backlight), "cannot find the backlight\n");

	wiring = create_wiring(dev);
	if (IS_ERR(wiring))
		return PTR_ERR(wiring);
	config.readable = wiring->readable;
	config.byte_us = max_t(u32, wiring->byte_us, HD44780_EXECUTE_US);

	link = devm_lcd_link_create(dev, wiring, backlight, config.rom);
	if (IS_ERR(link))
		return PTR_ERR(link);

	lcd = devm_lcd_create(dev, link, &config);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);
	dev_set_drvdata(dev, lcd);

	ret = devm_lcd_node_register(lcd);
	if (ret)
		return ret;

	ret = devm_lcd_tty_register(lcd);
	if (ret)
		return ret;

	return devm_lcd_console_register(lcd);
}

void lcd_shutdown(struct device *dev)
{
	struct lcd *lcd = dev_get_drvdata(dev);

	lcd_suspend(lcd);
	lcd_stop(lcd);
}

static int lcd_pm_suspend(struct device *dev)
{
	lcd_suspend(dev_get_drvdata(dev));

	return 0;
}

static int lcd_pm_resume(struct device *dev)
{
	lcd_resume(dev_get_drvdata(dev));

	return 0;
}

DEFINE_SIMPLE_DEV_PM_OPS(lcd_pm_ops, lcd_pm_suspend, lcd_pm_resume);
