// SPDX-License-Identifier: GPL-2.0-only
/* The uLCD-320's side of the native channel. */
#include <linux/bitmap.h>
#include <linux/string.h>

#include "ulcd320.h"

static int ulcd320_validate(struct smartpanel_link *link, const struct smartpanel_call *call)
{
	unsigned int opcode = call->command->opcode;
	struct ulcd320 *ulcd = to_ulcd320(link);

	if (call->traits & SMARTPANEL_STORES && ulcd->card_read_only)
		return -EROFS;
	if (call->traits & SMARTPANEL_STORES && ulcd320_is_harmed(ulcd->guard))
		return -EUCLEAN;

	/* Even a question would stop the program. */
	if (call->read_only && ulcd->port.program_runs)
		return -EACCES;

	/* The panel would refuse it too, but then take its operands for commands. */
	if (call->bytes[0] == ULCD320_DOLLAR && ulcd->refuses_dollar)
		return -EREMOTEIO;

	/* The address would be 0, which is in the partition table. */
	if ((opcode == ULCD320_READ_BYTE || opcode == ULCD320_WRITE_BYTE) && !ulcd->cursor.is_set)
		return -EINVAL;

	return 0;
}

/* A user's own command cannot be changed, so the sectors that it could hit are read first. */
static int ulcd320_run_plain(struct ulcd320 *ulcd, const struct smartpanel_call *call, u8 *reply)
{
	struct ulcd320_guard *guard = ulcd->guard;
	bool settled = ulcd320_is_settled(guard);
	int ret;

	ret = ulcd320_keep_copies(guard, call->bytes, call->length);
	if (!ret)
		ret = ulcd320_guard_send(guard, call->bytes, call->length, reply,
					 call->command->reply_length, call->command->busy_ms);
	if (settled)
		ulcd320_drop_copies(guard);

	return ret;
}

/*
 * Nothing shows where the panel's own byte address points, and the guard needs that beyond
 * the card. So the driver keeps the user's address, and reaches the byte through its sector.
 */
static int ulcd320_run_byte(struct ulcd320 *ulcd, const struct smartpanel_call *call, u8 *reply)
{
	struct ulcd320_cursor *cursor = &ulcd->cursor;
	u32 sector = cursor->address / ULCD320_SECTOR_BYTES;
	u8 *byte = cursor->sector + cursor->address % ULCD320_SECTOR_BYTES;
	bool writes = call->traits & SMARTPANEL_STORES;
	int ret = 0;

	if (!cursor->has_sector)
		ret = ulcd320_read_sector(ulcd->guard, sector, cursor->sector, true);

	if (!ret && writes) {
		*byte = call->values[0];
		ret = ulcd320_write_sector(ulcd->guard, sector, cursor->sector);
	} else if (!ret) {
		*reply = *byte;
	}

	cursor->address += !ret;
	cursor->has_sector = !ret && cursor->address % ULCD320_SECTOR_BYTES;

	return writes && ret == -FAULT_UNANSWERED ? -FAULT_NAK : ret;
}

static int ulcd320_run_bitmap(struct ulcd320 *ulcd, const struct smartpanel_call *call, u8 *reply)
{
	const u32 *values = call->values;
	struct smartpanel_bitmap bitmap = { values[0], values[1], values[2], values[3] };
	int ret;

	if (call->command->opcode == FOURD_STORE_BITMAP) {
		memcpy(bitmap.bits, call->data, call->data_length);
		return ulcd320_store_bitmap(&ulcd->fourd.link, &bitmap);
	}

	ret = ulcd320_run_plain(ulcd, call, reply);
	if (ret)
		return ret;

	return ulcd320_draw_withheld(ulcd, &bitmap, values[4]);
}

