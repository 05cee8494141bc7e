// SPDX-License-Identifier: GPL-2.0-only
/* Any bytes as a picture file, as Exif data, and as the first sectors of a card. */
#include "fuzz.h"

#include "media/media.h"

struct disk {
	const u8 *data;
	size_t size;
};

static void read_as_picture(const u8 *data, size_t size)
{
	const struct picture_box box = { 12, 7, size % 2 };
	FILE *file = fmemopen((void *)data, size, "r");
	struct picture picture;

	if (picture_read(file, &box, &picture))
		require(!picture.pixels, "a refusal leaves nothing to free");
	else
		require(picture.width && picture.width <= box.width && picture.height &&
			picture.height <= box.height, "the picture fits its box");
	free(picture.pixels);
	fclose(file);
}

static int read_sector(void *context, uint64_t sector, u8 *bytes)
{
	const struct disk *disk = context;

	memset(bytes, 0, SECTOR_BYTES);
	if (sector < disk->size / SECTOR_BYTES)
		memcpy(bytes, disk->data + sector * SECTOR_BYTES, SECTOR_BYTES);

	return 0;
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct layout_search search = { read_sector, &(struct disk){ data, size }, size, 100 };
	enum picture_turn turn = exif_orientation(data, size);

	require(turn >= PICTURE_UPRIGHT && turn <= PICTURE_TURN_270, "the orientation is Exif's");
	require(!layout_search(&search), "the search ends");
	require(!search.found || (search.found_first < size + 100 && search.found_last >= size),
		"what is found overlaps");
	if (size)
		read_as_picture(data, size);

	return 0;
}
