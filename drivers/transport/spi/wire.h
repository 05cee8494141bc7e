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

/**
 * enum smartpanel_select - what chip select may do between the transfers of a command
 * @SMARTPANEL_SELECT_HELD: it stays low, and the bus locked
 * @SMARTPANEL_SELECT_FREE: it may rise, and does so when the neighbours need that
 * @SMARTPANEL_SELECT_TRIAL: it rises at each smartpanel_wire_pause(), to see if the panel minds
 * @SMARTPANEL_SELECT_UNLOCKED: it rises after each transfer, and the bus is not locked
 */
enum smartpanel_select {
	SMARTPANEL_SELECT_HELD,
	SMARTPANEL_SELECT_FREE,
	SMARTPANEL_SELECT_TRIAL,
	SMARTPANEL_SELECT_UNLOCKED,
};

/**
 * struct smartpanel_wire - one panel's use of the bus
 * @bus: the bus
 * @link: whose traffic this is
 * @tx: the bytes of the next transfer, fit for DMA
 * @rx: the bytes that came back
 * @idle_since_ns: when the last byte had gone
 * @overhead_ns: the least that a transfer of one byte has taken, besides its clocks; or 0
 * @select: for the command in progress
 * @error: from locking the bus for it
 * @fixed_speed: the device tree asks for spi-max-frequency and no other clock
 */
struct smartpanel_wire {
	struct smartpanel_bus bus;
	struct smartpanel_link *link;
	u8 *tx;
	u8 *rx;
	u64 idle_since_ns;
	u32 overhead_ns;
	enum smartpanel_select select;
	int error;
	bool fixed_speed;
};

/**
 * struct smartpanel_pacing - how bytes follow each other
 * @hz: the clock
 * @gap_ns: the idle time before each. Controllers ignore word_delay, so any means a
 *	transfer for each byte
 * @toggle: chip select rises after each
 * @setup_us: on a bus that is not locked, the time from select to the first byte
 * @hold_us: and from the last byte to deselect
 */
struct smartpanel_pacing {
	u32 hz;
	u32 gap_ns;
	bool toggle;
	u8 setup_us;
	u8 hold_us;
};

/**
 * struct smartpanel_pulses - moments of chip select high in mid-conversation
 * @count: how many; up to 2
 * @before_us: the time that chip select is low before the first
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
