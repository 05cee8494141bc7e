/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture file, fitted and encoded for a panel as a command's options say. */
#ifndef PANELCTL_IMAGE_H
#define PANELCTL_IMAGE_H

#include "area.h"
#include "media/encode.h"

#define BACKGROUND_OPTION \
	{ "background", "COLOUR", "what shows where the picture does not; black by default" }
#define FIT_OPTION \
	{ "size", "WxH", "enlarge or shrink the picture to fit this, keeping its shape" }
#define PALETTE_OPTION \
	{ "palette", "FILE", "the palette that flash-palette has stored, for 'palette' and 'rle'" }

/**
 * struct image - a picture as a panel takes it
 * @area: where it goes, and its size
 * @format: of @bytes
 * @palette: that @bytes refer to, if they do
 * @bytes: from malloc(), or NULL after a failure
 * @length: of @bytes
 */
struct image {
	struct area area;
	enum pixel_format format;
	struct palette palette;
	uint8_t *bytes;
	size_t length;
};

static inline bool image_uses_palette(const struct image *image)
{
	return image->format == PIXELS_PALETTE || image->format == PIXELS_RLE;
}

/* For the 4D panels. */
static inline unsigned int depth_of(enum pixel_format format)
{
	return format == PIXELS_RGB332 ? 8 : 16;
}

int option_format(const struct request *request, enum pixel_format *format);
int image_load(const struct request *request, const char *path, struct area room,
	       struct image *image);

#endif
