// SPDX-License-Identifier: GPL-2.0-only
/* Nodes of the live device tree. */
#include <ctype.h>

#include "sysfs.h"

/* Read a display's property. One that is attached to a port has a record in place of a node. */
bool node_read_text(const struct display *display, const char *property, char *text, size_t size)
{
	char record[1024], *rest = record, *value;

	if (!peek_exists(ATTACH_DEVICE, display->address)) {
		peek_text(text, size, "%s/of_node/%s", display->folder, property);
		return peek_exists("%s/of_node/%s", display->folder, property);
	}

	peek_text(record, sizeof(record), ATTACH_RECORD, display->address);
	while ((value = strsep(&rest, ",")))
		if (!strcmp(strsep(&value, "="), property))
			return snprintf(text, size, "%s", value ?: "") >= 0;

	return false;
}

/* A panel with cs_pin is reserved, for the driver of its chip select. */
bool node_is_enabled(const char *node)
{
	char status[16];

	return !peek_text(status, sizeof(status), "%s/status", node) || !strncmp(status, "ok", 2) ||
	       !strcmp(status, "reserved");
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

/* Write NAME, NAME=TEXT or NAME=CELL,CELL. Returns false if it is absent, or says "auto". */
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
				 be32_at((uint8_t *)value + at));

	return peek_exists("%s/%s", node, property);
}
