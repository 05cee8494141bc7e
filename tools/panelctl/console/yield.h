/* SPDX-License-Identifier: GPL-2.0-only */
/* The console makes way for what panelctl draws, as its next blink would spoil that. */
#ifndef PANELCTL_YIELD_H
#define PANELCTL_YIELD_H

#include "../batch.h"

void console_yield(struct target *target);
void console_yield_to_batch(const struct batch *batch);

#endif
