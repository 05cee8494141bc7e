// SPDX-License-Identifier: GPL-2.0-only
/* All commands, in the order of the help and the manual page. */
#include "commands.h"

const struct command_group groups[] = {
	{ "Displays", display_commands },
	{ "Set-up on a Raspberry Pi", setup_commands },
	{ "Serial ports", attach_commands },
	{ "Finding faults", doctor_commands },
	{ "The Linux console", console_commands },
	{ "Boot and shutdown", splash_commands },
	{ "Information and raw commands", query_commands },
	{ "Light and power", control_commands },
	{ "Labels", label_commands },
	{ "Pictures", picture_commands },
	{ "Shapes", shape_commands },
	{ "Text", text_commands },
	{ "Areas", area_commands },
	{ "User bitmaps", bitmap_commands },
	{ "Scripts", script_commands },
	{ "The TFT128D", tft_commands },
	{ "The TFT128D's flash", flash_commands },
	{ "The uLCD", ulcd_commands },
	{ "The uLCD's card", card_commands },
	{ "Card programs", program_commands },
	{ }
};
