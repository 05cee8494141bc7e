/* SPDX-License-Identifier: GPL-2.0-only */
/* Bitmaps, a bit at a time. */
#ifndef SHIM_BITMAP_H
#define SHIM_BITMAP_H

#include <linux/kernel.h>

#define BITS_TO_LONGS(bits)		(((bits) + LONG_WIDTH - 1) / LONG_WIDTH)
#define BITS_TO_U64(bits)		(((bits) + 63) / 64)
#define DECLARE_BITMAP(name, bits)	unsigned long name[BITS_TO_LONGS(bits)]

#define for_each_set_bit(bit, map, size) \
	for (typeof(bit) *_at = &(bit), _from = 0, _size = (size); \
	     (*_at = find_next_bit(map, _size, _from)) < _size; _from = *_at + 1)

#define for_each_set_bitrange(first, end, map, size) \
	for (typeof(first) *_first = &(first), *_end = &(end), _from = 0; \
	     shim_find_range(map, size, _from, _first, _end); _from = *_end)

static inline bool test_bit(unsigned long bit, const unsigned long *map)
{
	return map[bit / LONG_WIDTH] & BIT(bit % LONG_WIDTH);
}

static inline void __set_bit(unsigned long bit, unsigned long *map)
{
	map[bit / LONG_WIDTH] |= BIT(bit % LONG_WIDTH);
}

static inline void __clear_bit(unsigned long bit, unsigned long *map)
{
	map[bit / LONG_WIDTH] &= ~BIT(bit % LONG_WIDTH);
}

static inline unsigned long find_next_bit(const unsigned long *map, unsigned long size,
					  unsigned long bit)
{
	while (bit < size && !test_bit(bit, map))
		bit = map[bit / LONG_WIDTH] ? bit + 1 : round_up(bit + 1, LONG_WIDTH);

	return min(bit, size);
}

static inline unsigned long find_next_zero_bit(const unsigned long *map, unsigned long size,
					       unsigned long bit)
{
	while (bit < size && test_bit(bit, map))
		bit++;

	return min(bit, size);
}

static inline bool shim_find_range(const unsigned long *map, unsigned int size, unsigned int from,
				   unsigned int *first, unsigned int *end)
{
	*first = find_next_bit(map, size, from);
	*end = find_next_zero_bit(map, size, *first);

	return *first < size;
}

static inline void bitmap_zero(unsigned long *map, unsigned int size)
{
	memset(map, 0, BITS_TO_LONGS(size) * sizeof(*map));
}

static inline void bitmap_fill(unsigned long *map, unsigned int size)
{
	memset(map, 0xff, BITS_TO_LONGS(size) * sizeof(*map));
}

static inline void bitmap_set(unsigned long *map, unsigned int bit, unsigned int count)
{
	while (count--)
		__set_bit(bit++, map);
}

static inline void bitmap_clear(unsigned long *map, unsigned int bit, unsigned int count)
{
	while (count--)
		__clear_bit(bit++, map);
}

static inline bool bitmap_empty(const unsigned long *map, unsigned int size)
{
	return find_next_bit(map, size, 0) == size;
}

static inline bool bitmap_and(unsigned long *out, const unsigned long *one,
			      const unsigned long *other, unsigned int size)
{
	for (unsigned int i = 0; i < BITS_TO_LONGS(size); i++)
		out[i] = one[i] & other[i];

	return !bitmap_empty(out, size);
}

static inline bool bitmap_subset(const unsigned long *part, const unsigned long *whole,
				 unsigned int size)
{
	for (unsigned int bit = 0; bit < size; bit++)
		if (test_bit(bit, part) && !test_bit(bit, whole))
			return false;

	return true;
}

static inline unsigned int bitmap_weight(const unsigned long *map, unsigned int size)
{
	unsigned int weight = 0;

	while (size--)
		weight += test_bit(size, map);

	return weight;
}

#endif
