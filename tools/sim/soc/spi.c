// SPDX-License-Identifier: GPL-2.0-only
/*
 * The wires of an SPI bus, and the shift register and FIFOs that both kinds of
 * controller have. The models get each byte as soon as it is queued, with the
 * times at which it will be on the wire, so that they compute within those.
 *
 * The kernel's spi-bcm2835 (Pi Zero to 4) or spi-dw (Pi 5) drives both buses. They are built
 * from Debian's source, unchanged, with their register accesses and interrupts led to a model.
 * Each bus has eight GPIO chip selects.
 *
 * - SCK. spi=bcm2835: 500 MHz over an even divider. spi=dw: 200 MHz over an even divider.
 * - A byte. spi=bcm2835: 9 clocks, or 8 by DMA. spi=dw: 8 clocks.
 * - A register read. spi=bcm2835: No time. spi=dw: 1.6 us, as through the RP1.
 * - Clock polarity. spi=bcm2835: Set before chip select. spi=dw: Set after it. A panel that sees
 *   the change slips by a bit.
 *
 * MISO is FF if no display drives it. To give a chip select to a driver that uses spi_async(),
 * bind sim-neighbour to it, and read its file "probe".
 *
 * The register models leave out:
 *
 * - the auxiliary SPI: spi1 is a second controller of the same kind;
 * - a stall of the clock at a full receive FIFO, words of other than 8 bits, and the
 *   controllers' own chip selects;
 * - the time of a register write, and of a chip select's GPIO;
 * - DMA's set-up time and its contention for memory. Its bytes move when a transfer starts, and
 *   its interrupt comes when their wire time is over;
 * - a core clock that changes with the load.
 */
#include <linux/spi/spi.h>
#include <linux/timekeeping.h>

#include "soc.h"

#define SIM_SPI_BATCH	32U	/* bytes handed over with interrupts off */

struct sim_spi sim_spi_buses[SIM_SPI_BUSES];

void sim_spi_select(struct sim_spi *bus, unsigned int select, bool high)
{
	struct sim_panel *panel = bus->panels[select];
	u64 now;

	if (!panel || test_bit(select, &bus->selected) != high)
		return;

	__change_bit(select, &bus->selected);
	__clear_bit(select, &bus->slipped);

	now = sim_panel_catch_up(panel);
	sim_log_event(&panel->log, now, SIM_EVENT_CS, high, 0);
	panel->wires.host.selected = !high;
	sim_wires_update(panel, now);
}

/* A select that nobody drives counts as high. */
void sim_spi_lines_changed(const struct sim_lines *lines)
{
	u64 low = lines->driven & ~lines->high;

	for (struct sim_spi *bus = sim_spi_buses; bus < sim_spi_buses + SIM_SPI_BUSES; bus++)
		for (unsigned int i = SIM_SPI_SELECTS; i < SIM_SPI_PANELS && bus->panels[i]; i++)
			sim_spi_select(bus, i, !(bus->panels[i]->select.line & low));
}

void sim_spi_set_mode(struct sim_spi *bus, u8 mode)
{
	if ((mode ^ bus->mode) & SPI_CPOL)
		bus->slipped |= bus->selected;
	bus->mode = mode;
}

/* Returns what the host reads on the display's MISO wire. */
static u8 sim_spi_deliver(struct sim_panel *panel, const struct sim_spi_byte *sent)
{
	bool faulty = sim_fault_lurks(&panel->faults);
	enum sim_wiring wiring = panel->wires.wiring;
	struct sim_spi_byte byte = *sent;
	u8 miso;

	byte.floats_low = wiring == SIM_WIRING_FLOATS_LOW;
	miso = byte.floats_low ? 0x00 : 0xff;

	sim_panel_advance(panel, byte.start_ns);
	if (faulty)
		byte.missed = sim_fault_hit(panel, byte.end_ns, byte.hz, &byte.mosi);
	if (sim_wires_carry(&panel->wires, byte.start_ns))
		miso = panel->model->type->spi_exchange(panel->model, &byte);
	panel->latest_ns = byte.end_ns;
	if (faulty)
		sim_fault_count(panel, byte.end_ns, BITS_PER_BYTE);

	switch (wiring) {
	case SIM_WIRING_IN_LOW:
		return 0x00;
	case SIM_WIRING_IN_HIGH:
		return 0xff;
	case SIM_WIRING_LOOP:
		return sent->mosi;
	default:
		return miso;
	}
}

