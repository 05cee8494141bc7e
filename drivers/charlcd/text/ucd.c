// SPDX-License-Identifier: GPL-2.0-only
/* Look a character up in the tables that are made from Unicode's data. */
#ifdef __KERNEL__
#include <linux/bsearch.h>
#else
#include <stdlib.h>
#endif

#include "charlcd/text/ucd.h"

#define LCD_JOINER		0x200d
#define LCD_FIRST_FLAG_LETTER	0x1f1e6
#define LCD_LAST_FLAG_LETTER	0x1f1ff

struct lcd_range {
	__u32 first;
	__u32 last;
};

/* Without a @mark, the @base is another form of the same character. */
struct lcd_decomposition {
	__u16 character;
	__u16 base;
	__u16 mark;
};

#include "charlcd/text/ucd_tables.h"

#define LCD_COUNT(table)	(sizeof(table) / sizeof(*(table)))

static int lcd_range_compare(const void *key, const void *element)
{
	const struct lcd_range *range = element;
	const __u32 *character = key;

	return (*character > range->last) - (*character < range->first);
}

static bool lcd_in_ranges(__u32 character, const struct lcd_range *ranges, size_t count)
{
	return bsearch(&character, ranges, count, sizeof(*ranges), lcd_range_compare);
}

bool lcd_is_zero_width(__u32 character)
{
	return lcd_in_ranges(character, lcd_zero_width, LCD_COUNT(lcd_zero_width));
}

static bool lcd_is_flag_letter(__u32 character)
{
	return character >= LCD_FIRST_FLAG_LETTER && character <= LCD_LAST_FLAG_LETTER;
}

/*
 * Whether @character belongs in the cell before it, as a mark does, or a further part of an emoji
 * or a flag. *@previous carries the state along a text, and is 0 at its start.
 */
bool lcd_joins(__u32 *previous, __u32 character)
{
	bool ends_flag = lcd_is_flag_letter(*previous) && lcd_is_flag_letter(character);
	bool joined = *previous == LCD_JOINER;

	*previous = ends_flag ? 0 : character;

	return ends_flag || lcd_is_zero_width(character) ||
	       (joined && lcd_in_ranges(character, lcd_pictographs, LCD_COUNT(lcd_pictographs)));
}

static int lcd_decomposition_compare(const void *key, const void *element)
{
	const struct lcd_decomposition *entry = element;
	const __u32 *character = key;

	return (*character > entry->character) - (*character < entry->character);
}

/* Returns the next simpler form of @character, or 0. *@mark gets the mark that it loses, or 0. */
__u32 lcd_decompose(__u32 character, __u32 *mark)
{
	const struct lcd_decomposition *entry;

	entry = bsearch(&character, lcd_decompositions, LCD_COUNT(lcd_decompositions),
			sizeof(*entry), lcd_decomposition_compare);
	*mark = entry ? entry->mark : 0;

	return entry ? entry->base : 0;
}

/* Returns the letter that @mark makes of @base, or 0. */
__u32 lcd_combine(__u32 base, __u32 mark)
{
	for (unsigned int i = 0; mark && i < LCD_COUNT(lcd_decompositions); i++)
		if (lcd_decompositions[i].base == base && lcd_decompositions[i].mark == mark)
			return lcd_decompositions[i].character;

	return 0;
}
