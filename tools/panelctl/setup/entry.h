/* SPDX-License-Identifier: GPL-2.0-only */
/* An entry of config.txt for one of our displays: an overlay and its parameters. */
#ifndef PANELCTL_SETUP_ENTRY_H
#define PANELCTL_SETUP_ENTRY_H

#include <limits.h>

#include "../target.h"
#include "config.h"

/* All that older firmware reads of a line. */
#define MAX_LINE	78
#define MAX_WORD	(MAX_LINE - sizeof("dtparam=") + 1)
#define MAX_WORDS	32
#define MAX_ENTRIES	16

/* From entry_bus(), for a bus that is named by its path. */
#define BUS_BY_PATH	UINT_MAX

/**
 * struct entry - a display
 * @panel: its kind, whose name is the overlay's
 * @count: of @words
 * @words: each is PARAM or PARAM=VALUE
 */
struct entry {
	const struct panel *panel;
	size_t count;
	char words[MAX_WORDS][MAX_WORD + 1];
};

struct entries {
	size_t count;
	struct entry entry[MAX_ENTRIES];
};

/* entry.c */
int entry_add(struct entry *entry, const char *name, const char *value);
int entry_read(struct entry *entry, const struct directive *overlay, unsigned int models);
const char *entry_value(const struct entry *entry, const char *name);
unsigned int entry_number(const struct entry *entry, const char *name, unsigned int otherwise);
bool entry_says(const struct entry *entry, const char *name, const char *word);
unsigned int entry_bus(const struct entry *entry);
int entry_choose_console(struct entry *entry, const struct entries *entries, bool beside_its_kind);
int entries_put(struct entries *entries, const struct entry *entry, bool beside_its_kind);
size_t entries_remove(struct entries *entries, const struct entry *pattern);

/* parameters.c */
int parameters_take(struct entry *entry, char *list);
int parameters_check_together(const struct entry *entry);
void parameters_list(const struct panel *panel);

#endif
