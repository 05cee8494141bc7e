// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 4D Systems MOTG-96, a 96x64 OLED. The MOTG-128's datasheet names it and lists its
 * codes. The two are taken to have the same commands and the same timing.
 */
#include "motg.h"

static const struct motg_model motg96 = {
	.type = {
		.name = "motg96",
		.width = 96,
		.height = 64,
		/* These follow from its diagonal of 0.96 inches. */
		.width_mm = 20,
		.height_mm = 14,
		.commands = &motg96_commands,
		MOTG_TYPE,
	},
	.title = "MOTG-96",
	/* Section 4.1.1 */
	.id = { .device_type = 0x04, .width = 0x96, .height = 0x64 },
};

const struct smartpanel_spi_variant motg96_variant = { &motg96.type, motg_probe };
