/* SPDX-License-Identifier: GPL-2.0-only */
/* The MOTG's own opcodes (section 4). panelctl uses them too. */
#ifndef MOTG_COMMANDS_H
#define MOTG_COMMANDS_H

#include "panels/fourd/commands.h"

enum motg_opcode {
	MOTG_SET_BACKGROUND	= 0x4b,
	MOTG_REPLACE_COLOUR	= 0x6b,
};

extern const struct smartpanel_command_set motg128_commands;
extern const struct smartpanel_command_set motg96_commands;

#endif
