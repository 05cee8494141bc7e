// SPDX-License-Identifier: GPL-2.0-only
/* ASCII fallbacks, characters without width, combining marks, and UTF-8. */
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
 * Sorted for bsearch(). Blocks that are under half full look empty, so that a bar keeps its
 * length. The second of two question marks is escaped, so that they cannot start a trigraph.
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

/* The ranges of characters that take no cell. */
static const struct {
	u32 first;
	u32 last;
} lcd_zero_width[] = {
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
static const struct {
	u16 mark;
	const char *letters;
} lcd_marks[] = {
	{ 0x0300, "ÀÈÌÒÙàèìòù" }, /* grave */
	{ 0x0301, "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź" }, /* acute */
	{ 0x0302, "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ" }, /* circumflex */
	{ 0x0303, "ÃÑÕãñõĨĩŨũ" }, /* tilde */
	{ 0x0304, "ĀāĒēĪīŌōŪū" }, /* macron */
	{ 0x0306, "ĂăĔĕĞğĬĭŎŏŬŭ" }, /* breve */
	{ 0x0307, "ĊċĖėĠġİŻż" }, /* dot above */
	{ 0x0308, "ÄËÏÖÜäëïöüÿŸ" }, /* diaeresis */
	{ 0x030a, "ÅåŮů" }, /* ring above */
	{ 0x030b, "ŐőŰű" }, /* double acute */
	{ 0x030c, "ČčĎďĚěĽľŇňŘřŠšŤťŽž" }, /* caron */
	{ 0x0327, "ÇçĢģĶķĻļŅņŖŗŞşŢţ" }, /* cedilla */
	{ 0x0328, "ĄąĘęĮįŲų" }, /* ogonek */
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
	for (size_t i = 0; i < ARRAY_SIZE(lcd_zero_width); i++)
		if (character >= lcd_zero_width[i].first && character <= lcd_zero_width[i].last)
			return true;

	return false;
}

/* Returns the letter that @mark makes of @base, or 0. */
u32 lcd_combine(u32 base, u32 mark)
{
	for (size_t i = 0; i < ARRAY_SIZE(lcd_marks); i++) {
		const char *letters = lcd_marks[i].letters;

		while (lcd_marks[i].mark == mark && *letters) {
			u32 letter = lcd_utf8_next(&letters);

			if (lcd_fallback(letter) == base)
				return letter;
		}
	}

	return 0;
}

/* Returns the length of the character that @lead begins, or 0 if it is no lead byte. */
unsigned int lcd_utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 0;

	return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/* Decode one valid character, and step past it. The kernel's decoder would need CONFIG_NLS. */
u32 lcd_utf8_next(const char **text)
{
	unsigned int length = lcd_utf8_length(**text);
	u32 character = *(*text)++ & 0x7f >> length;

	for (unsigned int i = 1; i < length; i++)
		character = character << 6 | (*(*text)++ & 0x3f);

	return character;
}
