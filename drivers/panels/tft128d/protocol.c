// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D's command mode: packets with a status for each byte (section 9). */
#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/ktime.h>

#include "protocol.h"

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
#define TFT128D_ABSENT_ZEROS	8
#define TFT128D_STALLS		100	/* with their lapses, over half a minute */

/* This byte is neither an opcode nor a status. */
#define TFT128D_PROBE		0xa5

/* Command 37h gives no time for its sum. This is well within that in which a packet lapses. */
#define TFT128D_SUMMING_NS	(20 * NSEC_PER_MSEC)

/* Returns the byte on MISO. One byte a transfer, as BUSY demands that same byte again. */
static int tft128d_swap(struct smartpanel_wire *wire, u8 byte,
			const struct smartpanel_pacing *pacing)
{
	int ret;

	wire->tx[0] = byte;
	ret = smartpanel_wire_transfer(wire, 0, 1, pacing);

	return ret ? ret : wire->rx[0];
}

/* Swap a byte with a panel that may be in either mode. */
int tft128d_probe_byte(struct tft128d_port *port, u8 byte)
{
	return tft128d_swap(&port->wire, byte, &(struct smartpanel_pacing){
		.hz = port->timing.command_hz,
		.gap_ns = TFT128D_GAP_NS,
		.setup_us = TFT128D_SETUP_US,
		.hold_us = TFT128D_HOLD_US,
	});
}

/* Swap a byte of a packet, which must not go on if the panel may have dropped it. */
static int tft128d_continue(struct tft128d_port *port, u8 byte)
{
	const struct smartpanel_pacing pacing = { port->timing.command_hz, TFT128D_GAP_NS };
	struct smartpanel_wire *wire = &port->wire;
	u64 now;
	int ret;

	ret = smartpanel_wire_pause(wire, 0, 0);
	if (ret)
		return ret;

	/* A busy host holds a task up where it sleeps, so look at the time after that. */
	smartpanel_wire_gap(wire, TFT128D_GAP_NS);
	now = ktime_get_ns();
	if (now - port->last_byte_ns > TFT128D_MAX_STALL_NS)
		return -FAULT_HOST_LATE;
	port->last_byte_ns = now;

	return tft128d_swap(wire, byte, &pacing);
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
		if (tft128d_is_blind(port))
			return TFT128D_ONLINE | TFT128D_CMDOK;

		if (status != TFT128D_WRITING_FLASH) {
			if (!status)
				return -FAULT_LINE_LOW;
			if ((status & (TFT128D_RESERVED | TFT128D_ONLINE)) != TFT128D_ONLINE)
				return -FAULT_GARBLED;
			if (status & TFT128D_NACK)
				return -FAULT_NAK;
			if (!(status & TFT128D_BUSY))
				return status;
		}
		ret = smartpanel_wire_back_off(&port->wire, &wait);
	} while (!ret);

	if (ret != -FAULT_NO_REPLY)
		return ret;

	return status == TFT128D_WRITING_FLASH ? -FAULT_NO_REPLY : -FAULT_GARBLED;
}

static int tft128d_receive(struct tft128d_port *port, u8 *bytes, unsigned int length)
{
	for (unsigned int i = 0; i < length; i++) {
		int ret = tft128d_continue(port, 0x00);

		if (ret < 0)
			return ret;
		bytes[i] = ret;
	}

	return 0;
}

/*
 * BUSY can come in place of a checksum (command 37h), and looks like a low byte of 09h.
 * So give the panel time first. If 09h comes all the same, the checksum is the two
 * bytes before the status is idle again.
 */
static int tft128d_receive_checksum(struct tft128d_port *port, u8 *reply)
{
	struct smartpanel_wait wait = { ktime_get_ns(), TFT128D_BUSY_TIMEOUT_MS };
	int ret;

	ret = smartpanel_wire_pause(&port->wire, TFT128D_SUMMING_NS, 0);
	if (!ret)
		ret = tft128d_receive(port, reply, 2);

	while (!ret && reply[0] == (TFT128D_ONLINE | TFT128D_BUSY)) {
		u8 next;

		ret = tft128d_receive(port, &next, 1);
		if (ret || next == TFT128D_ONLINE)
			break;

		reply[0] = reply[1];
		reply[1] = next;
		ret = smartpanel_wire_back_off(&port->wire, &wait);
	}

	return ret;
}

