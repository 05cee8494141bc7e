// SPDX-License-Identifier: GPL-2.0-only
/* Encode a picture's pixels in the formats that the panels take. */
#include "media.h"

/* The limits of a run in RLE8; see section 6.3 of the TFT128D's datasheet. */
#define SHORTEST_LITERAL	3
#define LONGEST_RUN		128

enum { END_OF_LINE, END_OF_DATA };

static unsigned int repeats(const uint8_t *indices, unsigned int count)
{
	unsigned int length = 1;

	while (length < count && indices[length] == indices[0])
		length++;

	return length;
}

static uint8_t *put_runs(uint8_t *to, const uint8_t *indices, unsigned int count)
{
	while (count) {
		unsigned int length = 0;

		while (length < count &&
		       repeats(indices + length, count - length) < SHORTEST_LITERAL)
			length++;

		if (length >= SHORTEST_LITERAL) {
			*to++ = 0;
			*to++ = length;
			to = mempcpy(to, indices, length);
			if (length % 2)
				*to++ = 0;
		} else {
			length = repeats(indices, count);
			*to++ = length;
			*to++ = *indices;
		}
		indices += length;
		count -= length;
	}

	return to;
}

static uint8_t *put_rle(uint8_t *to, const struct picture *picture, const struct palette *palette)
{
	const uint16_t *pixel = picture->pixels;
	uint8_t indices[LONGEST_RUN];

	for (unsigned int y = 0; y < picture->height; y++) {
		for (unsigned int x = 0; x < picture->width; x += LONGEST_RUN) {
			unsigned int count = MIN(picture->width - x, LONGEST_RUN);

			for (unsigned int i = 0; i < count; i++)
				indices[i] = palette_nearest(palette, *pixel++);
			to = put_runs(to, indices, count);
		}
		*to++ = 0;
		*to++ = y + 1 < picture->height ? END_OF_LINE : END_OF_DATA;
	}

	return to;
}

/* Returns the length. @palette serves the formats "palette" and "rle". */
size_t encode_pixels(const struct picture *picture, enum pixel_format format,
		     const struct palette *palette, uint8_t *bytes)
{
	uint8_t *to = bytes;

	if (format == PIXELS_RLE)
		return put_rle(bytes, picture, palette) - bytes;

	for (unsigned int i = 0; i < picture->width * picture->height; i++) {
		uint16_t colour = picture->pixels[i];

		if (format == PIXELS_RGB565)
			to = put_be16(to, colour);
		else if (format == PIXELS_RGB332)
			*to++ = (colour >> 8 & 0xe0) | (colour >> 6 & 0x1c) | (colour >> 3 & 0x03);
		else if (format == PIXELS_PALETTE)
			*to++ = palette_nearest(palette, colour);
		else if (i % 2)
			to[-1] |= palette_nearest(&factory_references, colour);
		else
			*to++ = palette_nearest(&factory_references, colour) << 4;
	}

	return to - bytes;
}
