// SPDX-License-Identifier: GPL-2.0-only
/* What the native channels of the 4D Systems panels share. */
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/unaligned.h>

#include "fourd.h"

/* The font after power-up is not documented. Frames keep the rest of the state as it should be. */
int fourd_begin_hold(struct smartpanel_link *link)
{
	static const struct fourd_command smallest_font = { 2, { FOURD_SET_FONT, 0 } };

	return to_fourd(link)->ops->command(to_fourd(link), &smallest_font);
}
EXPORT_SYMBOL_GPL(fourd_begin_hold);

/* Send an image as a frame's would go: in the panel's blocks or strips, and with its guards. */
int fourd_run_image(struct smartpanel_link *link, const struct smartpanel_call *call)
{
	const u32 *values = call->values;
	enum smartpanel_kind kind = values[4] == 8 ? SMARTPANEL_INDEXED : SMARTPANEL_IMAGE;
	unsigned int width = values[2], height = values[3];
	unsigned int rows = link->costs.of[SMARTPANEL_IMAGE].max_pixels / width;
	u16 *pixels = smartpanel_shown_pixels(link);
	const struct smartpanel_image image = {
		{ values[0], values[1], width, height }, pixels, width
	};
	int ret = 0;

	for (unsigned int i = 0; i < width * height; i++)
		pixels[i] = kind == SMARTPANEL_IMAGE ? get_unaligned_be16(call->data + 2 * i) :
						       call->data[i];

	for (unsigned int y = 0; !ret && y < height; y += rows) {
		const struct smartpanel_image strip =
			smartpanel_image_rows(&image, y, min(rows, height - y));

		if (smartpanel_cancelled(link))
			return -FAULT_STOPPING;
		ret = fourd_draw(link, kind, &strip);
	}

	return ret;
}
EXPORT_SYMBOL_GPL(fourd_run_image);
