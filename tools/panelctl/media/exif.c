// SPDX-License-Identifier: GPL-2.0-only
/* Find out from a JPEG's Exif data how the camera was held. */
#include "media.h"

#define PREFIX			"Exif\0"
#define TIFF_HEADER_BYTES	8
#define ENTRY_BYTES		12
#define ENTRY_VALUE		8
#define TAG_ORIENTATION		0x0112

static uint32_t number_at(const uint8_t *tiff, size_t at, unsigned int size)
{
	bool big_endian = tiff[0] == 'M';
	uint32_t number = 0;

	for (unsigned int i = 0; i < size; i++)
		number = number << 8 | tiff[at + (big_endian ? i : size - 1 - i)];

	return number;
}

/* @segment is the content of an APP1 marker. Where it makes no sense, the picture is upright. */
enum picture_turn exif_orientation(const uint8_t *segment, size_t length)
{
	const uint8_t *tiff;
	size_t at;

	if (length < sizeof(PREFIX) + TIFF_HEADER_BYTES || memcmp(segment, PREFIX, sizeof(PREFIX)))
		return PICTURE_UPRIGHT;

	tiff = segment + sizeof(PREFIX);
	length -= sizeof(PREFIX);
	at = number_at(tiff, 4, 4);
	if (at > length - 2)
		return PICTURE_UPRIGHT;

	for (uint32_t left = number_at(tiff, at, 2); left && at + 2 + ENTRY_BYTES <= length;
	     left--, at += ENTRY_BYTES) {
		uint32_t value = number_at(tiff, at + 2 + ENTRY_VALUE, 2);

		if (number_at(tiff, at + 2, 2) == TAG_ORIENTATION && value >= PICTURE_UPRIGHT &&
		    value <= PICTURE_TURN_270)
			return value;
	}

	return PICTURE_UPRIGHT;
}
