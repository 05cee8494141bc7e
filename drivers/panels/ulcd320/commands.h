/* SPDX-License-Identifier: GPL-2.0-only */
/* The uLCD-320's own opcodes. panelctl uses them too. */
#ifndef ULCD320_COMMANDS_H
#define ULCD320_COMMANDS_H

#include "panels/fourd/commands.h"

#define ULCD320_WIDTH		240
#define ULCD320_HEIGHT		320
#define ULCD320_SECTOR_BYTES	512

/* The opcode and the sector's number, before its data. */
#define ULCD320_SECTOR_HEADER	5

/* The SD specification allows a quarter of a second to write a sector. */
#define ULCD320_WRITE_MS	250

enum ulcd320_opcode {
	ULCD320_AUTOBAUD	= 0x55,
	ULCD320_ELLIPSE		= 0x65,

	/* Section 2.3 */
	ULCD320_LOCATE_POINTER	= 0x2443,
	ULCD320_MOVE_POINTER	= 0x244d,
	ULCD320_SET_POINTER	= 0x2450,
	ULCD320_AWAIT_VSYNC	= 0x2456,

	/* Section 2.4 */
	ULCD320_SET_ADDRESS	= 0x4041,
	ULCD320_SAVE_SCREEN	= 0x4043,
	ULCD320_SHOW_IMAGE	= 0x4049,
	ULCD320_SHOW_OBJECT	= 0x404f,
	ULCD320_RUN_PROGRAM	= 0x4050,
	ULCD320_READ_SECTOR	= 0x4052,
	ULCD320_WRITE_SECTOR	= 0x4057,
	ULCD320_INIT_CARD	= 0x4069,
	ULCD320_READ_BYTE	= 0x4072,
	ULCD320_WRITE_BYTE	= 0x4077,

	/* These steer a program on the card. */
	ULCD320_DELAY		= 0x07,
	ULCD320_SET_COUNTER	= 0x08,
	ULCD320_DECREMENT	= 0x09,
	ULCD320_JUMP_IF_COUNTER	= 0x0a,
	ULCD320_JUMP		= 0x0b,
	ULCD320_EXIT_PROGRAM	= 0x0c,
};

extern const struct smartpanel_command_set ulcd320_commands;

#endif
