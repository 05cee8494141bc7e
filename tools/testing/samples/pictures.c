// SPDX-License-Identifier: GPL-2.0-only
#include "samples.h"

#include <jpeglib.h>
#include <png.h>

const u8 sample_colours[4][3] = { { 255, 0, 0 }, { 0, 255, 0 }, { 0, 0, 255 }, { 255, 255, 255 } };

/* A byte for each sample below 16 bits; libpng packs them. */
static u8 *put_png_pixel(u8 *to, unsigned int quarter, const struct sample_png *kind)
{
	unsigned int samples[4], count = 0, most = (1 << kind->depth) - 1;

	if (kind->type == PNG_COLOR_TYPE_PALETTE)
		samples[count++] = quarter;
	else if (!(kind->type & PNG_COLOR_MASK_COLOR))
		samples[count++] = (quarter * most + 1) / 3;
	else
		for (; count < 3; count++)
			samples[count] = sample_colours[quarter][count] ? most : 0;
	if (kind->type & PNG_COLOR_MASK_ALPHA)
		samples[count++] = kind->transparent && quarter == 1 ? 0 : most;

	for (unsigned int i = 0; i < count; i++) {
		if (kind->depth == 16)
			*to++ = samples[i] >> 8;
		*to++ = samples[i];
	}

	return to;
}

void sample_png(FILE *file, unsigned int width, unsigned int height, struct sample_png kind)
{
	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
	png_infop info = png_create_info_struct(png);
	u8 *row = calloc(width, 8);

	png_init_io(png, file);
	png_set_IHDR(png, info, width, height, kind.depth, kind.type, kind.interlaced, 0, 0);
	if (kind.type == PNG_COLOR_TYPE_PALETTE)
		png_set_PLTE(png, info, (const png_color *)sample_colours, 4);
	if (kind.type == PNG_COLOR_TYPE_PALETTE && kind.transparent)
		png_set_tRNS(png, info, (u8[]){ 255, 0 }, 2, NULL);
	png_write_info(png, info);
	png_set_packing(png);

	for (int passes = png_set_interlace_handling(png); passes; passes--) {
		for (unsigned int y = 0; y < height; y++) {
			u8 *to = row;

			for (unsigned int x = 0; x < width; x++)
				to = put_png_pixel(to, sample_quarter(x, y, width, height), &kind);
			png_write_row(png, row);
		}
	}
	png_write_end(png, NULL);
	png_destroy_write_struct(&png, &info);
	free(row);
}

/* The orientation is the second entry. */
static void put_exif(struct jpeg_compress_struct *jpeg, const struct sample_jpeg *kind)
{
	const u8 little[] = {
		'E', 'x', 'i', 'f', 0, 0, 'I', 'I', 42, 0, 8, 0, 0, 0, 2, 0,
		0x00, 1, 3, 0, 1, 0, 0, 0, 2, 0, 0, 0,
		0x12, 1, 3, 0, 1, 0, 0, 0, kind->orientation, 0, 0, 0, 0, 0, 0, 0,
	}, big[] = {
		'E', 'x', 'i', 'f', 0, 0, 'M', 'M', 0, 42, 0, 0, 0, 8, 0, 2,
		1, 0x00, 0, 3, 0, 0, 0, 1, 0, 2, 0, 0,
		1, 0x12, 0, 3, 0, 0, 0, 1, 0, kind->orientation, 0, 0, 0, 0, 0, 0,
	};

	jpeg_write_marker(jpeg, JPEG_APP0 + 1, kind->big_endian ? big : little, sizeof(big));
}

/* Four components are inverted inks, with no black. */
static void fill_jpeg_row(u8 *row, unsigned int y, const struct jpeg_compress_struct *jpeg)
{
	for (unsigned int x = 0; x < jpeg->image_width; x++) {
		unsigned int quarter = sample_quarter(x, y, jpeg->image_width, jpeg->image_height);

		for (int i = 0; i < jpeg->input_components; i++)
			*row++ = jpeg->input_components == 1 ? 85 * quarter :
				 i < 3 ? sample_colours[quarter][i] : 255;
	}
}

