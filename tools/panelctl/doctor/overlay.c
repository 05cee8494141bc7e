// SPDX-License-Identifier: GPL-2.0-only
/* Is the display in the device tree? If not, what does config.txt say? */
#include "doctor.h"

/* Find the line that loads the overlay on this board, or else one that a filter hides. */
static const struct directive *find_line(const struct config *config, const char *name)
{
	const struct directive *line = NULL;

	for (const struct directive *each = config->directives; each; each = each->next)
		if (directive_is(each, DIRECTIVE_OVERLAY, name) &&
		    (!line || directive_may_apply(each, pi_running_model())))
			line = each;

	return line;
}

bool overlay_is_configured(const char *name)
{
	struct boot boot;
	bool configured = !boot_open(&boot, "/boot") && find_line(&boot.config, name);

	boot_close(&boot);

	return configured;
}

static void explain_config(const struct boot *boot, const char *name)
{
	const struct directive *line = find_line(&boot->config, name);
	unsigned int model = pi_running_model();

	if (!line) {
		finding(VERDICT_BROKEN, "not in the device tree, nor in %s", boot->path);
		finding_cure("sudo panelctl enable %s, and reboot", name);
	} else if (!directive_may_apply(line, model)) {
		finding(VERDICT_BROKEN,
			"in line %u of %s, but under a filter that leaves this board out",
			line->line, line->file);
		finding_cure("move that line under [all], and reboot");
	} else if (!config_last(&boot->config, DIRECTIVE_OPTION, "@(os|overlay)_prefix", model) &&
		   !peek_exists("%s/overlays/%s.dtbo", boot->folder, name)) {
		finding(VERDICT_BROKEN, "in line %u of %s, but %s/overlays lacks %s.dtbo",
			line->line, line->file, boot->folder, name);
		finding_cure("install the overlays, and reboot");
	} else {
		finding(VERDICT_BROKEN, "in line %u of %s, but not yet in the device tree",
			line->line, line->file);
		finding_cure("reboot; if you have, %s",
			     (directive_sure_models(line) & model) == model ?
			     "'sudo vclog --msg' says why the firmware refused it" :
			     "move that line from its filter to [all]");
	}
}

static bool explain_absence(const char *name)
{
	struct boot boot;

	if (!boot_open(&boot, "/boot")) {
		explain_config(&boot, name);
	} else if (peek_exists("%s", boot.path)) {
		finding(VERDICT_BROKEN, "not in the device tree; %s", status_message());
		finding_cure("put that right, or ask again as root");
	} else {
		finding(VERDICT_BROKEN, "not in the device tree, and no config.txt is to be seen");
		finding_cure("on a Pi, mount the boot partition,\n"
			     "run 'sudo panelctl enable %s' and reboot; on another board,\n"
			     "add its node to the device tree%s",
			     name, panel_find(name)->bus == PANEL_ON_UART ?
			     "; on a USB adapter, use 'panelctl attach'" : "");
	}
	boot_close(&boot);

	return false;
}

bool check_overlay(struct instance *instance)
{
	const char *path = instance->node + strlen(DEVICE_TREE);

	if (!*instance->node && *instance->device)
		return finding(VERDICT_OK, "none is needed, as %s has made the device",
			       instance->panel->bus == PANEL_ON_UART ? "'attach'" : "new_device");

	if (!*instance->node && instance->panel->bus == PANEL_ON_UART && ports_exist()) {
		finding(VERDICT_BROKEN, "it is enabled on a port, but is not attached");
		return finding_cure("plug the adapter in; if it is, see:\n"
				    "journalctl -u 'smartpanel-attach@*'");
	}

	if (!*instance->node)
		return explain_absence(instance->panel->name);

	if (node_is_enabled(instance->node))
		return finding(VERDICT_OK, "%s", path);

	finding(VERDICT_BROKEN, "%s is disabled", path);

	return finding_cure("set its status to \"okay\" in the device tree, and reboot");
}
