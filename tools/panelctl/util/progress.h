/* SPDX-License-Identifier: GPL-2.0-only */
/* A progress bar on standard error, if that is a terminal and the work takes a while. */
#ifndef PANELCTL_PROGRESS_H
#define PANELCTL_PROGRESS_H

#include <stddef.h>

void progress_show(size_t done, size_t total);
void progress_hide(void);

#endif
