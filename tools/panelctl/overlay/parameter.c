// SPDX-License-Identifier: GPL-2.0-only
/* Change an overlay as one of its parameters prescribes. */
#include <ctype.h>

#include "overlay.h"

static bool read_number(const char *text, uint64_t *number)
{
	static const struct {
		const char *word;
		uint64_t number;
	} words[] = {
		{ "n", 0 }, { "no", 0 }, { "off", 0 }, { "false", 0 },
		{ "y", 1 }, { "yes", 1 }, { "on", 1 }, { "true", 1 },
		{ "down", 1 }, { "up", 2 },	/* values of brcm,pull */
		{ }
	};
	char *end;

	for (int i = 0; words[i].word; i++) {
		if (!strcmp(text, words[i].word)) {
			*number = words[i].number;
			return true;
		}
	}

	*number = strtoull(text, &end, 0);
	return !*end;
}

static uint64_t number_of(const struct override *override)
{
	uint64_t number;

	if (!read_number(override->value, &number))
		tree_fail("%s needs a number or a boolean, not '%s'", override->property,
			  override->value);

	return number;
}

static void set_string(void *overlay, int node, const struct override *override)
{
	const char *name = override->property, *value = override->value;
	uint64_t enabled;

	if (!strcmp(name, "name")) {
		tree_check(fdt_set_name(overlay, node, value), name);
		return;
	}

	if (!strcmp(name, "status") && read_number(value, &enabled))
		value = enabled ? "okay" : "disabled";
	tree_check(fdt_setprop_string(overlay, node, name, value), name);
}

static void set_boolean(void *overlay, int node, const char *name, bool present)
{
	if (present)
		tree_check(fdt_setprop_empty(overlay, node, name), name);
	else if (fdt_getprop(overlay, node, name, NULL))
		tree_check(fdt_delprop(overlay, node, name), name);
}

static void set_bytes(void *overlay, int node, const struct override *override)
{
	const char *name = override->property, *text = override->value;

	tree_check(fdt_setprop_empty(overlay, node, name), name);
	for (text += strspn(text, ": \t"); *text; text += 2 + strspn(text + 2, ": \t")) {
		uint8_t byte;

		if (!isxdigit((unsigned char)text[0]) || !isxdigit((unsigned char)text[1]))
			tree_fail("%s needs pairs of hex digits, not '%s'", name, override->value);

		byte = strtoul((char[]){ text[0], text[1], 0 }, NULL, 16);
		tree_check(fdt_appendprop(overlay, node, name, &byte, 1), name);
	}
}

static void set_unit_address(void *overlay, int node, uint32_t address)
{
	const char *old = fdt_get_name(overlay, node, NULL);
	const char *at = strchr(old, '@');
	char *name;

	if (!at)
		return;

	if (asprintf(&name, "%.*s@%x", (int)(at - old), old, address) < 0)
		name = NULL;
	tree_check(fdt_set_name(overlay, node, tree_keep(name)), "a unit address");
}

static void set_integer(void *overlay, int node, const struct override *override, int width)
{
	const char *name = override->property;
	bool is_reg = !strcmp(name, "reg");
	uint64_t number = number_of(override);
	int end = override->offset + width;
	uint8_t *bytes;
	int size;

	/* Properties grow to fit, but a missing "reg" stands for the unit address alone. */
	bytes = fdt_getprop_w(overlay, node, name, &size);
	while (size < end && !is_reg) {
		tree_check(fdt_appendprop(overlay, node, name, "", 1), name);
		bytes = fdt_getprop_w(overlay, node, name, &size);
	}

	if (size >= end)
		for (int i = 0; i < width; i++)
			bytes[end - 1 - i] = number >> (8 * i);

	if (is_reg && !override->offset)
		set_unit_address(overlay, node, number);
}

static void set_property(void *overlay, const struct override *override)
{
	static const char integer_types[] = ".;:#";
	int node = fdt_node_offset_by_phandle(overlay, override->phandle);

	if (node < 0)
		tree_fail("a parameter sets %s in a node outside the overlay", override->property);

	switch (override->type) {
	case 0:
		set_string(overlay, node, override);
		break;
	case '?':
		set_boolean(overlay, node, override->property, number_of(override));
		break;
	case '!':
		set_boolean(overlay, node, override->property, !number_of(override));
		break;
	case '[':
		set_bytes(overlay, node, override);
		break;
	default:
		set_integer(overlay, node, override,
			    1 << (strchr(integer_types, override->type) - integer_types));
	}
}

static void switch_fragment(void *overlay, unsigned long index, bool on)
{
	int fragment = -1, body;
	char name[32];

	for (const char *separator = "@-"; *separator && fragment < 0; separator++) {
		snprintf(name, sizeof(name), "fragment%c%lu", *separator, index);
		fragment = fdt_subnode_offset(overlay, 0, name);
	}
	if (fragment < 0)
		tree_fail("a parameter switches fragment %lu, which does not exist", index);

	body = fdt_subnode_offset(overlay, fragment, on ? "__dormant__" : "__overlay__");
	if (body >= 0)
		tree_check(fdt_set_name(overlay, body, on ? "__overlay__" : "__dormant__"), name);
}

/* +N enables fragment N and -N disables it; =N follows the value and !N its inverse. */
static void switch_fragments(void *overlay, const struct override *override)
{
	char *next = override->property;
	uint64_t number;
	bool value = !read_number(override->value, &number) || number;

	while (*next) {
		char how = *next++;

		if (!strchr("+-=!", how) || !isdigit((unsigned char)*next))
			tree_fail("malformed fragment switches '%s'", override->property);

		switch_fragment(overlay, strtoul(next, &next, 0),
				how == '+' || how == (value ? '=' : '!'));
	}
}

void overlay_set_parameter(void *overlay, const char *name, const char *value)
{
	/* The list would move as the overlay changes. */
	void *original = tree_copy(overlay);
	struct override_list list = { .parameter = name };
	int size;

	list.next = fdt_getprop(original, fdt_path_offset(original, "/__overrides__"), name, &size);
	if (!list.next)
		tree_fail("the overlay has no parameter '%s'", name);
	list.end = list.next + size;

	while (list.next < list.end) {
		struct override override;

		override_read(&list, value, &override);
		if (override.phandle)
			set_property(overlay, &override);
		else
			switch_fragments(overlay, &override);
	}
}
