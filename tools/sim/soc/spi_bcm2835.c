// SPDX-License-Identifier: GPL-2.0-only
/* The registers of SPI0 on a Pi Zero to 4, for spi-bcm2835. */
#include <linux/spi/spi.h>
#include <linux/timekeeping.h>

#include "mmio.h"
#include "soc.h"

#define BCM2835_CS		0x00
#define BCM2835_FIFO		0x04
#define BCM2835_CLK		0x08

#define BCM2835_CS_CPHA		BIT(2)
#define BCM2835_CS_CPOL		BIT(3)
#define BCM2835_CS_CLEAR_TX	BIT(4)
#define BCM2835_CS_CLEAR_RX	BIT(5)
#define BCM2835_CS_ACTIVE	BIT(7)
#define BCM2835_CS_DMA		BIT(8)
#define BCM2835_CS_ON_DONE	BIT(9)
#define BCM2835_CS_ON_RX_HIGH	BIT(10)
#define BCM2835_CS_DONE		BIT(16)
#define BCM2835_CS_RX_DATA	BIT(17)
#define BCM2835_CS_TX_ROOM	BIT(18)
#define BCM2835_CS_RX_HIGH	BIT(19)
#define BCM2835_CS_RX_FULL	BIT(20)
#define BCM2835_CS_STATUS	GENMASK(20, 16)

#define BCM2835_RX_HIGH		(SIM_SPI_FIFO * 3 / 4)
#define BCM2835_MAX_DIVIDER	65536

static u32 bcm2835_control(const struct sim_spi *bus)
{
	return bus->registers[BCM2835_CS / sizeof(u32)];
}

static u32 bcm2835_status(const struct sim_spi *bus)
{
	u32 status = BCM2835_CS_DONE | BCM2835_CS_TX_ROOM;
	u64 now;

	if (!(bcm2835_control(bus) & BCM2835_CS_ACTIVE))
		return BCM2835_CS_TX_ROOM;

	now = ktime_get_ns();
	if (now < bus->free_ns)
		status &= ~BCM2835_CS_DONE;
	if (now < sim_spi_unsent_ns(bus, SIM_SPI_FIFO - 1))
		status &= ~BCM2835_CS_TX_ROOM;
	if (now >= sim_spi_received_ns(bus, 1))
		status |= BCM2835_CS_RX_DATA;
	if (now >= sim_spi_received_ns(bus, BCM2835_RX_HIGH))
		status |= BCM2835_CS_RX_HIGH;
	if (now >= sim_spi_received_ns(bus, SIM_SPI_FIFO))
		status |= BCM2835_CS_RX_FULL;

	return status;
}

static u32 bcm2835_read(struct sim_spi *bus, unsigned int offset)
{
	switch (offset) {
	case BCM2835_CS:
		return bcm2835_control(bus) | bcm2835_status(bus);
	case BCM2835_FIFO:
		return sim_spi_pop(bus);
	default:
		return bus->registers[offset / sizeof(u32)];
	}
}

static void bcm2835_write(struct sim_spi *bus, unsigned int offset, u32 value)
{
	switch (offset) {
	case BCM2835_CS:
		if (value & BCM2835_CS_CLEAR_RX)
			bus->out = bus->in;
		sim_spi_set_mode(bus, (value & BCM2835_CS_CPOL ? SPI_CPOL : 0) |
				      (value & BCM2835_CS_CPHA ? SPI_CPHA : 0));
		bus->rx_dma = value & BCM2835_CS_DMA;
		value &= ~(BCM2835_CS_STATUS | BCM2835_CS_CLEAR_RX | BCM2835_CS_CLEAR_TX);
		break;
	case BCM2835_FIFO:
		/* In DMA mode the FIFO takes words. Only a scattered, odd buffer needs that. */
		WARN_ON_ONCE((bcm2835_control(bus) & (BCM2835_CS_ACTIVE | BCM2835_CS_DMA)) !=
			     BCM2835_CS_ACTIVE);
		sim_spi_push(bus, value);
		break;
	case BCM2835_CLK:
		bus->divider = (value & (BCM2835_MAX_DIVIDER - 2)) ?: BCM2835_MAX_DIVIDER;
		/* Unless DMA feeds it, the controller idles for a clock after each byte. */
		bus->byte_clocks = BITS_PER_BYTE + 1;
		break;
	}

	bus->registers[offset / sizeof(u32)] = value;
}

static u64 bcm2835_interrupt_ns(const struct sim_spi *bus)
{
	u32 control = bcm2835_control(bus);
	u64 ns = SIM_NEVER;

	if (!(control & BCM2835_CS_ACTIVE))
		return ns;

	if (control & BCM2835_CS_ON_DONE)
		ns = bus->free_ns;
	if (control & BCM2835_CS_ON_RX_HIGH)
		ns = min(ns, sim_spi_received_ns(bus, BCM2835_RX_HIGH));

	return ns;
}

const struct sim_spi_type sim_spi_bcm2835 = {
	.name = "bcm2835",
	.driver = &sim_stock_bcm2835,
	.clock_hz = 500000000,
	.read = bcm2835_read,
	.write = bcm2835_write,
	.interrupt_ns = bcm2835_interrupt_ns,
};
