// SPDX-License-Identifier: GPL-2.0-only
/* Send a command with the precautions that its bytes call for. */
#include <linux/bug.h>
#include <linux/ktime.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "guard.h"

/*
 * "@w" is harmless while the byte address lies beyond any card. The address may step even
 * after a failed access, so this one is far from wrapping round to the partition table.
 */
#define PARKED_ADDRESS	0xf0000000

/* Nothing shows that the address arrived unchanged, so it is soon sent again. */
#define PARKED_NS	(250 * NSEC_PER_MSEC)

/* The protocol itself sends a few autobaud characters to a panel that falls silent. */
#define EARLY_FILLER	8

/**
 * struct ulcd320_risks - what the pairs in a command could do
 * @byte_write: write at the byte address
 * @address: move that address
 * @sector_write: begin to write a sector of the card
 * @open_end: leave the panel within a command, though it has acknowledged this one
 * @pause_at: the index of the first spelled pair that reaches the card, or 0
 */
struct ulcd320_risks {
	bool byte_write;
	bool address;
	bool sector_write;
	bool open_end;
	unsigned int pause_at;
};

static struct ulcd320_risks ulcd320_assess(const u8 *bytes, unsigned int length)
{
	struct ulcd320_risks risks = {};

	ulcd320_for_each_pair(bytes, length) {
		risks.byte_write |= pair.letter == 'w';
		risks.address |= pair.letter == 'A' && pair.spelled;
		risks.sector_write |= pair.letter == 'W' && pair.on_card;
		risks.open_end |= pair.letter != 'w' && pair.spelled;
		if (!risks.pause_at && pair.spelled && pair.extent.count)
			risks.pause_at = pair.at - 1;
	}

	return risks;
}

/* Call this when the panel may have restarted, or been given another card. */
void ulcd320_guard_forget(struct ulcd320_guard *guard)
{
	guard->parked_until = 0;
	guard->end = BIT(ULCD320_SECTOR_BITS);
}

int ulcd320_guard_park(struct ulcd320_guard *guard)
{
	u8 command[6];
	int ret = 0;

	put_unaligned_be16(ULCD320_SET_ADDRESS, command);
	put_unaligned_be32(PARKED_ADDRESS, command + 2);

	/* A panel without a card may refuse this. A resync shows that it is still in step. */
	for (int tries = 2; !ret && tries && ktime_get_ns() >= guard->parked_until; tries--) {
		ret = ulcd320_command(guard->port, command, sizeof(command), 0);
		if (!ret)
			guard->parked_until = ktime_get_ns() + PARKED_NS;
		else if (ret == -FAULT_NAK)
			ret = ulcd320_resync(guard->port, 0);
	}

	return ret;
}

/* Have the card searched for what those bytes did. */
static void ulcd320_open_journal(struct ulcd320_guard *guard, const u8 *bytes, unsigned int length,
				 int result)
{
	struct ulcd320_journal *journal = &guard->journal;

	/* A read has failed within the check of another command, which cannot be put aside. */
	if (journal->length) {
		ulcd320_for_each_pair(bytes, length)
			if (pair.extent.count && !guard->has_reset)
				ulcd320_report_harm(guard, pair.extent.first, pair.extent.count);
		return;
	}

	if (WARN_ON(length > sizeof(journal->bytes)))
		return;

	memcpy(journal->bytes, bytes, length);
	journal->length = length;
	journal->result = result;
	journal->has_old = false;
	journal->step = 0;
	journal->worked_at = ktime_get_boottime_ns();
	guard->port->filler = EARLY_FILLER;
}

/* The manual names no reply for a read of the card that fails, so it may be a NAK or silence. */
static int ulcd320_send_question(struct ulcd320_guard *guard, const u8 *bytes, unsigned int length,
				 u8 *reply, unsigned int reply_length,
				 const struct ulcd320_risks *risks)
{
	int ret = ulcd320_ask(guard->port, bytes, length, reply, reply_length);

	if (bytes[0] == ULCD320_CARD && (ret == -FAULT_NAK || ret == -FAULT_NO_REPLY)) {
		if (!ulcd320_resync(guard->port, 0))
			return ret == -FAULT_NAK ? ret : -FAULT_UNANSWERED;
		ret = -FAULT_NO_REPLY;
	}

	if (ret && risks->sector_write) {
		guard->port->write_unanswered = true;
		ulcd320_open_journal(guard, bytes, length, ret);
	}

	return ret;
}

/*
 * A pause before the risky part lets a panel that has missed the opcode object in time.
 * In a write it also keeps a short gap from making a sector's number out of the data.
 */
static int ulcd320_send_order(struct ulcd320_guard *guard, const u8 *bytes, unsigned int length,
			      unsigned int busy_ms, const struct ulcd320_risks *risks)
{
	unsigned int opcode = length > 1 ? get_unaligned_be16(bytes) : 0;
	bool writes = opcode == ULCD320_WRITE_SECTOR || opcode == ULCD320_SAVE_SCREEN;
	unsigned int pause_at = risks->pause_at, sent = length;
	bool at_once = ulcd320_writes_at_once(bytes, length);
	int ret;

	if (opcode == ULCD320_WRITE_SECTOR)
		pause_at = at_once || !guard->has_reset ? ULCD320_SECTOR_HEADER : 0;

	/* The journal concludes from a silence that no such write ran, so allow time for one. */
	if (at_once)
		busy_ms += FOURD_REPAINT_MS;

	if (writes || at_once || risks->sector_write)
		ret = ulcd320_command_once(guard->port, bytes, &sent, pause_at, busy_ms);
	else
		ret = ulcd320_command(guard->port, bytes, length, busy_ms);

	/* A program that has started hears nothing more. */
	if (!ret && risks->open_end && opcode != ULCD320_RUN_PROGRAM) {
		ret = ulcd320_expect_idle(guard->port);
		guard->port->write_unanswered = ret && risks->sector_write;
		if (ret)
			ret = -FAULT_GARBLED;
	}

	/* A write that was spelled and has run is acknowledged too, so an ACK proves nothing. */
	if (sent && (writes || at_once || (ret && risks->sector_write)))
		ulcd320_open_journal(guard, bytes, sent, ret);

	return ret;
}

/**
 * ulcd320_guard_send() - run a command
 * @guard: the guard
 * @bytes: the command. If a pair in it reaches the card, it is no image, and the journal is free
 * @length: of @bytes
 * @reply: room for its reply
 * @reply_length: of that reply, or 0 for an acknowledgment
 * @busy_ms: how long it may keep the panel busy
 *
 * Return: 0 or the link's error. A write stays in the journal until its caller has checked it.
 */
int ulcd320_guard_send(struct ulcd320_guard *guard, const u8 *bytes, unsigned int length,
		       u8 *reply, unsigned int reply_length, unsigned int busy_ms)
{
	const struct ulcd320_risks risks = ulcd320_assess(bytes, length);
	int ret;

	ret = risks.byte_write ? ulcd320_guard_park(guard) : 0;
	if (ret)
		return ret;

	if (risks.address)
		guard->parked_until = 0;

	if (reply_length)
		return ulcd320_send_question(guard, bytes, length, reply, reply_length, &risks);

	return ulcd320_send_order(guard, bytes, length, busy_ms, &risks);
}
