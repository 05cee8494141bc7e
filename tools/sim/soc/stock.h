/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Kbuild puts this before each of the kernel's own source files, which are otherwise
 * compiled as they are. It leads their register accesses to the models, and lets
 * the board's module register their drivers.
 */
#ifndef SIM_STOCK_H
#define SIM_STOCK_H

#include <linux/io.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "mmio.h"

#undef readl
#undef readl_relaxed
#undef __raw_readl
#undef writel
#undef writel_relaxed
#undef __raw_writel
#undef module_platform_driver

#define readl		sim_mmio_read
#define readl_relaxed	sim_mmio_read
#define __raw_readl	sim_mmio_read
#define writel		sim_mmio_write
#define writel_relaxed	sim_mmio_write
#define __raw_writel	sim_mmio_write

#define devm_platform_get_and_ioremap_resource		sim_mmio_map
#define devm_platform_ioremap_resource(pdev, index)	sim_mmio_map(pdev, index, NULL)

/* The I2C driver of Linux 6.1 looks its only resource up by itself. */
static inline void __iomem *sim_mmio_map_resource(struct device *dev, const struct resource *unused)
{
	return sim_mmio_map(to_platform_device(dev), 0, NULL);
}

#define devm_ioremap_resource	sim_mmio_map_resource

#define module_platform_driver(driver)	struct platform_driver *const SIM_STOCK_DRIVER = &(driver)

#endif
