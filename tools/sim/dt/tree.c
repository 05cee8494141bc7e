// SPDX-License-Identifier: GPL-2.0-only
/* Flattened device trees in files and in memory. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dtapply.h"

/* Pass on the @result of a libfdt call, unless it is an error. */
int tree_check(int result, const char *what)
{
	if (result < 0)
		errx(1, "%s: %s", what, fdt_strerror(result));

	return result;
}

void *tree_load(const char *path)
{
	void *tree = allocated(calloc(1, TREE_SIZE));
	FILE *file = fopen(path, "rb");
	size_t size;

	if (!file)
		err(1, "%s", path);

	size = fread(tree, 1, TREE_SIZE, file);
	if (ferror(file))
		err(1, "%s", path);
	fclose(file);

	if (fdt_check_full(tree, size))
		errx(1, "%s is not a compiled device tree", path);
	tree_check(fdt_open_into(tree, tree, TREE_SIZE), path);

	return tree;
}

void *tree_copy(const void *tree)
{
	return memcpy(allocated(malloc(TREE_SIZE)), tree, TREE_SIZE);
}

void tree_save(void *tree, const char *path)
{
	FILE *file = fopen(path, "wb");

	tree_check(fdt_pack(tree), path);
	if (!file || fwrite(tree, fdt_totalsize(tree), 1, file) != 1 || fclose(file))
		err(1, "%s", path);
}

/* A property that holds one or more strings, or NULL if there is none. */
const char *tree_strings(const void *tree, int node, const char *name, int *size)
{
	int length;
	const char *value = fdt_getprop(tree, node, name, &length);

	if (value && (!length || value[length - 1]))
		errx(1, "%s is not a string", name);
	if (size)
		*size = length;

	return value;
}
