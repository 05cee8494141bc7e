// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find out what the command in the journal did to the card. Restore the sectors that there
 * is a copy of, and report the others. This can take a thousand reads, so it goes in steps,
 * between which the picture has the link.
 */
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "guard.h"

/* A copy of so many sectors of the screen is over within %FOURD_REPAINT_MS. */
#define QUICK_COPY_SECTORS	64

/* After this long out of sight the card may be another, which must not get old copies. */
#define SWAP_NS			(20ULL * NSEC_PER_SEC)

#define MAX_FAILURES		8

/* A gap can also end so many bytes past the command, in the filler or its terminators. */
#define FILLER_GAPS		4

static bool ulcd320_is_write(const struct ulcd320_journal *journal)
{
	return journal->length >= ULCD320_SECTOR_HEADER &&
	       get_unaligned_be16(journal->bytes) == ULCD320_WRITE_SECTOR;
}

static u32 ulcd320_own_sector(const struct ulcd320_journal *journal)
{
	return get_unaligned_be24(journal->bytes + 2);
}

static void ulcd320_suspect(struct ulcd320_guard *guard, u32 sector)
{
	struct ulcd320_copy *copy = ulcd320_find_copy(&guard->journal, sector);

	if (copy)
		copy->suspect = true;
	else
		ulcd320_report_harm(guard, sector, 1);
}

/* Returns 1 if the write has changed its own sector, and so no other. */
static int ulcd320_check_own_sector(struct ulcd320_guard *guard)
{
	struct ulcd320_journal *journal = &guard->journal;
	u32 sector = ulcd320_own_sector(journal);
	int ret;

	ret = ulcd320_inspect(guard, sector, guard->seen, true);
	if (ret < 0)
		return ret;

	if (!ret)
		ulcd320_report_harm(guard, sector, 1);
	else if (memcmp(guard->seen, journal->old, ULCD320_SECTOR_BYTES))
		ulcd320_add_suspect(journal, sector, journal->old);
	else
		return 0;

	return 1;
}

/*
 * A sector that a spelled "@w" or "@C" has written cannot be known by its content. So report
 * each that there is no copy of, unless the panel was silent: it answers both commands.
 */
static int ulcd320_check_pairs(struct ulcd320_guard *guard)
{
	struct ulcd320_journal *journal = &guard->journal;

	ulcd320_for_each_pair(journal->bytes, journal->length) {
		struct ulcd320_extent left = pair.extent;
		int ret;

		if (pair.letter == 'W' ||
		    (journal->result == -FAULT_NO_REPLY && left.count <= QUICK_COPY_SECTORS))
			continue;

		for (; left.count && ulcd320_find_copy(journal, left.first); left.count--)
			left.first++;

		ret = left.count ? ulcd320_inspect(guard, left.first, guard->seen, false) : 0;
		if (ret < 0)
			return ret;
		if (ret)
			ulcd320_report_harm(guard, left.first, left.count);
	}

	return 0;
}

static int ulcd320_first_step(struct ulcd320_guard *guard)
{
	struct ulcd320_journal *journal = &guard->journal;
	int ret;

	guard->seen_sector = U32_MAX;

	ret = journal->has_old && ulcd320_is_write(journal) ? ulcd320_check_own_sector(guard) : 0;
	if (ret > 0)
		journal->length = 0;

	return ret ? ret : ulcd320_check_pairs(guard);
}

/* Have @sector in &ulcd320_guard.seen. Returns 1, 0 if the card lacks it, or an error. */
static int ulcd320_look_at(struct ulcd320_guard *guard, u32 sector)
{
	int ret = sector == guard->seen_sector ? 1 :
						 ulcd320_inspect(guard, sector, guard->seen, false);

	guard->seen_sector = ret > 0 ? sector : U32_MAX;

	return ret;
}

/* A write that was acknowledged, but did not arrive, may have had a bit of its number flipped. */
static int ulcd320_try_flip(struct ulcd320_guard *guard, unsigned int bit)
{
	const struct ulcd320_journal *journal = &guard->journal;
	u32 sector = ulcd320_own_sector(journal) ^ BIT(bit);
	int ret;

	if (journal->result || !journal->has_old || !ulcd320_is_write(journal))
		return 0;

	ret = ulcd320_look_at(guard, sector);
	if (ret > 0 &&
	    !memcmp(guard->seen, journal->bytes + ULCD320_SECTOR_HEADER, ULCD320_SECTOR_BYTES))
		ulcd320_suspect(guard, sector);

	return ret;
}

/* Whether @sector holds those @bytes and then filler. A terminator or two may be among that. */
static bool ulcd320_holds_rest(const u8 *sector, const u8 *bytes, unsigned int length)
{
	unsigned int filler = 0;

	for (unsigned int i = length; i < ULCD320_SECTOR_BYTES; i++)
		filler += sector[i] == ULCD320_AUTOBAUD;

	return !memcmp(sector, bytes, length) && 4 * filler >= 3 * (ULCD320_SECTOR_BYTES - length);
}

