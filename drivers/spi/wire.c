// SPDX-License-Identifier: GPL-2.0-only
#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/spi/spi.h>

#include "smartpanel.h"
#include "wire.h"

/* Covers the set-up, hold and idle times of chip select on both panels. */
#define WIRE_SELECT_NS		220

#define WIRE_MIN_POLL_US	16
#define WIRE_MAX_POLL_US	2000

static struct spi_delay smartpanel_wire_us(u16 us)
{
	return (struct spi_delay){ .value = us, .unit = SPI_DELAY_UNIT_USECS };
}

static void smartpanel_wire_default_delay(struct spi_delay *delay)
{
	if (!delay->value)
		*delay = (struct spi_delay){ WIRE_SELECT_NS, SPI_DELAY_UNIT_NSECS };
}

int smartpanel_wire_init(struct smartpanel_wire *wire, struct spi_device *spi,
			 struct smartpanel_link *link, u32 mode)
{
	int ret;

	wire->spi = spi;
	wire->link = link;
	wire->tx = devm_kmalloc(&spi->dev, SMARTPANEL_WIRE_SIZE, GFP_KERNEL);
	wire->rx = devm_kmalloc(&spi->dev, SMARTPANEL_WIRE_SIZE, GFP_KERNEL);
	if (!wire->tx || !wire->rx)
		return -ENOMEM;

	spi->mode = (spi->mode & ~SPI_MODE_X_MASK) | mode;
	spi->bits_per_word = 8;
	smartpanel_wire_default_delay(&spi->cs_setup);
	smartpanel_wire_default_delay(&spi->cs_hold);
	smartpanel_wire_default_delay(&spi->cs_inactive);

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(&spi->dev, ret, "this bus cannot do SPI mode %u\n", mode);

	return 0;
}

/* The clock to ask for in place of @hz, given spi-max-frequency. */
u32 smartpanel_wire_limit(const struct smartpanel_wire *wire, u32 hz)
{
	return min_not_zero(hz, wire->spi->max_speed_hz);
}

/* Take the bus for one command. The first transfer selects the panel. */
void smartpanel_wire_begin(struct smartpanel_wire *wire)
{
	atomic64_inc(&wire->link->counters.commands);
	spi_bus_lock(wire->spi->controller);
}

static int smartpanel_wire_run(struct smartpanel_wire *wire, struct spi_transfer *transfers,
			       unsigned int count)
{
	struct spi_message message;

	spi_message_init_with_transfers(&message, transfers, count);

	return spi_sync_locked(wire->spi, &message);
}

/* Exchange @length bytes, idle for @gap_us, and leave the panel selected. */
int smartpanel_wire_transfer(struct smartpanel_wire *wire, unsigned int length, u32 hz, u16 gap_us)
{
	struct spi_transfer transfer = {
		.tx_buf = wire->tx,
		.rx_buf = wire->rx,
		.len = length,
		.speed_hz = smartpanel_wire_limit(wire, hz),
		.delay = smartpanel_wire_us(gap_us),
		.cs_change = true,
	};

	atomic64_add(length, &wire->link->counters.bytes);

	return smartpanel_wire_run(wire, &transfer, 1);
}

/* One message, so that nothing sleeps while chip select is high. */
int smartpanel_wire_pulse(struct smartpanel_wire *wire, const struct smartpanel_pulses *pulses)
{
	struct spi_transfer lows[3] = {};

	if (WARN_ON(pulses->count >= ARRAY_SIZE(lows)))
		return -EINVAL;

	for (unsigned int i = 0; i <= pulses->count; i++) {
		lows[i].delay = smartpanel_wire_us(i ? pulses->after_us : pulses->before_us);
		lows[i].cs_change = true;
		lows[i].cs_change_delay = smartpanel_wire_us(pulses->high_us);
	}

	return smartpanel_wire_run(wire, lows, pulses->count + 1);
}

/*
 * Deselect the panel and free the bus. Returns the command's @result, or a later
 * error. -EAGAIN says that the host was held up, which is no fault of the link.
 */
int smartpanel_wire_end(struct smartpanel_wire *wire, int result)
{
	struct spi_transfer deselect = {};
	int ret;

	ret = smartpanel_wire_run(wire, &deselect, 1);
	spi_bus_unlock(wire->spi->controller);

	if ((result && result != -EAGAIN) || ret)
		atomic64_inc(&wire->link->counters.errors);

	return result ?: ret;
}

/*
 * Sleep before the next poll. The pause grows with the wait, so that a quick
 * reply is seen soon and a slow one costs little CPU. One poll follows the
 * deadline, as it may be the host that was slow.
 */
int smartpanel_wire_back_off(struct smartpanel_wait *wait)
{
	u64 waited_us = div_u64(ktime_get_ns() - wait->since_ns, NSEC_PER_USEC);
	unsigned long pause_us = clamp_t(u64, waited_us / 4, WIRE_MIN_POLL_US, WIRE_MAX_POLL_US);

	if (wait->overdue)
		return -ETIMEDOUT;
	wait->overdue = waited_us > wait->timeout_ms * USEC_PER_MSEC;

	usleep_range(pause_us, pause_us + pause_us / 8);

	return 0;
}

bool smartpanel_wire_stopping(const struct smartpanel_wire *wire)
{
	return smartpanel_stopping(wire->link);
}
