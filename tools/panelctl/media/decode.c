// SPDX-License-Identifier: GPL-2.0-only
/* Choose a file's decoder by its content. */
#include "media.h"

/* ungetc() can put back only one byte. The decoder checks the rest of the signature. */
static const char *decode(FILE *file, struct scaler *scaler)
{
	switch (ungetc(getc(file), file)) {
	case 0x89:
		return png_decode(file, scaler);
	case 0xff:
		return jpeg_decode(file, scaler);
	case 'B':
		return bmp_decode(file, scaler);
	case EOF:
		return "the file is empty";
	default:
		return DECODE_UNKNOWN;
	}
}

/* The picture comes upright and no larger than @box. A fault's text lasts until the next call. */
const char *picture_read(FILE *file, const struct picture_box *box, struct picture *picture)
{
	struct scaler scaler = { .box = box, .turn = PICTURE_UPRIGHT };
	const char *fault = decode(file, &scaler);

	if (ferror(file))
		fault = strerror(errno);

	*picture = (struct picture){ };
	if (!fault)
		fault = scaler_finish(&scaler, picture);
	if (!fault)
		fault = picture_turn(picture, scaler.turn);
	scaler_free(&scaler);

	if (fault) {
		free(picture->pixels);
		picture->pixels = NULL;
	}

	return fault;
}
