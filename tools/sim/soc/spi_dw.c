// SPDX-License-Identifier: GPL-2.0-only
/* The registers of the DesignWare SSI in a Pi 5's RP1, for spi-dw. */
#include <linux/spi/spi.h>
#include <linux/timekeeping.h>

#include "mmio.h"
#include "soc.h"

#define DW_CTRLR0		0x00
#define DW_SSIENR		0x08
#define DW_SER			0x10
#define DW_BAUDR		0x14
#define DW_TXFTLR		0x18
#define DW_RXFTLR		0x1c
#define DW_TXFLR		0x20
#define DW_RXFLR		0x24
#define DW_SR			0x28
#define DW_IMR			0x2c
#define DW_ISR			0x30
#define DW_RISR			0x34
#define DW_DMACR		0x4c
#define DW_DR			0x60

#define DW_CTRLR0_PHASE		BIT(6)
#define DW_CTRLR0_POLARITY	BIT(7)

#define DW_SR_BUSY		BIT(0)
#define DW_SR_TX_ROOM		BIT(1)
#define DW_SR_TX_EMPTY		BIT(2)
#define DW_SR_RX_DATA		BIT(3)

#define DW_INT_TX_LOW		BIT(0)
#define DW_INT_RX_HIGH		BIT(4)

#define DW_DMACR_RX		BIT(0)

static u32 dw_register(const struct sim_spi *bus, unsigned int offset)
{
	return bus->registers[offset / sizeof(u32)];
}

/* When the first of the interrupts in @mask is raised. */
static u64 dw_raised_ns(const struct sim_spi *bus, u32 mask)
{
	u64 ns = SIM_NEVER;

	if (!dw_register(bus, DW_SSIENR))
		return ns;

	if (mask & DW_INT_TX_LOW)
		ns = sim_spi_unsent_ns(bus, dw_register(bus, DW_TXFTLR));
	if (mask & DW_INT_RX_HIGH)
		ns = min(ns, sim_spi_received_ns(bus, dw_register(bus, DW_RXFTLR) + 1));

	return ns;
}

static u32 dw_raised(const struct sim_spi *bus)
{
	u64 now = ktime_get_ns();

	return (dw_raised_ns(bus, DW_INT_TX_LOW) <= now ? DW_INT_TX_LOW : 0) |
	       (dw_raised_ns(bus, DW_INT_RX_HIGH) <= now ? DW_INT_RX_HIGH : 0);
}

static u32 dw_status(const struct sim_spi *bus)
{
	u64 now = ktime_get_ns();
	unsigned int unsent = sim_spi_unsent(bus, now);

	return (now < bus->free_ns ? DW_SR_BUSY : 0) | (unsent < SIM_SPI_FIFO ? DW_SR_TX_ROOM : 0) |
	       (unsent ? 0 : DW_SR_TX_EMPTY) | (sim_spi_received(bus, now) ? DW_SR_RX_DATA : 0);
}

static u32 dw_read(struct sim_spi *bus, unsigned int offset)
{
	switch (offset) {
	case DW_TXFLR:
		return sim_spi_unsent(bus, ktime_get_ns());
	case DW_RXFLR:
		return sim_spi_received(bus, ktime_get_ns());
	case DW_SR:
		return dw_status(bus);
	case DW_ISR:
		return dw_raised(bus) & dw_register(bus, DW_IMR);
	case DW_RISR:
		return dw_raised(bus);
	case DW_DR:
		return sim_spi_pop(bus);
	default:
		return dw_register(bus, offset);
	}
}

static void dw_write(struct sim_spi *bus, unsigned int offset, u32 value)
{
	switch (offset) {
	case DW_CTRLR0:
		sim_spi_set_mode(bus, (value & DW_CTRLR0_POLARITY ? SPI_CPOL : 0) |
				      (value & DW_CTRLR0_PHASE ? SPI_CPHA : 0));
		break;
	case DW_SSIENR:
		if (!value)
			bus->out = bus->in;
		break;
	case DW_BAUDR:
		bus->divider = value & ~1;
		bus->byte_clocks = BITS_PER_BYTE;
		break;
	case DW_TXFTLR:
	case DW_RXFTLR:
		/* The driver finds the depth of the FIFOs by the thresholds that they refuse. */
		if (value >= SIM_SPI_FIFO)
			return;
		break;
	case DW_DMACR:
		bus->rx_dma = value & DW_DMACR_RX;
		break;
	case DW_DR:
		/* It shifts nothing until one of its own selects is on, even with GPIO selects. */
		if (dw_register(bus, DW_SSIENR) && dw_register(bus, DW_SER))
			sim_spi_push(bus, value);
		break;
	}

	bus->registers[offset / sizeof(u32)] = value;
}

static u64 dw_interrupt_ns(const struct sim_spi *bus)
{
	return dw_raised_ns(bus, dw_register(bus, DW_IMR));
}

const struct sim_spi_type sim_spi_dw = {
	.name = "dw",
	.driver = &sim_stock_dw,
	.clock_hz = 200000000,
	/* A read crosses PCI Express and comes back. A write is posted, and holds nothing up. */
	.read_ns = 1600,
	.read = dw_read,
	.write = dw_write,
	.interrupt_ns = dw_interrupt_ns,
};
