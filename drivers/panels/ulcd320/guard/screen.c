// SPDX-License-Identifier: GPL-2.0-only
/*
 * Copy an area of the screen to the card, and check that (section 2.4.7).
 *
 * The host does not know what native commands have drawn. So the copy is made until two in
 * a row agree. Markers in the first and the last sector show that each has gone to the right
 * place, and sums of the sectors behind them show that none was larger than it should be.
 */
#include <linux/crc32.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "guard.h"

/* One bad copy spoils two comparisons. */
#define ROUNDS	4

/**
 * struct ulcd320_saving - a copy in progress
 * @guard: the guard
 * @call: its command
 * @first: its first sector
 * @bytes: its size
 * @count: its sectors
 * @reach: the sectors that it would take with a flipped bit in its size, as far as they exist
 * @begun: the card has been changed
 */
struct ulcd320_saving {
	struct ulcd320_guard *guard;
	const struct smartpanel_call *call;
	u32 first;
	u32 bytes;
	u32 count;
	u32 reach;
	bool begun;
};

static const u8 ulcd320_marker[ULCD320_SECTOR_BYTES] = "smartpanel: screen not yet copied";

static u32 ulcd320_find_reach(const u32 *area)
{
	u32 reach = 0;

	for (unsigned int bit = 0; BIT(bit) <= ULCD320_HEIGHT; bit++)
		reach = max3(reach,
			     ulcd320_screen_sectors(area[0], area[1], area[2] ^ BIT(bit), area[3]),
			     ulcd320_screen_sectors(area[0], area[1], area[2], area[3] ^ BIT(bit)));

	return reach;
}

/* Sum sector @index afresh. Returns 1 if that has changed its sum, or else 0 or an error. */
static int ulcd320_sum(struct ulcd320_saving *saving, u32 index, bool twice)
{
	struct ulcd320_guard *guard = saving->guard;
	u32 before = guard->sums[index], length = ULCD320_SECTOR_BYTES;
	int ret;

	ret = ulcd320_read_sector(guard, saving->first + index, guard->seen, twice);
	if (ret)
		return ret;

	/* The manual does not say what fills the last sector. */
	if (index == saving->count - 1)
		length = saving->bytes - index * ULCD320_SECTOR_BYTES;
	guard->sums[index] = crc32_le(~0, guard->seen, length);

	return guard->sums[index] != before;
}

/* Nothing is written yet. */
static int ulcd320_prepare_saving(struct ulcd320_saving *saving)
{
	struct ulcd320_guard *guard = saving->guard;
	u32 reach = ulcd320_find_reach(saving->call->values);
	int ret;

	ret = ulcd320_inspect(guard, saving->first + saving->count - 1, guard->seen, false);
	if (ret <= 0)
		return ret ? ret : -FAULT_NAK;

	for (; guard->verify && saving->reach < reach; saving->reach++) {
		if (smartpanel_cancelled(guard->link))
			return -FAULT_STOPPING;

		ret = ulcd320_inspect(guard, saving->first + saving->reach, guard->seen, true);
		if (ret <= 0)
			return ret;
		guard->sums[saving->reach] = crc32_le(~0, guard->seen, ULCD320_SECTOR_BYTES);
	}

	return 0;
}

/* Report where a copy may have gone that did not arrive as it should. */
static void ulcd320_report_strays(struct ulcd320_saving *saving, int error)
{
	const struct smartpanel_call *call = saving->call;
	struct ulcd320_guard *guard = saving->guard;
	struct ulcd320_extent extent;

	/* With a flipped bit in its number, the command is whole, and is answered. */
	for (unsigned int bit = 0; error != -FAULT_NO_REPLY && bit < ULCD320_SECTOR_BITS; bit++)
		if ((saving->first ^ BIT(bit)) < guard->end)
			ulcd320_report_harm(guard, saving->first ^ BIT(bit), saving->count);

	if (guard->has_reset || error != -FAULT_NO_REPLY)
		return;

	/* After a gap it is not, and the filler completes it. */
	for (unsigned int kept = 0; kept < call->length - 2; kept++)
		for (unsigned int from = kept + 3; from < call->length + 4; from++)
			if (ulcd320_shifted_copy(call->bytes, call->length, kept, from, &extent))
				ulcd320_report_harm(guard, extent.first, extent.count);
}

static int ulcd320_mark(struct ulcd320_saving *saving, u32 index)
{
	int ret = ulcd320_write_sector(saving->guard, saving->first + index, ulcd320_marker);

	saving->begun |= !ret;

	return ret;
}

