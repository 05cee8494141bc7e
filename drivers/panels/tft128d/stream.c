// SPDX-License-Identifier: GPL-2.0-only
/*
 * The TFT128D's high-speed mode: bare pixels, each byte echoed by the next (section 10).
 *
 * A panel that has restarted is in command mode, where pixels can spell a flash
 * write. So a stream stops after each two bytes that could begin one, until the
 * echo has shown that the panel still expects pixels.
 *
 * A deselect sends the stream back to the start of its window. So on a shared bus
 * an image goes in bands, each with a window and a turn of its own.
 */
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "protocol.h"

/* A band costs so many bytes in command mode: for its window, entry, exit and sentinel. */
#define TFT128D_BAND_BYTES	42

#define TFT128D_LOW_RED		BIT(11)
#define TFT128D_LOW_BLUE	BIT(0)

/* Section 10.3: one pulse restarts the window. */
static const struct smartpanel_pulses tft128d_frame_sync = {
	.count = 1, .before_us = TFT128D_HOLD_US, .high_us = TFT128D_PULSE_US, .after_us = 12,
};

/* A stream. */
struct tft128d_frame {
	const struct smartpanel_image *image;	/* the pixels that are to be drawn */
	const struct smartpanel_image *screen;	/* what the glass showed before */
	struct smartpanel_rect area;		/* the rows of the window that are to be sent */
	bool has_sentinel;			/* it is to leave a pixel that can be checked */
	u16 tail;				/* the last two bytes that were sent */
	bool begun;				/* any have been sent since the frame sync */
};

/* Wait out the pause after entry, which can be long: others may have the bus meanwhile. */
static int tft128d_await_entry(struct tft128d_port *port)
{
	u32 pause_ns = port->timing.entry_us * NSEC_PER_USEC;
	struct smartpanel_wire *wire = &port->wire;

	if (port->timing.linger && pause_ns >= NSEC_PER_MSEC && wire->bus.locked &&
	    wire->bus.turn_ns != U32_MAX)
		return tft128d_yield(port, pause_ns);

	smartpanel_wire_idle(wire, pause_ns);

	return 0;
}

static int tft128d_enter_high_speed(struct tft128d_port *port, const struct smartpanel_rect *rect)
{
	static const u8 mode[] = { TFT128D_MODE_HIGH_SPEED, TFT128D_PORTRAIT };
	static const struct tft128d_packet enter = { TFT128D_SET_MODE, mode, sizeof(mode) };
	u8 corners[4];
	const struct tft128d_packet window = { TFT128D_SET_WINDOW, corners, sizeof(corners) };
	int ret = 0;

	tft128d_corners(rect, corners);
	if (!port->timing.windowless)
		ret = tft128d_send_packet(port, &window);
	if (!ret)
		ret = tft128d_send_packet(port, &enter);
	if (ret)
		return ret;

	return tft128d_await_entry(port);
}

/*
 * Zeros are harmless in either mode. Send them slowly enough that command mode
 * would answer with its status, and only high-speed mode with an echo.
 */
static int tft128d_begin_frame(struct tft128d_port *port)
{
	int ret = tft128d_probe_byte(port, 0x00);

	if (ret >= 0)
		ret = tft128d_probe_byte(port, 0x00);
	if (ret < 0)
		return ret;
	if (ret && !tft128d_is_blind(port))
		return ret == 0xff ? -FAULT_NO_REPLY : -FAULT_GARBLED;

	if (!port->wire.bus.locked)
		return tft128d_reselect(port);

	return smartpanel_wire_pulse(&port->wire, &tft128d_frame_sync);
}

static bool tft128d_ends_in_hazard(const struct tft128d_frame *frame)
{
	return tft128d_is_hazard(frame->tail >> 8, frame->tail);
}

