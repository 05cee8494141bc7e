// SPDX-License-Identifier: GPL-2.0-only
/* Make a clean text of what people type, save or pipe in. */
#include <poll.h>

#include "label.h"

/* Input that never pauses is drawn this often. */
#define LONGEST_READ_US	200000

static int refuse_length(void)
{
	return refuse("the text has over %d bytes", LABEL_MAX_BYTES);
}

static int copy_clean(const char *from, char *text)
{
	char *to = text;

	for (from += bom_length(from); *from;) {
		uint32_t character;

		if (!utf8_next(&from, &character) || character > 0x10ffff ||
		    (character >= 0xd800 && character <= 0xdfff))
			return refuse("the text is not UTF-8");
		if (character == '\r' && *from == '\n')
			continue;

		if (character == '\t')
			character = ' ';
		else if (character == '\r')
			character = '\n';
		else if (character != '\n' && !is_printable(character))
			return refuse("the text has the control code %02x", character);

		to = utf8_put(to, character);
		if (to - text > LABEL_MAX_BYTES)
			return refuse_length();
	}

	while (to > text && to[-1] == '\n')
		to--;
	*to = '\0';

	return 0;
}

/* Take UTF-8 or UTF-16 with any line ends, and drop those after the last line. */
int label_clean(const void *bytes, size_t size, char text[LABEL_MAX_BYTES + 1])
{
	char clean[LABEL_MAX_BYTES + 5];
	size_t length;
	char *raw = text_to_utf8(bytes, size, &length);
	int status;

	if (!raw)
		return out_of_memory();

	status = strlen(raw) == length ? copy_clean(raw, clean) :
					 refuse("the text has the control code 00");
	snprintf(text, LABEL_MAX_BYTES + 1, "%.*s", status ? 0 : LABEL_MAX_BYTES, clean);
	free(raw);

	return status;
}

/* A line that is too long keeps one byte more than the limit. */
struct line {
	char bytes[LABEL_MAX_BYTES + 1];
	size_t length;
};

struct follower {
	struct line coming;
	struct line newest;	/* the last that is whole */
	bool has_new;		/* that has yet to be drawn */
	bool after_cr;
	bool ended;
};

static void end_line(struct follower *follower)
{
	memcpy(follower->newest.bytes, follower->coming.bytes, follower->coming.length);
	follower->newest.length = follower->coming.length;
	follower->coming.length = 0;
	follower->has_new = true;
}

/* A carriage return ends a line too, as in a progress bar, but makes no empty one. */
static void take_byte(struct follower *follower, char byte)
{
	struct line *line = &follower->coming;

	if (byte != '\r' && byte != '\n') {
		if (line->length < sizeof(line->bytes))
			line->bytes[line->length++] = byte;
	} else if (line->length || (byte == '\n' && !follower->after_cr)) {
		end_line(follower);
	}
	follower->after_cr = byte == '\r';
}

/* Wait for a line, and take all others that have come meanwhile. */
static int read_newest(struct follower *follower, int fd)
{
	long long until = 0;

	while (!follower->ended && (!until || monotonic_us() < until)) {
		int ready = poll(&(struct pollfd){ fd, POLLIN }, 1, follower->has_new ? 0 : -1);
		char bytes[BUFSIZ];
		ssize_t count = ready > 0 ? read(fd, bytes, sizeof(bytes)) : ready;

		if (count < 0)
			return failure("cannot read standard input: %m");
		if (!ready)
			break;

		for (ssize_t i = 0; i < count; i++)
			take_byte(follower, bytes[i]);

		follower->ended = !count;
		if (follower->ended && follower->coming.length)
			end_line(follower);
		if (follower->has_new && !until)
			until = monotonic_us() + LONGEST_READ_US;
	}

	return 0;
}

/* Have @draw show the newest line until the input ends. A line that is refused is passed over. */
int label_follow(int fd, label_handler *draw, void *context)
{
	struct follower follower = { };
	char text[LABEL_MAX_BYTES + 1];
	unsigned int refused = 0;

	while (!follower.ended) {
		int status = read_newest(&follower, fd);

		if (!status && follower.has_new)
			status = follower.newest.length > LABEL_MAX_BYTES ? refuse_length() :
				 label_clean(follower.newest.bytes, follower.newest.length, text) ?:
				 draw(text, context);
		follower.has_new = false;

		if (status == EXIT_USAGE) {
			warnx("%s", status_message());
			refused++;
		} else if (status) {
			return status;
		}
	}

	return refused ? refuse("%u of the lines could not be shown", refused) : 0;
}
