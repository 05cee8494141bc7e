// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <ftw.h>
#include <string.h>

#include "../media/bytes.h"
#include "patient.h"

static const struct binding bindings[] = {
	{ "mop-al204b", "matrixorbital,mop-al204b", "platform", "smartpanel-charlcd" },
	{ "motg128", "4dsystems,motg-128", "spi", "smartpanel-spi" },
	{ "tft128d", "screenkeys,tft128d", "spi", "smartpanel-spi" },
	{ "ulcd320", "4dsystems,ulcd-320-pmd2", "serial", "smartpanel-serdev" },
};

/* nftw() passes no context. */
static struct {
	const struct binding *binding;
	struct patient *patients;
	size_t count;
} search;

bool node_is_enabled(const char *node)
{
	char status[16];

	return !peek_text(status, sizeof(status), "%s/status", node) || !strncmp(status, "ok", 2);
}

bool node_find_device(const char *node, char device[PATH_MAX])
{
	char path[PATH_MAX];
	glob_t devices;

	*device = '\0';
	peek_glob(&devices, "/sys/bus/{platform,amba,spi,serial,i2c}/devices/*");
	for (size_t i = 0; i < devices.gl_pathc && !*device; i++)
		if (peek_resolve(path, "%s/of_node", devices.gl_pathv[i]) && !strcmp(path, node))
			peek_resolve(device, "%s", devices.gl_pathv[i]);
	globfree(&devices);

	return *device;
}

static uint32_t cell_at(const uint8_t *bytes)
{
	return (uint32_t)be16_at(bytes) << 16 | be16_at(bytes + 2);
}

/* As NAME, NAME=TEXT or NAME=CELL,CELL. Returns false if it is absent, or says "auto". */
bool node_describe_property(const char *node, const char *property, char *text, size_t size)
{
	char value[128];
	size_t length = peek_bytes(value, sizeof(value), "%s/%s", node, property);
	size_t used = snprintf(text, size, "%s", property);

	if (length && isprint((unsigned char)*value)) {
		snprintf(text, size, "%s=%s", property, value);
		return strcasecmp(value, "auto");
	}

	for (size_t at = 0; at + 4 <= length && used < size; at += 4)
		used += snprintf(text + used, size - used, "%c%u", at ? ',' : '=',
				 cell_at((uint8_t *)value + at));

	return peek_exists("%s/%s", node, property);
}

const char *patient_address(const struct patient *patient)
{
	return basename(patient->device);
}

static int admit(const char *node)
{
	struct patient *patient = reallocarray(search.patients, search.count + 1, sizeof(*patient));
	struct display *displays;

	if (!patient)
		return out_of_memory();
	search.patients = patient;
	patient += search.count++;

	*patient = (struct patient){
		.binding = search.binding, .target.panel = panel_find(search.binding->name),
	};
	snprintf(patient->node, sizeof(patient->node), "%s", node);
	if (!*node || !node_find_device(node, patient->device))
		return 0;

	patient->bound = display_match(patient_address(patient), &displays);
	if (patient->bound)
		patient->target.display = *displays;
	free(displays);

	return 0;
}

static int visit(const char *path, const struct stat *info, int type, struct FTW *place)
{
	char list[256];
	size_t length = type == FTW_D ? peek_text(list, sizeof(list), "%s/compatible", path) : 0;

	for (size_t at = 0; at < length; at += strlen(list + at) + 1)
		if (!strcmp(list + at, search.binding->compatible))
			return admit(path);

	return 0;
}

static int admit_kind(const struct binding *binding, const char *name)
{
	size_t before = search.count;
	int status;

	search.binding = binding;
	/* A machine without a device tree has no nodes. */
	status = nftw(DEVICE_TREE, visit, 16, FTW_PHYS);
	if (status > 0)
		return status;

	if (search.count == before &&
	    (name ? !strcasecmp(name, binding->name) : overlay_is_configured(binding->name)))
		return admit("");

	return 0;
}

static bool answers_to(const struct patient *patient, const char *name)
{
	struct display *displays;
	bool named = display_match(name, &displays) == 1 &&
		     !strcmp(displays->address, patient_address(patient));

	free(displays);

	return named || !strcasecmp(name, patient->binding->name) ||
	       (*patient->device && !strcasecmp(name, patient_address(patient)));
}

static int compare_patients(const void *a, const void *b)
{
	const struct patient *left = a, *right = b;

	return strcmp(left->binding->name, right->binding->name) ?:
	       strverscmp(left->node, right->node);
}

/* Those that @name stands for, or all if it is NULL. The caller frees the array. */
int patient_find(const char *name, struct patient **patients, size_t *count)
{
	int status = 0;

	search.patients = NULL;
	search.count = 0;
	for (size_t i = 0; i < ARRAY_SIZE(bindings) && !status; i++)
		status = admit_kind(&bindings[i], name);

	*patients = search.patients;
	*count = 0;
	for (size_t i = 0; i < search.count; i++)
		if (!name || answers_to(&search.patients[i], name))
			search.patients[(*count)++] = search.patients[i];
	if (*count)
		qsort(*patients, *count, sizeof(**patients), compare_patients);

	if (!status && name && !*count)
		return refuse("no display is called '%s'; see 'panelctl --help'", name);

	return status;
}
