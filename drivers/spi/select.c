// SPDX-License-Identifier: GPL-2.0-only
/*
 * Put a panel on an SPI bus under a chip select that the controller's cs-gpios does not list.
 *
 * An overlay cannot add to that list, and a longer one would not do either: a Pi 5's
 * controller shifts nothing unless the device's number is that of one of its own few selects.
 * So each such panel has the number 0, and a GPIO of its own, which the SPI core drives.
 */
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/spi/spi.h>

#include "select.h"

static int smartpanel_match_controller(struct device *dev, void *data)
{
	struct spi_controller **controller = data;

	if (!dev->class || strcmp(dev->class->name, "spi_master"))
		return 0;

	*controller = container_of(dev, struct spi_controller, dev);

	return 1;
}

/* @dev is unbound before the controller, and bound again after it and its own devices. */
static struct spi_controller *smartpanel_find_controller(struct device *dev,
							 struct device_node *node)
{
	struct spi_controller *controller = ERR_PTR(-EPROBE_DEFER);
	struct platform_device *host = of_find_device_by_node(node);

	if (!host)
		return ERR_PTR(-ENODEV);

	if (!device_link_add(dev, &host->dev, DL_FLAG_AUTOPROBE_CONSUMER))
		controller = ERR_PTR(-EINVAL);
	else if (READ_ONCE(host->dev.links.status) == DL_DEV_DRIVER_BOUND)
		device_for_each_child(&host->dev, &controller, smartpanel_match_controller);
	put_device(&host->dev);

	return controller;
}

/* This is spi_add_device(), which would refuse a second device with the number 0. */
static int smartpanel_add_device(struct spi_device *spi, u32 pin)
{
	struct spi_controller *controller = spi->controller;
	int ret;

	ret = dev_set_name(&spi->dev, "%s.gpio%u", dev_name(&controller->dev), pin);
	if (ret)
		return ret;

	ret = spi_setup(spi);
	if (ret)
		return ret;

	ret = device_add(&spi->dev);
	if (ret && controller->cleanup)
		controller->cleanup(spi);

	return ret;
}

static void smartpanel_remove_device(void *spi)
{
	spi_unregister_device(spi);
}

static int smartpanel_select_panel(struct device *dev, struct device_node *panel, u32 pin)
{
	struct spi_controller *controller = smartpanel_find_controller(dev, panel->parent);
	struct gpio_desc *select;
	struct spi_device *spi;
	int ret;

	if (IS_ERR(controller))
		return dev_err_probe(dev, PTR_ERR(controller), "cannot find the SPI bus %pOF\n",
				     panel->parent);

	select = devm_gpiod_get(dev, "cs", GPIOD_OUT_LOW);
	if (!IS_ERR(select) && gpiod_is_shared(select))
		select = ERR_PTR(-EBUSY);
	if (IS_ERR(select))
		return dev_err_probe(dev, PTR_ERR(select), "cannot claim cs-gpios\n");

	spi = spi_alloc_device(controller);
	if (!spi)
		return -ENOMEM;

	spi_set_csgpiod(spi, 0, select);
#ifndef COMPAT_NO_SELECT_MASK
	spi->cs_index_mask = BIT(0);
#endif
	of_property_read_u32(panel, "spi-max-frequency", &spi->max_speed_hz);
	device_set_node(&spi->dev, of_fwnode_handle(of_node_get(panel)));

	ret = smartpanel_add_device(spi, pin);
	if (ret) {
		of_node_put(panel);
		spi_dev_put(spi);
		return dev_err_probe(dev, ret, "cannot add the panel to its bus\n");
	}

	return devm_add_action_or_reset(dev, smartpanel_remove_device, spi);
}

static int smartpanel_select_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *panel = of_parse_phandle(dev->of_node, "panel", 0);
	u32 pin;
	int ret;

	/* The SPI core makes a device of its own for a node that is available. */
	if (!panel || of_device_is_available(panel) ||
	    of_property_read_u32(dev->of_node, "reg", &pin))
		ret = dev_err_probe(dev, -EINVAL, "reg must be there, and panel be reserved\n");
	else
		ret = smartpanel_select_panel(dev, panel, pin);
	of_node_put(panel);

	return ret;
}

static const struct of_device_id smartpanel_select_of_match[] = {
	{ .compatible = "gpio-panel-select" },
	{ }
};
MODULE_DEVICE_TABLE(of, smartpanel_select_of_match);

struct platform_driver smartpanel_select_driver = {
	.driver = {
		.name = "smartpanel-select",
		.of_match_table = smartpanel_select_of_match,
	},
	.probe = smartpanel_select_probe,
};