static int tft128d_run_packet(struct tft128d_port *port, const struct tft128d_packet *packet)
{
	unsigned int length = TFT128D_HEADER_BYTES + packet->length + TFT128D_TRAILER_BYTES;
	int ret;

	port->last_byte_ns = ktime_get_ns();
	for (unsigned int at = 0; at < length; at++) {
		ret = tft128d_send_byte(port, tft128d_packet_byte(packet, at));
		if (ret < 0)
			return ret;
	}

	/* The last byte is refused until the command has run. */
	ret = smartpanel_wire_pause(&port->wire, packet->busy_ns, 0);
	if (ret)
		return ret;
	port->last_byte_ns += packet->busy_ns;
	ret = tft128d_send_byte(port, 0x00);
	if (ret < 0)
		return ret;

	/* The panel missed a byte, and is waiting for more. */
	if (!(ret & TFT128D_CMDOK))
		return -FAULT_GARBLED;

	if (packet->opcode == TFT128D_GET_CHECKSUM)
		return tft128d_receive_checksum(port, packet->reply);

	return tft128d_receive(port, packet->reply, packet->reply_length);
}

/* Let others have the bus until @ns after the last byte, in either mode. */
int tft128d_yield(struct tft128d_port *port, u32 ns)
{
	int ret;

	smartpanel_wire_idle(&port->wire, TFT128D_HOLD_US * NSEC_PER_USEC);
	ret = smartpanel_wire_yield(&port->wire, ns);
	if (ret)
		return ret;

	return tft128d_reselect(port);
}

/* Send at most @limit zeros, until two in a row get an idle status. One could be an echo. */
static int tft128d_await_idle(struct tft128d_port *port, unsigned int limit)
{
	unsigned int idle = 0;
	int status = 0;

	while (limit--) {
		status = smartpanel_wire_turn_ends(&port->wire, 0) ? tft128d_yield(port, 0) : 0;
		if (!status)
			status = tft128d_probe_byte(port, 0x00);
		if (status < 0)
			return status;

		idle = (status & TFT128D_STATUS_BITS) == TFT128D_ONLINE ? idle + 1 : 0;
		if (idle == 2)
			return 0;
	}

	if (status == TFT128D_WRITING_FLASH)
		return -FAULT_NO_REPLY;
	if (status)
		return -FAULT_GARBLED;

	/* The panel may have taken the zeros for pixels, after which chip select must stay low. */
	smartpanel_wire_idle(&port->wire, TFT128D_HOLD_US * NSEC_PER_USEC);

	return -FAULT_STUCK;
}

/* The caller has begun a command on the wire. The packet must hold no data of a user's. */
int tft128d_send_packet(struct tft128d_port *port, const struct tft128d_packet *packet)
{
	int ret = tft128d_run_packet(port, packet);

	/* Section 9.2 asks for a resynchronisation after any NACK. */
	if (ret == -FAULT_NAK && tft128d_await_idle(port, TFT128D_ABSENT_ZEROS))
		return -FAULT_GARBLED;

	return ret;
}

/* See that a panel which is in no packet is there and idle (section 9.3). */
int tft128d_poll(struct tft128d_port *port)
{
	smartpanel_wire_begin(&port->wire, port->timing.select);

	return smartpanel_wire_end(&port->wire, tft128d_await_idle(port, TFT128D_ABSENT_ZEROS));
}

