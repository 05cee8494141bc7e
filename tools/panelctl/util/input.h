/* SPDX-License-Identifier: GPL-2.0-only */
/* Read all of a file, or of standard input for "-". */
#ifndef PANELCTL_INPUT_H
#define PANELCTL_INPUT_H

#include <stddef.h>
#include <stdint.h>

const char *input_name(const char *path);
int input_read(const char *path, size_t most, uint8_t **bytes, size_t *length);

#endif
