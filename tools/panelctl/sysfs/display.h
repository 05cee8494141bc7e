/* SPDX-License-Identifier: GPL-2.0-only */
/* The displays of this machine, as sysfs shows them. */
#ifndef PANELCTL_DISPLAY_H
#define PANELCTL_DISPLAY_H

#include <limits.h>
#include <stddef.h>

/**
 * struct display - a device that is bound to one of the drivers
 * @folder: its sysfs folder
 * @address: its name on its bus, such as spi0.1
 * @name: its kind, such as tft128d
 * @node: /dev/fbN or /dev/lcd; empty without fbdev emulation
 * @card: /dev/dri/cardN; empty for a character LCD
 */
struct display {
	char folder[PATH_MAX];
	char address[NAME_MAX + 1];
	char name[32];
	char node[64];
	char card[64];
};

size_t display_find_all(struct display **displays);
size_t display_match(const char *wanted, struct display **displays);
void display_find(const char *wanted, struct display *display);

int display_open(const struct display *display, const char *attribute);
int display_read_fd(int fd, char *text, size_t size);
int display_read(const struct display *display, const char *attribute, char *text, size_t size);

void display_sync(const struct display *display);

#endif
