// SPDX-License-Identifier: GPL-2.0-only
/* The serdev driver for the 4D Systems uLCD-320-PMD2. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/serdev.h>

#include "panels/ulcd320/card/card.h"

static const char *const ulcd320_unlock_names[] = {
	[ULCD320_UNLOCK_RESET] = "reset",
	[ULCD320_UNLOCK_POWER] = "power",
	NULL
};

static int smartpanel_serdev_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct ulcd320 *ulcd;
	int ret;

	ulcd = devm_kzalloc(dev, sizeof(*ulcd), GFP_KERNEL);
	if (!ulcd)
		return -ENOMEM;

	ret = smartpanel_read_number(dev, "current-speed", ULCD320_MIN_BAUD, ULCD320_MAX_BAUD,
				     &ulcd->fixed_baud) ?:
	      smartpanel_read_choice(dev, "baud-unlock", ulcd320_unlock_names, &ulcd->unlock) ?:
	      fourd_init(&ulcd->fourd, dev, &ulcd320_type, &ulcd320_ops);
	if (ret)
		return ret;

	ulcd->card_read_only = device_property_read_bool(dev, "card-read-only");

	ret = devm_ulcd320_uart_open(ulcd, serdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the UART\n");

	return devm_smartpanel_register(&ulcd->fourd.link) ?: devm_ulcd320_disk_register(ulcd);
}

static const struct of_device_id smartpanel_serdev_of_match[] = {
	{ .compatible = "4dsystems,ulcd-320-pmd2" },
	{ }
};
MODULE_DEVICE_TABLE(of, smartpanel_serdev_of_match);

static struct serdev_device_driver smartpanel_serdev_driver = {
	.driver = {
		.name = "smartpanel-serdev",
		.of_match_table = smartpanel_serdev_of_match,
		.dev_groups = smartpanel_groups,
		.pm = pm_sleep_ptr(&smartpanel_pm_ops),
	},
	.probe = smartpanel_serdev_probe,
};
module_serdev_device_driver(smartpanel_serdev_driver);

MODULE_DESCRIPTION("DRM driver for the 4D Systems uLCD-320-PMD2");
MODULE_LICENSE("GPL");
