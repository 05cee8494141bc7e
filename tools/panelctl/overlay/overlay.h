/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Applies an overlay in the steps of the Raspberry Pi's firmware. libfdt's fdt_overlay_apply()
 * cannot serve: parameters come between its resolving and its merging, as they may copy phandles
 * and rename nodes. This folder may use util/. The virtual board's dtapply is built on it too.
 *
 * All functions here run within tree_try(), to which they jump at the first error.
 */
#ifndef PANELCTL_OVERLAY_H
#define PANELCTL_OVERLAY_H

#include <libfdt.h>
#include <stdnoreturn.h>

#include "util/util.h"

/* Each tree lives in a buffer of this size, so it has room to grow in place. */
#define TREE_SIZE	(4 << 20)

/* tree.c */
int tree_try(void (*job)(void *context), void *context);
noreturn __printf(1, 2) void tree_fail(const char *format, ...);
int tree_check(int result, const char *what);
void *tree_keep(void *memory);
void *tree_load(const char *path);
void *tree_copy(const void *tree);
const char *tree_strings(const void *tree, int node, const char *name, int *size);

/* resolve.c, parameter.c and merge.c */
void overlay_resolve(void *overlay, const void *base);
void overlay_set_parameter(void *overlay, const char *name, const char *value);
void overlay_merge(void *overlay, void *base);

/* One entry of a parameter's list in __overrides__. */
struct override {
	uint32_t phandle;	/* the node to change, or 0 for fragment switches */
	char *property;		/* or the switches */
	char type;		/* one of . ; : # ? ! [ or 0 for a string */
	unsigned int offset;	/* of an integer in the property */
	char *value;		/* the user's, a literal or the result of a look-up */
};

/* The unread part of a parameter's list. */
struct override_list {
	const char *parameter;
	const char *next;
	const char *end;
};

void override_read(struct override_list *list, const char *value, struct override *override);

#endif
