// SPDX-License-Identifier: GPL-2.0-only
/* The memory card's contents. A card is too large to keep whole, and starts out as zeros. */
#include <linux/string.h>

#include "ulcd320.h"

#define ULCD320_SECTORS_PER_MB	2048

/* Section 2.4.3 allows a write a few milliseconds. */
#define ULCD320_SECTOR_WRITE_NS	(3 * SIM_MS)

static const u32 ulcd320_card_sectors[] = {
	[ULCD320_CARD_64MB] = 64 * ULCD320_SECTORS_PER_MB,
	[ULCD320_CARD_2GB] = 2048 * ULCD320_SECTORS_PER_MB,
	[ULCD320_CARD_NONE] = 0,
};

static const u8 ulcd320_blank_sector[ULCD320_SECTOR_SIZE];

/* The slot that holds @sector, or else the one that would; -1 if the store is full. */
static int ulcd320_slot(const struct ulcd320_store *store, u32 sector)
{
	for (unsigned int i = 0; i < ULCD320_STORED_SECTORS; i++) {
		int slot = (sector + i) % ULCD320_STORED_SECTORS;

		if (!store->tag[slot] || store->tag[slot] == sector + 1)
			return slot;
	}

	return -1;
}

/* The contents of @sector, or NULL if the card has no such sector. */
const u8 *ulcd320_load(struct ulcd320 *ulcd, u32 sector)
{
	int slot;

	if (!ulcd->card_ready || sector >= ulcd320_card_sectors[ulcd->reading.card])
		return NULL;

	slot = ulcd320_slot(&ulcd->store, sector);

	return slot < 0 ? ulcd320_blank_sector : ulcd->store.data[slot];
}

bool ulcd320_save(struct ulcd320 *ulcd, u32 sector, const u8 *data)
{
	const u8 *old = ulcd320_load(ulcd, sector);

	if (!old)
		return false;

	/* Zeros written over zeros take up no slot. */
	if (memcmp(old, data, ULCD320_SECTOR_SIZE)) {
		int slot = ulcd320_slot(&ulcd->store, sector);

		if (slot < 0)
			return false;

		ulcd->store.tag[slot] = sector + 1;
		memcpy(ulcd->store.data[slot], data, ULCD320_SECTOR_SIZE);
	}

	ulcd->gfx.model.counters.card_writes++;
	ulcd->gfx.done_at += ULCD320_SECTOR_WRITE_NS;

	return true;
}
