// SPDX-License-Identifier: GPL-2.0-only
/* Put a picture file on a panel. */
#include <errno.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "console/yield.h"
#include "flash.h"
#include "image.h"
#include "load.h"
#include "screenshot.h"

/* A frame or a card request can pass between strips, and the progress bar moves. */
#define STRIP_ROWS	16

static size_t frame_bytes(const struct panel *panel)
{
	return panel->set->width * panel->set->height * sizeof(uint16_t);
}

/* While there is a DRM master, fbdev takes pixels without showing them, but refuses ioctls. */
static bool is_taken(int fd)
{
	uint32_t crtc = 0;

	return ioctl(fd, FBIO_WAITFORVSYNC, &crtc) && errno == EBUSY;
}

static int write_frame(struct target *target, const struct step *step, const struct reply *reply)
{
	const struct display *display = &target->display;
	ssize_t size = frame_bytes(target->panel);
	int fd, status = target_open_node(target, &fd);

	if (status)
		return status;

	if (is_taken(fd)) {
		status = failure("%s: another program is showing its picture through %s",
				 display->name, display->card);
	} else {
		console_yield(target);
		if (write(fd, step->context, size) != size)
			status = failure("%s: cannot write to %s: %m", display->name,
					 display->node);
	}
	close(fd);

	if (!status)
		display_sync(display);

	return status;
}

static int prepare_show(const struct request *request, struct batch *batch)
{
	const struct smartpanel_native_info *info = &batch->target->info;
	struct picture_box box = { .enlarge = true };
	uint32_t background = 0;
	struct picture picture;
	int status;

	status = option_colour(request, "background", &background) ?: channel_open(batch->target);
	if (status)
		return status;

	box.width = info->rotation % 180 ? info->height : info->width;
	box.height = info->rotation % 180 ? info->width : info->height;
	box.background = background;
	status = load_picture(request->operands[0], &box, &picture);
	if (status)
		return status;

	status = picture_centre(&picture, &box) ? out_of_memory() :
		 batch_action(batch, write_frame, picture.pixels, frame_bytes(request->panel));
	free(picture.pixels);

	return status;
}

static int add_fourd_image(struct batch *batch, const struct image *image)
{
	const struct area *area = &image->area;
	size_t pitch = image->length / area->height;
	int status = 0;

	for (unsigned int y = 0; y < area->height && !status; y += STRIP_ROWS) {
		unsigned int rows = MIN(area->height - y, STRIP_ROWS);

		status = batch_data(batch, FOURD_IMAGE,
				    FIELDS(area->x, area->y + y, area->width, rows,
					   depth_of(image->format)),
				    image->bytes + y * pitch, rows * pitch);
	}

	return status;
}

static int add_tft128d_image(struct batch *batch, const struct image *image)
{
	static const uint8_t opcodes[] = {
		[PIXELS_PALETTE] = 0x21, [PIXELS_RGB565] = 0x22,
		[PIXELS_16_COLOUR] = 0x23, [PIXELS_RLE] = 0x27,
	};
	const struct area *area = &image->area;
	int status = 0;

	if (image_uses_palette(image))
		status = flash_expect_palette(batch, &image->palette);
	else if (image->format == PIXELS_16_COLOUR)
		status = flash_restore_references(batch);

	return status ?: batch_data(batch, opcodes[image->format],
				    FIELDS(area->x, area->y, area->width, area->height),
				    image->bytes, image->length);
}

static int prepare_image(const struct request *request, struct batch *batch)
{
	struct image image;
	struct area room;
	int status = area_from_corner(request, request->operands, &room) ?:
		     image_load(request, request->operands[2], room, &image);

	if (status)
		return status;

	status = request->panel->kind == TFT128D ? add_tft128d_image(batch, &image) :
						   add_fourd_image(batch, &image);
	free(image.bytes);

	return status;
}

const struct command picture_commands[] = {
	{
		.name = "show",
		.usage = "FILE",
		.summary = "show a PNG, JPEG or BMP, fitted to the panel",
		.help = "The picture keeps its shape, and is centred.\n"
			"It follows the overlay's rotation, and a JPEG's own.\n"
			"It is on the glass when the command ends, and stays.\n"
			"A console on the panel is moved away; without root, there is a warning.\n"
			"FILE may be '-'. The limits are 500 megapixels, and 65500 pixels a side.",
		.options = OPTIONS(BACKGROUND_OPTION),
		.least = 1, .most = 1,
		.panels = COLOUR_PANELS,
		.feature = "pixels",
		.prepare = prepare_show,
	}, {
		.name = "image",
		.usage = "X Y FILE",
		.summary = "draw a picture with the panel's own image command",
		.help = "The picture keeps its size, unless it must shrink to fit.\n"
			"The 4D panels have the formats rgb565 and rgb332.\n"
			"The TFT128D has rgb565, palette, rle (palette, compressed) and 16-colour.\n"
			"16-colour resets the panel's table of 16 colours.",
		.options = OPTIONS(FIT_OPTION, { "format", PIXEL_FORMATS, "rgb565 by default" },
				   PALETTE_OPTION, BACKGROUND_OPTION),
		.least = 3, .most = 3,
		.panels = COLOUR_PANELS,
		.feature = "pixels",
		.prepare = prepare_image,
	}, {
		.name = "screenshot",
		.usage = "FILE",
		.summary = "save what the panel shows as a PNG",
		.help = "The driver's copy is the last frame, and comes at once.\n"
			"Only --glass has what the panel's own commands drew. It takes minutes on the uLCD.\n"
			"The PNG is upright like /dev/fbN, but --area is in the panel's own coordinates.\n"
			"FILE may be '-' for standard output.",
		.options = OPTIONS({ "glass", NULL, "read the pixels back from the panel" },
				   AREA_OPTION),
		.least = 1, .most = 1,
		.panels = COLOUR_PANELS,
		.feature = "pixels",
		.prepare = screenshot_prepare,
	},
	{ }
};
