// SPDX-License-Identifier: GPL-2.0-only
/* Put a picture file on a panel. */
#include "commands.h"

static size_t frame_bytes(const struct panel *panel)
{
	return panel->set->width * panel->set->height * sizeof(uint16_t);
}

static int write_frame(struct target *target, void *context)
{
	const struct display *display = &target->display;
	ssize_t size = frame_bytes(target->panel);
	int fd, status = target_open_node(target, &fd);

	if (status)
		return status;

	if (fb_has_master(fd)) {
		status = failure("%s: another program is showing its picture through %s",
				 display->name, display->card);
	} else {
		console_yield(target, true);
		if (write(fd, context, size) != size)
			status = failure("%s: cannot write to %s: %m", display->name,
					 display->node);
	}
	close(fd);

	if (!status)
		display_sync(display);

	return status;
}

/* The whole of /dev/fbN, with the colour of --background. */
struct picture_box frame_box(const struct request *request)
{
	struct picture_box box = { 0, 0, true, option_colour(request, "background", 0) };
	const struct smartpanel_native_info *info = &request->batch->target->info;

	try_step(request->batch, channel_open(request->batch->target));
	box.width = info->rotation % 180 ? info->height : info->width;
	box.height = info->rotation % 180 ? info->width : info->height;

	return box;
}

/* @picture fills the frame_box(). */
void frame_add(const struct request *request, const struct picture *picture)
{
	batch_action(request->batch, write_frame, picture->pixels, frame_bytes(request->panel));
}

static void prepare_show(const struct request *request, struct batch *batch)
{
	struct picture_box box = frame_box(request);
	struct picture picture = { };

	try_step(batch, load_picture(request->operands[0], &box, &picture));
	try_step(batch, picture_centre(&picture, &box) ? out_of_memory() : 0);
	frame_add(request, &picture);
	free(picture.pixels);
}

static void prepare_image(const struct request *request, struct batch *batch)
{
	struct image image;

	if (!operand_image(request, 2, operand_corner(request, 0), &image))
		return;

	request->panel->ops->image(batch, &image);
	free(image.bytes);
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
		.needs = FEATURE_PIXELS,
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
		.needs = FEATURE_PIXELS,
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
		.needs = FEATURE_PIXELS,
		.feature = "pixels",
		.prepare = screenshot_prepare,
	},
	{ }
};
