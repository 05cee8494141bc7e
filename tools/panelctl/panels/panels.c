// SPDX-License-Identifier: GPL-2.0-only
/* The table of panels, and finding a display by its name. */
#include "panels.h"

const struct panel *const panels[] = {
	&motg128_panel,
	&tft128d_panel,
	&ulcd320_panel,
	&mop_al204b_panel,
	&motg96_panel,
	&mop_al204b_i2c_panel,
	NULL
};

const struct panel *panel_find(const char *name)
{
	for (const struct panel *const *panel = panels; *panel; panel++)
		if (!strcasecmp((*panel)->name, name))
			return *panel;

	return NULL;
}

/* The names of all panels, with @last before the last. The text lasts until the next call. */
const char *panel_names(const char *separator, const char *last)
{
	static char names[ARRAY_SIZE(panels) * NAME_MAX];
	char *end = stpcpy(names, panels[0]->name);

	for (size_t i = 1; panels[i]; i++)
		end = stpcpy(stpcpy(end, panels[i + 1] ? separator : last), panels[i]->name);

	return names;
}

/* Whether @name is that of a panel, or of a display that is present. */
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
