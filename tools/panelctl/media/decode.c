// SPDX-License-Identifier: GPL-2.0-only
/* Choose a file's decoder by its content. */
#include "media.h"

/* A decoder has read some of the signature, which a pipe cannot give back. */
static const char *explain_unknown(FILE *file)
{
	uint8_t head[FOREIGN_HEAD];

	rewind(file);

	return foreign_explain(head, fread(head, 1, sizeof(head), file));
}

/* ungetc() can put back only one byte. The decoder checks the rest of the signature. */
static const char *decode(FILE *file, struct scaler *scaler, struct animation *animation)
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
		return animation_read(file, animation);
	}
}

/*
 * The picture is the first frame, upright and no larger than @box. A fault's text lasts until the
 * next call. In any case the caller closes @animation, which has frames if the file is a GIF or a
 * WebP, and frees its bytes.
 */
const char *picture_read_frames(FILE *file, const struct picture_box *box, struct picture *picture,
				struct animation *animation)
{
	struct scaler scaler = { .box = box, .turn = PICTURE_UPRIGHT };
	const char *fault;

	*animation = (struct animation){ };
	fault = decode(file, &scaler, animation);
	if (ferror(file))
		fault = strerror(errno);
	else if (fault && !strcmp(fault, DECODE_UNKNOWN))
		fault = explain_unknown(file);

	if (!fault && animation->frames) {
		fault = animation_next(animation);
		if (!fault)
			return animation_picture(animation, box, picture);
	}

	return scaler_finish(&scaler, fault, picture);
}

const char *picture_read(FILE *file, const struct picture_box *box, struct picture *picture)
{
	struct animation animation;
	const char *fault = picture_read_frames(file, box, picture, &animation);

	animation_close(&animation);
	free(animation.bytes);

	return fault;
}
