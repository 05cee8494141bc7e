// SPDX-License-Identifier: GPL-2.0-only
/* Gather steps, check each command against the panel's table, and send them. */
#include "device.h"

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

static int append(struct batch *batch, const uint8_t *bytes, size_t length)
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

static int append_checked(struct batch *batch, const uint8_t *bytes, size_t length)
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

	return append(batch, bytes, length);
}

static uint8_t *put_big_endian(uint8_t *to, uint32_t value, unsigned int size)
{
	while (size--)
		*to++ = value >> 8 * size;

	return to;
}

static int append_encoded(struct batch *batch, unsigned int opcode, const struct fields *fields,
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

	return append_checked(batch, bytes, end - bytes);
}

/* Append bytes without checking them against the panel's table. */
void batch_unchecked(struct batch *batch, const uint8_t *bytes, size_t length)
{
	try_step(batch, append(batch, bytes, length));
}

/* Append an opcode and its data, if the panel's table allows them. */
void batch_raw(struct batch *batch, const uint8_t *bytes, size_t length)
{
	try_step(batch, append_checked(batch, bytes, length));
}

/* Append a command, with @fields laid out as the panel's table says, and then @data. */
void batch_data(struct batch *batch, unsigned int opcode, const struct fields *fields,
		const void *data, size_t length)
{
	try_step(batch, append_encoded(batch, opcode, fields, data, length));
}

void batch_add(struct batch *batch, unsigned int opcode, const struct fields *fields)
{
	batch_data(batch, opcode, fields, NULL, 0);
}

/* Have @action run after the command that was just appended. @context is copied. */
void batch_on_reply(struct batch *batch, step_action *action, const void *context, size_t size)
{
	if (batch->status)
		return;

	batch->steps[batch->count - 1].action = action;
	batch->status = copy_in(batch, context, size, &batch->steps[batch->count - 1].context);
}

/* Append a step that sends no native command. @context is copied. */
void batch_action(struct batch *batch, step_action *action, const void *context, size_t size)
{
	if (batch->stored)
		batch_refuse(batch, "a card program cannot hold this command");
	batch_unchecked(batch, NULL, 0);
	batch_on_reply(batch, action, context, size);
}

void batch_unsupported(struct batch *batch, const char *what)
{
	batch_refuse(batch, "the %s has no %s", batch->target->panel->title, what);
}

void batch_require(struct batch *batch, enum panel_feature feature, const char *what)
{
	if (!panel_has(batch->target->panel, feature))
		batch_unsupported(batch, what);
}

/* Return the batch's error and clear it, so that a script's next line can be checked. */
int batch_take_status(struct batch *batch)
{
	int status = batch->status;

	batch->status = 0;

	return status;
}

static int send_step(const struct step *step)
{
	int status = step->bytes ? channel_send(step->target, step->bytes, step->length) : 0;

	return status || !step->action ? status : step->action(step->target, step->context);
}

/* Send the steps, with a progress bar, up to the first that fails. */
int batch_send(const struct batch *batch)
{
	int status = 0;

	for (size_t i = 0; i < batch->count && !status; i++) {
		status = send_step(&batch->steps[i]);
		if (batch->steps[i].line)
			blame(status, "%s:%u", batch->script, batch->steps[i].line);
		progress_show(i + 1, batch->count);
	}
	progress_hide();

	return status;
}

/* For a batch within an action: send it unless it has an error, and free it. */
int batch_run(struct batch *batch)
{
	int status = batch->status;

	for (size_t i = 0; i < batch->count && !status; i++)
		status = send_step(&batch->steps[i]);
	batch_free(batch);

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
