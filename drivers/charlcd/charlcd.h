/* SPDX-License-Identifier: GPL-2.0-only */
/* This folder binds the character LCD to its buses. It may use all folders below it. */
#ifndef LCD_CHARLCD_H
#define LCD_CHARLCD_H

#include <linux/pm.h>

#include "charlcd/frontends/frontends.h"

/* probe.c */
extern const struct dev_pm_ops lcd_pm_ops;
int lcd_probe(struct device *dev, struct lcd_wiring *(*create_wiring)(struct device *dev));
void lcd_shutdown(struct device *dev);

/* i2c_driver.c */
#if IS_REACHABLE(CONFIG_I2C)
int lcd_i2c_register(void);
void lcd_i2c_unregister(void);
#else
static inline int lcd_i2c_register(void)
{
	return 0;
}

static inline void lcd_i2c_unregister(void)
{
}
#endif

#endif
