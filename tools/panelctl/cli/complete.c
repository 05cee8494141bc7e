// SPDX-License-Identifier: GPL-2.0-only
/* The candidates for the word that is being typed, from the table of commands. */
#include <ctype.h>

#include "cli.h"

/* This candidate tells the shell to offer the names of files. */
#define ANY_FILE	"<file>"

static void offer_displays(enum panel_feature needs)
{
	struct display *displays;
	size_t count = display_find_all(&displays);

	for (size_t i = 0; i < count; i++) {
		const struct panel *panel = panel_find(displays[i].name);

		if (panel && panel_has(panel, needs))
			printf("%s\n%s\n", displays[i].name, displays[i].address);
	}
	free(displays);

	for (const struct panel *const *panel = panels; *panel && !count; panel++)
		if (panel_has(*panel, needs) && !(*panel)->alias)
			puts((*panel)->name);
}

static void offer_colours(void)
{
	for (const struct named_colour *colour = named_colours; colour->name; colour++)
		puts(colour->name);
}

/* Offer the values for the usage word at @text, such as "COLOUR" or "[on|off|LEVEL]". */
static void offer_values(const char *text)
{
	for (text += *text == '['; *text && !strchr(" ]", *text); text += *text == '|') {
		int length = strcspn(text, "| ]");

		if (memmem(text, length, "COLOUR", strlen("COLOUR")))
			offer_colours();
		else if (memmem(text, length, "FILE", strlen("FILE")))
			puts(ANY_FILE);
		else if (!strncmp(text, "NAME", length))
			offer_displays(FEATURE_DISPLAY);
		else if (!isupper(*text))
			printf("%.*s\n", length, text);
		text += length;
	}
}

static void offer_operand(const struct command *command, size_t index)
{
	const char *word = command_usage(command);

	if (command->needs && !index--) {
		offer_displays(command->needs);
		return;
	}

	for (; index && *word; index--) {
		word += strcspn(word, " ");
		word += !!*word;
	}
	offer_values(word);

	/* The word after an optional NAME may come first. */
	if (!strncmp(word, "[NAME] ", strlen("[NAME] ")))
		offer_values(word + strlen("[NAME] "));
}

static void offer_commands(const char *extra)
{
	for (const struct command_group *group = groups; group->title; group++)
		for (const struct command *command = group->commands; command->name; command++)
			puts(command->name);
	puts(extra);
}

static void offer_arguments(const struct command *command, char **words, size_t count)
{
	const char *before = words[count - 2], *current = words[count - 1];
	const struct command_option *option;
	struct request request;

	for (option = command->options; option && option->name; option++) {
		if (option->value && !strncmp(before, "--", 2) &&
		    !strcmp(before + 2, option->name)) {
			offer_values(option->value);
			return;
		}
	}

	if (*current == '-') {
		for (option = command->options; option && option->name; option++)
			printf("--%s\n", option->name);
		puts("--json\n--help");
	} else if (!request_parse(words, count - 1, &request)) {
		offer_operand(command, request.count);
	}
}

/* @words follow "panelctl", and the last of them is being typed. Prints a candidate a line. */
void help_complete(char **words, size_t count)
{
	const struct command *command;

	if (count > 1 && !strcmp(*words, "--json")) {
		words++;
		count--;
	}

	if (count <= 1)
		offer_commands("help");
	else if (count == 2 && !strcmp(*words, "help"))
		offer_commands("colours");
	else if (!command_find(*words, &command))
		offer_arguments(command, words, count);
}
