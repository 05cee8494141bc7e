// SPDX-License-Identifier: GPL-2.0-only
#include <libgen.h>

#include "util.h"

#define DRAFT_SUFFIX	".XXXXXX"

/* Writes nothing, but finds a bad path before a transfer of minutes does. */
int output_choose(struct output *output, const char *path)
{
	char folder[PATH_MAX];
	struct stat former;

	if (!*path || strlen(path) >= PATH_MAX - sizeof(DRAFT_SUFFIX))
		return refuse("'%.40s' is no file name", path);

	snprintf(output->path, sizeof(output->path), "%s", path);
	if (!strcmp(path, "-"))
		return 0;

	if (stat(path, &former)) {
		snprintf(folder, sizeof(folder), "%s", path);
		if (errno == ENOENT && !access(dirname(folder), W_OK | X_OK))
			return 0;
	} else if (S_ISDIR(former.st_mode)) {
		errno = EISDIR;
	} else if (!access(path, W_OK)) {
		/* Replace what a symbolic link leads to, and not the link. */
		if (!S_ISREG(former.st_mode) || realpath(path, output->path))
			return 0;
	}

	return refuse("cannot write %s: %m", path);
}

static int fill_and_close(const struct output *output, FILE *file, output_writer *writer,
			  const void *context)
{
	int status = file ? writer(file, context) : 0;

	if (!file || (fclose(file) && !status))
		return failure("cannot write %s: %m", output->path);

	return status;
}

static mode_t usual_mode(void)
{
	mode_t mask = umask(0);

	umask(mask);

	return DEFFILEMODE & ~mask;
}

int output_write(const struct output *output, output_writer *writer, const void *context)
{
	char draft[PATH_MAX + sizeof(DRAFT_SUFFIX)];
	struct stat former;
	int fd, status;

	if (!strcmp(output->path, "-"))
		return writer(stdout, context);

	if (stat(output->path, &former))
		former.st_mode = usual_mode();
	else if (!S_ISREG(former.st_mode))
		return fill_and_close(output, fopen(output->path, "we"), writer, context);

	snprintf(draft, sizeof(draft), "%s" DRAFT_SUFFIX, output->path);
	fd = mkstemp(draft);
	if (fd < 0)
		return failure("cannot write %s: %m", output->path);

	/* FAT has no modes, and that does no harm. */
	fchmod(fd, former.st_mode & ACCESSPERMS);
	status = fill_and_close(output, fdopen(fd, "w"), writer, context);
	if (!status && rename(draft, output->path))
		status = failure("cannot write %s: %m", output->path);
	if (status)
		unlink(draft);

	return status;
}
