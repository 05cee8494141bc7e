// SPDX-License-Identifier: GPL-2.0-only
/* Colours: CSS's basic names, #rrggbb, #rgb, or RGB565 after 0x. */
#include "util.h"

const struct named_colour named_colours[] = {
	{ "black", 0x000000 }, { "white", 0xffffff }, { "red", 0xff0000 }, { "green", 0x008000 },
	{ "blue", 0x0000ff }, { "yellow", 0xffff00 }, { "cyan", 0x00ffff }, { "magenta", 0xff00ff },
	{ "lime", 0x00ff00 }, { "grey", 0x808080 }, { "gray", 0x808080 }, { "silver", 0xc0c0c0 },
	{ "maroon", 0x800000 }, { "olive", 0x808000 }, { "navy", 0x000080 }, { "teal", 0x008080 },
	{ "purple", 0x800080 }, { "aqua", 0x00ffff }, { "fuchsia", 0xff00ff },
	{ "orange", 0xffa500 }, { "brown", 0xa52a2a }, { "pink", 0xffc0cb },
	{ }
};

/* The low bits are dropped, as DRM drops them. */
uint16_t rgb565_pack(const uint8_t *rgb)
{
	return (rgb[0] >> 3) << 11 | (rgb[1] >> 2) << 5 | rgb[2] >> 3;
}

/* The high bits are repeated, so that white stays white and packing gives @colour again. */
void rgb565_unpack(uint16_t colour, uint8_t *rgb)
{
	unsigned int red = colour >> 11, green = colour >> 5 & 0x3f, blue = colour & 0x1f;

	rgb[0] = red << 3 | red >> 2;
	rgb[1] = green << 2 | green >> 4;
	rgb[2] = blue << 3 | blue >> 2;
}

static uint16_t colour_to_rgb565(uint32_t rgb)
{
	return rgb565_pack((uint8_t[]){ rgb >> 16, rgb >> 8, rgb });
}

int parse_colour(const char *text, uint32_t *rgb565)
{
	size_t digits = *text == '#' ? strspn(text + 1, "0123456789abcdefABCDEF") : 0;

	if ((digits == 3 || digits == 6) && !text[1 + digits]) {
		uint32_t rgb = strtoul(text + 1, NULL, 16);

		if (digits == 3)
			rgb = ((rgb & 0xf00) << 8 | (rgb & 0x0f0) << 4 | (rgb & 0x00f)) * 0x11;
		*rgb565 = colour_to_rgb565(rgb);
		return 0;
	}

	if (!strncasecmp(text, "0x", 2))
		return parse_number(text, "an RGB565 colour", 0, 0xffff, rgb565);

	for (const struct named_colour *colour = named_colours; colour->name; colour++) {
		if (!strcasecmp(text, colour->name)) {
			*rgb565 = colour_to_rgb565(colour->rgb);
			return 0;
		}
	}

	return refuse("'%s' is no colour; give #rrggbb or a name from 'panelctl help colours'",
		      text);
}
