// SPDX-License-Identifier: GPL-2.0-only
/* What the formats with frames share. Each puts one frame after the other on a canvas. */
#include "media.h"

/* Browsers take so short a delay for a mistake, and files rely on that. */
#define SHORTEST_DELAY_MS	11
#define USUAL_DELAY_MS		100

static const struct animation_format *find_format(const uint8_t *head, size_t size)
{
	if (size >= 4 && !memcmp(head, "GIF8", 4))
		return &gif_format;
	if (size >= 12 && !memcmp(head, "RIFF", 4) && !memcmp(head + 8, "WEBP", 4))
		return &webp_format;

	return NULL;
}

/* Read the whole file, and open it. */
const char *animation_read(FILE *file, struct animation *animation)
{
	animation->bytes = malloc(FOREIGN_HEAD);
	if (!animation->bytes)
		return DECODE_NO_MEMORY;

	animation->size = fread(animation->bytes, 1, FOREIGN_HEAD, file);
	if (!find_format(animation->bytes, animation->size))
		return foreign_explain(animation->bytes, animation->size);

	if (input_read_rest(file, ANIMATION_MAX_BYTES, &animation->bytes, &animation->size))
		return status_message();

	return animation_open(animation);
}

/* Only the file's bytes and their number must be set, and it must have been read before. */
const char *animation_open(struct animation *animation)
{
	animation->format = find_format(animation->bytes, animation->size);
	animation->turn = PICTURE_UPRIGHT;

	return animation->format->open(animation);
}

/* @work is the number of pixels to decode, over all frames. */
const char *animation_check_size(const struct animation *animation, uint64_t work)
{
	uint64_t area = (uint64_t)animation->width * animation->height;
	static char fault[128];

	if (!area)
		return "the picture has no pixels";

	if (area > ANIMATION_MAX_MEGAPIXELS * 1000000ULL)
		snprintf(fault, sizeof(fault), "%ux%u is too large: the limit is %d megapixels",
			 animation->width, animation->height, ANIMATION_MAX_MEGAPIXELS);
	else if (animation->frames > ANIMATION_MAX_FRAMES || work > ANIMATION_MAX_WORK)
		snprintf(fault, sizeof(fault),
			 "it is too long: the limits are %d frames, and %llu megapixels in all",
			 ANIMATION_MAX_FRAMES, ANIMATION_MAX_WORK / 1000000);
	else
		return NULL;

	return fault;
}

/* The first frame follows the last. */
const char *animation_next(struct animation *animation)
{
	const char *fault = animation->format->next(animation);

	animation->next = (animation->next + 1) % animation->frames;
	if (animation->delay_ms < SHORTEST_DELAY_MS)
		animation->delay_ms = USUAL_DELAY_MS;

	return fault;
}

/* Fit the frame that is on the canvas into @box. */
const char *animation_picture(const struct animation *animation, const struct picture_box *box,
			      struct picture *picture)
{
	struct scaler scaler = { .box = box, .turn = animation->turn };
	const char *fault = scaler_start(&scaler, animation->width, animation->height);
	size_t pitch = 4 * animation->width;

	for (unsigned int y = 0; !fault && y < animation->height; y++) {
		memcpy(scaler.row, animation->canvas + y * pitch, pitch);
		scaler_add_row(&scaler, y, 0, 1);
	}

	return scaler_finish(&scaler, fault, picture);
}

/* This leaves the file's bytes alone. */
void animation_close(struct animation *animation)
{
	if (animation->decoder)
		animation->format->close(animation);
	animation->decoder = NULL;
}
