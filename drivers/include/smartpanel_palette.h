/* SPDX-License-Identifier: GPL-2.0-only */
/* The colours of a panel's 8-bit pixels, and the way back from a colour to its index. */
#ifndef SMARTPANEL_PALETTE_H
#define SMARTPANEL_PALETTE_H

#include <linux/errno.h>
#include <linux/hash.h>
#include <linux/string.h>
#include <linux/types.h>

#define SMARTPANEL_PALETTE_COLOURS	256
#define SMARTPANEL_PALETTE_HASH_BITS	9

/* @table is a hash table of indices. 0 marks a free place, so colour 0 is not in it. */
struct smartpanel_palette {
	u16 colours[SMARTPANEL_PALETTE_COLOURS];	/* RGB565, by index */
	u8 table[1 << SMARTPANEL_PALETTE_HASH_BITS];
};

/* The place of @colour in the table, or the free one where it belongs. */
static inline unsigned int smartpanel_palette_place(const struct smartpanel_palette *palette,
						    u16 colour)
{
	unsigned int place = hash_32(colour, SMARTPANEL_PALETTE_HASH_BITS);

	while (palette->table[place] && palette->colours[palette->table[place]] != colour)
		place = (place + 1) % sizeof(palette->table);

	return place;
}

/* Call this once the colours are filled in. */
static inline void smartpanel_palette_index(struct smartpanel_palette *palette)
{
	memset(palette->table, 0, sizeof(palette->table));
	for (unsigned int i = 1; i < SMARTPANEL_PALETTE_COLOURS; i++)
		palette->table[smartpanel_palette_place(palette, palette->colours[i])] = i;
}

/* Returns an index, or -ENOENT. */
static inline int smartpanel_palette_find(const struct smartpanel_palette *palette, u16 colour)
{
	u8 index = palette->table[smartpanel_palette_place(palette, colour)];

	return palette->colours[index] == colour ? index : -ENOENT;
}

#endif
