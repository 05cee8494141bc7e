// SPDX-License-Identifier: GPL-2.0-only
/* Parse config.txt, and the files that it includes, into a list of directives. */
#include <fnmatch.h>

#include "setup.h"

/* This limit stops files that include each other. */
#define MAX_INCLUDES	64

struct reader {
	const struct config *config;
	struct directive **tail;
	struct filters filters;
	enum directive_place place;
	const char *file;
	unsigned int line;
	unsigned int includes;
};

static int read_text(struct reader *reader, const char *file, const char *text);

static int add(struct reader *reader, enum directive_kind kind, const char *name,
	       const char *value)
{
	size_t room = strlen(name) + strlen(value) + strlen(reader->file) + 3;
	struct directive *directive = calloc(1, sizeof(*directive) + room);
	char *next;

	if (!directive)
		return out_of_memory();

	directive->kind = kind;
	directive->line = reader->line;
	directive->place = reader->place;
	directive->filters = reader->filters;

	directive->name = directive->strings;
	next = stpcpy(directive->strings, name) + 1;
	directive->value = next;
	next = stpcpy(next, value) + 1;
	directive->file = next;
	stpcpy(next, reader->file);

	*reader->tail = directive;
	reader->tail = &directive->next;

	return 0;
}

/* Filters of one kind replace each other, and those of different kinds add up. */
static void apply_filter(struct filters *filters, const char *name)
{
	if (!strcasecmp(name, "all")) {
		*filters = (struct filters){ .models = ALL_PIS };
		return;
	}

	for (const struct pi *pi = pis; pi->name; pi++) {
		if (!strcasecmp(name, pi->name)) {
			filters->models = pi->filtered;
			filters->variant = false;
			return;
		}
	}

	/* A filter such as [pi3+], [pi400] or [cm5] passes only some boards of a model. */
	for (const struct pi *pi = pis; pi->name; pi++) {
		if ((!strncasecmp(name, "pi", 2) || !strncasecmp(name, "cm", 2)) &&
		    name[2] == pi->name[2]) {
			filters->models = pi->filtered;
			filters->variant = true;
			return;
		}
	}

	if (!strcasecmp(name, "none"))
		filters->none = true;
	else
		filters->condition = true;
}

/* The firmware passes over a file that is missing. */
static int read_include(struct reader *reader, const char *name)
{
	unsigned int line = reader->line;
	const char *file = reader->file;
	char path[PATH_MAX], *text;
	int status;

	if (++reader->includes > MAX_INCLUDES)
		return refuse("%s line %u: over %u includes; does a file include itself?", file,
			      line, MAX_INCLUDES);

	snprintf(path, sizeof(path), "%s/%s", reader->config->folder, name);
	if (!*name || access(path, F_OK))
		return 0;

	status = text_load(path, &text);
	if (!status)
		status = read_text(reader, name, text);
	free(text);
	reader->file = file;
	reader->line = line;

	return status;
}

static int read_parameters(struct reader *reader, char *list)
{
	int status = 0;

	while (list && !status) {
		char *value = strsep(&list, ",");
		char *name = text_trim(strsep(&value, "="));

		if (*name)
			status = add(reader, DIRECTIVE_PARAMETER, name,
				     value ? text_trim(value) : "");
	}

	return status;
}

/* People quote an overlay with its parameters, or a value alone. */
static void drop_quotes(char *text)
{
	while ((text = strchr(text, '"')))
		memmove(text, text + 1, strlen(text));
}

static int read_line(struct reader *reader, char *line)
{
	char *key;
	int status;

	line = text_trim(strsep(&line, "#"));
	if (!*line)
		return 0;

	if (*line == '[') {
		line++;
		key = text_trim(strsep(&line, "]"));
		apply_filter(&reader->filters, key);
		return add(reader, DIRECTIVE_FILTER, key, "");
	}

	key = strsep(&line, "= \t");
	line = line ? line + strspn(line, "= \t") : key + strlen(key);

	if (!strcasecmp(key, "include")) {
		status = add(reader, DIRECTIVE_INCLUDE, line, "");
		return status ? status : read_include(reader, line);
	}
	drop_quotes(line);
	if (!strcasecmp(key, "dtparam") || !strcasecmp(key, "device_tree_param"))
		return read_parameters(reader, line);
	if (strcasecmp(key, "dtoverlay") && strcasecmp(key, "device_tree_overlay"))
		return add(reader, DIRECTIVE_OPTION, key, line);

	key = text_trim(strsep(&line, ",:"));
	status = add(reader, DIRECTIVE_OVERLAY, key, "");

	return status ? status : read_parameters(reader, line);
}

