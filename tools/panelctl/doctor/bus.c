// SPDX-License-Identifier: GPL-2.0-only
/* Is the display's bus running, and has nothing else taken its place there? */
#include "doctor.h"

static bool is_serial(const struct instance *instance)
{
	return instance->panel->bus == PANEL_ON_UART;
}

/* Find another node with the same chip select. A UART takes one device, so any other counts. */
static bool find_conflict(const struct instance *instance, const char *bus, char other[PATH_MAX])
{
	char ours[64], theirs[64];
	glob_t children;

	*other = '\0';
	node_describe_property(instance->node, "reg", ours, sizeof(ours));
	peek_glob(&children, "%s/*/compatible", bus);

	for (size_t i = 0; i < children.gl_pathc && !*other; i++) {
		char *node = children.gl_pathv[i];

		*strrchr(node, '/') = '\0';
		node_describe_property(node, "reg", theirs, sizeof(theirs));
		if (strcmp(node, instance->node) && node_is_enabled(node) &&
		    (is_serial(instance) || !strcmp(ours, theirs)))
			snprintf(other, PATH_MAX, "%s", basename(node));
	}
	globfree(&children);

	return *other;
}

/* A Pi calls the UART that is off its header serial1, even if the kernel leaves Bluetooth alone. */
static bool is_wired_to_bluetooth(const char *bus)
{
	return peek_exists("%s/bluetooth", bus) &&
	       peek_is(bus + strlen(DEVICE_TREE), DEVICE_TREE "/aliases/serial1");
}

static bool report_conflict(const struct instance *instance, enum verdict verdict, const char *bus,
			    const char *other)
{
	const char *name = instance->panel->name;

	if (text_begins(other, "bluetooth")) {
		finding(verdict, "Bluetooth is on %s too", bus);
		return finding_cure("repeat 'sudo panelctl enable %s' with its parameters,\n"
				    "or add dtoverlay=disable-bt to config.txt; then reboot",
				    name);
	}

	if (is_serial(instance)) {
		finding(verdict, "%s is on %s too", other, bus);
		return finding_cure("give one of them another UART (bus=N), and reboot");
	}

	if (instance->panel->bus == PANEL_ON_I2C) {
		finding(verdict, "%s has the same address on %s", other, bus);
		return finding_cure("bridge one of A0 to A2 on the backpack, and give its addr=");
	}

	finding(verdict, "%s has the same chip select of %s", other, bus);
	if (text_begins(other, "spidev"))
		return finding_cure("disable that node, or put dtoverlay=%s after the line that\n"
				    "enables it; then reboot",
				    name);

	return finding_cure("give one of them another chip select (cs=N), and reboot");
}

/* A UART that has a device on it gets no tty, but the kernel goes on printing to it. */
static bool find_console(const char *controller, char *console, size_t size)
{
	char active[256], device[PATH_MAX], *rest = active;
	size_t length = strlen(controller);
	const char *name;

	peek_text(active, sizeof(active), "/sys/class/tty/console/active");
	while ((name = strsep(&rest, " ")) && *name) {
		snprintf(console, size, "%s", name);
		if (!peek_resolve(device, "/sys/class/tty/%s", name) ||
		    (!strncmp(device, controller, length) && device[length] == '/'))
			return true;
	}

	return false;
}

static bool check_controller(const struct instance *instance, const char *node)
{
	bool works = peek_is("up", "%s/link/state", instance->device);
	enum verdict verdict = works ? VERDICT_WARNING : VERDICT_BROKEN;
	char controller[PATH_MAX], other[PATH_MAX];
	const char *bus = basename(node);

	if (!node_is_enabled(node)) {
		finding(VERDICT_BROKEN, "%s is disabled", bus);
		return finding_cure("remove what switches it off after dtoverlay=%s in\n"
				    "config.txt, such as dtparam=%s=off; then reboot",
				    instance->panel->name, is_serial(instance) ? "uart0" :
				    instance->panel->bus == PANEL_ON_I2C ? "i2c_arm" : "spi");
	}

	if (node_find_device(node, controller) && !peek_exists("%s/driver", controller)) {
		finding(VERDICT_BROKEN, "%s has no driver", bus);
		return finding_cure("load its module; 'sudo dmesg | grep %s' shows whether its\n"
				    "pins are taken",
				    basename(controller));
	}

	/* Of two nodes with one chip select, only the first gets a device. If ours has, it won. */
	if (!is_serial(instance) && *instance->device)
		verdict = VERDICT_WARNING;
	if (!peek_is("reserved", "%s/status", instance->node) &&
	    find_conflict(instance, node, other))
		return report_conflict(instance, verdict, bus, other);
	if (is_serial(instance) && is_wired_to_bluetooth(node))
		return report_conflict(instance, verdict, bus, "bluetooth");

	if (is_serial(instance) && *controller && find_console(controller, other, sizeof(other))) {
		finding(verdict, "the serial console %s is on %s too", other, bus);
		return finding_cure("take console=serial0 or console=%s out of cmdline.txt,\n"
				    "reboot, and cycle the panel's power",
				    other);
	}

	if (*instance->device)
		return finding(VERDICT_OK, "%s on %s", instance->address, bus);

	if (peek_is("reserved", "%s/status", instance->node))
		return check_select(instance);

	finding(VERDICT_BROKEN, "%s has made no device for it", bus);

	return finding_cure(is_serial(instance) ?
			    "use a kernel with CONFIG_SERIAL_DEV_CTRL_TTYPORT" :
			    "choose a chip select that this bus has (cs=N), and reboot");
}

bool check_bus(struct instance *instance)
{
	const char *address = instance->address;
	char path[PATH_MAX];

	if (*instance->device && peek_resolve(path, "%s/driver", instance->device) &&
	    strcmp(basename(path), instance->driver)) {
		finding(VERDICT_BROKEN, "the driver %s has taken %s", basename(path), address);
		return finding_cure("as root: cd /sys/bus/%s; echo >devices/%s/driver_override;\n"
				    "echo %s >drivers/%s/unbind; echo %s >drivers_probe",
				    instance->bus, address, address, basename(path),
				    address);
	}

	if (!*instance->node)
		return finding(VERDICT_OK, "%s on %s", address, is_serial(instance) ?
			       "a line discipline" : "I2C");

	if (instance->panel->bus != PANEL_ON_GPIO) {
		peek_resolve(path, "%s/..", instance->node);
		return check_controller(instance, path);
	}

	if (*instance->device)
		return finding(VERDICT_OK, "%s on GPIO", address);

	finding(VERDICT_BROKEN, "the kernel has made no device for it");

	return finding_cure("put its node at the top of the device tree, or in a simple-bus");
}
