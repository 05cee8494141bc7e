// SPDX-License-Identifier: GPL-2.0-only
/* The MOTG-128's framing: send a command, then clock zeros until its reply (section 3.1). */
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "motg128_protocol.h"

/* The datasheet gives no execution times. This is generous even for an erase. */
#define MOTG128_REPLY_TIMEOUT_MS	1000

#define MOTG128_TRIAL_BLOCK_BYTES	32U

static int motg128_send(struct motg128_port *port, const u8 *bytes, unsigned int length)
{
	memcpy(port->wire.tx, bytes, length);

	return smartpanel_wire_transfer(&port->wire, length, port->hz);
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

/*
 * Poll first after @expected_ns. Returns how long the panel was seen to be busy,
 * which is 0 if that poll found the reply, or an error.
 */
static int motg128_poll(struct motg128_port *port, u32 expected_ns, u8 *first)
{
	struct smartpanel_wait wait = { port->wire.idle_since_ns, MOTG128_REPLY_TIMEOUT_MS };
	int busy_ns = 0, ret;

	smartpanel_wire_idle(&port->wire, expected_ns);

	for (;;) {
		u64 polled_ns = ktime_get_ns();

		ret = motg128_receive(port, first, 1);
		if (ret)
			return ret;

		/* No reply begins with 00 or FF, which is how SDO idles. */
		if (*first != 0x00 && *first != 0xff)
			return busy_ns;
		busy_ns = min_t(u64, polled_ns - wait.since_ns + 1, INT_MAX);

		ret = smartpanel_wire_back_off(&wait);
		if (ret)
			return ret;
	}
}

/*
 * Sleep for as long as such replies have been taking, so that one poll will do.
 * That time creeps down until a poll comes too early, and then goes up by a step.
 */
static int motg128_await_reply(struct motg128_port *port, u32 *usual_ns, u8 *first)
{
	int busy_ns = motg128_poll(port, *usual_ns, first);

	if (busy_ns < 0)
		return busy_ns;

	/* One slow reply must not slow the many after it. */
	if (busy_ns)
		*usual_ns = min_t(u32, busy_ns + busy_ns / 64 + NSEC_PER_USEC,
				  *usual_ns + *usual_ns / 4 + 20 * NSEC_PER_USEC);
	else
		*usual_ns -= *usual_ns / 2048;

	return 0;
}

static int motg128_await_ack(struct motg128_port *port, u32 *usual_ns)
{
	u8 reply;

	return motg128_await_reply(port, usual_ns, &reply) ?: fourd_ack_to_errno(reply);
}

/* Run a command whose only reply is an acknowledgment. */
int motg128_command(struct motg128_port *port, const struct fourd_command *command)
{
	/* Drawing was timed by polls, and so came out a little long. */
	u32 expected_ns = port->command_ns + command->busy_ns - command->busy_ns / 32;
	int ret;

	smartpanel_wire_begin(&port->wire);
	ret = motg128_send(port, command->bytes, command->length) ?:
	      motg128_await_ack(port, &expected_ns);

	return smartpanel_wire_end(&port->wire, ret);
}

int motg128_get_version(struct motg128_port *port, struct fourd_version *version)
{
	static const u8 command[] = { FOURD_VERSION, FOURD_VERSION_QUIET };
	u8 reply[sizeof(*version)];
	int ret;

	smartpanel_wire_begin(&port->wire);
	ret = motg128_send(port, command, sizeof(command)) ?:
	      motg128_await_reply(port, &port->command_ns, reply);

	/* An acknowledgment answers some earlier command, and nothing follows it. */
	if (!ret && (reply[0] == FOURD_ACK || reply[0] == FOURD_NAK))
		ret = -EPROTO;
	if (!ret)
		ret = motg128_receive(port, reply + 1, sizeof(reply) - 1);
	if (!ret)
		memcpy(version, reply, sizeof(reply));

	return smartpanel_wire_end(&port->wire, ret);
}

int motg128_read_pixel(struct motg128_port *port, const struct fourd_command *command, u16 *pixel)
{
	u8 reply[3];
	int ret;

	/* Three bytes come back even when the first is a NAK (section 4.2.9). */
	smartpanel_wire_begin(&port->wire);
	ret = motg128_send(port, command->bytes, command->length) ?:
	      motg128_await_reply(port, &port->command_ns, reply) ?:
	      motg128_receive(port, reply + 1, 2) ?:
	      fourd_ack_to_errno(reply[0]);
	if (!ret)
		*pixel = reply[1] << 8 | reply[2];

	return smartpanel_wire_end(&port->wire, ret);
}

/* A turn of some length, or a neighbour with long turns would leave this panel next to nothing. */
static bool motg128_should_yield(const struct motg128_port *port, u64 turn_began)
{
	if (port->yield != MOTG128_YIELD_WHEN_WANTED)
		return port->yield == MOTG128_YIELD_ON_TRIAL;

	return smartpanel_wire_is_wanted(&port->wire) &&
	       ktime_get_ns() - turn_began > SMARTPANEL_WIRE_TURN_NS / 2;
}

static int motg128_send_blocks(struct motg128_port *port, const struct smartpanel_image *image,
			       unsigned int pixel_bytes)
{
	unsigned int block = port->yield == MOTG128_YIELD_ON_TRIAL ? MOTG128_TRIAL_BLOCK_BYTES :
								     MOTG128_BLOCK_BYTES;
	unsigned int pixels = smartpanel_rect_area(&image->rect), count;
	struct smartpanel_wire *wire = &port->wire;
	u64 turn_began = ktime_get_ns();
	int ret = 0;

	for (unsigned int done = 0; !ret && done < pixels; done += count) {
		if (done && motg128_should_yield(port, turn_began)) {
			ret = smartpanel_wire_yield(wire, 0);
			turn_began = ktime_get_ns();
		}

		count = min(pixels - done, block / pixel_bytes);
		wire->tx[0] = count * pixel_bytes;
		smartpanel_image_pack(image, pixel_bytes, done, count, wire->tx + 1);

		ret = ret ?: smartpanel_wire_transfer(wire, 1 + wire->tx[0], port->hz) ?:
		      motg128_await_ack(port, &port->block_ns);
	}

	return ret;
}

/* The header and each block are acknowledged (section 4.2.5). */
int motg128_send_image(struct motg128_port *port, const struct fourd_command *header,
		       const struct smartpanel_image *image, unsigned int pixel_bytes)
{
	int ret;

	smartpanel_wire_begin(&port->wire);
	ret = motg128_send(port, header->bytes, header->length) ?:
	      motg128_await_ack(port, &port->command_ns) ?:
	      motg128_send_blocks(port, image, pixel_bytes);

	return smartpanel_wire_end(&port->wire, ret);
}
