// SPDX-License-Identifier: GPL-2.0-only
/* Read and write sectors so that no single fault goes unseen (sections 2.4.2 and 2.4.3). */
#include <linux/string.h>
#include <linux/unaligned.h>

#include "guard.h"

/* One bad reading spoils two comparisons. */
#define READINGS	4

static bool ulcd320_same_sector(const u8 *one, const u8 *other)
{
	return !memcmp(one, other, ULCD320_SECTOR_BYTES);
}

static void ulcd320_put_header(u8 *command, enum ulcd320_opcode opcode, u32 sector)
{
	put_unaligned_be16(opcode, command);
	put_unaligned_be24(sector, command + 2);
}

/*
 * Read a sector; if asked to do so @twice, until two readings in a row agree. After
 * -FAULT_NAK and -FAULT_UNANSWERED the panel is in step, but has no such sector to give.
 */
int ulcd320_read_sector(struct ulcd320_guard *guard, u32 sector, u8 *data, bool twice)
{
	u8 command[ULCD320_SECTOR_HEADER];

	ulcd320_put_header(command, ULCD320_READ_SECTOR, sector);

	for (unsigned int i = 0; i < READINGS; i++) {
		int ret = ulcd320_guard_send(guard, command, sizeof(command), data,
					     ULCD320_SECTOR_BYTES, 0);

		if (ret || !twice || (i && ulcd320_same_sector(guard->earlier, data)))
			return ret;

		if (i == 1)
			atomic64_inc(&guard->link->counters.errors);
		memcpy(guard->earlier, data, ULCD320_SECTOR_BYTES);
	}

	return -FAULT_UNANSWERED;
}

/* Read a sector that may lie beyond the card. Returns 1, 0 if it does, or the link's error. */
int ulcd320_inspect(struct ulcd320_guard *guard, u32 sector, u8 *data, bool twice)
{
	if (sector >= guard->end)
		return 0;

	for (int tries = 2; tries; tries--) {
		int ret = ulcd320_read_sector(guard, sector, data, twice);

		if (ret == -FAULT_NAK || ret == -FAULT_UNANSWERED)
			continue;

		/* The first try met a fault, so the panel may have taken it for a drawing. */
		if (tries == 1)
			smartpanel_schedule_repaint(guard->link);

		return ret ? ret : 1;
	}
	guard->end = sector;

	return 0;
}

struct ulcd320_copy *ulcd320_find_copy(struct ulcd320_journal *journal, u32 sector)
{
	for (unsigned int i = 0; i < journal->copy_count; i++)
		if (journal->copies[i].sector == sector)
			return &journal->copies[i];

	return NULL;
}

/* Have @sector restored to @data, unless an older copy says otherwise. */
void ulcd320_add_suspect(struct ulcd320_journal *journal, u32 sector, const u8 *data)
{
	struct ulcd320_copy *copy = ulcd320_find_copy(journal, sector);

	if (!copy) {
		copy = &journal->copies[journal->copy_count++];
		copy->sector = sector;
		memcpy(copy->data, data, ULCD320_SECTOR_BYTES);
	}
	copy->suspect = true;
}

/*
 * A copy that is a @suspect from the start is compared even if no fault is seen, so it must
 * be read twice. The last place is left for a write's own sector.
 */
static int ulcd320_keep_copy(struct ulcd320_guard *guard, u32 sector, bool suspect)
{
	struct ulcd320_journal *journal = &guard->journal;
	struct ulcd320_copy *copy = ulcd320_find_copy(journal, sector);
	int ret;

	if (copy && (copy->suspect || !suspect))
		return 0;
	if (!copy && journal->copy_count == ULCD320_COPIES - 1)
		return -FAULT_DECLINED;

	ret = ulcd320_inspect(guard, sector, guard->seen, suspect);
	if (ret <= 0)
		return ret;

	if (!copy)
		copy = &journal->copies[journal->copy_count++];
	copy->sector = sector;
	copy->suspect = suspect;
	memcpy(copy->data, guard->seen, ULCD320_SECTOR_BYTES);

	return 0;
}

/*
 * Read the sectors that the pairs in a command could overwrite, so that they can be restored.
 * Returns -FAULT_DECLINED if there are too many.
 */
