// SPDX-License-Identifier: GPL-2.0-only
/* The checksums of the TFT128D's flash, and the colours that its images refer to. */
#include "panels.h"

uint16_t flash_sum(const uint8_t *bytes, size_t length)
{
	uint16_t sum = 0;

	while (length--)
		sum += *bytes++;

	return sum;
}

void flash_palette_bytes(const struct palette *palette, uint8_t *bytes)
{
	for (int i = 0; i < PALETTE_COLOURS; i++)
		bytes = put_be16(bytes, palette->colours[i]);
}

uint16_t flash_palette_sum(const struct palette *palette)
{
	uint8_t bytes[FLASH_PALETTE_BYTES];

	flash_palette_bytes(palette, bytes);

	return flash_sum(bytes, sizeof(bytes));
}

/* *@sum is -1 for a missing image, with old firmware, and over a link without MISO. */
int flash_read_sum(struct target *target, unsigned int item, int *sum)
{
	int status = channel_send(target, (uint8_t[]){ TFT128D_GET_CHECKSUM, item }, 2);

	*sum = status ? -1 : le16_at(target->reply.bytes);

	return target->error == EREMOTEIO || target->error == EOPNOTSUPP ? 0 : status;
}

static int compare_palette(struct target *target, void *expected)
{
	int sum, status = flash_read_sum(target, ITEM_PALETTE, &sum);

	if (sum < 0 || sum == *(uint16_t *)expected)
		return status;

	return refuse("%s: its flash holds another palette; name that with --palette",
		      target->display.name);
}

/* Append a step that ends the batch if the panel is known to have another palette. */
void flash_expect_palette(struct batch *batch, const struct palette *palette)
{
	uint16_t sum = flash_palette_sum(palette);

	batch_action(batch, compare_palette, &sum, sizeof(sum));
}

/* 16-colour images refer to this table, which shapes and text change for their own colours. */
void flash_restore_references(struct batch *batch)
{
	for (unsigned int i = 0; i < factory_references.count; i++)
		batch_add(batch, TFT128D_SET_COLOUR, FIELDS(i, factory_references.colours[i]));
}
