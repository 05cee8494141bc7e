// SPDX-License-Identifier: GPL-2.0-only
/* The SPI bus below the transport's wire.c, with the clocks of a Pi's controller. */
#include "host.h"
#include "transport/spi/bus.h"

#define SPI_SOURCE_HZ	500000000

/* What the SPI core and a controller's driver spend before and after a message. */
#define SPI_MESSAGE_NS	700

/* The turn of one of two panels. */
#define SPI_TURN_NS	(4200 * SIM_US)

/* The option message-us stands for a slower host, by its time for both halves together. */
static u64 message_ns;

int smartpanel_bus_init(struct smartpanel_bus *bus, struct spi_device *spi)
{
	const char *message_us = host_option("message-us");

	message_ns = message_us ? atoi(message_us) * SIM_US / 2 : SPI_MESSAGE_NS;
	bus->spi = spi;
	bus->turn_ns = host_option("shared") ? SPI_TURN_NS : U32_MAX;

	return 0;
}

int smartpanel_bus_set_mode(struct smartpanel_bus *bus, u32 mode)
{
	bus->spi->mode = mode;

	return 0;
}

void smartpanel_bus_scan(struct smartpanel_bus *bus)
{
}

int smartpanel_bus_lock(struct smartpanel_bus *bus)
{
	assert(!bus->locked);
	bus->locked = true;
	bus->locked_ns = clock_state.now;

	return 0;
}

void smartpanel_bus_unlock(struct smartpanel_bus *bus)
{
	assert(!cable.panel.wires.host.selected);
	bus->locked = false;
}

static void spi_wait(struct spi_delay delay)
{
	clock_state.now += delay.value * (delay.unit == SPI_DELAY_UNIT_USECS ? SIM_US : 1);
}

static void spi_select(const struct spi_device *spi, bool selected)
{
	if (cable.panel.wires.host.selected == selected)
		return;

	if (!selected)
		spi_wait(spi->cs_hold);
	trace(clock_state.now, selected ? "select\n" : "deselect\n");
	cable_advance(clock_state.now);
	cable.panel.wires.host.selected = selected;
	sim_wires_update(&cable.panel, clock_state.now);
	if (selected)
		spi_wait(spi->cs_setup);
}

/* An open MISO reads high. */
static u8 spi_exchange_watched(struct sim_spi_byte byte)
{
	struct sim_panel *panel = &cable.panel;
	u8 sent = byte.mosi, miso = 0xff;
	int heard;

	cable_advance(byte.start_ns);
	byte.missed = sim_fault_hit(panel, byte.end_ns, byte.hz, &byte.mosi);
	if (sim_wires_carry(&panel->wires, byte.start_ns))
		miso = panel->model->type->spi_exchange(panel->model, &byte);
	panel->latest_ns = byte.end_ns;

	trace(byte.end_ns, "%6u tx %02x rx %02x\n", cable.count[0], sent, miso);
	heard = cable_reply(byte.end_ns, miso);
	cable_sent(byte.end_ns, miso << 8 | sent);

	return heard < 0 ? 0xff : heard;
}

static void spi_transfer(const struct spi_device *spi, struct spi_transfer *transfer)
{
	u32 divider = round_up(DIV_ROUND_UP(SPI_SOURCE_HZ, transfer->speed_hz), 2);
	u64 byte_ns = BITS_PER_BYTE * divider * (NSEC_PER_SEC / SPI_SOURCE_HZ);
	struct sim_model *model = cable.panel.model;
	struct sim_spi_byte byte = {
		.end_ns = clock_state.now, .hz = SPI_SOURCE_HZ / divider, .mode = spi->mode
	};

	for (unsigned int i = 0; i < transfer->len; i++) {
		byte.start_ns = byte.end_ns;
		byte.end_ns += byte_ns;
		byte.mosi = transfer->tx_buf[i];
		transfer->rx_buf[i] = cable_is_watched() ? spi_exchange_watched(byte) :
				      model->type->spi_exchange(model, &byte);
	}

	transfer->effective_speed_hz = byte.hz;
	clock_state.now = byte.end_ns;
}

int smartpanel_bus_run(struct smartpanel_bus *bus, struct spi_message *message)
{
	clock_advance(message_ns);

	for (unsigned int i = 0; i < message->count; i++) {
		struct spi_transfer *transfer = &message->transfers[i];
		bool last = i + 1 == message->count;

		spi_select(bus->spi, true);
		if (transfer->len)
			spi_transfer(bus->spi, transfer);
		spi_wait(transfer->delay);

		if (transfer->cs_change != last)
			spi_select(bus->spi, false);
		if (transfer->cs_change && !last)
			spi_wait(transfer->cs_change_delay);
	}

	clock_advance(message_ns);

	return 0;
}
