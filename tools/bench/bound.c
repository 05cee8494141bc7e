// SPDX-License-Identifier: GPL-2.0-only
/*
 * A lower bound for an update. Each tile's changed pixels go in the cheapest way that the panel
 * has for them. Commands cost nothing but for one reply, and no other pixel is ever painted.
 */
#include <stdbool.h>
#include <string.h>
#include <sys/param.h>

#include "baseline.h"

#define TILE		4
#define TABLE_BITS	19

/* The hashes of all squares of a tile's size that the glass has shown, at any offset. */
static uint64_t seen[1 << TABLE_BITS];

static uint64_t *look_up(const uint16_t *square, int pitch, uint64_t *hash)
{
	size_t at;

	*hash = 0;
	for (int y = 0; y < TILE; y++) {
		uint64_t row;

		memcpy(&row, square + y * pitch, sizeof(row));
		*hash = (*hash ^ *hash >> 29 ^ row) * 0x9e3779b97f4a7c15 + 1;
	}
	*hash |= 1;

	for (at = *hash >> (64 - TABLE_BITS); seen[at] && seen[at] != *hash;)
		at = (at + 1) % (1 << TABLE_BITS);

	return &seen[at];
}

/* Note the square whose bottom right corner is just before @right and @bottom. */
static void remember(const uint16_t *picture, int pitch, int right, int bottom)
{
	uint64_t hash, *place;

	if (right < TILE || bottom < TILE)
		return;

	place = look_up(picture + (bottom - TILE) * pitch + right - TILE, pitch, &hash);
	*place = hash;
}

static double tile_ns(const struct tariff *tariff, const struct update *update, int first)
{
	int changed = 0, count = 0;
	uint16_t colours[TILE * TILE];
	uint64_t hash;
	double ns;

	for (int i = 0; i < TILE * TILE; i++) {
		int at = first + i / TILE * update->width + i % TILE, known = 0;

		if (update->before[at] == update->after[at])
			continue;

		changed++;
		while (known < count && colours[known] != update->after[at])
			known++;
		colours[known] = update->after[at];
		count = MAX(count, known + 1);
	}

	ns = changed * 2 * tariff->byte_ns;
	if (count == 1)
		ns = MIN(ns, changed * tariff->paint_ns);
	if (!tariff->copy_ns)
		return ns;

	/* One colour is a fill, and each further one a bitmap, at a bit for each changed pixel. */
	ns = MIN(ns, changed * (tariff->paint_ns + (count - 1) * tariff->byte_ns / 8));
	if (*look_up(update->after + first, update->width, &hash))
		ns = MIN(ns, changed * tariff->copy_ns);

	return ns;
}

double bound_ns(const struct tariff *tariff, const struct update *update)
{
	int width = update->width;
	double ns = 0;

	memset(seen, 0, sizeof(seen));
	for (int i = 0; i < width * update->height; i++)
		remember(update->before, width, i % width + 1, i / width + 1);

	for (int y = 0; y + TILE <= update->height; y += TILE) {
		for (int x = 0; x + TILE <= width; x += TILE) {
			ns += tile_ns(tariff, update, y * width + x);
			for (int i = 0; i < TILE * TILE; i++)
				remember(update->after, width, x + i % TILE + 1, y + i / TILE + 1);
		}
	}

	return ns ? ns + tariff->delay_ns : 0;
}
