// SPDX-License-Identifier: GPL-2.0-only
/* Load the boot folder's text files, and write strings through a stream. */
#include <ctype.h>

#include "setup.h"

#define MAX_TEXT	(1024 * 1024)

static int check_encoding(const char *text, size_t length)
{
	const char *cr = strchr(text, '\r');

	if (strlen(text) != length)
		return refuse("it has zero bytes, as in UTF-16; save it as ASCII or UTF-8");
	if (cr && cr[1] && !strchr(text, '\n'))
		return refuse("its lines end in CR alone; save it with LF or CR LF");

	return 0;
}

/* The caller frees *@text, also after a failure. */
int text_load(const char *path, char **text)
{
	struct stat file;
	uint8_t *bytes;
	size_t length;
	int status;

	*text = NULL;
	if (!stat(path, &file) && !S_ISREG(file.st_mode))
		return refuse("%s is not a regular file", path);

	status = input_read(path, MAX_TEXT, &bytes, &length);
	if (status)
		return status;

	*text = strndup((char *)bytes, length);
	free(bytes);

	return *text ? blame(check_encoding(*text, length), "%s", path) : out_of_memory();
}

/* Returns the first line, which may follow a byte order mark. */
const char *text_start(const char *text)
{
	return text + bom_length(text);
}

/* After the last line, this returns the end of the text. */
const char *text_next_line(const char *line)
{
	line = strchrnul(line, '\n');

	return line + !!*line;
}

char *text_trim(char *text)
{
	char *end = text + strlen(text);

	while (end > text && isspace((unsigned char)end[-1]))
		*--end = '\0';

	return text + strspn(text, " \t");
}

int draft_begin(struct draft *draft)
{
	draft->text = NULL;
	draft->stream = open_memstream(&draft->text, &draft->length);

	return draft->stream ? 0 : out_of_memory();
}

/* The caller frees *@text, also after a failure. */
int draft_end(struct draft *draft, char **text)
{
	bool failed = ferror(draft->stream);

	failed |= fclose(draft->stream) != 0;
	*text = draft->text;

	return failed ? out_of_memory() : 0;
}
