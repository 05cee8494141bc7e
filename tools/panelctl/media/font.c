// SPDX-License-Identifier: GPL-2.0-only
/* Read a font file of any format, compressed or not. */
#include <zlib.h>

#include "media.h"

/* This limits the unpacked file. GNU Unifont's BDF has 10 MiB. */
#define MAX_FILE_BYTES	(64 << 20)

/* Returns 0 for a control code. */
uint32_t font_unicode_of(unsigned int code)
{
	static const uint16_t unlike_latin1[FONT_CODES] = {
		[0xa4] = 0x20ac, [0xa6] = 0x0160, [0xa8] = 0x0161, [0xb4] = 0x017d,
		[0xb8] = 0x017e, [0xbc] = 0x0152, [0xbd] = 0x0153, [0xbe] = 0x0178,
	};

	if (code < 0x20 || (code >= 0x7f && code < 0xa0))
		return 0;

	return unlike_latin1[code] ?: code;
}

const char *font_set_cell(struct font *font, int64_t width, int64_t height)
{
	if (width < 1 || height < 1)
		return "the font's glyphs have no pixels";
	if (width > FONT_MAX_SIDE || height > FONT_MAX_SIDE ||
	    (width + 7) / 8 * height > FONT_MAX_GLYPH_BYTES)
		return "the glyphs are too large: the limits are 128 pixels a side, and 255 bytes";

	font->width = width;
	font->height = height;
	font->row_bytes = (width + 7) / 8;

	return NULL;
}

/* Take the codes from @first to @last, less those at either end that the file lacks. */
const char *font_parse(const uint8_t *file, size_t size, unsigned int first, unsigned int last,
		       struct font *font)
{
	const char *fault;

	memset(font, 0, sizeof(*font));
	font->first = first;
	font->last = last;

	fault = psf_is(file, size) ? psf_parse(file, size, font) : bdf_parse(file, size, font);
	if (fault)
		return fault;

	while (font->first < font->last && !font->present[font->first])
		font->first++;
	while (font->first < font->last && !font->present[font->last])
		font->last--;

	return font->present[font->first] ? NULL : "the font has none of the characters";
}

static const char *unpack(void *stream, uint8_t *file, size_t *size)
{
	int length = gzread(stream, file, MAX_FILE_BYTES + 1), status;

	gzerror(stream, &status);
	if (status == Z_ERRNO)
		return strerror(errno);
	if (status == Z_BUF_ERROR)
		return "the file is truncated";
	if (status != Z_OK)
		return "the compressed data is corrupt";
	if (length > MAX_FILE_BYTES)
		return "the file is too large: the limit is 64 MiB, unpacked";

	*size = length;

	return NULL;
}

/* Read a file, and unpack it if need be. This closes @fd. The caller frees *@file in any case. */
const char *font_unpack(int fd, uint8_t **file, size_t *size)
{
	const char *fault;
	void *stream;

	/* Only the pages that the file fills take memory. */
	*file = malloc(MAX_FILE_BYTES + 1);
	stream = *file ? gzdopen(fd, "r") : NULL;
	if (!stream) {
		close(fd);
		return "out of memory";
	}

	fault = unpack(stream, *file, size);
	gzclose(stream);

	return fault;
}

/* Pass a file to font_parse(). This closes @fd. */
const char *font_read(int fd, unsigned int first, unsigned int last, struct font *font)
{
	uint8_t *file;
	size_t size = 0;
	const char *fault = font_unpack(fd, &file, &size);

	if (!fault)
		fault = font_parse(file, size, first, last, font);
	free(file);

	return fault;
}
