// SPDX-License-Identifier: GPL-2.0-only
/* Send the bytes of a command with the pauses and the chip select that a panel asks for. */
#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "smartpanel.h"
#include "wire.h"

/*
 * This covers the set-up and hold times of chip select. No inactive time is asked for:
 * 32-bit ARM would round it up to 1 us, and add that to each pulse of chip select.
 */
#define WIRE_SELECT_NS		220

/* Even an idle host takes about this long to go to sleep and to wake. */
#define WIRE_WAKE_NS		(5 * NSEC_PER_USEC)

/* An idle host gains more from staying asleep for long than from a nap as short as this. */
#define WIRE_NAP_NS		(150 * NSEC_PER_USEC)

/* Each step of slowing down halves the clock. */
#define WIRE_MAX_STEPS		3

/* The pause between polls is this share of the wait so far, within these bounds. */
#define WIRE_POLL_SHARE		32
#define WIRE_MIN_POLL_NS	NSEC_PER_USEC
#define WIRE_MAX_POLL_NS	(2 * NSEC_PER_MSEC)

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
	const char *const property = "spi-max-frequency";
	bool limited = device_property_present(&spi->dev, property);
	u32 hz;
	int ret;

	/* The SPI core takes a malformed limit, or 0, for no limit at all. */
	if (limited &&
	    (device_property_read_u32(&spi->dev, property, &hz) || hz < SMARTPANEL_WIRE_MIN_HZ))
		return dev_err_probe(&spi->dev, -EINVAL, "%s must be at least %u\n", property,
				     SMARTPANEL_WIRE_MIN_HZ);

	ret = smartpanel_bus_init(&wire->bus, spi);
	if (ret)
		return ret;

	wire->link = link;
	wire->tx = devm_kmalloc(&spi->dev, SMARTPANEL_WIRE_SIZE, GFP_KERNEL);
	wire->rx = devm_kmalloc(&spi->dev, SMARTPANEL_WIRE_SIZE, GFP_KERNEL);
	if (!wire->tx || !wire->rx)
		return -ENOMEM;

	wire->fixed_speed = device_property_read_bool(&spi->dev, "fixed-speed");
	if (wire->fixed_speed && !limited)
		return dev_err_probe(&spi->dev, -EINVAL, "fixed-speed needs spi-max-frequency\n");

	spi->bits_per_word = 8;
	smartpanel_wire_default_delay(&spi->cs_setup);
	smartpanel_wire_default_delay(&spi->cs_hold);

	ret = smartpanel_bus_set_mode(&wire->bus, mode);
	if (ret)
		return dev_err_probe(&spi->dev, ret, "this bus cannot do SPI mode %u\n", mode);

	return 0;
}

/* The clock to ask for in place of @hz, given spi-max-frequency. */
u32 smartpanel_wire_limit(const struct smartpanel_wire *wire, u32 hz)
{
	return min_not_zero(hz, wire->bus.spi->max_speed_hz);
}

/* The clock to begin with. */
u32 smartpanel_wire_choose(const struct smartpanel_wire *wire, u32 safe_hz)
{
	return smartpanel_wire_limit(wire, wire->fixed_speed ? U32_MAX : safe_hz);
}

/* The clock that lies @steps below @hz, or 0 if there is none. */
u32 smartpanel_wire_slower(const struct smartpanel_wire *wire, u32 hz, unsigned int steps)
{
	hz = smartpanel_wire_limit(wire, hz) >> steps;
	if (steps && (wire->fixed_speed || steps > WIRE_MAX_STEPS))
		return 0;

	return hz < SMARTPANEL_WIRE_MIN_HZ ? 0 : hz;
}

static bool smartpanel_wire_is_bytewise(const struct smartpanel_pacing *pacing)
{
	return pacing->gap_ns || pacing->toggle;
}

static u32 smartpanel_wire_clocks_ns(u32 hz)
{
	return DIV_ROUND_UP_ULL(BITS_PER_BYTE * (u64)NSEC_PER_SEC, hz);
}

/*
 * The wire is idle while the controller ends one transfer and starts the next, which
 * takes a Pi 5 longer than any gap. Count on half of that, as the CPU may speed up.
 */
static u32 smartpanel_wire_gap_wait_ns(const struct smartpanel_wire *wire, u32 gap_ns)
{
	return gap_ns - min(gap_ns, wire->overhead_ns / 2);
}

/* What a byte costs on the controller at hand. */
u32 smartpanel_wire_byte_ns(const struct smartpanel_wire *wire,
			    const struct smartpanel_pacing *pacing)
{
	u32 ns = smartpanel_wire_clocks_ns(smartpanel_wire_limit(wire, pacing->hz));

	if (smartpanel_wire_is_bytewise(pacing))
		ns += smartpanel_wire_gap_wait_ns(wire, pacing->gap_ns) + wire->overhead_ns;

	return ns;
}

