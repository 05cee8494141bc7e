/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of panelctl-label. It ends at the first error, and so frees nothing. */
#ifndef LABEL_H
#define LABEL_H

#include <pango/pangocairo.h>
#include <stdbool.h>
#include <stdnoreturn.h>

#include "interface.h"

struct job {
	int width;
	int height;
	int size;
	unsigned int place;
	const char *font;
	const char *text;
	cairo_t *cairo;		/* has the text's colour */
};

/* main.c */
noreturn G_GNUC_PRINTF(2, 3) void quit(int status, const char *format, ...);

/* Each of these is in the file of its first word. */
PangoFontDescription *font_choose(const char *name);
void text_draw(const struct job *job);
void qr_draw(const struct job *job);

#endif
