// SPDX-License-Identifier: GPL-2.0-only
/* Check a command against its panel's table. Pure. */
#include "smartpanel_command.h"

const struct smartpanel_command *smartpanel_command_find(const struct smartpanel_command_set *set,
							 unsigned int opcode)
{
	for (const struct smartpanel_command *command = set->commands; command->name; command++)
		if (command->opcode == opcode)
			return command;

	return NULL;
}

/* Take the fields from the front of the data. */
static const char *smartpanel_take_fields(struct smartpanel_call *call)
{
	const struct smartpanel_field *field = call->command->fields;

	for (__u32 *value = call->values; field && field->size; field++, value++) {
		if (call->data_length < field->size)
			return "too few bytes";
		call->data_length -= field->size;

		for (unsigned int i = 0; i < field->size; i++)
			*value = *value << 8 | *call->data++;

		if (*value < field->min || *value > smartpanel_field_max(call->set, field)) {
			call->culprit = field;
			return "out of range";
		}
	}

	return NULL;
}

/**
 * smartpanel_command_parse() - take a command apart, and check all of it
 * @set: the panel's commands
 * @bytes: the opcode and its data, without framing
 * @length: of @bytes
 * @call: receives the parts, which point into @bytes
 *
 * Return: NULL if the command is valid, or else its fault in words.
 */
const char *smartpanel_command_parse(const struct smartpanel_command_set *set, const __u8 *bytes,
				     size_t length, struct smartpanel_call *call)
{
	const struct smartpanel_command *command;
	const char *fault;

	*call = (struct smartpanel_call){ .set = set, .bytes = bytes, .length = length };

	command = length ? smartpanel_command_find(set, bytes[0]) : NULL;
	if (!command && length > 1 && bytes[0])
		command = smartpanel_command_find(set, bytes[0] << 8 | bytes[1]);
	if (!command)
		return "unknown opcode";

	call->command = command;
	call->data = bytes + smartpanel_opcode_length(command);
	call->data_length = length - smartpanel_opcode_length(command);
	call->reply_length = command->reply_length ?: set->acknowledges;
	call->traits = command->traits;

	fault = smartpanel_take_fields(call);
	if (!fault && command->rule)
		fault = command->rule(call);
	if (fault || call->data_length == call->wanted_data)
		return fault;

	return call->data_length < call->wanted_data ? "too few bytes" : "too many bytes";
}