/* Sleep for as much of the wait as can be slept, and spin for the rest. */
static void smartpanel_wire_wait_until(const struct smartpanel_wire *wire, u64 deadline_ns)
{
	s64 left = deadline_ns - ktime_get_ns();

	if (left > (wire->link->in_upkeep ? WIRE_NAP_NS : 2 * WIRE_WAKE_NS)) {
		unsigned long us = div_u64(left - WIRE_WAKE_NS, NSEC_PER_USEC);

		usleep_range(us - 1, us);
		left = deadline_ns - ktime_get_ns();
	}

	for (; left > 0; left = deadline_ns - ktime_get_ns())
		ndelay(left);
}

/* Wait until @ns have passed since the last byte. What the host did meanwhile counts. */
void smartpanel_wire_idle(struct smartpanel_wire *wire, u32 ns)
{
	smartpanel_wire_wait_until(wire, wire->idle_since_ns + ns);
}

/* Wait until the wire will have been idle for @ns by the time that the next byte begins. */
void smartpanel_wire_gap(struct smartpanel_wire *wire, u32 ns)
{
	smartpanel_wire_idle(wire, smartpanel_wire_gap_wait_ns(wire, ns));
}

static int smartpanel_wire_run(struct smartpanel_wire *wire, struct spi_transfer *transfers,
			       unsigned int count)
{
	struct spi_message message;

	if (wire->error)
		return wire->error;

	spi_message_init_with_transfers(&message, transfers, count);

	return smartpanel_bus_run(&wire->bus, &message);
}

static void smartpanel_wire_claim(struct smartpanel_wire *wire)
{
	u64 began = ktime_get_ns();

	wire->error = smartpanel_bus_lock(&wire->bus);
	wire->link->queued_ns += wire->bus.locked_ns - began;
}

static int smartpanel_wire_release(struct smartpanel_wire *wire)
{
	struct spi_transfer deselect = {};
	u64 ended;
	int ret;

	if (!wire->bus.locked)
		return 0;

	ret = smartpanel_wire_run(wire, &deselect, 1);
	wire->error = 0;

	ended = ktime_get_ns();
	smartpanel_bus_unlock(&wire->bus);
	wire->link->queued_ns += ktime_get_ns() - ended;

	return ret;
}

/* Begin a command. Its first transfer selects the panel. */
void smartpanel_wire_begin(struct smartpanel_wire *wire, enum smartpanel_select select)
{
	atomic64_inc(&wire->link->counters.commands);

	smartpanel_bus_scan(&wire->bus);
	if (select == SMARTPANEL_SELECT_FREE && wire->bus.async)
		select = SMARTPANEL_SELECT_UNLOCKED;

	wire->select = select;
	if (select != SMARTPANEL_SELECT_UNLOCKED)
		smartpanel_wire_claim(wire);
}

/* A controller that does not tell its clock can only be slower than it was asked to be. */
static void smartpanel_wire_time_transfer(struct smartpanel_wire *wire,
					  const struct spi_transfer *transfer, u64 took_ns)
{
	u32 clocks_ns = smartpanel_wire_clocks_ns(transfer->effective_speed_hz ?:
						  transfer->speed_hz / 2);

	if (took_ns > clocks_ns && (!wire->overhead_ns || took_ns - clocks_ns < wire->overhead_ns))
		wire->overhead_ns = min_t(u64, took_ns - clocks_ns, SMARTPANEL_WIRE_OP_NS);
}

static int smartpanel_wire_exchange(struct smartpanel_wire *wire, unsigned int from,
				    unsigned int length, const struct smartpanel_pacing *pacing)
{
	bool locked = wire->bus.locked, lead = !locked && pacing->setup_us;
	struct spi_transfer transfers[] = {
		{ .delay = smartpanel_wire_us(pacing->setup_us) },
		{
			.tx_buf = wire->tx + from,
			.rx_buf = wire->rx + from,
			.len = length,
			.speed_hz = smartpanel_wire_limit(wire, pacing->hz),
			.delay = smartpanel_wire_us(locked ? 0 : pacing->hold_us),
			.cs_change = locked && !pacing->toggle,
		},
	};
	u64 began;
	int ret;

	if (pacing->gap_ns)
		smartpanel_wire_gap(wire, pacing->gap_ns);
	atomic64_add(length, &wire->link->counters.bytes);

	began = ktime_get_ns();
	ret = smartpanel_wire_run(wire, transfers + !lead, 1 + lead);
	wire->idle_since_ns = ktime_get_ns();
	if (length == 1)
		wire->link->polled_ns += smartpanel_wire_byte_ns(wire, pacing);
	if (!ret && locked && length == 1)
		smartpanel_wire_time_transfer(wire, &transfers[1], wire->idle_since_ns - began);

	return ret;
}

