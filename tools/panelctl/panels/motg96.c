// SPDX-License-Identifier: GPL-2.0-only
/* 4D Systems MOTG-96: an OLED of 96x64 pixels, on SPI. */
#include "panels.h"

const struct panel motg96_panel = {
	.name = "motg96",
	.title = "MOTG-96",
	.compatible = "4dsystems,motg-96",
	.bus = PANEL_ON_SPI,
	.features = MOTG_FEATURES,
	.set = &motg96_commands,
	.ops = &fourd_ops,
	.parameters = motg_parameters,
	.pins = motg_pins,
	.cautions = motg_cautions,
	.assumptions = { motg_assumptions, fourd_assumptions },
};
