// SPDX-License-Identifier: GPL-2.0-only
/*
 * The TFT128D's two modes: packets with a status for each byte (section 9),
 * and bare pixels at high speed (section 10).
 *
 * The panel is in command mode whenever these functions succeed. There, stray
 * pixels can spell a flash write, so none is sent without recent proof that the
 * panel expects it.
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

/* A packet lapses after 50 ms of silence by section 9.7, and after 250 by section 9.5. */
#define TFT128D_MAX_STALL_NS	(45 * NSEC_PER_MSEC)
#define TFT128D_LAPSE_MS	300

/* The longest command that is sent here paints for 69 ms. */
#define TFT128D_BUSY_TIMEOUT_MS	500

#define TFT128D_MAX_REPLY	512
#define TFT128D_TRIES		3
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

	return smartpanel_wire_transfer(wire, 1, port->timing.command_hz, TFT128D_GAP_US) ?:
	       wire->rx[0];
}

/* The same within a packet, which must not go on if the panel may have dropped it. */
static int tft128d_continue(struct tft128d_port *port, u8 byte)
{
	u64 now = ktime_get_ns();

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
	      tft128d_send_bytes(port, trailer, sizeof(trailer)) ?:
	      tft128d_send_byte(port, 0x00);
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

	/* Zeros would be data to an unfinished packet, so let that lapse. */
	msleep(TFT128D_LAPSE_MS);

	smartpanel_wire_begin(&port->wire);
	ret = tft128d_await_idle(port, TFT128D_MAX_REPLY + 2);
	for (int tries = TFT128D_TRIES; ret == -EPROTO && tries; tries--)
		ret = tft128d_leave_high_speed(port);

	return smartpanel_wire_end(&port->wire, ret);
}

static int tft128d_try_command(struct tft128d_port *port, const void *packet)
{
	return tft128d_send_packet(port, packet);
}

static int tft128d_enter_high_speed(struct tft128d_port *port)
{
	static const u8 mode[] = { TFT128D_MODE_HIGH_SPEED, TFT128D_PORTRAIT };
	static const struct tft128d_packet packet = { TFT128D_SET_MODE, mode, sizeof(mode) };
	int ret;

	ret = tft128d_send_packet(port, &packet);
	if (ret)
		return ret;

	/* Little slack, or bring-up could prove a longer pause than a later entry gets. */
	usleep_range(port->timing.entry_us, port->timing.entry_us + 1);

	/*
	 * Zeros are harmless in either mode. Send them slowly enough that command
	 * mode would answer with its status, and only high-speed mode with an echo.
	 */
	ret = tft128d_exchange(port, 0x00);
	if (ret >= 0)
		ret = tft128d_exchange(port, 0x00);
	if (ret)
		return ret < 0 ? ret : -EPROTO;

	return smartpanel_wire_pulse(&port->wire, &tft128d_frame_sync);
}

/* Check each chunk's echo before the next, so that a panel that restarted gets few pixels. */
static int tft128d_send_pixels(struct tft128d_port *port, const struct smartpanel_image *image)
{
	unsigned int pixels = smartpanel_rect_area(&image->rect);
	struct smartpanel_wire *wire = &port->wire;
	unsigned int count;

	for (unsigned int done = 0; done < pixels; done += count) {
		int ret;

		count = min(pixels - done, SMARTPANEL_WIRE_SIZE / 2U);
		smartpanel_image_pack(image, done, count, wire->tx);

		ret = smartpanel_wire_transfer(wire, 2 * count, port->timing.stream_hz, 0);
		if (ret)
			return ret;
		if (memcmp(wire->rx + 1, wire->tx, 2 * count - 1))
			return -EPROTO;
	}

	return 0;
}

static int tft128d_try_stream(struct tft128d_port *port, const void *data)
{
	const struct smartpanel_image *image = data;
	u8 corners[4];
	const struct tft128d_packet window = { TFT128D_SET_WINDOW, corners, sizeof(corners) };

	tft128d_corners(&image->rect, corners);

	return tft128d_send_packet(port, &window) ?:
	       tft128d_enter_high_speed(port) ?:
	       tft128d_send_pixels(port, image) ?:
	       tft128d_leave_high_speed(port);
}

/* Everything sent here can safely be done twice, so any failure is worth another try. */
static int tft128d_persist(struct tft128d_port *port,
			   int (*try)(struct tft128d_port *port, const void *data),
			   const void *data)
{
	int tries = TFT128D_TRIES, stalls = TFT128D_STALLS;
	int ret;

	do {
		smartpanel_wire_begin(&port->wire);
		ret = smartpanel_wire_end(&port->wire, try(port, data));

		/* A busy host says nothing about the panel, so be patient if nobody waits. */
		if (ret == -EAGAIN && !smartpanel_wire_stopping(&port->wire))
			stalls--;
		else
			tries--;
	} while (ret && !tft128d_resync(port) && tries && stalls);

	return ret;
}

int tft128d_command(struct tft128d_port *port, const struct tft128d_packet *packet)
{
	return tft128d_persist(port, tft128d_try_command, packet);
}

/* Send an image through the video sub-window, and return to command mode. */
int tft128d_stream(struct tft128d_port *port, const struct smartpanel_image *image)
{
	return tft128d_persist(port, tft128d_try_stream, image);
}