/* In high-speed mode a deselect is a frame sync, and needs that signal's times at least. */
int tft128d_reselect(struct tft128d_port *port)
{
	static const struct smartpanel_pulses low = { .before_us = TFT128D_SETUP_US };

	fsleep(TFT128D_PULSE_US);

	/* Without the lock each transfer selects the panel anew, and an empty select is an exit. */
	return port->wire.bus.locked ? smartpanel_wire_pulse(&port->wire, &low) : 0;
}

/* Returns -FAULT_STUCK if zeros still come back, having blackened the start of the window. */
int tft128d_leave_high_speed(struct tft128d_port *port)
{
	/* Section 10.4: two pulses. */
	const struct smartpanel_pulses exit = {
		.count = 2,
		.before_us = port->wire.bus.locked ? TFT128D_HOLD_US : TFT128D_SETUP_US,
		.high_us = TFT128D_PULSE_US,
		.after_us = TFT128D_SETUP_US,
	};
	int ret = smartpanel_wire_pulse(&port->wire, &exit);

	if (ret)
		return ret;

	/* A second signal does nothing if the first one worked. */
	if (tft128d_is_blind(port))
		return smartpanel_wire_pulse(&port->wire, &exit);

	return tft128d_await_idle(port, 3);
}

/* Zeros come back from high-speed mode, but also from a short to ground or to MOSI. */
static int tft128d_explain_zeros(struct tft128d_port *port)
{
	int now = tft128d_probe_byte(port, TFT128D_PROBE);
	int next = now < 0 ? now : tft128d_probe_byte(port, 0x00);

	if (next < 0)
		return next;
	if (now == TFT128D_PROBE)
		return -FAULT_LOOPBACK;
	if (next == TFT128D_PROBE)
		return -FAULT_STUCK;

	return now || next ? -FAULT_GARBLED : -FAULT_LINE_LOW;
}

static int tft128d_find_command_mode(struct tft128d_port *port)
{
	int ret;

	if (tft128d_is_blind(port))
		return tft128d_leave_high_speed(port);

	ret = tft128d_await_idle(port, port->absent ? TFT128D_ABSENT_ZEROS : TFT128D_MAX_REPLY + 2);
	for (int tries = TFT128D_TRIES; ret == -FAULT_STUCK && tries; tries--)
		ret = tft128d_leave_high_speed(port);
	if (ret == -FAULT_STUCK)
		ret = tft128d_explain_zeros(port);

	port->absent = ret == -FAULT_NO_REPLY || ret == -FAULT_LINE_LOW || ret == -FAULT_LOOPBACK;

	return ret;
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

	smartpanel_wire_begin(&port->wire, tft128d_select_in_any_mode(port));
	ret = tft128d_reselect(port);
	if (!ret)
		ret = tft128d_find_command_mode(port);

	return smartpanel_wire_end(&port->wire, ret);
}

/*
 * A stalled packet and a missed exit signal come of the host's own timing, and
 * say nothing about the link. Returns whether to try again after such an @error.
 */
bool tft128d_try_again(struct tft128d_port *port, int error, unsigned int *tries)
{
	bool host_late = error == -FAULT_HOST_LATE && !smartpanel_stopping(port->wire.link);

	if (error != -FAULT_HOST_LATE && error != -FAULT_STUCK)
		return false;

	return ++*tries < (host_late ? TFT128D_STALLS : TFT128D_TRIES) && !tft128d_resync(port);
}

/* The panel must not be lingering. Returns -FAULT_DECLINED if the data spell a write. */
int tft128d_command(struct tft128d_port *port, const struct tft128d_packet *packet)
{
	/* A slow neighbour could make a packet lapse, and one for the flash must not. */
	enum smartpanel_select select = tft128d_writes_flash(packet->opcode) ?
					SMARTPANEL_SELECT_HELD : port->timing.select;
	unsigned int tries = 0;
	int ret;

	if (tft128d_spells_write(packet))
		return -FAULT_DECLINED;

	do {
		smartpanel_wire_begin(&port->wire, select);
		ret = smartpanel_wire_end(&port->wire, tft128d_send_packet(port, packet));
	} while (tft128d_try_again(port, ret, &tries));

	return ret;
}
