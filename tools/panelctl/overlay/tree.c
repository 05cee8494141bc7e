// SPDX-License-Identifier: GPL-2.0-only
/* Flattened device trees in files and in memory. */
#include <setjmp.h>

#include "overlay.h"

struct kept {
	struct kept *next;
	void *memory;
};

static struct kept *kept;
static jmp_buf escape;

static int run_job(void (*job)(void *context), void *context)
{
	if (setjmp(escape))
		return EXIT_USAGE;

	job(context);

	return 0;
}

/* Run @job, and free all that it has kept. Returns an exit status. */
int tree_try(void (*job)(void *context), void *context)
{
	int status = run_job(job, context);

	while (kept) {
		struct kept *first = kept;

		kept = first->next;
		free(first->memory);
		free(first);
	}

	return status;
}

void tree_fail(const char *format, ...)
{
	char text[PATH_MAX];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);

	refuse("%s", text);
	longjmp(escape, 1);
}

/* Pass on the result of an allocation, which lasts until the job ends. */
void *tree_keep(void *memory)
{
	struct kept *entry = memory ? malloc(sizeof(*entry)) : NULL;

	if (!entry) {
		free(memory);
		tree_fail("out of memory");
	}

	*entry = (struct kept){ kept, memory };
	kept = entry;

	return memory;
}

/* Pass on the @result of a libfdt call, unless it is an error. */
int tree_check(int result, const char *what)
{
	if (result < 0)
		tree_fail("%s: %s", what, fdt_strerror(result));

	return result;
}

void *tree_load(const char *path)
{
	void *tree = tree_keep(calloc(1, TREE_SIZE));
	uint8_t *bytes;
	size_t size;

	if (input_read(path, TREE_SIZE, &bytes, &size))
		tree_fail("%s", status_message());

	if (fdt_check_full(tree_keep(bytes), size))
		tree_fail("%s is not a compiled device tree", path);
	tree_check(fdt_open_into(bytes, tree, TREE_SIZE), path);

	return tree;
}

/* The copy has no room to grow. */
void *tree_copy(const void *tree)
{
	size_t size = fdt_off_dt_strings(tree) + fdt_size_dt_strings(tree);
	void *copy = memcpy(tree_keep(malloc(size)), tree, size);

	fdt_set_totalsize(copy, size);

	return copy;
}

/* A property that holds one or more strings, or NULL if there is none. */
const char *tree_strings(const void *tree, int node, const char *name, int *size)
{
	int length;
	const char *value = fdt_getprop(tree, node, name, &length);

	if (value && (!length || value[length - 1]))
		tree_fail("%s is not a string", name);
	if (size)
		*size = length;

	return value;
}
