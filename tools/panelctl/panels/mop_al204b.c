// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>
#include <unistd.h>

#include "lcd.h"

static int write_text(struct target *target, const struct step *step, const struct reply *reply)
{
	ssize_t length = strlen(step->context);
	int fd, status = target_open_node(target, &fd);

	if (status)
		return status;

	if (write(fd, step->context, length) != length)
		status = failure("%s: cannot write: %m", target->display.name);
	close(fd);
	if (!status)
		display_sync(&target->display);

	return status;
}

/* Append a step that writes @text, and waits for the glass. */
int lcd_add(struct batch *batch, const char *text)
{
	return batch_action(batch, write_text, text, strlen(text) + 1);
}
