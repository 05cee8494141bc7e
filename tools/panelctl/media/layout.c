// SPDX-License-Identifier: GPL-2.0-only
/*
 * Recognise MBR and GPT partition tables, and FAT, exFAT, NTFS and ext without one. libblkid needs
 * a file, but these sectors come through the panel. Its 2.38 also gives no file system's size.
 */
#include "media.h"

#define MBR_ENTRIES		446
#define MBR_ENTRY_BYTES		16
#define MBR_SIGNATURE		510
#define MBR_TYPE_GPT		0xee

#define GPT_SECTOR		1
#define GPT_ENTRY_BYTES		128
#define GPT_MAX_ENTRIES		1024

#define EXT_SECTOR		2
#define EXT_MAGIC		0xef53

#define TABLE			"the partition table"
#define PARTITION		"a partition"

static void claim(struct layout_search *search, const char *what, uint64_t first, uint64_t last)
{
	if (search->found || first > last || last < search->first ||
	    first >= (uint64_t)search->first + search->count)
		return;

	search->found = what;
	search->found_first = first;
	search->found_last = last;
}

/* The count is capped so that the product cannot overflow. No card has 2^32 sectors. */
static void claim_volume(struct layout_search *search, const char *what, uint64_t units,
			 unsigned int unit_sectors)
{
	claim(search, what, 0, MIN(units ?: 1, UINT32_MAX) * unit_sectors - 1);
}

static void search_boot_sector(struct layout_search *search, const uint8_t *boot)
{
	unsigned int sector_bytes = le16_at(boot + 11), cluster = boot[13], fats = boot[16];
	unsigned int exfat_shift = boot[108], short_count = le16_at(boot + 19);

	if (!memcmp(boot + 3, "EXFAT   ", 8) && exfat_shift >= 9 && exfat_shift <= 12)
		claim_volume(search, "an exFAT file system", le64_at(boot + 72),
			     1 << (exfat_shift - 9));

	if (sector_bytes < SECTOR_BYTES || sector_bytes > 4096 || !powerof2(sector_bytes))
		return;

	/* NTFS keeps a copy of this sector after those that it counts. */
	if (!memcmp(boot + 3, "NTFS    ", 8))
		claim_volume(search, "an NTFS file system", le64_at(boot + 40) + 1,
			     sector_bytes / SECTOR_BYTES);
	else if (cluster && powerof2(cluster) && le16_at(boot + 14) && fats && fats <= 4 &&
		 boot[21] >= 0xf0)
		claim_volume(search, "a FAT file system", short_count ?: le32_at(boot + 32),
			     sector_bytes / SECTOR_BYTES);
}

static void search_ext(struct layout_search *search, const uint8_t *super)
{
	uint32_t log_block_size = le32_at(super + 24);

	if (le16_at(super + 56) == EXT_MAGIC && log_block_size <= 6)
		claim_volume(search, "an ext file system", le32_at(super + 4), 2 << log_block_size);
}

/* An extended partition contains its logical ones. */
static void search_mbr(struct layout_search *search, const uint8_t *mbr, bool gpt_is_readable)
{
	const uint8_t *entry, *end = mbr + MBR_SIGNATURE;

	if (le16_at(end) != 0xaa55)
		return;
	for (entry = mbr + MBR_ENTRIES; entry < end; entry += MBR_ENTRY_BYTES)
		if (entry[0] & 0x7f)
			return;

	claim(search, TABLE, 0, 0);
	for (entry = mbr + MBR_ENTRIES; entry < end; entry += MBR_ENTRY_BYTES) {
		uint64_t first = le32_at(entry + 8), count = le32_at(entry + 12);

		if (count && !(entry[4] == MBR_TYPE_GPT && gpt_is_readable))
			claim(search, PARTITION, first, first + count - 1);
	}
}

static bool is_usual_gpt(const uint8_t *header)
{
	return !memcmp(header, "EFI PART", 8) && le32_at(header + 80) <= GPT_MAX_ENTRIES &&
	       le32_at(header + 84) == GPT_ENTRY_BYTES;
}

/* The table lies on both sides of the usable sectors. */
static int search_gpt(struct layout_search *search, const uint8_t *header)
{
	static const uint8_t unused_type[16];
	uint8_t entries[SECTOR_BYTES];

	claim(search, TABLE, 0, le64_at(header + 40) - 1);
	claim(search, TABLE, le64_at(header + 48) + 1, le64_at(header + 32));

	for (uint32_t i = 0; i < le32_at(header + 80) && !search->found; i++) {
		const uint8_t *entry = entries + i * GPT_ENTRY_BYTES % SECTOR_BYTES;
		uint64_t sector = le64_at(header + 72) + i * GPT_ENTRY_BYTES / SECTOR_BYTES;
		int status = entry == entries ? search->read(search->context, sector, entries) : 0;

		if (status)
			return status;
		if (memcmp(entry, unused_type, sizeof(unused_type)))
			claim(search, PARTITION, le64_at(entry + 32), le64_at(entry + 40));
	}

	return 0;
}

/* Returns 0, or the status of a read that failed. */
int layout_search(struct layout_search *search)
{
	uint8_t start[EXT_SECTOR + 1][SECTOR_BYTES];
	bool gpt;

	search->found = NULL;
	for (int sector = 0; sector <= EXT_SECTOR; sector++) {
		int status = search->read(search->context, sector, start[sector]);

		if (status)
			return status;
	}

	gpt = is_usual_gpt(start[GPT_SECTOR]);
	search_boot_sector(search, start[0]);
	search_ext(search, start[EXT_SECTOR]);
	search_mbr(search, start[0], gpt);

	return gpt ? search_gpt(search, start[GPT_SECTOR]) : 0;
}
