// SPDX-License-Identifier: GPL-2.0-only
/* What an earlier host has left a TFT128D doing. */
#include "tft128d.h"

#define OLD_HOST_PERIOD_NS	(20 * SIM_US)

/* These bytes came before the board's time began, so they get a clock of their own. */
static void leave_in_packet(struct tft128d *tft, const u8 *bytes, unsigned int length)
{
	struct sim_spi_byte wire = { };
	struct sim_counters counters = tft->model.counters;

	tft->busy_ns = 0;
	while (length--) {
		wire.start_ns += OLD_HOST_PERIOD_NS;
		wire.end_ns = wire.start_ns;
		tft128d_packet_exchange(tft, &wire, *bytes++);
	}

	tft->model.counters = counters;
	tft->packet.lingers = true;
}

void tft128d_find(struct sim_model *model, u64 now)
{
	/* The first of a 16x16 image's 512 bytes, and the first of the 32 of a read. */
	static const u8 image[] = { 0x22, 0xdd, 0x02, 0x04, 16, 16, 16, 16, 0xff };
	static const u8 read[] = { 0x35, 0xca, 0x00, 0x04, 0, 0, 3, 3, 0x55, 0xaa, 0x00, 0x00 };
	static const struct tft128d_rect window = { 16, 37, 96, 54 };
	struct tft128d *tft = to_tft128d(model);

	if (tft->readings.found == TFT128D_FOUND_FRESH)
		return;

	tft->awaits_reset = false;
	tft128d_fill(tft, tft->settings.window, SIM_OLD_PICTURE);

	switch (tft->readings.found) {
	case TFT128D_FOUND_MID_PACKET:
		leave_in_packet(tft, image, sizeof(image));
		break;
	case TFT128D_FOUND_MID_REPLY:
		leave_in_packet(tft, read, sizeof(read));
		break;
	case TFT128D_FOUND_HIGH_SPEED_WINDOW:
		tft->settings.window = window;
		fallthrough;
	case TFT128D_FOUND_HIGH_SPEED:
		tft128d_stream_enter(tft, now);
		tft->stream.odd = true;
		tft->stream.high_byte = 0xff;
		tft->link.last_mosi = 0xff;
		break;
	}

	tft->awake = true;
	tft->woken_ns = now;
	tft->taken_ns = 0;
	tft->ready_ns = 0;
	tft->busy_ns = 0;
}
