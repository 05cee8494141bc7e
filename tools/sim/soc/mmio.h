/* SPDX-License-Identifier: GPL-2.0-only */
/* How one of the kernel's SPI or I2C drivers reaches its register model. */
#ifndef SIM_MMIO_H
#define SIM_MMIO_H

#include <linux/types.h>

struct platform_device;
struct platform_driver;
struct resource;

extern struct platform_driver *const sim_stock_bcm2835;
extern struct platform_driver *const sim_stock_dw;
extern struct platform_driver *const sim_stock_i2c;

void __iomem *sim_mmio_map(struct platform_device *pdev, unsigned int index,
			   struct resource **resource);
u32 sim_mmio_read(const void __iomem *address);
void sim_mmio_write(u32 value, void __iomem *address);

/* For the I2C driver, Kbuild puts these in the place of those. */
void __iomem *sim_i2c_mmio_map(struct platform_device *pdev, unsigned int index,
			       struct resource **resource);
u32 sim_i2c_mmio_read(const void __iomem *address);
void sim_i2c_mmio_write(u32 value, void __iomem *address);

#endif