/*
 * Suppose that the panel heard "@W" and @kept bytes of the write's own number, and then
 * all @from there on. The filler that got it back in step has completed that write.
 */
static int ulcd320_try_gap(struct ulcd320_guard *guard, unsigned int kept, unsigned int from)
{
	const struct ulcd320_journal *journal = &guard->journal;
	unsigned int start = min(from + 3 - kept, journal->length);
	unsigned int rest = min_t(unsigned int, journal->length - start, ULCD320_SECTOR_BYTES);
	u32 sector;
	int ret;

	if (ulcd320_is_write(journal) ? from < kept + 3 :
	    kept || from < 2 || from > journal->length || journal->bytes[from - 1] != 'W')
		return 0;
	if (rest + guard->port->filler < ULCD320_SECTOR_BYTES ||
	    !ulcd320_shifted_sector(journal->bytes, journal->length, kept, from, &sector))
		return 0;

	ret = ulcd320_look_at(guard, sector);
	if (ret > 0 && ulcd320_holds_rest(guard->seen, journal->bytes + start, rest))
		ulcd320_suspect(guard, sector);

	return ret;
}

/* Go on up to the next sector that has to be read. */
static int ulcd320_search(struct ulcd320_guard *guard)
{
	struct ulcd320_journal *journal = &guard->journal;
	unsigned int gaps = journal->length + FILLER_GAPS;
	int ret = 0;

	for (; !ret && journal->length; journal->step++) {
		unsigned int gap = journal->step - 1 - ULCD320_SECTOR_BITS;

		if (!journal->step)
			ret = ulcd320_first_step(guard);
		else if (journal->step <= ULCD320_SECTOR_BITS)
			ret = ulcd320_try_flip(guard, journal->step - 1);
		else if (gap < 3 * gaps)
			ret = ulcd320_try_gap(guard, gap / gaps, gap % gaps);
		else
			journal->length = 0;

		if (ret < 0)
			return ret;
	}

	return 0;
}

static struct ulcd320_copy *ulcd320_next_suspect(struct ulcd320_journal *journal)
{
	for (unsigned int i = 0; i < journal->copy_count; i++)
		if (journal->copies[i].suspect)
			return &journal->copies[i];

	return NULL;
}

static int ulcd320_mend(struct ulcd320_guard *guard, struct ulcd320_copy *copy)
{
	int ret;

	if (guard->journal.stale) {
		ret = ulcd320_inspect(guard, copy->sector, guard->seen, true);
		if (!ret || (ret > 0 && memcmp(guard->seen, copy->data, ULCD320_SECTOR_BYTES)))
			ulcd320_report_harm(guard, copy->sector, 1);
	} else {
		ret = ulcd320_restore_sector(guard, copy);
	}
	copy->suspect = ret < 0;

	return min(ret, 0);
}

/* Once nothing is in doubt the copies are dropped, as the card may change from here on. */
bool ulcd320_is_settled(struct ulcd320_guard *guard)
{
	struct ulcd320_journal *journal = &guard->journal;

	if (journal->length || ulcd320_next_suspect(journal))
		return false;

	journal->copy_count = 0;
	journal->failures = 0;
	journal->stale = false;

	return true;
}

/* The search cannot be finished, so report all that is still in doubt. */
void ulcd320_give_up(struct ulcd320_guard *guard)
{
	struct ulcd320_journal *journal = &guard->journal;
	struct ulcd320_copy *copy;

	if (ulcd320_is_write(journal))
		ulcd320_report_harm(guard, ulcd320_own_sector(journal), 1);
	if (journal->length && (!guard->has_reset || !journal->result ||
				ulcd320_writes_at_once(journal->bytes, journal->length)))
		ulcd320_report_harm(guard, 0, BIT(ULCD320_SECTOR_BITS));
	journal->length = 0;

	while ((copy = ulcd320_next_suspect(journal))) {
		ulcd320_report_harm(guard, copy->sector, 1);
		copy->suspect = false;
	}
}

/* Take one step. Returns 1 if there was one to take, or else 0 or the link's error. */
int ulcd320_settle(struct ulcd320_guard *guard)
{
	struct ulcd320_journal *journal = &guard->journal;
	int ret;

	if (ulcd320_is_settled(guard))
		return 0;

	journal->stale |= ktime_get_boottime_ns() - journal->worked_at > SWAP_NS;
	if (journal->length)
		ret = ulcd320_search(guard);
	else
		ret = ulcd320_mend(guard, ulcd320_next_suspect(journal));
	journal->worked_at = ktime_get_boottime_ns();

	if (ret && ++journal->failures == MAX_FAILURES)
		ulcd320_give_up(guard);

	return ret ? ret : 1;
}
