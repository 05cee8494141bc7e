// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find the pins of any overlay in its .dtbo. It is applied, with its parameters, to a tree that
 * has an empty node for each label that it names. What it then holds shows what it uses.
 */
#include "overlay/overlay.h"
#include "setup.h"

#define GPIO_CELLS	3	/* the controller, the pin and flags */
#define MAX_LABELS	256

struct survey {
	struct claims *claims;
	const struct directive *owner;
	char path[PATH_MAX];
	bool with_defaults;		/* the line's parameters are left out */
	void *tree;
	uint32_t controllers[2];	/* the phandles of the header's GPIO controller */
	uint32_t gpios;
	unsigned int sharers;		/* the buses that it uses, whose pins it may name too */
};

/* Returns the path of the node, which is at the top. */
static const char *add_label(void *tree, const char *label, uint32_t phandle)
{
	char *path = tree_keep(malloc(strlen(label) + 2));
	int node;

	stpcpy(stpcpy(path, "/"), label);
	if (fdt_path_offset(tree, path) >= 0)
		return path;

	node = tree_check(fdt_add_subnode(tree, 0, label), label);
	tree_check(fdt_setprop_u32(tree, node, "phandle", phandle), label);
	tree_check(fdt_setprop_string(tree, fdt_path_offset(tree, "/__symbols__"), label, path),
		   label);

	return path;
}

static void *make_base(const void *overlay)
{
	int fixups = fdt_path_offset(overlay, "/__fixups__"), property;
	void *tree = tree_keep(malloc(TREE_SIZE));
	uint32_t count = 0;
	const char *label;

	tree_check(fdt_create_empty_tree(tree, TREE_SIZE), "the base tree");
	tree_check(fdt_add_subnode(tree, 0, "__symbols__"), "the base tree");
	fdt_for_each_property_offset(property, overlay, fixups) {
		if (++count > MAX_LABELS || !fdt_getprop_by_offset(overlay, property, &label, NULL))
			tree_fail("too many labels");
		add_label(tree, label, count);
	}

	return tree;
}

/* An alias is taken for a label. A path leads to none of the nodes that matter here. */
static void retarget_paths(void *overlay, void *tree)
{
	uint32_t phandle = INT32_MAX;
	int fragment;

	fdt_for_each_subnode(fragment, overlay, 0) {
		const char *path = tree_strings(overlay, fragment, "target-path", NULL);

		if (!path)
			continue;

		path = strchr(path, '/') ? "/" : add_label(tree, path, phandle--);
		tree_check(fdt_setprop_string(overlay, fragment, "target-path", path), path);
	}
}

static bool is_enabled(const void *tree, int node, bool by_default)
{
	const char *status = tree_strings(tree, node, "status", NULL);

	return status ? text_begins(status, "ok") : by_default;
}

/* Returns %UINT32_MAX for a cell that is not there. */
static uint32_t cell_of(const void *tree, int node, const char *name, size_t index)
{
	int size;
	const fdt32_t *cells = fdt_getprop(tree, node, name, &size);

	return cells && index < size / sizeof(*cells) ? fdt32_ld(cells + index) : UINT32_MAX;
}

static void note_gpio(struct survey *survey, uint32_t controller, uint32_t gpio)
{
	if (controller && gpio < HEADER_GPIOS &&
	    (controller == survey->controllers[0] || controller == survey->controllers[1]))
		survey->gpios |= GPIO(gpio);
}

static void survey_pins(struct survey *survey, int node)
{
	const void *tree = survey->tree;
	uint32_t parent = fdt_get_phandle(tree, fdt_parent_offset(tree, node));
	bool is_hog = fdt_getprop(tree, node, "gpio-hog", NULL);
	const char *name;
	int property, size;

	note_gpio(survey, cell_of(tree, node, "interrupt-parent", 0),
		  cell_of(tree, node, "interrupts", 0));

	fdt_for_each_property_offset(property, tree, node) {
		const fdt32_t *cells = fdt_getprop_by_offset(tree, property, &name, &size);
		size_t count = cells ? size / sizeof(*cells) : 0;

		for (size_t i = 0; i < count; i++) {
			if (!strcmp(name, "brcm,pins") ||
			    (is_hog && !strcmp(name, "gpios") && !(i % 2)))
				note_gpio(survey, parent, fdt32_ld(cells + i));
			else if (!is_hog && i % GPIO_CELLS == 1 &&
				 (strstr(name, "gpio") || !strcmp(name, "interrupts-extended")))
				note_gpio(survey, fdt32_ld(cells + i - 1), fdt32_ld(cells + i));
		}
	}
}

