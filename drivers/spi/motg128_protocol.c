// SPDX-License-Identifier: GPL-2.0-only
/* The MOTG-128's framing: send a command, then clock zeros until its reply (section 3.1). */
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "motg128_protocol.h"

/* The datasheet gives no execution times. This is generous even for an erase. */
#define MOTG128_REPLY_TIMEOUT_MS	1000

static int motg128_send(struct motg128_port *port, const u8 *bytes, unsigned int length)
{
	memcpy(port->wire.tx, bytes, length);

	return smartpanel_wire_transfer(&port->wire, length, port->hz, 0);
}

/* A byte at a time: a zero clocked past the end of a reply would be taken for a command. */
static int motg128_receive(struct motg128_port *port, u8 *bytes, unsigned int length)
{
	static const u8 poll;

	for (unsigned int i = 0; i < length; i++) {
		int ret = motg128_send(port, &poll, 1);

		if (ret)
			return ret;
		bytes[i] = port->wire.rx[0];
	}

	return 0;
}

/* No reply begins with 00 or FF, which is how SDO idles. */
static int motg128_await_reply(struct motg128_port *port, u8 *first)
{
	struct smartpanel_wait wait = { ktime_get_ns(), MOTG128_REPLY_TIMEOUT_MS };
	int ret;

	do {
		ret = smartpanel_wire_back_off(&wait) ?: motg128_receive(port, first, 1);
	} while (!ret && (*first == 0x00 || *first == 0xff));

	return ret;
}

static int motg128_await_ack(struct motg128_port *port)
{
	u8 reply;

	return motg128_await_reply(port, &reply) ?: fourd_ack_to_errno(reply);
}

/* Run a command whose only reply is an acknowledgment. */
int motg128_command(struct motg128_port *port, const u8 *command, unsigned int length)
{
	int ret;

	smartpanel_wire_begin(&port->wire);
	ret = motg128_send(port, command, length) ?: motg128_await_ack(port);

	return smartpanel_wire_end(&port->wire, ret);
}

int motg128_get_version(struct motg128_port *port, struct fourd_version *version)
{
	static const u8 command[] = { FOURD_VERSION, FOURD_VERSION_QUIET };
	u8 reply[sizeof(*version)];
	int ret;

	smartpanel_wire_begin(&port->wire);
	ret = motg128_send(port, command, sizeof(command)) ?: motg128_await_reply(port, reply);

	/* An acknowledgment answers some earlier command, and nothing follows it. */
	if (!ret && (reply[0] == FOURD_ACK || reply[0] == FOURD_NAK))
		ret = -EPROTO;
	if (!ret)
		ret = motg128_receive(port, reply + 1, sizeof(reply) - 1);
	if (!ret)
		memcpy(version, reply, sizeof(reply));

	return smartpanel_wire_end(&port->wire, ret);
}

int motg128_read_pixel(struct motg128_port *port, u8 x, u8 y, u16 *pixel)
{
	const u8 command[] = { FOURD_READ_PIXEL, x, y };
	u8 reply[3];
	int ret;

	/* Three bytes come back even when the first is a NAK (section 4.2.9). */
	smartpanel_wire_begin(&port->wire);
	ret = motg128_send(port, command, sizeof(command)) ?:
	      motg128_await_reply(port, reply) ?:
	      motg128_receive(port, reply + 1, 2) ?:
	      fourd_ack_to_errno(reply[0]);
	if (!ret)
		*pixel = reply[1] << 8 | reply[2];

	return smartpanel_wire_end(&port->wire, ret);
}

static int motg128_send_block(struct motg128_port *port, const struct smartpanel_image *image,
			      unsigned int first, unsigned int count)
{
	struct smartpanel_wire *wire = &port->wire;

	wire->tx[0] = 2 * count;
	smartpanel_image_pack(image, first, count, wire->tx + 1);

	return smartpanel_wire_transfer(wire, 1 + 2 * count, port->hz, 0) ?:
	       motg128_await_ack(port);
}

/* The header and each block are acknowledged (section 4.2.5). */
int motg128_send_image(struct motg128_port *port, const struct smartpanel_image *image)
{
	const struct smartpanel_rect *rect = &image->rect;
	const u8 header[] = {
		FOURD_IMAGE, rect->x, rect->y, rect->width, rect->height, FOURD_IMAGE_RGB565
	};
	unsigned int pixels = smartpanel_rect_area(rect);
	int ret;

	smartpanel_wire_begin(&port->wire);
	ret = motg128_send(port, header, sizeof(header)) ?: motg128_await_ack(port);

	for (unsigned int done = 0; !ret && done < pixels; done += MOTG128_BLOCK_PIXELS)
		ret = motg128_send_block(port, image, done,
					 min(pixels - done, MOTG128_BLOCK_PIXELS));

	return smartpanel_wire_end(&port->wire, ret);
}
