/* SPDX-License-Identifier: GPL-2.0-only */
/* Move the Linux console to a panel, and off it. */
#ifndef PANELCTL_MOVE_H
#define PANELCTL_MOVE_H

#include <sys/ioctl.h>

#include "home.h"

/**
 * struct move - the right to move the console, which one process has at a time
 * @lock: the descriptor that holds it
 * @fb: a descriptor of some /dev/fbN
 * @away: at the start, the console was on a panel because panelctl had put it there
 * @hosts: the panels that had the console at the start
 * @count: of @hosts
 */
struct move {
	int lock;
	int fb;
	bool away;
	struct display *hosts;
	size_t count;
};

/**
 * enum refuge - where the console may go when it leaves a panel
 * @REFUGE_ANY: to wherever it came from
 * @REFUGE_NO_PANEL: not to another panel, which may have a picture of its own by now
 */
enum refuge {
	REFUGE_ANY,
	REFUGE_NO_PANEL,
};

int move_begin(struct move *move, const struct target *target);
void move_end(struct move *move);

const char *move_default_font(const struct display *display);
int move_to_panel(const struct move *move, const struct display *display,
		  const struct typeface *typeface, struct winsize *size);
int move_off_panel(const struct move *move, const struct display *display, enum refuge refuge);
int move_to_late_monitor(const struct move *move);

#endif
