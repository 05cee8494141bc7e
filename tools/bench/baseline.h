/* SPDX-License-Identifier: GPL-2.0-only */
/* What other drivers' methods would cost on our links, with no overhead of their own. */
#ifndef BASELINE_H
#define BASELINE_H

#include <stdint.h>

#define BASELINE_MAX_WIDTH	320

/**
 * struct tariff - the price of raw rectangles on one link
 * @byte_ns: the time of a byte at top speed
 * @header_bytes: bytes that each rectangle takes besides its pixels
 * @block_bytes: the most pixel bytes between two replies, or 0 if there are no blocks
 * @delay_ns: the wait for each rectangle, and again for each block
 * @paint_ns: for each pixel of a fill or a bitmap
 * @copy_ns: for each pixel of a copy; 0 if the panel has neither copies nor bitmaps
 */
struct tariff {
	double byte_ns;
	int header_bytes;
	int block_bytes;
	double delay_ns;
	double paint_ns, copy_ns;
};

struct update {
	const uint16_t *before, *after;
	int width, height;
};

double baseline_raw_ns(const struct tariff *tariff, int pixels);
double baseline_box_ns(const struct tariff *tariff, const struct update *update);
double baseline_spans_ns(const struct tariff *tariff, const struct update *update);
double bound_ns(const struct tariff *tariff, const struct update *update);

#endif
