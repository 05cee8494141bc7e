// SPDX-License-Identifier: GPL-2.0-only
/* 4D Systems MOTG-128: 128x128 pixels, on SPI. */
#include "panels.h"

const struct panel motg128_panel = {
	.name = "motg128",
	.title = "MOTG-128",
	.compatible = "4dsystems,motg-128",
	.bus = PANEL_ON_SPI,
	.features = MOTG_FEATURES,
	.set = &motg128_commands,
	.ops = &fourd_ops,
	.parameters = motg_parameters,
	.pins = motg_pins,
	.cautions = motg_cautions,
	.assumptions = { motg_assumptions, fourd_assumptions },
};
