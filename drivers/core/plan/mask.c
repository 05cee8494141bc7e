// SPDX-License-Identifier: GPL-2.0-only
#include <linux/hash.h>
#include <linux/unaligned.h>

#include "mask.h"

/* Pixels are compared four at a time, in the 16-bit lanes of a word. */
#define LANES		4
#define LANE_LOW_BITS	0x7fff7fff7fff7fffULL
/* A product with this has the top bit of each lane in its own top four bits. */
#define LANE_GATHER	0x0000200040008001ULL

static void charge(const struct smartpanel_mask *mask, struct smartpanel_rect area,
		   unsigned int per_word)
{
	unsigned int words = mask_end_word(area) - mask_first_word(area);

	*mask->budget -= EFFORT_MASK + words * (EFFORT_MASK_COLUMN + area.height * per_word);
}

/* A bit for each of up to 64 pixels. */
u64 smartpanel_pixels_differ(const u16 *a, const u16 *b, unsigned int count)
{
	u64 bits = 0;

	while (count % LANES) {
		count--;
		bits = bits << 1 | (a[count] != b[count]);
	}

	while (count) {
		u64 lanes;

		count -= LANES;
		lanes = get_unaligned_le64(a + count) ^ get_unaligned_le64(b + count);
		lanes = (((lanes & LANE_LOW_BITS) + LANE_LOW_BITS) | lanes) & ~LANE_LOW_BITS;
		bits = bits << LANES | lanes * LANE_GATHER >> (MASK_WORD_BITS - LANES);
	}

	return bits;
}

/* Make @area the pixels in which two pictures differ. @a and @b point at its top left. */
void smartpanel_mask_differ(struct smartpanel_mask *mask, struct smartpanel_rect area,
			    const u16 *a, unsigned int a_pitch, const u16 *b, unsigned int b_pitch)
{
	charge(mask, area, EFFORT_DIFFER_WORD);
	*mask->budget -= EFFORT_DIFFER_PIXEL * smartpanel_rect_area(&area);

	for (unsigned int index = mask_first_word(area); index < mask_end_word(area); index++) {
		u64 columns = mask_columns(area, index), *word = mask_row(mask, area.y) + index;
		unsigned int shift = __ffs64(columns), count = fls64(columns) - shift;

		for (unsigned int y = 0; y < area.height; y++, word += mask->stride)
			*word = (*word & ~columns) |
				smartpanel_pixels_differ(a + y * a_pitch, b + y * b_pitch,
							 count) << shift;
		a += count;
		b += count;
	}
}

void smartpanel_mask_fill(struct smartpanel_mask *mask, struct smartpanel_rect area, bool value)
{
	charge(mask, area, EFFORT_FILL_WORD);

	for (unsigned int index = mask_first_word(area); index < mask_end_word(area); index++) {
		u64 columns = mask_columns(area, index), *word = mask_row(mask, area.y) + index;
		u64 bits = value ? columns : 0;

		for (unsigned int y = 0; y < area.height; y++, word += mask->stride)
			*word = (*word & ~columns) | bits;
	}
}

void smartpanel_mask_combine(struct smartpanel_mask *mask, struct smartpanel_rect area,
			     enum smartpanel_mask_rule rule, const struct smartpanel_mask *other)
{
	u64 forget = rule == MASK_COPY ? ~0ULL : 0;
	u64 invert_own = rule == MASK_INVERT_WITHIN ? ~0ULL : 0;
	u64 invert_other = rule == MASK_REMOVE ? ~0ULL : 0;

	charge(mask, area, EFFORT_COMBINE_WORD);

	for (unsigned int index = mask_first_word(area); index < mask_end_word(area); index++) {
		u64 columns = mask_columns(area, index), *word = mask_row(mask, area.y) + index;
		const u64 *operand = mask_row(other, area.y) + index;

		for (unsigned int y = 0, i = 0; y < area.height; y++, i += mask->stride)
			word[i] = ((word[i] ^ (invert_own & columns)) | (forget & columns)) &
				  ((operand[i] ^ invert_other) | ~columns);
	}
}

