// SPDX-License-Identifier: GPL-2.0-only
#include "ink.h"
#include "media/font.h"
#include "unicode.h"

/* Command 11h */
#define DEFAULT_INK	0xd69a

int ink_take(struct batch *batch, uint32_t colour)
{
	return batch_add(batch, TFT128D_SET_COLOUR, FIELDS(INK, colour));
}

/* A stored 16-colour image may use the entry. */
int ink_return(struct batch *batch)
{
	return ink_take(batch, DEFAULT_INK);
}

/* From UTF-8 to ISO 8859-15, the order of its fonts. @codes has room for MAX_TFT_TEXT. */
int ink_encode(const char *text, uint8_t *codes, size_t *length)
{
	for (*length = 0; *text; ++*length) {
		unsigned int code = ' ';
		uint32_t character;

		if (!utf8_next(&text, &character))
			return refuse("the text is not UTF-8");
		if (*length == MAX_TFT_TEXT)
			return refuse("the text has over %d characters", MAX_TFT_TEXT);

		while (code < FONT_CODES && font_unicode_of(code) != character)
			code++;
		if (code == FONT_CODES)
			return refuse("the TFT128D has no character U+%04X", character);
		codes[*length] = code;
	}

	return 0;
}

int add_pixel(struct batch *batch, uint32_t x, uint32_t y, uint32_t colour)
{
	if (batch->target->panel->kind == TFT128D)
		return batch_data(batch, TFT128D_DRAW_RGB565, FIELDS(x, y, 1, 1),
				  (uint8_t[]){ colour >> 8, colour & 0xff }, 2);

	/* A card program can hold a line, but no pixel. */
	if (batch->stored)
		return batch_add(batch, FOURD_LINE, FIELDS(x, y, x, y, colour));

	return batch_add(batch, FOURD_PIXEL, FIELDS(x, y, colour));
}

/* The MOTG-128 sends an ACK before it. */
uint32_t colour_in_reply(const struct reply *reply)
{
	return reply->bytes[reply->length - 2] << 8 | reply->bytes[reply->length - 1];
}
