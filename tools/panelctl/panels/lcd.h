/* SPDX-License-Identifier: GPL-2.0-only */
/* The character LCD, which takes escape sequences on its node instead of native commands. */
#ifndef PANELCTL_LCD_H
#define PANELCTL_LCD_H

#include "batch.h"

#define LCD_LIGHT_ON	"\033[L+"
#define LCD_LIGHT_OFF	"\033[L-"
#define LCD_DISPLAY_ON	"\033[LD"
#define LCD_DISPLAY_OFF	"\033[Ld"

int lcd_add(struct batch *batch, const char *text);

#endif