static int read_text(struct reader *reader, const char *file, const char *text)
{
	const struct config *config = reader->config;
	int status = 0;

	reader->file = file;
	reader->line = 0;
	for (const char *line = text_start(text); *line && !status; line = text_next_line(line)) {
		char *copy = strndup(line, strcspn(line, "\n"));

		if (line == config->block)
			reader->place = IN_BLOCK;
		if (line == config->block_end)
			reader->place = BELOW_BLOCK;

		reader->line++;
		status = copy ? read_line(reader, copy) : out_of_memory();
		free(copy);
	}

	return status;
}

/* Fill in @config->directives. Call config_free() also after a failure. */
int config_parse(struct config *config)
{
	struct reader reader = {
		.config = config,
		.tail = &config->directives,
		.filters.models = ALL_PIS,
	};

	return read_text(&reader, config->name, config->text);
}

void config_free(struct config *config)
{
	while (config->directives) {
		struct directive *first = config->directives;

		config->directives = first->next;
		free(first);
	}
}

/* Returns the last matching directive that may apply on @models, or NULL. */
const struct directive *config_last(const struct config *config, enum directive_kind kind,
				    const char *names, unsigned int models)
{
	const struct directive *last = NULL;

	for (const struct directive *each = config->directives; each; each = each->next)
		if (directive_is(each, kind, names) && directive_may_apply(each, models))
			last = each;

	return last;
}

bool filters_pass_all(const struct filters *filters)
{
	return filters->models == ALL_PIS && !filters->condition && !filters->none;
}

/* @names is a shell pattern, which may hold @(one|another). */
bool directive_is(const struct directive *directive, enum directive_kind kind, const char *names)
{
	return directive->kind == kind &&
	       !fnmatch(names, directive->name, FNM_EXTMATCH | FNM_CASEFOLD);
}

bool directive_may_apply(const struct directive *directive, unsigned int models)
{
	return !directive->filters.none && directive->filters.models & models;
}

/* Returns the models on which the directive always applies. */
unsigned int directive_sure_models(const struct directive *directive)
{
	const struct filters *filters = &directive->filters;

	return filters->none || filters->condition || filters->variant ? 0 : filters->models;
}

/* An overlay takes the parameters up to the next overlay. Returns NULL after its last. */
const struct directive *directive_next_parameter(const struct directive *directive,
						 unsigned int models)
{
	while ((directive = directive->next)) {
		if (!directive_may_apply(directive, models))
			continue;
		if (directive->kind == DIRECTIVE_OVERLAY)
			break;
		if (directive->kind == DIRECTIVE_PARAMETER)
			return directive;
	}

	return NULL;
}

/* Returns the last value that the overlay is given for a parameter, or NULL. */
const char *directive_parameter(const struct directive *overlay, const char *name,
				unsigned int models)
{
	const char *value = NULL;

	while ((overlay = directive_next_parameter(overlay, models)))
		if (!strcmp(overlay->name, name))
			value = overlay->value;

	return value;
}

/* NULL is off, and a parameter without a value is on. */
bool value_is_on(const char *value)
{
	return value && fnmatch("@(0|n|no|off|false)", value, FNM_EXTMATCH | FNM_CASEFOLD);
}

/* Read a number as the firmware does: a leading zero means octal. */
unsigned int value_number(const char *value, unsigned int otherwise)
{
	unsigned long number;
	char *end;

	if (!value || !*value)
		return otherwise;

	number = strtoul(value, &end, 0);

	return *end || number > UINT_MAX ? otherwise : number;
}
