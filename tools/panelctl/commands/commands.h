/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The table of commands, their operands, and scripts of them. This folder may use all others
 * but cli/.
 */
#ifndef PANELCTL_COMMANDS_H
#define PANELCTL_COMMANDS_H

#include "doctor/doctor.h"
#include "label/label.h"

#define MAX_OPTIONS	12
#define ANY_NUMBER	UINT_MAX

/* A long option. */
struct command_option {
	const char *name;	/* without its dashes */
	const char *value;	/* what it takes, such as "COLOUR" or "fit|fill"; NULL for a flag */
	const char *help;	/* one line */
};

#define OPTIONS(...)	((const struct command_option[]){ __VA_ARGS__, { } })

struct request;

/**
 * struct command - an array of these ends with an entry that has no name
 * @name: one word
 * @usage: the operands after NAME, or NULL. Their number is checked against it. Completion
 *	knows FILE, COLOUR and a|b, and PANEL stands for the names of all panels
 * @summary: one line, in lower case
 * @help: optional; sentences, which are wrapped for output. A blank line ends a paragraph
 * @options: optional; --json and --help need no entry
 * @max_operands: optional; replaces the limit that @usage gives
 * @needs: the &enum panel_feature of its display, or 0 if the command takes no display
 * @feature: the Y of the error "the X has no Y"; the default is "NAME command"
 * @unscripted: a script cannot hold it
 * @prepare: checks all input, and appends steps to the batch. It sends nothing
 * @opcode: without @prepare, a native command to send, which has no fields
 * @action: without @prepare, what to do on the host
 */
struct command {
	const char *name;
	const char *usage;
	const char *summary;
	const char *help;
	const struct command_option *options;
	unsigned int max_operands;
	enum panel_feature needs;
	const char *feature;
	bool unscripted;
	void (*prepare)(const struct request *request, struct batch *batch);
	unsigned int opcode;
	step_action *action;
};

struct command_group {
	const char *title;
	const struct command *commands;
};

/* A command line, or a line of a script, taken apart. */
struct request {
	const struct command *command;
	struct batch *batch;		/* receives its steps and its first error */
	const struct panel *panel;	/* of the batch's display; NULL if the command takes none */
	char **operands;		/* those after NAME. They do not outlive &command.prepare */
	size_t count;
	const char *options[MAX_OPTIONS];	/* the value of each, "" for a flag, or NULL */
	bool json;
	bool help;
};

/* groups.c. The array ends with an entry that has no title. */
extern const struct command_group groups[];

/* command.c */
int command_find(const char *name, const struct command **command);
const char *command_usage(const struct command *command);
const char *command_synopsis(const struct command *command);
size_t command_max_operands(const struct command *command);
int command_refuse_usage(const struct command *command);
int command_prepare(struct request *request, struct batch *batch);

/*
 * request.c. The functions that read an operand or an option leave any error in the request's
 * batch. They always return a value that is in range, so their callers need not check.
 */
int request_parse(char **words, size_t count, struct request *request);
uint32_t operand_number(const struct request *request, size_t index, const char *what,
			uint32_t min, uint32_t max);
uint32_t operand_colour(const struct request *request, size_t index);
uint32_t operand_choice(const struct request *request, size_t index, const char *choices);
void operand_coordinates(const struct request *request, size_t first, size_t count, uint32_t *at);
void operand_corners(const struct request *request, uint32_t *at);
size_t operand_hex(const struct request *request, size_t first, uint8_t *bytes, size_t room);
const char *option_text(const struct request *request, const char *name);
uint32_t option_number(const struct request *request, const char *name, uint32_t min, uint32_t max,
		       uint32_t otherwise);
uint32_t option_colour(const struct request *request, const char *name, uint32_t otherwise);
uint32_t option_choice(const struct request *request, const char *name, uint32_t otherwise);

/* Each of these is in the file of its name. */
extern const struct command area_commands[];
extern const struct command attach_commands[];
extern const struct command bitmap_commands[];
extern const struct command card_commands[];
extern const struct command console_commands[];
extern const struct command control_commands[];
extern const struct command display_commands[];
extern const struct command doctor_commands[];
extern const struct command flash_commands[];
extern const struct command label_commands[];
extern const struct command picture_commands[];
extern const struct command program_commands[];
extern const struct command query_commands[];
extern const struct command script_commands[];
extern const struct command setup_commands[];
extern const struct command shape_commands[];
extern const struct command splash_commands[];
extern const struct command text_commands[];
extern const struct command tft_commands[];
extern const struct command ulcd_commands[];

