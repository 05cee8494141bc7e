// SPDX-License-Identifier: GPL-2.0-only
/* Wait until the glass has caught up: until link/completed reaches link/committed. */
#include <poll.h>
#include <stdnoreturn.h>

#include "sysfs.h"

/* A repaint at a low baud rate takes minutes, so only a link that stands still times out. */
#define STALL_SECONDS	30

enum { STATE, COMPLETED, WATCHED };

static noreturn void fail_to_read(const struct display *display)
{
	if (errno == ENODEV || errno == ENOENT)
		errx(EXIT_FAILURE, "%s: the display was removed", display->name);

	err(EXIT_FAILURE, "%s: cannot read the link's state", display->name);
}

static unsigned long long read_counter(const struct display *display, const char *attribute)
{
	char text[32];

	if (display_read(display, attribute, text, sizeof(text)))
		fail_to_read(display);

	return strtoull(text, NULL, 10);
}

/* Reading through the watched descriptors also arms them for the next poll. */
static bool has_completed(const struct display *display, const struct pollfd *watched,
			  unsigned long long frame)
{
	char state[32], completed[32], reason[256];

	if (display_read_fd(watched[STATE].fd, state, sizeof(state)) ||
	    display_read_fd(watched[COMPLETED].fd, completed, sizeof(completed)))
		fail_to_read(display);

	if (!strcmp(state, "offline")) {
		if (display_read(display, "link/reason", reason, sizeof(reason)))
			fail_to_read(display);
		errx(EXIT_FAILURE, "%s: the link is offline: %s", display->name, reason);
	}

	return strcmp(state, "starting") && strtoull(completed, NULL, 10) >= frame;
}

/* Exits with a message if the link is down, or stands still. */
void display_sync(const struct display *display)
{
	unsigned long long frame = read_counter(display, "link/committed");
	unsigned long long sent = read_counter(display, "link/bytes");
	struct pollfd watched[WATCHED] = {
		[STATE] = { .fd = display_open(display, "link/state"), .events = POLLPRI },
		[COMPLETED] = { .fd = display_open(display, "link/completed"), .events = POLLPRI },
	};
	int stalled = 0;

	if (watched[STATE].fd < 0 || watched[COMPLETED].fd < 0)
		fail_to_read(display);

	while (!has_completed(display, watched, frame)) {
		unsigned long long sent_before = sent;
		int ready = poll(watched, WATCHED, 1000);

		if (ready < 0 && errno != EINTR)
			err(EXIT_FAILURE, "%s: cannot wait for the link", display->name);
		if (ready)
			continue;

		sent = read_counter(display, "link/bytes");
		stalled = sent == sent_before ? stalled + 1 : 0;
		if (stalled == STALL_SECONDS)
			errx(EXIT_FAILURE, "%s: the link has sent nothing for %d seconds",
			     display->name, STALL_SECONDS);
	}

	close(watched[STATE].fd);
	close(watched[COMPLETED].fd);
}
