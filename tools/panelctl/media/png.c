// SPDX-License-Identifier: GPL-2.0-only
/* Read and write PNG files, with libpng. */
#include <png.h>

#include "media.h"

#define SIGNATURE_BYTES	8
#define CRC_BYTES	4
#define EXIF_BYTES	65536

static char fault_text[256];

static void on_error(png_structp png, const char *message)
{
	snprintf(fault_text, sizeof(fault_text), "the PNG is corrupt: %s", message);
	png_longjmp(png, 1);
}

/* libpng warns only of faults that leave the pixels intact. */
static void on_warning(png_structp png, const char *message)
{
}

/*
 * Detect truncation early, as decoding a large file is slow. Also find Exif data that follow the
 * pixels, as ImageMagick writes them. Neither can be done for a pipe.
 */
static bool is_truncated(FILE *file, struct scaler *scaler)
{
	off_t start = ftello(file);
	uint8_t header[8];

	if (start < 0)
		return false;

	do {
		uint8_t exif[EXIF_BYTES];
		size_t length, used = 0;

		if (fread(header, sizeof(header), 1, file) != 1)
			return true;

		length = png_get_uint_32(header);
		if (!memcmp(header + 4, "eXIf", 4)) {
			used = fread(exif, 1, MIN(length, sizeof(exif)), file);
			scaler->turn = exif_orientation(exif, used);
		}
		if (fseeko(file, (off_t)(length - used) + CRC_BYTES, SEEK_CUR))
			return true;
	} while (memcmp(header + 4, "IEND", 4));

	return fseeko(file, start, SEEK_SET);
}

/* libpng would need the whole picture in memory to merge the passes. */
static void read_interlaced(png_structp png, struct scaler *scaler)
{
	for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
		unsigned int first = PNG_PASS_START_COL(pass), y = PNG_PASS_START_ROW(pass);

		for (; y < scaler->source_height && first < scaler->source_width;
		     y += PNG_PASS_ROW_OFFSET(pass)) {
			png_read_row(png, scaler->row, NULL);
			scaler_add_row(scaler, y, first, PNG_PASS_COL_OFFSET(pass));
		}
	}
}

static const char *read_picture(png_structp png, png_infop info, struct scaler *scaler)
{
	uint32_t width, height, exif_length;
	const char *fault;
	uint8_t *exif;

	/* The scaler checks the size, with a clearer message. Of optional chunks, tRNS stays. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, (const uint8_t *)"eXIf", 1);
	png_set_sig_bytes(png, SIGNATURE_BYTES);
	png_read_info(png, info);
	if (png_get_eXIf_1(png, info, &exif_length, &exif))
		scaler->turn = exif_orientation(exif, exif_length);

	width = png_get_image_width(png, info);
	height = png_get_image_height(png, info);
	fault = scaler_start(scaler, width, height);
	if (fault)
		return fault;

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	png_read_update_info(png, info);

	if (png_get_interlace_type(png, info) == PNG_INTERLACE_ADAM7) {
		read_interlaced(png, scaler);
	} else {
		for (unsigned int y = 0; y < height; y++) {
			png_read_row(png, scaler->row, NULL);
			scaler_add_row(scaler, y, 0, 1);
		}
	}
	png_read_end(png, NULL);

	return NULL;
}

static const char *try_to_read(png_structp png, png_infop info, FILE *file, struct scaler *scaler)
{
	if (setjmp(png_jmpbuf(png)))
		return feof(file) ? DECODE_TRUNCATED : fault_text;

	png_init_io(png, file);

	return read_picture(png, info, scaler);
}

const char *png_decode(FILE *file, struct scaler *scaler)
{
	uint8_t signature[SIGNATURE_BYTES];
	const char *fault;
	png_structp png;
	png_infop info;

	if (png_sig_cmp(signature, 0, fread(signature, 1, sizeof(signature), file)))
		return DECODE_UNKNOWN;
	if (is_truncated(file, scaler))
		return DECODE_TRUNCATED;

	png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
	info = png_create_info_struct(png);
	fault = info ? try_to_read(png, info, file, scaler) : DECODE_NO_MEMORY;
	png_destroy_read_struct(&png, &info, NULL);

	return fault;
}

const char *picture_write_png(FILE *file, const struct picture *picture)
{
	unsigned int count = picture->width * picture->height;
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = picture->width,
		.height = picture->height,
		.format = PNG_FORMAT_RGB,
	};
	uint8_t *rgb = calloc(count, 3);
	const char *fault = NULL;

	if (!rgb)
		return DECODE_NO_MEMORY;

	for (unsigned int i = 0; i < count; i++)
		rgb565_unpack(picture->pixels[i], &rgb[3 * i]);

	if (!png_image_write_to_stdio(&image, file, 0, rgb, 0, NULL) || fflush(file)) {
		snprintf(fault_text, sizeof(fault_text), "%s",
			 ferror(file) ? strerror(errno) : image.message);
		fault = fault_text;
	}
	free(rgb);

	return fault;
}
