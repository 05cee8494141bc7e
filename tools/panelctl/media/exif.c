// SPDX-License-Identifier: GPL-2.0-only
/* Find out from a picture's Exif data how the camera was held. */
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

/* A JPEG puts a prefix before the data. Where they make no sense, the picture is upright. */
enum picture_turn exif_orientation(const uint8_t *tiff, size_t length)
{
	size_t at;

	if (length >= sizeof(PREFIX) && !memcmp(tiff, PREFIX, sizeof(PREFIX))) {
		tiff += sizeof(PREFIX);
		length -= sizeof(PREFIX);
	}
	if (length < TIFF_HEADER_BYTES || (memcmp(tiff, "II*\0", 4) && memcmp(tiff, "MM\0*", 4)))
		return PICTURE_UPRIGHT;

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