/* A low wins if two displays drive MISO. */
static u8 sim_spi_exchange(struct sim_spi *bus, struct sim_spi_byte *byte)
{
	unsigned int select;
	u8 miso = 0xff;

	for_each_set_bit(select, &bus->selected, SIM_SPI_PANELS) {
		struct sim_panel *panel = bus->panels[select];

		/* After a stray edge a display samples as if the phase were the other one. */
		byte->mode = bus->mode ^ (test_bit(select, &bus->slipped) ? SPI_CPHA : 0);
		miso &= sim_spi_deliver(panel, byte);
		sim_log_event(&panel->log, byte->start_ns, SIM_EVENT_SPI, byte->mosi, miso);
		sim_log_traffic(&panel->log, byte->start_ns, byte->end_ns, BITS_PER_BYTE);
	}

	return miso;
}

static u64 sim_spi_clock_ns(const struct sim_spi *bus)
{
	return bus->divider * (NSEC_PER_SEC / sim_spi_type->clock_hz);
}

/* A fault or a reset may overtake a preempted transfer. The rest then follows it. */
static struct sim_spi_byte sim_spi_next_byte(const struct sim_spi *bus, u64 not_before_ns)
{
	u64 start_ns = max(bus->free_ns, not_before_ns);
	unsigned int select;

	for_each_set_bit(select, &bus->selected, SIM_SPI_PANELS)
		start_ns = max(start_ns, bus->panels[select]->latest_ns);

	return (struct sim_spi_byte){
		.start_ns = start_ns,
		.end_ns = start_ns + BITS_PER_BYTE * sim_spi_clock_ns(bus),
		.hz = sim_spi_type->clock_hz / bus->divider,
	};
}

/* Write to the transmit FIFO. */
void sim_spi_push(struct sim_spi *bus, u8 mosi)
{
	struct sim_spi_byte byte;

	if (WARN_ON_ONCE(!bus->divider || bus->in - bus->out == SIM_SPI_RING))
		return;

	byte = sim_spi_next_byte(bus, ktime_get_ns());
	byte.mosi = mosi;
	bus->ring[bus->in++ % SIM_SPI_RING] = (struct sim_spi_slot){
		byte.start_ns, byte.end_ns, sim_spi_exchange(bus, &byte)
	};
	bus->free_ns = byte.start_ns + bus->byte_clocks * sim_spi_clock_ns(bus);
}

/* Read from the receive FIFO. */
u8 sim_spi_pop(struct sim_spi *bus)
{
	if (WARN_ON_ONCE(bus->in == bus->out))
		return 0;

	return bus->ring[bus->out++ % SIM_SPI_RING].miso;
}

/* From when on the transmit FIFO holds at @most so many bytes. */
u64 sim_spi_unsent_ns(const struct sim_spi *bus, unsigned int most)
{
	if (bus->in - bus->out <= most)
		return 0;

	return bus->ring[(bus->in - most - 1) % SIM_SPI_RING].start_ns;
}

/* From when on the receive FIFO holds at @least so many bytes. */
u64 sim_spi_received_ns(const struct sim_spi *bus, unsigned int least)
{
	if (bus->in - bus->out < least)
		return SIM_NEVER;

	return least ? bus->ring[(bus->out + least - 1) % SIM_SPI_RING].end_ns : 0;
}

/* The level of the transmit FIFO. */
unsigned int sim_spi_unsent(const struct sim_spi *bus, u64 now)
{
	unsigned int level = 0;

	while (sim_spi_unsent_ns(bus, level) > now)
		level++;

	return level;
}

/* The level of the receive FIFO. */
unsigned int sim_spi_received(const struct sim_spi *bus, u64 now)
{
	unsigned int level = 0;

	while (sim_spi_received_ns(bus, level + 1) <= now)
		level++;

	return level;
}

/*
 * Exchange bytes as DMA does, with no idle clock between them. Either buffer may be
 * NULL. Takes sim_lock itself, and returns when the last byte will have ended.
 */
u64 sim_spi_burst(struct sim_spi *bus, const u8 *tx, u8 *rx, unsigned int length)
{
	u64 began = ktime_get_ns();
	unsigned long flags;
	unsigned int select;

	for (unsigned int done = 0; done < length;) {
		unsigned int end = min(done + SIM_SPI_BATCH, length);
		struct sim_spi_byte byte;
		u64 period_ns, now;

		spin_lock_irqsave(&sim_lock, flags);
		now = ktime_get_ns();
		byte = sim_spi_next_byte(bus, began);
		period_ns = byte.end_ns - byte.start_ns;

		for (; done < end; done++) {
			u8 miso;

			byte.mosi = tx ? tx[done] : 0;
			miso = sim_spi_exchange(bus, &byte);
			if (rx)
				rx[done] = miso;
			byte.start_ns += period_ns;
			byte.end_ns += period_ns;
		}
		bus->free_ns = byte.start_ns;

		/* A real board's CPU would have been idle meanwhile. */
		for_each_set_bit(select, &bus->selected, SIM_SPI_PANELS)
			bus->panels[select]->log.stats.model_ns += ktime_get_ns() - now;
		spin_unlock_irqrestore(&sim_lock, flags);
	}

	return bus->free_ns;
}
