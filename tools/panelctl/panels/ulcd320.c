// SPDX-License-Identifier: GPL-2.0-only
/* 4D Systems uLCD-320-PMD2: 240x320 pixels and a memory card, on a UART. */
#include "panels.h"

static const struct parameter parameters[] = {
	{ "bus", PARAMETER_BUS, 0, 5 },
	{ "reset_pin", PARAMETER_NUMBER, 0, LAST_GPIO },
	{ "no_reset" },
	{ "speed", PARAMETER_NUMBER, 2400, 500000, .property = "current-speed" },
	COLOUR_PARAMETERS,
	FOURD_PARAMETERS,
	{ "unlock", PARAMETER_WORD, .words = "auto|reset|power", .property = "baud-unlock" },
	{ "card", .property = "memory-card" },
	{ "card_sectors", PARAMETER_NUMBER, 1, 4194304, .property = "card-sectors" },
	{ "card_ro", .property = "card-read-only" },
	{ "card_verify", .property = "card-verify" },
	{ "card_no_verify", .property = "card-no-verify" },
	{ }
};

static const struct pin pins[] = {
	{ "VCC", PIN_SUPPLY, "5 V", 4 },
	{ "GND", PIN_SUPPLY, "Ground", 6 },
	{ "RX", PIN_TXD },
	{ "TX", PIN_RXD },
	{ "RESET", PIN_GPIO, "reset_pin", 17, .unless = "no_reset" },
	{ }
};

static const struct caution cautions[] = {
	{ "Supply 3.6 to 6 V, so 5 V, and only to VCC: RX and TX are 3.3 V signals. Go\n"
	  "by the panel's labels.\n" },
	{ "Fit 10 kOhm from the Pi's TXD to 3.3 V. A panel that finds that line low 100\n"
	  "ms after power-on locks to a wrong baud rate.\n" },
	{ "Remove the auto-demo jumper on the back.\n" },
	{ "Shut the system down before switching off. Losing power without a power-down\n"
	  "command damages the panel over time.\n" },
	{ FOURD_BURN_IN },
	{ }
};

const struct panel ulcd320_panel = {
	.name = "ulcd320",
	.title = "uLCD-320",
	.compatible = "4dsystems,ulcd-320-pmd2",
	.bus = PANEL_ON_UART,
	.features = FEATURE_PIXELS | FEATURE_4D_COMMANDS | FEATURE_BACKLIGHT | FEATURE_LARGE_FONT |
		    FEATURE_LARGE_BITMAPS | FEATURE_ELLIPSE | FEATURE_POINTER | FEATURE_VSYNC |
		    FEATURE_AUTOBAUD | FEATURE_CARD,
	.set = &ulcd320_commands,
	.ops = &fourd_ops,
	.parameters = parameters,
	.pins = pins,
	.cautions = cautions,
	.assumptions = { ulcd320_assumptions, fourd_assumptions },
};
