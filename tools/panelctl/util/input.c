// SPDX-License-Identifier: GPL-2.0-only
/* Read a whole file into memory. */
#include "util.h"

const char *input_name(const char *path)
{
	return strcmp(path, "-") ? path : "standard input";
}

static int refuse_size(size_t most)
{
	return most >> 20 ? refuse("it is larger than %zu MiB", most >> 20) :
			    refuse("it is larger than %zu bytes", most);
}

/* Append to the few bytes at *@bytes, which the caller frees also after a failure. */
int input_read_rest(FILE *file, size_t most, uint8_t **bytes, size_t *length)
{
	struct stat status;

	if (!fstat(fileno(file), &status) && S_ISREG(status.st_mode) &&
	    status.st_size - ftello(file) > (off_t)most)
		return refuse_size(most);

	for (size_t room = BUFSIZ; !feof(file); room *= 2) {
		uint8_t *larger;

		if (room > most)
			room = most + 1;
		larger = realloc(*bytes, room);
		if (!larger)
			return out_of_memory();
		*bytes = larger;

		*length += fread(*bytes + *length, 1, room - *length, file);
		if (ferror(file))
			return refuse("%m");
		if (*length > most)
			return refuse_size(most);
	}

	return 0;
}

/* The caller frees *@bytes. After a failure that is NULL, and *@length is 0. */
int input_read(const char *path, size_t most, uint8_t **bytes, size_t *length)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "re") : stdin;
	int status;

	*bytes = NULL;
	*length = 0;
	if (!file)
		return refuse("%s: %m", path);

	status = input_read_rest(file, most, bytes, length);
	if (status) {
		free(*bytes);
		*bytes = NULL;
		*length = 0;
	}
	if (file != stdin)
		fclose(file);

	return blame(status, "%s", input_name(path));
}