/* Without an echo, no hazard may go at all. The caller puts those pixels right. */
static int tft128d_send_blind(struct tft128d_port *port, struct tft128d_frame *frame,
			      unsigned int length)
{
	u8 *tx = port->wire.tx;

	for (unsigned int i = 0; i < length; i++) {
		frame->tail = frame->tail << 8 | tx[i];
		tx[i] ^= tft128d_ends_in_hazard(frame);
	}

	return smartpanel_wire_transfer(&port->wire, 0, length, &port->timing.stream);
}

/* The byte after a hazard goes alone, and slowly enough for command mode to give its status. */
static int tft128d_send_echoed(struct tft128d_port *port, struct tft128d_frame *frame,
			       unsigned int length)
{
	const struct smartpanel_pacing slowly = { port->timing.stream.hz, TFT128D_GAP_NS };
	const struct smartpanel_pacing pacing = {
		port->timing.stream.hz, port->timing.stream.gap_ns,
		.setup_us = TFT128D_SETUP_US, .hold_us = TFT128D_HOLD_US,
	};
	const u8 *tx = port->wire.tx, *rx = port->wire.rx;

	for (unsigned int from = 0, end; from < length; from = end) {
		bool after_hazard = tft128d_ends_in_hazard(frame);
		u8 last = frame->tail;
		int ret;

		if (after_hazard || tft128d_is_hazard(last, tx[from]))
			end = from + 1;
		else
			end = tft128d_skip_to_hazard(tx, from, length);
		frame->tail = (end - from > 1 ? tx[end - 2] : last) << 8 | tx[end - 1];

		ret = smartpanel_wire_transfer(&port->wire, from, end - from,
					       after_hazard ? &slowly : &pacing);
		if (ret)
			return ret;
		if ((frame->begun && rx[from] != last) ||
		    memcmp(rx + from + 1, tx + from, end - from - 1))
			return -FAULT_GARBLED;
		frame->begun = true;
	}

	return 0;
}

static u16 tft128d_frame_pixel(const struct tft128d_frame *frame, unsigned int x, unsigned int y)
{
	return tft128d_overlay(frame->image, frame->screen, x, y);
}

static void tft128d_pack_rows(struct tft128d_port *port, const struct tft128d_frame *frame,
			      unsigned int top, unsigned int rows)
{
	unsigned int width = frame->area.width;
	u8 *out = port->wire.tx;

	if (!port->timing.windowless) {
		smartpanel_image_pack(frame->image, 2, (top - frame->image->rect.y) * width,
				      rows * width, out);
		return;
	}

	for (unsigned int i = top * width; i < (top + rows) * width; i++, out += 2)
		put_unaligned_be16(tft128d_frame_pixel(frame, i % width, i / width), out);
}

static u16 tft128d_old_pixel(const struct tft128d_frame *frame, unsigned int x, unsigned int y)
{
	return frame->screen->pixels[y * frame->screen->pitch + x];
}

/*
 * The echo is the hardware's, and goes on when the firmware misses bytes. So a
 * stream can leave a sentinel: a pixel that reads back right only if none went missing.
 *
 * At the end of its window a stream starts again (section 10.2), so it withholds its
 * first pixel until then. The old pixel stands in, or nearly: if one of its bytes
 * is lost, the other comes first.
 */
static void tft128d_withhold_first(struct tft128d_port *port, const struct tft128d_frame *frame)
{
	u16 stand_in = tft128d_old_pixel(frame, frame->area.x, frame->area.y);
	u8 high = tft128d_frame_pixel(frame, frame->area.x, frame->area.y) >> 8;

	if (stand_in >> 8 == high)
		stand_in ^= TFT128D_LOW_RED;
	if ((u8)stand_in == high)
		stand_in ^= TFT128D_LOW_BLUE;
	put_unaligned_be16(stand_in, port->wire.tx);
}

/* Put @rows of the area, from the one at @done on, in the wire's buffer. Returns the length. */
static unsigned int tft128d_pack(struct tft128d_port *port, const struct tft128d_frame *frame,
				 unsigned int done, unsigned int rows)
{
	const struct smartpanel_rect *area = &frame->area;
	unsigned int length = 2 * rows * area->width;

	tft128d_pack_rows(port, frame, area->y + done, rows);
	if (!frame->has_sentinel)
		return length;

	if (!done)
		tft128d_withhold_first(port, frame);
	if (done + rows < area->height)
		return length;

	put_unaligned_be16(tft128d_frame_pixel(frame, area->x, area->y), port->wire.tx + length);

	return length + 2;
}

