// SPDX-License-Identifier: GPL-2.0-only
/* Find the displays, and the model behind each. */
#include <glob.h>

#include "stress.h"

struct subject subjects[MAX_SUBJECTS];
int subject_count;

static void resolve(const char *folder, const char *link, char *target)
{
	char path[2 * PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, link);
	if (!realpath(path, target))
		err(1, "%s", path);
}

static void find_model(struct subject *subject)
{
	char node[PATH_MAX];
	glob_t models;

	/* A board that has a display on a port has no other of its kind. */
	if (!file_exists(subject->display.folder, "of_node")) {
		snprintf(subject->model, sizeof(subject->model),
			 "/sys/kernel/debug/smartpanel-sim/%s", subject->display.name);
		return;
	}

	resolve(subject->display.folder, "of_node", node);
	if (glob("/sys/kernel/debug/smartpanel-sim/*", 0, NULL, &models))
		errx(1, "there are no models");

	for (size_t i = 0; i < models.gl_pathc; i++)
		if (!strcmp(node + strlen("/sys/firmware/devicetree/base"),
			    read_text(models.gl_pathv[i], "node")))
			snprintf(subject->model, sizeof(subject->model), "%s", models.gl_pathv[i]);
	globfree(&models);

	if (!*subject->model)
		errx(1, "%s has no model", node);
}

bool subject_is(const struct subject *subject, const char *name)
{
	return !strcmp(subject->display.name, name);
}

/* Start over after a bind, which may give the display other nodes. */
void subject_bound(struct subject *subject)
{
	struct display display;
	char folder[PATH_MAX];

	display_find(subject->display.address, &display);
	/* Unlike the path through the driver, this one outlives an unbind. */
	resolve(display.folder, ".", folder);
	snprintf(display.folder, sizeof(display.folder), "%s", folder);
	subject->display = display;

	memset(subject->picture, subject->is_lcd ? ' ' : 0, subject->size);
	subject->brightness = subject->max_brightness;
}

static void subject_init(struct subject *subject, const struct display *display)
{
	subject->display = *display;
	subject->node = -1;
	subject->is_lcd = subject_is(subject, "mop-al204b");
	subject->read_back = file_exists(display->folder, "panel/memory");
	subject->width = read_number(display->folder, "panel/width");
	subject->height = read_number(display->folder, "panel/height");
	subject->size = subject->width * subject->height * (subject->is_lcd ? 1 : 2);
	subject->max_brightness = subject_is(subject, "tft128d") ? 255 :
				  !subject_is(subject, "motg128");
	subject->picture = malloc(subject->size);
	if (!subject->picture)
		err(1, "no room for a picture");

	resolve(display->folder, "driver", subject->driver);
	find_model(subject);
	subject_bound(subject);
}

/* Those with the name @wanted, or all for NULL. */
void subjects_find(const char *wanted)
{
	struct display *displays;
	size_t count = display_find_all(&displays);

	for (size_t i = 0; i < count; i++) {
		if (wanted && strcmp(wanted, displays[i].name))
			continue;
		if (subject_count == MAX_SUBJECTS)
			errx(1, "too many displays");
		subject_init(&subjects[subject_count++], &displays[i]);
	}
	free(displays);

	if (!subject_count)
		errx(1, "found no %s", wanted ?: "display");
}

void subject_inject(const struct subject *subject, const char *fault)
{
	note(subject, "fault: %s", fault);
	write_text(subject->model, "fault", fault);
}
