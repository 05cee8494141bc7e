// SPDX-License-Identifier: GPL-2.0-only
/* The help, which is made from the table of commands. */
#include "cli.h"

#define COLUMNS		79
#define NAME_WIDTH	22

/* The cursor is at @column. Each further line begins at @indent. */
static void print_wrapped(const char *text, int column, int indent)
{
	for (bool first = true; *text; first = false) {
		int length = strcspn(text, "\n ");

		if (!first && column + 1 + length > COLUMNS)
			column = printf("\n%*s", indent, "") - 1;
		else if (column > indent)
			column += printf(" ");
		column += printf("%.*s", length, text);

		text += length;
		if (!strncmp(text, "\n\n", 2))
			column = printf("\n\n%*s", indent, "") - 2;
		text += strspn(text, "\n ");
	}
	putchar('\n');
}

void help_overview(FILE *out)
{
	fputs("Usage: panelctl COMMAND [NAME] [OPERAND]... [OPTION]... [--json]\n", out);

	for (const struct command_group *group = groups; group->title; group++) {
		fprintf(out, "\n%s:\n", group->title);
		for (const struct command *command = group->commands; command->name; command++)
			fprintf(out, "  %s%-*s %s\n", command->name,
				NAME_WIDTH - (int)strlen(command->name),
				command->needs ? " NAME" : "", command->summary);
	}

	fprintf(out, "\nNAME is %s.\n"
		"Where there are two of a kind, give a device node or an address from\n"
		"'panelctl list' instead.\n"
		"'panelctl help COMMAND' gives a command's operands and options.\n",
		panel_names(", ", " or "));
}

static void print_option(const struct command_option *option)
{
	int indent = NAME_WIDTH + 3;
	int column = printf("  --%s %s", option->name, option->value ?: "");

	if (column >= indent)
		column = printf("\n") - 1;
	printf("%*s", indent - column, "");
	print_wrapped(option->help, indent, indent);
}

void help_command(const struct command *command)
{
	printf("Usage: %s\n  %s\n", command_synopsis(command), command->summary);

	if (command->help) {
		putchar('\n');
		print_wrapped(command->help, 0, 0);
	}

	if (command->options)
		puts("\nOptions:");
	for (const struct command_option *option = command->options; option && option->name;
	     option++)
		print_option(option);

	if (!command->needs)
		return;

	fputs("\nDisplays:", stdout);
	for (const struct panel *const *panel = panels; *panel; panel++)
		if (panel_has(*panel, command->needs))
			printf(" %s", (*panel)->name);
	putchar('\n');
}

static void help_colours(void)
{
	puts("A colour is #rrggbb, #rgb, RGB565 such as 0xf800, or one of these names:\n");
	for (const struct named_colour *colour = named_colours; colour->name; colour++)
		printf("  %-8s #%06x\n", colour->name, colour->rgb);
}

int help_topic(const char *topic)
{
	const struct command *command;
	int status;

	if (!strcasecmp(topic, "colours")) {
		help_colours();
		return 0;
	}

	status = command_find(topic, &command);
	if (!status)
		help_command(command);

	return status;
}
