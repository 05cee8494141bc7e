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

#define PICTURE_FITS	"contain|cover|stretch"

enum picture_fit {
	FIT_CONTAIN,	/* all of it shows, in its shape */
	FIT_COVER,	/* it fills the box in its shape, and loses its edges */
	FIT_STRETCH,	/* it takes the box's shape */
};

/* The colours between which a pattern of pixels mixes all others. */
enum picture_dither { DITHER_NONE, DITHER_RGB565, DITHER_RGB332 };

/* What a file's picture is fitted into. */
struct picture_box {
	unsigned int width;
	unsigned int height;
	bool enlarge;		/* a smaller picture grows, too */
	uint16_t background;	/* RGB565; shows through what is transparent */
	enum picture_fit fit;
	enum picture_dither dither;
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
const char *picture_blank(struct picture *picture, const struct picture_box *box);
void picture_paste(struct picture *picture, const struct picture *part, unsigned int x,
		   unsigned int y);
const char *picture_centre(struct picture *picture, const struct picture_box *box);

/* A GIF or WebP is read whole. Its limits are far above a screen recording of some minutes. */
#define ANIMATION_MAX_BYTES		(128 << 20)
#define ANIMATION_MAX_FRAMES		100000
#define ANIMATION_MAX_MEGAPIXELS	MIN(PICTURE_MAX_MEGAPIXELS, 40)
#define ANIMATION_MAX_WORK		(20ULL * PICTURE_MAX_MEGAPIXELS * 1000000)

struct animation;

/* Each of these is in the file of its format's name. */
struct animation_format {
	/* @open: find the size and count the frames, without decoding any */
	const char *(*open)(struct animation *animation);
	/* @next: put the frame &animation.next on the canvas. After the last it is 0 again */
	const char *(*next)(struct animation *animation);
	void (*close)(struct animation *animation);
};

extern const struct animation_format gif_format, webp_format;

/* A file of one or more frames, which is being decoded. Only one frame is in memory at a time. */
struct animation {
	uint8_t *bytes;			/* of the file */
	size_t size;
	const struct animation_format *format;
	void *decoder;			/* the format's own state */
	unsigned int width;		/* of the canvas */
	unsigned int height;
	unsigned int frames;
	enum picture_turn turn;		/* to upright */
	unsigned int next;		/* the number of the frame to come */
	const uint8_t *canvas;		/* the last frame, as RGBA */
	unsigned int delay_ms;		/* for how long that shows */
};

/* animation.c */
const char *animation_read(FILE *file, struct animation *animation);
const char *animation_open(struct animation *animation);
const char *animation_check_size(const struct animation *animation, uint64_t work);
const char *animation_next(struct animation *animation);
const char *animation_picture(const struct animation *animation, const struct picture_box *box,
			      struct picture *picture);
void animation_close(struct animation *animation);

/* decode.c */
const char *picture_read(FILE *file, const struct picture_box *box, struct picture *picture);
const char *picture_read_frames(FILE *file, const struct picture_box *box, struct picture *picture,
				struct animation *animation);

/* foreign.c. In the line that converts a file, this word stands for its name. */
#define FOREIGN_NAME	"FILE"
#define FOREIGN_HEAD	512

const char *foreign_explain(const uint8_t *head, size_t size);

/* png.c */
const char *picture_write_png(FILE *file, const struct picture *picture);

/* What the decoders share. None holds a whole picture: each row is scaled as it comes. */
#define DECODE_UNKNOWN		"not a PNG, JPEG, GIF, WebP or BMP picture"
#define DECODE_TRUNCATED	"the file is truncated"
#define DECODE_NO_MEMORY	"out of memory"

/* Makes each pixel of the result the average of the area that it covers. */
struct scaler {
	const struct picture_box *box;
	enum picture_turn turn;		/* to upright. A decoder sets it before scaler_plan() */
	unsigned int width;		/* of the result, before it is turned */
	unsigned int height;
	uint64_t full_width;		/* the same, with the edges that %FIT_COVER cuts off */
	uint64_t full_height;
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
const char *scaler_finish(struct scaler *scaler, const char *fault, struct picture *picture);

/* dither.c */
uint16_t dither_pixel(const uint8_t *rgb, enum picture_dither dither, unsigned int x,
		      unsigned int y);

/* Each of these is in the file of its format's name. */
const char *bmp_decode(FILE *file, struct scaler *scaler);
const char *jpeg_decode(FILE *file, struct scaler *scaler);
const char *png_decode(FILE *file, struct scaler *scaler);
enum picture_turn exif_orientation(const uint8_t *tiff, size_t length);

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
const char *font_unpack(int fd, uint8_t **file, size_t *size);
const char *font_read(int fd, unsigned int first, unsigned int last, struct font *font);
const char *font_parse(const uint8_t *file, size_t size, unsigned int first, unsigned int last,
		       struct font *font);
uint32_t font_unicode_of(unsigned int code);
const char *font_set_cell(struct font *font, int64_t width, int64_t height);

/* A PSF file that is being read. */
struct psf {
	const uint8_t *glyphs;
	uint32_t count;
	bool has_table;		/* of the characters that each glyph shows */
	bool utf8;
	const uint8_t *table;	/* what is left of that */
	const uint8_t *end;
};

typedef void psf_visitor(const struct psf *psf, uint32_t glyph, uint32_t character, void *context);

/* psf.c */
bool psf_is(const uint8_t *file, size_t size);
const char *psf_open(const uint8_t *file, size_t size, struct psf *psf, struct font *font);
const char *psf_follow_table(struct psf *psf, psf_visitor *visit, void *context);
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

/* card_image.c: the sector before an image on the card. Documentation/card.rst fixes it. */
struct card_image {
	unsigned int width;
	unsigned int height;
	unsigned int depth;	/* 8 or 16 bits a pixel */
};

void card_image_pack(const struct card_image *image, uint8_t *sector);
const char *card_image_unpack(const uint8_t *sector, struct card_image *image);

/* load.c: read the files that commands name. "-" is standard input. Each returns an exit status. */
int load_picture(const char *path, const struct picture_box *box, struct picture *picture);
int load_frames(const char *path, const struct picture_box *box, struct picture *picture,
		struct animation *animation);
int load_font(const char *path, unsigned int first, unsigned int last, struct font *font);
int load_palette(const char *path, struct palette *palette);

#endif
