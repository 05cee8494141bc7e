// SPDX-License-Identifier: GPL-2.0-only
/* Read and write the pixels of /dev/fbN. */
#include <linux/fb.h>
#include <poll.h>

#include "device.h"

/* The whole framebuffer, which the overlay may have turned. The channel must be open. */
struct area frame_area(const struct target *target)
{
	const struct smartpanel_native_info *info = &target->info;

	return info->rotation % 180 ? (struct area){ 0, 0, info->height, info->width } :
				      (struct area){ 0, 0, info->width, info->height };
}

/* Rows that lie together go in one piece. Nothing beside them is touched: it may be another's. */
static bool transfer_rows(int fb, const struct area *area, const struct fb_var_screeninfo *var,
			  uint8_t *bytes, bool write)
{
	size_t depth = var->bits_per_pixel / 8, size = area->width * area->height * depth;
	struct fb_fix_screeninfo fix;
	ssize_t piece;
	off_t at;

	if (ioctl(fb, FBIOGET_FSCREENINFO, &fix))
		return false;

	piece = area->width * depth == fix.line_length ? size : area->width * depth;
	at = (var->yoffset + area->y) * fix.line_length + (var->xoffset + area->x) * depth;
	for (uint8_t *next = bytes; next < bytes + size; next += piece, at += fix.line_length)
		if ((write ? pwrite(fb, next, piece, at) : pread(fb, next, piece, at)) != piece)
			return false;

	return true;
}

static bool transfer(int fb, const struct area *area, uint16_t *pixels, bool write)
{
	size_t count = area->width * area->height;
	struct fb_var_screeninfo var;
	uint8_t rgb[3];
	uint32_t *wide;
	bool done;

	if (ioctl(fb, FBIOGET_VSCREENINFO, &var))
		return false;
	if (var.bits_per_pixel == 16)
		return transfer_rows(fb, area, &var, (uint8_t *)pixels, write);

	wide = calloc(count, sizeof(*wide));
	for (size_t i = 0; wide && write && i < count; i++) {
		rgb565_unpack(pixels[i], rgb);
		wide[i] = rgb[0] << 16 | rgb[1] << 8 | rgb[2];
	}

	done = wide && transfer_rows(fb, area, &var, (uint8_t *)wide, write);
	for (size_t i = 0; done && !write && i < count; i++)
		pixels[i] = rgb565_pack((uint8_t[]){ wide[i] >> 16, wide[i] >> 8, wide[i] });
	free(wide);

	return done;
}

int frame_read(int fb, const struct area *area, uint16_t *pixels)
{
	return transfer(fb, area, pixels, false) ? 0 : failure("cannot read the framebuffer: %m");
}

int frame_write(int fb, const struct area *area, const uint16_t *pixels)
{
	return transfer(fb, area, (uint16_t *)pixels, true) ?
	       0 : failure("cannot write the framebuffer: %m");
}

/*
 * Wait until the glass shows all that has been drawn, or until a time of monotonic_us(). A display
 * that has gone counts as ready, so that the next write reports it.
 */
bool frame_is_shown_by(const struct target *target, long long deadline_us)
{
	long long committed = setting_read(&target->display, "link/committed"), left_us;
	struct pollfd watched = { display_open(&target->display, "link/completed"), POLLPRI };
	char completed[32];
	bool shown;

	do {
		shown = display_read_fd(watched.fd, completed, sizeof(completed)) ||
			atoll(completed) >= committed;
		left_us = deadline_us - monotonic_us();
	} while (!shown && left_us > 0 && poll(&watched, 1, howmany(left_us, 1000)) > 0);

	if (watched.fd >= 0)
		close(watched.fd);

	return shown;
}