static int ulcd320_dispatch(struct ulcd320 *ulcd, const struct smartpanel_call *call, u8 *reply)
{
	struct ulcd320_guard *guard = ulcd->guard;
	int ret;

	switch (call->command->opcode) {
	case FOURD_IMAGE:
		return fourd_run_image(&ulcd->fourd.link, call);
	case FOURD_STORE_BITMAP:
	case FOURD_DRAW_BITMAP:
		return ulcd320_run_bitmap(ulcd, call, reply);
	case ULCD320_EXIT_PROGRAM:
		return ulcd320_stop_program(&ulcd->port);
	case ULCD320_INIT_CARD:
		ulcd320_guard_forget(guard);
		return ulcd320_run_plain(ulcd, call, reply);
	case ULCD320_SHOW_IMAGE:
	case ULCD320_SHOW_OBJECT:
	case ULCD320_RUN_PROGRAM:
		/* These may move the byte address (section 2.4.10). */
		ret = ulcd320_run_plain(ulcd, call, reply);
		guard->parked_until = 0;
		if (call->command->opcode == ULCD320_RUN_PROGRAM)
			ulcd->port.program_runs = ret != -FAULT_NAK && ret != -FAULT_DECLINED;
		return ret;
	case ULCD320_SET_ADDRESS:
		ulcd->cursor.address = call->values[0];
		ulcd->cursor.is_set = true;
		return ulcd320_expect_idle(&ulcd->port);
	case ULCD320_READ_BYTE:
	case ULCD320_WRITE_BYTE:
		return ulcd320_run_byte(ulcd, call, reply);
	case ULCD320_READ_SECTOR:
		return ulcd320_read_sector(guard, call->values[0], reply, guard->verify);
	case ULCD320_WRITE_SECTOR:
		return ulcd320_write_sector(guard, call->values[0], call->data);
	case ULCD320_SAVE_SCREEN:
		return ulcd320_save_screen(guard, call);
	default:
		return ulcd320_run_plain(ulcd, call, reply);
	}
}

/* The journal holds one command, and the card is not to be used while that is in doubt. */
static bool ulcd320_needs_journal(const struct smartpanel_call *call)
{
	if (call->traits & SMARTPANEL_CARD)
		return true;

	ulcd320_for_each_pair(call->bytes, call->length)
		if (pair.extent.count)
			return true;

	return false;
}

static int ulcd320_run(struct smartpanel_link *link, const struct smartpanel_call *call, u8 *reply)
{
	unsigned int opcode = call->command->opcode;
	struct ulcd320 *ulcd = to_ulcd320(link);
	int ret;

	if (!ulcd320_is_settled(ulcd->guard) && ulcd320_needs_journal(call))
		return -FAULT_AGAIN;

	if (opcode != ULCD320_READ_BYTE && opcode != ULCD320_WRITE_BYTE)
		ulcd->cursor.has_sector = false;

	*reply = FOURD_ACK;
	ulcd->native = true;
	ret = ulcd320_dispatch(ulcd, call, reply);
	ulcd->native = false;

	/* The host has lost the reply to a drawing that cannot be repeated. The link is sound. */
	if (ret == -FAULT_OVERRUN && call->traits & SMARTPANEL_DRAWS &&
	    !ulcd->port.write_unanswered)
		return -FAULT_UNANSWERED;

	return ret;
}

static int ulcd320_begin_hold(struct smartpanel_link *link)
{
	bitmap_zero(to_ulcd320(link)->withheld, ULCD320_BITMAP_BYTES);

	return fourd_begin_hold(link);
}

/* A program hears only the byte that ends it, and says nothing. A panel that starts may babble. */
static int ulcd320_ping(struct smartpanel_link *link)
{
	struct ulcd320_port *port = &to_ulcd320(link)->port;

	if (port->program_runs)
		return ulcd320_has_babbled(port) ? -FAULT_RESTARTED : 0;

	return ulcd320_resync(port, 0);
}

static int ulcd320_settle_card(struct smartpanel_link *link)
{
	return ulcd320_settle(to_ulcd320(link)->guard);
}

const struct smartpanel_native ulcd320_native = {
	.validate = ulcd320_validate,
	.begin_hold = ulcd320_begin_hold,
	.run = ulcd320_run,
	.ping = ulcd320_ping,
	.settle = ulcd320_settle_card,
};
