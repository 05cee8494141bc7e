// SPDX-License-Identifier: GPL-2.0-only
/* The uLCD-320's side of the native channel. */
#include <linux/ktime.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "ulcd320.h"

/* Section 2.4.3 says "a few milliseconds". */
#define ULCD320_USUAL_WRITE_MS	15

static int ulcd320_validate(struct smartpanel_link *link, const struct smartpanel_call *call)
{
	unsigned int opcode = call->command->opcode;
	struct ulcd320 *ulcd = to_ulcd320(link);

	if (call->traits & SMARTPANEL_STORES && ulcd->card_read_only)
		return -EROFS;

	/* The panel would refuse it too, but then take its operands for commands. */
	if (call->bytes[0] == ULCD320_DOLLAR && ulcd->refuses_dollar)
		return -EREMOTEIO;

	/* The panel's address may still be 0, which is in the partition table. */
	if ((opcode == ULCD320_READ_BYTE || opcode == ULCD320_WRITE_BYTE) && !ulcd->has_address)
		return -EINVAL;

	return 0;
}

static int ulcd320_run_plain(struct ulcd320 *ulcd, const struct smartpanel_call *call, u8 *reply)
{
	if (call->command->reply_length)
		return ulcd320_ask(&ulcd->port, call->bytes, call->length, reply,
				   call->reply_length);

	return ulcd320_guard_native(ulcd, call->bytes, call->length, call->command->busy_ms);
}

/* Read a sector into the port's strip. */
static int ulcd320_fetch_sector(struct ulcd320_port *port, u32 sector)
{
	u8 command[ULCD320_SECTOR_HEADER];

	put_unaligned_be16(ULCD320_READ_SECTOR, command);
	put_unaligned_be24(sector, command + 2);

	return ulcd320_ask(port, command, sizeof(command), port->strip, ULCD320_SECTOR_BYTES);
}

/* The manual names no reply for a read that fails. A panel that is silent may still be in step. */
static int ulcd320_read_card(struct ulcd320_port *port, int result)
{
	return result == -FAULT_NO_REPLY && !ulcd320_resync(port, 0) ? -FAULT_UNANSWERED : result;
}

/* Frames park the panel's byte address, so the driver keeps the user's and sets it each time. */
static int ulcd320_run_byte(struct ulcd320 *ulcd, const struct smartpanel_call *call, u8 *reply)
{
	struct ulcd320_port *port = &ulcd->port;
	int ret;

	ulcd->parked = false;
	ret = ulcd320_set_address(port, ulcd->address);
	if (ret)
		return ret;

	if (call->command->opcode == ULCD320_WRITE_BYTE) {
		ret = ulcd320_write_card(port, call->bytes, call->length, 0,
					 call->command->busy_ms);
	} else {
		ret = ulcd320_ask(port, call->bytes, call->length, reply, 1);

		/*
		 * Only the sector tells a byte of 15h from a NAK. It also gives a byte
		 * that an overrun has left in doubt, after which the address has stepped.
		 */
		if (ret == -FAULT_OVERRUN || (!ret && *reply == FOURD_NAK)) {
			ret = ulcd320_fetch_sector(port, ulcd->address / ULCD320_SECTOR_BYTES);
			*reply = port->strip[ulcd->address % ULCD320_SECTOR_BYTES];
		}
		ret = ulcd320_read_card(port, ret);
	}
	ulcd->address += !ret;

	return ret;
}

static int ulcd320_run_write(struct ulcd320 *ulcd, const struct smartpanel_call *call)
{
	bool hazardous = call->data_length &&
			 ulcd320_spells_write(call->bytes + 2, call->length - 2);
	struct ulcd320_port *port = &ulcd->port;
	unsigned int usual_ms = ulcd320_wire_ms(port, call->length) + ULCD320_USUAL_WRITE_MS;
	u64 late_at;
	int ret;

	/* A flipped bit can turn "@W" into "@w", which writes at the byte address. */
	ret = ulcd->parked ? 0 : ulcd320_park_address(ulcd);
	if (ret)
		return ret;

	late_at = ktime_get_ns() + (u64)usual_ms * NSEC_PER_MSEC;
	ret = ulcd320_write_card(port, call->bytes, call->length,
				 hazardous ? ULCD320_SECTOR_HEADER : 0, call->command->busy_ms);
	if (ret || !call->data_length || ktime_get_ns() < late_at)
		return ret;

	/*
	 * A flipped bit can also turn "@" into "B", which changes the background instead.
	 * That is acknowledged too, only later. So after a late reply, read the sector back.
	 */
	ret = ulcd320_fetch_sector(port, call->values[0]);
	if (ret)
		return ret;

	return memcmp(port->strip, call->data, ULCD320_SECTOR_BYTES) ? -FAULT_GARBLED : 0;
}

static int ulcd320_dispatch(struct ulcd320 *ulcd, const struct smartpanel_call *call, u8 *reply)
{
	struct ulcd320_port *port = &ulcd->port;
	int ret;

	*reply = FOURD_ACK;

	switch (call->command->opcode) {
	case FOURD_IMAGE:
		return fourd_run_image(&ulcd->fourd.link, call);
	case ULCD320_EXIT_PROGRAM:
		return ulcd320_stop_program(port);
	case ULCD320_RUN_PROGRAM:
		ret = ulcd320_run_plain(ulcd, call, reply);
		port->program_runs = ret != -FAULT_NAK;
		return ret;
	case ULCD320_SET_ADDRESS:
		ulcd->parked = false;
		ret = ulcd320_set_address(port, call->values[0]);
		ulcd->address = call->values[0];
		ulcd->has_address = !ret;
		return ret;
	case ULCD320_READ_BYTE:
	case ULCD320_WRITE_BYTE:
		return ulcd320_run_byte(ulcd, call, reply);
	case ULCD320_READ_SECTOR:
		return ulcd320_read_card(port, ulcd320_run_plain(ulcd, call, reply));
	case ULCD320_WRITE_SECTOR:
	case ULCD320_SAVE_SCREEN:
		return ulcd320_run_write(ulcd, call);
	default:
		return ulcd320_run_plain(ulcd, call, reply);
	}
}

/* If the host has lost the reply to a drawing that cannot be repeated, the link is still sound. */
static int ulcd320_run(struct smartpanel_link *link, const struct smartpanel_call *call, u8 *reply)
{
	struct ulcd320 *ulcd = to_ulcd320(link);
	int ret = ulcd320_dispatch(ulcd, call, reply);

	if (ret == -FAULT_OVERRUN && call->traits & SMARTPANEL_DRAWS &&
	    !ulcd->port.write_unanswered)
		return -FAULT_UNANSWERED;

	return ret;
}

/* A program hears only the byte that ends it, and says nothing when it ends by itself. */
static int ulcd320_ping(struct smartpanel_link *link)
{
	struct ulcd320_port *port = &to_ulcd320(link)->port;

	return port->program_runs ? 0 : ulcd320_resync(port, 0);
}

static int ulcd320_end_hold(struct smartpanel_link *link)
{
	return ulcd320_wake(to_ulcd320(link));
}

const struct smartpanel_native ulcd320_native = {
	.validate = ulcd320_validate,
	.begin_hold = fourd_begin_hold,
	.run = ulcd320_run,
	.ping = ulcd320_ping,
	.end_hold = ulcd320_end_hold,
};
