// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <string.h>

#include "target.h"

const struct panel panels[] = {
	{ MOTG128, "motg128", "MOTG-128", &motg128_commands },
	{ TFT128D, "tft128d", "TFT128D", &tft128d_commands },
	{ ULCD320, "ulcd320", "uLCD-320", &ulcd320_commands },
	{ CHARACTER_LCD, "mop-al204b", "MOP-AL204B", NULL },
	{ }
};

const struct panel *panel_find(const char *name)
{
	for (const struct panel *panel = panels; panel->name; panel++)
		if (!strcasecmp(panel->name, name))
			return panel;

	return NULL;
}

/* Whether it is a kind of display, or names one that is there. */
bool target_is_name(const char *name)
{
	struct display *displays;
	size_t count = display_match(name, &displays);

	free(displays);

	return count || panel_find(name);
}

static int refuse_ambiguity(const char *name, const struct display *displays, size_t count)
{
	int status = refuse("%zu displays are called '%s'; name one by its address or node:", count,
			    name);

	for (size_t i = 0; i < count; i++)
		refuse("%s\n  %s  %s", status_message(), displays[i].address, displays[i].node);

	return status;
}

/* Fails unless @name names exactly one display. */
int target_find(const char *name, struct target *target)
{
	struct display *displays;
	size_t count = display_match(name, &displays);
	int status = 0;

	*target = (struct target){ .display = *displays, .panel = panel_find(displays->name) };
	if (!count)
		status = failure("no display is called '%s'; see 'panelctl list'", name);
	else if (count > 1)
		status = refuse_ambiguity(name, displays, count);
	else if (!target->panel)
		status = failure("this panelctl does not know the %s", displays->name);
	free(displays);

	return status;
}

/* Open /dev/fbN to read and write, or /dev/lcd to write. */
int target_open_node(const struct target *target, int *fd)
{
	const struct display *display = &target->display;

	if (!*display->node)
		return failure("%s: there is no /dev/fbN, as fbdev emulation is off",
			       display->name);

	*fd = open(display->node, (target->panel->set ? O_RDWR : O_WRONLY) | O_CLOEXEC);

	return *fd < 0 ? failure("%s: cannot open %s: %m", display->name, display->node) : 0;
}
