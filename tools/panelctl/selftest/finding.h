/* SPDX-License-Identifier: GPL-2.0-only */
/* The doctor's report: a line, or a JSON object, for each thing that it finds. */
#ifndef PANELCTL_FINDING_H
#define PANELCTL_FINDING_H

#include <stdbool.h>

#include "../status.h"

/* Documentation/doctor.rst explains them. */
enum verdict {
	VERDICT_OK,
	VERDICT_BROKEN,
	VERDICT_WARNING,
	VERDICT_HELD,
	VERDICT_UNKNOWN,
	VERDICT_FOUND,
	VERDICT_SET,
	VERDICT_DIFFERS,
};

/* Each of these three applies to the findings that follow it. */
void finding_display(const char *name, const char *address);
void finding_step(const char *step);
void finding_point(const char *point);

/*
 * These return false for %VERDICT_BROKEN, which ends the chain. A cure follows its
 * finding. As in a command's help, a newline is only a space.
 */
__printf(2, 3) bool finding(enum verdict verdict, const char *format, ...);
__printf(1, 2) bool finding_cure(const char *format, ...);

void finding_flush(void);
int finding_status(void);

#endif
