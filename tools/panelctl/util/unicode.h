/* SPDX-License-Identifier: GPL-2.0-only */
/* UTF-8 and UTF-16 whatever the locale, which the C library offers only through its modules. */
#ifndef PANELCTL_UNICODE_H
#define PANELCTL_UNICODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

bool utf8_next(const char **text, uint32_t *character);
char *text_to_utf8(const uint8_t *bytes, size_t size, size_t *length);

#endif
