// SPDX-License-Identifier: GPL-2.0-only
/* Read BMP files: 1 to 32 bits, bit fields, RLE4 and RLE8, with Windows' and OS/2's headers. */
#include "media.h"

#define FILE_HEADER	14
#define CORE_HEADER	12
#define INFO_HEADER	40
#define OS2_HEADER	64
#define LONGEST_HEADER	124

#define UNSUPPORTED	"this kind of BMP is not supported"
#define CORRUPT		"the BMP is corrupt"

enum { PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS = 6 };

/* What may follow a count of zero, besides the length of a literal run. */
enum { END_OF_LINE, END_OF_DATA, DELTA };

struct bmp {
	FILE *file;
	uint32_t position;
	uint32_t width;
	uint32_t height;
	bool top_down;
	unsigned int depth;
	uint32_t compression;
	uint32_t masks[4];
	uint8_t palette[256][4];
};

static bool take(struct bmp *bmp, void *bytes, size_t count)
{
	bmp->position += count;

	return fread(bytes, 1, count, bmp->file) == count;
}

static bool is_supported(const struct bmp *bmp)
{
	switch (bmp->compression) {
	case PLAIN:
		return bmp->depth == 24 || (bmp->depth && bmp->depth <= 32 && powerof2(bmp->depth));
	case RLE8:
		return bmp->depth == 8;
	case RLE4:
		return bmp->depth == 4;
	case BIT_FIELDS:
	case ALPHA_BIT_FIELDS:
		return bmp->depth == 16 || bmp->depth == 32;
	default:
		return false;
	}
}

/* The longer headers contain the masks. With the usual header they come right after it. */
static const char *read_masks(struct bmp *bmp, uint8_t *header, uint32_t size)
{
	static const uint32_t rgb555[4] = { 0x7c00, 0x03e0, 0x001f };
	static const uint32_t rgb888[4] = { 0xff0000, 0x00ff00, 0x0000ff };

	if (bmp->compression < BIT_FIELDS) {
		memcpy(bmp->masks, bmp->depth == 16 ? rgb555 : rgb888, sizeof(bmp->masks));
		return NULL;
	}

	if (size == OS2_HEADER)
		return UNSUPPORTED;
	if (size == INFO_HEADER &&
	    !take(bmp, header + INFO_HEADER, bmp->compression == BIT_FIELDS ? 12 : 16))
		return DECODE_TRUNCATED;

	for (int i = 0; i < 4; i++)
		bmp->masks[i] = le32_at(header + INFO_HEADER + 4 * i);

	return NULL;
}

/* The palette is what lies before the pixels. Colours that it lacks are black. */
static const char *read_palette(struct bmp *bmp, unsigned int entry_bytes, uint32_t pixels_at)
{
	if (pixels_at < bmp->position)
		return CORRUPT;

	for (int i = 0; i < 256; i++) {
		uint8_t bgr[4] = { };

		if (pixels_at - bmp->position >= entry_bytes && !take(bmp, bgr, entry_bytes))
			return DECODE_TRUNCATED;
		memcpy(bmp->palette[i], (uint8_t[]){ bgr[2], bgr[1], bgr[0], 255 }, 4);
	}

	for (; bmp->position < pixels_at; bmp->position++)
		if (getc(bmp->file) == EOF)
			return DECODE_TRUNCATED;

	return NULL;
}

static const char *read_headers(struct bmp *bmp)
{
	uint8_t start[FILE_HEADER + 4] = { }, header[LONGEST_HEADER] = { };
	bool whole = take(bmp, start, sizeof(start));
	uint32_t size = le32_at(start + FILE_HEADER);
	const char *fault;

	if (start[1] != 'M' || (whole && (size < CORE_HEADER || size > LONGEST_HEADER)))
		return DECODE_UNKNOWN;
	if (!whole || !take(bmp, header + 4, size - 4))
		return DECODE_TRUNCATED;

	if (size == CORE_HEADER) {
		bmp->width = le16_at(header + 4);
		bmp->height = le16_at(header + 6);
		bmp->depth = le16_at(header + 10);
	} else {
		bmp->width = le32_at(header + 4);
		bmp->top_down = le32_at(header + 8) > INT32_MAX;
		bmp->height = bmp->top_down ? -le32_at(header + 8) : le32_at(header + 8);
		bmp->depth = le16_at(header + 14);
		bmp->compression = le32_at(header + 16);
	}

	if (!is_supported(bmp))
		return UNSUPPORTED;

	fault = read_masks(bmp, header, size);
	if (fault)
		return fault;

	return read_palette(bmp, size == CORE_HEADER ? 3 : 4, le32_at(start + 10));
}

