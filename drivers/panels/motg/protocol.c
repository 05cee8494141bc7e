// SPDX-License-Identifier: GPL-2.0-only
/* The MOTG's framing: send a command, then clock zeros until its reply (section 3.1). */
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "protocol.h"

/* The datasheet gives no execution times. */
#define MOTG_REPLY_TIMEOUT_MS	300
#define MOTG_UNTIMED_MS		700

/* A panel that may not be there is polled at doubling pauses: 25 ms in all. */
#define MOTG_FIRST_PAUSE_NS		(100 * NSEC_PER_USEC)
#define MOTG_SEARCH_POLLS		8
#define MOTG_RESYNC_TRIES		3

/* Lost bytes look like a slower panel, so it is believed only to be so many times slower. */
#define MOTG_MAX_SLOWNESS		16

/* The time that is allowed for a simple reply, until training has measured it. */
#define MOTG_SLOW_REPLY_NS		(3 * NSEC_PER_MSEC)

#define MOTG_TRIAL_BLOCK_BYTES	32U

/* This byte is valid as a block's length, as half a pixel and as a poll, and is no opcode. */
#define MOTG_PROBE			0x02

/* The version begins with a device type, which no acknowledgment can pass for (section 4.1.1). */
#define MOTG_MAX_DEVICE_TYPE		0x05

static bool motg_is_ack_or_nak(u8 byte)
{
	return byte == FOURD_ACK || byte == FOURD_NAK;
}

/* No reply begins with 00 or FF, which is how SDO idles. */
static bool motg_is_idle(u8 byte)
{
	return byte == 0x00 || byte == 0xff;
}

static int motg_silence(u8 idle)
{
	return idle ? -FAULT_NO_REPLY : -FAULT_LINE_LOW;
}

/*
 * A panel that refuses polls hears nothing until it has the NAK for the last one
 * ready. That then comes out under the next opcode, as polling would earn another.
 */
static void motg_begin(struct motg_port *port)
{
	u32 reply_ns = max(port->trained_ns, port->command_ns) + port->wire.overhead_ns;

	if (port->framing.refuses_polls)
		smartpanel_wire_idle(&port->wire, port->trained ? reply_ns + reply_ns / 2 :
								  MOTG_SLOW_REPLY_NS);

	smartpanel_wire_begin(&port->wire, port->framing.select);
}

static int motg_transfer(struct motg_port *port, unsigned int length)
{
	u8 *tx = port->wire.tx;

	/* An echo of this byte would pass for the reply, so clock it out ahead of that. */
	if (port->framing.echo && motg_is_ack_or_nak(tx[length - 1]))
		tx[length++] = 0x00;
	port->last_sent = tx[length - 1];

	return smartpanel_wire_transfer(&port->wire, 0, length, &port->framing.pacing);
}

static int motg_send(struct motg_port *port, const u8 *bytes, unsigned int length)
{
	memcpy(port->wire.tx, bytes, length);

	return motg_transfer(port, length);
}

/* A zero that is clocked past the end of a reply would be taken for a command. */
static int motg_receive(struct motg_port *port, u8 *bytes, unsigned int length)
{
	int ret;

	memset(port->wire.tx, 0x00, length);
	ret = motg_transfer(port, length);
	memcpy(bytes, port->wire.rx, length);

	return ret;
}

/* Receive the rest of a reply whose first byte has come. */
static int motg_receive_rest(struct motg_port *port, u8 *reply, unsigned int length)
{
	int ret;

	if (length < 2)
		return 0;

	ret = smartpanel_wire_pause(&port->wire, 0, 0);
	if (ret)
		return ret;

	return motg_receive(port, reply + 1, length - 1);
}

/* Poll until a reply begins. Returns for how long the panel was seen busy, or an error. */
static int motg_poll(struct motg_port *port, struct smartpanel_wait *wait, u8 *first)
{
	int busy_ns = 0, ret;

	for (;;) {
		u8 echo = port->framing.echo ? port->last_sent : 0x00;
		u64 polled_ns = ktime_get_ns();

		ret = motg_receive(port, first, 1);
		if (ret)
			return ret;
		if (!motg_is_idle(*first) && *first != echo)
			return busy_ns;
		busy_ns = min_t(u64, polled_ns - wait->since_ns + 1, INT_MAX);

		ret = smartpanel_wire_back_off(&port->wire, wait);
		if (ret)
			return ret == -FAULT_NO_REPLY ? motg_silence(*first) : ret;
	}
}

