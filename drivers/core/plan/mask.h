/* SPDX-License-Identifier: GPL-2.0-only */
/* Sets of pixels, at a bit each. Most planning is done on these, 64 pixels at a time. */
#ifndef SMARTPANEL_MASK_H
#define SMARTPANEL_MASK_H

#include <linux/bitops.h>
#include <linux/math.h>

#include "effort.h"
#include "rect.h"

#define MASK_WORD_BITS	64

/* A set of pixels. The functions that change a mask touch nothing outside their area. */
struct smartpanel_mask {
	u64 *words;		/* row by row, with the leftmost pixel in the lowest bit */
	unsigned int stride;	/* words in a row */
	long *budget;		/* the planner's, which pays for all work on the mask */
};

enum smartpanel_mask_rule {
	MASK_COPY,
	MASK_KEEP,	/* only what the other mask has too */
	MASK_REMOVE,	/* what the other mask has */
	MASK_INVERT_WITHIN,	/* what only the other mask has */
};

static inline u64 *mask_row(const struct smartpanel_mask *mask, unsigned int y)
{
	return mask->words + y * mask->stride;
}

static inline bool mask_has(const struct smartpanel_mask *mask, struct smartpanel_point at)
{
	return mask_row(mask, at.y)[at.x / MASK_WORD_BITS] >> at.x % MASK_WORD_BITS & 1;
}

/* The lowest @count bits, from 1 to 64. */
static inline u64 mask_low_bits(unsigned int count)
{
	return ~0ULL >> (MASK_WORD_BITS - count);
}

/* The bits of word @index that lie in the columns of @area, which must have some there. */
static inline u64 mask_columns(struct smartpanel_rect area, unsigned int index)
{
	int base = index * MASK_WORD_BITS;

	return ~0ULL << max(area.x - base, 0) &
	       mask_low_bits(min(rect_right(area) - base, MASK_WORD_BITS));
}

/* The words of a row that hold the columns of @area run from this to before mask_end_word(). */
static inline unsigned int mask_first_word(struct smartpanel_rect area)
{
	return area.x / MASK_WORD_BITS;
}

static inline unsigned int mask_end_word(struct smartpanel_rect area)
{
	return DIV_ROUND_UP(rect_right(area), MASK_WORD_BITS);
}

/* The first pixel of @row from @left to before @right, or else @right. */
static inline int mask_row_first(const u64 *row, int left, int right)
{
	for (unsigned int x = left; x < right; x = (x | (MASK_WORD_BITS - 1)) + 1) {
		u64 word = row[x / MASK_WORD_BITS] >> x % MASK_WORD_BITS;

		if (word)
			return min_t(int, x + __ffs64(word), right);
	}

	return right;
}

/* Just past the last pixel of @row from @left to before @right, or else @left. */
static inline int mask_row_end(const u64 *row, int left, int right)
{
	while (right > left) {
		unsigned int index = (right - 1U) / MASK_WORD_BITS;
		int base = index * MASK_WORD_BITS;
		u64 word = row[index] & mask_low_bits(right - base);

		if (word)
			return max(base + fls64(word), left);
		right = base;
	}

	return left;
}

u64 smartpanel_pixels_differ(const u16 *a, const u16 *b, unsigned int count);

void smartpanel_mask_differ(struct smartpanel_mask *mask, struct smartpanel_rect area,
			    const u16 *a, unsigned int a_pitch, const u16 *b, unsigned int b_pitch);
void smartpanel_mask_fill(struct smartpanel_mask *mask, struct smartpanel_rect area, bool value);
void smartpanel_mask_combine(struct smartpanel_mask *mask, struct smartpanel_rect area,
			     enum smartpanel_mask_rule rule, const struct smartpanel_mask *other);
void smartpanel_mask_add_moved(struct smartpanel_mask *mask, struct smartpanel_rect area,
			       const struct smartpanel_mask *other, struct smartpanel_rect from);
struct smartpanel_rect smartpanel_mask_bounds(const struct smartpanel_mask *mask,
					      struct smartpanel_rect area);
unsigned int smartpanel_mask_count(const struct smartpanel_mask *mask, struct smartpanel_rect area);
unsigned int smartpanel_mask_sample(const struct smartpanel_mask *mask, struct smartpanel_rect area,
				    struct smartpanel_point *points, unsigned int limit);

#endif
