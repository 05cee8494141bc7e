/* SPDX-License-Identifier: GPL-2.0-only */
/* What watch.c in the guest and the host say to each other. Both are little-endian. */
#ifndef VIEW_MESSAGE_H
#define VIEW_MESSAGE_H

#include <stdint.h>

#define MAX_DISPLAYS	32
#define MAX_PART_SIZE	(240 * 320 * 2)

/* What the guest tells of a display. All but the glass and the glyphs are text. */
enum part {
	PART_NAME,	/* of its folder in debugfs */
	PART_GLASS,
	PART_CGRAM,
	PART_STATE,	/* the model's "key value" lines */
	PART_LINK,	/* such lines for the driver's state and width, and the bytes on the wire */
	PARTS,
	PART_TICK = PARTS,	/* all parts are as they were at this time */
};

/* From the guest: @length bytes follow, which replace those at @offset of a part of @size. */
struct change {
	uint64_t time_ns;
	uint16_t display;
	uint16_t part;
	uint32_t size;
	uint32_t offset;
	uint32_t length;
};

/* To the guest: a fault for a display, or what a key types on the console. */
struct order {
	uint8_t display;
	char text[31];
};

#define ORDER_KEYBOARD	UINT8_MAX

#endif
