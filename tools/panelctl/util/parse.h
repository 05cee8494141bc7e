/* SPDX-License-Identifier: GPL-2.0-only */
/* Operands. Each function returns an exit status, and @what names the operand in its message. */
#ifndef PANELCTL_PARSE_H
#define PANELCTL_PARSE_H

#include <stddef.h>
#include <stdint.h>

#include "status.h"

/* parse.c */
int parse_number(const char *text, const char *what, uint32_t least, uint32_t most,
		 uint32_t *value);
int parse_numbers(char *const *texts, size_t count, uint32_t *values);
void order_corners(uint32_t *corners);
int parse_choice(const char *text, const char *choices, uint32_t *index);
int parse_hex(char *const *texts, size_t count, uint8_t *bytes, size_t room, size_t *length);

/* colour.c */
struct named_colour {
	const char *name;
	uint32_t rgb;
};

/* Ends with an entry that has no name. */
extern const struct named_colour named_colours[];

int parse_colour(const char *text, uint32_t *rgb565);
uint32_t colour_to_rgb565(uint32_t rgb);
uint32_t colour_to_rgb(uint32_t rgb565);

#endif
