// SPDX-License-Identifier: GPL-2.0-only
/* Keep a copy of what the guest reports. */
#include <errno.h>
#include <unistd.h>

#include "view.h"

/* The rest of the line that begins with @key and a space, or NULL. */
const char *display_text(const struct display *display, enum part part, const char *key)
{
	size_t length = strlen(key);

	for (const char *line = display->parts[part]; *line; line += *line == '\n') {
		if (!strncmp(line, key, length) && line[length] == ' ')
			return line + length + 1;
		line += strcspn(line, "\n");
	}

	return NULL;
}

long display_number(const struct display *display, enum part part, const char *key, long absent)
{
	const char *text = display_text(display, part, key);

	return text ? strtol(text, NULL, 10) : absent;
}

/* A test may have restarted the count. */
static void work_out_rates(struct board *board)
{
	uint64_t ns = board->time_ns - board->rated_ns;

	for (int i = 0; i < board->count; i++) {
		struct display *display = &board->displays[i];
		uint64_t bytes = display_number(display, PART_LINK, "bytes", 0);

		if (board->rated_ns && bytes >= display->bytes)
			display->bytes_per_second = (bytes - display->bytes) * NS_PER_S / ns;
		display->bytes = bytes;
	}
	board->rated_ns = board->time_ns;
}

static void check(const struct change *change)
{
	if (change->display >= MAX_DISPLAYS || change->part > PART_TICK ||
	    change->size > MAX_PART_SIZE || change->offset > change->size ||
	    change->length > change->size - change->offset)
		errx(1, "the board's report is garbled");
}

static void apply(struct board *board, const struct change *change, const char *bytes)
{
	struct display *display = &board->displays[change->display];

	board->count = MAX(board->count, change->display + 1);
	display->sizes[change->part] = change->size;
	memcpy(display->parts[change->part] + change->offset, bytes, change->length);
	display->parts[change->part][change->size] = '\0';
}

/* Take in what @fd has, and call @tick at each of the guest's. Returns false at the end. */
bool board_read(struct board *board, int fd, void (*tick)(void))
{
	static char buffer[2 * MAX_PART_SIZE];
	static size_t filled;
	ssize_t got = read(fd, buffer + filled, sizeof(buffer) - filled);
	struct change change;
	size_t used = 0;

	if (got < 0 && errno != EAGAIN)
		err(1, "cannot read the board's report");
	if (got <= 0)
		return got;

	filled += got;
	for (; filled - used >= sizeof(change); used += sizeof(change) + change.length) {
		memcpy(&change, buffer + used, sizeof(change));
		check(&change);
		if (filled - used < sizeof(change) + change.length)
			break;

		if (change.part != PART_TICK) {
			apply(board, &change, buffer + used + sizeof(change));
			continue;
		}

		board->time_ns = change.time_ns;
		if (board->time_ns - board->rated_ns >= NS_PER_S / 2)
			work_out_rates(board);
		tick();
	}

	filled -= used;
	memmove(buffer, buffer + used, filled);

	return true;
}
