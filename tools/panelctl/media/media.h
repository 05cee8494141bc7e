/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Pictures, fonts, palettes and the card's formats. This folder knows no display, and may use
 * util/. A function that returns a string returns what is wrong with its input, or NULL.
 */
#ifndef PANELCTL_MEDIA_H
#define PANELCTL_MEDIA_H

#include "util/util.h"

/* A file's limits. A phone's photograph has up to 200 megapixels. The fuzzer lowers the first. */
#ifndef PICTURE_MAX_MEGAPIXELS
#define PICTURE_MAX_MEGAPIXELS	500
#endif
#define PICTURE_MAX_SIDE	65500

/* @pixels is RGB565, row by row, and from malloc(). */
struct picture {
	unsigned int width;
	unsigned int height;
	uint16_t *pixels;
};

/* What a file's picture is fitted into, keeping its shape. */
struct picture_box {
	unsigned int width;
	unsigned int height;
	bool enlarge;		/* a smaller picture grows, too */
	uint16_t background;	/* RGB565; shows through what is transparent */
};

/* What is done to a picture, numbered as in Exif. The turns are clockwise. */
enum picture_turn {
	PICTURE_UPRIGHT = 1,
	PICTURE_MIRROR,
	PICTURE_TURN_180,
	PICTURE_FLIP,
	PICTURE_TRANSPOSE,
	PICTURE_TURN_90,
	PICTURE_TRANSVERSE,
	PICTURE_TURN_270,
};

/* picture.c */
const char *picture_create(struct picture *picture, unsigned int width, unsigned int height);
const char *picture_turn(struct picture *picture, enum picture_turn turn);
const char *picture_centre(struct picture *picture, const struct picture_box *box);

/* decode.c */
const char *picture_read(FILE *file, const struct picture_box *box, struct picture *picture);

/* png.c */
const char *picture_write_png(FILE *file, const struct picture *picture);

/* What the decoders share. None holds a whole picture: each row is scaled as it comes. */
#define DECODE_UNKNOWN		"not a PNG, JPEG or BMP picture"
#define DECODE_TRUNCATED	"the file is truncated"
#define DECODE_NO_MEMORY	"out of memory"

/* Makes each pixel of the result the average of the area that it covers. */
struct scaler {
	const struct picture_box *box;
	enum picture_turn turn;		/* to upright. A decoder sets it before scaler_plan() */
	unsigned int width;		/* of the result, before it is turned */
	unsigned int height;
	unsigned int source_width;	/* of what the decoder delivers */
	unsigned int source_height;
	uint8_t *row;			/* room for one row of the source, as RGBA */
	uint32_t *row_sums;		/* RGB of that row, for each column of the result */
	uint64_t *sums;			/* RGB of all rows, for each pixel of the result */
};

/* scaler.c */
const char *scaler_plan(struct scaler *scaler, uint32_t width, uint32_t height);
const char *scaler_alloc(struct scaler *scaler, unsigned int width, unsigned int height);
const char *scaler_start(struct scaler *scaler, uint32_t width, uint32_t height);
void scaler_add_row(struct scaler *scaler, unsigned int y, unsigned int first, unsigned int step);
const char *scaler_finish(const struct scaler *scaler, struct picture *picture);
void scaler_free(struct scaler *scaler);

/* Each of these is in the file of its format's name. */
const char *bmp_decode(FILE *file, struct scaler *scaler);
const char *jpeg_decode(FILE *file, struct scaler *scaler);
const char *png_decode(FILE *file, struct scaler *scaler);
enum picture_turn exif_orientation(const uint8_t *segment, size_t length);

/* jpeg_means.c */
struct jpeg_decompress_struct;
void jpeg_keep_only_means(struct jpeg_decompress_struct *jpeg);

/* palette.c: the TFT128D's tables of colours. */
#define PALETTE_COLOURS	256

/* The colours are RGB565. Those after @count are black. */
struct palette {
	unsigned int count;
	uint16_t colours[PALETTE_COLOURS];
};

