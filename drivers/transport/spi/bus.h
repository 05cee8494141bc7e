/* SPDX-License-Identifier: GPL-2.0-only */
/* One panel's access to an SPI bus that it may share with other devices. */
#ifndef SMARTPANEL_BUS_H
#define SMARTPANEL_BUS_H

#include <linux/types.h>

#include "polarity.h"

/**
 * struct smartpanel_bus - what a panel knows of its bus. Only its worker uses this
 * @spi: the panel
 * @polarity: of the bus's clock
 * @turn_ns: for how long the panel may keep the bus from others; %U32_MAX if it is alone
 * @async: another device may use spi_async(), which fails while the bus is locked
 * @locked: the panel has locked the bus
 * @locked_ns: when it did so
 */
struct smartpanel_bus {
	struct spi_device *spi;
	struct smartpanel_polarity polarity;
	u32 turn_ns;
	bool async;
	bool locked;
	u64 locked_ns;
};

int smartpanel_bus_init(struct smartpanel_bus *bus, struct spi_device *spi);
int smartpanel_bus_set_mode(struct smartpanel_bus *bus, u32 mode);
void smartpanel_bus_survey(struct smartpanel_bus *bus);
int smartpanel_bus_lock(struct smartpanel_bus *bus);
void smartpanel_bus_unlock(struct smartpanel_bus *bus);
int smartpanel_bus_run(struct smartpanel_bus *bus, struct spi_message *message);

#endif
