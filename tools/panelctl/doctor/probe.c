// SPDX-License-Identifier: GPL-2.0-only
/* Has the driver taken the device? If not, the kernel's log says why. */
#include <sys/klog.h>

#include "doctor.h"

#define SYSLOG_ACTION_READ_ALL		3
#define SYSLOG_ACTION_SIZE_BUFFER	10

#define DEFERRED	"/sys/kernel/debug/devices_deferred"

/* Find the driver's last error about the device. Returns false if the log cannot be read. */
static bool find_probe_error(const struct instance *instance, char *message, size_t size)
{
	int length = klogctl(SYSLOG_ACTION_SIZE_BUFFER, NULL, 0);
	char *log = length > 0 ? calloc(length + 1, 1) : NULL;
	char prefix[2 * NAME_MAX], *rest = log, *line;
	bool readable = log && klogctl(SYSLOG_ACTION_READ_ALL, log, length) >= 0;

	*message = '\0';
	snprintf(prefix, sizeof(prefix), "%s %s: ", instance->driver, instance->address);

	while (readable && (line = strsep(&rest, "\n"))) {
		const char *text = strstr(line, prefix);

		/* The driver core's own line has only the error's number. */
		if (!text || strstr(text, "probe with driver"))
			continue;

		/* Any other message shows that a later probe got further. */
		text += strlen(prefix);
		snprintf(message, size, "%s", text_begins(text, "error -") ? text : "");
	}
	free(log);

	return readable;
}

static bool explain_failure(const struct instance *instance, const char *message)
{
	finding(VERDICT_BROKEN, "it failed: %s", message);

	if (strstr(message, "cannot claim"))
		return finding_cure("choose a free pin, and reboot;\n"
				    "'sudo cat /sys/kernel/debug/gpio' shows who has each");
	if (strstr(message, "SPI mode"))
		return finding_cure("move the panel to SPI0, and reboot");
	if (strstr(message, "must be"))
		return finding_cure("correct that parameter of dtoverlay=%s, and reboot",
				    instance->panel->name);

	return finding_cure("see: sudo dmesg | grep %s", instance->address);
}

/* A panel with cs_pin gets its device from the driver of that pin. Returns false. */
bool check_select(const struct instance *instance)
{
	struct instance select = { instance->panel, "platform", .driver = "smartpanel-select" };
	const char *unit = strrchr(instance->node, '@') ?: "";
	char text[512];

	snprintf(select.address, sizeof(select.address), "panel-selects:select%s", unit);
	if (find_probe_error(&select, text, sizeof(text)) && *text)
		return explain_failure(&select, text);

	finding(VERDICT_BROKEN, "the driver of its cs_pin has made no device for it");

	return finding_cure("sudo modprobe %s; then see: sudo dmesg | grep %s", instance->module,
			    select.address);
}

bool check_probe(struct instance *instance)
{
	const struct display *display = &instance->target.display;
	const char *address = instance->address;
	char pattern[NAME_MAX + 3], text[512];

	if (instance->bound && *display->node)
		return finding(VERDICT_OK, "%s%s%s", display->node, *display->card ? " and " : "",
			       display->card);
	if (instance->bound) {
		finding(VERDICT_WARNING, "%s, but no /dev/fbN", display->card);
		return finding_cure("take drm_kms_helper.fbdev_emulation=0 off the kernel's\n"
				    "command line");
	}

	snprintf(pattern, sizeof(pattern), "%s\t*", address);
	if (peek_line(pattern, text, sizeof(text), DEFERRED) ||
	    peek_is("1", "%s/waiting_for_supplier", instance->device)) {
		const char *reason = *text ? text + strlen(address) + 1 : "";

		finding(VERDICT_BROKEN, "it is deferred: %s",
			*reason ? reason : "a device that it refers to has no driver");
		return finding_cure("enable the GPIO controller or backlight that its node\n"
				    "names, and load its module");
	}

	if (!find_probe_error(instance, text, sizeof(text))) {
		finding(VERDICT_BROKEN, "it failed or is deferred; reading the reason needs root");
		return finding_cure("sudo panelctl doctor %s", address);
	}
	if (*text)
		return explain_failure(instance, text);

	finding(VERDICT_BROKEN, "the driver does not have it, and the log gives no reason");

	return finding_cure("echo %s | sudo tee /sys/bus/%s/drivers/%s/bind", address,
			    instance->bus, instance->driver);
}
