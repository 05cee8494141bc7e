/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Conversations on an SPI bus. Both panels decide the next byte by the reply
 * to the last, so chip select must be held from one message to the next.
 */
#ifndef SMARTPANEL_WIRE_H
#define SMARTPANEL_WIRE_H

#include <linux/types.h>

struct smartpanel_link;
struct spi_device;

/* The longest transfer. */
#define SMARTPANEL_WIRE_SIZE	2048

/**
 * struct smartpanel_wire - one panel's use of the bus
 * @spi: the device
 * @link: whose traffic this is
 * @tx: the bytes of the next transfer, fit for DMA
 * @rx: the bytes that came back
 */
struct smartpanel_wire {
	struct spi_device *spi;
	struct smartpanel_link *link;
	u8 *tx;
	u8 *rx;
};

/**
 * struct smartpanel_pulses - moments of chip select high in mid-conversation
 * @count: how many; 1 or 2
 * @before_us: from the last byte to the first pulse
 * @high_us: the width of each
 * @after_us: the time that chip select stays low after each
 */
struct smartpanel_pulses {
	unsigned int count;
	u16 before_us;
	u16 high_us;
	u16 after_us;
};

/**
 * struct smartpanel_wait - a wait for a panel that has to be polled
 * @since_ns: when it began
 * @timeout_ms: how long it may last
 * @overdue: the last poll was made after that
 */
struct smartpanel_wait {
	u64 since_ns;
	unsigned int timeout_ms;
	bool overdue;
};

int smartpanel_wire_init(struct smartpanel_wire *wire, struct spi_device *spi,
			 struct smartpanel_link *link, u32 mode);
u32 smartpanel_wire_limit(const struct smartpanel_wire *wire, u32 hz);

void smartpanel_wire_begin(struct smartpanel_wire *wire);
int smartpanel_wire_transfer(struct smartpanel_wire *wire, unsigned int length, u32 hz, u16 gap_us);
int smartpanel_wire_pulse(struct smartpanel_wire *wire, const struct smartpanel_pulses *pulses);
int smartpanel_wire_end(struct smartpanel_wire *wire, int result);

int smartpanel_wire_back_off(struct smartpanel_wait *wait);
bool smartpanel_wire_stopping(const struct smartpanel_wire *wire);

#endif
