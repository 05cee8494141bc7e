/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a command reports: "key: value" lines, or with --json one object on a line.
 * A report is report_begin(), its values and report_end().
 */
#ifndef PANELCTL_REPORT_H
#define PANELCTL_REPORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "status.h"

/* How a report looks without --json. */
enum report_style {
	REPORT_KEYS,
	REPORT_VALUES,
};

void report_use_json(bool wanted);
bool report_is_json(void);

void report_begin(enum report_style style);
__printf(2, 3) void report_text(const char *key, const char *format, ...);
void report_number(const char *key, long long value);
void report_flag(const char *key, bool value);
void report_bytes(const char *key, const uint8_t *bytes, size_t length);
void report_end(void);

/* With --json, the reports between these make one array. */
void report_begin_list(void);
void report_end_list(void);

#endif
