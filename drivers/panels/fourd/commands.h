/* SPDX-License-Identifier: GPL-2.0-only */
/* The opcodes that all 4D Systems panels have. panelctl uses them too. */
#ifndef FOURD_COMMANDS_H
#define FOURD_COMMANDS_H

#include "smartpanel_command.h"

#define FOURD_ACK		0x06
#define FOURD_NAK		0x15

enum fourd_opcode {
	FOURD_STORE_BITMAP		= 0x41,
	FOURD_REPLACE_BACKGROUND	= 0x42,
	FOURD_CIRCLE			= 0x43,
	FOURD_DRAW_BITMAP		= 0x44,
	FOURD_ERASE			= 0x45,
	FOURD_SET_FONT			= 0x46,
	FOURD_TRIANGLE			= 0x47,
	FOURD_IMAGE			= 0x49,
	FOURD_LINE			= 0x4c,
	FOURD_SET_OPAQUE		= 0x4f,
	FOURD_PIXEL			= 0x50,
	FOURD_READ_PIXEL		= 0x52,
	FOURD_STRING			= 0x53,
	FOURD_CELL_CHARACTER		= 0x54,
	FOURD_VERSION			= 0x56,
	FOURD_CONTROL			= 0x59,
	FOURD_BUTTON			= 0x62,
	FOURD_COPY			= 0x63,
	FOURD_POLYGON			= 0x67,
	FOURD_SET_PEN			= 0x70,
	FOURD_RECTANGLE			= 0x72,
	FOURD_CELL_STRING		= 0x73,
	FOURD_CHARACTER			= 0x74,
};

/* The first operand of FOURD_CONTROL. */
enum fourd_control {
	FOURD_CONTROL_BACKLIGHT,
	FOURD_CONTROL_DISPLAY,
	FOURD_CONTROL_CONTRAST,
	FOURD_CONTROL_POWER,
};

/* The datasheets give no times. Sibling modules take up to 1.8 s to change the background. */
#define FOURD_REPAINT_MS	4000

/* They copy a pixel in 110 us, which makes 8.5 s for the largest screen. */
#define FOURD_COPY_MS		17000

#define FOURD_MAX_STRING	256

#endif
