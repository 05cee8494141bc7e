// SPDX-License-Identifier: GPL-2.0-only
/* Decode UTF-8, and convert UTF-16 to it. */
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

/* No panel has a character above U+FFFF, so UTF-16's surrogate pairs are not joined. */
char *utf8_put(char *to, uint16_t unit)
{
	if (unit >= 0x800) {
		*to++ = 0xe0 | unit >> 12;
		*to++ = 0x80 | (unit >> 6 & 0x3f);
	} else if (unit >= 0x80) {
		*to++ = 0xc0 | unit >> 6;
	}
	*to++ = unit < 0x80 ? unit : 0x80 | (unit & 0x3f);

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
		for (size_t i = 0; i < size; i += 2)
			end = utf8_put(end, bytes[i + !big_endian] << 8 | bytes[i + big_endian]);
	else if (size)
		end = mempcpy(end, bytes, size);

	*end = '\0';
	*length = end - text;

	return text;
}
