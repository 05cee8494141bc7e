// SPDX-License-Identifier: GPL-2.0-only
/* ASCII fallbacks, characters without width, and combining marks. */
#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "charlcd/text/text.h"

#define LCD_FULLWIDTH_FIRST	0xff01
#define LCD_FULLWIDTH_LAST	0xff5e

/* The fallbacks of consecutive characters. */
struct lcd_run {
	u16 first;
	u8 length;
	const char *fallbacks;
};

#define LCD_RUN(first, text)	{ first, sizeof(text) - 1, text }

/*
 * Sorted. Blocks that are under half full look empty, so that a bar keeps its length. A second
 * question mark is escaped, lest it start a trigraph.
 */
static const struct lcd_run lcd_runs[] = {
	LCD_RUN(0x005c, "/"),
	LCD_RUN(0x007e, "-"),

	/* Latin */
	LCD_RUN(0x00a0, " !cL*Y|S\"Ca<--R-o+23'uP.,1o>"),
	LCD_RUN(0x00c0, "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPs"),
	LCD_RUN(0x00e0, "aaaaaaaceeeeiiiidnooooo/ouuuuypy"),
	LCD_RUN(0x0100, "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGg"),
	LCD_RUN(0x0120, "GgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL"),
	LCD_RUN(0x0140, "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSs"),
	LCD_RUN(0x0160, "SsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs"),
	LCD_RUN(0x0192, "f"), /* ƒ */
	LCD_RUN(0x0218, "SsTt"), /* ȘșȚț */
	LCD_RUN(0x02bc, "'"), /* ʼ */

	/* Greek and Cyrillic */
	LCD_RUN(0x0386, "A.EHI?O?YOiABGDEZHTIKLMNXO"),
	LCD_RUN(0x03a0, "PR?STYFXPOIYaehiyabgdezhtiklunxo"),
	LCD_RUN(0x03c0, "prsstyfxpwiyoyw"),
	LCD_RUN(0x0401, "E"), /* Ё */
	LCD_RUN(0x0410, "ABVGDEZZIJKLMNOP"),
	LCD_RUN(0x0420, "RSTUFHCCSS\"Y'EUAabvgdezzijklmnop"),
	LCD_RUN(0x0440, "rstufhccss\"y'eua?e"),

	/* Spaces, punctuation and signs */
	LCD_RUN(0x2000, "           "),
	LCD_RUN(0x2010, "------|_'','\"\"\"\""),
	LCD_RUN(0x2020, "++*>....  "),
	LCD_RUN(0x202f, " %?'\""),
	LCD_RUN(0x2039, "<>"), /* ‹› */
	LCD_RUN(0x2043, "-/"), /* ⁃⁄ */
	LCD_RUN(0x205f, " "),
	LCD_RUN(0x2070, "0"), /* ⁰ */
	LCD_RUN(0x2074, "456789+-"), /* ⁴⁵⁶⁷⁸⁹⁺⁻ */
	LCD_RUN(0x2080, "0123456789"), /* ₀₁₂₃₄₅₆₇₈₉ */
	LCD_RUN(0x20ac, "E"), /* € */
	LCD_RUN(0x2103, "C"), /* ℃ */
	LCD_RUN(0x2109, "F"), /* ℉ */
	LCD_RUN(0x2122, "T"), /* ™ */
	LCD_RUN(0x2126, "O"), /* Ω */

	/* Arrows and mathematics */
	LCD_RUN(0x2190, "<^>v-|^^vv"), /* ←↑→↓↔↕↖↗↘↙ */
	LCD_RUN(0x21b2, "<?\?<"), /* ↲↵ */
	LCD_RUN(0x21d0, "<^>v="), /* ⇐⇑⇒⇓⇔ */
	LCD_RUN(0x2211, "S-?\?/?*?.V"), /* ∑−∕∗∙√ */
	LCD_RUN(0x221e, "8"), /* ∞ */
	LCD_RUN(0x2248, "="), /* ≈ */
	LCD_RUN(0x2260, "#=?\?<>"), /* ≠≡≤≥ */
	LCD_RUN(0x22c5, "."), /* ⋅ */
	LCD_RUN(0x23f5, ">?\?\"#"), /* ⏵⏸⏹ */

	/* Box drawing and blocks */
	LCD_RUN(0x2500, "--||--||--||++++++++++++++++++++"),
	LCD_RUN(0x2520, "++++++++++++++++++++++++++++++++"),
	LCD_RUN(0x2540, "++++++++++++--||-|++++++++++++++"),
	LCD_RUN(0x2560, "+++++++++++++++++//X-|-|-|-|-|-|"),
	LCD_RUN(0x2580, "#___#########   # ##- __'####'##"),

	/* Shapes and marks */
	LCD_RUN(0x25a0, "#o"), /* ■□ */
	LCD_RUN(0x25aa, "*o"), /* ▪▫ */
	LCD_RUN(0x25b2, "^^?\?>>>?>?vv"), /* ▲△▶▷▸►▼▽ */
	LCD_RUN(0x25c0, "<<<?<?*o"), /* ◀◁◂◄◆◇ */
	LCD_RUN(0x25cb, "o"), /* ○ */
	LCD_RUN(0x25cf, "*"), /* ● */
	LCD_RUN(0x25e6, "o"), /* ◦ */
	LCD_RUN(0x2605, "**"), /* ★☆ */
	LCD_RUN(0x2610, "ovx"), /* ☐☑☒ */
	LCD_RUN(0x2639, "()"), /* ☹☺ */
	LCD_RUN(0x2661, "*"), /* ♡ */
	LCD_RUN(0x2665, "*"), /* ♥ */
	LCD_RUN(0x266a, "dd"), /* ♪♫ */
	LCD_RUN(0x26a0, "!!"), /* ⚠⚡ */
	LCD_RUN(0x2705, "v"), /* ✅ */
	LCD_RUN(0x2713, "vvxxxx"), /* ✓✔✕✖✗✘ */
	LCD_RUN(0x274c, "x"), /* ❌ */
	LCD_RUN(0x2764, "*"), /* ❤ */
	LCD_RUN(0x276f, ">"), /* ❯ */
	LCD_RUN(0x2794, ">"), /* ➔ */
	LCD_RUN(0x279c, ">"), /* ➜ */
	LCD_RUN(0x27a1, ">"), /* ➡ */
	LCD_RUN(0x2b05, "<^v"), /* ⬅⬆⬇ */
	LCD_RUN(0x3000, " ,."),
};

