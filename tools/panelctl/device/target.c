// SPDX-License-Identifier: GPL-2.0-only
/* What can be done with a display of any kind. */
#include <linux/fb.h>

#include "device.h"

/* Open /dev/fbN to read and write, or /dev/lcd to write. */
int target_open_node(const struct target *target, int *fd)
{
	const struct display *display = &target->display;

	if (!*display->node)
		return failure("%s: there is no /dev/fbN, as fbdev emulation is off",
			       display->name);

	*fd = open(display->node, (target->panel->set ? O_RDWR : O_WRONLY) | O_CLOEXEC);

	return *fd < 0 ? failure("%s: cannot open %s: %m", display->name, display->node) : 0;
}

/* While there is a DRM master, fbdev takes pixels without showing them, but refuses ioctls. */
bool fb_has_master(int fb)
{
	uint32_t crtc = 0;

	return ioctl(fb, FBIO_WAITFORVSYNC, &crtc) && errno == EBUSY;
}

bool target_link_is(const struct target *target, const char *state)
{
	return peek_is(state, "%s/link/state", target->display.folder);
}

/* Check one command, and send it now. */
int target_send(struct target *target, unsigned int opcode, const struct fields *fields)
{
	struct batch batch = { target };

	batch_add(&batch, opcode, fields);

	return batch_run(&batch);
}

int target_read_pixels(struct target *target, const struct area *area, uint16_t *pixels,
		       bool show_progress)
{
	const struct reply *reply = &target->reply;
	uint32_t count = area->width * area->height;

	for (uint32_t index = 0; index < count;) {
		struct batch batch = { target };
		int status;

		target->panel->ops->read_pixels(&batch, area, index);
		status = batch_run(&batch);
		if (status)
			return status;

		/* A reply of odd length begins with an ACK. */
		for (size_t i = reply->length % 2; i < reply->length; i += 2)
			pixels[index++] = be16_at(reply->bytes + i);
		if (show_progress)
			progress_show(index, count);
	}

	return 0;
}

/* Draw RGB565 pixels now, one row at a time. */
int target_write_pixels(struct target *target, const struct area *area, const uint16_t *pixels)
{
	struct image row = { { area->x, area->y, area->width, 1 }, PIXELS_RGB565 };
	struct batch batch = { target };

	row.length = 2 * area->width;
	row.bytes = malloc(row.length);
	if (!row.bytes)
		return out_of_memory();

	for (; row.area.y < area->y + area->height; row.area.y++) {
		for (size_t x = 0; x < area->width; x++)
			put_be16(row.bytes + 2 * x, *pixels++);
		target->panel->ops->image(&batch, &row);
	}
	free(row.bytes);

	return batch_run(&batch);
}

/* The colour in the reply to a read of one pixel, which may begin with an ACK. */
uint16_t target_pixel_in_reply(const struct target *target)
{
	return be16_at(target->reply.bytes + target->reply.length - 2);
}

static int set_blanking(struct target *target, void *on)
{
	int fd, status = target_open_node(target, &fd);

	if (status)
		return status;

	if (ioctl(fd, FBIOBLANK, *(bool *)on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN))
		status = failure("%s: cannot change the blanking: %m", target->display.name);
	close(fd);
	if (!status)
		display_sync(&target->display);

	return status;
}

/* Append a step that switches the picture on, or blanks it. */
void batch_blank(struct batch *batch, bool on)
{
	batch_action(batch, set_blanking, &on, sizeof(on));
}

struct setting {
	const char *pattern;
	uint32_t value;
};

static int write_setting(struct target *target, void *context)
{
	const struct setting *setting = context;

	return setting_write(&target->display, setting->pattern, setting->value);
}

/* Append a step that writes a number to sysfs. */
void batch_setting(struct batch *batch, const char *setting, uint32_t value)
{
	batch_action(batch, write_setting, &(struct setting){ setting, value },
		     sizeof(struct setting));
}

/* Whatever its level, the light stays off for as long as bl_power says so. */
static int power_backlight(struct target *target, void *context)
{
	if (setting_read(&target->display, SETTING_BACKLIGHT_POWER) <= 0)
		return 0;

	return setting_write(&target->display, SETTING_BACKLIGHT_POWER, 0);
}

void batch_backlight(struct batch *batch, uint32_t level)
{
	batch_setting(batch, SETTING_BACKLIGHT, level);
	if (level)
		batch_action(batch, power_backlight, NULL, 0);
}
