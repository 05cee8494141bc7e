// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../doctor/peek.h"
#include "fbcon.h"

int fbcon_number_of(const struct display *display)
{
	return atoi(display->node + strlen("/dev/fb"));
}

/* The file that binds fbcon and unbinds it. There is none until it has first been bound. */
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

/* This is false for a console that fbcon=map has kept off every screen from the start. */
bool fbcon_was_unbound(void)
{
	char path[PATH_MAX];

	return find_switch(path) && peek_is("0", "%s", path);
}

int fbcon_unbind(void)
{
	char path[PATH_MAX];
	int fd, status = 0;

	if (!find_switch(path))
		return 0;

	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0 || write(fd, "0", 1) != 1)
		status = failure("cannot write %s: %m", path);
	if (fd >= 0)
		close(fd);

	/* The write succeeds whatever comes of it. */
	if (!status && fbcon_is_bound())
		status = failure("the kernel does not let go of the console");

	return status;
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
