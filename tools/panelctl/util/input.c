// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <string.h>

#include "input.h"
#include "status.h"

const char *input_name(const char *path)
{
	return strcmp(path, "-") ? path : "standard input";
}

static int read_stream(FILE *file, size_t most, uint8_t **bytes, size_t *length)
{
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
			return refuse("it is larger than %zu MiB", most >> 20);
	}

	return 0;
}

/* On success, the caller frees *@bytes. */
int input_read(const char *path, size_t most, uint8_t **bytes, size_t *length)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "re") : stdin;
	int status;

	if (!file)
		return refuse("%s: %m", path);

	*bytes = NULL;
	*length = 0;
	status = read_stream(file, most, bytes, length);
	if (status)
		free(*bytes);
	if (file != stdin)
		fclose(file);

	return blame(status, "%s", input_name(path));
}
