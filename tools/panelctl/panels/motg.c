// SPDX-License-Identifier: GPL-2.0-only
/* The overlay parameters and the wiring that the MOTG modules of all sizes share. */
#include "panels.h"

const struct parameter motg_parameters[] = {
	SPI_PARAMETERS,
	{ "reset_pin", PARAMETER_NUMBER, 0, LAST_GPIO },
	{ "speed", PARAMETER_NUMBER, 100000, 12000000 },
	{ "fixed_speed" },
	COLOUR_PARAMETERS,
	FOURD_PARAMETERS,
	{ "mode", PARAMETER_NUMBER, 0, 3 },
	{ "gap_ns", PARAMETER_NUMBER, 0, 100000 },
	{ "select", PARAMETER_WORD, .words = "auto|held|per-byte" },
	{ "sdo", PARAMETER_WORD, .words = "auto|level|echo" },
	{ "header", PARAMETER_WORD, .words = "auto|acknowledged|unacknowledged" },
	{ "blocks", PARAMETER_WORD, .words = "auto|free|held" },
	{ }
};

const struct pin motg_pins[] = {
	{ "4 3.3V", PIN_SUPPLY, "3.3 V", 17 },
	{ "6 GND", PIN_SUPPLY, "Ground", 25 },
	{ "3 SDI", PIN_MOSI },
	{ "5 SCK", PIN_SCLK },
	{ "7 SDO", PIN_MISO },
	{ "2 CS", PIN_CS },
	{ "8 RESET", PIN_GPIO, "reset_pin", UNWIRED },
	{ }
};

const struct caution motg_cautions[] = {
	{ "Supply 3.0 to 3.6 V. Leave pin 1 open.\n" },
	{ "Use a passive microSD breakout on the SPI pins. The Pi's own card slot and\n"
	  "USB card readers do not speak SPI.\n" },
	{ FOURD_BURN_IN },
	{ }
};
