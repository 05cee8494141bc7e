// SPDX-License-Identifier: GPL-2.0-only
/* What the character ROMs hold beyond the codes on which they all agree. */
#include <linux/errno.h>
#include <linux/kernel.h>

#include "charlcd/text/text.h"

#define LCD_NO_BREAK_SPACE	0x00a0

/*
 * The characters of consecutive codes, in UTF-8. A dot skips a code. Codes whose
 * shape is in doubt are skipped: the font's glyph costs a slot, but is never wrong.
 * A later run may give a code an alias, which is a second character that it resembles.
 */
struct lcd_rom_run {
	u8 first;
	const char *characters;
};

static const struct lcd_rom_run lcd_rom_safe[] = { { } };

/* The last of the half-width katakana, DFh, serves as the degree sign. */
static const struct lcd_rom_run lcd_rom_a00[] = {
	{ 0x5c, "¥" },
	{ 0x7e, "→←" },
	{ 0xa1, "｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ" },
	{ 0xb0, "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ" },
	{ 0xc0, "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ" },
	{ 0xd0, "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°" },
	{ 0xe0, "αäßεµσρ.√...¢.ñö" },
	{ 0xf0, "..θ∞ΩüΣπ..千万円÷.█" },

	/* Aliases */
	{ 0xb2, "ヰ.ヱ.ヵ..ヶ" },
	{ 0xdc, "ヮ.゛゜" },
	{ 0xa5, "·" },
	{ 0xdf, "ﾟ..β.μ" },	/* Greek beta and mu */
	{ 0xf4, "Ω.∑" },	/* the signs for ohm and sum */
	{ }
};

static const struct lcd_rom_run lcd_rom_a02[] = {
	{ 0x10, "▶◀“”⏫⏬●↵↑↓→←≤≥▲▼" },
	{ 0x5c, "\\" },
	{ 0x7e, "~⌂" },
	{ 0x80, "БДЖЗИЙЛПУЦЧШЩЪЫЭ" },
	{ 0x90, "α♪ΓπΣσ.τ..Ωδ∞♥ε∩" },
	{ 0xa0, ".¡¢£¤¥¦§ƒ©ª«ЮЯ®." },
	{ 0xb0, "°±²³.µ¶·ω¹º»¼½¾¿" },
	{ 0xc0, "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ" },
	{ 0xd0, "ÐÑÒÓÔÕÖ×ФÙÚÛÜÝÞß" },
	{ 0xe0, "àáâãäåæçèéêëìíîï" },
	{ 0xf0, "ðñòóôõö÷.ùúûüýþÿ" },

	/* Aliases */
	{ 0x10, "►◄.....↲" },
	{ 0x62, "Ь" },
	{ 0x94, "∑.....Ω..❤" },	/* the signs for sum and ohm */
	{ 0xb5, "μ" },	/* Greek mu */
	{ 0xd0, "Đ" },	/* D with a stroke */
	{ 0xdf, "β" },
	{ }
};

static const struct lcd_rom_run lcd_rom_0b[] = {
	{ 0x10, "±≡" },
	{ 0x1e, "²³" },
	{ 0x5c, "\\" },
	{ 0x7e, "~" },
	{ 0x80, "Çüéâäàåçêëè.îìÄÅ" },
	{ 0x90, "ÉæÆôöòûùÿÖÜñÑªº¿" },
	{ 0xa0, "áíóú¢£¥.ƒ¡ÃãÕõØø" },
	{ 0xb0, ".¨°.´½¼×÷≤≥«»≠√." },
	{ 0xc0, "..∞.↵↑↓→←.....®©" },
	{ 0xd0, "™†§¶Γ.ΘΛΞΠΣΥΦΨΩα" },
	{ 0xe0, "ßγδε.ηθικλµνξπρσ" },
	{ 0xf0, "τυχψω▼▶◀" },

	/* Aliases */
	{ 0xc4, "↲" },
	{ 0xda, "∑...Ω" },	/* the signs for sum and ohm */
	{ 0xe0, "β.........μ" },	/* Greek beta and mu */
	{ 0xf6, "►◄" },
	{ }
};

static const struct lcd_rom_run *const lcd_roms[] = {
	[LCD_ROM_SAFE] = lcd_rom_safe,
	[LCD_ROM_A00] = lcd_rom_a00,
	[LCD_ROM_A02] = lcd_rom_a02,
	[LCD_ROM_0B] = lcd_rom_0b,
};

/* Returns the code that shows @character, or -ENOENT. */
int lcd_rom_code(enum lcd_rom rom, u32 character)
{
	if (lcd_in_every_rom(character))
		return character;
	if (character == LCD_NO_BREAK_SPACE)
		return ' ';
	if (character > U16_MAX)	/* no ROM has any of these, such as emoji */
		return -ENOENT;

	for (const struct lcd_rom_run *run = lcd_roms[rom]; run->characters; run++) {
		const char *text = run->characters;

		for (int code = run->first; *text; code++)
			if (lcd_utf8_next(&text) == character)
				return code;
	}

	return -ENOENT;
}

/* Returns the character that @code shows. */
u32 lcd_rom_character(enum lcd_rom rom, u8 code)
{
	if (lcd_in_every_rom(code))
		return code;

	for (const struct lcd_rom_run *run = lcd_roms[rom]; run->characters; run++) {
		const char *text = run->characters;

		for (int i = run->first; *text; i++) {
			u32 character = lcd_utf8_next(&text);

			if (i == code && character != '.')
				return character;
		}
	}

	return LCD_UNKNOWN_CHARACTER;
}
