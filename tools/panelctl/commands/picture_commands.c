// SPDX-License-Identifier: GPL-2.0-only
/* Put a picture file on a panel. */
#include "commands.h"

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
		.summary = "show a picture or an animation, fitted to the panel",
		.help = "FILE is a PNG, JPEG, GIF, WebP or BMP, and may be '-'.\n"
			"The picture follows the overlay's rotation, and its own Exif data.\n"
			"It is on the glass when the command ends, and stays.\n"
			"An animation plays once, in its own time, and its last frame stays.\n"
			"A console on the panel is moved away; without root, there is a warning.\n\n"
			"The limits are 500 megapixels, and 65500 pixels a side. A GIF or WebP\n"
			"may have 128 MiB. A GIF or an animation may have 100000 frames, 40\n"
			"megapixels in each, and 10000 megapixels in all.",
		.options = OPTIONS({ "fit", PICTURE_FITS,
				     "show all (the default), cut off the edges, or distort" },
				   { "dither", NULL, "mix the colours that the panel lacks" },
				   { "loop", NULL, "repeat an animation until killed" },
				   BACKGROUND_OPTION),
		.needs = FEATURE_PIXELS,
		.feature = "pixels",
		.prepare = show_prepare,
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
