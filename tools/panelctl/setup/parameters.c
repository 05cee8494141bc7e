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

/* A number is written afresh, because the firmware would take 010 for 8. */
static int take_number(struct entry *entry, const struct parameter *parameter, const char *value)
{
	char text[sizeof("4294967295")];
	uint32_t number = 0;

	/* i2cdetect prints addresses in hexadecimal, without saying so. */
	if (parameter->type == PARAMETER_ADDRESS &&
	    (strncasecmp(value, "0x", 2) ||
	     parse_number(value, parameter->name, parameter->min, parameter->max, &number)))
		return refuse("%s is from %#x to %#x, and is written with its 0x", parameter->name,
			      parameter->min, parameter->max);

	if ((parameter->type != PARAMETER_PERIOD || strcmp(value, "0")) &&
	    parse_number(value, parameter->name, parameter->min, parameter->max, &number))
		return refuse("%s%s", status_message(),
			      parameter->type == PARAMETER_PERIOD ? "; or 0 for never" :
			      parameter->type == PARAMETER_BUS ?
			      "; or a path in the device tree" : "");

	snprintf(text, sizeof(text), parameter->type == PARAMETER_ADDRESS ? "%#x" : "%u", number);

	return entry_add(entry, parameter->name, text);
}

/* These stand in for an overlay's bus and reset_pin, on a port that the device tree lacks. */
static const struct parameter reset_parameter = {
	"reset", PARAMETER_WORD, .words = "dtr|rts|none", .property = "reset-line"
};

const struct parameter *parameter_find(const struct entry *entry, const char *name)
{
	const struct parameter *parameter = entry->panel->parameters;

	if (entry->panel->bus == PANEL_ON_UART && !strcasecmp(name, reset_parameter.name))
		return &reset_parameter;

	while (parameter->name && strcasecmp(parameter->name, name))
		parameter++;

	return parameter->name ? parameter : NULL;
}

static int take_port(struct entry *entry, const char *value)
{
	if (*entry->port)
		return refuse("port is given twice");
	if (!value || !*value)
		return refuse("port needs a value, as in port=/dev/serial/by-id/NAME");
	if (snprintf(entry->port, sizeof(entry->port), "%s", value) >= (int)sizeof(entry->port))
		return refuse("the port's name has over %zu characters", sizeof(entry->port) - 1);

	return 0;
}

/* A bus is named by its number or its place in the device tree, but people know its node. */
static int refuse_node(const struct entry *entry, const char *node)
{
	const char *name = entry->panel->name;
	unsigned int bus, cs;

	if (entry->panel->bus == PANEL_ON_UART)
		return refuse("bus takes no device node; for a serial port, run: %s %s port=%s",
			      "panelctl enable", name, node);
	if (entry->panel->bus == PANEL_ON_SPI && sscanf(node, "/dev/spidev%2u.%2u", &bus, &cs) == 2)
		return refuse("bus takes no device node; run: panelctl enable %s bus=%u cs=%u",
			      name, bus, cs);
	if (entry->panel->bus == PANEL_ON_I2C && sscanf(node, "/dev/i2c-%2u", &bus) == 1)
		return refuse("bus takes no device node; run: panelctl enable %s bus=%u", name,
			      bus);

	return refuse("bus takes no device node; give the number of the %s bus, as in bus=1",
		      entry->panel->bus == PANEL_ON_SPI ? "SPI" : "I2C");
}

static int take(struct entry *entry, const char *name, const char *value)
{
	const struct parameter *parameter = parameter_find(entry, name);

	if (entry->panel->bus == PANEL_ON_UART && !strcasecmp(name, "port"))
		return take_port(entry, value);

	if (!parameter)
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
	if (parameter->type == PARAMETER_BUS && text_begins(value, "/dev/"))
		return refuse_node(entry, value);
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

static int check_port(const struct entry *entry)
{
	if (!*entry->port)
		return entry_value(entry, "reset") ?
		       refuse("reset needs port=; on a GPIO it is reset_pin or no_reset") : 0;

	if (entry_value(entry, "bus"))
		return refuse("bus and a port exclude each other");
	if (entry_value(entry, "reset_pin"))
		return refuse("a port has no reset_pin; give reset=dtr or reset=rts");
	if (entry_value(entry, "no_reset") && entry_value(entry, "reset"))
		return refuse("no_reset and reset exclude each other");

	return 0;
}

/* The expander's pins come in the order of their defaults. */
static int check_expander(const struct entry *entry)
{
	static const char *const names[] = {
		"pin_rs", "pin_rw", "pin_en", "pin_bl", "pin_d4", "pin_d5", "pin_d6", "pin_d7"
	};
	const char *users[ARRAY_SIZE(names)] = { };

	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++) {
		unsigned int pin = entry_number(entry, names[i], i);

		if (entry_value(entry, names[i]) && entry_value(entry, "mjkdz"))
			return refuse("mjkdz sets all pins, so it excludes %s", names[i]);
		if (users[pin])
			return refuse("%s and %s would both use P%u", users[pin], names[i], pin);
		users[pin] = names[i];
	}

	return 0;
}

int parameters_check_together(const struct entry *entry)
{
	int status = entry->panel->bus == PANEL_ON_I2C ? check_expander(entry) : check_port(entry);

	if (status)
		return status;

	if (entry_value(entry, "rotate") && entry_value(entry, "rotation"))
		return refuse("rotate and rotation are one parameter; give either");
	if (entry_value(entry, "no_reset") && entry_value(entry, "reset_pin"))
		return refuse("no_reset and reset_pin exclude each other");
	if (entry_value(entry, "read_back") && !entry_value(entry, "pin_rw") &&
	    entry->panel->bus == PANEL_ON_GPIO)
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
	else if (parameter->type == PARAMETER_ADDRESS)
		report_text("values", "%#x..%#x", parameter->min, parameter->max);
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
