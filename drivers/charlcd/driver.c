// SPDX-License-Identifier: GPL-2.0-only
/* The module for the Matrix Orbital MOP-AL204B, and its driver for GPIO lines. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "charlcd/charlcd.h"

static int lcd_platform_probe(struct platform_device *pdev)
{
	return lcd_probe(&pdev->dev, devm_lcd_gpio_create);
}

static void lcd_platform_shutdown(struct platform_device *pdev)
{
	lcd_shutdown(&pdev->dev);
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
		.pm = pm_sleep_ptr(&lcd_pm_ops),
	},
	.probe = lcd_platform_probe,
	.shutdown = lcd_platform_shutdown,
};

static int __init lcd_init(void)
{
	int ret;

	ret = lcd_tty_driver_register();
	if (ret)
		return ret;

	ret = platform_driver_register(&lcd_driver);
	if (ret)
		goto unregister_tty;

	ret = lcd_i2c_register();
	if (ret)
		goto unregister_platform;

	return 0;

unregister_platform:
	platform_driver_unregister(&lcd_driver);
unregister_tty:
	lcd_tty_driver_unregister();

	return ret;
}
module_init(lcd_init);

static void __exit lcd_exit(void)
{
	lcd_i2c_unregister();
	platform_driver_unregister(&lcd_driver);
	lcd_tty_driver_unregister();
}
module_exit(lcd_exit);

MODULE_DESCRIPTION("Driver for the Matrix Orbital MOP-AL204B character LCD");
MODULE_LICENSE("GPL");
