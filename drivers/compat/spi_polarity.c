// SPDX-License-Identifier: GPL-2.0-only
/*
 * Set the clock's polarity only when another device has used the bus, and without locking
 * the bus against spi_async(). transport/spi/bus.c says why the polarity must be set.
 *
 * The SPI core has no calls for either, so this reads its statistics and takes its mutex.
 */
#include <linux/cleanup.h>
#include <linux/completion.h>
#include <linux/ktime.h>
#include <linux/spi/spi.h>

#include "transport/spi/bus.h"

/* After this long the controller may have been suspended, and so reset. */
#define POLARITY_LIFE_NS	(100 * NSEC_PER_MSEC)

#define POLARITY_TRIES		3

/* A gate lets a message select the panel, if no other has come in between. */
struct smartpanel_gate {
	struct smartpanel_bus *bus;
	struct spi_message first;	/* the message that sets the polarity */
	struct spi_message *message;	/* the one that is meant for the panel */
	int error;			/* why @message was not queued */
	struct completion done;		/* completed when @message has run, or will not */
};

static u64 smartpanel_count_messages(const struct spi_statistics __percpu *statistics)
{
	u64 sum = 0;
	int cpu;

	for_each_possible_cpu(cpu) {
		const struct spi_statistics *counts = per_cpu_ptr(statistics, cpu);

		sum += u64_stats_read(&counts->spi_sync) + u64_stats_read(&counts->spi_async);
	}

	return sum;
}

static u64 smartpanel_foreign_messages(const struct spi_device *spi)
{
	return smartpanel_count_messages(spi->controller->pcpu_statistics) -
	       smartpanel_count_messages(spi->pcpu_statistics);
}

/* Whether the polarity must be set. If so, the caller goes on to do that. */
bool smartpanel_polarity_is_stale(struct smartpanel_bus *bus)
{
	u64 foreign = smartpanel_foreign_messages(bus->spi), now = ktime_get_ns();

	if (bus->polarity_ns && now - bus->polarity_ns < POLARITY_LIFE_NS &&
	    foreign == bus->foreign_messages && !bus->mem_neighbour)
		return false;

	bus->polarity_ns = now;
	bus->foreign_messages = foreign;

	return true;
}

/*
 * The controller starts no other message until this returns. So if no other device has
 * submitted one by now, the panel's message is the next on the bus.
 */
static void smartpanel_gate_open(void *context)
{
	struct smartpanel_gate *gate = context;
	struct spi_device *spi = gate->bus->spi;

	gate->error = gate->first.status;
	if (!gate->error)
		gate->error = spi_async(spi, gate->message);

	if (gate->error)
		complete(&gate->done);
	else if (smartpanel_foreign_messages(spi) == gate->bus->foreign_messages)
		spi->mode &= ~SPI_NO_CS;
}

static void smartpanel_gate_finish(void *context)
{
	struct smartpanel_gate *gate = context;

	complete(&gate->done);
}

/* Returns -EBUSY if @message has run with nobody selected. */
static int smartpanel_polarity_try(struct smartpanel_bus *bus, struct spi_message *message)
{
	struct smartpanel_gate gate = { .bus = bus, .message = message };
	struct spi_device *spi = bus->spi;
	struct spi_transfer transfer = {};
	int ret;

	if (smartpanel_polarity_is_stale(bus))
		transfer = (struct spi_transfer){ .tx_buf = bus->scratch, .len = 1 };
	spi_message_init_with_transfers(&gate.first, &transfer, 1);
	init_completion(&gate.done);
	gate.first.complete = smartpanel_gate_open;
	gate.first.context = &gate;
	message->complete = smartpanel_gate_finish;
	message->context = &gate;

	spi->mode |= SPI_NO_CS;
	ret = spi_async(spi, &gate.first);
	if (!ret) {
		/* The SPI core times each transfer out. */
		wait_for_completion(&gate.done);
		ret = gate.error ? gate.error : message->status;
	}

	/* The message may be sent again by spi_sync_locked(), which would call this. */
	message->complete = NULL;
	message->context = NULL;

	if (!ret && spi->mode & SPI_NO_CS)
		ret = -EBUSY;
	spi->mode &= ~SPI_NO_CS;
	if (ret)
		bus->polarity_ns = 0;

	return ret;
}

/*
 * This is spi_sync() with the polarity set first. It keeps other synchronous messages
 * out as spi_sync() does, and unlike spi_bus_lock() lets spi_async() work. Returns
 * -EBUSY, with nothing sent to the panel, if asynchronous ones keep getting in between.
 */
int smartpanel_polarity_sync(struct smartpanel_bus *bus, struct spi_message *message)
{
	int ret = -EBUSY;

	guard(mutex)(&bus->spi->controller->bus_lock_mutex);

	for (int tries = POLARITY_TRIES; ret == -EBUSY && tries; tries--)
		ret = smartpanel_polarity_try(bus, message);

	return ret;
}