/* Returns 1 if sector @index still holds the marker, or else 0 or an error. */
static int ulcd320_is_marked(struct ulcd320_saving *saving, u32 index)
{
	struct ulcd320_guard *guard = saving->guard;
	int ret = ulcd320_read_sector(guard, saving->first + index, guard->seen, true);

	return ret ? ret : !memcmp(guard->seen, ulcd320_marker, ULCD320_SECTOR_BYTES);
}

/* A copy that stops short of its last sector was too small, or else began too early. */
static int ulcd320_report_early_starts(struct ulcd320_saving *saving)
{
	int ret = 0;

	for (u32 bit = 1; bit < saving->count; bit <<= 1) {
		if (saving->first & bit) {
			ulcd320_report_harm(saving->guard, saving->first - bit, bit);
			ret = -FAULT_MISMATCH;
		}
	}

	return ret;
}

static int ulcd320_send_copy(struct ulcd320_saving *saving)
{
	const struct smartpanel_call *call = saving->call;
	struct ulcd320_guard *guard = saving->guard;
	int ret;

	ret = ulcd320_guard_send(guard, call->bytes, call->length, NULL, 0, call->command->busy_ms);
	if (!guard->journal.length)
		return ret;

	saving->begun = true;
	if (ret)
		ulcd320_report_strays(saving, ret);
	else
		guard->journal.length = 0;

	return ret;
}

/* Make one copy over the markers, and see that it has arrived. */
static int ulcd320_copy_once(struct ulcd320_saving *saving)
{
	int ret;

	ret = ulcd320_mark(saving, 0);
	if (!ret)
		ret = ulcd320_mark(saving, saving->count - 1);
	if (!ret)
		ret = ulcd320_send_copy(saving);
	if (!ret)
		ret = ulcd320_is_marked(saving, 0);
	if (ret > 0) {
		ulcd320_report_strays(saving, -FAULT_MISMATCH);
		return -FAULT_MISMATCH;
	}

	if (!ret)
		ret = ulcd320_is_marked(saving, saving->count - 1);

	return ret > 0 ? ulcd320_report_early_starts(saving) : ret;
}

/* Returns 1 if the copy differs from the one before, or else 0 or an error. */
static int ulcd320_compare_copy(struct ulcd320_saving *saving)
{
	int changed = 0;

	for (u32 i = 0; i < saving->count; i++) {
		int ret = smartpanel_cancelled(saving->guard->link) ? -FAULT_STOPPING :
								      ulcd320_sum(saving, i, false);

		if (ret < 0)
			return ret;
		changed |= ret;
	}

	return changed;
}

static int ulcd320_check_surroundings(struct ulcd320_saving *saving)
{
	struct ulcd320_guard *guard = saving->guard;
	u32 end = saving->count;

	for (u32 i = saving->count; i < saving->reach; i++) {
		u32 sum = guard->sums[i];
		int ret = smartpanel_cancelled(guard->link) ? -FAULT_STOPPING :
							      ulcd320_sum(saving, i, false);

		if (ret > 0)
			ret = ulcd320_sum(saving, i, true);
		if (ret < 0)
			return ret;
		if (guard->sums[i] != sum)
			end = i + 1;
	}
	saving->reach = end;

	if (end != saving->count)
		return -FAULT_MISMATCH;

	/* One flipped bit turns the autobaud character into "erase", with the same reply. */
	return smartpanel_check_glass(guard->link);
}

static int ulcd320_copy_until_sure(struct ulcd320_saving *saving)
{
	for (unsigned int round = 0; round < ROUNDS; round++) {
		int ret = ulcd320_copy_once(saving);

		if (!ret)
			ret = ulcd320_compare_copy(saving);
		if (ret < 0)
			return ret;
		if (!ret && round)
			return ulcd320_check_surroundings(saving);
	}

	return -FAULT_MISMATCH;
}

/* The journal must be settled. The old sectors are too many to keep, so most errors harm them. */
int ulcd320_save_screen(struct ulcd320_guard *guard, const struct smartpanel_call *call)
{
	const u32 *values = call->values;
	struct ulcd320_saving saving = { guard, call, values[4], 2 * values[2] * values[3] };
	int ret;

	saving.count = DIV_ROUND_UP(saving.bytes, ULCD320_SECTOR_BYTES);
	saving.reach = saving.count;

	ret = ulcd320_prepare_saving(&saving);
	if (!ret)
		ret = guard->verify ? ulcd320_copy_until_sure(&saving) : ulcd320_send_copy(&saving);
	if (ret && ret != -FAULT_STOPPING && saving.begun)
		ulcd320_report_harm(guard, saving.first, saving.reach);

	return ret;
}
