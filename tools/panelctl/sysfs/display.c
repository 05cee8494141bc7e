// SPDX-License-Identifier: GPL-2.0-only
/* Find the displays that the drivers have bound, and read their attributes. */
#include "sysfs.h"

/* Returns a file descriptor, or -1 with errno set. */
int display_open(const struct display *display, const char *attribute)
{
	char path[PATH_MAX + NAME_MAX];

	snprintf(path, sizeof(path), "%s/%s", display->folder, attribute);

	return open(path, O_RDONLY | O_CLOEXEC);
}

/* Read an attribute afresh, without its newline. Returns 0, or -1 with errno set. */
int display_read_fd(int fd, char *text, size_t size)
{
	ssize_t length = pread(fd, text, size - 1, 0);

	if (length < 0)
		return -1;

	text[length] = '\0';
	text[strcspn(text, "\n")] = '\0';

	return 0;
}

int display_read(const struct display *display, const char *attribute, char *text, size_t size)
{
	int fd = display_open(display, attribute);
	int ret;

	if (fd < 0)
		return -1;

	ret = display_read_fd(fd, text, size);
	close(fd);

	return ret;
}

/* Name the device node, in @dev_folder, of the class device that matches @children. */
static void find_node(const struct display *display, const char *children, const char *dev_folder,
		      char *node, size_t size)
{
	char pattern[PATH_MAX + NAME_MAX];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "%s/%s", display->folder, children);
	if (!glob(pattern, GLOB_BRACE, NULL, &found))
		snprintf(node, size, "%s/%s", dev_folder, basename(found.gl_pathv[0]));
	globfree(&found);
}

/* Returns false for a device that was unbound in the meantime. */
static bool describe(struct display *display, const char *panel_folder)
{
	snprintf(display->folder, sizeof(display->folder), "%.*s",
		 (int)(strrchr(panel_folder, '/') - panel_folder), panel_folder);
	snprintf(display->address, sizeof(display->address), "%s", basename(display->folder));

	find_node(display, "{graphics/fb*,misc/lcd*}", "/dev", display->node,
		  sizeof(display->node));
	find_node(display, "drm/card*", "/dev/dri", display->card, sizeof(display->card));
	find_node(display, "misc/smartpanel[0-9]*", "/dev", display->native,
		  sizeof(display->native));

	return !display_read(display, "panel/name", display->name, sizeof(display->name));
}

static int compare_displays(const void *a, const void *b)
{
	const struct display *left = a, *right = b;
	int order = strcmp(left->name, right->name);

	return order ? order : strverscmp(left->address, right->address);
}

/* Returns how many there are, sorted by name and address. The caller frees the array. */
size_t display_find_all(struct display **displays)
{
	size_t count = 0;
	glob_t found;
	int ret;

	ret = glob("/sys/bus/*/drivers/smartpanel-*/*/panel", 0, NULL, &found);
	if (ret && ret != GLOB_NOMATCH)
		errx(EXIT_FAILURE, "cannot search /sys/bus");

	*displays = calloc(found.gl_pathc + 1, sizeof(**displays));
	if (!*displays)
		err(EXIT_FAILURE, "cannot list the displays");

	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct display display = {};

		if (describe(&display, found.gl_pathv[i]))
			(*displays)[count++] = display;
	}
	globfree(&found);
	qsort(*displays, count, sizeof(**displays), compare_displays);

	return count;
}

/* Compare device numbers, so that a symbolic link to a node names it too. */
static bool names_node(const char *wanted, const char *node)
{
	struct stat given, actual;

	if (!*node)
		return false;
	if (!strcmp(wanted, basename(node)))
		return true;

	return !stat(wanted, &given) && !stat(node, &actual) && S_ISCHR(given.st_mode) &&
	       given.st_rdev == actual.st_rdev;
}

static bool names_display(const char *wanted, const struct display *display)
{
	return !strcasecmp(wanted, display->name) || !strcasecmp(wanted, display->address) ||
	       names_node(wanted, display->node) || names_node(wanted, display->card);
}

/* As display_find_all(), for those that @wanted names. */
size_t display_match(const char *wanted, struct display **displays)
{
	size_t count = display_find_all(displays);
	size_t matches = 0;

	for (size_t i = 0; i < count; i++)
		if (names_display(wanted, &(*displays)[i]))
			(*displays)[matches++] = (*displays)[i];

	return matches;
}

/* Exits with a message unless @wanted names exactly one display. */
void display_find(const char *wanted, struct display *display)
{
	struct display *matches;
	size_t count = display_match(wanted, &matches);

	if (count != 1)
		errx(EXIT_FAILURE, "%zu displays are called '%s'", count, wanted);

	*display = *matches;
	free(matches);
}
