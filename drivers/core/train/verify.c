// SPDX-License-Identifier: GPL-2.0-only
/* Draw patches of dark noise, and read them back. */
#include <linux/export.h>
#include <linux/hash.h>
#include <linux/string.h>

#include "train.h"

/*
 * Only the low bits of each channel, so that the patch is dark. Should the
 * panel fall out of step, no bytes under this mask spell a command that draws
 * or that writes to a card or to flash.
 */
#define PATCH_MASK	0x18a3

/* Each patch gets a new pattern, so that an earlier one cannot pass for it. */
void smartpanel_patch_init(struct smartpanel_link *link, struct smartpanel_patch *patch,
			   struct smartpanel_rect rect)
{
	patch->rect = rect;
	for (unsigned int i = 0; i < ARRAY_SIZE(patch->pixels); i++)
		patch->pixels[i] = hash_32(++link->train->seed, 16) & PATCH_MASK;
}

int smartpanel_patch_draw(struct smartpanel_link *link, const struct smartpanel_patch *patch,
			  enum smartpanel_kind kind, const struct smartpanel_palette *palette)
{
	const struct smartpanel_image image = {
		patch->rect, patch->pixels, patch->rect.width, palette
	};

	return link->type->draw(link, kind, &image);
}

/* Put a new patch on the glass, as a plain image. */
int smartpanel_patch_lay(struct smartpanel_link *link, struct smartpanel_patch *patch,
			 struct smartpanel_rect rect)
{
	if (smartpanel_stopping(link))
		return -FAULT_STOPPING;

	smartpanel_patch_init(link, patch, rect);

	return smartpanel_patch_draw(link, patch, SMARTPANEL_IMAGE, NULL);
}

/* Returns 0, -FAULT_MISMATCH if the glass shows something else, or the link's error. */
int smartpanel_patch_check(struct smartpanel_link *link, const struct smartpanel_patch *patch)
{
	u16 read[ARRAY_SIZE(patch->pixels)];
	int ret;

	ret = link->type->read(link, &patch->rect, read);
	if (ret)
		return ret;

	if (memcmp(patch->pixels, read, smartpanel_rect_area(&patch->rect) * sizeof(*read)))
		return -FAULT_MISMATCH;

	return 0;
}

/**
 * smartpanel_verify() - try the link at its present settings
 * @link: the link, during &smartpanel_type.train
 *
 * This draws on %SMARTPANEL_PATCH, and the patch stays on the glass.
 *
 * Return: 0, -FAULT_MISMATCH if the pixels came back wrong, or the link's error.
 */
int smartpanel_verify(struct smartpanel_link *link)
{
	struct smartpanel_patch patch;
	int ret;

	ret = smartpanel_patch_lay(link, &patch, SMARTPANEL_PATCH);
	if (ret)
		return ret;

	return smartpanel_patch_check(link, &patch);
}
EXPORT_SYMBOL_GPL(smartpanel_verify);
