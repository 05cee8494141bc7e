// SPDX-License-Identifier: GPL-2.0-only
/* Check all lines of a script, and append their steps to a batch. */
#include "commands.h"

#define MAX_SCRIPT_BYTES	(16 << 20)
#define MAX_FAULTS		20

/* No command that takes a colour has more words. */
#define MAX_WORDS_BEFORE_COLOUR	40

/* Print the message of the last failure. */
void script_complain(struct script *script, unsigned int line)
{
	if (script->faults++ < MAX_FAULTS)
		fprintf(script->errors, "%s: %s:%u: %s\n", program_invocation_short_name,
			script->batch->script, line, status_message());
}

/* A line of a script for one display may still name it. */
static bool names_display(const struct script *script, const struct request *request)
{
	const struct target *target = script->batch->target;

	return request->command->needs && request->count &&
	       (!target || !strcasecmp(*request->operands, target->panel->name));
}

/* Whether the command still awaits a colour. One such as 0xf800 could be a coordinate. */
static bool lacks_colour(const struct request *request)
{
	const char *usage = request->command->usage ?: "";
	int missing = 0;
	uint32_t colour;

	while ((usage = strstr(usage, "COLOUR"))) {
		usage++;
		missing++;
	}

	for (size_t i = 0; i < request->count; i++)
		if (*request->operands[i] != '0' && !parse_colour(request->operands[i], &colour))
			missing--;

	return missing > 0;
}

static bool takes_colour(char *const *words, size_t count, void *script)
{
	char *copy[MAX_WORDS_BEFORE_COLOUR];
	struct request request;

	if (count > ARRAY_SIZE(copy))
		return false;

	/* Skip the label of a card program. */
	if (count > 1 && strchr(*words, ':')) {
		words++;
		count--;
	}

	memcpy(copy, words, count * sizeof(*words));
	/* If parsing fails because the last option lacks its value, the next word is that value. */
	if (request_parse(copy, count, &request))
		return request.command;

	count = request.count - names_display(script, &request);

	return count < command_max_operands(request.command) && lacks_colour(&request);
}

static int switch_json(struct target *target, void *context)
{
	report_use_json(*(bool *)context);

	return 0;
}

static int add_request(struct request *request, struct batch *batch)
{
	static const bool on = true, off;

	if (!request->json || report_is_json())
		return command_prepare(request, batch);

	batch_action(batch, switch_json, &on, sizeof(on));
	try_step(batch, command_prepare(request, batch));
	batch_action(batch, switch_json, &off, sizeof(off));

	return batch_take_status(batch);
}

int script_add_command(struct script *script, char **words, size_t count)
{
	struct batch *batch = script->batch;
	struct target *own_target = batch->target;
	struct request request;
	int status = request_parse(words, count, &request);

	if (status)
		return status;
	if (request.help || request.command->unscripted)
		return refuse("a script cannot hold '%s'", request.help ? "--help" : *words);

	if (names_display(script, &request)) {
		status = own_target ? 0 : script->find_target(*request.operands, &batch->target);
		request.operands++;
		request.count--;
	} else if (request.command->needs && !own_target) {
		status = command_refuse_usage(request.command);
	}

	if (!status)
		status = add_request(&request, batch);
	batch->target = own_target;

	return status;
}

static int add_line(struct script *script, char *line, size_t length)
{
	char **words = calloc(length / 2 + 1, sizeof(*words));
	const char *hint = text_find_pasted(line);
	size_t count;
	int status;

	if (!words)
		return out_of_memory();

	/* A script that was joined from several files may have a byte order mark on any line. */
	line += bom_length(line);

	status = split_words(line, words, &count, takes_colour, script);
	if (!status && count)
		status = (script->add_line ?: script_add_command)(script, words, count);
	free(words);

	return status && hint ? refuse("%s; %s", status_message(), hint) : status;
}

/* Returns the status of a failure that is not the script's fault, if there was one. */
static int add_lines(struct script *script, char *text)
{
	struct batch *batch = script->batch;
	int worst = 0;

	for (batch->line = 1; *text && script->faults <= MAX_FAULTS; batch->line++) {
		size_t length = strcspn(text, "\r\n");
		char *next = text + length;
		int status;

		next += strncmp(next, "\r\n", 2) ? !!*next : 2;
		text[length] = '\0';
		status = add_line(script, text, length);
		if (status)
			script_complain(script, batch->line);
		if (status == EXIT_FAILURE)
			worst = status;
		text = next;
	}
	batch->line = 0;

	return worst;
}

/* Check all lines and append their steps. @name must last as long as the batch. */
int script_parse(struct script *script, const char *name, const uint8_t *bytes, size_t size)
{
	size_t length;
	char *text = text_to_utf8(bytes, size, &length);
	int status;

	if (!text)
		return out_of_memory();

	if (strlen(text) != length) {
		free(text);
		return refuse("%s: it is not text, as it has a zero byte", name);
	}

	script->batch->script = name;
	status = add_lines(script, text);
	if (script->finish && script->faults <= MAX_FAULTS) {
		int last = script->finish(script);

		status = last ? last : status;
	}
	free(text);
	if (!script->faults)
		return status;

	refuse("%s: nothing was sent, as %s", name,
	       script->faults > MAX_FAULTS ? "these lines and more are wrong" :
	       script->faults > 1 ? "these lines are wrong" : "this line is wrong");

	return status ?: EXIT_USAGE;
}

int script_load(struct script *script, const char *path)
{
	uint8_t *bytes;
	size_t size;
	int status = input_read(path, MAX_SCRIPT_BYTES, &bytes, &size);

	if (status)
		return status;

	status = script_parse(script, input_name(path), bytes, size);
	free(bytes);

	return status;
}
