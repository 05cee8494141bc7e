// SPDX-License-Identifier: GPL-2.0-only
/* For 256 colours, move each channel to the nearest level that the palette has. */
#include <linux/bitfield.h>
#include <linux/math.h>

#include "paint.h"

#define RED	GENMASK(15, 11)
#define GREEN	GENMASK(10, 5)
#define BLUE	GENMASK(4, 0)

static void smartpanel_find_levels(u16 *levels, const struct smartpanel_palette *palette, u16 mask)
{
	unsigned int shift = __ffs(mask);

	for (int value = 0; value <= mask >> shift; value++) {
		int wanted = value << shift, best = palette->colours[0] & mask;

		for (unsigned int i = 1; i < SMARTPANEL_PALETTE_COLOURS; i++)
			if (abs((palette->colours[i] & mask) - wanted) < abs(best - wanted))
				best = palette->colours[i] & mask;
		levels[value] = best;
	}
}

void smartpanel_levels_init(struct smartpanel_levels *levels,
			    const struct smartpanel_palette *palette)
{
	smartpanel_find_levels(levels->red, palette, RED);
	smartpanel_find_levels(levels->green, palette, GREEN);
	smartpanel_find_levels(levels->blue, palette, BLUE);
}

void smartpanel_coarsen(const struct smartpanel_levels *levels, u16 *out, const u16 *in,
			unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		out[i] = levels->red[FIELD_GET(RED, in[i])] |
			 levels->green[FIELD_GET(GREEN, in[i])] |
			 levels->blue[FIELD_GET(BLUE, in[i])];
}
