// SPDX-License-Identifier: GPL-2.0-only
/* Read files that may be missing, or that this user may not read. */
#include <fnmatch.h>

#include "sysfs.h"

/* For a function whose last named parameter is "format". */
#define FORMAT_PATH(path) do {					\
	va_list arguments;					\
								\
	va_start(arguments, format);				\
	vsnprintf(path, PATH_MAX, format, arguments);		\
	va_end(arguments);					\
} while (0)

bool peek_exists(const char *format, ...)
{
	char path[PATH_MAX];

	FORMAT_PATH(path);

	return !access(path, F_OK);
}

FILE *peek_open(const char *format, ...)
{
	char path[PATH_MAX];

	FORMAT_PATH(path);

	return fopen(path, "re");
}

/* Returns the number of bytes read, or 0. They are terminated like a string. */
size_t peek_bytes(char *bytes, size_t size, const char *format, ...)
{
	char path[PATH_MAX];
	size_t length = 0;
	FILE *file;

	FORMAT_PATH(path);
	file = fopen(path, "re");
	if (file) {
		length = fread(bytes, 1, size - 1, file);
		fclose(file);
	}
	bytes[length] = '\0';

	return length;
}

/* This is peek_bytes(), but it drops a final newline. */
size_t peek_text(char *text, size_t size, const char *format, ...)
{
	char path[PATH_MAX];
	size_t length;

	FORMAT_PATH(path);
	length = peek_bytes(text, size, "%s", path);
	if (length && text[length - 1] == '\n')
		text[--length] = '\0';

	return length;
}

/* Write to an attribute. Returns false, with errno set, if that fails. */
bool peek_write(const char *text, const char *format, ...)
{
	char path[PATH_MAX];
	bool written;
	int fd;

	FORMAT_PATH(path);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return false;

	written = write(fd, text, strlen(text)) > 0;
	close(fd);

	return written;
}

bool peek_is(const char *wanted, const char *format, ...)
{
	char path[PATH_MAX], text[NAME_MAX];

	FORMAT_PATH(path);

	return peek_text(text, sizeof(text), "%s", path) && !strcmp(text, wanted);
}

bool peek_resolve(char path[PATH_MAX], const char *format, ...)
{
	char given[PATH_MAX];

	FORMAT_PATH(given);
	if (!realpath(given, path))
		*path = '\0';

	return *path;
}

/* The caller frees @found, also if there is no match. */
size_t peek_glob(glob_t *found, const char *format, ...)
{
	char pattern[PATH_MAX];

	FORMAT_PATH(pattern);
	*found = (glob_t){ };

	return glob(pattern, GLOB_BRACE, NULL, found) ? 0 : found->gl_pathc;
}

/* Find the first line that matches a shell @pattern, in the files that match the path. */
bool peek_line(const char *pattern, char *line, size_t size, const char *format, ...)
{
	char path[PATH_MAX];
	bool matched = false;
	glob_t files;

	FORMAT_PATH(path);
	peek_glob(&files, "%s", path);

	for (size_t i = 0; i < files.gl_pathc && !matched; i++) {
		FILE *file = fopen(files.gl_pathv[i], "re");

		if (!file)
			continue;
		while (!matched && fgets(line, size, file)) {
			line[strcspn(line, "\r\n")] = '\0';
			matched = !fnmatch(pattern, line, 0);
		}
		fclose(file);
	}
	globfree(&files);
	if (!matched)
		*line = '\0';

	return matched;
}
