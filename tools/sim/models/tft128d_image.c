// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D's four image formats, painted a byte at a time. */
#include "tft128d.h"

/* Section 6.3: what may follow a zero count. Larger values start a literal run. */
#define RLE_END_OF_LINE		0
#define RLE_END_OF_DATA		1
#define RLE_DELTA		2
#define RLE_LONGEST_LITERAL	128

const char *tft128d_check_image_size(enum tft128d_format format, int pixels, unsigned int size)
{
	static const u8 nibbles[] = {
		[TFT128D_FORMAT_PALETTE] = 2,
		[TFT128D_FORMAT_RGB565] = 4,
		[TFT128D_FORMAT_REFERENCE] = 1,
	};

	if (format == TFT128D_FORMAT_RLE8)
		return size && size % 2 == 0 ? NULL : "RLE8 data not in pairs of bytes";

	return size == (pixels * nibbles[format] + 1) / 2 ? NULL : "length does not fit the image";
}

void tft128d_image_begin(struct tft128d *tft, struct tft128d_rect area,
			 enum tft128d_format format, bool bottom_up)
{
	tft->decoder = (struct tft128d_decoder) {
		.raster = { .area = area, .bottom_up = bottom_up },
		.format = format,
	};
}

static const char *put_run(struct tft128d *tft, u16 colour, unsigned int count)
{
	while (count--) {
		u16 *pixel = tft128d_raster_next(tft, &tft->decoder.raster);

		if (!pixel)
			return "more pixels than the image holds";
		tft128d_paint(tft, pixel, colour);
	}

	return NULL;
}

static const char *take_escape(struct tft128d_decoder *decoder, u8 byte)
{
	if (byte == RLE_DELTA)
		return "RLE8 delta marker";
	if (byte > RLE_LONGEST_LITERAL)
		return "RLE8 literal run too long";

	if (byte == RLE_END_OF_LINE) {
		decoder->raster.column = 0;
		decoder->raster.row++;
		decoder->rle = TFT128D_RLE_COUNT;
	} else if (byte == RLE_END_OF_DATA) {
		decoder->rle = TFT128D_RLE_END;
	} else {
		decoder->held = byte;
		decoder->odd = byte % 2;
		decoder->rle = TFT128D_RLE_LITERAL;
	}

	return NULL;
}

static const char *take_rle(struct tft128d *tft, u8 byte)
{
	struct tft128d_decoder *decoder = &tft->decoder;

	switch (decoder->rle) {
	case TFT128D_RLE_COUNT:
		decoder->held = byte;
		decoder->rle = byte ? TFT128D_RLE_COLOUR : TFT128D_RLE_ESCAPE;
		return NULL;
	case TFT128D_RLE_COLOUR:
		decoder->rle = TFT128D_RLE_COUNT;
		return put_run(tft, tft128d_palette(tft, byte), decoder->held);
	case TFT128D_RLE_ESCAPE:
		return take_escape(decoder, byte);
	case TFT128D_RLE_LITERAL:
		if (!--decoder->held)
			decoder->rle = decoder->odd ? TFT128D_RLE_PADDING : TFT128D_RLE_COUNT;
		return put_run(tft, tft128d_palette(tft, byte), 1);
	case TFT128D_RLE_PADDING:
		decoder->rle = TFT128D_RLE_COUNT;
		return byte ? "RLE8 literal run not padded" : NULL;
	default:
		return "data after the RLE8 end marker";
	}
}

const char *tft128d_image_feed(struct tft128d *tft, u8 byte)
{
	struct tft128d_decoder *decoder = &tft->decoder;

	switch (decoder->format) {
	case TFT128D_FORMAT_PALETTE:
		return put_run(tft, tft128d_palette(tft, byte), 1);
	case TFT128D_FORMAT_RGB565:
		decoder->odd = !decoder->odd;
		if (!decoder->odd)
			return put_run(tft, decoder->held << 8 | byte, 1);
		decoder->held = byte;
		return NULL;
	case TFT128D_FORMAT_REFERENCE:
		/* Rows are not padded; only the very last nibble can be spare. */
		put_run(tft, tft->settings.references[byte >> 4], 1);
		put_run(tft, tft->settings.references[byte & 0x0f], 1);
		return NULL;
	default:
		return take_rle(tft, byte);
	}
}

const char *tft128d_image_end(struct tft128d *tft)
{
	if (tft->decoder.format == TFT128D_FORMAT_RLE8 && tft->decoder.rle != TFT128D_RLE_END)
		return "no RLE8 end marker";

	return NULL;
}
