// SPDX-License-Identifier: GPL-2.0-only
/* ASCII fallbacks, letters that look alike, and UTF-8. */
#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "charlcd/text/text.h"

/* The fallbacks of consecutive characters. */
struct lcd_run {
	u16 first;
	u8 length;
	const char *fallbacks;
};

#define LCD_RUN(first, text)	{ first, sizeof(text) - 1, text }

/*
 * The characters that Unicode does not reduce to ASCII, sorted for bsearch(). Blocks that are
 * under half full look empty, so that a bar keeps its length. The second of two question marks
 * is escaped, so that they cannot start a trigraph.
 */
static const struct lcd_run lcd_runs[] = {
	LCD_RUN(0x005c, "/"),
	LCD_RUN(0x007e, "-"),

	/* Latin */
	LCD_RUN(0x00a0, " !cL*Y|S\"Ca<--R-o+23'uP.,1o>"),
	LCD_RUN(0x00c6, "A"), /* Æ */
	LCD_RUN(0x00d0, "DNOOOOOxOUUUUYPs"),
	LCD_RUN(0x00e6, "a"), /* æ */
	LCD_RUN(0x00f0, "dnooooo/ouuuuyp"),
	LCD_RUN(0x0110, "Dd"), /* Đđ */
	LCD_RUN(0x0126, "Hh"), /* Ħħ */
	LCD_RUN(0x0131, "iIiJjKkk"), /* ıĲĳĸ */
	LCD_RUN(0x013f, "LlLlNnNnNnnNn"), /* ĿŀŁłŉŊŋ */
	LCD_RUN(0x0152, "Oo"), /* Œœ */
	LCD_RUN(0x0166, "Tt"), /* Ŧŧ */
	LCD_RUN(0x018f, "E"), /* Ə */
	LCD_RUN(0x0192, "f"), /* ƒ */
	LCD_RUN(0x0259, "e"), /* ə */
	LCD_RUN(0x02bc, "'"), /* ʼ */

	/* Greek and Cyrillic */
	LCD_RUN(0x0386, "A.EHI?O?YOiABGDEZHTIKLMNXO"),
	LCD_RUN(0x03a0, "PR?STYFXPOIYaehiyabgdezhtiklunxo"),
	LCD_RUN(0x03c0, "prsstyfxpwiyoyw"),
	LCD_RUN(0x0402, "DGESIIJLNCKIUD"),
	LCD_RUN(0x0410, "ABVGDEZZIJKLMNOP"),
	LCD_RUN(0x0420, "RSTUFHCCSS\"Y'EUAabvgdezzijklmnop"),
	LCD_RUN(0x0440, "rstufhccss\"y'euaeedgesiijlnckiud"),
	LCD_RUN(0x0490, "Gg"), /* Ґґ */

	/* Spaces, punctuation and signs */
	LCD_RUN(0x2010, "------|_'','\"\"\"\""),
	LCD_RUN(0x2020, "++*>....  "),
	LCD_RUN(0x202f, " %?'\""),
	LCD_RUN(0x2039, "<>"), /* ‹› */
	LCD_RUN(0x2043, "-/"), /* ⁃⁄ */
	LCD_RUN(0x207b, "-"), /* ⁻ */
	LCD_RUN(0x20ac, "E"), /* € */
	LCD_RUN(0x2103, "C"), /* ℃ */
	LCD_RUN(0x2109, "F"), /* ℉ */
	LCD_RUN(0x2122, "T"), /* ™ */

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
	LCD_RUN(0x3001, ",."),
};

/* In each pair, a Greek or Cyrillic letter has the shape of the letter after it. */
static const char *const lcd_twins[] = {
	"ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX ΪÏ ΫŸ οo",
	"ЀÈ ЁË ЅS ІI ЇÏ ЈJ АA ВB ГΓ ЕE КK МM НH ОO ПΠ РP СC ТT ФΦ ХX",
	"аa еe кκ оo рp сc уy хx ѐè ёë ѕs іi їï јj",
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
	for (u32 mark; character; character = lcd_decompose(character, &mark)) {
		const struct lcd_run *run;

		if (lcd_in_every_rom(character))
			return character;

		run = bsearch(&character, lcd_runs, ARRAY_SIZE(lcd_runs), sizeof(*run),
			      lcd_run_compare);
		if (run)
			return run->fallbacks[character - run->first];
	}

	return '?';
}

/* Returns a letter of another alphabet that has the same shape, or else @character. */
u32 lcd_twin(u32 character)
{
	for (size_t i = 0; i < ARRAY_SIZE(lcd_twins); i++) {
		for (const char *pairs = lcd_twins[i]; *pairs; pairs += *pairs == ' ') {
			u32 letter = lcd_utf8_next(&pairs), twin = lcd_utf8_next(&pairs);

			if (letter == character)
				return twin;
		}
	}

	return character;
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
