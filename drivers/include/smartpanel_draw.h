/* SPDX-License-Identifier: GPL-2.0-only */
/* What the planner, the core and the panels say to each other about pixels. */
#ifndef SMARTPANEL_DRAW_H
#define SMARTPANEL_DRAW_H

#include <linux/types.h>

/* An area of the glass, in the panel's own orientation. */
struct smartpanel_rect {
	u16 x;
	u16 y;
	u16 width;
	u16 height;
};

/**
 * struct smartpanel_costs - the price of sending an image
 * @image_ns: link time for its header and acknowledgment
 * @pixel_ns: link time for each pixel
 * @max_pixels: the most that one image may hold; at least a row
 */
struct smartpanel_costs {
	u32 image_ns;
	u32 pixel_ns;
	u32 max_pixels;
};

/**
 * struct smartpanel_image - RGB565 pixels bound for the glass
 * @rect: where they go
 * @pixels: the top left one
 * @pitch: pixels from one row to the next
 */
struct smartpanel_image {
	struct smartpanel_rect rect;
	const u16 *pixels;
	unsigned int pitch;
};

static inline unsigned int smartpanel_rect_area(const struct smartpanel_rect *rect)
{
	return rect->width * rect->height;
}

/* Write @count pixels from the @first on, in reading order and high byte first. */
static inline void smartpanel_image_pack(const struct smartpanel_image *image,
					 unsigned int first, unsigned int count, u8 *out)
{
	unsigned int width = image->rect.width;
	const u16 *row = image->pixels + first / width * image->pitch;
	unsigned int x = first % width;

	while (count--) {
		u16 pixel;

		if (x == width) {
			row += image->pitch;
			x = 0;
		}
		pixel = row[x++];
		*out++ = pixel >> 8;
		*out++ = pixel;
	}
}

#endif
