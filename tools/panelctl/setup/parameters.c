// SPDX-License-Identifier: GPL-2.0-only
/* The overlays' parameters and their values. A test holds these against dts/ and the bindings. */
#include <string.h>

#include "../parse.h"
#include "../report.h"
#include "entry.h"
#include "text.h"

#define LAST_GPIO	(HEADER_GPIOS - 1)
#define SPI_PANELS	(MOTG128 | TFT128D)
#define PATH_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/@._+-"

enum parameter_type {
	SWITCH,
	NUMBER,
	/* A number, or 0 for never. */
	PERIOD,
	/* A number, or a path in the device tree. */
	BUS,
	WORD,
};

struct parameter {
	const char *name;
	unsigned int panels;
	enum parameter_type type;
	uint32_t least;
	uint32_t most;
	const char *words;
};

static const struct parameter parameters[] = {
	{ "bus", SPI_PANELS, BUS, 0, 6 },
	{ "bus", ULCD320, BUS, 0, 5 },
	{ "cs", SPI_PANELS, NUMBER, 0, 7 },
	{ "reset_pin", FOURD_PANELS, NUMBER, 0, LAST_GPIO },
	{ "no_reset", ULCD320 },
	{ "speed", MOTG128, NUMBER, 100000, 12000000 },
	{ "speed", TFT128D, NUMBER, 100000, 10000000 },
	{ "speed", ULCD320, NUMBER, 2400, 500000 },
	{ "fixed_speed", SPI_PANELS },
	{ "rotate", COLOUR_PANELS, WORD, .words = "0|90|180|270" },
	{ "rotation", COLOUR_PANELS, WORD, .words = "0|90|180|270" },
	{ "console", COLOUR_PANELS, WORD, .words = "auto|always|never" },
	{ "plain", COLOUR_PANELS },
	{ "sweep_ms", COLOUR_PANELS, PERIOD, 1000, 3600000 },
	{ "colours256", FOURD_PANELS },
	{ "corner", FOURD_PANELS, WORD, .words = "auto|inside|outside" },
	{ "no_fill", FOURD_PANELS },
	{ "no_copy", FOURD_PANELS },
	{ "no_overlap", FOURD_PANELS },
	{ "no_bitmaps", FOURD_PANELS },
	{ "no_palette", FOURD_PANELS },
	{ "mode", MOTG128, NUMBER, 0, 3 },
	{ "gap_ns", MOTG128, NUMBER, 0, 100000 },
	{ "select", MOTG128, WORD, .words = "auto|held|per-byte" },
	{ "sdo", MOTG128, WORD, .words = "auto|level|echo" },
	{ "header", MOTG128, WORD, .words = "auto|acknowledged|unacknowledged" },
	{ "blocks", MOTG128, WORD, .words = "auto|free|held" },
	{ "write_only", TFT128D },
	{ "pacing", TFT128D, WORD, .words = "auto|3.3us|3.55us|gaps|none" },
	{ "entry_us", TFT128D, NUMBER, 1, 1000000 },
	{ "deselect", TFT128D, WORD, .words = "auto|harmless|harmful" },
	{ "no_window", TFT128D },
	{ "unlock", ULCD320, WORD, .words = "auto|reset|power" },
	{ "card", ULCD320 },
	{ "card_sectors", ULCD320, NUMBER, 1, 4194304 },
	{ "card_ro", ULCD320 },
	{ "card_verify", ULCD320 },
	{ "pin_d0", CHARACTER_LCD, NUMBER, 0, LAST_GPIO },
	{ "pin_d1", CHARACTER_LCD, NUMBER, 0, LAST_GPIO },
	{ "pin_d2", CHARACTER_LCD, NUMBER, 0, LAST_GPIO },
	{ "pin_d3", CHARACTER_LCD, NUMBER, 0, LAST_GPIO },
	{ "pin_d4", CHARACTER_LCD, NUMBER, 0, LAST_GPIO },
	{ "pin_d5", CHARACTER_LCD, NUMBER, 0, LAST_GPIO },
	{ "pin_d6", CHARACTER_LCD, NUMBER, 0, LAST_GPIO },
	{ "pin_d7", CHARACTER_LCD, NUMBER, 0, LAST_GPIO },
	{ "pin_en", CHARACTER_LCD, NUMBER, 0, LAST_GPIO },
	{ "pin_rs", CHARACTER_LCD, NUMBER, 0, LAST_GPIO },
	{ "pin_rw", CHARACTER_LCD, NUMBER, 0, LAST_GPIO },
	{ "pin_bl", CHARACTER_LCD, NUMBER, 0, LAST_GPIO },
	{ "display_height", CHARACTER_LCD, NUMBER, 1, 4 },
	{ "display_width", CHARACTER_LCD, NUMBER, 1, 40 },
	{ "rom", CHARACTER_LCD, WORD, .words = "A00|A02|0B" },
	{ "no_utf8", CHARACTER_LCD },
	{ "repair_ms", CHARACTER_LCD, PERIOD, 100, 3600000 },
	{ "read_back", CHARACTER_LCD },
	{ }
};

