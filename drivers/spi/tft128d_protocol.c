// SPDX-License-Identifier: GPL-2.0-only
/*
 * The TFT128D's two modes: packets with a status for each byte (section 9),
 * and bare pixels at high speed (section 10).
 *
 * The panel is left in command mode, unless a stream is asked to linger. In
 * command mode stray pixels can spell a flash write, so none is sent without
 * recent proof that the panel expects it.
 */
#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "tft128d_protocol.h"

/* The status byte, section 9.2. Bit 7 is the switch of a sibling product. */
#define TFT128D_BUSY		BIT(0)
#define TFT128D_NACK		BIT(1)
#define TFT128D_CMDOK		BIT(2)
#define TFT128D_ONLINE		BIT(3)
#define TFT128D_RESERVED	GENMASK(6, 4)
#define TFT128D_STATUS_BITS	GENMASK(6, 0)
#define TFT128D_WRITING_FLASH	0xff	/* or nobody is there */

/* The idle time between bytes in command mode: the longer of the two that are given. */
#define TFT128D_GAP_NS		15500

/* A packet lapses after 50 ms of silence by section 9.7, and after 250 by section 9.5. */
#define TFT128D_MAX_STALL_NS	(45 * NSEC_PER_MSEC)
#define TFT128D_LAPSE_MS	300

/* The longest command that is sent here paints for 69 ms. */
#define TFT128D_BUSY_TIMEOUT_MS	500

#define TFT128D_MAX_REPLY	512
#define TFT128D_STALLS		100	/* with their lapses, over half a minute */

/* Sections 10.3 and 10.4: one pulse restarts the window, and two leave high-speed mode. */
static const struct smartpanel_pulses tft128d_frame_sync = {
	.count = 1, .before_us = 3, .high_us = 3, .after_us = 12,
};

static const struct smartpanel_pulses tft128d_exit = {
	.count = 2, .before_us = 3, .high_us = 3, .after_us = 14,
};

/* Returns the byte on MISO. One byte a transfer, as BUSY demands that same byte again. */
static int tft128d_exchange(struct tft128d_port *port, u8 byte)
{
	struct smartpanel_wire *wire = &port->wire;

	wire->tx[0] = byte;
	smartpanel_wire_idle(wire, TFT128D_GAP_NS);

	return smartpanel_wire_transfer(wire, 1, port->timing.command_hz) ?: wire->rx[0];
}

/* The same within a packet, which must not go on if the panel may have dropped it. */
static int tft128d_continue(struct tft128d_port *port, u8 byte)
{
	u64 now;

	/* A busy host holds a task up where it sleeps, so look at the time after that. */
	smartpanel_wire_idle(&port->wire, TFT128D_GAP_NS);
	now = ktime_get_ns();
	if (now - port->last_byte_ns > TFT128D_MAX_STALL_NS)
		return -EAGAIN;
	port->last_byte_ns = now;

	return tft128d_exchange(port, byte);
}

/* Returns the status with which the panel took @byte. */
static int tft128d_send_byte(struct tft128d_port *port, u8 byte)
{
	struct smartpanel_wait wait = { ktime_get_ns(), TFT128D_BUSY_TIMEOUT_MS };
	int status, ret;

	do {
		status = tft128d_continue(port, byte);
		if (status < 0)
			return status;

		if (status != TFT128D_WRITING_FLASH) {
			if ((status & (TFT128D_RESERVED | TFT128D_ONLINE)) != TFT128D_ONLINE)
				return -EPROTO;
			if (status & TFT128D_NACK)
				return -EREMOTEIO;
			if (!(status & TFT128D_BUSY))
				return status;
		}

		ret = smartpanel_wire_back_off(&wait);
	} while (!ret);

	return ret;
}

static int tft128d_send_bytes(struct tft128d_port *port, const u8 *bytes, unsigned int length)
{
	for (unsigned int i = 0; i < length; i++) {
		int status = tft128d_send_byte(port, bytes[i]);

		if (status < 0)
			return status;
	}

	return 0;
}

