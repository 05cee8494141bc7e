/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The displays and the device tree as the kernel shows them. This folder may use util/.
 * The guest's test client and the benchmark borrow display.c and sync.c, which call nothing else.
 */
#ifndef PANELCTL_SYSFS_H
#define PANELCTL_SYSFS_H

#include "util/util.h"

/* A device that is bound to one of the drivers. */
struct display {
	char folder[PATH_MAX];		/* its sysfs folder */
	char address[NAME_MAX + 1];	/* its name on its bus, such as spi0.1 */
	char name[32];			/* the name of its panel, such as tft128d */
	char node[64];			/* /dev/fbN or /dev/lcd; empty without fbdev emulation */
	char card[64];			/* /dev/dri/cardN; empty for a character LCD */
	/* @native: /dev/smartpanelN; empty for a character LCD, and with older modules */
	char native[64];
};

/* display.c and sync.c */
size_t display_find_all(struct display **displays);
size_t display_match(const char *wanted, struct display **displays);
void display_find(const char *wanted, struct display *display);
int display_open(const struct display *display, const char *attribute);
int display_read_fd(int fd, char *text, size_t size);
int display_read(const struct display *display, const char *attribute, char *text, size_t size);
void display_sync(const struct display *display);

/* setting.c: the numbers that the drivers keep in sysfs. A setting is a glob pattern. */
#define SETTING_BACKLIGHT	"backlight/*/brightness"
#define SETTING_BACKLIGHT_POWER	"backlight/*/bl_power"
#define SETTING_CONTRAST	"panel/contrast"

/* The ranges of sectors that a fault may have harmed, and room for them. */
#define SETTING_HARMED		"card/harmed"
#define SYSFS_TEXT_SIZE		1100

long long setting_read(const struct display *display, const char *setting);
int setting_write(const struct display *display, const char *setting, uint32_t value);

/* file.c: files that may be missing, or unreadable for this user. Each path is a printf format. */
__printf(1, 2) bool peek_exists(const char *format, ...);
__printf(1, 2) FILE *peek_open(const char *format, ...);
__printf(3, 4) size_t peek_bytes(char *bytes, size_t size, const char *format, ...);
__printf(3, 4) size_t peek_text(char *text, size_t size, const char *format, ...);
__printf(2, 3) bool peek_write(const char *text, const char *format, ...);
__printf(2, 3) bool peek_is(const char *wanted, const char *format, ...);
__printf(2, 3) bool peek_resolve(char path[PATH_MAX], const char *format, ...);
__printf(2, 3) size_t peek_glob(glob_t *found, const char *format, ...);
__printf(4, 5) bool peek_line(const char *pattern, char *line, size_t size, const char *format,
			      ...);

/* A display that "attach" has made, and the file with its properties. Each takes its address. */
#define ATTACH_DRIVER	"smartpanel-ldisc"
#define ATTACH_DEVICE	"/sys/bus/platform/drivers/" ATTACH_DRIVER "/%s"
#define ATTACH_FOLDER	"/run/smartpanel"
#define ATTACH_RECORD	ATTACH_FOLDER "/%s.attached"

/* node.c: the live device tree. A node is the path of its folder. */
#define DEVICE_TREE	"/sys/firmware/devicetree/base"

bool node_read_text(const struct display *display, const char *property, char *text, size_t size);
bool node_is_enabled(const char *node);
bool node_find_device(const char *node, char device[PATH_MAX]);
bool node_describe_property(const char *node, const char *property, char *text, size_t size);

#endif
