/* SPDX-License-Identifier: GPL-2.0-only */
/* Look at files that may be missing or closed to this user. Each path is a printf format. */
#ifndef PANELCTL_PEEK_H
#define PANELCTL_PEEK_H

#include <glob.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

#include "../status.h"

__printf(1, 2) bool peek_exists(const char *format, ...);
__printf(1, 2) FILE *peek_open(const char *format, ...);
__printf(3, 4) size_t peek_bytes(char *bytes, size_t size, const char *format, ...);
__printf(3, 4) size_t peek_text(char *text, size_t size, const char *format, ...);
__printf(2, 3) bool peek_is(const char *wanted, const char *format, ...);
__printf(2, 3) bool peek_resolve(char path[PATH_MAX], const char *format, ...);
__printf(2, 3) size_t peek_glob(glob_t *found, const char *format, ...);
__printf(4, 5) bool peek_line(const char *pattern, char *line, size_t size, const char *format,
			      ...);

#endif
