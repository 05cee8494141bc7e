// SPDX-License-Identifier: GPL-2.0-only
/*
 * A Pi 5's SPI controller sets the clock's polarity only with a message's first
 * transfer, when a GPIO chip select is low already. If the last device on the bus had
 * the other polarity, a panel takes the change for a clock edge, and slips by a bit.
 *
 * The cure is to clock one byte with nobody selected. A transfer with cs_off would never
 * end, as that controller runs only while it believes that a device is selected. With
 * SPI_NO_CS it does believe that, and the SPI core leaves the GPIO alone.
 */
#include <linux/cleanup.h>
#include <linux/completion.h>
#include <linux/ktime.h>
#include <linux/spi/spi.h>

#include "polarity.h"

/* After this long the controller may have been suspended, and so reset. */
#define POLARITY_LIFE_NS	(100 * NSEC_PER_MSEC)

#define POLARITY_TRIES		3

/**
 * struct smartpanel_gate - lets a message select the panel, if no other has come in between
 * @polarity: of the bus
 * @first: the message that sets the polarity
 * @message: the one that is meant for the panel
 * @error: why @message was not queued
 * @done: completed when @message has run, or will not
 */
struct smartpanel_gate {
	struct smartpanel_polarity *polarity;
	struct spi_message first;
	struct spi_message *message;
	int error;
	struct completion done;
};

int smartpanel_polarity_init(struct smartpanel_polarity *polarity, struct spi_device *spi)
{
	polarity->spi = spi;
	polarity->scratch = devm_kzalloc(&spi->dev, 1, GFP_KERNEL);

	return polarity->scratch ? 0 : -ENOMEM;
}

/* The SPI core calls prepare_message() before it selects, and transfer_one() after. */
bool smartpanel_polarity_comes_late(const struct spi_device *spi)
{
	return spi->controller->transfer_one && !spi->controller->prepare_message &&
	       spi_get_csgpiod(spi, 0);
}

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

/* Make @message set the polarity. It stays empty if the clock is at the panel's level. */
static void smartpanel_polarity_prepare(struct smartpanel_polarity *polarity,
					struct spi_message *message, struct spi_transfer *transfer)
{
	u64 foreign = smartpanel_foreign_messages(polarity->spi), now = ktime_get_ns();

	*transfer = (struct spi_transfer){};
	spi_message_init_with_transfers(message, transfer, 1);

	/* The core does not count what a flash chip does through the controller's mem_ops. */
	if (polarity->set_ns && now - polarity->set_ns < POLARITY_LIFE_NS &&
	    foreign == polarity->foreign_messages && !polarity->mem_neighbour)
		return;

	transfer->tx_buf = polarity->scratch;
	transfer->len = 1;
	polarity->set_ns = now;
	polarity->foreign_messages = foreign;
}

/* The caller has locked the bus. */
int smartpanel_polarity_set(struct smartpanel_polarity *polarity)
{
	struct spi_device *spi = polarity->spi;
	struct spi_transfer transfer;
	struct spi_message message;
	int ret;

	smartpanel_polarity_prepare(polarity, &message, &transfer);
	if (!transfer.len)
		return 0;

	spi->mode |= SPI_NO_CS;
	ret = spi_sync_locked(spi, &message);
	spi->mode &= ~SPI_NO_CS;
	if (ret)
		polarity->set_ns = 0;

	return ret;
}

/*
 * The controller starts no other message until this returns. So if no other device has
 * submitted one by now, the panel's message is the next on the bus.
 */
static void smartpanel_gate_open(void *context)
{
	struct smartpanel_gate *gate = context;
	struct spi_device *spi = gate->polarity->spi;

	gate->error = gate->first.status;
	if (!gate->error)
		gate->error = spi_async(spi, gate->message);

	if (gate->error)
		complete(&gate->done);
	else if (smartpanel_foreign_messages(spi) == gate->polarity->foreign_messages)
		spi->mode &= ~SPI_NO_CS;
}

static void smartpanel_gate_finish(void *context)
{
	struct smartpanel_gate *gate = context;

	complete(&gate->done);
}

/* Returns -EBUSY if @message has run with nobody selected. */
static int smartpanel_polarity_try(struct smartpanel_polarity *polarity,
				   struct spi_message *message)
{
	struct smartpanel_gate gate = { .polarity = polarity, .message = message };
	struct spi_device *spi = polarity->spi;
	struct spi_transfer transfer;
	int ret;

	smartpanel_polarity_prepare(polarity, &gate.first, &transfer);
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
		ret = gate.error ?: message->status;
	}

	/* The message may be sent again by spi_sync_locked(), which would call this. */
	message->complete = NULL;
	message->context = NULL;

	if (!ret && spi->mode & SPI_NO_CS)
		ret = -EBUSY;
	spi->mode &= ~SPI_NO_CS;
	if (ret)
		polarity->set_ns = 0;

	return ret;
}

/*
 * This is spi_sync() with the polarity set first. It keeps other synchronous messages
 * out as spi_sync() does, and unlike spi_bus_lock() lets spi_async() work. Returns
 * -EBUSY, with nothing sent to the panel, if asynchronous ones keep getting in between.
 */
int smartpanel_polarity_sync(struct smartpanel_polarity *polarity, struct spi_message *message)
{
	int ret = -EBUSY;

	guard(mutex)(&polarity->spi->controller->bus_lock_mutex);

	for (int tries = POLARITY_TRIES; ret == -EBUSY && tries; tries--)
		ret = smartpanel_polarity_try(polarity, message);

	return ret;
}