static uint8_t channel(uint32_t pixel, uint32_t mask, uint8_t otherwise)
{
	uint64_t most, value;

	if (!mask)
		return otherwise;

	most = mask >> __builtin_ctz(mask);
	value = (pixel & mask) >> __builtin_ctz(mask);

	return most == 255 ? value : (value * 255 + most / 2) / most;
}

static unsigned int index_at(const uint8_t *bytes, unsigned int x, unsigned int depth)
{
	return bytes[x * depth / 8] >> (8 - depth - x * depth % 8) & ((1 << depth) - 1);
}

static void convert_row(const struct bmp *bmp, const uint8_t *bytes, uint8_t *rgba)
{
	for (unsigned int x = 0; x < bmp->width; x++, rgba += 4) {
		uint32_t pixel = 0;

		if (bmp->depth <= 8) {
			memcpy(rgba, bmp->palette[index_at(bytes, x, bmp->depth)], 4);
			continue;
		}

		for (unsigned int shift = 0; shift < bmp->depth; shift += 8)
			pixel |= (uint32_t)*bytes++ << shift;
		for (int i = 0; i < 4; i++)
			rgba[i] = channel(pixel, bmp->masks[i], i == 3 ? 255 : 0);
	}
}

static void add_row(const struct bmp *bmp, struct scaler *scaler, unsigned int row)
{
	scaler_add_row(scaler, bmp->top_down ? row : bmp->height - 1 - row, 0, 1);
}

/* Detect truncation early, as decoding a large file is slow. A pipe cannot be checked. */
static bool has_fewer_bytes(FILE *file, off_t count)
{
	off_t start = ftello(file);

	return start >= 0 && (fseeko(file, start + count - 1, SEEK_SET) || getc(file) == EOF ||
			      fseeko(file, start, SEEK_SET));
}

static const char *read_rows(struct bmp *bmp, struct scaler *scaler)
{
	size_t pitch = (bmp->width * bmp->depth + 31) / 32 * 4;
	unsigned int row = 0;
	uint8_t *bytes;

	if (has_fewer_bytes(bmp->file, (off_t)pitch * bmp->height))
		return DECODE_TRUNCATED;

	bytes = malloc(pitch);
	if (!bytes)
		return DECODE_NO_MEMORY;

	for (; row < bmp->height && take(bmp, bytes, pitch); row++) {
		convert_row(bmp, bytes, scaler->row);
		add_row(bmp, scaler, row);
	}
	free(bytes);

	return row < bmp->height ? DECODE_TRUNCATED : NULL;
}

/* Go on to row @wanted. Pixels that no run has covered are transparent. */
static void leave_rows(const struct bmp *bmp, struct scaler *scaler, unsigned int *row,
		       unsigned int wanted)
{
	for (; *row < MIN(wanted, bmp->height); ++*row) {
		add_row(bmp, scaler, *row);
		memset(scaler->row, 0, 4 * bmp->width);
	}
}

/* Some programs encode a row's padding too, which is dropped. */
static const char *read_runs(struct bmp *bmp, struct scaler *scaler)
{
	uint8_t code[2], run[256];
	unsigned int x = 0, row = 0;

	while (take(bmp, code, 2)) {
		unsigned int count = code[0] ?: code[1];

		if (code[0]) {
			memset(run, code[1], count);
		} else if (code[1] == END_OF_DATA) {
			leave_rows(bmp, scaler, &row, bmp->height);
			return NULL;
		} else if (code[1] == END_OF_LINE) {
			leave_rows(bmp, scaler, &row, row + 1);
			x = 0;
		} else if (code[1] == DELTA) {
			if (!take(bmp, code, 2))
				break;
			leave_rows(bmp, scaler, &row, row + code[1]);
			x = MIN(x + code[0], bmp->width);
			continue;
		} else if (!take(bmp, run, (count * bmp->depth + 15) / 16 * 2)) {
			break;
		}

		if (count && (row == bmp->height || x + count > roundup(bmp->width, 8)))
			return CORRUPT;

		for (unsigned int i = 0; i < count && x + i < bmp->width; i++)
			memcpy(&scaler->row[4 * (x + i)],
			       bmp->palette[index_at(run, i, bmp->depth)], 4);
		x += count;
	}

	return DECODE_TRUNCATED;
}

const char *bmp_decode(FILE *file, struct scaler *scaler)
{
	struct bmp bmp = { .file = file };
	const char *fault = read_headers(&bmp);

	if (!fault)
		fault = scaler_start(scaler, bmp.width, bmp.height);
	if (fault)
		return fault;

	return bmp.compression == RLE8 || bmp.compression == RLE4 ? read_runs(&bmp, scaler) :
								    read_rows(&bmp, scaler);
}
