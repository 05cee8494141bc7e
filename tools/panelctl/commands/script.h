/* SPDX-License-Identifier: GPL-2.0-only */
/* Scripts: panelctl's commands, one on each line. */
#ifndef PANELCTL_SCRIPT_H
#define PANELCTL_SCRIPT_H

#include <stdio.h>

#include "command.h"

/**
 * struct script - a script that is being checked
 * @batch: receives the steps. If it has a target, that is the display of each line
 * @errors: where each wrong line is reported
 * @find_target: if the batch has no target, finds the display that a line names
 * @add_line: optional; takes each line that has words, instead of script_add_command()
 * @finish: optional; the checks that need all lines. It reports with script_complain()
 * @faults: how many were reported
 */
struct script {
	struct batch *batch;
	FILE *errors;
	int (*find_target)(const char *name, struct target **target);
	int (*add_line)(struct script *script, char **words, size_t count);
	int (*finish)(struct script *script);
	unsigned int faults;
};

/* script.c */
int script_parse(struct script *script, const char *name, const uint8_t *bytes, size_t size);
int script_load(struct script *script, const char *path);
int script_add_command(struct script *script, char **words, size_t count);
void script_complain(struct script *script, unsigned int line);

/* words.c */
typedef bool colour_test(char *const *words, size_t count, void *context);

int split_words(char *line, char **words, size_t *count, colour_test *takes_colour, void *context);

#endif
