// SPDX-License-Identifier: GPL-2.0-only
/*
 * Another device on an SPI bus, whose driver uses spi_async() as many network and
 * sensor drivers do. Reading its sysfs file "probe" takes 100 samples, 10 ms apart.
 */
#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>
#include <linux/timekeeping.h>

#include "sim.h"

#define SIM_NEIGHBOUR_SAMPLES	100
#define SIM_NEIGHBOUR_PERIOD_NS	(10 * SIM_MS)

struct sim_sample {
	struct completion done;
	u64 done_ns;
	u32 reply;
};

static void sim_neighbour_complete(void *context)
{
	struct sim_sample *sample = context;

	sample->done_ns = ktime_get_ns();
	complete(&sample->done);
}

static int sim_neighbour_sample(struct spi_device *spi, struct sim_sample *sample)
{
	struct spi_transfer transfer = { .rx_buf = &sample->reply, .len = sizeof(sample->reply) };
	struct spi_message message;
	int ret;

	init_completion(&sample->done);
	spi_message_init_with_transfers(&message, &transfer, 1);
	message.complete = sim_neighbour_complete;
	message.context = sample;

	ret = spi_async(spi, &message);
	if (ret)
		return ret;

	/* The SPI core times each transfer out. */
	wait_for_completion(&sample->done);

	return message.status;
}

/* Nothing is wired to this select, so any bit that is low came from a display. */
static ssize_t probe_show(struct device *dev, struct device_attribute *attribute, char *text)
{
	struct sim_sample *sample = kzalloc(sizeof(*sample), GFP_KERNEL);
	unsigned int refused = 0, garbled = 0;
	u64 longest_ns = 0;

	if (!sample)
		return -ENOMEM;

	for (unsigned int i = 0; i < SIM_NEIGHBOUR_SAMPLES; i++) {
		u64 began = ktime_get_ns();

		if (sim_neighbour_sample(to_spi_device(dev), sample)) {
			refused++;
		} else {
			garbled += sample->reply != U32_MAX;
			longest_ns = max(longest_ns, sample->done_ns - began);
		}
		sim_sleep_until(began + SIM_NEIGHBOUR_PERIOD_NS);
	}
	kfree(sample);

	return sysfs_emit(text, "refused %u\ngarbled %u\nlongest_ns %llu\n", refused, garbled,
			  longest_ns);
}
static DEVICE_ATTR_RO(probe);

static struct attribute *sim_neighbour_attrs[] = { &dev_attr_probe.attr, NULL };
ATTRIBUTE_GROUPS(sim_neighbour);

/* It binds through driver_override alone. */
struct spi_driver sim_neighbour_driver = {
	.driver = {
		.name = "sim-neighbour",
		.dev_groups = sim_neighbour_groups,
	},
};
