/* SPDX-License-Identifier: GPL-2.0-only */
/* What Unicode says of a character. It is pure, and panelctl lays out its labels with it too. */
#ifndef LCD_UCD_H
#define LCD_UCD_H

#include <linux/types.h>

#ifndef __KERNEL__
#include <stdbool.h>
#endif

/* The combining sound marks of kana. On the ROM A00 they take a cell of their own. */
static inline bool lcd_is_sound_mark(__u32 character)
{
	return character == 0x3099 || character == 0x309a;
}

bool lcd_is_zero_width(__u32 character);
bool lcd_joins(__u32 *previous, __u32 character);
__u32 lcd_decompose(__u32 character, __u32 *mark);
__u32 lcd_combine(__u32 base, __u32 mark);

#endif
