// SPDX-License-Identifier: GPL-2.0-only
/* The bytes that panelctl stores, and its search for what a PC has put on a card. */
#include "unit.h"

#include "media/media.h"

static u8 card[4][SECTOR_BYTES];

static void pixel_formats_are_the_datasheets(void **state)
{
	const struct picture picture = { 3, 1, (u16[]){ 0xf800, 0x07e0, 0x001e } };
	u8 bytes[8];

	assert_int_equal(encode_pixels(&picture, PIXELS_RGB565, NULL, bytes), 6);
	assert_memory_equal(bytes, "\xf8\x00\x07\xe0\x00\x1e", 6);
	assert_int_equal(encode_pixels(&picture, PIXELS_RGB332, NULL, bytes), 3);
	assert_memory_equal(bytes, "\xe0\x1c\x03", 3);
	assert_int_equal(encode_pixels(&picture, PIXELS_PALETTE, &factory_palette, bytes), 3);
	assert_memory_equal(bytes, "\xf9\xfa\xfc", 3);
	assert_int_equal(encode_pixels(&picture, PIXELS_16_COLOUR, NULL, bytes), 2);
	assert_memory_equal(bytes, "\x9a\xc0", 2);
}

/* Returns what follows the row's marker. */
static const u8 *assert_rle_row(const u8 *from, const u16 *pixels, unsigned int width, bool last)
{
	const u16 *end = pixels + width;

	while (pixels < end) {
		unsigned int repeat = *from++, second = *from++;

		assert_in_range(repeat ?: second, repeat ? 1 : 3, end - pixels);
		for (unsigned int i = 0; i < (repeat ?: second); i++)
			assert_int_equal(*pixels++, repeat ? second : *from++);
		if (!repeat && second % 2)
			assert_int_equal(*from++, 0);
	}
	assert_int_equal(get_unaligned_be16(from), last);

	return from + 2;
}

static void rle_decodes_to_the_picture(void **state)
{
	const struct palette palette = { 4, { 0, 1, 2, 3 } };
	u16 pixels[128 * 3] = { };
	u64 seed = 1;

	for (int round = 0; round < 500; round++) {
		struct picture picture = { 1 + unit_random(&seed, 128), 1 + round % 3, pixels };
		u8 *bytes = malloc(encode_room(&picture));
		const u8 *from = bytes;
		size_t length;

		for (unsigned int i = 1; i < ARRAY_SIZE(pixels); i++)
			pixels[i] = unit_random(&seed, 1 + round % 9) ? pixels[i - 1] :
									unit_random(&seed, 4);

		length = encode_pixels(&picture, PIXELS_RLE, &palette, bytes);
		for (unsigned int y = 0; y < picture.height; y++)
			from = assert_rle_row(from, pixels + y * picture.width, picture.width,
					      y + 1 == picture.height);
		assert_int_equal(from - bytes, length);
		free(bytes);
	}
}

/* The manual's example. Cards in use have these bytes, so they must never change. */
static void image_header_is_as_documented(void **state)
{
	static const u8 documented[SECTOR_BYTES] =
		"PANELIMG\x01\x10\x00\xf0\x01\x40\x5c\xda\xa2\xa8";
	struct card_image image = { 240, 320, 16 }, read;
	u8 sector[SECTOR_BYTES];

	card_image_pack(&image, sector);
	assert_memory_equal(sector, documented, SECTOR_BYTES);
	assert_null(card_image_unpack(documented, &read));
	assert_memory_equal(&read, &image, sizeof(image));

	for (int bit = 0; bit < 18 * 8; bit++) {
		sector[bit / 8] ^= 1 << bit % 8;
		assert_non_null(card_image_unpack(sector, &read));
		sector[bit / 8] ^= 1 << bit % 8;
	}
}

static int read_sector(void *context, uint64_t sector, u8 *bytes)
{
	if (sector >= ARRAY_SIZE(card))
		return -EIO;

	memcpy(bytes, card[sector], SECTOR_BYTES);

	return 0;
}