/*
 * Sleep for as long as such replies have been taking, so that one poll will do.
 * That time creeps down until a poll comes too early, and then goes up by a step.
 * A command whose time is not known gets @untimed_ms more.
 */
static int motg_await_reply(struct motg_port *port, u32 *usual_ns, unsigned int untimed_ms,
			    u8 *first)
{
	u64 sent_ns = port->wire.idle_since_ns;
	struct smartpanel_wait wait = { .timeout_ms = MOTG_REPLY_TIMEOUT_MS + untimed_ms };
	u32 late_ns;
	s64 busy_ns;
	int ret;

	ret = smartpanel_wire_pause(&port->wire, *usual_ns, 0);
	if (ret)
		return ret;

	wait.since_ns = ktime_get_ns();
	busy_ns = motg_poll(port, &wait, first);
	if (busy_ns < 0)
		return busy_ns;

	if (!busy_ns) {
		/*
		 * If training never found the panel busy, it replies within the time of one poll.
		 * An early poll would then look like a lost byte, so the time must not creep down.
		 */
		if (!port->trained || port->trained_ns)
			*usual_ns -= *usual_ns / 2048;
		return 0;
	}

	/*
	 * If a byte was lost, the first poll has taken its place. The only sign is that a whole
	 * reply's time passes between that poll and the last, each of which has its overhead.
	 */
	late_ns = port->trained_ns * 3 / 4 + 2 * port->wire.overhead_ns;
	if (port->trained && !untimed_ms && ktime_get_ns() - wait.since_ns > late_ns) {
		smartpanel_schedule_repaint(port->wire.link);
		port->late_replies++;
		if (*usual_ns / MOTG_MAX_SLOWNESS < port->trained_ns + port->wire.overhead_ns)
			*usual_ns += *usual_ns / 16;
		return 0;
	}

	/* One slow reply must not slow the many after it. */
	busy_ns += wait.since_ns - sent_ns;
	*usual_ns = min_t(u64, busy_ns + (busy_ns >> 6) + NSEC_PER_USEC,
			  *usual_ns + *usual_ns / 4 + 20 * NSEC_PER_USEC);

	return 0;
}

static int motg_await_ack(struct motg_port *port, u32 *usual_ns, unsigned int untimed_ms)
{
	u8 reply;
	int ret;

	ret = motg_await_reply(port, usual_ns, untimed_ms, &reply);
	if (ret)
		return ret;

	return fourd_check_ack(reply);
}

/* Run a command whose only reply is an acknowledgment. */
int motg_command(struct motg_port *port, const struct fourd_command *command)
{
	u32 expected_ns = port->command_ns + command->busy_ns;
	int ret;

	motg_begin(port);
	ret = motg_send(port, command->bytes, command->length);
	if (!ret)
		ret = motg_await_ack(port, &expected_ns, command->untimed ? MOTG_UNTIMED_MS : 0);

	return smartpanel_wire_end(&port->wire, ret);
}

/* Run any command but an image, and return its reply as it comes. */
int motg_run(struct motg_port *port, const struct smartpanel_call *call, u8 *reply)
{
	bool acknowledged = call->bytes[0] != FOURD_VERSION;
	u32 expected_ns = port->command_ns;
	int ret;

	motg_begin(port);
	ret = motg_send(port, call->bytes, call->length);
	if (!ret)
		ret = motg_await_reply(port, &expected_ns, call->command->busy_ms + 1, reply);

	/* Read Pixel goes on after a NAK (section 4.2.9), and the version does not. */
	if (!ret && (acknowledged || *reply != FOURD_NAK))
		ret = motg_receive_rest(port, reply, call->reply_length);
	if (!ret && acknowledged)
		ret = fourd_check_ack(*reply);
	else if (!ret && *reply > MOTG_MAX_DEVICE_TYPE)
		ret = *reply == FOURD_NAK ? -FAULT_NAK : -FAULT_GARBLED;

	return smartpanel_wire_end(&port->wire, ret);
}

