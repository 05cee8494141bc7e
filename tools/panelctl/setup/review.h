/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether a new config.txt will work, on each model of Pi that it may be for. */
#ifndef PANELCTL_SETUP_REVIEW_H
#define PANELCTL_SETUP_REVIEW_H

#include "wires.h"

int review_wires(const struct config *config, const struct entry *entry, unsigned int models,
		 struct wires *wires);
int review_claims(const struct config *config, unsigned int models);
int review_console(const struct entries *entries, const struct entry *entry);
void review_replaced(const struct entries *former, const struct entries *entries,
		     const struct entry *entry);
void review_warn(const struct config *config, const struct entries *entries,
		 const struct entry *entry, unsigned int models);

#endif
