/* SPDX-License-Identifier: GPL-2.0-only */
/* Write to the uLCD's card, but not over what a PC has put there. */
#ifndef PANELCTL_CARD_H
#define PANELCTL_CARD_H

#include "command.h"
#include "media/layout.h"

/* Sector numbers have three bytes. */
#define CARD_SECTORS	0x1000000

/* A command that calls the functions below has this among its options. */
#define CARD_FORCE_OPTION \
	{ "force", NULL, "write even over a partition table, a partition or a file system" }

/* And it may have this. The link has no checksum. */
#define CARD_READ_BACK_OPTION \
	{ "read-back", NULL, "read each sector again, to find a bit that the link has flipped" }

enum card_opcode {
	CARD_SET_ADDRESS	= 0x4041,
	CARD_SAVE_SCREEN	= 0x4043,
	CARD_SHOW_IMAGE		= 0x4049,
	CARD_READ_SECTOR	= 0x4052,
	CARD_WRITE_SECTOR	= 0x4057,
	CARD_INITIALISE		= 0x4069,
	CARD_READ_BYTE		= 0x4072,
	CARD_WRITE_BYTE		= 0x4077,
};

static inline uint64_t card_sectors_for(uint64_t bytes)
{
	return (bytes + SECTOR_BYTES - 1) / SECTOR_BYTES;
}

int card_guard(const struct request *request, struct batch *batch, uint32_t first, uint32_t count);
int card_put(const struct request *request, struct batch *batch, uint32_t first,
	     const uint8_t *bytes, size_t length);
int card_write(const struct request *request, struct batch *batch, uint32_t first,
	       const uint8_t *bytes, size_t length);

#endif
