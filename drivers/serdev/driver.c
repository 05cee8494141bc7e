// SPDX-License-Identifier: GPL-2.0-only
/* The serdev driver for the 4D Systems uLCD-320-PMD2. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/serdev.h>

#include "ldisc.h"
#include "panels/ulcd320/ulcd320.h"

static int smartpanel_serdev_probe(struct serdev_device *serdev)
{
	int ret;

	ret = ulcd320_probe(&serdev->dev, devm_smartpanel_serdev_open);
	if (ret)
		return ret;

	return devm_device_add_group(&serdev->dev, &ulcd320_card_group);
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

static int __init smartpanel_serdev_init(void)
{
	int ret;

	ret = smartpanel_ldisc_register();
	if (ret)
		return ret;

	ret = serdev_device_driver_register(&smartpanel_serdev_driver);
	if (ret)
		smartpanel_ldisc_unregister();

	return ret;
}
module_init(smartpanel_serdev_init);

static void __exit smartpanel_serdev_exit(void)
{
	serdev_device_driver_unregister(&smartpanel_serdev_driver);
	smartpanel_ldisc_unregister();
}
module_exit(smartpanel_serdev_exit);

MODULE_DESCRIPTION("DRM driver for the 4D Systems uLCD-320-PMD2");
MODULE_LICENSE("GPL");