/* Poll, cheaply and not for long, until @wanted comes; or if that is 0, any reply. */
static int motg_search_reply(struct motg_port *port, u8 wanted, u8 *reply)
{
	bool heard = false;

	for (unsigned int poll = 0; poll < MOTG_SEARCH_POLLS; poll++) {
		u32 pause_ns = MOTG_FIRST_PAUSE_NS << poll;
		int ret;

		/* A panel would have answered within a turn, so do not keep the bus any longer. */
		if (smartpanel_wire_turn_ends(&port->wire, pause_ns))
			ret = smartpanel_wire_yield(&port->wire, pause_ns);
		else
			ret = smartpanel_wire_pause(&port->wire, pause_ns, 0);
		if (!ret)
			ret = motg_receive(port, reply, 1);
		if (ret)
			return ret;

		heard |= !motg_is_idle(*reply);
		if (wanted ? *reply == wanted : heard)
			return 0;
	}

	return heard ? -FAULT_GARBLED : motg_silence(*reply);
}

/* No shift of this opcode by a bit is another, so a wrong SPI mode does no harm. */
static int motg_ask_version(struct motg_port *port, struct fourd_version *version)
{
	static const u8 command[] = { FOURD_VERSION, FOURD_VERSION_QUIET };
	u8 *reply = (u8 *)version;
	int ret;

	ret = motg_send(port, command, sizeof(command));
	if (ret)
		return ret;
	if (!memcmp(port->wire.rx, command, sizeof(command)))
		return -FAULT_LOOPBACK;
	port->heard_echo = port->wire.rx[1] == FOURD_VERSION;
	port->heard_nak = port->wire.rx[0] == FOURD_NAK;

	ret = motg_search_reply(port, 0, reply);
	if (ret)
		return ret;

	/* An acknowledgment answers some earlier command, and nothing follows it. */
	if (reply[0] > MOTG_MAX_DEVICE_TYPE)
		return -FAULT_GARBLED;

	ret = motg_receive_rest(port, reply, sizeof(*version));
	if (ret || (version->device_type == port->id.device_type &&
		    version->width == port->id.width && version->height == port->id.height))
		return ret;

	return motg_is_idle(version->width) ? -FAULT_GARBLED : -FAULT_WRONG_ID;
}

/* Zeros finish any command or block. One more is refused, as an opcode or as a length. */
static int motg_send_filler(struct motg_port *port, unsigned int filler)
{
	u32 byte_ns = smartpanel_wire_byte_ns(&port->wire, &port->framing.pacing);
	u8 reply;

	for (unsigned int count; filler; filler -= count) {
		int ret = 0;

		/* A panel that minds chip select rising drops its command, which is as good. */
		count = clamp_t(u32, SMARTPANEL_WIRE_OP_NS / byte_ns, 1, filler);
		if (smartpanel_wire_turn_ends(&port->wire, count * byte_ns))
			ret = smartpanel_wire_yield(&port->wire, 0);
		if (ret)
			return ret;

		memset(port->wire.tx, 0x00, count);
		ret = motg_transfer(port, count);
		if (ret)
			return ret;
	}

	return motg_search_reply(port, FOURD_NAK, &reply);
}

/* Get to a panel that waits for a command, from any state that @filler bytes can finish. */
int motg_resync(struct motg_port *port, unsigned int filler, struct fourd_version *version)
{
	struct smartpanel_wire *wire = &port->wire;
	int tries = MOTG_RESYNC_TRIES;

	for (;;) {
		int ret, settled;

		motg_begin(port);
		ret = smartpanel_wire_end(wire, motg_ask_version(port, version));
		if (!ret || ret == -FAULT_LOOPBACK || !--tries)
			return ret;

		motg_begin(port);
		settled = smartpanel_wire_end(wire, motg_send_filler(port, filler));
		if (settled)
			return ret == -FAULT_GARBLED ? ret : settled;
	}
}

