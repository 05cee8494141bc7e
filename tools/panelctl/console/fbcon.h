/* SPDX-License-Identifier: GPL-2.0-only */
/* Which framebuffer each virtual terminal is on. @fb is a descriptor of any /dev/fbN. */
#ifndef PANELCTL_FBCON_H
#define PANELCTL_FBCON_H

#include <linux/vt.h>

#include "../target.h"

#define FBCON_NONE	(-1)

int fbcon_number_of(const struct display *display);
bool fbcon_is_bound(void);
bool fbcon_was_unbound(void);
int fbcon_unbind(void);
int fbcon_get(int fb, unsigned int terminal);
int fbcon_put(int fb, unsigned int terminal, int number);
bool fbcon_is_on(int fb, const struct display *display);

#endif
