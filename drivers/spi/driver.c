// SPDX-License-Identifier: GPL-2.0-only
/* One SPI driver for the 4D Systems MOTG and the ScreenKey TFT128D. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/spi/spi.h>

#include "panels/motg/motg.h"
#include "panels/tft128d/tft128d.h"
#include "select.h"

static int smartpanel_spi_probe(struct spi_device *spi)
{
	const struct smartpanel_spi_variant *variant = spi_get_device_match_data(spi);

	if (!variant)
		return -ENODEV;

	return variant->probe(spi, variant->type);
}

static const struct of_device_id smartpanel_spi_of_match[] = {
	{ .compatible = "4dsystems,motg-96", .data = &motg96_variant },
	{ .compatible = "4dsystems,motg-128", .data = &motg128_variant },
	{ .compatible = "screenkeys,tft128d", .data = &tft128d_variant },
	{ }
};
MODULE_DEVICE_TABLE(of, smartpanel_spi_of_match);

/* SPI devices ask for their module by these names, even when they come from a device tree. */
static const struct spi_device_id smartpanel_spi_ids[] = {
	{ "motg-96", (kernel_ulong_t)&motg96_variant },
	{ "motg-128", (kernel_ulong_t)&motg128_variant },
	{ "tft128d", (kernel_ulong_t)&tft128d_variant },
	{ }
};
MODULE_DEVICE_TABLE(spi, smartpanel_spi_ids);

static struct spi_driver smartpanel_spi_driver = {
	.driver = {
		.name = "smartpanel-spi",
		.of_match_table = smartpanel_spi_of_match,
		.dev_groups = smartpanel_groups,
		.pm = pm_sleep_ptr(&smartpanel_pm_ops),
	},
	.id_table = smartpanel_spi_ids,
	.probe = smartpanel_spi_probe,
};

static int __init smartpanel_spi_init(void)
{
	int ret;

	ret = spi_register_driver(&smartpanel_spi_driver);
	if (ret)
		return ret;

	ret = platform_driver_register(&smartpanel_select_driver);
	if (ret)
		spi_unregister_driver(&smartpanel_spi_driver);

	return ret;
}
module_init(smartpanel_spi_init);

static void __exit smartpanel_spi_exit(void)
{
	platform_driver_unregister(&smartpanel_select_driver);
	spi_unregister_driver(&smartpanel_spi_driver);
}
module_exit(smartpanel_spi_exit);

MODULE_DESCRIPTION("DRM driver for the 4D Systems MOTG and ScreenKey TFT128D");
MODULE_LICENSE("GPL");
