// SPDX-License-Identifier: GPL-2.0-only
/* Read GIF files with giflib, which leaves it to its caller to put the frames together. */
#include <gif_lib.h>

#include "media.h"

struct gif {
	const struct animation *animation;
	size_t at;			/* in the file */
	bool truncated;			/* giflib has asked for more than there is */
	GifFileType *file;
	GraphicsControlBlock control;	/* of the frame whose header was read last */
	GifImageDesc area;		/* the part of the canvas that it covers */
	uint8_t *canvas;
	uint8_t *saved;			/* what lay there before, if that is to come back */
	uint8_t row[UINT16_MAX];
};

static int read_bytes(GifFileType *file, uint8_t *bytes, int count)
{
	struct gif *gif = file->UserData;

	if ((size_t)count > gif->animation->size - gif->at) {
		gif->truncated = true;
		return 0;
	}

	memcpy(bytes, gif->animation->bytes + gif->at, count);
	gif->at += count;

	return count;
}

static const char *explain(const struct gif *gif, int error)
{
	static char fault[128];

	if (gif->truncated)
		return DECODE_TRUNCATED;

	snprintf(fault, sizeof(fault), "the GIF is corrupt: %s",
		 GifErrorString(error) ?: "a frame is malformed");

	return fault;
}

static const char *restart(struct gif *gif)
{
	int error = 0;

	if (gif->file)
		DGifCloseFile(gif->file, NULL);
	gif->at = 0;
	gif->file = DGifOpen(gif, read_bytes, &error);

	return gif->file ? NULL : explain(gif, error);
}

/* This sets *@announced if the extension belongs to a frame. */
static bool read_extension(struct gif *gif, bool *announced)
{
	uint8_t *block;
	int code;

	if (!DGifGetExtension(gif->file, &code, &block))
		return false;
	if (block && code == GRAPHICS_EXT_FUNC_CODE) {
		DGifExtensionToGCB(block[0], block + 1, &gif->control);
		*announced = true;
	}

	while (block)
		if (!DGifGetExtensionNext(gif->file, &block))
			return false;

	return true;
}

/*
 * Returns 1 at a frame's pixels, 0 at the end and -1 on error. Many files lack the end's marker,
 * and some have stray bytes between their blocks.
 */
static int find_frame(struct gif *gif)
{
	const struct animation *animation = gif->animation;
	bool announced = false;
	GifRecordType type;

	gif->control = (GraphicsControlBlock){ .TransparentColor = NO_TRANSPARENT_COLOR };
	while (gif->at < animation->size) {
		if (!DGifGetRecordType(gif->file, &type))
			continue;
		if (type == IMAGE_DESC_RECORD_TYPE)
			return DGifGetImageHeader(gif->file) ? 1 : -1;
		if (type != EXTENSION_RECORD_TYPE)
			return 0;
		if (!read_extension(gif, &announced))
			return -1;
	}
	gif->truncated = announced;

	return announced ? -1 : 0;
}

static bool skip_pixels(struct gif *gif)
{
	uint8_t *block;

	do {
		if (!DGifGetCodeNext(gif->file, &block))
			return false;
	} while (block);

	return true;
}

/* As in browsers, the canvas grows to hold the first frame. */
static const char *count_frames(struct animation *animation, struct gif *gif)
{
	const GifImageDesc *image = &gif->file->Image;
	const char *fault = NULL;
	uint64_t work = 0;
	int found;

	while (!fault && (found = find_frame(gif)) > 0) {
		if (!animation->frames++) {
			animation->width = MAX(gif->file->SWidth, image->Left + image->Width);
			animation->height = MAX(gif->file->SHeight, image->Top + image->Height);
		}

		work += (uint64_t)image->Width * image->Height;
		fault = skip_pixels(gif) ? animation_check_size(animation, work) :
					   explain(gif, gif->file->Error);
	}
	if (!fault && found < 0)
		return explain(gif, gif->file->Error);

	return fault || animation->frames ? fault : DECODE_TRUNCATED;
}