struct lcd_range {
	u32 first;
	u32 last;
};

/* Sorted, so that a search can stop early. */
static const struct lcd_range lcd_zero_width[] = {
	{ 0x0080, 0x009f },	/* C1 controls */
	{ 0x00ad, 0x00ad },	/* soft hyphen */
	{ 0x0300, 0x036f },	/* combining marks */
	{ 0x0483, 0x0489 },	/* Cyrillic combining marks */
	{ 0x061c, 0x061c },	/* Arabic letter mark */
	{ 0x180b, 0x180f },	/* Mongolian selectors */
	{ 0x1ab0, 0x1aff },	/* combining marks, extended */
	{ 0x1dc0, 0x1dff },	/* combining marks, supplement */
	{ 0x200b, 0x200f },	/* zero-width spaces, joiners and direction marks */
	{ 0x202a, 0x202e },	/* direction embeddings */
	{ 0x2060, 0x206f },	/* word joiner, invisible operators and direction isolates */
	{ 0x20d0, 0x20ff },	/* combining marks for symbols */
	{ 0x3099, 0x309a },	/* combining kana marks */
	{ 0xfe00, 0xfe0f },	/* variation selectors */
	{ 0xfe20, 0xfe2f },	/* combining half marks */
	{ 0xfeff, 0xfeff },	/* byte-order mark */
	{ 0x1f3fb, 0x1f3ff },	/* skin tones */
	{ 0xe0000, 0xe007f },	/* tags */
	{ 0xe0100, 0xe01ef },	/* variation selectors, supplement */
};

/* The letters that each mark makes. Their bases need no list, as they are their fallbacks. */
#define LCD_MARKED_LETTERS	24

struct lcd_mark {
	u16 mark;
	u16 letters[LCD_MARKED_LETTERS];
};

