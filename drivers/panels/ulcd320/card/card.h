/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The uLCD's memory card, as a disk. It reaches the card by native commands, as a program
 * would, and so never uses the link itself. The disk's lock guards all of its state.
 */
#ifndef ULCD320_CARD_H
#define ULCD320_CARD_H

#include "panels/ulcd320/commands.h"
#include "smartpanel.h"

int devm_ulcd320_disk_register(struct smartpanel_link *link, bool read_only);

/* The rest is for this folder alone. */

/* Section 2.4: 2 GB */
#define ULCD320_MAX_SECTORS	0x400000

struct ulcd320_card {
	struct smartpanel_link *link;
	u32 fixed_sectors;		/* the capacity that the device tree names, or 0 */
	bool removing;			/* unbind is waiting */

	u32 sectors;			/* the capacity, or 0 */
	bool present;			/* it was found, and has not been missed since */
	bool has_junk;			/* this panel answers a read that fails with @junk */
	u8 junk[ULCD320_SECTOR_BYTES];	/* no real sector is likely to hold this */
	bool blind;			/* a read that fails looks like one that works */
	u8 label[ULCD320_SECTOR_BYTES];	/* sector 0, by which the card is known again */
	u8 command[ULCD320_SECTOR_HEADER + ULCD320_SECTOR_BYTES];	/* a write */
	u8 second[ULCD320_SECTOR_BYTES];	/* a sector to compare with another */
};

int ulcd320_card_detect(struct ulcd320_card *card);
int ulcd320_card_read(struct ulcd320_card *card, u32 sector, u8 *data);
int ulcd320_card_confirm(struct ulcd320_card *card);
int ulcd320_card_write(struct ulcd320_card *card, u32 sector, const u8 *page);

#endif