static void put(unsigned int sector, unsigned int at, u32 value)
{
	memcpy(&card[sector][at], &(u32){ htole32(value) }, sizeof(value));
}

static const char *found_in(u32 first, u32 count)
{
	struct layout_search search = { read_sector, NULL, first, count };

	assert_int_equal(layout_search(&search), 0);

	return search.found ?: "nothing";
}

static void assert_occupies(const char *what, u32 first, u32 last)
{
	assert_string_equal(found_in(first, 1), what);
	assert_string_equal(found_in(last, 9), what);
	assert_string_equal(found_in(last + 1, 9), "nothing");
	if (first) {
		assert_string_equal(found_in(first - 9, 9), "nothing");
		assert_string_equal(found_in(first - 9, 10), what);
	}
}

static void put_mbr(u8 type, u32 first, u32 count)
{
	memset(card, 0, sizeof(card));
	put(0, 508, 0xaa550000);
	put(0, 462 + 4, type);
	put(0, 462 + 8, first);
	put(0, 462 + 12, count);
}

static void blank_cards_and_images_are_free(void **state)
{
	memset(card, 0xff, sizeof(card));
	assert_string_equal(found_in(0, 1000), "nothing");
	card_image_pack(&(struct card_image){ 240, 320, 16 }, card[0]);
	assert_string_equal(found_in(0, 1000), "nothing");
}

static void mbr_and_its_partitions_are_found(void **state)
{
	put_mbr(0x0c, 2048, 1000);
	assert_occupies("the partition table", 0, 0);
	assert_occupies("a partition", 2048, 3047);
}

static void gpt_its_copy_and_its_partitions_are_found(void **state)
{
	struct layout_search search = { read_sector, NULL, 50, 1 };

	put_mbr(0xee, 1, 9999);
	memcpy(card[1], "EFI PART", 8);
	put(1, 32, 9999);
	put(1, 40, 34);
	put(1, 48, 9966);
	put(1, 72, 2);
	put(1, 80, 8);
	put(1, 84, 128);
	put(3, 128, 1);
	put(3, 128 + 32, 2048);
	put(3, 128 + 40, 4095);
	assert_occupies("the partition table", 0, 33);
	assert_occupies("the partition table", 9967, 9999);
	assert_occupies("a partition", 2048, 4095);

	put(1, 80, 9);
	assert_int_equal(layout_search(&search), -EIO);
}

static void file_systems_without_a_table_are_found(void **state)
{
	memset(card, 0, sizeof(card));
	memcpy(card[0] + 11, "\x00\x02\x04\x01\x00\x02\x00\x02\x88\x13\xf8", 11);
	assert_occupies("a FAT file system", 0, 4999);

	memcpy(card[0] + 3, "NTFS    ", 8);
	put(0, 40, 6000);
	assert_occupies("an NTFS file system", 0, 6000);

	memset(card, 0, sizeof(card));
	memcpy(card[0] + 3, "EXFAT   ", 8);
	put(0, 72, 7000);
	put(0, 108, 9);
	assert_occupies("an exFAT file system", 0, 6999);

	memset(card, 0, sizeof(card));
	put(2, 4, 1000);
	put(2, 24, 2);
	put(2, 56, 0xef53);
	assert_occupies("an ext file system", 0, 7999);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(pixel_formats_are_the_datasheets),
		cmocka_unit_test(rle_decodes_to_the_picture),
		cmocka_unit_test(image_header_is_as_documented),
		cmocka_unit_test(blank_cards_and_images_are_free),
		cmocka_unit_test(mbr_and_its_partitions_are_found),
		cmocka_unit_test(gpt_its_copy_and_its_partitions_are_found),
		cmocka_unit_test(file_systems_without_a_table_are_found),
	};

	return unit_run(cases, argv);
}
