/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANELCTL_SCREENSHOT_H
#define PANELCTL_SCREENSHOT_H

#include "command.h"

int screenshot_prepare(const struct request *request, struct batch *batch);

#endif
