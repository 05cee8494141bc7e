// SPDX-License-Identifier: GPL-2.0-only
/* A system log in a console font. */
#include <stdio.h>

#include "scenes.h"

static void draw_log_line(int number, int y)
{
	static const char *const units[] = { "sshd", "cron", "eth0", "usb 1-1", "ntpd", "mmc0" };
	static const char *const events[] = {
		"link is up, %u Mb/s", "job %u done", "accepted key, port %u", "offset %u us",
		"new device number %u", "ready", "retry %u of 999", "wrote %u blocks to journal",
	};
	const struct theme *theme = style.theme;
	bool warning = hash(number, 1) % 7 == 0;
	char words[64];
	int x;

	snprintf(words, sizeof(words), "%02d:%02d ", number / 20 % 60, number * 3 % 60);
	x = text(&style.console, 0, y, theme->console_text, words);
	snprintf(words, sizeof(words), "%s: ", units[hash(number, 2) % COUNT(units)]);
	x = text(&style.console, x, y, warning ? theme->accents[1] : theme->console_text, words);
	snprintf(words, sizeof(words), events[hash(number, 3) % COUNT(events)],
		 hash(number, 4) % 1000);
	text(&style.console, x, y, theme->console_text, words);
}

/* A line scrolls in each frame. */
void draw_terminal(int frame)
{
	clear(style.theme->console_background);
	for (int row = 0; row < canvas.height / style.console.height; row++)
		draw_log_line(frame + row, row * style.console.height);
}

/* No line stays, as in a pager. */
void draw_pages(int frame)
{
	draw_terminal(frame * canvas.height);
}

/* The log scrolls under a dialogue that stays put. */
void draw_overlay(int frame)
{
	struct area box = {
		canvas.width / 5, canvas.height / 3, canvas.width * 3 / 5, canvas.height / 4
	};

	draw_terminal(frame);
	fill(box, style.theme->accents[0]);
	fill((struct area){ box.x + 2, box.y + 2, box.width - 4, box.height - 4 },
	     style.theme->card);
	text(&style.label, box.x + 6, box.y + (box.height - style.label.height) / 2,
	     style.theme->text, "Battery low");
}