static int tft128d_send_packet(struct tft128d_port *port, const struct tft128d_packet *packet)
{
	const u8 header[] = {
		packet->opcode, ~packet->opcode, packet->length >> 8, packet->length
	};
	static const u8 trailer[] = { 0x55, 0xaa };
	int ret;

	port->last_byte_ns = ktime_get_ns();
	ret = tft128d_send_bytes(port, header, sizeof(header)) ?:
	      tft128d_send_bytes(port, packet->data, packet->length) ?:
	      tft128d_send_bytes(port, trailer, sizeof(trailer));
	if (ret)
		return ret;

	/* The last byte is refused until the command has run. */
	smartpanel_wire_idle(&port->wire, packet->busy_ns);
	ret = tft128d_send_byte(port, 0x00);
	if (ret < 0)
		return ret;

	/* The panel missed a byte, and is waiting for more. */
	if (!(ret & TFT128D_CMDOK))
		return -EPROTO;

	for (unsigned int i = 0; i < packet->reply_length; i++) {
		ret = tft128d_continue(port, 0x00);
		if (ret < 0)
			return ret;
		packet->reply[i] = ret;
	}

	return 0;
}

/* Send at most @limit zeros, until two running get an idle status. One could be an echo. */
static int tft128d_await_idle(struct tft128d_port *port, unsigned int limit)
{
	unsigned int idle = 0;
	int status = 0;

	while (limit--) {
		status = tft128d_exchange(port, 0x00);
		if (status < 0)
			return status;

		idle = (status & TFT128D_STATUS_BITS) == TFT128D_ONLINE ? idle + 1 : 0;
		if (idle == 2)
			return 0;
	}

	return status == TFT128D_WRITING_FLASH ? -ETIMEDOUT : -EPROTO;
}

/* In high-speed mode a deselect is a frame sync, and needs that signal's times at least. */
static int tft128d_reselect(struct tft128d_port *port)
{
	const struct smartpanel_pulses low = { .before_us = tft128d_frame_sync.after_us };

	fsleep(tft128d_frame_sync.high_us);

	return smartpanel_wire_pulse(&port->wire, &low);
}

static int tft128d_leave_high_speed(struct tft128d_port *port)
{
	return smartpanel_wire_pulse(&port->wire, &tft128d_exit) ?: tft128d_await_idle(port, 3);
}

/*
 * Get to a panel that waits for a packet, from any state (section 9.3). In
 * high-speed mode the zeros blacken the start of the window.
 */
int tft128d_resync(struct tft128d_port *port)
{
	int ret;

	port->lingering = false;

	/* Zeros would be data to an unfinished packet, so let that lapse. */
	msleep(TFT128D_LAPSE_MS);

	smartpanel_wire_begin(&port->wire);
	ret = tft128d_await_idle(port, TFT128D_MAX_REPLY + 2);
	for (int tries = TFT128D_TRIES; ret == -EPROTO && tries; tries--)
		ret = tft128d_leave_high_speed(port);

	return smartpanel_wire_end(&port->wire, ret);
}

/* Wait out the pause after entry, which can be long: others may have the bus meanwhile. */
static int tft128d_await_entry(struct tft128d_port *port)
{
	u32 pause_ns = port->timing.entry_us * NSEC_PER_USEC;
	struct smartpanel_wire *wire = &port->wire;

	for (u32 ns = NSEC_PER_MSEC; ns < pause_ns; ns += NSEC_PER_MSEC) {
		smartpanel_wire_idle(wire, ns);
		if (port->timing.linger && smartpanel_wire_is_wanted(wire))
			return smartpanel_wire_yield(wire, pause_ns) ?: tft128d_reselect(port);
	}
	smartpanel_wire_idle(wire, pause_ns);

	return 0;
}

static int tft128d_enter_high_speed(struct tft128d_port *port, const struct smartpanel_rect *rect)
{
	static const u8 mode[] = { TFT128D_MODE_HIGH_SPEED, TFT128D_PORTRAIT };
	static const struct tft128d_packet enter = { TFT128D_SET_MODE, mode, sizeof(mode) };
	u8 corners[4];
	const struct tft128d_packet window = { TFT128D_SET_WINDOW, corners, sizeof(corners) };

	port->window = *rect;
	tft128d_corners(rect, corners);

	return tft128d_send_packet(port, &window) ?: tft128d_send_packet(port, &enter) ?:
	       tft128d_await_entry(port);
}

/*
 * Zeros are harmless in either mode. Send them slowly enough that command mode
 * would answer with its status, and only high-speed mode with an echo.
 */
static int tft128d_begin_frame(struct tft128d_port *port)
{
	int ret = tft128d_exchange(port, 0x00);

	if (ret >= 0)
		ret = tft128d_exchange(port, 0x00);
	if (ret)
		return ret < 0 ? ret : -EPROTO;

	return smartpanel_wire_pulse(&port->wire, &tft128d_frame_sync);
}