static int tft128d_check_sentinel(struct tft128d_port *port)
{
	const u8 corners[] = { port->window.x, port->window.y, port->window.x, port->window.y };
	u8 colour[2];
	const struct tft128d_packet packet = {
		TFT128D_READ_PIXELS, corners, sizeof(corners), colour, sizeof(colour)
	};
	int ret;

	if (!port->has_sentinel)
		return 0;

	ret = tft128d_send_packet(port, &packet);
	if (ret)
		return ret;

	return get_unaligned_be16(colour) == port->sentinel ? 0 : -FAULT_MISMATCH;
}

static int tft128d_end_stream(struct tft128d_port *port)
{
	int ret;

	ret = tft128d_leave_high_speed(port);
	if (ret)
		return ret;

	return tft128d_check_sentinel(port);
}

static unsigned int tft128d_rows_per_transfer(unsigned int width)
{
	return (SMARTPANEL_WIRE_SIZE - 2) / (2 * width);
}

static int tft128d_send_rows(struct tft128d_port *port, struct tft128d_frame *frame)
{
	unsigned int chunk = tft128d_rows_per_transfer(frame->area.width);
	struct smartpanel_link *link = port->wire.link;

	frame->tail = 0;
	frame->begun = false;
	port->has_sentinel = false;

	for (unsigned int done = 0; done < frame->area.height; done += chunk) {
		unsigned int rows = min(frame->area.height - done, chunk);
		unsigned int length = tft128d_pack(port, frame, done, rows);
		int ret;

		ret = tft128d_is_blind(port) ? tft128d_send_blind(port, frame, length) :
					       tft128d_send_echoed(port, frame, length);
		if (ret)
			return ret;
	}

	port->has_sentinel = frame->has_sentinel;
	port->sentinel = tft128d_frame_pixel(frame, frame->area.x, frame->area.y);
	if (link->verified && !frame->has_sentinel)
		smartpanel_schedule_repaint(link);

	return 0;
}

static int tft128d_try_stream(struct tft128d_port *port, struct tft128d_frame *frame, bool linger)
{
	int ret;

	if (port->lingering)
		ret = tft128d_reselect(port);
	else
		ret = tft128d_enter_high_speed(port, &frame->area);
	port->window = frame->area;
	port->lingering = false;

	if (!ret)
		ret = tft128d_begin_frame(port);
	if (!ret)
		ret = tft128d_send_rows(port, frame);
	if (ret)
		return ret;

	smartpanel_wire_idle(&port->wire, TFT128D_HOLD_US * NSEC_PER_USEC);
	if (!linger)
		return tft128d_end_stream(port);

	port->lingering = true;

	return 0;
}

/* Whether a band must go as one transfer, to leave the bus unlocked for spi_async(). */
static bool tft128d_streams_unlocked(const struct tft128d_port *port)
{
	return port->wire.bus.async && tft128d_select_in_any_mode(port) == SMARTPANEL_SELECT_FREE &&
	       !port->timing.windowless && !port->timing.stream.gap_ns;
}

/* How many rows of that width fit a turn on the bus. Without a window there are no bands. */
unsigned int tft128d_band_rows(struct tft128d_port *port, unsigned int width)
{
	const struct smartpanel_pacing commands = { port->timing.command_hz, TFT128D_GAP_NS };
	struct smartpanel_wire *wire = &port->wire;
	u32 overhead_ns = TFT128D_BAND_BYTES * smartpanel_wire_byte_ns(wire, &commands);
	u32 row_ns = 2 * width * smartpanel_wire_byte_ns(wire, &port->timing.stream);
	unsigned int limit = TFT128D_SIZE;

	smartpanel_bus_scan(&wire->bus);
	if (port->timing.windowless)
		return limit;
	if (tft128d_streams_unlocked(port))
		limit = min(limit, tft128d_rows_per_transfer(width));

	return clamp((wire->bus.turn_ns - min(wire->bus.turn_ns, overhead_ns)) / row_ns, 1U, limit);
}

