/* SPDX-License-Identifier: GPL-2.0-only */
/* A stand-in for the displays' built-in fonts, whose shapes no datasheet gives. */
#ifndef SIM_FONT_H
#define SIM_FONT_H

#include <linux/types.h>

#define SIM_FONT_WIDTH	5
#define SIM_FONT_HEIGHT	7

bool sim_font_dot(u8 code, unsigned int x, unsigned int y);

#endif
