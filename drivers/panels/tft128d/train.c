// SPDX-License-Identifier: GPL-2.0-only
/* Find a TFT128D at the safest settings, then step up for as long as pixels read back right. */
#include <linux/device.h>
#include <linux/sysfs.h>

#include "tft128d.h"

#define TFT128D_PRODUCT_TYPE	0x01

/* Section 8.3's high and low times allow the first, though the text says the second. */
#define TFT128D_SAFE_HZ		6250000
#define TFT128D_HEADLINE_HZ	10000000

/*
 * High-speed mode asks for idle gaps, which cost a whole core. A gapless clock
 * with the same byte period (3.55 us, or 3.3 on average) runs by DMA.
 */
static const struct smartpanel_pacing tft128d_pacings[] = {
	[TFT128D_PACING_MEAN_PERIOD] = { 2424000 },
	[TFT128D_PACING_LONG_PERIOD] = { 2253000 },
	[TFT128D_PACING_GAPS] = { TFT128D_SAFE_HZ, 2750 },
	[TFT128D_PACING_NONE] = {},
};

static const u32 tft128d_entries_us[] = { TFT128D_MAX_ENTRY_US, 10000, 1000, 20 };

/* What suits every reading of the datasheet, but for what the device tree fixes. */
static void tft128d_stream_safely(const struct tft128d *tft, struct tft128d_timing *timing)
{
	timing->stream = tft128d_pacings[tft->fixed.pacing ?: TFT128D_PACING_GAPS];
	timing->entry_us = tft->fixed.entry_us ?: tft128d_entries_us[0];
	timing->linger = tft->fixed.linger == SMARTPANEL_YES;
}

/*
 * There is no reset pin. A panel that will not leave high-speed mode can still
 * be sent whole frames, unless it is known to be in a smaller window.
 */
static int tft128d_stay_in_high_speed(struct tft128d *tft)
{
	struct tft128d_timing *timing = &tft->port.timing;
	unsigned int area = smartpanel_rect_area(&tft->port.window);

	if (!timing->stuck) {
		if (tft->link.trained || tft->fixed.pacing == TFT128D_PACING_NONE ||
		    (area && area < TFT128D_SIZE * TFT128D_SIZE && !timing->windowless))
			return -FAULT_STUCK;

		tft128d_stream_safely(tft, timing);
		timing->stuck = true;
		timing->windowless = true;
		timing->linger = true;
		tft->link.verified = false;
	}
	tft->port.lingering = true;

	return 0;
}

static int tft128d_reconnect(struct tft128d *tft)
{
	int ret = tft128d_resync(&tft->port);

	return ret == -FAULT_STUCK ? tft128d_stay_in_high_speed(tft) : ret;
}

static int tft128d_identify(struct tft128d *tft)
{
	u8 reply[2];
	const struct tft128d_packet packet = {
		.opcode = TFT128D_GET_VERSION, .reply = reply, .reply_length = sizeof(reply),
	};
	int ret;

	ret = tft128d_command(&tft->port, &packet);
	if (ret)
		return ret;

	tft->firmware = reply[1];

	return reply[0] == TFT128D_PRODUCT_TYPE ? 0 : -FAULT_WRONG_ID;
}

static void tft128d_forget_timing(struct tft128d *tft)
{
	tft->link.trained = false;
	tft->port.timing = (struct tft128d_timing){
		.command_hz = smartpanel_wire_choose(&tft->port.wire, TFT128D_SAFE_HZ),
	};
}

int tft128d_connect(struct smartpanel_link *link, bool hard)
{
	struct tft128d *tft = to_tft128d(link);
	int ret;

	if (!link->trained)
		tft128d_forget_timing(tft);

	tft->dark = false;
	tft->hold.active = false;
	ret = tft128d_reconnect(tft);
	if (ret || tft->port.lingering)
		return ret;

	/* The panel is in command mode after all. It may only have stalled, which echoes too. */
	if (tft->port.timing.stuck)
		tft128d_forget_timing(tft);

	/* The marker comes first, to tell of a restart at any time from here on. */
	ret = tft128d_set_marker(tft);
	if (ret || link->write_only)
		return ret;

	ret = tft128d_identify(tft);
	if (ret || (link->trained && !tft->needs_reset))
		return ret;

	return tft128d_reset_if_needed(tft);
}

/*
 * Try leaving high-speed mode while the window is still the whole screen. A panel that
 * gets stuck then can still be sent whole frames.
 */
static int tft128d_first_stream(struct tft128d *tft)
{
	struct smartpanel_rect band = TFT128D_SCREEN;
	int ret = tft128d_stream_bytes(&tft->port, TFT128D_PORTRAIT, NULL, 0);

	if (ret)
		return ret;

	band.height = tft128d_band_rows(&tft->port, band.width);

	return tft128d_stream_black(tft, band, false);
}

