// SPDX-License-Identifier: GPL-2.0-only
/* Load a picture file, and fit and encode it as the options say. */
#include "commands.h"

/* The format of --format, or else RGB565, which all panels have. */
enum pixel_format option_format(const struct request *request)
{
	const char *text = option_text(request, "format");
	uint32_t format = PIXELS_RGB565;

	if (text)
		try_step(request->batch,
			 blame(parse_choice(text, PIXEL_FORMATS, &format), "--format"));
	if (format != PIXELS_RGB565 &&
	    !panel_has(request->panel,
		       format == PIXELS_RGB332 ? FEATURE_4D_COMMANDS : FEATURE_SCREENKEY))
		batch_refuse(request->batch, "--format: the %s has no %s images",
			     request->panel->title, text);

	return format;
}

/*
 * Without --size the picture keeps its own size, unless it has to shrink to fit @room.
 * Returns whether the batch is free of errors. If so, the caller frees &image.bytes.
 */
bool operand_image(const struct request *request, size_t index, struct area room,
		   struct image *image)
{
	struct picture_box box = { .enlarge = option_text(request, "size") };
	const char *palette = option_text(request, "palette");
	struct batch *batch = request->batch;
	struct picture picture = { };

	image->format = option_format(request);
	if (palette && !image_uses_palette(image))
		batch_refuse(batch, "--palette needs --format palette or --format rle");
	try_step(batch, load_palette(palette ?: "factory", &image->palette));
	box.background = option_colour(request, "background", 0);
	room = option_size(request, room);
	box.width = room.width;
	box.height = room.height;
	try_step(batch, load_picture(request->operands[index], &box, &picture));
	if (batch->status)
		return false;

	image->area = (struct area){ room.x, room.y, picture.width, picture.height };
	image->bytes = malloc(encode_room(&picture));
	if (image->bytes)
		image->length = encode_pixels(&picture, image->format, &image->palette,
					      image->bytes);
	else
		batch->status = out_of_memory();
	free(picture.pixels);

	return image->bytes;
}