static const struct lcd_mark lcd_marks[] = {
	/* grave */
	{ 0x0300, { 0x0c0, 0x0c8, 0x0cc, 0x0d2, 0x0d9, 0x0e0, 0x0e8, 0x0ec, 0x0f2, 0x0f9 } },
	/* acute */
	{ 0x0301, { 0x0c1, 0x0c9, 0x0cd, 0x0d3, 0x0da, 0x0dd, 0x0e1, 0x0e9, 0x0ed, 0x0f3,
		    0x0fa, 0x0fd, 0x106, 0x107, 0x139, 0x13a, 0x143, 0x144, 0x154, 0x155,
		    0x15a, 0x15b, 0x179, 0x17a } },
	/* circumflex */
	{ 0x0302, { 0x0c2, 0x0ca, 0x0ce, 0x0d4, 0x0db, 0x0e2, 0x0ea, 0x0ee, 0x0f4, 0x0fb,
		    0x108, 0x109, 0x11c, 0x11d, 0x124, 0x125, 0x134, 0x135, 0x15c, 0x15d,
		    0x174, 0x175, 0x176, 0x177 } },
	/* tilde */
	{ 0x0303, { 0x0c3, 0x0d1, 0x0d5, 0x0e3, 0x0f1, 0x0f5, 0x128, 0x129, 0x168, 0x169 } },
	/* macron */
	{ 0x0304, { 0x100, 0x101, 0x112, 0x113, 0x12a, 0x12b, 0x14c, 0x14d, 0x16a, 0x16b } },
	/* breve */
	{ 0x0306, { 0x102, 0x103, 0x114, 0x115, 0x11e, 0x11f, 0x12c, 0x12d, 0x14e, 0x14f,
		    0x16c, 0x16d } },
	/* dot above */
	{ 0x0307, { 0x10a, 0x10b, 0x116, 0x117, 0x120, 0x121, 0x130, 0x17b, 0x17c } },
	/* diaeresis */
	{ 0x0308, { 0x0c4, 0x0cb, 0x0cf, 0x0d6, 0x0dc, 0x0e4, 0x0eb, 0x0ef, 0x0f6, 0x0fc,
		    0x0ff, 0x178 } },
	/* ring above */
	{ 0x030a, { 0x0c5, 0x0e5, 0x16e, 0x16f } },
	/* double acute */
	{ 0x030b, { 0x150, 0x151, 0x170, 0x171 } },
	/* caron */
	{ 0x030c, { 0x10c, 0x10d, 0x10e, 0x10f, 0x11a, 0x11b, 0x13d, 0x13e, 0x147, 0x148,
		    0x158, 0x159, 0x160, 0x161, 0x164, 0x165, 0x17d, 0x17e } },
	/* cedilla */
	{ 0x0327, { 0x0c7, 0x0e7, 0x122, 0x123, 0x136, 0x137, 0x13b, 0x13c, 0x145, 0x146,
		    0x156, 0x157, 0x15e, 0x15f, 0x162, 0x163 } },
	/* ogonek */
	{ 0x0328, { 0x104, 0x105, 0x118, 0x119, 0x12e, 0x12f, 0x172, 0x173 } },
};

static int lcd_run_compare(const void *key, const void *element)
{
	const struct lcd_run *run = element;
	const u32 *character = key;

	if (*character < run->first)
		return -1;

	return *character - run->first >= run->length;
}

char lcd_fallback(u32 character)
{
	const struct lcd_run *run;

	if (character >= LCD_FULLWIDTH_FIRST && character <= LCD_FULLWIDTH_LAST)
		character -= LCD_FULLWIDTH_FIRST - '!';
	if (lcd_in_every_rom(character))
		return character;

	run = bsearch(&character, lcd_runs, ARRAY_SIZE(lcd_runs), sizeof(*run), lcd_run_compare);

	return run ? run->fallbacks[character - run->first] : '?';
}

bool lcd_is_zero_width(u32 character)
{
	for (size_t i = 0; i < ARRAY_SIZE(lcd_zero_width) && character >= lcd_zero_width[i].first; i++)
		if (character <= lcd_zero_width[i].last)
			return true;

	return false;
}

/* Returns the letter that @mark makes of @base, or 0. */
u32 lcd_combine(u32 base, u32 mark)
{
	for (size_t i = 0; i < ARRAY_SIZE(lcd_marks); i++) {
		const u16 *letters = lcd_marks[i].letters;

		if (lcd_marks[i].mark != mark)
			continue;

		for (size_t j = 0; j < LCD_MARKED_LETTERS && letters[j]; j++)
			if (lcd_fallback(letters[j]) == base)
				return letters[j];
	}

	return 0;
}
