// SPDX-License-Identifier: GPL-2.0-only
/*
 * A DMA engine with a transmit and a receive channel for each SPI bus. The bytes
 * move when a transfer starts, and its interrupt comes when their wire time is over.
 */
#include <linux/dma-direct.h>
#include <linux/dma-mapping.h>
#include <linux/dmaengine.h>
#include <linux/of_dma.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "soc.h"

/* A cyclic descriptor has no list. It supplies zeros, or discards, for as long as the other. */
struct sim_dma_descriptor {
	struct dma_async_tx_descriptor async;
	struct scatterlist *list;
	unsigned int entries;
};

struct sim_dma_channel {
	struct dma_chan chan;
	struct sim_dma_pair *pair;
	struct sim_dma_descriptor single;
	struct sim_dma_descriptor *submitted;
	struct sim_dma_descriptor *issued;
};

struct sim_dma_pair {
	struct sim_dma_channel tx;
	struct sim_dma_channel rx;
	struct sim_spi *bus;
	u64 done_ns;
};

/* sim_lock guards what is issued, and when that is done. */
struct sim_dma {
	struct dma_device device;
	struct sim_irq irq;
	struct sim_dma_pair pairs[SIM_SPI_BUSES];
};

/* A place in a descriptor's buffers. */
struct sim_dma_cursor {
	struct scatterlist *entry;
	unsigned int entries;
	unsigned int offset;
};

static struct sim_dma_channel *to_channel(struct dma_chan *chan)
{
	return container_of(chan, struct sim_dma_channel, chan);
}

static struct sim_dma_descriptor *to_descriptor(struct dma_async_tx_descriptor *async)
{
	return container_of(async, struct sim_dma_descriptor, async);
}

static bool sim_dma_poll(struct sim_irq *irq, u64 now)
{
	struct sim_dma *dma = container_of(irq, struct sim_dma, irq);
	u64 next = SIM_NEVER;

	for (unsigned int i = 0; i < SIM_SPI_BUSES; i++)
		next = min(next, dma->pairs[i].done_ns);
	sim_irq_schedule(irq, next);

	return next <= now;
}

static void sim_dma_complete(struct sim_dma_channel *channel)
{
	struct sim_dma_descriptor *descriptor;

	spin_lock(&sim_lock);
	descriptor = channel->issued;
	channel->issued = NULL;
	spin_unlock(&sim_lock);

	if (descriptor && descriptor->async.callback)
		descriptor->async.callback(descriptor->async.callback_param);
}

static irqreturn_t sim_dma_interrupt(int irq, void *data)
{
	struct sim_dma *dma = data;
	u64 now = ktime_get_ns();

	for (struct sim_dma_pair *pair = dma->pairs; pair < dma->pairs + SIM_SPI_BUSES; pair++) {
		bool done;

		spin_lock(&sim_lock);
		done = pair->done_ns <= now;
		if (done)
			pair->done_ns = SIM_NEVER;
		sim_dma_poll(&dma->irq, now);
		spin_unlock(&sim_lock);

		if (done) {
			sim_dma_complete(&pair->tx);
			sim_dma_complete(&pair->rx);
		}
	}

	return IRQ_HANDLED;
}

static unsigned int sim_dma_room(const struct sim_dma_cursor *cursor)
{
	return cursor->entries ? sg_dma_len(cursor->entry) - cursor->offset : UINT_MAX;
}

static u8 *sim_dma_take(struct device *dev, struct sim_dma_cursor *cursor, unsigned int length)
{
	u8 *bytes;

	if (!cursor->entries)
		return NULL;

	bytes = phys_to_virt(dma_to_phys(dev, sg_dma_address(cursor->entry) + cursor->offset));
	cursor->offset += length;
	if (!sim_dma_room(cursor))
		*cursor = (struct sim_dma_cursor){ sg_next(cursor->entry), cursor->entries - 1 };

	return bytes;
}

static void sim_dma_issue_pending(struct dma_chan *chan)
{
	struct sim_dma *dma = container_of(chan->device, struct sim_dma, device);
	struct sim_dma_channel *channel = to_channel(chan);
	struct sim_dma_pair *pair = channel->pair;
	struct sim_dma_cursor tx = {}, rx = {};
	u64 done_ns = SIM_NEVER;
	unsigned long flags;

	spin_lock_irqsave(&sim_lock, flags);
	channel->issued = channel->submitted;
	channel->submitted = NULL;
	if (pair->tx.issued && (pair->rx.issued || !pair->bus->rx_dma)) {
		tx = (struct sim_dma_cursor){ pair->tx.issued->list, pair->tx.issued->entries };
		if (pair->rx.issued)
			rx = (struct sim_dma_cursor){ pair->rx.issued->list,
						      pair->rx.issued->entries };
	}
	spin_unlock_irqrestore(&sim_lock, flags);

	if (!tx.entries && !rx.entries)
		return;

	while (tx.entries || rx.entries) {
		unsigned int length = min(sim_dma_room(&tx), sim_dma_room(&rx));

		done_ns = sim_spi_burst(pair->bus, sim_dma_take(dma->device.dev, &tx, length),
					sim_dma_take(dma->device.dev, &rx, length), length);
	}

	spin_lock_irqsave(&sim_lock, flags);
	pair->done_ns = done_ns;
	sim_dma_poll(&dma->irq, 0);
	spin_unlock_irqrestore(&sim_lock, flags);
}

