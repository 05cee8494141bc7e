// SPDX-License-Identifier: GPL-2.0-only
/* Write and check the header sector of an image on the card. */
#include <zlib.h>

#include "media.h"

#define MAGIC		"PANELIMG"
#define VERSION		1

enum { AT_VERSION = 8, AT_DEPTH, AT_WIDTH, AT_HEIGHT = 12, AT_CRC = 14 };

void card_image_pack(const struct card_image *image, uint8_t *sector)
{
	uint32_t crc;

	memset(sector, 0, SECTOR_BYTES);
	memcpy(sector, MAGIC, AT_VERSION);
	sector[AT_VERSION] = VERSION;
	sector[AT_DEPTH] = image->depth;
	put_be16(sector + AT_WIDTH, image->width);
	put_be16(sector + AT_HEIGHT, image->height);

	crc = crc32(0, sector, AT_CRC);
	put_be16(put_be16(sector + AT_CRC, crc >> 16), crc);
}

const char *card_image_unpack(const uint8_t *sector, struct card_image *image)
{
	if (memcmp(sector, MAGIC, AT_VERSION))
		return "no image begins there";
	if (sector[AT_VERSION] > VERSION)
		return "the image needs a later panelctl";
	if (be32_at(sector + AT_CRC) != crc32(0, sector, AT_CRC))
		return "the image's header is corrupt";

	image->width = be16_at(sector + AT_WIDTH);
	image->height = be16_at(sector + AT_HEIGHT);
	image->depth = sector[AT_DEPTH];

	return NULL;
}
