// SPDX-License-Identifier: GPL-2.0-only
/* Replace a file through a temporary one, so that a failure leaves the old one intact. */
#include <libgen.h>

#include "util.h"

#define TEMP_SUFFIX	".XXXXXX"

/* This writes nothing. It rejects a bad path early, before a transfer that may take minutes. */
int output_choose(struct output *output, const char *path)
{
	char folder[PATH_MAX];
	struct stat former;

	if (!*path || strlen(path) >= PATH_MAX - sizeof(TEMP_SUFFIX))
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
	char temp[PATH_MAX + sizeof(TEMP_SUFFIX)];
	struct stat former;
	int fd, status;

	if (!strcmp(output->path, "-"))
		return writer(stdout, context);

	if (stat(output->path, &former))
		former.st_mode = usual_mode();
	else if (!S_ISREG(former.st_mode))
		return fill_and_close(output, fopen(output->path, "we"), writer, context);

	snprintf(temp, sizeof(temp), "%s" TEMP_SUFFIX, output->path);
	fd = mkstemp(temp);
	if (fd < 0)
		return failure("cannot write %s: %m", output->path);

	/* This fails on FAT, which has no modes, so the result is ignored. */
	fchmod(fd, former.st_mode & ACCESSPERMS);
	status = fill_and_close(output, fdopen(fd, "w"), writer, context);
	if (!status && rename(temp, output->path))
		status = failure("cannot write %s: %m", output->path);
	if (status)
		unlink(temp);

	return status;
}
