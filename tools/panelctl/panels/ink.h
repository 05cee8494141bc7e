/* SPDX-License-Identifier: GPL-2.0-only */
/* Colours and characters as the TFT128D takes them, and single pixels on any panel. */
#ifndef PANELCTL_INK_H
#define PANELCTL_INK_H

#include "batch.h"

/* Its shapes and text take colours only from its table of 16, so they borrow this entry. */
#define INK		8

#define MAX_TFT_TEXT	253

int ink_take(struct batch *batch, uint32_t colour);
int ink_return(struct batch *batch);
int ink_encode(const char *text, uint8_t *codes, size_t *length);

int add_pixel(struct batch *batch, uint32_t x, uint32_t y, uint32_t colour);
uint32_t colour_in_reply(const struct reply *reply);

#endif
