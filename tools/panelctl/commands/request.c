// SPDX-License-Identifier: GPL-2.0-only
/* Tell a command's options from its operands. */
#include <string.h>

#include "command.h"

/* Returns its index, or -1. */
static int find_option(const struct command *command, const char *name, size_t length)
{
	for (int i = 0; command->options && i < MAX_OPTIONS && command->options[i].name; i++)
		if (strlen(command->options[i].name) == length &&
		    !strncasecmp(command->options[i].name, name, length))
			return i;

	return -1;
}

/* Takes --flag, --name=value or --name value, and leaves *@word at the last word that it used. */
static int take_option(struct request *request, char ***word, char **end)
{
	const struct command *command = request->command;
	const char *name = **word + 2, *equals = strchrnul(name, '=');
	int index = find_option(command, name, equals - name);
	const struct command_option *option;

	if (index < 0)
		return refuse("unknown option '%s'; see 'panelctl help %s'", **word, command->name);

	option = &command->options[index];
	if (!option->value && *equals)
		return refuse("--%s takes no value", option->name);
	if (option->value && !*equals && *word + 1 == end)
		return refuse("--%s needs %s", option->name, option->value);

	if (*equals)
		request->options[index] = equals + 1;
	else
		request->options[index] = option->value ? *++*word : "";

	return 0;
}

/* @words begin with the command's name. The operands are moved to follow it. */
int request_parse(char **words, size_t count, struct request *request)
{
	bool options_ended = false;
	int status;

	*request = (struct request){ .operands = words + 1 };
	status = command_find(words[0], &request->command);

	for (char **word = words + 1; word < words + count && !status; word++) {
		if (options_ended || (strncmp(*word, "--", 2) && strcmp(*word, "-h")))
			request->operands[request->count++] = *word;
		else if (!strcmp(*word, "--"))
			options_ended = true;
		else if (!strcasecmp(*word, "--json"))
			request->json = true;
		else if (!strcasecmp(*word, "--help") || !strcmp(*word, "-h"))
			request->help = true;
		else
			status = take_option(request, &word, words + count);
	}

	return status;
}

/* Returns its value, "" for a flag, or NULL if it was not given. */
const char *option_text(const struct request *request, const char *name)
{
	int index = find_option(request->command, name, strlen(name));

	return index < 0 ? NULL : request->options[index];
}

int option_number(const struct request *request, const char *name, uint32_t least, uint32_t most,
		  uint32_t *value)
{
	const char *text = option_text(request, name);

	return text ? blame(parse_number(text, "the value", least, most, value), "--%s", name) : 0;
}

int option_colour(const struct request *request, const char *name, uint32_t *rgb565)
{
	const char *text = option_text(request, name);

	return text ? blame(parse_colour(text, rgb565), "--%s", name) : 0;
}

/* The choices are the option's &command_option.value. */
int option_choice(const struct request *request, const char *name, uint32_t *index)
{
	int option = find_option(request->command, name, strlen(name));

	if (option < 0 || !request->options[option])
		return 0;

	return blame(parse_choice(request->options[option],
				  request->command->options[option].value, index), "--%s", name);
}