int ulcd320_keep_copies(struct ulcd320_guard *guard, const u8 *bytes, unsigned int length)
{
	ulcd320_for_each_pair(bytes, length) {
		bool at_once = pair.letter != 'W';

		/* After a gap, a write's own "@" can meet any "W" in its data: too many to keep. */
		if (!at_once && (guard->has_reset || !pair.spelled))
			continue;

		for (u32 i = 0; i < pair.extent.count; i++) {
			int ret = ulcd320_keep_copy(guard, pair.extent.first + i, at_once);

			if (ret)
				return ret;
		}
	}

	return 0;
}

/* Call this after the command that they were kept for. They stay if that is in doubt. */
void ulcd320_drop_copies(struct ulcd320_guard *guard)
{
	if (!guard->journal.length)
		guard->journal.copy_count = 0;
}

/*
 * If a part of the sector's number is lost, later bytes take its place, and without a reset
 * the driver cannot help completing that write. Keep the sectors that it could land in after
 * a gap that ends within the pause behind the number, or only when the filler has begun.
 */
static int ulcd320_keep_neighbours(struct ulcd320_guard *guard, u32 sector)
{
	const unsigned int length = sizeof(guard->command);

	for (unsigned int kept = 0; kept < 3; kept++) {
		for (unsigned int from = kept + 3; from <= ULCD320_SECTOR_HEADER + 1; from++) {
			u32 hit;
			int ret;

			if (!ulcd320_shifted_sector(guard->command, length, kept,
						    from > ULCD320_SECTOR_HEADER ? length : from,
						    &hit) || hit == sector)
				continue;

			ret = ulcd320_keep_copy(guard, hit, false);
			if (ret)
				return ret;
		}
	}

	return 0;
}

/* Returns 1 if @sector holds @data already, or else 0 with its content in the journal. */
static int ulcd320_read_before(struct ulcd320_guard *guard, u32 sector, const u8 *data)
{
	for (int readings = 2; readings; readings--) {
		int ret = ulcd320_read_sector(guard, sector, guard->journal.old, false);

		/* A write beyond the card gets a NAK, even where a read meets silence. */
		if (ret)
			return ret == -FAULT_UNANSWERED ? -FAULT_NAK : ret;
		if (!ulcd320_same_sector(guard->journal.old, data))
			return 0;
	}

	return 1;
}

static int ulcd320_read_back(struct ulcd320_guard *guard, u32 sector, const u8 *data)
{
	for (int twice = false; twice <= true; twice++) {
		int ret = ulcd320_read_sector(guard, sector, guard->seen, twice);

		if (ret || ulcd320_same_sector(guard->seen, data))
			return ret;
	}

	return -FAULT_MISMATCH;
}

/*
 * A command writes one sector. So if the right one has changed to the right data, no other
 * was hit. That cannot be seen if it holds those data already, and then nothing is written.
 */
static int ulcd320_put_sector(struct ulcd320_guard *guard, u32 sector, const u8 *data,
			      bool restoring)
{
	const unsigned int length = sizeof(guard->command);
	bool checked;
	int ret;

	ulcd320_put_header(guard->command, ULCD320_WRITE_SECTOR, sector);
	memcpy(guard->command + ULCD320_SECTOR_HEADER, data, ULCD320_SECTOR_BYTES);
	checked = guard->verify || restoring || !guard->has_reset ||
		  ulcd320_writes_at_once(guard->command, length);

	ret = checked ? ulcd320_read_before(guard, sector, data) : 0;
	if (ret)
		return min(ret, 0);

	if (!restoring && !guard->has_reset)
		ret = ulcd320_keep_neighbours(guard, sector);
	if (!restoring && !ret)
		ret = ulcd320_keep_copies(guard, guard->command, length);
	/* A card must take any data. What a fault then harms without a copy is reported. */
	if (ret && ret != -FAULT_DECLINED)
		return ret;

	ret = ulcd320_guard_send(guard, guard->command, length, NULL, 0, ULCD320_WRITE_MS);
	guard->journal.has_old = checked;
	if (!ret && checked)
		ret = ulcd320_read_back(guard, sector, data);
	if (!ret)
		guard->journal.length = 0;

	return ret;
}

/* The journal must be settled. After an error it has the sector restored to its old content. */
int ulcd320_write_sector(struct ulcd320_guard *guard, u32 sector, const u8 *data)
{
	int ret = ulcd320_put_sector(guard, sector, data, false);

	ulcd320_drop_copies(guard);

	return ret;
}

int ulcd320_restore_sector(struct ulcd320_guard *guard, const struct ulcd320_copy *copy)
{
	return ulcd320_put_sector(guard, copy->sector, copy->data, true);
}
