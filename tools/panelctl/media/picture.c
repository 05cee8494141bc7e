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

/* Give a picture that fits into @box the size of the box, with a border of its background. */
const char *picture_centre(struct picture *picture, const struct picture_box *box)
{
	unsigned int left = (box->width - picture->width) / 2;
	unsigned int top = (box->height - picture->height) / 2;
	struct picture framed;
	const char *fault = picture_create(&framed, box->width, box->height);

	if (fault)
		return fault;

	for (unsigned int i = 0; i < box->width * box->height; i++)
		framed.pixels[i] = box->background;
	for (unsigned int y = 0; y < picture->height; y++)
		memcpy(&framed.pixels[(top + y) * box->width + left],
		       &picture->pixels[y * picture->width], picture->width * sizeof(uint16_t));
	replace(picture, &framed);

	return NULL;
}