static const char *gif_open(struct animation *animation)
{
	struct gif *gif = calloc(1, sizeof(*gif));
	const char *fault;

	if (!gif)
		return DECODE_NO_MEMORY;

	animation->decoder = gif;
	gif->animation = animation;
	fault = restart(gif);
	if (!fault)
		fault = count_frames(animation, gif);
	if (fault)
		return fault;

	/* Only the pages that are written take memory, and most files never save an area. */
	gif->canvas = calloc(animation->width * animation->height, 4);
	gif->saved = calloc(animation->width * animation->height, 4);
	animation->canvas = gif->canvas;

	return gif->canvas && gif->saved ? NULL : DECODE_NO_MEMORY;
}

/* Without @from, the frame's area becomes transparent. */
static void copy_area(const struct gif *gif, uint8_t *to, const uint8_t *from)
{
	const GifImageDesc *area = &gif->area;

	for (int y = area->Top; y < area->Top + area->Height && area->Width > 0; y++) {
		size_t at = 4 * ((size_t)y * gif->animation->width + area->Left);

		if (from)
			memcpy(to + at, from + at, 4 * area->Width);
		else
			memset(to + at, 0, 4 * area->Width);
	}
}

static void paint_row(struct gif *gif, int y)
{
	const ColorMapObject *map = gif->file->Image.ColorMap ?: gif->file->SColorMap;
	size_t first = (size_t)(gif->area.Top + y) * gif->animation->width + gif->area.Left;

	for (int x = 0; x < gif->area.Width && y < gif->area.Height; x++) {
		uint8_t *pixel = gif->canvas + 4 * (first + x), index = gif->row[x];
		GifColorType colour = { };

		if (index == gif->control.TransparentColor)
			continue;
		if (map && index < map->ColorCount)
			colour = map->Colors[index];
		memcpy(pixel, (uint8_t[]){ colour.Red, colour.Green, colour.Blue, 255 }, 4);
	}
}

static bool paint_frame(struct gif *gif)
{
	static const uint8_t firsts[] = { 0, 4, 2, 1 }, steps[] = { 8, 8, 4, 2 };
	const GifImageDesc *image = &gif->file->Image;

	if (!image->Width || !image->Height)
		return skip_pixels(gif);

	for (int pass = 0; pass < (image->Interlace ? 4 : 1); pass++) {
		for (int y = firsts[pass]; y < image->Height;
		     y += image->Interlace ? steps[pass] : 1) {
			if (!DGifGetLine(gif->file, gif->row, image->Width))
				return false;
			paint_row(gif, y);
		}
	}

	return true;
}

static const char *gif_next(struct animation *animation)
{
	struct gif *gif = animation->decoder;
	GifImageDesc *area = &gif->area;

	if (!animation->next) {
		const char *fault = restart(gif);

		if (fault)
			return fault;
		memset(gif->canvas, 0, 4 * animation->width * animation->height);
	} else if (gif->control.DisposalMode == DISPOSE_BACKGROUND) {
		copy_area(gif, gif->canvas, NULL);
	} else if (gif->control.DisposalMode == DISPOSE_PREVIOUS) {
		copy_area(gif, gif->canvas, gif->saved);
	}

	if (find_frame(gif) <= 0)
		return explain(gif, gif->file->Error);

	*area = gif->file->Image;
	area->Width = MIN(area->Width, (int)animation->width - area->Left);
	area->Height = MIN(area->Height, (int)animation->height - area->Top);
	if (gif->control.DisposalMode == DISPOSE_PREVIOUS)
		copy_area(gif, gif->saved, gif->canvas);
	animation->delay_ms = 10 * gif->control.DelayTime;

	return paint_frame(gif) ? NULL : explain(gif, gif->file->Error);
}

static void gif_close(struct animation *animation)
{
	struct gif *gif = animation->decoder;

	if (gif->file)
		DGifCloseFile(gif->file, NULL);
	free(gif->canvas);
	free(gif->saved);
	free(gif);
}

const struct animation_format gif_format = { gif_open, gif_next, gif_close };
