/* SPDX-License-Identifier: GPL-2.0-only */
/* Numbers in bytes: little-endian in a PC's files, big-endian for the panels. */
#ifndef PANELCTL_BYTES_H
#define PANELCTL_BYTES_H

#include <stdint.h>

static inline uint16_t le16_at(const uint8_t *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static inline uint32_t le32_at(const uint8_t *bytes)
{
	return le16_at(bytes) | (uint32_t)le16_at(bytes + 2) << 16;
}

static inline uint64_t le64_at(const uint8_t *bytes)
{
	return le32_at(bytes) | (uint64_t)le32_at(bytes + 4) << 32;
}

static inline uint16_t be16_at(const uint8_t *bytes)
{
	return bytes[0] << 8 | bytes[1];
}

static inline uint8_t *put_be16(uint8_t *to, uint16_t value)
{
	*to++ = value >> 8;
	*to++ = value;

	return to;
}

#endif
