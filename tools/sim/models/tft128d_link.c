// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D's SPI port: what its hardware demands in either operating mode. */
#include "tft128d.h"

/* Sections 8.1 and 8.3. */
#define SPI_MODE		3
#define CLOCK_BY_PERIOD_HZ	10000000	/* T_CHCH */
#define CLOCK_BY_LEVELS_HZ	6250000		/* T_CHCX + T_CLCX */
#define SELECT_SETUP_NS		100		/* T_SLCL */
#define DESELECT_NS		220		/* T_SHSL */

void tft128d_select(struct sim_model *model, u64 now, bool selected)
{
	struct tft128d *tft = to_tft128d(model);
	struct tft128d_link *link = &tft->link;

	if (selected == link->selected)
		return;
	link->selected = selected;

	/* It is the firmware that watches the line for the ends of packets and frames. */
	if (now < model->stalled_until) {
		tft->stream.synced = false;
		tft->stream.leaving = false;
	} else if (selected) {
		tft128d_stream_select(tft, now);
	} else {
		tft128d_packet_deselect(tft, now);
		tft128d_stream_deselect(tft, now);
	}

	if (selected) {
		link->runt = now < link->deselect_ns + DESELECT_NS;
		link->empty = true;
		link->select_ns = now;
	} else {
		link->deselect_ns = now;
	}
}

static bool clocked_properly(struct tft128d *tft, const struct sim_spi_byte *wire)
{
	u32 max_hz = tft->readings.low_clock ? CLOCK_BY_LEVELS_HZ : CLOCK_BY_PERIOD_HZ;
	const struct tft128d_link *link = &tft->link;

	if (wire->mode != SPI_MODE)
		sim_violation(&tft->model, "SPI mode %u instead of %u", wire->mode, SPI_MODE);
	else if (wire->hz > max_hz)
		sim_violation(&tft->model, "clock of %u Hz, above %u Hz", wire->hz, max_hz);
	else if (wire->start_ns < link->select_ns + SELECT_SETUP_NS)
		sim_violation(&tft->model, "clock within %u ns of select", SELECT_SETUP_NS);
	else if (link->empty && link->runt)
		sim_violation(&tft->model, "select high for under %u ns", DESELECT_NS);
	else
		return true;

	return false;
}

u8 tft128d_exchange(struct sim_model *model, const struct sim_spi_byte *wire)
{
	struct tft128d *tft = to_tft128d(model);
	struct tft128d_link *link = &tft->link;
	bool slipped = !clocked_properly(tft, wire);
	u8 mosi = wire->mosi;
	u8 miso;

	/* A missed clock edge leaves both directions one bit behind. */
	if (slipped)
		mosi = (link->last_mosi & 1) << 7 | mosi >> 1;

	if (wire->start_ns < model->stalled_until) {
		/* No firmware reloads the shift register, so it sends back what came in. */
		miso = link->last_mosi;
	} else if (tft->stream.active) {
		if (!wire->missed)
			tft128d_stream_take(tft, wire, mosi);
		miso = link->last_mosi;
	} else {
		miso = tft128d_packet_exchange(tft, wire, mosi);
	}

	link->empty = false;
	link->last_mosi = mosi;

	return slipped ? miso >> 1 : miso;
}
