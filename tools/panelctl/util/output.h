/* SPDX-License-Identifier: GPL-2.0-only */
/* Write a file so that a failure leaves the former one as it was. "-" is standard output. */
#ifndef PANELCTL_OUTPUT_H
#define PANELCTL_OUTPUT_H

#include <limits.h>
#include <stdio.h>

struct output {
	char path[PATH_MAX];
};

/* Returns an exit status. */
typedef int output_writer(FILE *file, const void *context);

int output_choose(struct output *output, const char *path);
int output_write(const struct output *output, output_writer *writer, const void *context);

#endif
