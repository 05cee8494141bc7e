// SPDX-License-Identifier: GPL-2.0-only
/* Name a format that there is no decoder for, and a command that converts it. */
#include "media.h"

#define ANYWHERE	UINT_MAX

#define BY_MAGICK	"convert " FOREIGN_NAME " picture.png"
#define BY_FFMPEG	"ffmpeg -i " FOREIGN_NAME " -vf scale=320:-1 picture.gif"
#define BY_HEIF		"heif-convert " FOREIGN_NAME " picture.png"
#define BY_DJXL		"djxl " FOREIGN_NAME " picture.png"

/* The first that matches counts. */
static const struct {
	unsigned int offset;
	const char *magic;
	const char *name;
	const char *command;
} formats[] = {
	{ ANYWHERE, "<!DOCTYPE html", "a web page" },
	{ ANYWHERE, "<!doctype html", "a web page" },
	{ ANYWHERE, "<html", "a web page" },
	{ ANYWHERE, "<svg", "an SVG picture", "rsvg-convert -o picture.png " FOREIGN_NAME },
	{ ANYWHERE, "<?xml", "XML, such as SVG", "rsvg-convert -o picture.png " FOREIGN_NAME },
	{ 4, "ftypavi", "an AVIF picture", BY_HEIF },
	{ 4, "ftyphe", "a HEIC picture", BY_HEIF },
	{ 4, "ftypmif1", "a HEIC or other HEIF picture", BY_HEIF },
	{ 4, "ftypmsf1", "a HEIC or other HEIF picture", BY_HEIF },
	{ 4, "ftyp", "an MP4 or QuickTime video", BY_FFMPEG },
	{ 8, "AVI ", "an AVI video", BY_FFMPEG },
	{ 0, "\x1a\x45\xdf\xa3", "a WebM or Matroska video", BY_FFMPEG },
	{ 0, "\xff\x0a", "a JPEG XL picture", BY_DJXL },
	{ 4, "JXL ", "a JPEG XL picture", BY_DJXL },
	{ 4, "jP  ", "a JPEG 2000 picture", BY_MAGICK },
	{ 0, "II*", "a TIFF picture", BY_MAGICK },
	{ 0, "MM", "a TIFF picture", BY_MAGICK },
	{ 0, "8BPS", "a Photoshop picture", BY_MAGICK },
	{ 0, "gimp xcf", "a GIMP picture", BY_MAGICK },
	{ 0, "/* XPM", "an XPM picture", BY_MAGICK },
	{ 0, "%PDF", "a PDF", "pdftoppm -png -singlefile " FOREIGN_NAME " picture" },
	{ 0, "qoif", "a QOI picture", "ffmpeg -i " FOREIGN_NAME " picture.png" },
};

static const char *describe(const char *name, const char *command)
{
	static char fault[160];

	snprintf(fault, sizeof(fault), "it is %s, which panelctl cannot read%s%s", name,
		 command ? "; convert it with: " : "", command ?: "");

	return fault;
}

/* @head is the start of a file. The text lasts until the next call. */
const char *foreign_explain(const uint8_t *head, size_t size)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		size_t offset = formats[i].offset, length = strlen(formats[i].magic);

		if (offset == ANYWHERE ? !!memmem(head, size, formats[i].magic, length) :
		    offset + length <= size && !memcmp(head + offset, formats[i].magic, length))
			return describe(formats[i].name, formats[i].command);
	}

	if (size > 4 && !memcmp(head, "\0\0\1\0", 4))
		return describe("an ICO icon", BY_MAGICK);
	if (size > 2 && head[0] == 'P' && head[1] >= '1' && head[1] <= '7' && head[2] <= ' ')
		return describe("a Netpbm (PBM, PGM or PPM) picture", BY_MAGICK);

	return DECODE_UNKNOWN "; if it is a picture, try: " BY_MAGICK;
}
