/* SPDX-License-Identifier: GPL-2.0-only */
/* Lays a user's text out, in pixels or in the LCD's cells. It may use console/ and below. */
#ifndef PANELCTL_LABEL_H
#define PANELCTL_LABEL_H

#include "../../label/interface.h"
#include "console/console.h"

#define LABEL_WHITE	0xffff

/* How a text is drawn, and in how many pixels. */
struct label_style {
	struct picture_box box;
	uint16_t colour;	/* RGB565 */
	unsigned int size;	/* of the font in pixels, or 0 for as large as fits */
	unsigned int align;	/* an index into %LABEL_PLACES */
	bool qr;
	char font[PATH_MAX];	/* a name or a file; empty for the default */
};

/* input.c. A clean text is UTF-8, and has no control codes but newlines. */
typedef int label_handler(const char *text, void *context);

int label_clean(const void *bytes, size_t size, char text[LABEL_MAX_BYTES + 1]);
int label_follow(int fd, label_handler *draw, void *context);

/* cells.c */
int label_fill_page(struct page *page, const char *text, unsigned int align);
int label_draw_builtin(const struct label_style *style, const char *text, struct picture *picture);

/* draw.c */
int label_draw(const struct label_style *style, const char *text, struct picture *picture);

#endif
