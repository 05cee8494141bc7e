// SPDX-License-Identifier: GPL-2.0-only
/* Make an overlay's phandles valid in the base tree. Nothing moves meanwhile. */
#include "overlay.h"

static fdt32_t *find_cell(void *overlay, int node, const char *property, size_t offset)
{
	int size;
	char *value = fdt_getprop_w(overlay, node, property, &size);

	if (!value || offset > (size_t)size || size - offset < sizeof(fdt32_t))
		tree_fail("a fix-up points outside %s", property);

	return (fdt32_t *)(value + offset);
}

static void add_to_cell(fdt32_t *cell, uint32_t shift)
{
	fdt32_st(cell, fdt32_ld(cell) + shift);
}

static void shift_phandles(void *overlay, uint32_t shift)
{
	for (int node = 0; node >= 0; node = fdt_next_node(overlay, node, NULL))
		if (fdt_getprop(overlay, node, "phandle", NULL))
			add_to_cell(find_cell(overlay, node, "phandle", 0), shift);
}

/* @fixups mirrors @node, with the offsets of the references in each property. */
static void shift_references(void *overlay, int node, int fixups, uint32_t shift)
{
	int property, child;
	const char *name;

	fdt_for_each_property_offset(property, overlay, fixups) {
		int size;
		const fdt32_t *offsets = fdt_getprop_by_offset(overlay, property, &name, &size);

		for (size_t i = 0; i < size / sizeof(*offsets); i++)
			add_to_cell(find_cell(overlay, node, name, fdt32_ld(&offsets[i])), shift);
	}

	fdt_for_each_subnode(child, overlay, fixups) {
		name = fdt_get_name(overlay, child, NULL);
		shift_references(overlay, tree_check(fdt_subnode_offset(overlay, node, name), name),
				 child, shift);
	}
}

static uint32_t phandle_of_label(const void *base, const char *label)
{
	int symbols = fdt_path_offset(base, "/__symbols__");
	const char *path = tree_strings(base, symbols, label, NULL);
	uint32_t phandle = path ? fdt_get_phandle(base, fdt_path_offset(base, path)) : 0;

	if (!phandle)
		tree_fail("the base tree has no label '%s'", label);

	return phandle;
}

/* @place is PATH:PROPERTY:OFFSET. */
static void store_phandle(void *overlay, const char *place, uint32_t phandle)
{
	char *offset = tree_keep(strdup(place));
	char *path = strsep(&offset, ":");
	const char *property = strsep(&offset, ":");
	int node = tree_check(fdt_path_offset(overlay, path), path);

	if (!offset)
		tree_fail("malformed fix-up '%s'", place);

	fdt32_st(find_cell(overlay, node, property, strtoul(offset, NULL, 10)), phandle);
}

static void resolve_labels(void *overlay, int fixups, const void *base)
{
	int property;

	fdt_for_each_property_offset(property, overlay, fixups) {
		const char *label, *places;
		int size;

		fdt_getprop_by_offset(overlay, property, &label, NULL);
		places = tree_strings(overlay, fixups, label, &size);
		for (int i = 0; i < size; i += strlen(places + i) + 1)
			store_phandle(overlay, places + i, phandle_of_label(base, label));
	}
}

void overlay_resolve(void *overlay, const void *base)
{
	int local_fixups = fdt_path_offset(overlay, "/__local_fixups__");
	int fixups = fdt_path_offset(overlay, "/__fixups__");
	uint32_t shift;

	tree_check(fdt_find_max_phandle(base, &shift), "the base tree");
	shift_phandles(overlay, shift);
	if (local_fixups >= 0)
		shift_references(overlay, 0, local_fixups, shift);
	if (fixups >= 0)
		resolve_labels(overlay, fixups, base);
}
