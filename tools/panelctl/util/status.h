/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Errors. A function that can fail returns an exit status: 0, or what one of these returned.
 * They only keep the message, which main() prints.
 */
#ifndef PANELCTL_STATUS_H
#define PANELCTL_STATUS_H

#include <stdlib.h>

/* The exit status for bad usage or bad input. EXIT_FAILURE is for a display that fails. */
#define EXIT_USAGE	2

/* The tests have them from the kernel's headers. */
#ifndef ARRAY_SIZE
#define __printf(string, first)	__attribute((format(printf, string, first)))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#endif

__printf(1, 2) int refuse(const char *format, ...);
__printf(1, 2) int failure(const char *format, ...);
__printf(2, 3) int blame(int status, const char *format, ...);
int out_of_memory(void);
const char *status_message(void);

#endif
