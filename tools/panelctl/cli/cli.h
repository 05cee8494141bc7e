/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line: main(), help and completion. This folder may use all others. */
#ifndef PANELCTL_CLI_H
#define PANELCTL_CLI_H

#include "commands/commands.h"

/* help.c */
void help_overview(FILE *out);
void help_command(const struct command *command);
int help_topic(const char *topic);

/* complete.c */
void help_complete(char **words, size_t count);

#endif
