// SPDX-License-Identifier: GPL-2.0-only
/* List the displays that the doctor checks, including those that no driver has taken. */
#include <ftw.h>

#include "doctor.h"

static const struct {
	const char *bus;
	const char *module;
} drivers[] = {
	[PANEL_ON_SPI] = { "spi", "smartpanel-spi" },
	[PANEL_ON_UART] = { "serial", "smartpanel-serdev" },
	[PANEL_ON_GPIO] = { "platform", "smartpanel-charlcd" },
	[PANEL_ON_I2C] = { "i2c", "smartpanel-charlcd" },
};

/* This is a global because nftw() passes no context. */
static struct {
	const struct panel *panel;
	struct instance *list;
	size_t count;
} search;

/* Either of @node and @device may be empty. */
static int add_instance(const char *node, const char *device)
{
	struct instance *instance = reallocarray(search.list, search.count + 1, sizeof(*instance));
	const struct panel *panel = search.panel;
	const char *module = drivers[panel->bus].module;
	struct display *displays;

	if (!instance)
		return out_of_memory();
	search.list = instance;
	instance += search.count++;

	*instance = (struct instance){
		panel, drivers[panel->bus].bus, module, module,
		.target.panel = panel->alias ?: panel,
	};
	snprintf(instance->node, sizeof(instance->node), "%s", node);
	if (*node ? !node_find_device(node, instance->device) :
		    !*device || !peek_resolve(instance->device, "%s", device))
		return 0;

	snprintf(instance->address, sizeof(instance->address), "%s", basename(instance->device));
	if (peek_exists(ATTACH_DEVICE, instance->address)) {
		instance->bus = "platform";
		instance->driver = ATTACH_DRIVER;
	}

	instance->bound = display_match(instance->address, &displays);
	instance->target.display = instance->bound ? *displays : (struct display){ };
	free(displays);

	return 0;
}

static int visit(const char *path, const struct stat *info, int type, struct FTW *place)
{
	char list[256];
	size_t length = type == FTW_D ? peek_text(list, sizeof(list), "%s/compatible", path) : 0;

	for (size_t at = 0; at < length; at += strlen(list + at) + 1)
		if (!strcmp(list + at, search.panel->compatible))
			return add_instance(path, "");

	return 0;
}

/* Those that "attach" or an I2C bus's new_device has made have no node. */
static int add_treeless(const struct panel *panel)
{
	glob_t devices = { };
	int status = 0;

	if (panel->bus == PANEL_ON_UART)
		peek_glob(&devices, ATTACH_DEVICE, "tty*");
	else if (panel->bus == PANEL_ON_I2C)
		peek_glob(&devices, "/sys/bus/i2c/devices/*-*");

	for (size_t i = 0; i < devices.gl_pathc && !status; i++) {
		const char *device = devices.gl_pathv[i];

		if (!peek_exists("%s/of_node", device) &&
		    (!panel->alias || peek_is(panel->name, "%s/name", device) ||
		     peek_is(panel->alias->name, "%s/name", device)))
			status = add_instance("", device);
	}
	globfree(&devices);

	return status;
}

static int add_instances_of(const struct panel *panel)
{
	size_t before = search.count;
	int status;

	/* On a machine without a device tree nftw() returns -1, which only means no nodes. */
	search.panel = panel;
	status = nftw(DEVICE_TREE, visit, 16, FTW_PHYS);
	if (status > 0)
		return status;

	status = add_treeless(panel);
	if (!status && search.count == before &&
	    (overlay_is_configured(panel->name) || (panel->bus == PANEL_ON_UART && ports_exist())))
		return add_instance("", "");

	return status;
}

static bool is_called(const struct instance *instance, const char *name)
{
	struct display *displays;
	bool named = display_match(name, &displays) == 1 &&
		     !strcmp(displays->address, instance->address);

	free(displays);

	return named || !strcasecmp(name, instance->panel->name) ||
	       !strcasecmp(name, instance->target.panel->name) ||
	       (*instance->device && !strcasecmp(name, instance->address));
}

static int compare_instances(const void *a, const void *b)
{
	const struct instance *left = a, *right = b;
	int order = strcmp(left->panel->name, right->panel->name);

	return order ? order : strverscmp(left->node, right->node);
}

/* Find those that @name stands for, or all if it is NULL. The caller frees the array. */
int instance_find(const char *name, struct instance **instances, size_t *count)
{
	int status = 0;

	search.list = NULL;
	search.count = 0;
	for (size_t i = 0; panels[i] && !status; i++)
		status = add_instances_of(panels[i]);

	*count = 0;
	for (size_t i = 0; i < search.count; i++)
		if (!name || is_called(&search.list[i], name))
			search.list[(*count)++] = search.list[i];

	/* A kind that was asked for is explained even if there is no trace of it. */
	search.count = *count;
	search.panel = name ? panel_find(name) : NULL;
	if (!status && !*count && search.panel)
		status = add_instance("", "");

	*instances = search.list;
	*count = search.count;
	if (*count)
		qsort(*instances, *count, sizeof(**instances), compare_instances);

	if (!status && name && !*count)
		return refuse("no display is called '%s'; see 'panelctl --help'", name);

	return status;
}
