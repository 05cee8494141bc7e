// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D's high-speed mode: bare pixels, framed by the select line (section 10). */
#include "tft128d.h"

/* The figure of section 10.1 is missing, so these three are assumptions. */
#define QUICK_ENTRY_NS		(14 * SIM_US)
#define SLOW_ENTRY_NS		(5 * SIM_MS)
#define LONG_ENTRY_NS		(100 * SIM_MS)

/* Section 10.1. With a byte's 0.8 us at 10 MHz, the gaps make the periods. */
#define GAP_IN_PIXEL_NS		2250
#define GAP_AFTER_PIXEL_NS	2750
#define MEAN_PERIOD_NS		3300
#define LONG_PERIOD_NS		3550

/* Sections 10.3 and 10.4. */
#define BEFORE_DESELECT_NS	2750	/* T_BSS */
#define PULSE_MIN_NS		2000	/* T_SSW, T_SSW1, T_SSW2 */
#define PULSE_MAX_NS		5000	/* T_SSW, T_SSW1 */
#define AFTER_SYNC_NS		11750	/* T_PSS, T_EHS */
#define AFTER_EXIT_NS		13500	/* T_BFB */

static void start_frame(struct tft128d *tft)
{
	tft->stream.raster = (struct tft128d_raster) {
		.area = tft->settings.window,
		.bottom_up = tft->settings.orientation & TFT128D_BOTTOM_UP,
	};
	tft->stream.odd = false;
}

void tft128d_stream_enter(struct tft128d *tft, u64 now)
{
	u64 pause = tft->readings.slow ? SLOW_ENTRY_NS : QUICK_ENTRY_NS;

	tft->stream = (struct tft128d_stream) {
		.active = true,
		.spoiled_exits = tft->stream.spoiled_exits,
	};
	tft->ready_ns = now + (tft->readings.long_entry ? LONG_ENTRY_NS : pause);
	start_frame(tft);
}

void tft128d_stream_select(struct tft128d *tft, u64 now)
{
	struct tft128d_stream *stream = &tft->stream;
	u64 rose = tft->link.deselect_ns;
	bool leaving = stream->leaving;

	if (!stream->active && !leaving)
		return;

	stream->leaving = false;
	stream->synced = now >= rose + PULSE_MIN_NS;
	stream->exit_armed = !tft->readings.fragile_exit || now <= rose + PULSE_MAX_NS;

	if (stream->synced) {
		start_frame(tft);
		return;
	}

	/* The firmware polls the line, and misses a pulse this short. */
	sim_violation(&tft->model, "select high for under %u ns in high-speed mode", PULSE_MIN_NS);
	if (leaving) {
		stream->active = true;
		tft->ready_ns = now;
	}
}

static void end_frame(struct tft128d *tft, u64 now)
{
	struct tft128d_stream *stream = &tft->stream;

	if (tft->taken_ns <= tft->ready_ns || now >= tft->taken_ns + BEFORE_DESELECT_NS)
		return;

	sim_violation(&tft->model, "deselected within %u ns of a pixel", BEFORE_DESELECT_NS);
	if (stream->last_pixel)
		*stream->last_pixel = stream->overwritten;
}

static void try_exit(struct tft128d *tft, u64 now)
{
	struct tft128d_stream *stream = &tft->stream;

	if (tft->link.select_ns < tft->ready_ns) {
		sim_violation(&tft->model, "exit signal while entering high-speed mode");
	} else if (now < tft->link.select_ns + AFTER_SYNC_NS) {
		sim_violation(&tft->model, "exit signal low for under %u ns", AFTER_SYNC_NS);
	} else if (!stream->exit_armed || tft->readings.no_exit) {
		/* No violation: from a long idle, this is how a host gets to a timed pulse. */
		stream->spoiled_exits++;
	} else {
		stream->active = false;
		stream->leaving = true;
		tft->ready_ns = now + PULSE_MIN_NS + AFTER_EXIT_NS;
		tft->woken_ns = now;
	}
}

void tft128d_stream_deselect(struct tft128d *tft, u64 now)
{
	if (!tft->stream.active)
		return;

	if (!tft->link.empty)
		end_frame(tft, now);
	else if (tft->stream.synced)
		try_exit(tft, now);
}

static bool paced(const struct tft128d *tft, const struct sim_spi_byte *wire)
{
	u64 gap = tft->stream.odd ? GAP_IN_PIXEL_NS : GAP_AFTER_PIXEL_NS;

	if (wire->start_ns >= tft->taken_ns + gap)
		return true;

	switch (tft->readings.pacing) {
	case TFT128D_PACING_MEAN_PERIOD:
		return wire->end_ns >= tft->taken_ns + MEAN_PERIOD_NS;
	case TFT128D_PACING_LONG_PERIOD:
		return wire->end_ns >= tft->taken_ns + LONG_PERIOD_NS;
	default:
		return false;
	}
}

static bool keeps_up(struct tft128d *tft, const struct sim_spi_byte *wire)
{
	if (wire->start_ns < tft->ready_ns)
		sim_violation(&tft->model, "pixel while entering high-speed mode");
	else if (tft->stream.synced && wire->start_ns < tft->link.select_ns + AFTER_SYNC_NS)
		sim_violation(&tft->model, "pixel within %u ns of frame sync", AFTER_SYNC_NS);
	else if (!paced(tft, wire))
		sim_violation(&tft->model, "byte too early for high-speed mode");
	else
		return true;

	return false;
}

static void put_pixel(struct tft128d *tft, u16 colour)
{
	struct tft128d_stream *stream = &tft->stream;
	u16 *pixel = tft128d_raster_next(tft, &stream->raster);

	/* Section 10.2: frames may follow each other without a sync. */
	if (!pixel) {
		start_frame(tft);
		pixel = tft128d_raster_next(tft, &stream->raster);
	}

	stream->last_pixel = pixel;
	stream->overwritten = *pixel;
	tft128d_store(tft, pixel, colour);
}

/* The echo is the hardware's doing, so it gives no sign of a byte lost here. */
void tft128d_stream_take(struct tft128d *tft, const struct sim_spi_byte *wire, u8 byte)
{
	struct tft128d_stream *stream = &tft->stream;

	if (!keeps_up(tft, wire))
		return;

	tft->taken_ns = wire->end_ns;
	stream->odd = !stream->odd;

	if (stream->odd) {
		stream->high_byte = byte;
		stream->last_pixel = NULL;
	} else {
		put_pixel(tft, stream->high_byte << 8 | byte);
	}
}
