// SPDX-License-Identifier: GPL-2.0-only
/* Read and write the numbers below a display's folder in sysfs. */
#include "sysfs.h"

/* Sets @path to an empty string if the display has no such setting. */
static const char *find(const struct display *display, const char *setting, char path[PATH_MAX])
{
	glob_t found;
	size_t count = peek_glob(&found, "%s/%s", display->folder, setting);

	snprintf(path, PATH_MAX, "%s", count ? found.gl_pathv[0] : "");
	globfree(&found);

	return path;
}

/* Returns -1, with errno set, if the display has no such setting or is gone. */
long long setting_read(const struct display *display, const char *setting)
{
	char path[PATH_MAX], text[32];

	return peek_text(text, sizeof(text), "%s", find(display, setting, path)) ? atoll(text) : -1;
}

/* Returns once the panel has the new value. */
int setting_write(const struct display *display, const char *setting, uint32_t value)
{
	char path[PATH_MAX], text[16];

	snprintf(text, sizeof(text), "%u", value);
	if (!peek_write(text, "%s", find(display, setting, path)))
		return errno == EOPNOTSUPP ?
		       failure("%s: the firmware refuses this setting", display->name) :
		       failure("%s: cannot write %s in sysfs: %m", display->name, setting);
	display_sync(display);

	return 0;
}
