// SPDX-License-Identifier: GPL-2.0-only
/* The driver for a MOP-AL204B on an I2C backpack. */
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "charlcd/charlcd.h"

static int lcd_i2c_probe(struct i2c_client *client)
{
	return lcd_probe(&client->dev, devm_lcd_pcf8574_create);
}

static void lcd_i2c_shutdown(struct i2c_client *client)
{
	lcd_shutdown(&client->dev);
}

static const struct of_device_id lcd_i2c_of_match[] = {
	{ .compatible = "matrixorbital,mop-al204b-i2c" },
	{ }
};
MODULE_DEVICE_TABLE(of, lcd_i2c_of_match);

/* An adapter's new_device takes the name of the overlay, or that of the display. */
static const struct i2c_device_id lcd_i2c_ids[] = {
	{ .name = "mop-al204b-i2c" },
	{ .name = "mop-al204b" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, lcd_i2c_ids);

static struct i2c_driver lcd_i2c_driver = {
	.driver = {
		.name = "smartpanel-charlcd",
		.of_match_table = lcd_i2c_of_match,
		.dev_groups = lcd_groups,
		.pm = pm_sleep_ptr(&lcd_pm_ops),
	},
	.id_table = lcd_i2c_ids,
	.probe = lcd_i2c_probe,
	.shutdown = lcd_i2c_shutdown,
};

int lcd_i2c_register(void)
{
	return i2c_add_driver(&lcd_i2c_driver);
}

void lcd_i2c_unregister(void)
{
	i2c_del_driver(&lcd_i2c_driver);
}
