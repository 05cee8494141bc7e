// SPDX-License-Identifier: GPL-2.0-only
/* The serdev driver for the 4D Systems uLCD-320-PMD2. */
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/serdev.h>

#include "ulcd320_panel.h"

static size_t smartpanel_serdev_receive_buf(struct serdev_device *serdev, const u8 *bytes,
					    size_t length)
{
	ulcd320_receive(&to_ulcd320(serdev_device_get_drvdata(serdev))->port, bytes, length);

	return length;
}

static const struct serdev_device_ops smartpanel_serdev_ops = {
	.receive_buf = smartpanel_serdev_receive_buf,
	.write_wakeup = serdev_device_write_wakeup,
};

static int smartpanel_serdev_read_speed(struct device *dev, u32 *baud)
{
	if (!device_property_present(dev, "current-speed"))
		return 0;

	if (device_property_read_u32(dev, "current-speed", baud) ||
	    *baud < ULCD320_MIN_BAUD || *baud > ULCD320_MAX_BAUD)
		return dev_err_probe(dev, -EINVAL, "current-speed must be from %u to %u\n",
				     ULCD320_MIN_BAUD, ULCD320_MAX_BAUD);

	return 0;
}

static int smartpanel_serdev_open(struct serdev_device *serdev)
{
	int ret;

	serdev_device_set_client_ops(serdev, &smartpanel_serdev_ops);
	ret = devm_serdev_device_open(&serdev->dev, serdev);
	if (ret)
		return ret;

	/* Opening turns RTS/CTS on, and the panel has neither. */
	serdev_device_set_flow_control(serdev, false);

	return serdev_device_set_parity(serdev, SERDEV_PARITY_NONE);
}

static int smartpanel_serdev_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct ulcd320 *ulcd;
	int ret;

	ulcd = devm_kzalloc(dev, sizeof(*ulcd), GFP_KERNEL);
	if (!ulcd)
		return -ENOMEM;

	ret = smartpanel_serdev_read_speed(dev, &ulcd->fixed_baud);
	if (ret)
		return ret;

	ulcd->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(ulcd->reset))
		return dev_err_probe(dev, PTR_ERR(ulcd->reset), "cannot claim reset-gpios\n");

	ulcd->fourd.ops = &ulcd320_ops;
	ulcd->fourd.link.dev = dev;
	ulcd->fourd.link.type = &ulcd320_type;
	ulcd320_port_init(&ulcd->port, serdev, &ulcd->fourd.link.counters);

	/* Bytes can arrive as soon as the UART is open. */
	serdev_device_set_drvdata(serdev, &ulcd->fourd.link);
	ret = smartpanel_serdev_open(serdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the UART\n");

	return devm_smartpanel_register(&ulcd->fourd.link);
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
	},
	.probe = smartpanel_serdev_probe,
};
module_serdev_device_driver(smartpanel_serdev_driver);

MODULE_DESCRIPTION("DRM driver for the 4D Systems uLCD-320-PMD2");
MODULE_LICENSE("GPL");