static int tft128d_verify(struct tft128d *tft, const struct tft128d_timing *known_good)
{
	const struct tft128d_timing *timing = &tft->port.timing;
	int ret = 0;

	tft->streams = timing->stream.hz;

	if (timing->stream.hz && !known_good->stream.hz)
		ret = tft128d_first_stream(tft);
	/* Leave the panel in high-speed mode, so that the patch tests lingering. */
	if (!ret && timing->linger)
		ret = tft128d_stream_black(tft, SMARTPANEL_PATCH, true);
	if (ret)
		return ret;

	return smartpanel_verify(&tft->link);
}

/*
 * Adopt @timing if pixels read back right with it, and the link makes no error,
 * in one of two tries. Returns 1 if so; if not, @timing is the former one again.
 */
static int tft128d_try(struct tft128d *tft, struct tft128d_timing *timing)
{
	const atomic64_t *errors = &tft->link.counters.errors;
	const struct tft128d_timing known_good = tft->port.timing;
	int ret = 0;

	for (int tries = 2; !ret && !tft->port.timing.stuck && tries; tries--) {
		s64 errors_before = atomic64_read(errors);

		tft->port.timing = *timing;
		ret = tft128d_verify(tft, &known_good);
		if (!ret && atomic64_read(errors) == errors_before)
			return 1;

		tft->port.timing = known_good;
		if (ret != -FAULT_STOPPING)
			ret = tft128d_reconnect(tft);
	}
	*timing = tft->port.timing;

	return ret;
}

/* Old firmware refuses the video sub-window. On newer firmware, this also resets it. */
static int tft128d_try_window(struct tft128d *tft)
{
	static const u8 corners[] = { 0, 0, TFT128D_SIZE - 1, TFT128D_SIZE - 1 };
	struct tft128d_port *port = &tft->port;

	port->timing.windowless = true;
	port->window = TFT128D_SCREEN;
	tft->window_moved = false;

	for (int tries = 2; tries; tries--) {
		int ret = tft128d_send(tft, TFT128D_SET_WINDOW, corners, sizeof(corners));

		/* A write-only panel may have refused it unheard, and needs a resync too. */
		if (!ret && !tft->link.write_only) {
			port->timing.windowless = tft->fixed.windowless;
			return 0;
		}

		ret = ret && ret != -FAULT_NAK ? ret : tft128d_resync(port);
		if (ret)
			return ret;
	}

	return 0;
}

/* Returns 1 if high-speed mode works. */
static int tft128d_train_pacing(struct tft128d *tft, struct tft128d_timing *timing)
{
	int ret;

	tft128d_stream_safely(tft, timing);
	if (tft->fixed.pacing)
		return timing->stream.hz ? tft128d_try(tft, timing) : 0;

	/* The packet that enters that mode is one bit away from the one that erases them. */
	ret = tft128d_find_images(tft);
	tft->has_images = ret > 0;
	if (ret)
		return min(ret, 0);

	timing->stream = tft128d_pacings[TFT128D_PACING_LONG_PERIOD];
	ret = tft128d_try(tft, timing);
	if (ret > 0) {
		timing->stream = tft128d_pacings[TFT128D_PACING_MEAN_PERIOD];
		ret = tft128d_try(tft, timing);
		return ret < 0 ? ret : 1;
	}
	if (ret)
		return ret;

	tft128d_stream_safely(tft, timing);

	return tft128d_try(tft, timing);
}

/* The pause after entry and lingering are independent, so a failure of one spares the other. */
static int tft128d_train_stream(struct tft128d *tft)
{
	struct tft128d_timing timing = tft->port.timing;
	int ret = tft128d_train_pacing(tft, &timing);

	if (ret <= 0)
		return ret;

	for (unsigned int i = 1; !tft->fixed.entry_us && i < ARRAY_SIZE(tft128d_entries_us); i++) {
		timing.entry_us = tft128d_entries_us[i];
		ret = tft128d_try(tft, &timing);
		if (ret <= 0)
			break;
	}

	/* Lingering takes a deselect of more than the 5 us that section 10.3 allows. */
	timing.linger = true;
	if (ret >= 0 && !tft->fixed.linger)
		ret = tft128d_try(tft, &timing);

	return min(ret, 0);
}