/*
 * Send a pixel's header, and then single probe bytes. If the header has a reply of
 * its own, that takes the first and the block's reply the fifth. If not, or if it
 * goes out under the block's length, the block's reply takes the fourth.
 */
int motg_find_header_ack(struct motg_port *port)
{
	static const u8 header[] = { FOURD_IMAGE, 0, 0, 1, 1, 16 }, probe = MOTG_PROBE;
	unsigned int sent = 0;
	int ret;

	motg_begin(port);
	ret = motg_send(port, header, sizeof(header));

	while (!ret && (sent < 4 || port->wire.rx[0] != FOURD_ACK)) {
		if (sent++ == 5) {
			ret = -FAULT_GARBLED;
			break;
		}
		smartpanel_wire_idle(&port->wire, MOTG_SLOW_REPLY_NS + 4 * port->command_ns);
		ret = motg_send(port, &probe, 1);
	}
	port->framing.header_ack = sent == 5;

	return smartpanel_wire_end(&port->wire, ret);
}

int motg_read_pixel(struct motg_port *port, const struct fourd_command *command, u16 *pixel)
{
	u8 reply[3];
	int ret;

	/* Three bytes come back even when the first is a NAK (section 4.2.9). */
	motg_begin(port);
	ret = motg_send(port, command->bytes, command->length);
	if (!ret)
		ret = motg_await_reply(port, &port->command_ns, 0, reply);
	if (!ret)
		ret = motg_receive_rest(port, reply, sizeof(reply));
	if (!ret)
		ret = fourd_check_ack(reply[0]);
	if (!ret)
		*pixel = reply[1] << 8 | reply[2];

	return smartpanel_wire_end(&port->wire, ret);
}

/* Where each byte is a transfer of its own, a whole block could outlast a turn on the bus. */
static unsigned int motg_block_bytes(const struct motg_port *port, u32 byte_ns)
{
	if (port->framing.select == SMARTPANEL_SELECT_TRIAL)
		return MOTG_TRIAL_BLOCK_BYTES;

	return clamp_t(u32, port->wire.bus.turn_ns / 2 / byte_ns, 2, MOTG_BLOCK_BYTES);
}

static int motg_send_blocks(struct motg_port *port, const struct smartpanel_image *image,
			    unsigned int pixel_bytes)
{
	unsigned int pixels = smartpanel_rect_area(&image->rect), count;
	struct smartpanel_wire *wire = &port->wire;
	u32 byte_ns = smartpanel_wire_byte_ns(wire, &port->framing.pacing);
	unsigned int block = motg_block_bytes(port, byte_ns);
	int ret = 0;

	for (unsigned int done = 0; !ret && done < pixels; done += count) {
		unsigned int late_replies = port->late_replies;

		count = min(pixels - done, block / pixel_bytes);
		ret = smartpanel_wire_pause(wire, 0, block * byte_ns + port->block_ns +
						     3 * wire->overhead_ns);
		if (ret)
			break;

		wire->tx[0] = count * pixel_bytes;
		smartpanel_image_pack(image, pixel_bytes, done, count, wire->tx + 1);

		ret = motg_transfer(port, 1 + wire->tx[0]);
		if (!ret)
			ret = motg_await_ack(port, &port->block_ns, 0);
		if (port->late_replies != late_replies)
			port->doubtful_end = done + count;
	}

	return ret;
}

static int motg_await_header(struct motg_port *port)
{
	if (port->framing.header_ack)
		return motg_await_ack(port, &port->command_ns, 0);

	smartpanel_wire_idle(&port->wire, port->command_ns);

	return 0;
}

/* Each block is acknowledged (section 4.2.5). */
int motg_send_image(struct motg_port *port, const struct fourd_command *header,
		    const struct smartpanel_image *image, unsigned int pixel_bytes)
{
	int ret;

	port->doubtful_end = 0;

	motg_begin(port);
	ret = motg_send(port, header->bytes, header->length);
	if (!ret)
		ret = motg_await_header(port);
	if (!ret)
		ret = motg_send_blocks(port, image, pixel_bytes);

	return smartpanel_wire_end(&port->wire, ret);
}
