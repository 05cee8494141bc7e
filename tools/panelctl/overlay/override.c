// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parse the entries of __overrides__. Each is a phandle and a string:
 *
 *	PROPERTY[TYPE[OFFSET]][=LITERAL | {KEY[=LITERAL],...}]
 *
 * A literal may also stand outside the string, which then ends at the '='.
 * That is how a reference to a label gets in.
 */
#include "overlay.h"

/* A property grows to reach an offset, a byte at a time. */
#define MAX_OFFSET	4096

static void need(const struct override_list *list, bool condition)
{
	if (!condition)
		tree_fail("the overlay's parameter '%s' is malformed", list->parameter);
}

static uint32_t read_cell(struct override_list *list)
{
	const fdt32_t *cell = (const fdt32_t *)list->next;

	list->next += sizeof(*cell);
	need(list, list->next <= list->end);

	return fdt32_ld(cell);
}

static char *read_cell_as_text(struct override_list *list)
{
	char text[sizeof("4294967295")];

	snprintf(text, sizeof(text), "%u", read_cell(list));

	return tree_keep(strdup(text));
}

/* Read up to one of @stops or the end of the string, and leave that unread. */
static char *read_text(struct override_list *list, const char *stops)
{
	const char *text = list->next;

	need(list, memchr(text, 0, list->end - text));
	list->next += strcspn(text, stops);

	return tree_keep(strndup(text, list->next - text));
}

static bool skip(struct override_list *list, char expected)
{
	if (list->next == list->end || *list->next != expected)
		return false;

	list->next++;
	return true;
}

static char *read_string(struct override_list *list)
{
	char *text = read_text(list, "");

	skip(list, '\0');
	return text;
}

static char *read_literal(struct override_list *list, char type)
{
	if (type == '[' || !skip(list, '\0'))
		return read_string(list);
	if (type)
		return read_cell_as_text(list);

	return list->next < list->end ? read_string(list) : tree_keep(strdup(""));
}

static char *read_table_literal(struct override_list *list)
{
	char *text;

	if (skip(list, '\0'))
		return read_cell_as_text(list);

	if (skip(list, '\'')) {
		text = read_text(list, "'");
		need(list, skip(list, '\''));
	} else {
		text = read_text(list, ",}");
	}
	skip(list, ',');

	return text;
}

/* A key without a literal passes @value through. The empty key is the default. */
static char *look_up(struct override_list *list, const char *value)
{
	char *match = NULL, *fallback = NULL;

	/* A table that ends on a cell, last in the list, may lack its brace. */
	while (list->next < list->end && !skip(list, '}')) {
		char *key = read_text(list, "=,}");
		char *result;

		need(list, *list->next);
		if (skip(list, '=')) {
			result = read_table_literal(list);
		} else {
			result = tree_keep(strdup(value));
			skip(list, ',');
		}

		if (!*key && !fallback)
			fallback = result;
		else if (*key && !match && !strcmp(key, value))
			match = result;
	}
	skip(list, '\0');

	if (!match && !fallback)
		tree_fail("parameter '%s' does not take the value '%s'", list->parameter, value);

	return match ?: fallback;
}

/* Take the next entry from @list, given that the user chose @value. */
void override_read(struct override_list *list, const char *value, struct override *override)
{
	*override = (struct override){ .phandle = read_cell(list) };

	if (!override->phandle) {
		override->property = read_string(list);
		override->value = tree_keep(strdup(value));
		return;
	}

	override->property = read_text(list, ".;:#?![={");
	if (!strchr("={", *list->next)) {
		char *offset;

		override->type = *list->next++;
		offset = read_text(list, "={");
		need(list, strtoul(offset, NULL, 10) < MAX_OFFSET);
		override->offset = strtoul(offset, NULL, 10);
	}

	if (skip(list, '=')) {
		override->value = read_literal(list, override->type);
	} else if (skip(list, '{')) {
		override->value = look_up(list, value);
	} else {
		skip(list, '\0');
		override->value = tree_keep(strdup(value));
	}
}
