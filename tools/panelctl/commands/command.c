// SPDX-License-Identifier: GPL-2.0-only
/* Find a command, and check a request against its entry in the table. */
#include "commands.h"

int command_find(const char *name, const struct command **command)
{
	for (const struct command_group *group = groups; group->title; group++)
		for (*command = group->commands; (*command)->name; ++*command)
			if (!strcasecmp((*command)->name, name))
				return 0;

	*command = NULL;

	return refuse("unknown command '%s'; see 'panelctl --help'", name);
}

/* The operands after NAME, as the user sees them. The text lasts until the next call. */
const char *command_usage(const struct command *command)
{
	static char usage[1024];

	if (!command->usage || !text_begins(command->usage, "PANEL"))
		return command->usage ?: "";

	snprintf(usage, sizeof(usage), "%s%s", panel_names("|", "|"),
		 command->usage + strlen("PANEL"));

	return usage;
}

/* The whole command line. The text lasts until the next call. */
const char *command_synopsis(const struct command *command)
{
	static char synopsis[2048];

	snprintf(synopsis, sizeof(synopsis), "panelctl %s%s%s%s%s", command->name,
		 command->needs ? " NAME" : "", command->usage ? " " : "", command_usage(command),
		 command->options ? " [OPTION]..." : "");

	return synopsis;
}

/* Count the words of the command's usage, with or without those in brackets. */
static size_t count_operands(const struct command *command, bool with_optional)
{
	size_t count = 0, depth = 0;

	for (const char *at = command->usage; at && *at; at++) {
		depth += (*at == '[') - (*at == ']');
		if (at == command->usage || at[-1] == ' ')
			count += with_optional || !depth;
	}

	return count;
}

size_t command_max_operands(const struct command *command)
{
	if (command->max_operands)
		return command->max_operands;

	return strstr(command_usage(command), "...") ? ANY_NUMBER : count_operands(command, true);
}

int command_refuse_usage(const struct command *command)
{
	return refuse("usage: %s", command_synopsis(command));
}

/* Append the request's steps. Its operands are those after NAME. */
int command_prepare(struct request *request, struct batch *batch)
{
	const struct command *command = request->command;

	request->batch = batch;
	request->panel = command->needs ? batch->target->panel : NULL;
	if (command->needs && !panel_has(request->panel, command->needs))
		return refuse("the %s has no %s%s", request->panel->title,
			      command->feature ?: command->name,
			      command->feature ? "" : " command");

	if (request->count < count_operands(command, false) ||
	    request->count > command_max_operands(command))
		return command_refuse_usage(command);

	if (command->prepare)
		command->prepare(request, batch);
	else if (command->action)
		batch_action(batch, command->action, NULL, 0);
	else
		batch_add(batch, command->opcode, NO_FIELDS);

	return batch_take_status(batch);
}
