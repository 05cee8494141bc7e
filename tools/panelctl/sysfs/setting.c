// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <unistd.h>

#include "setting.h"

/* @setting is a pattern below the display's folder. Returns -1 with errno set if it fails. */
static int setting_open(const struct display *display, const char *setting, int flags)
{
	char pattern[PATH_MAX + NAME_MAX];
	glob_t found;
	int fd = -1;

	snprintf(pattern, sizeof(pattern), "%s/%s", display->folder, setting);
	if (glob(pattern, 0, NULL, &found))
		errno = ENOENT;
	else
		fd = open(found.gl_pathv[0], flags | O_CLOEXEC);
	globfree(&found);

	return fd;
}

/* Returns false if the display has no such setting, or is gone. */
bool setting_read(const struct display *display, const char *setting, long long *value)
{
	int fd = setting_open(display, setting, O_RDONLY);
	char text[32];
	bool found;

	if (fd < 0)
		return false;

	found = !display_read_fd(fd, text, sizeof(text));
	if (found)
		*value = strtoll(text, NULL, 10);
	close(fd);

	return found;
}

/* Returns once the panel has it. */
int setting_write(const struct display *display, const char *setting, uint32_t value)
{
	int fd = setting_open(display, setting, O_WRONLY), status = 0;

	if (fd < 0 || dprintf(fd, "%u", value) < 0)
		status = errno == EOPNOTSUPP ?
			 failure("%s: the firmware refuses this setting", display->name) :
			 failure("%s: cannot write %s in sysfs: %m", display->name, setting);
	if (fd >= 0)
		close(fd);
	if (!status)
		display_sync(display);

	return status;
}
