// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "command.h"

int command_find(const char *name, const struct command **command)
{
	for (const struct command_group *group = groups; group->title; group++)
		for (*command = group->commands; (*command)->name; ++*command)
			if (!strcasecmp((*command)->name, name))
				return 0;

	*command = NULL;

	return refuse("unknown command '%s'; see 'panelctl --help'", name);
}

int lacks(const struct panel *panel, const char *feature)
{
	return refuse("the %s has no %s", panel->title, feature);
}

int command_refuse_usage(const struct command *command)
{
	return refuse("usage: panelctl %s%s%s%s%s", command->name, command->panels ? " NAME" : "",
		      command->usage ? " " : "", command->usage ?: "",
		      command->options ? " [OPTION]..." : "");
}

/* Append the request's steps. Its operands are those after NAME. */
int command_prepare(struct request *request, struct batch *batch)
{
	const struct command *command = request->command;

	if (command->panels) {
		request->panel = batch->target->panel;
		if (!(command->panels & request->panel->kind))
			return command->feature ? lacks(request->panel, command->feature) :
			       refuse("the %s has no %s command", request->panel->title,
				      command->name);
	}

	if (request->count < command->least || request->count > command->most)
		return command_refuse_usage(command);

	return command->prepare(request, batch);
}
