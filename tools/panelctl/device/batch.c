// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "batch.h"
#include "progress.h"

#define MAX_STEPS	1000000
#define MAX_BYTES	(256 << 20)

static int copy_in(struct batch *batch, const void *from, size_t size, void **copy)
{
	if (!size)
		return 0;
	if (size > MAX_BYTES - batch->bytes)
		return refuse("there is over %d MiB to send", MAX_BYTES >> 20);

	*copy = malloc(size);
	if (!*copy)
		return out_of_memory();

	memcpy(*copy, from, size);
	batch->bytes += size;

	return 0;
}

/* Append bytes that the panel's table cannot judge. */
int batch_unchecked(struct batch *batch, const uint8_t *bytes, size_t length)
{
	void *copy = NULL;
	int status;

	if (batch->count == MAX_STEPS)
		return refuse("there are over %d steps", MAX_STEPS);

	if (batch->count == batch->room) {
		size_t room = 2 * batch->room + 16;
		struct step *steps = reallocarray(batch->steps, room, sizeof(*steps));

		if (!steps)
			return out_of_memory();
		batch->steps = steps;
		batch->room = room;
	}

	status = copy_in(batch, bytes, length, &copy);
	if (!status)
		batch->steps[batch->count++] = (struct step){
			.target = batch->target, .bytes = copy, .length = length,
			.line = batch->line
		};

	return status;
}

static int refuse_field(const struct smartpanel_command_set *set,
			const struct smartpanel_command *command,
			const struct smartpanel_field *field, uint32_t value)
{
	return refuse("%s: %s is %u, but must be from %u to %u", command->name, field->name, value,
		      field->min, smartpanel_field_max(set, field));
}

/* Append the opcode and its data, if the panel's table allows them. */
int batch_raw(struct batch *batch, const uint8_t *bytes, size_t length)
{
	const struct panel *panel = batch->target->panel;
	struct smartpanel_call call;
	const char *fault = smartpanel_command_parse(panel->set, bytes, length, &call);

	if (!call.command)
		return refuse("%s for the %s", fault, panel->title);
	if (call.culprit)
		return refuse_field(call.set, call.command, call.culprit,
				    call.values[call.culprit - call.command->fields]);
	if (fault)
		return refuse("%s: %s", call.command->name, fault);
	if (batch->stored && !(call.traits & SMARTPANEL_STORABLE))
		return refuse("%s: a card program cannot hold it", call.command->name);
	if (!batch->stored && call.traits & SMARTPANEL_STORED_ONLY)
		return refuse("%s: only a card program can hold it", call.command->name);

	return batch_unchecked(batch, bytes, length);
}

static uint8_t *put_big_endian(uint8_t *to, uint32_t value, unsigned int size)
{
	while (size--)
		*to++ = value >> 8 * size;

	return to;
}

/* Append a command, with @fields laid out as the panel's table says, and then @data. */
int batch_data(struct batch *batch, unsigned int opcode, const struct fields *fields,
	       const void *data, size_t length)
{
	static uint8_t bytes[SMARTPANEL_MAX_COMMAND];
	const struct panel *panel = batch->target->panel;
	const struct smartpanel_command *command = smartpanel_command_find(panel->set, opcode);
	const struct smartpanel_field *field;
	uint8_t *end;

	if (!command)
		return refuse("the %s has no command %02x", panel->title, opcode);

	end = put_big_endian(bytes, opcode, smartpanel_opcode_length(command));
	field = command->fields;
	for (size_t i = 0; i < fields->count; i++, field++) {
		if (!field || !field->size)
			return refuse("%s: too many operands", command->name);
		if (fields->values[i] > smartpanel_field_max(panel->set, field))
			return refuse_field(panel->set, command, field, fields->values[i]);
		end = put_big_endian(end, fields->values[i], field->size);
	}

	if (length > sizeof(bytes) - (end - bytes))
		return refuse("%s: too many bytes", command->name);
	if (length)
		end = mempcpy(end, data, length);

	return batch_raw(batch, bytes, end - bytes);
}

int batch_add(struct batch *batch, unsigned int opcode, const struct fields *fields)
{
	return batch_data(batch, opcode, fields, NULL, 0);
}

/* Give the reply of the command that was just appended to @action. @context is copied. */
int batch_on_reply(struct batch *batch, step_action *action, const void *context, size_t size)
{
	struct step *step = &batch->steps[batch->count - 1];

	step->action = action;

	return copy_in(batch, context, size, &step->context);
}

/* Append a step that is no native command. @context is copied. */
int batch_action(struct batch *batch, step_action *action, const void *context, size_t size)
{
	if (batch->stored)
		return refuse("a card program cannot hold this command");

	return batch_unchecked(batch, NULL, 0) ?: batch_on_reply(batch, action, context, size);
}

static int send_step(struct target *target, const struct step *step)
{
	struct reply reply = { };
	int status = step->bytes ? channel_send(target, step->bytes, step->length, &reply) : 0;

	return status || !step->action ? status : step->action(target, step, &reply);
}

/* Stops at the first step that fails. */
int batch_send(const struct batch *batch)
{
	int status = 0;

	for (size_t i = 0; i < batch->count && !status; i++) {
		const struct step *step = &batch->steps[i];

		status = send_step(step->target, step);
		if (step->line)
			blame(status, "%s:%u", batch->script, step->line);
		progress_show(i + 1, batch->count);
	}
	progress_hide();

	return status;
}

void batch_free(struct batch *batch)
{
	for (size_t i = 0; i < batch->count; i++) {
		free(batch->steps[i].bytes);
		free(batch->steps[i].context);
	}
	free(batch->steps);
	*batch = (struct batch){ .target = batch->target };
}

/* For an action: check one command, and send it now. */
int ask_panel(struct target *target, unsigned int opcode, const struct fields *fields,
	      struct reply *reply)
{
	struct batch batch = { .target = target };
	int status = batch_add(&batch, opcode, fields) ?:
		     channel_send(target, batch.steps->bytes, batch.steps->length, reply);

	batch_free(&batch);

	return status;
}
