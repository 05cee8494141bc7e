// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN, beyond what cat and dd can do. */
#include <errno.h>
#include <linux/fb.h>

#include "client.h"

static int fd;
static struct fb_var_screeninfo var;
static struct fb_fix_screeninfo fix;
static uint16_t *screen;

/* fb NODE: open it and map it. */
static void fb(void)
{
	fd = open_or_die(next_word(), O_RDWR);
	CHECKED_IOCTL(fd, FBIOGET_VSCREENINFO, &var);
	CHECKED_IOCTL(fd, FBIOGET_FSCREENINFO, &fix);
	screen = map_or_die(fd, fix.smem_len, 0);
}

/* fb-reading NODE: open it for reading only. */
static void fb_reading(void)
{
	fd = open_or_die(next_word(), O_RDONLY);
	CHECKED_IOCTL(fd, FBIOGET_VSCREENINFO, &var);
}

static void fb_info(void)
{
	printf("%ux%u of %ux%u, %u bpp, %u/%u %u/%u %u/%u, stride %u, %ux%u mm\n",
	       var.xres, var.yres, var.xres_virtual, var.yres_virtual, var.bits_per_pixel,
	       var.red.length, var.red.offset, var.green.length, var.green.offset,
	       var.blue.length, var.blue.offset, fix.line_length, var.width, var.height);
}

/* fb-draw FILE: store those of its pixels that differ in the page that shows, by the mapping. */
static void fb_draw(void)
{
	size_t count = var.xres * var.yres;
	uint16_t *pixels = load_pixels(next_word(), count);

	for (size_t i = 0, at = var.yoffset * var.xres; i < count; i++, at++)
		if (screen[at] != pixels[i])
			screen[at] = pixels[i];
	free(pixels);
}

/* fb-force-mode: set the same mode again, as LVGL can after every flush. */
static void fb_force_mode(void)
{
	var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	CHECKED_IOCTL(fd, FBIOPUT_VSCREENINFO, &var);
}

/* fb-blank LEVEL */
static void fb_blank(void)
{
	CHECKED_IOCTL(fd, FBIOBLANK, next_number());
}

/* fb-gone: expect that the display has been unbound. */
static void fb_gone(void)
{
	if (write(fd, "ab", 2) >= 0 || errno != ENODEV)
		err(1, "a write did not fail with ENODEV");
}

const struct verb fb_verbs[] = {
	{ "fb", fb },
	{ "fb-reading", fb_reading },
	{ "fb-info", fb_info },
	{ "fb-draw", fb_draw },
	{ "fb-force-mode", fb_force_mode },
	{ "fb-blank", fb_blank },
	{ "fb-gone", fb_gone },
	{ }
};
