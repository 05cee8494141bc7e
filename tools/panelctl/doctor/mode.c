// SPDX-License-Identifier: GPL-2.0-only
/* Is the display switched on, and lit? */
#include "doctor.h"

static bool is_zero(const struct instance *instance, const char *setting)
{
	return !setting_read(&instance->target.display, setting);
}

static bool connector_is(const struct instance *instance, const char *attribute, const char *value)
{
	char line[32];

	return peek_line(value, line, sizeof(line), "%s/drm/card*/card*/%s", instance->device,
			 attribute);
}

bool check_mode(struct instance *instance)
{
	const char *address = instance->address;
	char width[8], height[8];

	if (connector_is(instance, "enabled", "disabled")) {
		finding(VERDICT_BROKEN, "no mode is set");
		return finding_cure("enable this output in the program that holds it,\n"
				    "or end that program");
	}

	if (connector_is(instance, "dpms", "Off") || is_zero(instance, "panel/display")) {
		finding(VERDICT_BROKEN, "it is blanked");
		return finding_cure("panelctl power %s on; or wake the program that holds it",
				    address);
	}

	if (is_zero(instance, SETTING_BACKLIGHT) || is_zero(instance, "panel/light")) {
		finding(VERDICT_BROKEN, "its brightness is 0");
		return finding_cure("sudo panelctl backlight %s on", address);
	}

	if (setting_read(&instance->target.display, "backlight/*/bl_power") > 0) {
		finding(VERDICT_BROKEN, "its backlight is powered down");
		return finding_cure("echo 0 | sudo tee /sys/class/backlight/%s/bl_power", address);
	}

	if (is_zero(instance, SETTING_CONTRAST)) {
		finding(VERDICT_WARNING, "its contrast is 0");
		return finding_cure("sudo panelctl contrast %s 15", address);
	}

	peek_text(width, sizeof(width), "%s/panel/width", instance->device);
	peek_text(height, sizeof(height), "%s/panel/height", instance->device);

	return finding(VERDICT_OK, "%sx%s, switched on", width, height);
}
