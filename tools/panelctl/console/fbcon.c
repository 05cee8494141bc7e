// SPDX-License-Identifier: GPL-2.0-only
/* Ask and tell the kernel's framebuffer console where its terminals are. */
#include <linux/fb.h>

#include "console.h"

int fbcon_number_of(const struct display *display)
{
	return atoi(display->node + strlen("/dev/fb"));
}

/* Find the file that binds and unbinds fbcon. It exists once fbcon has been bound. */
static bool find_switch(char path[PATH_MAX])
{
	glob_t drivers;

	*path = '\0';
	peek_glob(&drivers, "/sys/class/vtconsole/*");
	for (size_t i = 0; i < drivers.gl_pathc; i++)
		if (peek_is("(M) frame buffer device", "%s/name", drivers.gl_pathv[i]))
			snprintf(path, PATH_MAX, "%s/bind", drivers.gl_pathv[i]);
	globfree(&drivers);

	return *path;
}

bool fbcon_is_bound(void)
{
	char path[PATH_MAX];

	return find_switch(path) && peek_is("1", "%s", path);
}

/* This is false if fbcon was never bound, as when fbcon=map keeps it off every screen. */
bool fbcon_was_unbound(void)
{
	char path[PATH_MAX];

	return find_switch(path) && peek_is("0", "%s", path);
}

int fbcon_unbind(void)
{
	char path[PATH_MAX];

	if (!find_switch(path))
		return 0;

	if (!peek_write("0", "%s", path))
		return failure("cannot write %s: %m", path);

	/* The write succeeds even if fbcon stays bound. */
	return fbcon_is_bound() ? failure("the kernel does not let go of the console") : 0;
}

/* Terminals count from 1. Returns the N of /dev/fbN, or FBCON_NONE. */
int fbcon_get(int fb, unsigned int terminal)
{
	struct fb_con2fbmap map = { .console = terminal };

	return ioctl(fb, FBIOGET_CON2FBMAP, &map) ? FBCON_NONE : (int)map.framebuffer;
}

/* If fbcon is not bound, this binds it, and moves all terminals. */
int fbcon_put(int fb, unsigned int terminal, int number)
{
	struct fb_con2fbmap map = { .console = terminal, .framebuffer = number };

	if (ioctl(fb, FBIOPUT_CON2FBMAP, &map))
		return failure("cannot move tty%u to /dev/fb%d: %m", terminal, number);

	return 0;
}

bool fbcon_is_on(int fb, const struct display *display)
{
	for (unsigned int terminal = 1; terminal <= MAX_NR_CONSOLES; terminal++)
		if (fbcon_get(fb, terminal) == fbcon_number_of(display))
			return fbcon_is_bound();

	return false;
}
