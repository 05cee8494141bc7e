// SPDX-License-Identifier: GPL-2.0-only
/* The platform driver for the Matrix Orbital MOP-AL204B. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "lcd.h"

#define MOP_AL204B_COLUMNS	20
#define MOP_AL204B_ROWS		4

static int lcd_read_size(struct device *dev, const char *property, u32 limit, u32 *size)
{
	if (!device_property_present(dev, property))
		return 0;

	if (device_property_read_u32(dev, property, size) || !*size || *size > limit)
		return dev_err_probe(dev, -EINVAL, "%s must be from 1 to %u\n", property, limit);

	return 0;
}

static int lcd_probe(struct platform_device *pdev)
{
	u32 columns = MOP_AL204B_COLUMNS, rows = MOP_AL204B_ROWS;
	struct device *dev = &pdev->dev;
	struct lcd *lcd;
	int ret;

	/* With more than two rows, each of the controller's lines is folded in half. */
	ret = lcd_read_size(dev, "display-height-chars", LCD_MAX_ROWS, &rows) ?:
	      lcd_read_size(dev, "display-width-chars",
			    rows > 2 ? LCD_MAX_COLUMNS / 2 : LCD_MAX_COLUMNS, &columns);
	if (ret)
		return ret;

	lcd = devm_lcd_alloc(dev);
	if (!lcd)
		return -ENOMEM;
	platform_set_drvdata(pdev, lcd);

	return lcd_pins_claim(&lcd->controller.pins, dev) ?:
	       devm_lcd_start(lcd, columns, rows) ?:
	       devm_lcd_node_register(lcd);
}

static void lcd_shutdown(struct platform_device *pdev)
{
	lcd_stop(platform_get_drvdata(pdev));
}

static const struct of_device_id lcd_of_match[] = {
	{ .compatible = "matrixorbital,mop-al204b" },
	{ }
};
MODULE_DEVICE_TABLE(of, lcd_of_match);

static struct platform_driver lcd_driver = {
	.driver = {
		.name = "smartpanel-charlcd",
		.of_match_table = lcd_of_match,
		.dev_groups = lcd_groups,
	},
	.probe = lcd_probe,
	.shutdown = lcd_shutdown,
};
module_platform_driver(lcd_driver);

MODULE_DESCRIPTION("Driver for the Matrix Orbital MOP-AL204B character LCD");
MODULE_LICENSE("GPL");