extern const struct palette factory_palette;
extern const struct palette factory_references;

uint8_t palette_nearest(const struct palette *palette, uint16_t colour);
const char *palette_add(struct palette *palette, uint16_t colour);
const char *palette_of_picture(struct palette *palette, const struct picture *picture);

/* encode.c: a picture's pixels as the panels take them: row by row from the top, and unpadded. */
#define PIXEL_FORMATS	"rgb565|rgb332|palette|rle|16-colour"

enum pixel_format {
	PIXELS_RGB565,
	PIXELS_RGB332,
	PIXELS_PALETTE,
	PIXELS_RLE,
	PIXELS_16_COLOUR,
};

/* This is enough for any format. RLE8 takes up to two bytes a pixel, and a marker a row. */
static inline size_t encode_room(const struct picture *picture)
{
	return 2 * (picture->width + 1) * picture->height;
}

size_t encode_pixels(const struct picture *picture, enum pixel_format format,
		     const struct palette *palette, uint8_t *bytes);

/* Bitmap fonts, for the TFT128D's flash and for the console. */
#define FONT_CODES		256
#define FONT_MAX_SIDE		128
#define FONT_MAX_GLYPH_BYTES	255
#define FONT_MAX_BYTES		8185

/* Glyphs of one size, in the order of ISO 8859-15. */
struct font {
	unsigned int first;		/* the lowest code that is wanted and that the file has */
	unsigned int last;		/* the highest such code */
	unsigned int width;
	unsigned int height;
	unsigned int row_bytes;		/* of a glyph; the leftmost pixel is the top bit */
	bool present[FONT_CODES];	/* the file has a glyph for this code */
	uint8_t glyphs[FONT_CODES][FONT_MAX_GLYPH_BYTES];
};

static inline unsigned int font_glyph_bytes(const struct font *font)
{
	return font->height * font->row_bytes;
}

static inline unsigned int font_bytes(const struct font *font)
{
	return (font->last - font->first + 1) * font_glyph_bytes(font);
}

/* font.c */
const char *font_read(int fd, unsigned int first, unsigned int last, struct font *font);
const char *font_parse(const uint8_t *file, size_t size, unsigned int first, unsigned int last,
		       struct font *font);
uint32_t font_unicode_of(unsigned int code);
const char *font_set_cell(struct font *font, int64_t width, int64_t height);

/* psf.c */
bool psf_is(const uint8_t *file, size_t size);
const char *psf_parse(const uint8_t *file, size_t size, struct font *font);

/* bdf.c */
const char *bdf_parse(const uint8_t *file, size_t size, struct font *font);

/* layout.c: the partitions and file systems that a PC has put on a memory card. */
#define SECTOR_BYTES	512

/* The question whether some sectors are in use. */
struct layout_search {
	/* @read: reads a sector. Returns 0, or a status that ends the search */
	int (*read)(void *context, uint64_t sector, uint8_t *bytes);
	void *context;
	uint32_t first;		/* the first of the sectors */
	uint32_t count;		/* the number of sectors */
	const char *found;	/* the first thing there, such as "a partition", or NULL */
	uint64_t found_first;	/* its first sector */
	uint64_t found_last;	/* its last sector */
};

int layout_search(struct layout_search *search);

/* card_image.c: the sector before an image on the card. Documentation/storage.rst fixes it. */
struct card_image {
	unsigned int width;
	unsigned int height;
	unsigned int depth;	/* 8 or 16 bits a pixel */
};

void card_image_pack(const struct card_image *image, uint8_t *sector);
const char *card_image_unpack(const uint8_t *sector, struct card_image *image);

/* load.c: read the files that commands name. "-" is standard input. Each returns an exit status. */
int load_picture(const char *path, const struct picture_box *box, struct picture *picture);
int load_font(const char *path, unsigned int first, unsigned int last, struct font *font);
int load_palette(const char *path, struct palette *palette);

#endif
