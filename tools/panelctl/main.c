// SPDX-License-Identifier: GPL-2.0-only
/* panelctl: the command line. */
#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "display.h"

#define LIST_FORMAT	"%-11s %-11s %-8s %-11s %s%s%s\n"

static void list_one(const struct display *display)
{
	char width[8], height[8], size[16], state[32];

	/* One that was unbound in the meantime is left out. */
	if (display_read(display, "panel/width", width, sizeof(width)) ||
	    display_read(display, "panel/height", height, sizeof(height)) ||
	    display_read(display, "link/state", state, sizeof(state)))
		return;

	snprintf(size, sizeof(size), "%sx%s", width, height);
	printf(LIST_FORMAT, display->name, display->address, size, state, display->node,
	       *display->node && *display->card ? " " : "", display->card);
}

static void run_list(void)
{
	struct display *displays;
	size_t count = display_find_all(&displays);

	if (count)
		printf(LIST_FORMAT, "NAME", "ADDRESS", "SIZE", "LINK", "NODES", "", "");
	else
		warnx("no displays; is the overlay applied, and the module loaded?");

	for (size_t i = 0; i < count; i++)
		list_one(&displays[i]);
	free(displays);
}

static void run_path(const struct display *display)
{
	if (!*display->node)
		errx(EXIT_FAILURE, "%s: there is no /dev/fbN, as fbdev emulation is off",
		     display->name);

	puts(display->node);
}

/* Each has one of the two functions, by whether it takes a NAME. */
static const struct command {
	const char *name;
	void (*run)(void);
	void (*run_on)(const struct display *display);
	const char *summary;
} commands[] = {
	{ "list", run_list, NULL, "show each display, its size, link state and device nodes" },
	{ "path", NULL, run_path, "print the display's /dev/fbN or /dev/lcd" },
	{ "sync", NULL, display_sync, "wait until all that was drawn is on the glass" },
	{ }
};

static const char *operands(const struct command *command)
{
	return command->run_on ? " NAME" : "";
}

static void print_usage(FILE *out)
{
	fputs("Usage: panelctl COMMAND [NAME]\n\n", out);
	for (const struct command *command = commands; command->name; command++)
		fprintf(out, "  %s%-5s  %s\n", command->name, operands(command), command->summary);
	fputs("\nNAME is motg128, tft128d, ulcd320 or mop-al204b. Where there are two of a kind,\n"
	      "give a device node or an address from 'panelctl list' instead.\n", out);
}

static bool asks_for_help(const char *argument)
{
	return !strcmp(argument, "--help") || !strcmp(argument, "-h") || !strcmp(argument, "help");
}

static void run(int argc, char *const argv[])
{
	const struct command *command = commands;
	struct display display;

	while (command->name && strcmp(command->name, argv[1]))
		command++;
	if (!command->name)
		errx(EXIT_USAGE, "unknown command '%s'; see 'panelctl --help'", argv[1]);
	if (argc != (command->run_on ? 3 : 2))
		errx(EXIT_USAGE, "usage: panelctl %s%s", command->name, operands(command));

	if (command->run_on) {
		display_find(argv[2], &display);
		command->run_on(&display);
	} else {
		command->run();
	}
}

int main(int argc, char *argv[])
{
	if (argc < 2) {
		print_usage(stderr);
		return EXIT_USAGE;
	}

	if (asks_for_help(argv[1]) || asks_for_help(argv[argc - 1]))
		print_usage(stdout);
	else
		run(argc, argv);

	if (fflush(stdout))
		err(EXIT_FAILURE, "cannot write the output");

	return EXIT_SUCCESS;
}
