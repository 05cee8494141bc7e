// SPDX-License-Identifier: GPL-2.0-only
/* Read JPEG files, with libjpeg-turbo. */
#include <setjmp.h>
#include <stdio.h>
#include <jpeglib.h>
#include <jerror.h>

#include "media.h"

/* A usual progressive file has ten scans. Even a tiny one costs a pass over the whole picture. */
#define MAX_SCANS	100

/* libjpeg's scaling is coarse, so it must leave this many pixels for each one of the result. */
#define OVERSAMPLING	2

struct reader {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr progress;
	jmp_buf escape;
	const char *fault;
};

static void escape(j_common_ptr jpeg, const char *fault)
{
	struct reader *reader = jpeg->client_data;

	reader->fault = fault;
	longjmp(reader->escape, 1);
}

static const char *explain(j_common_ptr jpeg)
{
	static char fault[JMSG_LENGTH_MAX + 64];
	char message[JMSG_LENGTH_MAX];

	switch (jpeg->err->msg_code) {
	case JERR_NO_SOI:
		return DECODE_UNKNOWN;
	case JWRN_JPEG_EOF:
		return DECODE_TRUNCATED;
	case JERR_OUT_OF_MEMORY:
		return DECODE_NO_MEMORY;
	default:
		jpeg->err->format_message(jpeg, message);
		snprintf(fault, sizeof(fault), "cannot decode the JPEG: %s", message);
		return fault;
	}
}

static void on_error(j_common_ptr jpeg)
{
	escape(jpeg, explain(jpeg));
}

/* libjpeg only warns of damage, and invents pixels. Fail, except for cameras' harmless quirks. */
static void on_message(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;

	if (level >= 0 || code == JWRN_JFIF_MAJOR || code == JWRN_ADOBE_XFORM ||
	    code == JWRN_NOT_SEQUENTIAL || code == JWRN_EXTRANEOUS_DATA)
		return;

	on_error(jpeg);
}

static void count_scans(j_common_ptr jpeg)
{
	const struct reader *reader = jpeg->client_data;

	if (reader->jpeg.input_scan_number > MAX_SCANS)
		escape(jpeg, "the JPEG has more than 100 scans");
}

/* Detect truncation early, as decoding a large file is slow. A pipe cannot be checked. */
static bool is_truncated(FILE *file, off_t unread)
{
	off_t start = ftello(file);
	int last = 0, byte;

	if (start < 0 || fseeko(file, start - unread, SEEK_SET))
		return false;

	while ((byte = getc_unlocked(file)) != EOF && (last != 0xff || byte != JPEG_EOI))
		last = byte;

	return byte == EOF || fseeko(file, start, SEEK_SET);
}

static enum picture_turn find_orientation(const struct jpeg_decompress_struct *jpeg)
{
	enum picture_turn turn = PICTURE_UPRIGHT;

	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker && turn == PICTURE_UPRIGHT;
	     marker = marker->next)
		turn = exif_orientation(marker->data, marker->data_length);

	return turn;
}

static void choose_decoding(struct jpeg_decompress_struct *jpeg, const struct scaler *scaler)
{
	unsigned int divisor = DCTSIZE;

	for (; divisor > 1; divisor /= 2) {
		bool wide = jpeg->image_width >= OVERSAMPLING * divisor * scaler->full_width;
		bool tall = jpeg->image_height >= OVERSAMPLING * divisor * scaler->full_height;

		if (scaler->box->fit == FIT_STRETCH ? wide && tall : wide || tall)
			break;
	}

	jpeg->scale_num = 1;
	jpeg->scale_denom = divisor;
	if (divisor == DCTSIZE)
		jpeg_keep_only_means(jpeg);

	if (jpeg->out_color_space != JCS_CMYK)
		jpeg->out_color_space = JCS_EXT_RGBA;
}

/* Files hold the inks inverted, as Adobe's programs write them. */
static void convert_cmyk(uint8_t *pixel, unsigned int count)
{
	for (; count--; pixel += 4) {
		for (int i = 0; i < 3; i++)
			pixel[i] = (pixel[i] * pixel[3] + 127) / 255;
		pixel[3] = 255;
	}
}

static const char *read_picture(struct jpeg_decompress_struct *jpeg, FILE *file,
				struct scaler *scaler)
{
	const char *fault;

	jpeg_stdio_src(jpeg, file);
	jpeg_save_markers(jpeg, JPEG_APP0 + 1, 0xffff);
	jpeg_read_header(jpeg, TRUE);

	scaler->turn = find_orientation(jpeg);
	fault = scaler_plan(scaler, jpeg->image_width, jpeg->image_height);
	if (fault)
		return fault;
	if (is_truncated(file, jpeg->src->bytes_in_buffer))
		return DECODE_TRUNCATED;

	choose_decoding(jpeg, scaler);
	jpeg_start_decompress(jpeg);
	fault = scaler_alloc(scaler, jpeg->output_width, jpeg->output_height);
	if (fault)
		return fault;

	for (unsigned int y = 0; y < jpeg->output_height; y++) {
		jpeg_read_scanlines(jpeg, &scaler->row, 1);
		if (jpeg->out_color_space == JCS_CMYK)
			convert_cmyk(scaler->row, jpeg->output_width);
		scaler_add_row(scaler, y, 0, 1);
	}
	jpeg_finish_decompress(jpeg);

	return NULL;
}

static const char *try_to_read(struct reader *reader, FILE *file, struct scaler *scaler)
{
	if (setjmp(reader->escape))
		return reader->fault;

	jpeg_create_decompress(&reader->jpeg);
	reader->jpeg.progress = &reader->progress;

	return read_picture(&reader->jpeg, file, scaler);
}

const char *jpeg_decode(FILE *file, struct scaler *scaler)
{
	struct reader reader = { .progress.progress_monitor = count_scans };
	const char *fault;

	reader.jpeg.client_data = &reader;
	reader.jpeg.err = jpeg_std_error(&reader.errors);
	reader.errors.error_exit = on_error;
	reader.errors.emit_message = on_message;

	fault = try_to_read(&reader, file, scaler);
	jpeg_destroy_decompress(&reader.jpeg);

	return fault;
}