/* Exchange @length bytes of the buffers, @from an offset on. */
int smartpanel_wire_transfer(struct smartpanel_wire *wire, unsigned int from, unsigned int length,
			     const struct smartpanel_pacing *pacing)
{
	unsigned int piece = smartpanel_wire_is_bytewise(pacing) ? 1 : length;
	/* Only the lock can keep chip select low across the gaps between these bytes. */
	bool borrow = !wire->bus.locked && piece < length && !pacing->toggle;
	int ret = 0, released = 0;

	if (borrow)
		smartpanel_wire_claim(wire);
	for (unsigned int at = from; !ret && at < from + length; at += piece)
		ret = smartpanel_wire_exchange(wire, at, piece, pacing);
	if (borrow)
		released = smartpanel_wire_release(wire);

	return ret ? ret : released;
}

/* The pulses go as one message, so that nothing sleeps while chip select is high. */
int smartpanel_wire_pulse(struct smartpanel_wire *wire, const struct smartpanel_pulses *pulses)
{
	struct spi_transfer lows[3] = {};
	int ret;

	if (WARN_ON(pulses->count >= ARRAY_SIZE(lows)))
		return -EINVAL;

	for (unsigned int i = 0; i <= pulses->count; i++) {
		lows[i].delay = smartpanel_wire_us(i ? pulses->after_us : pulses->before_us);
		lows[i].cs_change = i < pulses->count || wire->bus.locked;
		lows[i].cs_change_delay = smartpanel_wire_us(pulses->high_us);
	}

	ret = smartpanel_wire_run(wire, lows, pulses->count + 1);
	if (!wire->bus.locked)
		wire->idle_since_ns = ktime_get_ns();

	return ret;
}

/* Whether the panel has the bus, but must give it up within that time. */
bool smartpanel_wire_turn_ends(const struct smartpanel_wire *wire, u32 within_ns)
{
	const struct smartpanel_bus *bus = &wire->bus;

	return bus->locked && bus->turn_ns != U32_MAX &&
	       ktime_get_ns() + within_ns - bus->locked_ns > bus->turn_ns;
}

/* In mid-command, deselect the panel and leave the bus to others until @ns after the last byte. */
int smartpanel_wire_yield(struct smartpanel_wire *wire, u32 ns)
{
	int ret = smartpanel_wire_release(wire);

	smartpanel_wire_idle(wire, ns);
	smartpanel_wire_claim(wire);

	return ret;
}

/*
 * Between two transfers, wait until @ns after the last byte. If chip select may rise,
 * and the turn would end before @then_ns more have passed, let others have the bus first.
 */
int smartpanel_wire_pause(struct smartpanel_wire *wire, u32 ns, u32 then_ns)
{
	s64 left_ns = wire->idle_since_ns + ns - ktime_get_ns();

	if (wire->select == SMARTPANEL_SELECT_TRIAL ||
	    (wire->select == SMARTPANEL_SELECT_FREE &&
	     smartpanel_wire_turn_ends(wire, max(left_ns, 0LL) + then_ns)))
		return smartpanel_wire_yield(wire, ns);

	if (left_ns > 0)
		smartpanel_wire_idle(wire, ns);

	return 0;
}

/*
 * Deselect the panel and free the bus. Returns the command's @result, or a later
 * error. -FAULT_HOST_LATE says that the host was held up, which is no fault of the link.
 */
int smartpanel_wire_end(struct smartpanel_wire *wire, int result)
{
	int ret = smartpanel_wire_release(wire);

	if ((result && result != -FAULT_HOST_LATE) || ret)
		atomic64_inc(&wire->link->counters.errors);

	return result ? result : ret;
}

/*
 * Pause before the next poll. The pause grows with the wait, so that a quick
 * reply is seen soon and a slow one costs little CPU. One poll follows the
 * deadline, as it may be the host that was slow.
 */
int smartpanel_wire_back_off(struct smartpanel_wire *wire, struct smartpanel_wait *wait)
{
	u64 now = ktime_get_ns(), waited = now - wait->since_ns;
	u32 pause_ns = clamp_t(u64, waited / WIRE_POLL_SHARE, WIRE_MIN_POLL_NS, WIRE_MAX_POLL_NS);

	if (wait->overdue)
		return -FAULT_NO_REPLY;
	wait->overdue = waited > (u64)wait->timeout_ms * NSEC_PER_MSEC;

	return smartpanel_wire_pause(wire, pause_ns, 0);
}