static void survey_spi_device(struct survey *survey, int node, unsigned int bus, unsigned int cs)
{
	if (bus >= MAX_BUSES || !is_enabled(survey->tree, node, true) ||
	    !fdt_getprop(survey->tree, node, "compatible", NULL))
		return;

	claim_spi_device(survey->claims, survey->owner, bus, cs);
	survey->sharers |= SPI_USERS(bus);
}

static void survey_bus(struct survey *survey, int node)
{
	const char *label = fdt_get_name(survey->tree, node, NULL);
	bool enabled = is_enabled(survey->tree, node, false);
	unsigned int number = 0;
	int child;

	if (!strcmp(label, "spi") || sscanf(label, "spi%1u", &number) == 1) {
		fdt_for_each_subnode(child, survey->tree, node)
			survey_spi_device(survey, child, number,
					  cell_of(survey->tree, child, "reg", 0));
	} else if (sscanf(label, "spidev%1u", &number) == 1) {
		survey_spi_device(survey, node, 0, number);
	} else if (enabled && (!strcmp(label, "i2c1") || !strcmp(label, "i2c_arm"))) {
		survey->gpios |= GPIOS(2, 3);
		survey->sharers |= I2C_USERS(1);
	} else if (enabled && text_begins(label, "i2s")) {
		survey->gpios |= I2S_GPIOS;
	} else if (enabled && !strcmp(label, "dpi")) {
		/* Its pins are named in the base tree. They are most of the header, if not all. */
		survey->gpios |= GPIOS(0, LAST_GPIO);
	}
}

static void survey_overlay(void *context)
{
	struct survey *survey = context;
	const struct directive *parameter = survey->owner;
	void *overlay = tree_load(survey->path), *tree = make_base(overlay);
	int node;

	overlay_resolve(overlay, tree);

	/* The firmware passes any other parameter on to the base tree. */
	while ((parameter = directive_next_parameter(parameter, survey->claims->pi->model)))
		if (!survey->with_defaults &&
		    fdt_getprop(overlay, fdt_path_offset(overlay, "/__overrides__"),
				parameter->name, NULL))
			overlay_set_parameter(overlay, parameter->name,
					      *parameter->value ? parameter->value : "true");
	retarget_paths(overlay, tree);
	overlay_merge(overlay, tree);

	survey->tree = tree;
	survey->controllers[0] = fdt_get_phandle(tree, fdt_path_offset(tree, "/gpio"));
	survey->controllers[1] = fdt_get_phandle(tree, fdt_path_offset(tree, "/rp1_gpio"));

	fdt_for_each_subnode(node, tree, 0)
		survey_bus(survey, node);
	for (node = 0; node >= 0; node = fdt_next_node(tree, node, NULL))
		if (is_enabled(tree, node, true))
			survey_pins(survey, node);
}

/* The firmware skips an overlay that is missing or broken, but not for a wrong parameter. */
void claim_for_dtbo(struct claims *claims, const struct directive *overlay)
{
	struct survey survey = { claims, overlay };
	struct stat status;
	char file[NAME_MAX];

	snprintf(file, sizeof(file), "%s.dtbo", overlay->name);
	if (!boot_find_overlay(survey.path, claims->config, file, claims->pi->model) ||
	    stat(survey.path, &status) || !S_ISREG(status.st_mode))
		return;

	survey.with_defaults = tree_try(survey_overlay, &survey);
	if (!survey.with_defaults || !tree_try(survey_overlay, &survey))
		claim_gpios(claims, overlay, survey.gpios, survey.sharers);
}
