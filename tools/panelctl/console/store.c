// SPDX-License-Identifier: GPL-2.0-only
/*
 * What lasts over a reboot: /etc/smartpanel/KIND/NAME, or NAME@ADDRESS for one of several. The
 * plain name comes first because an address can change, as that of a USB port does.
 */
#include "console.h"

#define STORE_FOLDER	"/etc/smartpanel"

struct content {
	const void *bytes;
	size_t size;
};

static char *path_of(char path[PATH_MAX], const char *kind, const struct display *display,
		     bool by_address)
{
	snprintf(path, PATH_MAX, STORE_FOLDER "/%s/%s%s%s", kind, display->name,
		 by_address ? "@" : "", by_address ? display->address : "");

	return path;
}

bool store_find(const char *kind, const struct display *display, char path[PATH_MAX])
{
	return !access(path_of(path, kind, display, true), F_OK) ||
	       !access(path_of(path, kind, display, false), F_OK);
}

static int remove_file(const char *path)
{
	if (!access(path, F_OK) && unlink(path))
		return failure("cannot remove %s: %m", path);

	return 0;
}

int store_remove(const char *kind, const struct display *display)
{
	char path[PATH_MAX];
	int status = remove_file(path_of(path, kind, display, true));

	return status ? status : remove_file(path_of(path, kind, display, false));
}

/* Boards like these often lose their power without a shutdown. */
static int write_content(FILE *file, const void *context)
{
	const struct content *content = context;

	if (fwrite(content->bytes, 1, content->size, file) != content->size || fflush(file) ||
	    fsync(fileno(file)))
		return failure("cannot write in " STORE_FOLDER ": %m");

	return 0;
}

int store_write(const char *kind, const struct display *display, const void *bytes, size_t size)
{
	struct display *twins;
	bool several = display_match(display->name, &twins) > 1;
	struct output output;
	char path[PATH_MAX];
	int status;

	free(twins);
	snprintf(path, sizeof(path), STORE_FOLDER "/%s", kind);
	if ((mkdir(STORE_FOLDER, 0755) && errno != EEXIST) ||
	    (mkdir(path, 0755) && errno != EEXIST))
		return failure("cannot make %s: %m", path);

	path_of(output.path, kind, display, several);
	status = output_write(&output, write_content, &(struct content){ bytes, size });

	return status || several ? status : remove_file(path_of(path, kind, display, true));
}

/* This is store_write() for what only one display can have. */
int store_write_sole(const char *kind, const struct display *display, const void *bytes,
		     size_t size)
{
	int status = store_write(kind, display, bytes, size);
	char path[PATH_MAX];
	glob_t files;

	if (status || !store_find(kind, display, path))
		return status;

	peek_glob(&files, STORE_FOLDER "/%s/*", kind);
	for (size_t i = 0; i < files.gl_pathc && !status; i++)
		if (strcmp(files.gl_pathv[i], path))
			status = remove_file(files.gl_pathv[i]);
	globfree(&files);

	return status;
}