static dma_cookie_t sim_dma_submit(struct dma_async_tx_descriptor *async)
{
	to_channel(async->chan)->submitted = to_descriptor(async);

	return DMA_MIN_COOKIE;
}

static int sim_dma_free(struct dma_async_tx_descriptor *async)
{
	kfree(to_descriptor(async));

	return 0;
}

/* Neither controller's driver has more than one of these at a time on a channel. */
static struct dma_async_tx_descriptor *
sim_dma_prep_slave_sg(struct dma_chan *chan, struct scatterlist *list, unsigned int entries,
		      enum dma_transfer_direction direction, unsigned long flags, void *context)
{
	struct sim_dma_descriptor *descriptor = &to_channel(chan)->single;

	*descriptor = (struct sim_dma_descriptor){
		{ .flags = flags, .chan = chan, .tx_submit = sim_dma_submit }, list, entries
	};

	return &descriptor->async;
}

static struct dma_async_tx_descriptor *
sim_dma_prep_cyclic(struct dma_chan *chan, dma_addr_t address, size_t length, size_t period,
		    enum dma_transfer_direction direction, unsigned long flags)
{
	struct sim_dma_descriptor *descriptor = kzalloc(sizeof(*descriptor), GFP_NOWAIT);

	if (!descriptor)
		return NULL;

	descriptor->async = (struct dma_async_tx_descriptor){
		.flags = flags, .chan = chan, .tx_submit = sim_dma_submit,
		.desc_free = sim_dma_free,
	};

	return &descriptor->async;
}

static int sim_dma_terminate_all(struct dma_chan *chan)
{
	struct sim_dma_channel *channel = to_channel(chan);
	unsigned long flags;

	spin_lock_irqsave(&sim_lock, flags);
	channel->submitted = NULL;
	channel->issued = NULL;
	spin_unlock_irqrestore(&sim_lock, flags);

	return 0;
}

/* Each channel is wired to its FIFO. */
static int sim_dma_config(struct dma_chan *chan, struct dma_slave_config *config)
{
	return 0;
}

static enum dma_status sim_dma_tx_status(struct dma_chan *chan, dma_cookie_t cookie,
					 struct dma_tx_state *state)
{
	return READ_ONCE(to_channel(chan)->issued) ? DMA_IN_PROGRESS : DMA_COMPLETE;
}

static void sim_dma_add_channel(struct sim_dma *dma, struct sim_dma_pair *pair,
				struct sim_dma_channel *channel)
{
	channel->pair = pair;
	channel->chan.device = &dma->device;
	list_add_tail(&channel->chan.device_node, &dma->device.channels);
}

static void sim_dma_describe(struct dma_device *device)
{
	dma_cap_set(DMA_SLAVE, device->cap_mask);
	dma_cap_set(DMA_CYCLIC, device->cap_mask);
	dma_cap_set(DMA_PRIVATE, device->cap_mask);
	device->src_addr_widths = BIT(DMA_SLAVE_BUSWIDTH_1_BYTE) | BIT(DMA_SLAVE_BUSWIDTH_4_BYTES);
	device->dst_addr_widths = device->src_addr_widths;
	device->directions = BIT(DMA_MEM_TO_DEV) | BIT(DMA_DEV_TO_MEM);
	device->descriptor_reuse = true;
	device->device_prep_slave_sg = sim_dma_prep_slave_sg;
	device->device_prep_dma_cyclic = sim_dma_prep_cyclic;
	device->device_config = sim_dma_config;
	device->device_issue_pending = sim_dma_issue_pending;
	device->device_terminate_all = sim_dma_terminate_all;
	device->device_tx_status = sim_dma_tx_status;
}

static void sim_dma_release(void *node)
{
	of_dma_controller_free(node);
}

static int sim_dma_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_dma *dma = devm_kzalloc(dev, sizeof(*dma), GFP_KERNEL);
	int irq;

	if (!dma)
		return -ENOMEM;

	dma->device.dev = dev;
	sim_dma_describe(&dma->device);
	INIT_LIST_HEAD(&dma->device.channels);
	for (unsigned int i = 0; i < SIM_SPI_BUSES; i++) {
		struct sim_dma_pair *pair = &dma->pairs[i];

		pair->bus = &sim_spi_buses[i];
		pair->done_ns = SIM_NEVER;
		sim_dma_add_channel(dma, pair, &pair->tx);
		sim_dma_add_channel(dma, pair, &pair->rx);
	}

	dma->irq.poll = sim_dma_poll;
	irq = devm_sim_irq_connect(dev, &dma->irq);
	if (irq < 0)
		return irq;

	return dma_set_mask_and_coherent(dev, DMA_BIT_MASK(64)) ?:
	       devm_request_irq(dev, irq, sim_dma_interrupt, 0, dev_name(dev), dma) ?:
	       dmaenginem_async_device_register(&dma->device) ?:
	       of_dma_controller_register(dev->of_node, of_dma_xlate_by_chan_id, &dma->device) ?:
	       devm_add_action_or_reset(dev, sim_dma_release, dev->of_node);
}

static const struct of_device_id sim_dma_of_match[] = {
	{ .compatible = "smartpanel,sim-dma" },
	{ }
};

struct platform_driver sim_dma_driver = {
	.probe = sim_dma_probe,
	.driver = {
		.name = "smartpanel-sim-dma",
		.of_match_table = sim_dma_of_match,
		.suppress_bind_attrs = true,
	},
};
