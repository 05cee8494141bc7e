// SPDX-License-Identifier: GPL-2.0-only
/* The MOTG-128's commands (section 4). Pure. */
#include "fourd_commands.h"

#define SIDE		128
#define POINT		SMARTPANEL_PAIR({ "x", 1, 0, SIDE - 1 }, { "y", 1, 0, SIDE - 1 })
#define SIZE		SMARTPANEL_PAIR({ "width", 1, 1, SIDE }, { "height", 1, 1, SIDE })
#define CELL		SMARTPANEL_PAIR({ "column", 1, 0, 20 }, { "row", 1, 0, 15 })
#define SLOT		{ "bitmap", 1, 0, 31 }
#define COLOUR		FOURD_COLOUR("colour")

/* Section 4.3.3: a string's font may have this added. */
#define PROPORTIONAL	0x10
#define LAST_FONT	2
#define FONT		{ "font", 1, 0, LAST_FONT }
#define STRING_FONT	{ "font", 1, 0, PROPORTIONAL + LAST_FONT }

static const char *motg128_rule_bitmap(struct smartpanel_call *call)
{
	call->wanted_data = 8;

	return NULL;
}

static const char *motg128_rule_button(struct smartpanel_call *call)
{
	return fourd_check_string(call, FOURD_MAX_STRING);
}

static const char *motg128_rule_string(struct smartpanel_call *call)
{
	if ((call->values[2] & ~PROPORTIONAL) > LAST_FONT)
		return "there is no such font";

	return fourd_check_string(call, FOURD_MAX_STRING);
}

static const char *motg128_rule_cell_string(struct smartpanel_call *call)
{
	return motg128_rule_string(call) ?: fourd_check_cell(call);
}

/* The bus is held meanwhile, and this screen is a fifth of the uLCD's. */
#define SLOW		.busy_ms = FOURD_REPAINT_MS / 4

static const struct smartpanel_command motg128_table[] = {
	{ 0x41, "add user bitmap", SMARTPANEL_SETS, SMARTPANEL_FIELDS(SLOT), motg128_rule_bitmap },
	{ 0x42, "replace background colour", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(COLOUR), SLOW },
	{ 0x43, "draw circle", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(POINT, { "radius", 1, 0, 0xff }, COLOUR), SLOW },
	{ 0x44, "draw user bitmap", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(SLOT, POINT, COLOUR) },
	{ 0x45, "clear screen", SMARTPANEL_DRAWS, SLOW },
	{ 0x46, "set font", SMARTPANEL_SETS, SMARTPANEL_FIELDS(FONT) },
	{ 0x47, "draw triangle", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT, POINT, POINT, COLOUR),
	  fourd_rule_triangle, SLOW },
	{ 0x49, "draw image", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT, SIZE, FOURD_DEPTH),
	  fourd_rule_image },
	{ 0x4b, "set background colour", SMARTPANEL_SETS, SMARTPANEL_FIELDS(COLOUR) },
	{ 0x4c, "draw line", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT, POINT, COLOUR) },
	{ 0x4f, "set opaque text", SMARTPANEL_SETS, SMARTPANEL_FIELDS(FOURD_SWITCH("mode")) },
	{ 0x50, "draw pixel", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT, COLOUR) },
	{ 0x52, "read pixel", SMARTPANEL_LOOKS, SMARTPANEL_FIELDS(POINT), .reply_length = 3 },
	{ 0x53, "draw string", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(POINT, STRING_FONT, COLOUR, FOURD_SCALES), motg128_rule_string, SLOW },
	{ 0x54, "place character", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(FOURD_CHARACTER, CELL, COLOUR) },
	{ 0x56, "version", 0, SMARTPANEL_FIELDS(FOURD_SWITCH("output")), fourd_rule_version,
	  .reply_length = 5 },
	{ 0x59, "display control", SMARTPANEL_SETS,
	  SMARTPANEL_FIELDS({ "mode", 1, 1, 3 }, { "value", 1, 0, 15 }), fourd_rule_control },
	{ 0x62, "draw button", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(FOURD_SWITCH("state"), POINT, FOURD_COLOUR("button colour"), FONT,
			    COLOUR, FOURD_SCALES), motg128_rule_button, SLOW },
	{ 0x63, "copy", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT, POINT, SIZE), fourd_rule_copy,
	  .busy_ms = FOURD_COPY_MS / 4 },
	{ 0x67, "draw polygon", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(FOURD_VERTICES),
	  fourd_rule_polygon },
	{ 0x6b, "replace colour", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(POINT, POINT, FOURD_COLOUR("old colour"), COLOUR), fourd_rule_corners,
	  SLOW },
	{ 0x70, "set pen", SMARTPANEL_SETS, SMARTPANEL_FIELDS(FOURD_SWITCH("pen")) },
	{ 0x72, "draw rectangle", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT, POINT, COLOUR),
	  fourd_rule_corners, SLOW },
	{ 0x73, "place string", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(CELL, STRING_FONT, COLOUR),
	  motg128_rule_cell_string, SLOW },
	{ 0x74, "draw character", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(FOURD_CHARACTER, POINT, COLOUR, FOURD_SCALES), SLOW },
	{ }
};

const struct smartpanel_command_set motg128_commands = { SIDE, SIDE, true, motg128_table };
