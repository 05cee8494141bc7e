/* SPDX-License-Identifier: GPL-2.0-only */
/* Set the idle level of an SPI clock before a panel is selected. */
#ifndef SMARTPANEL_POLARITY_H
#define SMARTPANEL_POLARITY_H

#include <linux/types.h>

struct spi_device;
struct spi_message;

/**
 * struct smartpanel_polarity - when the clock was last left at a panel's level
 * @spi: the panel
 * @scratch: a byte that is fit for a transfer
 * @set_ns: that time, or 0 if the panel's mode has changed since
 * @foreign_messages: how many messages other devices had submitted by then
 * @mem_neighbour: another device may use the bus without messages
 */
struct smartpanel_polarity {
	struct spi_device *spi;
	u8 *scratch;
	u64 set_ns;
	u64 foreign_messages;
	bool mem_neighbour;
};

int smartpanel_polarity_init(struct smartpanel_polarity *polarity, struct spi_device *spi);
bool smartpanel_polarity_comes_late(const struct spi_device *spi);
int smartpanel_polarity_set(struct smartpanel_polarity *polarity);
int smartpanel_polarity_sync(struct smartpanel_polarity *polarity, struct spi_message *message);

#endif
