// SPDX-License-Identifier: GPL-2.0-only
/* The 4D Systems MOTG-128, a 128x128 TFT. */
#include "motg.h"

static const struct motg_model motg128 = {
	.type = {
		.name = "motg128",
		.width = 128,
		.height = 128,
		.width_mm = 26,
		.height_mm = 27,
		.commands = &motg128_commands,
		MOTG_TYPE,
	},
	.title = "MOTG-128",
	/* Section 4.1.1 */
	.id = { .device_type = 0x05, .width = 0x28, .height = 0x28 },
};

const struct smartpanel_spi_variant motg128_variant = { &motg128.type, motg_probe };
