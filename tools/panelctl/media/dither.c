// SPDX-License-Identifier: GPL-2.0-only
/*
 * Ordered dithering. Unlike error diffusion, it gives a pixel that has not changed the same colour
 * in every frame, so the still parts of an animation need not be sent again.
 */
#include "media.h"

#define PATTERN_BITS	3
#define THRESHOLDS	64

/* Bayer's matrix: the bits of x ^ y and of y, interleaved and reversed. */
static unsigned int threshold_at(unsigned int x, unsigned int y)
{
	unsigned int threshold = 0;

	for (int bit = 0; bit < PATTERN_BITS; bit++)
		threshold = threshold << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);

	return threshold;
}

/* The bits are repeated, as in rgb565_unpack(). */
static unsigned int widen(unsigned int level, unsigned int bits)
{
	unsigned int value = level << (8 - bits);

	return value | value >> bits | value >> 2 * bits | value >> 3 * bits;
}

static uint8_t dither_channel(uint8_t value, unsigned int bits, unsigned int threshold)
{
	unsigned int level = value >> (8 - bits), below, above;

	if (widen(level, bits) == value)
		return value;

	level -= widen(level, bits) > value;
	below = widen(level, bits);
	above = widen(level + 1, bits);

	return THRESHOLDS * (value - below) > threshold * (above - below) ? above : below;
}

/* Returns RGB565. A colour that the panel has stays as it is. */
uint16_t dither_pixel(const uint8_t *rgb, enum picture_dither dither, unsigned int x,
		      unsigned int y)
{
	static const uint8_t bits[][3] = {
		[DITHER_RGB565] = { 5, 6, 5 },
		[DITHER_RGB332] = { 3, 3, 2 },
	};
	uint8_t mixed[3];

	if (!dither)
		return rgb565_pack(rgb);

	for (int i = 0; i < 3; i++)
		mixed[i] = dither_channel(rgb[i], bits[dither][i], threshold_at(x, y));

	return rgb565_pack(mixed);
}