/* Add to @area what @other has in @from, which is as large. */
void smartpanel_mask_add_moved(struct smartpanel_mask *mask, struct smartpanel_rect area,
			       const struct smartpanel_mask *other, struct smartpanel_rect from)
{
	unsigned int x = from.x;

	charge(mask, area, EFFORT_MOVE_WORD);

	for (unsigned int index = mask_first_word(area); index < mask_end_word(area); index++) {
		u64 columns = mask_columns(area, index), *word = mask_row(mask, area.y) + index;
		unsigned int shift = __ffs64(columns), count = fls64(columns) - shift;
		const u64 *source = mask_row(other, from.y) + x / MASK_WORD_BITS;
		unsigned int skipped = x % MASK_WORD_BITS;

		for (unsigned int y = 0, i = 0; y < area.height; y++, i += mask->stride) {
			u64 bits = source[i] >> skipped;

			if (skipped + count > MASK_WORD_BITS)
				bits |= source[i + 1] << (MASK_WORD_BITS - skipped);
			word[i] |= bits << shift & columns;
		}
		x += count;
	}
}

/* The smallest rectangle around what the mask has in @area. */
struct smartpanel_rect smartpanel_mask_bounds(const struct smartpanel_mask *mask,
					      struct smartpanel_rect area)
{
	int left = rect_right(area), top = rect_bottom(area), right = 0, bottom = 0;

	charge(mask, area, EFFORT_BOUNDS_WORD);

	for (unsigned int index = mask_first_word(area); index < mask_end_word(area); index++) {
		u64 columns = mask_columns(area, index), seen = 0;
		const u64 *word = mask->words + index;
		int first = area.y, end = rect_bottom(area);

		while (first < end && !(word[first * mask->stride] & columns))
			first++;
		if (first == end)
			continue;
		while (!(word[(end - 1) * mask->stride] & columns))
			end--;
		for (int y = first; y < end; y++)
			seen |= word[y * mask->stride] & columns;

		left = min_t(int, left, index * MASK_WORD_BITS + __ffs64(seen));
		right = index * MASK_WORD_BITS + fls64(seen);
		top = min(top, first);
		bottom = max(bottom, end);
	}

	return rect_between(left, top, right, bottom);
}

unsigned int smartpanel_mask_count(const struct smartpanel_mask *mask, struct smartpanel_rect area)
{
	unsigned int count = 0;

	charge(mask, area, EFFORT_COUNT_WORD);

	for (unsigned int index = mask_first_word(area); index < mask_end_word(area); index++) {
		u64 columns = mask_columns(area, index);

		for (int y = area.y; y < rect_bottom(area); y++)
			count += hweight64(mask_row(mask, y)[index] & columns);
	}

	return count;
}

/* Choose up to @limit of the pixels in @area, spread over all of them. Returns how many. */
unsigned int smartpanel_mask_sample(const struct smartpanel_mask *mask, struct smartpanel_rect area,
				    struct smartpanel_point *points, unsigned int limit)
{
	unsigned int step = DIV_ROUND_UP(smartpanel_mask_count(mask, area), limit);
	unsigned int count = 0, passed = 0, next = 0;

	charge(mask, area, EFFORT_SAMPLE_WORD);

	for (unsigned int index = mask_first_word(area); index < mask_end_word(area); index++) {
		u64 columns = mask_columns(area, index);

		for (int y = area.y; y < rect_bottom(area); y++) {
			u64 word = mask_row(mask, y)[index] & columns;
			unsigned int end = passed + hweight64(word);

			while (next < end) {
				*mask->budget -= EFFORT_SAMPLE_POINT +
						 EFFORT_SAMPLE_SKIP * (next - passed);
				for (; passed < next; passed++)
					word &= word - 1;
				points[count++] = (struct smartpanel_point){
					index * MASK_WORD_BITS + __ffs64(word), y
				};
				/* Uneven steps, or a regular pattern could hide between them. */
				next = count * step + hash_32(count, 16) % step;
			}
			passed = end;
		}
	}

	return count;
}