/*
 * Send whole rows until the image ends or another device wants the bus, and
 * return how many. Each chunk's echo is checked before the next goes, so that a
 * panel that restarted gets few pixels.
 */
static int tft128d_send_rows(struct tft128d_port *port, const struct smartpanel_image *image)
{
	struct smartpanel_wire *wire = &port->wire;
	unsigned int width = image->rect.width, done = 0;
	u32 turn = SMARTPANEL_WIRE_TURN_NS / smartpanel_wire_byte_ns(wire, port->timing.stream_hz);
	unsigned int chunk = max(min_t(u32, turn, SMARTPANEL_WIRE_SIZE) / (2 * width), 1U);

	do {
		unsigned int rows = min(image->rect.height - done, chunk);
		unsigned int length = 2 * width * rows;
		int ret;

		smartpanel_image_pack(image, 2, done * width, rows * width, wire->tx);
		ret = smartpanel_wire_transfer(wire, length, port->timing.stream_hz);
		if (ret)
			return ret;
		if (memcmp(wire->rx + 1, wire->tx, length - 1))
			return -EPROTO;

		done += rows;
	} while (done < image->rect.height && !smartpanel_wire_is_wanted(wire));

	return done;
}

/* Returns the rows that were sent. */
static int tft128d_try_stream(struct tft128d_port *port, const struct smartpanel_image *image,
			      bool linger)
{
	int rows, ret;

	if (port->lingering)
		ret = tft128d_reselect(port);
	else
		ret = tft128d_enter_high_speed(port, &image->rect);
	port->lingering = false;

	rows = ret ?: tft128d_begin_frame(port) ?: tft128d_send_rows(port, image);
	if (rows < 0)
		return rows;

	/* The rest of an image needs another window, and so command mode. */
	if (!linger || rows < image->rect.height)
		return tft128d_leave_high_speed(port) ?: rows;

	smartpanel_wire_idle(&port->wire, tft128d_exit.before_us * NSEC_PER_USEC);
	port->lingering = true;

	return rows;
}

/* What is left of the patience for one command. */
struct tft128d_patience {
	int tries;
	int stalls;
};

#define TFT128D_PATIENCE	((struct tft128d_patience){ TFT128D_TRIES, TFT128D_STALLS })

/* Everything sent here can safely be done twice, so any failure is worth another try. */
static bool tft128d_try_again(struct tft128d_port *port, int error,
			      struct tft128d_patience *patience)
{
	/* A busy host says nothing about the panel, so be patient if nobody waits. */
	if (error == -EAGAIN && !smartpanel_wire_stopping(&port->wire))
		patience->stalls--;
	else
		patience->tries--;

	return !tft128d_resync(port) && patience->tries && patience->stalls;
}

/* The panel must not be lingering. */
int tft128d_command(struct tft128d_port *port, const struct tft128d_packet *packet)
{
	struct tft128d_patience patience = TFT128D_PATIENCE;
	int ret;

	do {
		smartpanel_wire_begin(&port->wire);
		ret = smartpanel_wire_end(&port->wire, tft128d_send_packet(port, packet));
	} while (ret && tft128d_try_again(port, ret, &patience));

	return ret;
}

/* Send an image through the video sub-window. The panel may be lingering in that same window. */
int tft128d_stream(struct tft128d_port *port, const struct smartpanel_image *image, bool linger)
{
	struct tft128d_patience patience = TFT128D_PATIENCE;
	struct smartpanel_image rest = *image;

	while (rest.rect.height) {
		int rows, ret;

		smartpanel_wire_begin(&port->wire);
		rows = tft128d_try_stream(port, &rest, linger);
		ret = smartpanel_wire_end(&port->wire, min(rows, 0));

		if (!ret)
			rest = smartpanel_image_rows(&rest, rows, rest.rect.height - rows);
		else if (!tft128d_try_again(port, ret, &patience))
			return ret;
	}

	return 0;
}

/* One try. If it fails, the start of the window may have been blackened. */
int tft128d_stop_lingering(struct tft128d_port *port)
{
	int ret;

	port->lingering = false;

	smartpanel_wire_begin(&port->wire);
	ret = tft128d_reselect(port) ?: tft128d_leave_high_speed(port);

	return smartpanel_wire_end(&port->wire, ret);
}
