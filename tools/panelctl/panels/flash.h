/* SPDX-License-Identifier: GPL-2.0-only */
/* What the TFT128D's flash holds, as its checksums tell, and the colours that images refer to. */
#ifndef PANELCTL_FLASH_H
#define PANELCTL_FLASH_H

#include "batch.h"
#include "media/encode.h"

#define FLASH_PALETTE_BYTES	(2 * PALETTE_COLOURS)

/* Command 37h. An image's id is added to the last. */
enum flash_item {
	ITEM_PALETTE	= 0x00,
	ITEM_FONT	= 0x01,
	ITEM_IMAGES	= 0x10,
};

uint16_t flash_sum(const uint8_t *bytes, size_t length);
void flash_palette_bytes(const struct palette *palette, uint8_t *bytes);
uint16_t flash_palette_sum(const struct palette *palette);
int flash_ask_sum(struct target *target, unsigned int item, bool *answered, uint16_t *sum);
int flash_expect_palette(struct batch *batch, const struct palette *palette);
int flash_restore_references(struct batch *batch);

#endif
