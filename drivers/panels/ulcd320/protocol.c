// SPDX-License-Identifier: GPL-2.0-only
/* The uLCD-320's framing: one command in flight, and a reply of known length (section 2.1). */
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "protocol.h"

/* The manual says "several milliseconds". The rest is for a busy host. */
#define ULCD320_REPLY_MS	500
#define ULCD320_PROMPT_REPLY_MS	100

/* The line is quiet after this, and the time for a UART's FIFO. */
#define ULCD320_QUIET_MS	20
#define ULCD320_FIFO_BYTES	32
#define ULCD320_DRAIN_MS	500

/* A panel that has stored the filler while it was busy may take this long to answer it all. */
#define ULCD320_BACKLOG_MS	5000

/* Finishes any command but an image, a bitmap, a string or a sector. */
#define ULCD320_SHORT_FILLER	32U

/* A panel may answer each surplus byte of filler in turn, so look for a reply after so many. */
#define ULCD320_FILLER_PIECE	96U

/* More filler than this would take long to answer, so it goes only after a long silence. */
#define ULCD320_LONG_FILLER	1024
#define ULCD320_BUSY_MS		2000

#define ULCD320_TERMINATE_MS	10000

/* After overruns a command is repeated for this long, and on a slow link at least so often. */
#define ULCD320_REPEAT_MS	2000
#define ULCD320_MIN_TRIES	4

/* The reply that would show an overrun can be lost to another. */
#define ULCD320_OVERRUN_CHECKS	3

static u64 ulcd320_ms_from_now(unsigned int ms)
{
	return ktime_get_ns() + (u64)ms * NSEC_PER_MSEC;
}

/* A UART reports a line that goes low and stays so as a single zero. */
static unsigned int ulcd320_read(struct ulcd320_port *port, u8 *bytes, unsigned int length,
				 unsigned int timeout_ms)
{
	unsigned int count = smartpanel_serial_read(port->serial, bytes, length, timeout_ms);

	if (count) {
		port->sound_at = ktime_get_ns();
		port->line_low = count == 1 && !bytes[0];
	}

	return count;
}

/* Half of a restart's time leaves a margin for its noise, and for the next bytes to go. */
static bool ulcd320_may_have_restarted(u64 alive_at)
{
	return ktime_get_ns() - alive_at >= ULCD320_MIN_BOOT_MS / 2 * NSEC_PER_MSEC;
}

/* Discard input until @sending bytes have gone and the line is quiet. */
static int ulcd320_drain(struct ulcd320_port *port, unsigned int sending)
{
	unsigned int quiet_ms = ULCD320_QUIET_MS + ulcd320_wire_ms(port, ULCD320_FIFO_BYTES);
	u64 sent_at = ulcd320_ms_from_now(ulcd320_wire_ms(port, sending));
	u64 wait_ms = ULCD320_BACKLOG_MS;
	u8 noise[16], seen = 0;
	unsigned int count;

	do {
		bool sent = ktime_get_ns() >= sent_at;

		count = ulcd320_read(port, noise, sizeof(noise), quiet_ms);
		if (!count && sent)
			return 0;

		for (unsigned int i = 0; i < count; i++) {
			seen |= noise[i];
			if (noise[i] != FOURD_ACK && noise[i] != FOURD_NAK)
				wait_ms = ULCD320_DRAIN_MS;
		}
	} while (ktime_get_ns() < sent_at + (wait_ms + quiet_ms) * NSEC_PER_MSEC);

	return seen ? -FAULT_GARBLED : -FAULT_LINE_LOW;
}

/*
 * A panel has been reported to send stray bytes after a reply, so those are no error.
 * But a NAK among them means that it has taken an operand for an opcode.
 */
static int ulcd320_discard_strays(struct ulcd320_port *port)
{
	u8 stray[16];
	unsigned int count = sizeof(stray);

	for (int left = SMARTPANEL_SERIAL_INPUT; count == sizeof(stray) && left; left -= count) {
		count = ulcd320_read(port, stray, sizeof(stray), 0);
		if (memchr(stray, FOURD_NAK, count))
			return -FAULT_GARBLED;
	}

	return 0;
}

static u32 ulcd320_overruns(struct ulcd320_port *port)
{
	u32 overruns;

	return smartpanel_serial_get_overruns(port->serial, &overruns) ? overruns : port->overruns;
}

