// SPDX-License-Identifier: GPL-2.0-only
/* Follow the chain from a display's overlay to its owner. */
#include "doctor.h"

static const struct {
	const char *name;
	bool (*check)(struct instance *instance);
} chain[] = {
	{ "overlay", check_overlay },
	{ "module", check_module },
	{ "bus", check_bus },
	{ "probe", check_probe },
	{ "link", check_link },
};

/* Returns whether the link works. */
static bool check(struct instance *instance)
{
	finding_display(instance->panel->name, instance->address);

	for (size_t i = 0; i < ARRAY_SIZE(chain); i++) {
		finding_step(chain[i].name);
		if (!chain[i].check(instance))
			return false;
	}

	/* The owner is named even if the display is blanked, as it may have done that. */
	finding_step("mode");
	check_mode(instance);
	finding_step("owner");
	check_owner(instance);

	return true;
}

/* This step shows only if it is broken, and whether or not the link works. */
static void check_storage(const struct instance *instance)
{
	char harmed[SYSFS_TEXT_SIZE];

	if (!peek_text(harmed, sizeof(harmed), "%s/" SETTING_HARMED, instance->device))
		return;

	finding_step("storage");
	finding(VERDICT_BROKEN, "the card takes no writes, as these sectors may be harmed: %s",
		harmed);
	finding_cure("sudo panelctl card-resume %s; then check the file system,\n"
		     "or store those sectors again", instance->address);
}

static void report_none(void)
{
	finding_display("any display", "");
	finding_step("overlay");
	finding(VERDICT_BROKEN, "neither the device tree nor config.txt names one");
	finding_cure("sudo panelctl enable NAME, and reboot; NAME is %s",
		     panel_names(", ", " or "));
}

/* Check the displays that @name stands for, or all of them if it is NULL. */
int doctor_run(const char *name, bool with_selftest)
{
	struct instance *instances;
	size_t count;
	int status = instance_find(name, &instances, &count);

	if (!status) {
		report_begin_list();
		if (with_selftest)
			selftest_describe_system();
		if (!count)
			report_none();
		for (size_t i = 0; i < count; i++) {
			bool linked = check(&instances[i]);

			check_storage(&instances[i]);
			if (with_selftest)
				selftest_run(&instances[i], linked);
		}
		finding_flush();
		report_end_list();
	}
	free(instances);

	return status ? status : finding_status();
}
