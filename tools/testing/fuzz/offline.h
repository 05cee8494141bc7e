/* SPDX-License-Identifier: GPL-2.0-only */
/* panelctl's parsers, with displays that are only names. */
#ifndef OFFLINE_H
#define OFFLINE_H

#include "fuzz.h"

#include "commands/commands.h"

size_t offline_panel_count(void);
int offline_target(const char *name, struct target **target);
void require_valid_steps(const struct batch *batch);

#endif