/*
 * Whether the host has lost any of the @count bytes that came, of @length. The serial
 * core inserts one zero for an overrun, however many bytes it cost. So the reply can
 * have its full length, and then only the UART's count or a second reading tells.
 */
static bool ulcd320_overran(struct ulcd320_port *port, const u8 *reply, unsigned int count,
			    unsigned int length)
{
	u32 before = port->overruns;

	if (!port->counts_overruns)
		return count < length && memchr(reply, 0, count);

	port->overruns = ulcd320_overruns(port);

	return count && port->overruns != before;
}

/* A sector that was refused, or cut short by an overrun, must not take the whole time-out. */
static unsigned int ulcd320_read_reply(struct ulcd320_port *port, u8 *reply, unsigned int length,
				       unsigned int timeout_ms)
{
	unsigned int count;

	if (length < ULCD320_SECTOR_BYTES)
		return ulcd320_read(port, reply, length, timeout_ms);

	if (!ulcd320_read(port, reply, 1, timeout_ms))
		return 0;

	count = 1 + ulcd320_read(port, reply + 1, length - 1,
				 ulcd320_wire_ms(port, length) + ULCD320_QUIET_MS);
	if (count == length || ulcd320_overruns(port) != port->overruns)
		return count;

	/* Finding the card's end takes many refused reads. */
	if (*reply == FOURD_NAK)
		timeout_ms = ULCD320_PROMPT_REPLY_MS - ULCD320_QUIET_MS;

	return count + ulcd320_read(port, reply + count, length - count, timeout_ms);
}

/* Returns -FAULT_OVERRUN if the panel has answered and is in step, but the host lost the reply. */
static int ulcd320_exchange(struct ulcd320_port *port, const u8 *command, unsigned int length,
			    u8 *reply, unsigned int reply_length, unsigned int execution_ms)
{
	/* A UART may run a few percent faster than it was asked to. */
	u64 sent_at = ktime_get_ns() + (u64)(length - 1 - length / 16) * SMARTPANEL_SERIAL_BITS *
				       (NSEC_PER_SEC / port->baud);
	unsigned int count;
	bool overran;
	int ret;

	atomic64_inc(&port->link->counters.commands);
	ret = smartpanel_serial_write(port->serial, command, length);
	if (ret)
		return ret;

	smartpanel_plan_ahead(port->link);
	count = ulcd320_read_reply(port, reply, reply_length,
				   ulcd320_wire_ms(port, length + reply_length) + execution_ms);
	overran = ulcd320_overran(port, reply, count, reply_length);
	if (!overran && count == 1 && reply_length > 1 && *reply == FOURD_NAK)
		return -FAULT_NAK;
	if (!overran && count < reply_length)
		return count ? -FAULT_GARBLED : -FAULT_NO_REPLY;

	port->heard_at = ktime_get_ns();

	/* What comes before the command has gone answers something else. */
	if (port->heard_at < sent_at)
		return -FAULT_GARBLED;
	if (!overran)
		return 0;

	/* The panel is deaf until its reply is over, and the overrun's zero may still come. */
	ret = ulcd320_drain(port, 0);
	if (ret)
		return ret;
	port->line_low = false;
	atomic64_inc(&port->link->counters.errors);

	/* An overrun adds nothing but zeros, so an ACK is the panel's own. */
	return reply_length == 1 && *reply == FOURD_ACK ? 0 : -FAULT_OVERRUN;
}

/* After a wrong reply the panel is out of step, and must get no more of the command. */
static int ulcd320_finish(struct ulcd320_port *port, int result)
{
	if (result) {
		smartpanel_serial_abort(port->serial);
		/* An overrun is counted where it is found. */
		if (result != -FAULT_OVERRUN)
			atomic64_inc(&port->link->counters.errors);
		/* The panel may be restarting, so send it no terminators until that is over. */
		if (!port->failing && port->heard_at)
			port->terminate_at = ulcd320_ms_from_now(port->boot_ms);
	}
	port->failing = result;
	if (!result)
		port->write_unanswered = false;

	return result;
}

/* A panel that has its rate already may refuse the autobaud character, and is in step as well. */
static int ulcd320_autobaud_result(u8 reply)
{
	if (reply == FOURD_ACK || reply == FOURD_NAK)
		return 0;

	return reply == ULCD320_AUTOBAUD ? -FAULT_LOOPBACK : -FAULT_GARBLED;
}

