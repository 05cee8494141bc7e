/* SPDX-License-Identifier: GPL-2.0-only */
/* This folder binds the SPI panels, and gives them chip selects. It may use any other. */
#ifndef SMARTPANEL_SELECT_H
#define SMARTPANEL_SELECT_H

#include <linux/platform_device.h>

extern struct platform_driver smartpanel_select_driver;

#endif