static int take_switch(struct entry *entry, const char *name, const char *value)
{
	uint32_t index = 1;

	if (value && parse_choice(value, "off|on|no|yes|false|true|0|1", &index))
		return refuse("%s is on or off, not '%s'", name, value);

	return index % 2 ? entry_add(entry, name, "") : 0;
}

/* In the overlay's own spelling, as the driver minds case. */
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

/* In plain decimal, as the firmware would take 010 for 8. */
static int take_number(struct entry *entry, const struct parameter *parameter, const char *value)
{
	char text[sizeof("4294967295")];
	uint32_t number = 0;

	if ((parameter->type != PERIOD || strcmp(value, "0")) &&
	    parse_number(value, parameter->name, parameter->least, parameter->most, &number))
		return refuse("%s%s", status_message(),
			      parameter->type == PERIOD ? "; or 0 for never" :
			      parameter->type == BUS ? "; or a path in the device tree" : "");

	snprintf(text, sizeof(text), "%u", number);

	return entry_add(entry, parameter->name, text);
}

static int take(struct entry *entry, const char *name, const char *value)
{
	const struct parameter *parameter = parameters;

	while (parameter->name &&
	       (!(parameter->panels & entry->panel->kind) || strcasecmp(parameter->name, name)))
		parameter++;

	if (!parameter->name)
		return refuse("the %s has no parameter '%s'; see 'panelctl enable %s --list'",
			      entry->panel->title, name, entry->panel->name);
	if (entry_value(entry, parameter->name))
		return refuse("%s is given twice", parameter->name);

	if (parameter->type == SWITCH)
		return take_switch(entry, parameter->name, value);
	if (!value)
		return refuse("%s needs a value, as in %s=VALUE", parameter->name, parameter->name);
	if (parameter->type == WORD)
		return take_word(entry, parameter, value);
	if (parameter->type == BUS && *value == '/' && !value[strspn(value, PATH_CHARACTERS)])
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
	if (parameter->type == SWITCH)
		report_text("values", "on|off");
	else if (parameter->type == WORD)
		report_text("values", "%s", parameter->words);
	else
		report_text("values", "%s%u..%u%s", parameter->type == PERIOD ? "0|" : "",
			    parameter->least, parameter->most,
			    parameter->type == BUS ? "|/PATH" : "");
}

void parameters_list(const struct panel *panel)
{
	report_begin_list();
	for (const struct parameter *parameter = parameters; parameter->name; parameter++) {
		if (!(parameter->panels & panel->kind))
			continue;

		report_begin(REPORT_VALUES);
		report_text("name", "%-*s", report_is_json() ? 0 : 15, parameter->name);
		report_values(parameter);
		report_end();
	}
	report_end_list();
}
