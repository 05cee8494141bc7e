/* SPDX-License-Identifier: GPL-2.0-only */
/* Picture and font files, for the tests and to seed the fuzzers. */
#ifndef SAMPLES_H
#define SAMPLES_H

#include <linux/kernel.h>

/* A picture has four quarters, in reading order: red, green, blue and white, or four greys. */
static inline unsigned int sample_quarter(unsigned int x, unsigned int y, unsigned int width,
					  unsigned int height)
{
	return (y >= height / 2) * 2 + (x >= width / 2);
}

extern const u8 sample_colours[4][3];

/* Transparency is in the second quarter. One bit gives two greys. */
struct sample_png {
	int type;
	int depth;
	bool interlaced;
	bool transparent;
};

/* @orientation is Exif's, or 0 for none. */
struct sample_jpeg {
	int components;
	bool progressive;
	int orientation;
	bool big_endian;
	bool grainy;
	bool restarts;
};

/* One bit gives red and green alone. 16 bits have the masks of RGB565. */
struct sample_bmp {
	int depth;
	bool runs;
	bool top_down;
};

void sample_png(FILE *file, unsigned int width, unsigned int height, struct sample_png kind);
void sample_jpeg(FILE *file, unsigned int width, unsigned int height, struct sample_jpeg kind);
void sample_bmp(FILE *file, unsigned int width, unsigned int height, struct sample_bmp kind);

/* A rectangle of one of the sample colours, or with 4 of the four quarters. */
struct sample_frame {
	int x;
	int y;
	int width;
	int height;
	int colour;
	int delay_ms;
	int disposal;		/* as in a GIF */
	bool transparent;	/* in place of green */
	bool interlaced;
};

/* The frames are repeated until there are @count. A WebP takes only their colours and delays. */
struct sample_animation {
	const struct sample_frame *frames;
	int period;
	int count;
};

#define SAMPLE_FRAMES(...) ((struct sample_animation){			\
	(struct sample_frame[]){ __VA_ARGS__ },				\
	ARRAY_SIZE(((struct sample_frame[]){ __VA_ARGS__ })),		\
	ARRAY_SIZE(((struct sample_frame[]){ __VA_ARGS__ })) })

void sample_gif(FILE *file, int width, int height, struct sample_animation kind);
void sample_webp(FILE *file, int width, int height, struct sample_animation kind);

/*
 * Each byte of a PSF's glyph N is N plus its place. The table gives glyph N
 * to the character 20h + N, but glyph 0 to the euro sign as well.
 */
void sample_psf1(FILE *file, bool table);
void sample_psf2(FILE *file, unsigned int width, unsigned int height);

/* A cell of 6x8, with 'A', 'g', which descends, and the euro sign. */
void sample_bdf(FILE *file);

static inline void put_little_endian(FILE *file, u32 value, int size)
{
	for (; size--; value >>= 8)
		putc(value, file);
}

#endif
