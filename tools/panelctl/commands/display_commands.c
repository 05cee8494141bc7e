// SPDX-License-Identifier: GPL-2.0-only
/* Find the displays, and wait for them. */
#include "commands.h"

#define LIST_FORMAT	"%-11s %-11s %-8s %-11s %s%s%s\n"

static void list_one(const struct display *display)
{
	char width[8], height[8], size[16], state[32];

	/* One that was unbound in the meantime is left out. */
	if (display_read(display, "panel/width", width, sizeof(width)) ||
	    display_read(display, "panel/height", height, sizeof(height)) ||
	    display_read(display, "link/state", state, sizeof(state)))
		return;

	if (!report_is_json()) {
		snprintf(size, sizeof(size), "%sx%s", width, height);
		printf(LIST_FORMAT, display->name, display->address, size, state, display->node,
		       *display->node && *display->card ? " " : "", display->card);
		return;
	}

	report_begin(REPORT_KEYS);
	report_text("name", "%s", display->name);
	report_text("address", "%s", display->address);
	report_number("width", strtol(width, NULL, 10));
	report_number("height", strtol(height, NULL, 10));
	report_text("state", "%s", state);
	report_text("node", "%s", display->node);
	report_text("drm", "%s", display->card);
	report_end();
}

static int list(struct target *target, void *context)
{
	struct display *displays;
	size_t count = display_find_all(&displays);

	if (!count)
		warnx("no displays; is the overlay applied, and the module loaded?");
	else if (!report_is_json())
		printf(LIST_FORMAT, "NAME", "ADDRESS", "SIZE", "LINK", "NODES", "", "");

	report_begin_list();
	for (size_t i = 0; i < count; i++)
		list_one(&displays[i]);
	report_end_list();
	free(displays);

	return 0;
}

static int print_path(struct target *target, void *context)
{
	const struct display *display = &target->display;

	if (!*display->node)
		return failure("%s: there is no /dev/fbN, as fbdev emulation is off",
			       display->name);

	report_begin(REPORT_VALUES);
	report_text("node", "%s", display->node);
	report_end();

	return 0;
}

static int await_glass(struct target *target, void *context)
{
	display_sync(&target->display);

	return 0;
}

const struct command display_commands[] = {
	{
		.name = "list",
		.summary = "show each display, its size, link state and nodes",
		.unscripted = true,
		.action = list,
	}, {
		.name = "path",
		.summary = "print the display's /dev/fbN or /dev/lcd",
		.help = "The number can change between boots, so scripts should ask.",
		.needs = FEATURE_DISPLAY,
		.action = print_path,
	}, {
		.name = "sync",
		.summary = "wait until all that was drawn is on the glass",
		.help = "That includes pixels stored through mmap. On a blanked panel it waits\n"
			"only for the blanking. It fails if the link is offline, or sends\n"
			"nothing for 30 seconds.",
		.needs = FEATURE_DISPLAY,
		.action = await_glass,
	},
	{ }
};
