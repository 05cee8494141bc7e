// SPDX-License-Identifier: GPL-2.0-only
/* The MOTG's commands (section 4). Pure. */
#include "commands.h"
#include "panels/fourd/rules.h"

#define POINT		SMARTPANEL_POINT(1)
#define SIZE		SMARTPANEL_SIZE(1)
#define SLOT		{ "bitmap", 1, 0, 31 }
#define COLOUR		FOURD_COLOUR("colour")

/* Section 4.3.3: a string's font may have this added. */
#define PROPORTIONAL	0x10
#define LAST_FONT	2
#define FONT		{ "font", 1, 0, LAST_FONT }
#define STRING_FONT	{ "font", 1, 0, PROPORTIONAL + LAST_FONT }

static const char *motg_rule_bitmap(struct smartpanel_call *call)
{
	call->wanted_data = 8;

	return NULL;
}

static const char *motg_rule_string(struct smartpanel_call *call)
{
	if ((call->values[2] & ~PROPORTIONAL) > LAST_FONT)
		return "there is no such font";

	return fourd_rule_string(call);
}

static const char *motg_rule_cell_string(struct smartpanel_call *call)
{
	const char *fault = motg_rule_string(call);

	return fault ? fault : fourd_check_cell(call);
}

/* The bus is held meanwhile, and this screen is a fifth of the uLCD's. */
#define SLOW		.busy_ms = FOURD_REPAINT_MS / 4

static const struct smartpanel_command motg_table[] = {
	{ FOURD_STORE_BITMAP, "add user bitmap", SMARTPANEL_SETS, SMARTPANEL_FIELDS(SLOT),
	  motg_rule_bitmap },
	{ FOURD_REPLACE_BACKGROUND, "replace background colour", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(COLOUR), SLOW },
	{ FOURD_CIRCLE, "draw circle", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(POINT, { "radius", 1, 0, 0xff }, COLOUR), SLOW },
	{ FOURD_DRAW_BITMAP, "draw user bitmap", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(SLOT, POINT, COLOUR) },
	{ FOURD_ERASE, "clear screen", SMARTPANEL_DRAWS, SLOW },
	{ FOURD_SET_FONT, "set font", SMARTPANEL_SETS, SMARTPANEL_FIELDS(FONT) },
	{ FOURD_TRIANGLE, "draw triangle", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(POINT, POINT, POINT, COLOUR), fourd_rule_triangle, SLOW },
	{ FOURD_IMAGE, "draw image", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT, SIZE, FOURD_DEPTH),
	  fourd_rule_image },
	{ MOTG_SET_BACKGROUND, "set background colour", SMARTPANEL_SETS,
	  SMARTPANEL_FIELDS(COLOUR) },
	{ FOURD_LINE, "draw line", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT, POINT, COLOUR) },
	{ FOURD_SET_OPAQUE, "set opaque text", SMARTPANEL_SETS,
	  SMARTPANEL_FIELDS(FOURD_SWITCH("mode")) },
	{ FOURD_PIXEL, "draw pixel", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT, COLOUR) },
	{ FOURD_READ_PIXEL, "read pixel", SMARTPANEL_LOOKS, SMARTPANEL_FIELDS(POINT),
	  .reply_length = 3 },
	{ FOURD_STRING, "draw string", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(POINT, STRING_FONT, COLOUR, FOURD_SCALES), motg_rule_string, SLOW },
	{ FOURD_CELL_CHARACTER, "place character", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(FOURD_ASCII, FOURD_CELL, COLOUR) },
	{ FOURD_VERSION, "version", 0, SMARTPANEL_FIELDS(FOURD_SWITCH("output")),
	  fourd_rule_version, .reply_length = 5 },
	{ FOURD_CONTROL, "display control", SMARTPANEL_SETS,
	  SMARTPANEL_FIELDS({ "mode", 1, 1, 3 }, { "value", 1, 0, 15 }), fourd_rule_control },
	{ FOURD_BUTTON, "draw button", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(FOURD_SWITCH("state"), POINT, FOURD_COLOUR("button colour"), FONT,
			    COLOUR, FOURD_SCALES), fourd_rule_string, SLOW },
	{ FOURD_COPY, "copy", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT, POINT, SIZE),
	  fourd_rule_copy, .busy_ms = FOURD_COPY_MS / 4 },
	{ FOURD_POLYGON, "draw polygon", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(FOURD_VERTICES),
	  fourd_rule_polygon },
	{ MOTG_REPLACE_COLOUR, "replace colour", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(POINT, POINT, FOURD_COLOUR("old colour"), COLOUR),
	  smartpanel_rule_corners, SLOW },
	{ FOURD_SET_PEN, "set pen", SMARTPANEL_SETS, SMARTPANEL_FIELDS(FOURD_SWITCH("pen")) },
	{ FOURD_RECTANGLE, "draw rectangle", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(POINT, POINT, COLOUR), smartpanel_rule_corners, SLOW },
	{ FOURD_CELL_STRING, "place string", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(FOURD_CELL, STRING_FONT, COLOUR), motg_rule_cell_string, SLOW },
	{ FOURD_CHARACTER, "draw character", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(FOURD_ASCII, POINT, COLOUR, FOURD_SCALES), SLOW },
	{ }
};

const struct smartpanel_command_set motg128_commands = { 128, 128, true, motg_table };
const struct smartpanel_command_set motg96_commands = { 96, 64, true, motg_table };
