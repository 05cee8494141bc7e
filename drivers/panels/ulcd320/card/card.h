/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ULCD320_CARD_H
#define ULCD320_CARD_H

#include "panels/ulcd320/ulcd320.h"

/* Section 2.4: 2 GB */
#define ULCD320_MAX_SECTORS	0x400000

/* One for each byte of a sector's number. */
#define ULCD320_BYSTANDERS	3

/**
 * struct ulcd320_card - the memory card. Its user allows one call at a time
 * @ulcd: the panel
 * @fixed_sectors: the capacity that the device tree names, or 0
 * @verify: take nothing for read or written until a second read agrees
 * @leaving: unbind is waiting
 * @sectors: the capacity, or 0
 * @present: it was found, and has not been missed since
 * @has_junk: this panel answers a read that fails with @junk
 * @junk: which no real sector is likely to hold
 * @blind: a read that fails looks like one that works
 * @label: sector 0, by which the card is known again
 * @outgoing: the data that is being written
 * @command: a write
 * @second: the second read
 * @bystanders: copies of the sectors that a write could hit by mistake
 */
struct ulcd320_card {
	struct ulcd320 *ulcd;
	u32 fixed_sectors;
	bool verify;
	bool leaving;

	u32 sectors;
	bool present;
	bool has_junk;
	u8 junk[ULCD320_SECTOR_BYTES];
	bool blind;
	u8 label[ULCD320_SECTOR_BYTES];
	u8 outgoing[ULCD320_SECTOR_BYTES];
	u8 command[ULCD320_SECTOR_HEADER + ULCD320_SECTOR_BYTES];
	u8 second[ULCD320_SECTOR_BYTES];
	u8 bystanders[ULCD320_BYSTANDERS][ULCD320_SECTOR_BYTES];
};

/* ulcd320_card.c */
int ulcd320_card_detect(struct ulcd320_card *card);
int ulcd320_card_read(struct ulcd320_card *card, u32 sector, u8 *data);
int ulcd320_card_confirm(struct ulcd320_card *card);
int ulcd320_card_write(struct ulcd320_card *card, u32 sector, const u8 *page);

/* ulcd320_disk.c */
int devm_ulcd320_disk_register(struct ulcd320 *ulcd);

#endif
