// SPDX-License-Identifier: GPL-2.0-only
/*
 * Scaling by exact area averages, of rows that come in any order.
 *
 * Along each axis, lengths are in units that make both kinds of pixel whole: one of the source
 * is as long as the result has pixels, and one of the result as long as the source has. The
 * result is the middle of a larger picture, if that is to cover its box.
 */
#include "media.h"

static uint64_t in_proportion(uint64_t side, unsigned int to, unsigned int from)
{
	return (side * to + from / 2) / from ?: 1;
}

/* Choose the size of the result, for a file's picture of this size. */
const char *scaler_plan(struct scaler *scaler, uint32_t width, uint32_t height)
{
	const struct picture_box *box = scaler->box;
	bool sideways = scaler->turn >= PICTURE_TRANSPOSE;
	unsigned int box_width = sideways ? box->height : box->width;
	unsigned int box_height = sideways ? box->width : box->height;
	static char fault[128];

	if (!width || !height)
		return "the picture has no pixels";

	if (MAX(width, height) > PICTURE_MAX_SIDE ||
	    (uint64_t)width * height > PICTURE_MAX_MEGAPIXELS * 1000000ULL) {
		snprintf(fault, sizeof(fault),
			 "%ux%u is too large: the limits are %d megapixels, and %d pixels a side",
			 width, height, PICTURE_MAX_MEGAPIXELS, PICTURE_MAX_SIDE);
		return fault;
	}

	scaler->full_width = box_width;
	scaler->full_height = box_height;
	if (!box->enlarge && width <= box_width && height <= box_height) {
		scaler->full_width = width;
		scaler->full_height = height;
	} else if (box->fit != FIT_STRETCH) {
		bool wider = (uint64_t)width * box_height >= (uint64_t)height * box_width;

		if (box->fit == FIT_CONTAIN ? wider : !wider)
			scaler->full_height = in_proportion(height, box_width, width);
		else
			scaler->full_width = in_proportion(width, box_height, height);
	}

	scaler->width = MIN(scaler->full_width, box_width);
	scaler->height = MIN(scaler->full_height, box_height);

	return NULL;
}

/* Prepare for rows of this size: the file's, or less if the decoder shrinks the picture too. */
const char *scaler_alloc(struct scaler *scaler, unsigned int width, unsigned int height)
{
	scaler->source_width = width;
	scaler->source_height = height;
	scaler->row = calloc(width, 4);
	scaler->row_sums = calloc(3 * scaler->width, sizeof(*scaler->row_sums));
	scaler->sums = calloc(3 * scaler->width * scaler->height, sizeof(*scaler->sums));

	return scaler->row && scaler->row_sums && scaler->sums ? NULL : DECODE_NO_MEMORY;
}

/* Plan and allocate, for a decoder that delivers the picture at its full size. */
const char *scaler_start(struct scaler *scaler, uint32_t width, uint32_t height)
{
	const char *fault = scaler_plan(scaler, width, height);

	if (fault)
		return fault;

	return scaler_alloc(scaler, width, height);
}

static void blend(uint8_t *rgba, const uint8_t *background)
{
	for (int i = 0; i < 3; i++)
		rgba[i] = (rgba[i] * rgba[3] + background[i] * (255 - rgba[3]) + 127) / 255;
}

static void sum_row(struct scaler *scaler, unsigned int first, unsigned int step)
{
	const int64_t width = scaler->full_width, source_width = scaler->source_width;
	const int64_t left = (width - scaler->width) / 2 * source_width;
	const int64_t right = scaler->width * source_width;
	uint8_t background[3], *pixel = scaler->row;
	uint32_t *sum = scaler->row_sums;
	int64_t edge = source_width;

	rgb565_unpack(scaler->box->background, background);
	memset(sum, 0, 3 * scaler->width * sizeof(*sum));

	for (unsigned int x = first; x < source_width; x += step, pixel += 4) {
		int64_t at = x * width - left, end = MIN(at + width, right);

		if (pixel[3] != 255)
			blend(pixel, background);

		for (at = MAX(at, 0); at < end;) {
			unsigned int share;

			for (; edge <= at; edge += source_width)
				sum += 3;

			share = MIN(end, edge) - at;
			sum[0] += share * pixel[0];
			sum[1] += share * pixel[1];
			sum[2] += share * pixel[2];
			at += share;
		}
	}
}

/* Take &scaler.row, which holds the pixels @first, @first + @step and so on of row @y. */
void scaler_add_row(struct scaler *scaler, unsigned int y, unsigned int first, unsigned int step)
{
	const int64_t height = scaler->full_height, source_height = scaler->source_height;
	int64_t at = y * height - (height - scaler->height) / 2 * source_height;
	int64_t end = MIN(at + height, scaler->height * source_height);
	unsigned int count = 3 * scaler->width;

	at = MAX(at, 0);
	if (at < end)
		sum_row(scaler, first, step);

	while (at < end) {
		unsigned int row = at / source_height;
		uint64_t share = MIN(end, (row + 1) * source_height) - at;

		for (unsigned int i = 0; i < count; i++)
			scaler->sums[row * count + i] += share * scaler->row_sums[i];
		at += share;
	}
}

static const char *average(const struct scaler *scaler, struct picture *picture)
{
	uint64_t area = (uint64_t)scaler->source_width * scaler->source_height;
	const char *fault = picture_create(picture, scaler->width, scaler->height);

	for (unsigned int i = 0; !fault && i < scaler->width * scaler->height; i++) {
		uint8_t rgb[3];

		for (int j = 0; j < 3; j++)
			rgb[j] = (scaler->sums[3 * i + j] + area / 2) / area;
		picture->pixels[i] = dither_pixel(rgb, scaler->box->dither, i % scaler->width,
						  i / scaler->width);
	}

	return fault;
}

/* Make the upright picture, unless the decoder has met a @fault. This frees the scaler. */
const char *scaler_finish(struct scaler *scaler, const char *fault, struct picture *picture)
{
	*picture = (struct picture){ };
	if (!fault)
		fault = average(scaler, picture);
	if (!fault)
		fault = picture_turn(picture, scaler->turn);

	free(scaler->row);
	free(scaler->row_sums);
	free(scaler->sums);
	if (fault) {
		free(picture->pixels);
		picture->pixels = NULL;
	}

	return fault;
}
