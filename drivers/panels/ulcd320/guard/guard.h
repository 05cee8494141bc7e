/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Keep faults on the wire from harming the memory card; Documentation/card.rst has the rule.
 *
 * The link has no checksum, and the panel no time-out. After a lost or flipped byte it takes
 * operands and data for commands, and "@W", "@w" and "@C" write the card. So each command
 * that carries anybody's data leaves through ulcd320_guard_send(). One that may have gone
 * astray is kept in a journal, until the card has been searched for what it did.
 *
 * Only the link's worker calls this folder. The list of harmed sectors has a lock, for sysfs.
 */
#ifndef ULCD320_GUARD_H
#define ULCD320_GUARD_H

#include <linux/mutex.h>

#include "panels/ulcd320/protocol.h"

/* The longest command but an image is a string of 512 characters. */
#define ULCD320_LONGEST_COMMAND	(ULCD320_SECTOR_BYTES + 10)

#define ULCD320_SCREEN_SECTORS	(2 * ULCD320_WIDTH * ULCD320_HEIGHT / ULCD320_SECTOR_BYTES)
#define ULCD320_SECTOR_BITS	22
#define ULCD320_COPIES		16
#define ULCD320_HARMED_EXTENTS	64

struct ulcd320_extent {
	u32 first;
	u32 count;
};

/**
 * struct ulcd320_pair - a place in a command where the panel could hear "@W", "@w", "@C" or "@A"
 * @at: the index of the letter
 * @letter: as the panel would hear it
 * @spelled: the "@" is not the command's own opcode, so the panel may also acknowledge both
 * @on_card: the sector or the address that follows can lie on a card
 * @extent: what it would write; empty for a copy of no valid area, or an address without "@w"
 * @last_byte_write: private; the index of the command's last "@w", once that is known
 */
struct ulcd320_pair {
	unsigned int at;
	u8 letter;
	bool spelled;
	bool on_card;
	struct ulcd320_extent extent;
	int last_byte_write;
};

/**
 * struct ulcd320_copy - a sector as it was before a command that could hit it
 * @sector: its number
 * @suspect: it is to be compared with the card, and restored
 * @data: its content
 */
struct ulcd320_copy {
	u32 sector;
	bool suspect;
	u8 data[ULCD320_SECTOR_BYTES];
};

/**
 * struct ulcd320_journal - a command that may have written where it should not
 * @length: how many of its bytes were sent, or 0 if no command is in doubt
 * @bytes: those bytes
 * @result: what came of them
 * @has_old: it is a write, and @old is known
 * @old: what its sector held before
 * @step: how far the search has come
 * @failures: of the link, during that search
 * @worked_at: when the card was last known to be in its slot
 * @stale: it has been out of sight for long enough to have been swapped
 * @copy_count: of @copies
 * @copies: the sectors that can be restored
 */
struct ulcd320_journal {
	unsigned int length;
	u8 bytes[ULCD320_LONGEST_COMMAND];
	int result;
	bool has_old;
	u8 old[ULCD320_SECTOR_BYTES];
	unsigned int step;
	u8 failures;
	u64 worked_at;
	bool stale;
	unsigned int copy_count;
	struct ulcd320_copy copies[ULCD320_COPIES];
};

/**
 * struct ulcd320_guard - the guard of one panel's card
 * @link: the panel
 * @port: the host's end of its link
 * @has_reset: a reset line can cancel a write that waits for more bytes
 * @verify: take nothing for read or written until a second read agrees
 * @parked_until: until then, the panel's byte address is taken to lie beyond the card
 * @end: the lowest sector that the panel is known to refuse
 * @journal: the command in doubt
 * @command: a write
 * @seen: the sector that was read last, to check something
 * @seen_sector: its number during a search, or %U32_MAX
 * @earlier: the first of two readings
 * @sums: of the sectors that a copy of the screen can reach
 * @harmed_lock: guards the two members below
 * @harmed_count: of @harmed; unless it is 0, the card takes no writes
 * @harmed: the sectors that may hold something else than they should
 */
struct ulcd320_guard {
	struct smartpanel_link *link;
	struct ulcd320_port *port;
	bool has_reset;
	bool verify;
	u64 parked_until;
	u32 end;
	struct ulcd320_journal journal;

	u8 command[ULCD320_SECTOR_HEADER + ULCD320_SECTOR_BYTES];
	u8 seen[ULCD320_SECTOR_BYTES];
	u32 seen_sector;
	u8 earlier[ULCD320_SECTOR_BYTES];
	u32 sums[ULCD320_SCREEN_SECTORS];

	struct mutex harmed_lock;	/* see above */
	unsigned int harmed_count;
	struct ulcd320_extent harmed[ULCD320_HARMED_EXTENTS];
};

/* pairs.c, which is pure */
bool ulcd320_next_pair(const u8 *bytes, unsigned int length, struct ulcd320_pair *pair);

/* This declares "pair". */
#define ulcd320_for_each_pair(bytes, length) \
	for (struct ulcd320_pair pair = {}; ulcd320_next_pair(bytes, length, &pair);)

/* harmed.c */
bool ulcd320_is_harmed(struct ulcd320_guard *guard);

/* send.c */
void ulcd320_guard_forget(struct ulcd320_guard *guard);
int ulcd320_guard_park(struct ulcd320_guard *guard);
int ulcd320_guard_send(struct ulcd320_guard *guard, const u8 *bytes, unsigned int length,
		       u8 *reply, unsigned int reply_length, unsigned int busy_ms);

/* sector.c */
int ulcd320_read_sector(struct ulcd320_guard *guard, u32 sector, u8 *data, bool twice);
int ulcd320_write_sector(struct ulcd320_guard *guard, u32 sector, const u8 *data);
int ulcd320_keep_copies(struct ulcd320_guard *guard, const u8 *bytes, unsigned int length);
void ulcd320_drop_copies(struct ulcd320_guard *guard);

/* screen.c */
int ulcd320_save_screen(struct ulcd320_guard *guard, const struct smartpanel_call *call);

/* journal.c */
bool ulcd320_is_settled(struct ulcd320_guard *guard);
int ulcd320_settle(struct ulcd320_guard *guard);
void ulcd320_give_up(struct ulcd320_guard *guard);

/* The rest is for this folder alone. */
u32 ulcd320_screen_sectors(unsigned int x, unsigned int y, unsigned int width, unsigned int height);
bool ulcd320_writes_at_once(const u8 *bytes, unsigned int length);
bool ulcd320_shifted_sector(const u8 *bytes, unsigned int length, unsigned int kept,
			    unsigned int from, u32 *sector);
bool ulcd320_shifted_copy(const u8 *bytes, unsigned int length, unsigned int kept,
			  unsigned int from, struct ulcd320_extent *extent);

void ulcd320_report_harm(struct ulcd320_guard *guard, u32 first, u32 count);

int ulcd320_inspect(struct ulcd320_guard *guard, u32 sector, u8 *data, bool twice);
struct ulcd320_copy *ulcd320_find_copy(struct ulcd320_journal *journal, u32 sector);
void ulcd320_add_suspect(struct ulcd320_journal *journal, u32 sector, const u8 *data);
int ulcd320_restore_sector(struct ulcd320_guard *guard, const struct ulcd320_copy *copy);

#endif
