// SPDX-License-Identifier: GPL-2.0-only
/*
 * Share an SPI bus.
 *
 * To keep chip select low from one message to the next, a panel must lock the bus.
 * The SPI core does not say whether anybody is waiting for that lock, so a panel that
 * has neighbours gives it up after a fixed time. A locked bus also refuses
 * spi_async(), so beside a device that may use that, a panel does without the lock
 * where it can.
 */
#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/property.h>
#include <linux/rcupdate.h>
#include <linux/sched/stat.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "bus.h"

/* The turns of all panels on a bus add up to this, which is the longest that others wait. */
#define BUS_ROUND_NS		(8400 * NSEC_PER_USEC)

/* With several panels, whoever has the bus may also wait for the CPU while another plans. */
#define BUS_PLANNING_NS		(2400 * NSEC_PER_USEC)

/* A free mutex goes to whoever is running, so a panel naps between turns to let a waiter run. */
#define BUS_LONG_TURN_NS	(500 * NSEC_PER_USEC)
#define BUS_NAP_US		20
#define BUS_MAX_NAPS		8

/*
 * One nap may last while another panel plans. Many such naps would add up to the pause of
 * 45 ms after which a TFT128D's packet has to be begun afresh.
 */
#define BUS_MAX_YIELD_NS	(2 * BUS_PLANNING_NS)

struct smartpanel_bus_users {
	const struct device *self;
	unsigned int panels;
	bool foreign;
	bool async;
	bool native_select;
};

static int smartpanel_bus_count(struct device *dev, void *data)
{
	struct smartpanel_bus_users *users = data;
	const struct device_driver *driver;

	/* A module's memory, and so its driver's name, outlives a grace period. */
	guard(rcu)();

	driver = READ_ONCE(dev->driver);
	if (dev == users->self || !driver)
		return 0;

	users->foreign |= driver != users->self->driver;
	if (driver == users->self->driver)
		users->panels++;
	else if (strcmp(driver->name, "spidev"))
		users->async = true;

	if (driver != users->self->driver && !spi_get_csgpiod(to_spi_device(dev), 0))
		users->native_select = true;

	return 0;
}

/* Drivers come and go, so look at the neighbours before each command. */
void smartpanel_bus_scan(struct smartpanel_bus *bus)
{
	struct smartpanel_bus_users users = { .self = &bus->spi->dev, .panels = 1 };
	u32 round_ns;

	device_for_each_child(&bus->spi->controller->dev, &users, smartpanel_bus_count);
	round_ns = BUS_ROUND_NS - (users.foreign && users.panels > 1 ? BUS_PLANNING_NS : 0);
	bus->turn_ns = users.foreign || users.panels > 1 ? round_ns / users.panels : U32_MAX;
	bus->async = users.async;
	bus->mem_neighbour = users.native_select && bus->spi->controller->mem_ops;
}

int smartpanel_bus_init(struct smartpanel_bus *bus, struct spi_device *spi)
{
	bus->spi = spi;
	smartpanel_bus_scan(bus);

	bus->scratch = devm_kzalloc(&spi->dev, 1, GFP_KERNEL);

	return bus->scratch ? 0 : -ENOMEM;
}

int smartpanel_bus_set_mode(struct smartpanel_bus *bus, u32 mode)
{
	struct spi_device *spi = bus->spi;

	/* A Pi's SPI1 and SPI2 drop the clock between messages, even under a low chip select. */
	if (mode & SPI_CPOL &&
	    fwnode_property_match_string(dev_fwnode(spi->controller->dev.parent), "compatible",
					 "brcm,bcm2835-aux-spi") >= 0)
		return -EINVAL;

	spi->mode = (spi->mode & ~SPI_MODE_X_MASK) | mode;
	bus->polarity_ns = 0;

	return spi_setup(spi);
}

/*
 * A Pi 5's controller sets the clock's polarity only with a message's first transfer, when a
 * GPIO chip select is low already. If the last device on the bus had the other polarity, a
 * panel takes the change for a clock edge, and slips by a bit. The SPI core calls
 * prepare_message() before it selects, so a controller that has one is taken to be in time.
 */
static bool smartpanel_polarity_comes_late(const struct spi_device *spi)
{
	return spi->controller->transfer_one && !spi->controller->prepare_message &&
	       spi_get_csgpiod(spi, 0);
}

/*
 * The cure is to clock one byte with nobody selected. A transfer with cs_off would never
 * end, as that controller runs only while it believes that a device is selected. With
 * SPI_NO_CS it does believe that, and the SPI core leaves the GPIO alone.
 */
static int smartpanel_set_polarity(struct smartpanel_bus *bus)
{
	struct spi_transfer transfer = { .tx_buf = bus->scratch, .len = 1 };
	struct spi_message message;
	int ret;

	spi_message_init_with_transfers(&message, &transfer, 1);

	bus->spi->mode |= SPI_NO_CS;
	ret = spi_sync_locked(bus->spi, &message);
	bus->spi->mode &= ~SPI_NO_CS;
	if (ret)
		bus->polarity_ns = 0;

	return ret;
}

/* Short turns that follow each other closely keep nobody waiting for long. */
static bool smartpanel_bus_must_yield(const struct smartpanel_bus *bus)
{
	return bus->turn_ns != U32_MAX && ktime_get_ns() - bus->locked_ns > BUS_LONG_TURN_NS;
}

/* The bus is locked even if this fails. */
int smartpanel_bus_lock(struct smartpanel_bus *bus)
{
	u64 deadline = ktime_get_ns() + BUS_MAX_YIELD_NS;
	unsigned int naps = smartpanel_bus_must_yield(bus) ? BUS_MAX_NAPS : 0;

	/* A waiter that any panel's unlock has woken may still be queuing for this CPU. */
	while (naps-- && !single_task_running() && ktime_get_ns() < deadline)
		usleep_range(BUS_NAP_US, 2 * BUS_NAP_US);

	spi_bus_lock(bus->spi->controller);
	bus->locked = true;
	bus->locked_ns = ktime_get_ns();

	if (!smartpanel_polarity_comes_late(bus->spi) || !smartpanel_polarity_is_stale(bus))
		return 0;

	return smartpanel_set_polarity(bus);
}

/* The panel must not be selected. */
void smartpanel_bus_unlock(struct smartpanel_bus *bus)
{
	bus->locked = false;
	spi_bus_unlock(bus->spi->controller);

	if (smartpanel_bus_must_yield(bus))
		usleep_range(BUS_NAP_US, 2 * BUS_NAP_US);
}

/* Unless the bus is locked, @message must end with the panel deselected. */
int smartpanel_bus_run(struct smartpanel_bus *bus, struct spi_message *message)
{
	int ret;

	if (bus->locked)
		return spi_sync_locked(bus->spi, message);
	if (!smartpanel_polarity_comes_late(bus->spi))
		return spi_sync(bus->spi, message);

	ret = smartpanel_polarity_sync(bus, message);
	if (ret != -EBUSY)
		return ret;

	ret = smartpanel_bus_lock(bus);
	if (!ret)
		ret = spi_sync_locked(bus->spi, message);
	smartpanel_bus_unlock(bus);

	return ret;
}
