/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The steps of applying an overlay, in the order of the Raspberry Pi's
 * firmware. libfdt's fdt_overlay_apply() cannot serve: parameters come between
 * its resolving and its merging, as they may copy phandles and rename nodes.
 *
 * Every function here reports an error and exits instead of returning it.
 */
#ifndef DTAPPLY_H
#define DTAPPLY_H

#include <err.h>
#include <libfdt.h>
#include <stdbool.h>

/* Each tree lives in a buffer of this size, so it has room to grow in place. */
#define TREE_SIZE	(4 << 20)

void *tree_load(const char *path);
void *tree_copy(const void *tree);
void tree_save(void *tree, const char *path);
int tree_check(int result, const char *what);
const char *tree_strings(const void *tree, int node, const char *name, int *size);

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
void override_free(struct override *override);

static inline void *allocated(void *memory)
{
	if (!memory)
		errx(1, "out of memory");

	return memory;
}

#endif
