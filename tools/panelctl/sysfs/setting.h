/* SPDX-License-Identifier: GPL-2.0-only */
/* The numbers that the drivers keep in sysfs. */
#ifndef PANELCTL_SETTING_H
#define PANELCTL_SETTING_H

#include "target.h"

#define SETTING_BACKLIGHT	"backlight/*/brightness"
#define SETTING_CONTRAST	"panel/contrast"

bool setting_read(const struct display *display, const char *setting, long long *value);
int setting_write(const struct display *display, const char *setting, uint32_t value);

#endif