static int ulcd320_autobaud(struct ulcd320_port *port)
{
	static const u8 command = ULCD320_AUTOBAUD;
	u8 reply;
	int ret;

	ret = ulcd320_exchange(port, &command, 1, &reply, 1, ULCD320_PROMPT_REPLY_MS);
	if (ret && ret != -FAULT_OVERRUN)
		return ret;

	return ulcd320_autobaud_result(reply);
}

/*
 * Bytes reach the driver through a work item, which a busy host can hold up for longer
 * than a drain waits. A reply that comes alone shows that nothing older is on its way.
 */
static int ulcd320_fence(struct ulcd320_port *port)
{
	int ret = -FAULT_NO_REPLY;
	u8 stray;

	for (int tries = ULCD320_OVERRUN_CHECKS; ret == -FAULT_NO_REPLY && tries; tries--)
		ret = ulcd320_autobaud(port);
	if (ret)
		return ret;

	/* A zero may be the mark of an earlier overrun. */
	if (ulcd320_read(port, &stray, 1, 0) && (stray || ulcd320_read(port, &stray, 1, 0)))
		return -FAULT_GARBLED;

	return 0;
}

/*
 * A UART may tell of an overrun only with the next byte that it receives, as the
 * PL011 does. So if the end of a reply is missing, have the panel send another.
 */
static bool ulcd320_end_was_overrun(struct ulcd320_port *port)
{
	u32 before = port->overruns;

	return port->counts_overruns && !ulcd320_fence(port) && port->overruns != before;
}

/* A copy may overlap itself, and most card commands step an address or run what is stored. */
static bool ulcd320_is_repeatable(const u8 *command)
{
	if (command[0] != ULCD320_CARD)
		return command[0] != FOURD_COPY;

	switch (get_unaligned_be16(command)) {
	case ULCD320_INIT_CARD:
	case ULCD320_READ_SECTOR:
	case ULCD320_SET_ADDRESS:
	case ULCD320_SHOW_IMAGE:
		return true;
	default:
		return false;
	}
}

/* Without a count of overruns, any zero may stand for one until two readings agree. */
static bool ulcd320_is_confirmed(struct ulcd320_port *port, const u8 *reply, unsigned int length,
				 bool *has_earlier)
{
	if (port->counts_overruns)
		return true;

	if (*has_earlier && !memcmp(port->earlier, reply, length))
		return true;
	if (*has_earlier)
		atomic64_inc(&port->link->counters.errors);

	memcpy(port->earlier, reply, length);
	*has_earlier = true;

	return !memchr(reply, 0, length);
}

/* Exchange until a reply is whole. Returns -FAULT_OVERRUN if it gives up, or dare not repeat. */
static int ulcd320_transact(struct ulcd320_port *port, const u8 *command, unsigned int length,
			    u8 *reply, unsigned int reply_length, unsigned int busy_ms)
{
	u64 deadline = ulcd320_ms_from_now(ULCD320_REPEAT_MS);
	bool has_earlier = false;

	for (unsigned int try = 0; try < ULCD320_MIN_TRIES || ktime_get_ns() < deadline; try++) {
		u64 heard_at = port->heard_at;
		bool is_short;
		int ret;

		ret = ulcd320_exchange(port, command, length, reply, reply_length,
				       ULCD320_REPLY_MS + busy_ms);
		is_short = ret == -FAULT_NO_REPLY ||
			   (ret == -FAULT_GARBLED && port->heard_at == heard_at);

		if (!ret) {
			if (ulcd320_is_confirmed(port, reply, reply_length, &has_earlier))
				return 0;

			/* An overrun's zero makes a reply too long, and would shift the next. */
			ret = ulcd320_drain(port, 0);
		} else if (is_short && ulcd320_end_was_overrun(port)) {
			ret = 0;
		} else if (ret == -FAULT_OVERRUN) {
			ret = reply_length > 1 ? ulcd320_fence(port) : 0;
		}
		if (ret)
			return ret;

		if (!ulcd320_is_repeatable(command))
			break;
	}

	return -FAULT_OVERRUN;
}

/* Make sure that a panel which should be listening is. */
static int ulcd320_check_alive(struct ulcd320_port *port)
{
	static const u8 command = ULCD320_AUTOBAUD;
	u8 reply;
	int ret;

	ret = ulcd320_transact(port, &command, 1, &reply, 1, 0);
	if (ret)
		return ret;

	return ulcd320_autobaud_result(reply);
}

