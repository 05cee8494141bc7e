/* SPDX-License-Identifier: GPL-2.0-only */
/* One panel's access to an SPI bus that it may share with other devices. */
#ifndef SMARTPANEL_BUS_H
#define SMARTPANEL_BUS_H

#include <linux/errno.h>
#include <linux/types.h>

struct spi_device;
struct spi_message;

/**
 * struct smartpanel_bus - what a panel knows of its bus
 * @spi: the panel
 * @scratch: a byte that is fit for a transfer
 * @turn_ns: for how long the panel may keep the bus from others; %U32_MAX if it is alone
 * @async: another device may use spi_async(), which fails while the bus is locked
 * @mem_neighbour: another device may use the bus without messages, as a flash chip can
 * @locked: the panel has locked the bus
 * @locked_ns: when it did so
 * @polarity_ns: when the clock was last left at the panel's level, or 0 if that is not known
 * @foreign_messages: how many messages other devices had submitted by then
 */
struct smartpanel_bus {
	struct spi_device *spi;
	u8 *scratch;
	u32 turn_ns;
	bool async;
	bool mem_neighbour;
	bool locked;
	u64 locked_ns;
	u64 polarity_ns;
	u64 foreign_messages;
};

int smartpanel_bus_init(struct smartpanel_bus *bus, struct spi_device *spi);
int smartpanel_bus_set_mode(struct smartpanel_bus *bus, u32 mode);
void smartpanel_bus_scan(struct smartpanel_bus *bus);
int smartpanel_bus_lock(struct smartpanel_bus *bus);
void smartpanel_bus_unlock(struct smartpanel_bus *bus);
int smartpanel_bus_run(struct smartpanel_bus *bus, struct spi_message *message);

/* Without compat/spi_polarity.c, a polarity that comes late is set each time, under the lock. */
#ifdef SMARTPANEL_COMPAT
bool smartpanel_polarity_is_stale(struct smartpanel_bus *bus);
int smartpanel_polarity_sync(struct smartpanel_bus *bus, struct spi_message *message);
#else
static inline bool smartpanel_polarity_is_stale(struct smartpanel_bus *bus)
{
	return true;
}

static inline int smartpanel_polarity_sync(struct smartpanel_bus *bus, struct spi_message *message)
{
	return -EBUSY;
}
#endif

#endif
