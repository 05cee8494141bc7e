/* SPDX-License-Identifier: GPL-2.0-only */
/* Assemble a script into a program for the uLCD's card. */
#ifndef PANELCTL_PROGRAM_H
#define PANELCTL_PROGRAM_H

#include "script.h"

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

/**
 * struct program - a script that is being assembled
 * @script: give it to script_load() or script_parse()
 * @code: one step for each command on the card
 * @origin: the address of the first on the card
 * @length: of the first @measured steps, in bytes. In the end, that is all of them
 * @measured: see @length
 * @labels: so far
 * @jumps: whose addresses are filled in at the end
 * @loops: that are open, the outermost first
 * @depth: how many
 */
struct program {
	struct script script;
	struct batch code;
	uint32_t origin;
	size_t length;
	size_t measured;
	struct program_marks labels;
	struct program_marks jumps;
	struct program_loop loops[PROGRAM_MAX_LOOPS];
	size_t depth;
};

struct program *program_new(struct target *target, uint32_t origin, FILE *errors);
void program_copy(const struct program *program, uint8_t *bytes);
void program_free(struct program *program);

#endif