/* Section 2.4.16 gives no reply. The autobaud character then shows that the panel listens. */
static int ulcd320_end_program(struct ulcd320_port *port)
{
	static const u8 command = ULCD320_EXIT_PROGRAM;
	u8 reply;
	int ret;

	port->program_runs = false;

	/* The program's present command may have to finish first. */
	ret = ulcd320_exchange(port, &command, 1, &reply, 1, FOURD_REPAINT_MS);
	if (ret && ret != -FAULT_NO_REPLY && ret != -FAULT_OVERRUN)
		return ret;

	return ulcd320_check_alive(port);
}

/*
 * A panel that has restarted locks its rate on the first byte it gets,
 * which after a silence must therefore be the right one.
 */
static int ulcd320_prepare(struct ulcd320_port *port)
{
	int ret;

	ret = ulcd320_discard_strays(port);
	if (ret)
		return ret;

	if (port->program_runs)
		return ulcd320_end_program(port);

	if (!ulcd320_may_have_restarted(port->heard_at))
		return 0;

	return ulcd320_check_alive(port);
}

static int ulcd320_query(struct ulcd320_port *port, const u8 *command, unsigned int length,
			 u8 *reply, unsigned int reply_length, unsigned int busy_ms)
{
	int ret;

	ret = ulcd320_prepare(port);
	if (ret)
		return ret;

	return ulcd320_transact(port, command, length, reply, reply_length, busy_ms);
}

/* Run a command whose only reply is an acknowledgment, and which may draw for @busy_ms. */
int ulcd320_command(struct ulcd320_port *port, const u8 *command, unsigned int length,
		    unsigned int busy_ms)
{
	u8 reply;
	int ret;

	ret = ulcd320_query(port, command, length, &reply, 1, busy_ms);
	if (!ret)
		ret = fourd_check_ack(reply);

	return ulcd320_finish(port, ret);
}

/* Run a command whose reply is data, which comes without an acknowledgment. */
int ulcd320_ask(struct ulcd320_port *port, const u8 *command, unsigned int length, u8 *reply,
		unsigned int reply_length)
{
	return ulcd320_finish(port, ulcd320_query(port, command, length, reply, reply_length, 0));
}

int ulcd320_get_version(struct ulcd320_port *port, struct fourd_version *version)
{
	static const u8 command[] = { FOURD_VERSION, FOURD_VERSION_QUIET };

	return ulcd320_ask(port, command, sizeof(command), (u8 *)version, sizeof(*version));
}

/* Make sure that the panel is within no command. */
int ulcd320_expect_idle(struct ulcd320_port *port)
{
	int ret = ulcd320_prepare(port);

	return ulcd320_finish(port, ret ? ret : ulcd320_check_alive(port));
}

/* Whether the panel has sent anything unasked. */
bool ulcd320_has_babbled(struct ulcd320_port *port)
{
	u8 noise;

	return ulcd320_read(port, &noise, 1, 0);
}

/* Send the start of a command alone. A panel that has missed the opcode will object. */
static int ulcd320_send_ahead(struct ulcd320_port *port, const u8 *bytes, unsigned int length)
{
	unsigned int quiet_ms = ulcd320_wire_ms(port, length + 1) + ULCD320_QUIET_MS;
	u8 objection;
	int ret;

	ret = smartpanel_serial_write(port->serial, bytes, length);
	if (ret)
		return ret;

	return ulcd320_read(port, &objection, 1, quiet_ms) ? -FAULT_GARBLED : 0;
}

/*
 * Run a command that may write the card, with a pause after @pause_at bytes unless that is 0.
 * A silence is not checked for an overrun, as one more byte could complete a shifted write.
 * @length is left at the number of bytes that have gone.
 */
int ulcd320_command_once(struct ulcd320_port *port, const u8 *command, unsigned int *length,
			 unsigned int pause_at, unsigned int busy_ms)
{
	unsigned int rest = *length - pause_at;
	int ret = ulcd320_prepare(port);
	u8 reply;

	*length = ret ? 0 : pause_at;
	if (ret)
		return ulcd320_finish(port, ret);

	if (pause_at)
		ret = ulcd320_send_ahead(port, command, pause_at);
	if (!ret) {
		*length += rest;
		ret = ulcd320_exchange(port, command + pause_at, rest, &reply, 1,
				       ULCD320_REPLY_MS + busy_ms);
		if (!ret)
			ret = fourd_check_ack(reply);

		/* Let all of the command go, so that it is known what the panel was sent. */
		if (ret == -FAULT_GARBLED)
			ulcd320_drain(port, rest);
	}
	port->write_unanswered = ret && ret != -FAULT_NAK;

	return ulcd320_finish(port, ret);
}