static int tft128d_train_by_reading(struct tft128d *tft)
{
	struct tft128d_timing timing = tft->port.timing;
	int ret = tft128d_try(tft, &timing);

	/* If pixels do not read back, use high-speed mode only if the device tree asks for it. */
	if (!ret && tft->fixed.pacing)
		tft128d_stream_safely(tft, &tft->port.timing);
	if (ret <= 0)
		return ret;

	tft->link.verified = true;
	ret = tft128d_train_stream(tft);
	if (ret)
		return ret;

	timing = tft->port.timing;
	timing.command_hz = smartpanel_wire_limit(&tft->port.wire, TFT128D_HEADLINE_HZ);

	ret = tft128d_try(tft, &timing);
	if (ret < 0)
		return ret;

	/* Section 8 says that select may stay low through a packet, and also that it should. */
	timing.select = SMARTPANEL_SELECT_TRIAL;
	ret = tft128d_try(tft, &timing);
	tft->port.timing.select = ret > 0 ? SMARTPANEL_SELECT_FREE : SMARTPANEL_SELECT_HELD;

	return min(ret, 0);
}

static int tft128d_choose_timing(struct tft128d *tft)
{
	struct smartpanel_link *link = &tft->link;
	int ret;

	/* Clear first, as high-speed mode lights up whatever is on the glass. */
	ret = tft128d_set_backlight(tft, 0);
	if (!ret)
		ret = tft128d_restore(link);
	if (!ret)
		ret = tft128d_clear(link);
	if (!ret)
		ret = tft128d_try_window(tft);
	if (ret)
		return ret;

	/* Lingering is safe to assume, as an exit signal follows each stream anyway. */
	if (link->write_only) {
		tft128d_stream_safely(tft, &tft->port.timing);
		tft->port.timing.linger = tft->fixed.linger != SMARTPANEL_NO;
		return 0;
	}

	ret = tft128d_learn_marker(tft);
	if (ret)
		return ret;

	return tft128d_train_by_reading(tft);
}

static void tft128d_log_timing(const struct tft128d *tft)
{
	const struct tft128d_timing *timing = &tft->port.timing;
	char stream[112] = "no high-speed mode";

	if (timing->stream.hz)
		snprintf(stream, sizeof(stream),
			 "pixels at %u Hz after %u us, %s, long deselect %s%s%s",
			 smartpanel_wire_limit(&tft->port.wire, timing->stream.hz),
			 timing->entry_us, timing->stream.gap_ns ? "with gaps" : "gapless",
			 timing->linger ? "harmless" : "avoided",
			 timing->windowless ? ", whole frames" : "",
			 timing->stuck ? ", no way out" : "");
	else if (tft->has_images)
		strlcat(stream, ", to spare its stored images (see pixel-pacing)", sizeof(stream));

	dev_info_ratelimited(tft->link.dev, "TFT128D, firmware %02x, at %u Hz; %s\n", tft->firmware,
			     tft->link.speed, stream);
}

int tft128d_train(struct smartpanel_link *link)
{
	struct tft128d *tft = to_tft128d(link);
	int ret;

	ret = tft->port.timing.stuck ? 0 : tft128d_choose_timing(tft);
	if (!ret)
		ret = tft128d_find_costs(tft);
	if (ret)
		return ret;

	tft->trained = tft->port.timing;
	link->speed = tft->trained.command_hz;
	tft128d_log_timing(tft);

	return 0;
}

int tft128d_findings(struct smartpanel_link *link, char *buf)
{
	const struct tft128d *tft = to_tft128d(link);
	const struct tft128d_timing *timing = &tft->trained;
	u32 hz = timing->stream.hz;

	return sysfs_emit(buf,
			  "firmware %#x\nspeed %u\nstream_hz %u\nstream_gap_ns %u\nentry_us %u\nlong_deselect %d\nwindow %d\nstuck %d\nstored_images %d\npackets_free %d\nkey_reset %d\n",
			  tft->firmware, timing->command_hz,
			  hz ? smartpanel_wire_limit(&tft->port.wire, hz) : 0,
			  timing->stream.gap_ns, timing->entry_us, timing->linger,
			  !timing->windowless, timing->stuck, tft->has_images,
			  timing->select == SMARTPANEL_SELECT_FREE, tft->needs_reset);
}

int tft128d_slow_down(struct smartpanel_link *link, unsigned int steps)
{
	struct tft128d *tft = to_tft128d(link);
	struct tft128d_port *port = &tft->port;
	u32 hz = smartpanel_wire_slower(&port->wire, tft->trained.command_hz, steps);

	if (!hz)
		return -ERANGE;

	port->timing.command_hz = hz;
	if (tft->trained.stream.hz)
		port->timing.stream.hz =
			smartpanel_wire_limit(&port->wire, tft->trained.stream.hz) >> steps;
	link->speed = hz;

	return 0;
}
