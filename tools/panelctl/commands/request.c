// SPDX-License-Identifier: GPL-2.0-only
/*
 * Split a command line into options and operands, and read their values. getopt_long() would
 * take a text such as "-5 C" for options, refuse --OUTLINE, and accept --f for --force.
 */
#include "commands.h"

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

uint32_t operand_number(const struct request *request, size_t index, const char *what,
			uint32_t min, uint32_t max)
{
	uint32_t value = min;

	try_step(request->batch, parse_number(request->operands[index], what, min, max, &value));

	return value;
}

uint32_t operand_colour(const struct request *request, size_t index)
{
	uint32_t colour = 0;

	try_step(request->batch, parse_colour(request->operands[index], &colour));

	return colour;
}

uint32_t operand_choice(const struct request *request, size_t index, const char *choices)
{
	uint32_t choice = 0;

	try_step(request->batch, parse_choice(request->operands[index], choices, &choice));

	return choice;
}

/* Read coordinates or sizes. The panel's table checks their ranges later. */
void operand_coordinates(const struct request *request, size_t first, size_t count, uint32_t *at)
{
	char *const *texts = request->operands + first;

	memset(at, 0, count * sizeof(*at));
	for (size_t i = 0; i < count && !request->batch->status; i++)
		if (parse_number(texts[i], "it", 0, UINT16_MAX, &at[i]))
			batch_refuse(request->batch, "'%s' is no coordinate or size", texts[i]);
}

/* Read the first four operands as any two opposite corners, and put the top left one first. */
void operand_corners(const struct request *request, uint32_t *at)
{
	uint32_t given[4];

	operand_coordinates(request, 0, ARRAY_SIZE(given), given);
	for (size_t i = 0; i < 2; i++) {
		at[i] = MIN(given[i], given[i + 2]);
		at[i + 2] = MAX(given[i], given[i + 2]);
	}
}

/* Read the operands from @first on as hex. Returns the number of bytes. */
size_t operand_hex(const struct request *request, size_t first, uint8_t *bytes, size_t room)
{
	size_t length = 0;

	for (size_t i = first; i < request->count; i++)
		try_step(request->batch, parse_hex(request->operands[i], bytes, room, &length));

	return length;
}

/* Returns the option's value, "" for a flag, or NULL if it was not given. */
const char *option_text(const struct request *request, const char *name)
{
	int index = find_option(request->command, name, strlen(name));

	return index < 0 ? NULL : request->options[index];
}

uint32_t option_number(const struct request *request, const char *name, uint32_t min, uint32_t max,
		       uint32_t otherwise)
{
	const char *text = option_text(request, name);

	if (text)
		try_step(request->batch,
			 blame(parse_number(text, "the value", min, max, &otherwise),
			       "--%s", name));

	return otherwise;
}

uint32_t option_colour(const struct request *request, const char *name, uint32_t otherwise)
{
	const char *text = option_text(request, name);

	if (text)
		try_step(request->batch, blame(parse_colour(text, &otherwise), "--%s", name));

	return otherwise;
}

/* The choices are the option's &command_option.value. */
uint32_t option_choice(const struct request *request, const char *name, uint32_t otherwise)
{
	int index = find_option(request->command, name, strlen(name));

	if (index >= 0 && request->options[index])
		try_step(request->batch,
			 blame(parse_choice(request->options[index],
					    request->command->options[index].value, &otherwise),
			       "--%s", name));

	return otherwise;
}
