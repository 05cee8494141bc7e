// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>

#include "flash.h"
#include "media/bytes.h"

#define REPORT_CHECKSUM	0x37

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

/* There is no answer for a missing image, from old firmware, or over a link without MISO. */
int flash_ask_sum(struct target *target, unsigned int item, bool *answered, uint16_t *sum)
{
	const uint8_t command[] = { REPORT_CHECKSUM, item };
	struct reply reply;
	int status = channel_send(target, command, sizeof(command), &reply);

	*answered = !status;
	*sum = status ? 0 : le16_at(reply.bytes);

	return status && target->opened && (errno == EREMOTEIO || errno == EOPNOTSUPP) ? 0 : status;
}

static int compare_palette(struct target *target, const struct step *step,
			   const struct reply *reply)
{
	const uint16_t *expected = step->context;
	bool answered;
	uint16_t sum;
	int status = flash_ask_sum(target, ITEM_PALETTE, &answered, &sum);

	if (status || !answered || sum == *expected)
		return status;

	return refuse("%s: its flash holds another palette; name that with --palette",
		      target->display.name);
}

/* Append a step that ends the batch if the panel is known to have another palette. */
int flash_expect_palette(struct batch *batch, const struct palette *palette)
{
	uint16_t sum = flash_palette_sum(palette);

	return batch_action(batch, compare_palette, &sum, sizeof(sum));
}

/* 16-colour images refer to this table, which shapes and text change for their own colours. */
int flash_restore_references(struct batch *batch)
{
	int status = 0;

	for (unsigned int i = 0; i < factory_references.count && !status; i++)
		status = batch_add(batch, TFT128D_SET_COLOUR, FIELDS(i, factory_references.colours[i]));

	return status;
}
