/* SPDX-License-Identifier: GPL-2.0-only */
/* One panel's access to an SPI bus that it may share with other devices. */
#ifndef SMARTPANEL_BUS_H
#define SMARTPANEL_BUS_H

#include <linux/errno.h>
#include <linux/types.h>

struct spi_device;
struct spi_message;

/* What a panel knows of its bus. */
struct smartpanel_bus {
	struct spi_device *spi;	/* the panel */
	u8 *scratch;		/* a byte that is fit for a transfer */
	u32 turn_ns;		/* how long it may keep the bus from others; U32_MAX if alone */
	bool async;		/* another device may use spi_async(), which a locked bus refuses */
	bool mem_neighbour;	/* another may use the bus without messages, as a flash chip can */
	bool locked;		/* the panel has locked the bus */
	u64 locked_ns;		/* when it last did so */
	u64 polarity_ns;	/* when the clock was left at the panel's level; 0 if unknown */
	u64 foreign_messages;	/* how many messages other devices had submitted by then */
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
