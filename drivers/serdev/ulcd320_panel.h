/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ULCD320_PANEL_H
#define ULCD320_PANEL_H

#include "ulcd320_protocol.h"

/* Section 1.2 */
#define ULCD320_MIN_BAUD	2400
#define ULCD320_MAX_BAUD	500000

/**
 * struct ulcd320 - one panel
 * @fourd: what it shares with its sibling
 * @port: the host's end of the link
 * @reset: the reset line, if it is wired
 * @fixed_baud: the rate that the device tree names, or 0
 */
struct ulcd320 {
	struct fourd fourd;
	struct ulcd320_port port;
	struct gpio_desc *reset;
	u32 fixed_baud;
};

static inline struct ulcd320 *to_ulcd320(struct smartpanel_link *link)
{
	return container_of(link, struct ulcd320, fourd.link);
}

extern const struct fourd_ops ulcd320_ops;
extern const struct smartpanel_type ulcd320_type;

#endif
