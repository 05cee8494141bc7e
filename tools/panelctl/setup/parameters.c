// SPDX-License-Identifier: GPL-2.0-only
/* Check the user's overlay parameters against the panel's list of them. */
#include "setup.h"

#define PATH_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/@._+-"

static int take_switch(struct entry *entry, const char *name, const char *value)
{
	uint32_t index = 1;

	if (value && parse_choice(value, "off|on|no|yes|false|true|0|1", &index))
		return refuse("%s is on or off, not '%s'", name, value);

	return index % 2 ? entry_add(entry, name, "") : 0;
}

/* A word is written in the overlay's own spelling, because the driver minds case. */
static int take_word(struct entry *entry, const struct parameter *parameter, const char *value)
{
	const char *word = parameter->words;
	char text[MAX_WORD];
	uint32_t index;

	if (parse_choice(value, word, &index))
		return blame(EXIT_USAGE, "%s", parameter->name);

	while (index--)
		word = strchr(word, '|') + 1;
	snprintf(text, sizeof(text), "%.*s", (int)strcspn(word, "|"), word);

	return entry_add(entry, parameter->name, text);
}

/* A number is written in plain decimal, because the firmware would take 010 for 8. */
static int take_number(struct entry *entry, const struct parameter *parameter, const char *value)
{
	char text[sizeof("4294967295")];
	uint32_t number = 0;

	if ((parameter->type != PARAMETER_PERIOD || strcmp(value, "0")) &&
	    parse_number(value, parameter->name, parameter->min, parameter->max, &number))
		return refuse("%s%s", status_message(),
			      parameter->type == PARAMETER_PERIOD ? "; or 0 for never" :
			      parameter->type == PARAMETER_BUS ?
			      "; or a path in the device tree" : "");

	snprintf(text, sizeof(text), "%u", number);

	return entry_add(entry, parameter->name, text);
}

static int take(struct entry *entry, const char *name, const char *value)
{
	const struct parameter *parameter = entry->panel->parameters;

	while (parameter->name && strcasecmp(parameter->name, name))
		parameter++;

	if (!parameter->name)
		return refuse("the %s has no parameter '%s'; see 'panelctl enable %s --list'",
			      entry->panel->title, name, entry->panel->name);
	if (entry_value(entry, parameter->name))
		return refuse("%s is given twice", parameter->name);

	if (parameter->type == PARAMETER_SWITCH)
		return take_switch(entry, parameter->name, value);
	if (!value)
		return refuse("%s needs a value, as in %s=VALUE", parameter->name, parameter->name);
	if (parameter->type == PARAMETER_WORD)
		return take_word(entry, parameter, value);
	if (parameter->type == PARAMETER_BUS && *value == '/' &&
	    !value[strspn(value, PATH_CHARACTERS)])
		return entry_add(entry, parameter->name, value);

	return take_number(entry, parameter, value);
}

/* @list has commas between its parameters, as in config.txt. It is taken apart. */
int parameters_take(struct entry *entry, char *list)
{
	int status = 0;

	while (list && !status) {
		char *value = strsep(&list, ",");
		char *name = text_trim(strsep(&value, "="));

		if (*name || value)
			status = take(entry, name, value);
	}

	return status;
}

int parameters_check_together(const struct entry *entry)
{
	if (entry_value(entry, "rotate") && entry_value(entry, "rotation"))
		return refuse("rotate and rotation are one parameter; give either");
	if (entry_value(entry, "no_reset") && entry_value(entry, "reset_pin"))
		return refuse("no_reset and reset_pin exclude each other");
	if (entry_value(entry, "read_back") && !entry_value(entry, "pin_rw"))
		return refuse("read_back needs pin_rw");
	if (entry_number(entry, "display_width", 20) > 20 &&
	    entry_number(entry, "display_height", 4) > 2)
		return refuse("a display_width over 20 needs a display_height of 1 or 2");

	return 0;
}

static void report_values(const struct parameter *parameter)
{
	if (parameter->type == PARAMETER_SWITCH)
		report_text("values", "on|off");
	else if (parameter->type == PARAMETER_WORD)
		report_text("values", "%s", parameter->words);
	else
		report_text("values", "%s%u..%u%s", parameter->type == PARAMETER_PERIOD ? "0|" : "",
			    parameter->min, parameter->max,
			    parameter->type == PARAMETER_BUS ? "|/PATH" : "");
}

void parameters_list(const struct panel *panel)
{
	report_begin_list();
	for (const struct parameter *parameter = panel->parameters; parameter->name; parameter++) {
		report_begin(REPORT_VALUES);
		report_text("name", "%-*s", report_is_json() ? 0 : 15, parameter->name);
		report_values(parameter);
		report_end();
	}
	report_end_list();
}
