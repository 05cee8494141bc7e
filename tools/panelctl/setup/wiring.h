/* SPDX-License-Identifier: GPL-2.0-only */
/* Tell the user how to wire a display. */
#ifndef PANELCTL_SETUP_WIRING_H
#define PANELCTL_SETUP_WIRING_H

#include <stdio.h>

#include "wires.h"

void wiring_print(FILE *out, const struct wires *wires, const struct entry *entry);

#endif
