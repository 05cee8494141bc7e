/* SPDX-License-Identifier: GPL-2.0-only */
/* What the planner, the core and the panels say to each other about pixels. */
#ifndef SMARTPANEL_DRAW_H
#define SMARTPANEL_DRAW_H

#include <linux/bits.h>
#include <linux/types.h>

#include "smartpanel_palette.h"

struct smartpanel_point {
	u16 x;
	u16 y;
};

/* An area of the glass, in the panel's own orientation. */
struct smartpanel_rect {
	u16 x;
	u16 y;
	u16 width;
	u16 height;
};

/* The ways of changing an area. */
enum smartpanel_kind {
	SMARTPANEL_IMAGE,	/* RGB565 pixels. Every panel has this */
	SMARTPANEL_SHORT_IMAGE,	/* the same, with a cheaper start and dearer pixels */
	SMARTPANEL_PIXEL,	/* one pixel */
	SMARTPANEL_FILL,	/* one colour */
	SMARTPANEL_INDEXED,	/* a byte a pixel, for colours of the panel's palette */
	SMARTPANEL_RUNS,	/* runs of those colours, which end with each row */
	SMARTPANEL_NIBBLES,	/* half a byte a pixel, for any SMARTPANEL_NIBBLE_COLOURS colours */
	SMARTPANEL_COPY,	/* pixels from elsewhere on the glass */
	SMARTPANEL_BITMAP_8,	/* one colour through a stored square of bits; the rest stays */
	SMARTPANEL_BITMAP_16,	/* the same, 16 pixels wide */
	SMARTPANEL_BITMAP_32,	/* the same, 32 pixels wide */
	SMARTPANEL_KINDS
};

/* The sixteenth is left to the driver. */
#define SMARTPANEL_NIBBLE_COLOURS	15

#define SMARTPANEL_BITMAP_SIZES		3
#define SMARTPANEL_BITMAP_MAX_SIDE	32

/* The directions in which a block may be copied onto itself. */
#define SMARTPANEL_OVERLAP_LEFT		BIT(0)
#define SMARTPANEL_OVERLAP_RIGHT	BIT(1)
#define SMARTPANEL_OVERLAP_UP		BIT(2)
#define SMARTPANEL_OVERLAP_DOWN		BIT(3)

/**
 * struct smartpanel_price - the link time for one kind of operation
 * @op_ns: for the command and its acknowledgment
 * @pixel_ns: for each pixel of its area; a bitmap's area is its whole square
 * @part_ns: for each block of an image, run, colour of nibbles, or bitmap to be stored
 * @part_size: the pixels in a block, or the most runs in one operation; otherwise 0
 * @max_pixels: the largest area, or 0 if this kind is not to be used. An
 *	%SMARTPANEL_IMAGE holds at least a row
 */
struct smartpanel_price {
	u32 op_ns;
	u32 pixel_ns;
	u32 part_ns;
	u32 part_size;
	u32 max_pixels;
};

/* What a panel can do, and at what price. */
struct smartpanel_costs {
	struct smartpanel_price of[SMARTPANEL_KINDS];
	u32 step_ns;			/* the longest that a pixel which was right may be wrong */
	u32 effort;			/* about how many instructions a plan may take to make */
	u8 overlaps;			/* SMARTPANEL_OVERLAP_* flags */
	const struct smartpanel_palette *palette;	/* for indexed images and runs */
};

/**
 * struct smartpanel_op - one drawing command
 * @rect: the area that it changes
 * @kind: an &enum smartpanel_kind
 * @joined: it continues a step, which must be finished before anything else is drawn
 * @parked: private to the planner
 * @colour: of a pixel, a fill or a bitmap
 * @from: the top left of a copy's source
 * @price_ns: the link time that it is expected to take
 *
 * A bitmap paints those pixels of @rect that are to have its colour.
 */
struct smartpanel_op {
	struct smartpanel_rect rect;
	u8 kind;
	bool joined : 1;
	bool parked : 1;
	u16 colour;
	union {
		struct smartpanel_point from;
		/* private: a hash of a bitmap's bits */
		u32 key;
	};
	u32 price_ns;
};

/*
 * RGB565 pixels bound for the glass. The kinds that send indices look them up in @palette.
 * Without one, @pixels are indices already.
 */
struct smartpanel_image {
	struct smartpanel_rect rect;	/* where they go */
	const u16 *pixels;		/* the top left one */
	unsigned int pitch;		/* pixels from one row to the next */
	const struct smartpanel_palette *palette;
};

/*
 * A square of bits, and its place on the glass, which it never overhangs. The bits go row by
 * row, with the leftmost pixel in the highest bit.
 */
struct smartpanel_bitmap {
	u8 size;	/* 0, 1 or 2, for a side of 8, 16 or 32 */
	u8 slot;	/* where the panel keeps it */
	u16 x;		/* of its top left */
	u16 y;
	u8 bits[SMARTPANEL_BITMAP_MAX_SIDE * SMARTPANEL_BITMAP_MAX_SIDE / 8];
};

static inline unsigned int smartpanel_rect_area(const struct smartpanel_rect *rect)
{
	return rect->width * rect->height;
}

static inline unsigned int smartpanel_bitmap_side(unsigned int size)
{
	return 8 << size;
}

static inline unsigned int smartpanel_bitmap_bytes(unsigned int size)
{
	return 8 << 2 * size;
}

/* For the kinds that send each pixel. */
static inline unsigned int smartpanel_pixel_bytes(enum smartpanel_kind kind)
{
	return kind == SMARTPANEL_INDEXED ? 1 : 2;
}

/* With its share of a block. */
static inline u32 smartpanel_pixel_price(const struct smartpanel_price *price)
{
	return price->pixel_ns + (price->part_size ? price->part_ns / price->part_size : 0);
}

/* Leave nothing to use but RGB565 images. */
static inline void smartpanel_costs_make_plain(struct smartpanel_costs *costs)
{
	for (unsigned int kind = SMARTPANEL_PIXEL; kind < SMARTPANEL_KINDS; kind++)
		costs->of[kind].max_pixels = 0;
}

/* Rows @first to @first + @count - 1 of @image. */
static inline struct smartpanel_image smartpanel_image_rows(const struct smartpanel_image *image,
							    unsigned int first, unsigned int count)
{
	struct smartpanel_image rows = *image;

	rows.rect.y += first;
	rows.rect.height = count;
	rows.pixels += first * image->pitch;

	return rows;
}

/* The pixel at @x and @y of @image, as an image of its own. */
static inline struct smartpanel_image smartpanel_image_pixel(const struct smartpanel_image *image,
							     unsigned int x, unsigned int y)
{
	struct smartpanel_image pixel = smartpanel_image_rows(image, y, 1);

	pixel.rect.x += x;
	pixel.rect.width = 1;
	pixel.pixels += x;

	return pixel;
}

/* Write @count pixels from the @first on, in reading order and high byte first. */
static inline void smartpanel_image_pack(const struct smartpanel_image *image,
					 unsigned int pixel_bytes, unsigned int first,
					 unsigned int count, u8 *out)
{
	const struct smartpanel_palette *palette = image->palette;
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
		if (pixel_bytes == 2)
			*out++ = pixel >> 8;
		else if (palette)
			pixel = smartpanel_palette_find(palette, pixel);
		*out++ = pixel;
	}
}

#endif
