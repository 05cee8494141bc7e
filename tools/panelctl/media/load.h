/* SPDX-License-Identifier: GPL-2.0-only */
/* Read the files that commands name. "-" is standard input. Each returns an exit status. */
#ifndef PANELCTL_LOAD_H
#define PANELCTL_LOAD_H

#include "media/font.h"
#include "media/palette.h"

int load_picture(const char *path, const struct picture_box *box, struct picture *picture);
int load_font(const char *path, unsigned int first, unsigned int last, struct font *font);
int load_palette(const char *path, struct palette *palette);

#endif
