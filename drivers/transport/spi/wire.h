/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The SPI transport: paced bytes on a bus that may be shared. A panel's driver decides the
 * next byte by the reply to the last, so a command takes many messages.
 *
 * After probe only the link's worker calls this folder, so no lock guards its state.
 */
#ifndef SMARTPANEL_WIRE_H
#define SMARTPANEL_WIRE_H

#include <linux/time64.h>
#include <linux/types.h>

#include "bus.h"

struct smartpanel_link;
struct smartpanel_type;

/* The longest transfer holds three rows of 128 pixels, and one pixel more. */
#define SMARTPANEL_WIRE_SIZE	770

/* The longest that an operation which cannot be interrupted should take. It fits a turn. */
#define SMARTPANEL_WIRE_OP_NS	(3 * NSEC_PER_MSEC)

/* Below this a frame takes many seconds, and unbind would have to wait for one. */
#define SMARTPANEL_WIRE_MIN_HZ	100000

/* For the SPI driver's tables: a kind of panel, and the function that probes it. */
struct smartpanel_spi_variant {
	const struct smartpanel_type *type;
	int (*probe)(struct spi_device *spi, const struct smartpanel_type *type);
};

/* What chip select may do between the transfers of a command. */
enum smartpanel_select {
	SMARTPANEL_SELECT_HELD,		/* it stays low, and the bus locked */
	SMARTPANEL_SELECT_FREE,		/* it may rise, and does so when the neighbours need that */
	SMARTPANEL_SELECT_TRIAL,	/* it rises at each pause, to see if the panel minds */
	SMARTPANEL_SELECT_UNLOCKED,	/* it rises after each transfer; the bus is not locked */
};

/* One panel's use of the bus. */
struct smartpanel_wire {
	struct smartpanel_bus bus;
	struct smartpanel_link *link;	/* whose traffic this is */
	u8 *tx;				/* the bytes of the next transfer, fit for DMA */
	u8 *rx;				/* the bytes that came back */
	u64 idle_since_ns;		/* when the last byte had gone */
	u32 overhead_ns;		/* the least that one byte took besides its clocks, or 0 */
	enum smartpanel_select select;	/* for the command in progress */
	int error;			/* from locking the bus for it */
	bool fixed_speed;		/* the device tree allows only spi-max-frequency */
};

/*
 * How bytes follow each other. Controllers ignore word_delay, so any gap means a transfer
 * for each byte.
 */
struct smartpanel_pacing {
	u32 hz;		/* the clock */
	u32 gap_ns;	/* the idle time before each */
	bool toggle;	/* chip select rises after each */
	u8 setup_us;	/* on a bus that is not locked, the time from select to the first byte */
	u8 hold_us;	/* and from the last byte to deselect */
};

/* Moments of chip select high in mid-conversation. */
struct smartpanel_pulses {
	unsigned int count;	/* up to 2 */
	u16 before_us;		/* the time that chip select is low before the first */
	u16 high_us;		/* the width of each */
	u16 after_us;		/* the time that chip select stays low after each */
};

/* A wait for a panel that has to be polled. */
struct smartpanel_wait {
	u64 since_ns;
	unsigned int timeout_ms;
	bool overdue;	/* the last poll was made after the time-out */
};

int smartpanel_wire_init(struct smartpanel_wire *wire, struct spi_device *spi,
			 struct smartpanel_link *link, u32 mode);
u32 smartpanel_wire_limit(const struct smartpanel_wire *wire, u32 hz);
u32 smartpanel_wire_choose(const struct smartpanel_wire *wire, u32 safe_hz);
u32 smartpanel_wire_slower(const struct smartpanel_wire *wire, u32 hz, unsigned int steps);
u32 smartpanel_wire_byte_ns(const struct smartpanel_wire *wire,
			    const struct smartpanel_pacing *pacing);

void smartpanel_wire_begin(struct smartpanel_wire *wire, enum smartpanel_select select);
int smartpanel_wire_transfer(struct smartpanel_wire *wire, unsigned int from, unsigned int length,
			     const struct smartpanel_pacing *pacing);
void smartpanel_wire_idle(struct smartpanel_wire *wire, u32 ns);
void smartpanel_wire_gap(struct smartpanel_wire *wire, u32 ns);
int smartpanel_wire_pulse(struct smartpanel_wire *wire, const struct smartpanel_pulses *pulses);
bool smartpanel_wire_turn_ends(const struct smartpanel_wire *wire, u32 within_ns);
int smartpanel_wire_pause(struct smartpanel_wire *wire, u32 ns, u32 then_ns);
int smartpanel_wire_yield(struct smartpanel_wire *wire, u32 ns);
int smartpanel_wire_end(struct smartpanel_wire *wire, int result);

int smartpanel_wire_back_off(struct smartpanel_wire *wire, struct smartpanel_wait *wait);

#endif
