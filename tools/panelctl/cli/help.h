/* SPDX-License-Identifier: GPL-2.0-only */
/* What is made of the table of commands. */
#ifndef PANELCTL_HELP_H
#define PANELCTL_HELP_H

#include <stdio.h>

#include "command.h"

void help_overview(FILE *out);
void help_command(const struct command *command);
int help_topic(const char *topic);

/* complete.c */
void help_complete(char **words, size_t count);

#endif
