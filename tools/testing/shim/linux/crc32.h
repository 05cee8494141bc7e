/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_CRC32_H
#define SHIM_CRC32_H

#include <linux/kernel.h>

static inline u32 crc32_le(u32 crc, const void *data, size_t size)
{
	static u32 table[256];

	for (u32 i = table[255] ? 256 : 0; i < 256; i++) {
		table[i] = i;
		for (int bit = 0; bit < 8; bit++)
			table[i] = table[i] >> 1 ^ (table[i] & 1 ? 0xedb88320 : 0);
	}

	for (const u8 *byte = data; size--; byte++)
		crc = crc >> 8 ^ table[(u8)crc ^ *byte];

	return crc;
}

#endif
