/* SPDX-License-Identifier: GPL-2.0-only */
/* panelctl's commands. Each file of them has an array, which groups.c lists. */
#ifndef PANELCTL_COMMAND_H
#define PANELCTL_COMMAND_H

#include "batch.h"
#include "parse.h"
#include "report.h"

#define MAX_OPTIONS	12
#define ANY_NUMBER	UINT_MAX

/**
 * struct command_option - a long option
 * @name: without its dashes
 * @value: what it takes, such as "COLOUR" or "fit|fill"; NULL for a flag
 * @help: one line
 */
struct command_option {
	const char *name;
	const char *value;
	const char *help;
};

#define OPTIONS(...)	((const struct command_option[]){ __VA_ARGS__, { } })

struct request;

/**
 * struct command - an array of these ends with an entry that has no name
 * @name: one word
 * @usage: the operands after NAME, or NULL. Completion knows FILE, COLOUR and a|b
 * @summary: one line, in lower case
 * @help: optional; sentences, which are wrapped for output. A blank line ends a paragraph
 * @options: optional; --json and --help need no entry
 * @least: the fewest operands after NAME
 * @most: and the most, or ANY_NUMBER
 * @panels: a set of &enum panel_kind, or 0 if the command takes no display
 * @feature: for "the X has no Y"; the default is "NAME command"
 * @unscripted: a script cannot hold it
 * @prepare: checks all input, and appends steps to the batch. It sends nothing
 */
struct command {
	const char *name;
	const char *usage;
	const char *summary;
	const char *help;
	const struct command_option *options;
	unsigned int least;
	unsigned int most;
	unsigned int panels;
	const char *feature;
	bool unscripted;
	int (*prepare)(const struct request *request, struct batch *batch);
};

struct command_group {
	const char *title;
	const struct command *commands;
};

/**
 * struct request - a command line, or a line of a script, taken apart
 * @command: its command
 * @panel: the kind of display, or NULL if the command takes none
 * @operands: those after NAME. They do not outlive &command.prepare
 * @count: of @operands
 * @options: the value of each of the command's options, "" for a flag, or NULL
 * @json: --json was given
 * @help: --help was given
 */
struct request {
	const struct command *command;
	const struct panel *panel;
	char **operands;
	size_t count;
	const char *options[MAX_OPTIONS];
	bool json;
	bool help;
};

/* groups.c. The array ends with an entry that has no title. */
extern const struct command_group groups[];

/* command.c */
int command_find(const char *name, const struct command **command);
int command_prepare(struct request *request, struct batch *batch);
int command_refuse_usage(const struct command *command);
int lacks(const struct panel *panel, const char *feature);

/* request.c. An option that was not given leaves the result as it is. */
int request_parse(char **words, size_t count, struct request *request);
const char *option_text(const struct request *request, const char *name);
int option_number(const struct request *request, const char *name, uint32_t least, uint32_t most,
		  uint32_t *value);
int option_colour(const struct request *request, const char *name, uint32_t *rgb565);
int option_choice(const struct request *request, const char *name, uint32_t *index);

/* Each in the file of its name. */
extern const struct command area_commands[];
extern const struct command bitmap_commands[];
extern const struct command card_commands[];
extern const struct command console_commands[];
extern const struct command control_commands[];
extern const struct command display_commands[];
extern const struct command doctor_commands[];
extern const struct command flash_commands[];
extern const struct command picture_commands[];
extern const struct command program_commands[];
extern const struct command query_commands[];
extern const struct command script_commands[];
extern const struct command setup_commands[];
extern const struct command shape_commands[];
extern const struct command text_commands[];
extern const struct command tft_commands[];
extern const struct command ulcd_commands[];

#endif
