// SPDX-License-Identifier: GPL-2.0-only
/* Prove a link's settings by drawing a patch and reading it back. */
#include <linux/export.h>
#include <linux/hash.h>
#include <linux/string.h>

#include "core.h"

/* 128 bytes: enough for an SPI controller to send them by DMA, as it will a frame. */
#define PATCH_WIDTH	16
#define PATCH_HEIGHT	4
#define PATCH_PIXELS	(PATCH_WIDTH * PATCH_HEIGHT)

/*
 * Only the low bits of each channel, so that the patch is dark. Should the
 * panel fall out of step, no bytes under this mask spell a command that draws
 * or that writes to a card or to flash.
 */
#define PATCH_MASK	0x18a3

/**
 * smartpanel_verify() - try the link at its present settings
 * @link: the link, during &smartpanel_type.start
 *
 * Each call draws another pattern, so that an earlier one cannot pass for it.
 * The patch stays on the glass.
 *
 * Return: 0, -EILSEQ if the pixels came back wrong, or the link's error.
 */
int smartpanel_verify(struct smartpanel_link *link)
{
	u16 written[PATCH_PIXELS], read[PATCH_PIXELS];
	const struct smartpanel_image patch = {
		.rect = { .x = 2, .y = 1, .width = PATCH_WIDTH, .height = PATCH_HEIGHT },
		.pixels = written,
		.pitch = PATCH_WIDTH,
	};
	int ret;

	for (unsigned int i = 0; i < PATCH_PIXELS; i++)
		written[i] = hash_32(++link->panel->patch_seed, 16) & PATCH_MASK;

	ret = link->type->draw(link, &patch);
	if (ret)
		return ret;

	ret = link->type->read(link, &patch.rect, read);
	if (ret)
		return ret;

	return memcmp(written, read, sizeof(read)) ? -EILSEQ : 0;
}
EXPORT_SYMBOL_GPL(smartpanel_verify);
