// SPDX-License-Identifier: GPL-2.0-only
/* Make, turn and frame a picture. */
#include "media.h"

/* The new picture is black. */
const char *picture_create(struct picture *picture, unsigned int width, unsigned int height)
{
	*picture = (struct picture){ width, height, calloc(width * height, sizeof(uint16_t)) };

	return picture->pixels ? NULL : "out of memory";
}

static void replace(struct picture *picture, const struct picture *successor)
{
	free(picture->pixels);
	*picture = *successor;
}

const char *picture_turn(struct picture *picture, enum picture_turn turn)
{
	bool sideways = turn >= PICTURE_TRANSPOSE;
	bool from_right = turn == PICTURE_MIRROR || turn == PICTURE_TURN_180 ||
			  turn == PICTURE_TRANSVERSE || turn == PICTURE_TURN_270;
	bool from_bottom = turn == PICTURE_FLIP || turn == PICTURE_TURN_180 ||
			   turn == PICTURE_TRANSVERSE || turn == PICTURE_TURN_90;
	unsigned int width = picture->width, height = picture->height;
	struct picture turned;
	const char *fault;

	fault = picture_create(&turned, sideways ? height : width, sideways ? width : height);
	if (fault)
		return fault;

	for (unsigned int y = 0; y < height; y++) {
		for (unsigned int x = 0; x < width; x++) {
			unsigned int column = from_right ? width - 1 - x : x;
			unsigned int row = from_bottom ? height - 1 - y : y;

			turned.pixels[sideways ? x * height + y : y * width + x] =
				picture->pixels[row * width + column];
		}
	}
	replace(picture, &turned);

	return NULL;
}

/* The new picture has the size and the background of @box. */
const char *picture_blank(struct picture *picture, const struct picture_box *box)
{
	const char *fault = picture_create(picture, box->width, box->height);

	for (unsigned int i = 0; !fault && i < box->width * box->height; i++)
		picture->pixels[i] = box->background;

	return fault;
}

/* @part must fit, with its top left corner at @x and @y. */
void picture_paste(struct picture *picture, const struct picture *part, unsigned int x,
		   unsigned int y)
{
	for (unsigned int row = 0; row < part->height; row++)
		memcpy(&picture->pixels[(y + row) * picture->width + x],
		       &part->pixels[row * part->width], part->width * sizeof(uint16_t));
}

/* Give a picture that fits into @box the size of the box, with a border of its background. */
const char *picture_centre(struct picture *picture, const struct picture_box *box)
{
	struct picture framed;
	const char *fault = picture_blank(&framed, box);

	if (fault)
		return fault;

	picture_paste(&framed, picture, (box->width - picture->width) / 2,
		      (box->height - picture->height) / 2);
	replace(picture, &framed);

	return NULL;
}