/* This may be called whether or not a program is known to run. */
int ulcd320_stop_program(struct ulcd320_port *port)
{
	int ret = port->program_runs ? 0 : ulcd320_prepare(port);

	if (!ret)
		ret = ulcd320_end_program(port);

	return ulcd320_finish(port, ret);
}

/*
 * The panel has no time-out, so a command that it is left in must be finished.
 * The filler is the autobaud character, which suits a panel that has restarted
 * too. As an address it lies beyond 2 GB, the largest card (section 2.4).
 *
 * A string and a card program end only with other bytes. Those would lock a
 * wrong rate should a restart end just before them, so they are sent seldom.
 */
static int ulcd320_fill(struct ulcd320_port *port, unsigned int length, bool silent)
{
	static const u8 terminators[] = { ULCD320_END_STRING, ULCD320_EXIT_PROGRAM };
	u64 silent_ms = div_u64(ktime_get_ns() - port->sound_at, NSEC_PER_MSEC);
	unsigned int count = 0;
	bool heard = false;
	int ret = 0;
	u8 reply;

	/* A panel that has just spoken may be drawing what it has mistaken for a command. */
	if (length > ULCD320_LONG_FILLER && silent_ms < ULCD320_BUSY_MS)
		heard = ulcd320_read(port, &reply, 1, ULCD320_BUSY_MS - silent_ms);

	memset(port->strip, ULCD320_AUTOBAUD, ULCD320_FILLER_PIECE);

	/* The caller sends one more. */
	port->filler++;
	for (unsigned int sent = 0; !ret && !heard && sent < length; sent += count) {
		count = min(length - sent, ULCD320_FILLER_PIECE);
		port->filler += count;
		ret = smartpanel_serial_write(port->serial, port->strip, count);
		heard = ulcd320_read(port, &reply, 1, ulcd320_wire_ms(port, count));

		/* A panel that has never answered is no reason to keep an unbind waiting. */
		if (length > ULCD320_LONG_FILLER && !port->heard_at &&
		    smartpanel_stopping(port->link))
			break;
	}

	if (!ret && !heard && length && silent && ktime_get_ns() >= port->terminate_at) {
		port->terminate_at = ulcd320_ms_from_now(ULCD320_TERMINATE_MS);
		port->filler += sizeof(terminators);
		ret = smartpanel_serial_write(port->serial, terminators, sizeof(terminators));
	}

	return ret ? ret : ulcd320_drain(port, heard ? count : 0);
}

/*
 * Get to a panel that waits for a command, from any state, with up to @filler_ms
 * of filler. Returns -FAULT_WRONG_RATE if it keeps answering, but with nothing intelligible.
 */
int ulcd320_resync(struct ulcd320_port *port, unsigned int filler_ms)
{
	u32 limit = port->baud / SMARTPANEL_SERIAL_BITS * filler_ms / MSEC_PER_SEC;
	const unsigned int fillers[] = {
		0, min(limit, ULCD320_SHORT_FILLER), min_t(u32, limit, ULCD320_STRIP_BYTES), 0
	};
	int ret = 0, before = 0, zeros = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(fillers); i++) {
		/* The last try only tells a wrong rate from the babble of a start. */
		if (i == ARRAY_SIZE(fillers) - 1 && ret != -FAULT_GARBLED)
			break;

		before = ret;
		ret = ulcd320_fill(port, fillers[i], i == 2 && ret == -FAULT_NO_REPLY);

		/* At the slowest rates, these tries can outlast a restart. */
		if (port->guessing && ulcd320_may_have_restarted(port->sound_at))
			return ulcd320_finish(port, -FAULT_NO_REPLY);

		if (!ret)
			ret = ulcd320_autobaud(port);
		if (!ret || ret == -FAULT_LINE_LOW)
			break;

		/* A far slower panel's replies read as zeros, and many would look like a short. */
		zeros = ret == -FAULT_GARBLED && port->line_low ? zeros + 1 : 0;
		if (zeros == 2)
			break;
	}

	if (ret == -FAULT_GARBLED && before == ret)
		ret = -FAULT_WRONG_RATE;
	else if (ret == -FAULT_NO_REPLY && port->line_low)
		ret = -FAULT_LINE_LOW;

	return ulcd320_finish(port, ret);
}