void sample_jpeg(FILE *file, unsigned int width, unsigned int height, struct sample_jpeg kind)
{
	static const J_COLOR_SPACE spaces[] = { [1] = JCS_GRAYSCALE, [3] = JCS_RGB, JCS_CMYK };
	struct jpeg_compress_struct jpeg;
	struct jpeg_error_mgr errors;
	u8 *row = calloc(width, 4);
	unsigned int seed = 1;

	jpeg.err = jpeg_std_error(&errors);
	jpeg_create_compress(&jpeg);
	jpeg_stdio_dest(&jpeg, file);
	jpeg.image_width = width;
	jpeg.image_height = height;
	jpeg.input_components = kind.components;
	jpeg.in_color_space = spaces[kind.components];
	jpeg_set_defaults(&jpeg);
	jpeg_set_quality(&jpeg, 95, TRUE);
	jpeg.restart_in_rows = kind.restarts;
	if (kind.progressive)
		jpeg_simple_progression(&jpeg);

	jpeg_start_compress(&jpeg, TRUE);
	if (kind.orientation)
		put_exif(&jpeg, &kind);
	for (unsigned int y = 0; y < height; y++) {
		fill_jpeg_row(row, y, &jpeg);
		for (unsigned int i = 0; kind.grainy && i < width * kind.components; i++)
			row[i] ^= rand_r(&seed) % 32;
		jpeg_write_scanlines(&jpeg, &row, 1);
	}
	jpeg_finish_compress(&jpeg);
	jpeg_destroy_compress(&jpeg);
	free(row);
}

static u32 bmp_pixel(unsigned int quarter, int depth)
{
	static const u32 rgb565[] = { 0xf800, 0x07e0, 0x001f, 0xffff };
	static const u32 rgb888[] = { 0xff0000, 0x00ff00, 0x0000ff, 0xffffff };

	if (depth <= 8)
		return quarter % (1 << depth);

	return depth == 16 ? rgb565[quarter] : rgb888[quarter];
}

/* Returns the number of bytes. */
static unsigned int put_bmp_pixels(FILE *file, unsigned int first, unsigned int count,
				   const u8 *quarters, int depth)
{
	unsigned int byte = 0, bits = 0;

	for (unsigned int x = first; x < first + count; x++) {
		if (depth >= 8) {
			put_little_endian(file, bmp_pixel(quarters[x], depth), depth / 8);
			continue;
		}

		bits += depth;
		byte |= bmp_pixel(quarters[x], depth) << (8 - bits);
		if (bits == 8 || x + 1 == first + count) {
			putc(byte, file);
			byte = 0;
			bits = 0;
		}
	}

	return DIV_ROUND_UP(count * depth, 8);
}

/* With runs, the left half is a repeat and the right a literal. */
static void put_bmp_row(FILE *file, const u8 *quarters, unsigned int width,
			const struct sample_bmp *kind)
{
	unsigned int half = kind->runs ? width / 2 : 0, length;

	if (kind->runs) {
		putc(half, file);
		putc(kind->depth == 4 ? 0x11 * *quarters : *quarters, file);
		put_little_endian(file, (width - half) << 8, 2);
	}

	length = put_bmp_pixels(file, half, width - half, quarters, kind->depth);
	put_little_endian(file, 0, kind->runs ? length % 2 + 2 : -length % 4);
}

void sample_bmp(FILE *file, unsigned int width, unsigned int height, struct sample_bmp kind)
{
	unsigned int words = kind.depth <= 8 ? min(4, 1 << kind.depth) : kind.depth == 16 ? 3 : 0;
	const u32 header[] = {
		0, 0, 54 + 4 * words, 40, width, kind.top_down ? -height : height,
		kind.depth << 16 | 1, kind.runs ? 8 / kind.depth : kind.depth == 16 ? 3 : 0,
		0, 0, 0, kind.depth <= 8 ? words : 0, 0,
	};
	u8 *quarters = malloc(width);

	fputs("BM", file);
	for (unsigned int i = 0; i < ARRAY_SIZE(header); i++)
		put_little_endian(file, header[i], 4);
	for (unsigned int i = 0; i < words; i++)
		put_little_endian(file, bmp_pixel(i, kind.depth == 16 ? 16 : 24), 4);

	for (unsigned int row = 0; row < height; row++) {
		unsigned int y = kind.top_down ? row : height - 1 - row;

		for (unsigned int x = 0; x < width; x++)
			quarters[x] = sample_quarter(x, y, width, height);
		put_bmp_row(file, quarters, width, &kind);
	}
	if (kind.runs)
		put_little_endian(file, 0x0100, 2);
	free(quarters);
}