/* area.c: operands that name a part of the glass. */
#define AREA_OPTION	{ "area", "X,Y,WxH", "only this part of the glass" }

struct area operand_corner(const struct request *request, size_t index);
struct area option_size(const struct request *request, struct area room);
struct area option_area(const struct request *request, struct area area);

/* image.c: a picture file, fitted and encoded for a panel as a command's options say. */
#define BACKGROUND_OPTION \
	{ "background", "COLOUR", "what shows where the picture does not; black by default" }
#define FIT_OPTION \
	{ "size", "WxH", "enlarge or shrink the picture to fit this, keeping its shape" }
#define PALETTE_OPTION \
	{ "palette", "FILE", "the palette that flash-palette has stored, for 'palette' and 'rle'" }

enum pixel_format option_format(const struct request *request);
bool operand_image(const struct request *request, size_t index, struct area room,
		   struct image *image);

/* show.c: pictures and animations, through /dev/fbN. */
void show_prepare(const struct request *request, struct batch *batch);
struct picture_box frame_box(const struct request *request);
int frame_open(struct target *target, int *fd);
void frame_add(const struct request *request, const struct picture *picture);

/* screenshot.c */
void screenshot_prepare(const struct request *request, struct batch *batch);

/* card.c: write to the uLCD's card, but not over what a PC has put there. */
#define CARD_COMMAND	.needs = FEATURE_CARD, .feature = "memory card"

/* Sector numbers have three bytes. */
#define CARD_SECTORS	0x1000000

/* A command that calls card_guard() has the first option, and may have the second. */
#define CARD_FORCE_OPTION \
	{ "force", NULL, "write even over a partition table, a partition or a file system" }
#define CARD_READ_BACK_OPTION \
	{ "read-back", NULL, "read each sector again, even if the driver is set not to" }

static inline uint64_t card_sectors_for(uint64_t bytes)
{
	return howmany(bytes, SECTOR_BYTES);
}

void card_guard(const struct request *request, uint32_t first, uint32_t count);
void card_write(const struct request *request, uint32_t first, const uint8_t *bytes, size_t length);

/* A script that is being checked. It has one of panelctl's commands on each line. */
struct script {
	struct batch *batch;	/* receives the steps. Its target, if any, is that of each line */
	FILE *errors;		/* where each wrong line is reported */
	/* @find_target: if the batch has no target, finds the display that a line names */
	int (*find_target)(const char *name, struct target **target);
	/* @add_line: optional; takes each line that has words, instead of script_add_command() */
	int (*add_line)(struct script *script, char **words, size_t count);
	/* @finish: optional; the checks that need all lines. It reports with script_complain() */
	int (*finish)(struct script *script);
	unsigned int faults;	/* how many were reported */
};

/* script.c */
int script_parse(struct script *script, const char *name, const uint8_t *bytes, size_t size);
int script_load(struct script *script, const char *path);
int script_add_command(struct script *script, char **words, size_t count);
void script_complain(struct script *script, unsigned int line);

/* words.c */
typedef bool colour_test(char *const *words, size_t count, void *context);

int split_words(char *line, char **words, size_t *count, colour_test *takes_colour, void *context);

/* program.c: assemble a script into a program for the uLCD's card. */
#define PROGRAM_MAX_MARKS	1024
#define PROGRAM_MAX_LABEL	31
#define PROGRAM_MAX_LOOPS	8

/* A label, or a jump to one. */
struct program_mark {
	char label[PROGRAM_MAX_LABEL + 1];
	uint32_t address;
	size_t step;
};

struct program_marks {
	struct program_mark marks[PROGRAM_MAX_MARKS];
	size_t count;
};

struct program_loop {
	uint32_t address;
	unsigned int line;
	bool counted;
};

/* A script that is being assembled. */
struct program {
	struct script script;		/* give it to script_load() or script_parse() */
	struct batch code;		/* one step for each command on the card */
	uint32_t origin;		/* the address of the first on the card */
	size_t length;			/* of the first @measured steps, in bytes */
	size_t measured;		/* in the end, this is all of the steps */
	struct program_marks labels;
	struct program_marks jumps;	/* whose addresses are filled in at the end */
	struct program_loop loops[PROGRAM_MAX_LOOPS];	/* that are open, the outermost first */
	size_t depth;			/* how many are open */
};

struct program *program_new(struct target *target, uint32_t origin, FILE *errors);
void program_copy(const struct program *program, uint8_t *bytes);
void program_free(struct program *program);

#endif
