// SPDX-License-Identifier: GPL-2.0-only
#include "image.h"
#include "load.h"

/* That of --format, if the panel has it, or else RGB565. */
int option_format(const struct request *request, enum pixel_format *format)
{
	const char *text = option_text(request, "format");
	uint32_t index = PIXELS_RGB565;
	unsigned int kinds;
	int status = text ? parse_choice(text, PIXEL_FORMATS, &index) : 0;

	*format = index;
	kinds = index == PIXELS_RGB332 ? FOURD_PANELS : TFT128D;
	if (index != PIXELS_RGB565 && !(kinds & request->panel->kind))
		status = refuse("the %s has no %s images", request->panel->title, text);

	return blame(status, "--format");
}

static int choose_palette(const struct request *request, struct image *image)
{
	const char *path = option_text(request, "palette");

	if (path && !image_uses_palette(image))
		return refuse("--palette needs --format palette or --format rle");

	return load_palette(path ?: "factory", &image->palette);
}

/* Without --size the picture keeps its own, unless it has to shrink to fit @room. */
int image_load(const struct request *request, const char *path, struct area room,
	       struct image *image)
{
	uint32_t background = 0;
	struct picture_box box;
	struct picture picture;
	int status;

	image->bytes = NULL;
	status = option_format(request, &image->format) ?: choose_palette(request, image) ?:
		 option_colour(request, "background", &background) ?: area_resize(request, &room);
	if (status)
		return status;

	box = (struct picture_box){
		room.width, room.height, option_text(request, "size"), background
	};
	status = load_picture(path, &box, &picture);
	if (status)
		return status;

	image->area = (struct area){ room.x, room.y, picture.width, picture.height };
	image->bytes = malloc(encode_room(&picture));
	if (image->bytes)
		image->length = encode_pixels(&picture, image->format, &image->palette,
					      image->bytes);
	free(picture.pixels);

	return image->bytes ? 0 : out_of_memory();
}
