// SPDX-License-Identifier: GPL-2.0-only
/* Save what a panel shows, from the driver's copy or from the glass itself. */
#include "commands.h"

struct shot {
	struct area area;
	bool from_glass;
	struct output output;
};

static int copy_from_driver(struct target *target, const struct area *area, uint16_t *pixels)
{
	const struct smartpanel_native_info *info = &target->info;
	uint16_t *whole = calloc(info->width * info->height, sizeof(*whole));
	int status = whole ? blame(channel_get_picture(target, whole), "%s", target->display.name) :
			     out_of_memory();

	if (!status && info->flags & SMARTPANEL_INFO_HELD)
		warnx("%s: the driver's copy lacks what the panel's own commands drew; see --glass",
		      target->display.name);

	for (unsigned int y = 0; y < area->height && !status; y++)
		memcpy(pixels + y * area->width, whole + (area->y + y) * info->width + area->x,
		       area->width * sizeof(*pixels));
	free(whole);

	return status;
}

static int read_glass(struct target *target, const struct area *area, uint16_t *pixels)
{
	if (target_link_is(target, "unverified"))
		warnx("%s: pixels have never read back right, so the picture may be wrong",
		      target->display.name);

	return target_read_pixels(target, area, pixels, true);
}

static int write_png(FILE *file, const void *picture)
{
	const char *fault = picture_write_png(file, picture);

	return fault ? failure("cannot write the PNG: %s", fault) : 0;
}

static int take(struct target *target, void *context)
{
	static const enum picture_turn undo[] = {
		PICTURE_UPRIGHT, PICTURE_TURN_270, PICTURE_TURN_180, PICTURE_TURN_90,
	};
	const struct shot *shot = context;
	struct picture picture;
	int status = channel_open(target);

	if (status)
		return status;
	if (picture_create(&picture, shot->area.width, shot->area.height))
		return out_of_memory();

	status = (shot->from_glass ? read_glass : copy_from_driver)(target, &shot->area,
								    picture.pixels);
	if (!status && (picture_turn(&picture, undo[target->info.rotation / 90 % 4]) ||
			(target->info.flags & SMARTPANEL_INFO_MIRRORED &&
			 picture_turn(&picture, PICTURE_MIRROR))))
		status = out_of_memory();
	if (!status)
		status = output_write(&shot->output, write_png, &picture);
	free(picture.pixels);

	return status;
}

void screenshot_prepare(const struct request *request, struct batch *batch)
{
	struct shot shot = {
		option_area(request, area_of_glass(request->panel)), option_text(request, "glass")
	};

	try_step(batch, output_choose(&shot.output, request->operands[0]));
	batch_action(batch, take, &shot, sizeof(shot));
}
