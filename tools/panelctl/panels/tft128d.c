// SPDX-License-Identifier: GPL-2.0-only
/* ScreenKey TFT128D: 128x128 pixels, on SPI. */
#include "panels.h"

static const struct parameter parameters[] = {
	SPI_PARAMETERS,
	{ "speed", PARAMETER_NUMBER, 100000, 10000000 },
	{ "fixed_speed" },
	COLOUR_PARAMETERS,
	{ "write_only" },
	{ "pacing", PARAMETER_WORD, .words = "auto|3.3us|3.55us|gaps|none" },
	{ "entry_us", PARAMETER_NUMBER, 1, 1000000 },
	{ "deselect", PARAMETER_WORD, .words = "auto|harmless|harmful" },
	{ "no_window" },
	{ }
};

static const struct pin pins[] = {
	{ "1 Vcc, 2 LED", PIN_SUPPLY, "3.3 V", 17 },
	{ "3 and 6 GND", PIN_SUPPLY, "Ground", 25 },
	{ "7 MOSI", PIN_MOSI },
	{ "8 SCK", PIN_SCLK },
	{ "9 MISO", PIN_MISO, .unless = "write_only" },
	{ "10 SS", PIN_CS },
	{ }
};

static const struct caution cautions[] = {
	{ "Supply 3.0 to 3.3 V; more than 3.6 V destroys it. Connect both grounds.\n" },
	{ "Leave contacts 4, 5 and 11 to 14 open.\n" },
	{ }
};

const struct panel tft128d_panel = {
	.name = "tft128d",
	.title = "TFT128D",
	.compatible = "screenkeys,tft128d",
	.bus = PANEL_ON_SPI,
	.spi_mode = 3,
	.features = FEATURE_PIXELS | FEATURE_SCREENKEY | FEATURE_BACKLIGHT | FEATURE_DIMMER |
		    FEATURE_REPLACE | FEATURE_FLASH | FEATURE_READ_AREAS,
	.set = &tft128d_commands,
	.ops = &tft128d_ops,
	.parameters = parameters,
	.pins = pins,
	.cautions = cautions,
	.assumptions = { tft128d_assumptions },
};