/* One transfer cannot stop at a hazard, and so must hold none. */
static bool tft128d_fits_one_transfer(struct tft128d_port *port, const struct tft128d_frame *frame)
{
	unsigned int length;

	if (frame->area.height > tft128d_rows_per_transfer(frame->area.width))
		return false;

	length = tft128d_pack(port, frame, 0, frame->area.height);

	return tft128d_skip_to_hazard(port->wire.tx, 0, length) == length;
}

/*
 * Send a band through the video sub-window, in which the panel may be lingering.
 * Without such a window, the rest of @screen goes too: all of it if a sentinel is to
 * be left, and otherwise down to the band's last row.
 *
 * Returns -EMSGSIZE, with nothing sent, if the band has to go in command mode.
 */
int tft128d_stream(struct tft128d_port *port, const struct smartpanel_image *band,
		   const struct smartpanel_image *screen, bool has_sentinel, bool linger)
{
	struct tft128d_frame frame = { band, screen, band->rect, has_sentinel };
	enum smartpanel_select select = SMARTPANEL_SELECT_HELD;
	unsigned int tries = 0;
	int ret;

	if (port->timing.windowless) {
		frame.area = screen->rect;
		if (!has_sentinel)
			frame.area.height = band->rect.y + band->rect.height;
	} else if (tft128d_streams_unlocked(port)) {
		if (!tft128d_fits_one_transfer(port, &frame))
			return -EMSGSIZE;
		select = SMARTPANEL_SELECT_UNLOCKED;
	}

	do {
		smartpanel_wire_begin(&port->wire, select);
		ret = smartpanel_wire_end(&port->wire, tft128d_try_stream(port, &frame, linger));
	} while (tft128d_try_again(port, ret, &tries));

	return ret;
}

static int tft128d_try_bytes(struct tft128d_port *port, u8 orientation, const u8 *bytes,
			     unsigned int length)
{
	const u8 mode[] = { TFT128D_MODE_HIGH_SPEED, orientation };
	const struct tft128d_packet enter = { TFT128D_SET_MODE, mode, sizeof(mode) };
	struct tft128d_frame frame = {};
	int ret;

	ret = tft128d_send_packet(port, &enter);
	if (!ret)
		ret = tft128d_await_entry(port);
	if (!ret && length)
		ret = tft128d_begin_frame(port);

	for (unsigned int done = 0, count; !ret && done < length; done += count) {
		count = min_t(unsigned int, length - done, SMARTPANEL_WIRE_SIZE);
		memcpy(port->wire.tx, bytes + done, count);
		ret = tft128d_send_echoed(port, &frame, count);
	}
	if (ret)
		return ret;

	return tft128d_leave_high_speed(port);
}

/* From command mode and back to it, send a user's pixels into whatever window is set. */
int tft128d_stream_bytes(struct tft128d_port *port, u8 orientation, const u8 *bytes,
			 unsigned int length)
{
	unsigned int tries = 0;
	int ret;

	do {
		smartpanel_wire_begin(&port->wire, SMARTPANEL_SELECT_HELD);
		ret = smartpanel_wire_end(&port->wire,
					  tft128d_try_bytes(port, orientation, bytes, length));
	} while (tft128d_try_again(port, ret, &tries));

	return ret;
}

/* One try. After -FAULT_STUCK the start of the window may have been blackened. */
int tft128d_stop_lingering(struct tft128d_port *port)
{
	int ret;

	port->lingering = false;

	smartpanel_wire_begin(&port->wire, tft128d_select_in_any_mode(port));
	ret = tft128d_reselect(port);
	if (!ret)
		ret = tft128d_end_stream(port);

	return smartpanel_wire_end(&port->wire, ret);
}
