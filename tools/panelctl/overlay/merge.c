// SPDX-License-Identifier: GPL-2.0-only
/* Merge an overlay's enabled fragments. Its labels stay private, as on the Pi. */
#include "overlay.h"

/* fdt_subnode_offset() would let "name" stand for "name@1". */
static int find_or_add_child(void *tree, int parent, const char *name)
{
	int child;

	fdt_for_each_subnode(child, tree, parent)
		if (!strcmp(fdt_get_name(tree, child, NULL), name))
			return child;

	return tree_check(fdt_add_subnode(tree, parent, name), name);
}

static void merge_node(void *tree, int target, const void *overlay, int source)
{
	bool is_body = !strcmp(fdt_get_name(overlay, source, NULL), "__overlay__");
	int property, child, size;
	const char *name;

	fdt_for_each_property_offset(property, overlay, source) {
		const void *value = fdt_getprop_by_offset(overlay, property, &name, &size);

		/* A label on a fragment's body must not renumber the fragment's target. */
		if (!is_body || strcmp(name, "phandle"))
			tree_check(fdt_setprop(tree, target, name, value, size), name);
	}

	fdt_for_each_subnode(child, overlay, source) {
		name = fdt_get_name(overlay, child, NULL);
		merge_node(tree, find_or_add_child(tree, target, name), overlay, child);
	}
}

/* The node in @tree that @fragment names by phandle, or a negative number. */
static int target_by_phandle(const void *tree, const void *overlay, int fragment)
{
	int size;
	const fdt32_t *phandle = fdt_getprop(overlay, fragment, "target", &size);

	if (!phandle || size != sizeof(*phandle) ||
	    fdt_getprop(overlay, fragment, "target-path", NULL))
		return -FDT_ERR_NOTFOUND;

	return fdt_node_offset_by_phandle(tree, fdt32_ld(phandle));
}

/* Fragments may patch other fragments, and do so before any reaches the base. */
static void merge_within(void *overlay)
{
	void *original = tree_copy(overlay);
	int fragment;

	fdt_for_each_subnode(fragment, original, 0) {
		const char *name = fdt_get_name(original, fragment, NULL);
		int target = target_by_phandle(overlay, original, fragment);
		int body = fdt_subnode_offset(overlay, fdt_subnode_offset(overlay, 0, name),
					      "__overlay__");
		void *source;

		if (target < 0 || body < 0)
			continue;

		source = tree_copy(overlay);
		/* The names are equally long, so no offset changes. */
		tree_check(fdt_set_name(overlay, body, "__dormant__"), name);
		merge_node(overlay, target, source, body);
	}
}

void overlay_merge(void *overlay, void *base)
{
	int fragment;

	merge_within(overlay);

	fdt_for_each_subnode(fragment, overlay, 0) {
		const char *name = fdt_get_name(overlay, fragment, NULL);
		const char *path = tree_strings(overlay, fragment, "target-path", NULL);
		int body = fdt_subnode_offset(overlay, fragment, "__overlay__");
		int target;

		if (strncmp(name, "fragment", strlen("fragment")) || body < 0)
			continue;

		target = path ? fdt_path_offset(base, path) :
				target_by_phandle(base, overlay, fragment);
		if (target < 0)
			tree_fail("%s: the base tree has no '%s'", name, path ?: "target");

		merge_node(base, target, overlay, body);
	}
}
