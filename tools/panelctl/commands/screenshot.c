// SPDX-License-Identifier: GPL-2.0-only
/* Save what a panel shows, from the driver's copy or from the glass itself. */
#include <err.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>

#include "area.h"
#include "media/bytes.h"
#include "media/picture.h"
#include "output.h"
#include "progress.h"
#include "screenshot.h"

#define PIXELS_IN_A_REPLY	(SMARTPANEL_MAX_REPLY / 2)

struct shot {
	struct area area;
	bool from_glass;
	struct output output;
};

static int copy_from_driver(struct target *target, const struct area *area, uint16_t *pixels)
{
	const struct smartpanel_native_info *info = &target->info;
	size_t size = info->width * info->height * sizeof(*pixels);
	uint16_t *whole = malloc(size);
	struct smartpanel_native_picture request = { .pixels = (uintptr_t)whole, .length = size };
	int status = 0;

	if (!whole)
		return out_of_memory();

	if (ioctl(target->channel, SMARTPANEL_IOC_PICTURE, &request) ||
	    ioctl(target->channel, SMARTPANEL_IOC_INFO, &target->info))
		status = failure("%s: cannot get the driver's copy: %m", target->display.name);
	else if (info->flags & SMARTPANEL_INFO_HELD)
		warnx("%s: the driver's copy lacks what the panel's own commands drew; see --glass",
		      target->display.name);

	for (unsigned int y = 0; y < area->height && !status; y++)
		memcpy(pixels + y * area->width, whole + (area->y + y) * info->width + area->x,
		       area->width * sizeof(*pixels));
	free(whole);

	return status;
}

/* Ask for pixel @at of the area and, on the TFT128D, for as many rows as a reply holds. */
static int ask_for_pixels(struct target *target, const struct area *area, unsigned int at,
			  struct reply *reply)
{
	unsigned int x = area->x + at % area->width, y = area->y + at / area->width;
	unsigned int end = MIN(y + PIXELS_IN_A_REPLY / area->width, area->y + area->height);

	if (target->panel->kind != TFT128D)
		return ask_panel(target, FOURD_READ_PIXEL, FIELDS(x, y), reply);

	return ask_panel(target, TFT128D_READ_PIXELS, FIELDS(x, y, x + area->width - 1, end - 1), reply);
}

static int read_glass(struct target *target, const struct area *area, uint16_t *pixels)
{
	unsigned int count = area->width * area->height;
	struct reply reply;
	char state[32];

	if (!display_read(&target->display, "link/state", state, sizeof(state)) &&
	    !strcmp(state, "unverified"))
		warnx("%s: pixels have never read back right, so the picture may be wrong",
		      target->display.name);

	for (unsigned int at = 0; at < count; progress_show(at, count)) {
		int status = ask_for_pixels(target, area, at, &reply);

		if (status)
			return status;

		/* The MOTG-128's reply begins with an ACK. */
		for (size_t i = reply.length % 2; i < reply.length; i += 2)
			pixels[at++] = be16_at(reply.bytes + i);
	}

	return 0;
}

static int write_png(FILE *file, const void *picture)
{
	const char *fault = picture_write_png(file, picture);

	return fault ? failure("cannot write the PNG: %s", fault) : 0;
}

static int take(struct target *target, const struct step *step, const struct reply *reply)
{
	static const enum picture_turn undo[] = {
		PICTURE_UPRIGHT, PICTURE_TURN_270, PICTURE_TURN_180, PICTURE_TURN_90,
	};
	const struct shot *shot = step->context;
	struct picture picture;
	int status = channel_open(target);

	if (status)
		return status;
	if (picture_create(&picture, shot->area.width, shot->area.height))
		return out_of_memory();

	status = (shot->from_glass ? read_glass : copy_from_driver)(target, &shot->area,
								    picture.pixels);
	if (!status && picture_turn(&picture, undo[target->info.rotation / 90 % 4]))
		status = out_of_memory();
	status = status ?: output_write(&shot->output, write_png, &picture);
	free(picture.pixels);

	return status;
}

int screenshot_prepare(const struct request *request, struct batch *batch)
{
	struct shot shot = { .from_glass = option_text(request, "glass") };

	return area_from_option(request, &shot.area) ?:
	       output_choose(&shot.output, request->operands[0]) ?:
	       batch_action(batch, take, &shot, sizeof(shot));
}
