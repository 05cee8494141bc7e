// SPDX-License-Identifier: GPL-2.0-only
/* Decode UTF-8, convert UTF-16 to it, and know what web pages make of ASCII. */
#include "util.h"

/* Take a character from the front of a string. Returns false if it is malformed. */
bool utf8_next(const char **text, uint32_t *character)
{
	static const uint32_t least[] = { 0, 0x80, 0x800, 0x10000 };
	uint8_t lead = *(*text)++;
	unsigned int more = (lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0);

	if ((lead >= 0x80 && !more) || lead >= 0xf8)
		return false;

	*character = more ? lead & 0x3f >> more : lead;
	for (unsigned int i = 0; i < more; i++) {
		if ((**text & 0xc0) != 0x80)
			return false;
		*character = *character << 6 | (*(*text)++ & 0x3f);
	}

	return *character >= least[more];
}

char *utf8_put(char *to, uint32_t character)
{
	unsigned int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	*to++ = (more ? 0xff80 >> more : 0) | character >> 6 * more;
	while (more--)
		*to++ = 0x80 | (character >> 6 * more & 0x3f);

	return to;
}

static char *utf16_to_utf8(char *to, const uint8_t *bytes, size_t size,
			   uint16_t (*unit_at)(const uint8_t *bytes))
{
	for (size_t i = 0; i < size; i += 2) {
		uint32_t character = unit_at(bytes + i);
		uint16_t next = i + 2 < size ? unit_at(bytes + i + 2) : 0;

		if (character >> 10 == 0x36 && next >> 10 == 0x37) {
			character = 0x10000 + ((character & 0x3ff) << 10 | (next & 0x3ff));
			i += 2;
		}
		to = utf8_put(to, character);
	}

	return to;
}

/* Returns a string, or NULL without memory. A byte order mark identifies the input as UTF-16. */
char *text_to_utf8(const uint8_t *bytes, size_t size, size_t *length)
{
	uint16_t mark = size && size % 2 == 0 ? bytes[0] << 8 | bytes[1] : 0;
	bool big_endian = mark == 0xfeff;
	char *text = malloc(2 * size + 1), *end = text;

	if (!text)
		return NULL;

	if (big_endian || mark == 0xfffe)
		end = utf16_to_utf8(end, bytes, size, big_endian ? be16_at : le16_at);
	else if (size)
		end = mempcpy(end, bytes, size);

	*end = '\0';
	*length = end - text;

	return text;
}

/*
 * Web pages and word processors replace some ASCII by characters that look the same. Returns a
 * hint that names the first, or NULL. It lasts until the next call.
 */
const char *text_find_pasted(const char *text)
{
	static const struct {
		uint16_t first;
		uint16_t last;
		const char *name;
	} kinds[] = {
		{ 0x00a0, 0x00a0, "no-break space" },
		{ 0x2000, 0x200a, "typographic space" },
		{ 0x200b, 0x200f, "hidden character" },
		{ 0x2010, 0x2015, "typographic dash" },
		{ 0x2018, 0x201f, "typographic quote" },
		{ 0x202f, 0x202f, "no-break space" },
		{ 0x2060, 0x2060, "hidden character" },
		{ 0x2212, 0x2212, "typographic minus" },
		{ 0x3000, 0x3000, "wide space" },
	};
	static char hint[80];

	while (*text) {
		uint32_t character = (uint8_t)*text;

		/* A lone byte is taken for Latin-1. */
		if (!utf8_next(&text, &character) && character != 0xa0)
			continue;

		for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
			if (character < kinds[i].first || character > kinds[i].last)
				continue;

			snprintf(hint, sizeof(hint), "there is a %s (U+%04X): retype it",
				 kinds[i].name, character);
			return hint;
		}
	}

	return NULL;
}
