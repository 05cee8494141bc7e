// SPDX-License-Identifier: GPL-2.0-only
/* The uLCD-320-PMD2's commands (sections 2.2 to 2.4). Pure. */
#include "commands.h"
#include "panels/fourd/rules.h"

#define POINT		SMARTPANEL_POINT(2)
#define SIZE		SMARTPANEL_SIZE(2)
#define SLOT		SMARTPANEL_PAIR({ "bitmap size", 1, 0, 2 }, { "bitmap", 1, 0, 63 })
#define FONT		{ "font", 1, 0, 3 }
#define COLOUR		FOURD_COLOUR("colour")
#define SECTOR		{ "sector", 3, 0, 0xffffff }
#define ADDRESS		{ "address", 4, 0, 0xffffffff }

#define LONG_STRING	512

/* Traits */
#define OBJECT		(SMARTPANEL_DRAWS | SMARTPANEL_STORABLE)
#define SETTING		(SMARTPANEL_SETS | SMARTPANEL_STORABLE)
#define CARD_WRITE	(SMARTPANEL_CARD | SMARTPANEL_STORES | SMARTPANEL_REPEATABLE)
#define CARD_COPY	(SMARTPANEL_CARD | SMARTPANEL_STORES | SMARTPANEL_LOOKS)
#define CARD_DRAWING	(SMARTPANEL_CARD | SMARTPANEL_DRAWS)
#define FLOW		(SMARTPANEL_STORABLE | SMARTPANEL_STORED_ONLY)

#define SLOW		.busy_ms = FOURD_REPAINT_MS

/* The SD specification allows a second to initialise. */
#define CARD_INIT	.busy_ms = 1000

static const char *ulcd320_rule_slot(struct smartpanel_call *call)
{
	static const __u8 slots[] = { 64, 16, 8 };

	return call->values[1] < slots[call->values[0]] ? NULL :
	       "there are 64 bitmaps of 8x8, 16 of 16x16 and 8 of 32x32";
}

static const char *ulcd320_rule_bitmap(struct smartpanel_call *call)
{
	call->wanted_data = 8 << 2 * call->values[0];

	return ulcd320_rule_slot(call);
}

static const char *ulcd320_rule_string(struct smartpanel_call *call)
{
	return fourd_check_string(call, LONG_STRING);
}

/* Section 2.2.20 gives both lengths. */
static const char *ulcd320_rule_cell_string(struct smartpanel_call *call)
{
	const char *fault = fourd_rule_string(call);

	return fault ? fault : fourd_check_cell(call);
}

static const char *ulcd320_rule_sector(struct smartpanel_call *call)
{
	call->wanted_data = ULCD320_SECTOR_BYTES;

	return NULL;
}

static const struct smartpanel_command ulcd320_table[] = {
	{ FOURD_STORE_BITMAP, "add user bitmap", SMARTPANEL_SETS, SMARTPANEL_FIELDS(SLOT),
	  ulcd320_rule_bitmap },
	{ FOURD_REPLACE_BACKGROUND, "set background colour", OBJECT, SMARTPANEL_FIELDS(COLOUR),
	  SLOW },
	{ FOURD_CIRCLE, "draw circle", OBJECT,
	  SMARTPANEL_FIELDS(POINT, SMARTPANEL_X("radius"), COLOUR), SLOW },
	{ FOURD_DRAW_BITMAP, "draw user bitmap", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(SLOT, POINT, COLOUR), ulcd320_rule_slot },
	{ FOURD_ERASE, "erase screen", OBJECT, SLOW },
	{ FOURD_SET_FONT, "set font", SETTING, SMARTPANEL_FIELDS(FONT) },
	{ FOURD_TRIANGLE, "draw triangle", OBJECT, SMARTPANEL_FIELDS(POINT, POINT, POINT, COLOUR),
	  fourd_rule_triangle, SLOW },
	{ FOURD_IMAGE, "draw image", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT, SIZE, FOURD_DEPTH),
	  fourd_rule_image },
	{ FOURD_LINE, "draw line", OBJECT, SMARTPANEL_FIELDS(POINT, POINT, COLOUR) },
	{ FOURD_SET_OPAQUE, "set opaque text", SETTING, SMARTPANEL_FIELDS(FOURD_SWITCH("mode")) },
	{ FOURD_PIXEL, "draw pixel", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT, COLOUR) },
	{ FOURD_READ_PIXEL, "read pixel", SMARTPANEL_LOOKS, SMARTPANEL_FIELDS(POINT),
	  .reply_length = 2 },
	{ FOURD_STRING, "draw string", OBJECT, SMARTPANEL_FIELDS(POINT, FONT, COLOUR, FOURD_SCALES),
	  ulcd320_rule_string, SLOW },
	{ FOURD_CELL_CHARACTER, "place character", OBJECT,
	  SMARTPANEL_FIELDS(FOURD_ASCII, FOURD_CELL, COLOUR) },
	{ ULCD320_AUTOBAUD, "autobaud" },
	{ FOURD_VERSION, "version", 0, SMARTPANEL_FIELDS(FOURD_SWITCH("output")),
	  fourd_rule_version, .reply_length = 5 },
	{ FOURD_CONTROL, "display control", SETTING,
	  SMARTPANEL_FIELDS({ "mode", 1, 0, 3 }, { "value", 1, 0, 0xff }), fourd_rule_control },
	{ FOURD_BUTTON, "draw button", OBJECT,
	  SMARTPANEL_FIELDS(FOURD_SWITCH("state"), POINT, FOURD_COLOUR("button colour"),
			    { "font", 1, 0, 2 }, COLOUR, FOURD_SCALES), fourd_rule_string, SLOW },
	{ FOURD_COPY, "copy", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT, POINT, SIZE),
	  fourd_rule_copy, .busy_ms = FOURD_COPY_MS },
	{ ULCD320_ELLIPSE, "draw ellipse", OBJECT,
	  SMARTPANEL_FIELDS(POINT, SMARTPANEL_X("x radius"),
			    SMARTPANEL_Y("y radius", 2), COLOUR), SLOW },
	{ FOURD_POLYGON, "draw polygon", OBJECT, SMARTPANEL_FIELDS(FOURD_VERTICES),
	  fourd_rule_polygon },
	{ FOURD_SET_PEN, "set pen", SETTING, SMARTPANEL_FIELDS(FOURD_SWITCH("pen")) },
	{ FOURD_RECTANGLE, "draw rectangle", OBJECT, SMARTPANEL_FIELDS(POINT, POINT, COLOUR),
	  smartpanel_rule_corners, SLOW },
	{ FOURD_CELL_STRING, "place string", OBJECT, SMARTPANEL_FIELDS(FOURD_CELL, FONT, COLOUR),
	  ulcd320_rule_cell_string, SLOW },
	{ FOURD_CHARACTER, "draw character", OBJECT,
	  SMARTPANEL_FIELDS(FOURD_ASCII, POINT, COLOUR, FOURD_SCALES), SLOW },

	{ ULCD320_LOCATE_POINTER, "locate pointer", .reply_length = 3 },
	{ ULCD320_MOVE_POINTER, "move pointer", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT) },
	{ ULCD320_SET_POINTER, "set pointer", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(FOURD_SWITCH("mode"), FOURD_SWITCH("appearance"),
			    FOURD_SWITCH("size"), COLOUR) },
	{ ULCD320_AWAIT_VSYNC, "await vsync" },

	{ ULCD320_SET_ADDRESS, "set byte address", SMARTPANEL_CARD, SMARTPANEL_FIELDS(ADDRESS) },
	{ ULCD320_SAVE_SCREEN, "copy screen to card", CARD_COPY,
	  SMARTPANEL_FIELDS(POINT, SIZE, SECTOR), fourd_rule_area, .busy_ms = FOURD_COPY_MS },
	{ ULCD320_SHOW_IMAGE, "show image from card", CARD_DRAWING | SMARTPANEL_STORABLE,
	  SMARTPANEL_FIELDS(POINT, SIZE, FOURD_DEPTH, SECTOR), fourd_rule_image_header, SLOW },
	{ ULCD320_SHOW_OBJECT, "show object from card", CARD_DRAWING, SMARTPANEL_FIELDS(ADDRESS),
	  SLOW },
	{ ULCD320_RUN_PROGRAM, "run program", CARD_DRAWING, SMARTPANEL_FIELDS(ADDRESS) },
	{ ULCD320_READ_SECTOR, "read sector", SMARTPANEL_CARD, SMARTPANEL_FIELDS(SECTOR),
	  .reply_length = ULCD320_SECTOR_BYTES },
	{ ULCD320_WRITE_SECTOR, "write sector", CARD_WRITE, SMARTPANEL_FIELDS(SECTOR),
	  ulcd320_rule_sector },
	{ ULCD320_INIT_CARD, "initialise card", SMARTPANEL_CARD, CARD_INIT },
	{ ULCD320_READ_BYTE, "read byte", SMARTPANEL_CARD, .reply_length = 1 },
	{ ULCD320_WRITE_BYTE, "write byte", CARD_WRITE, SMARTPANEL_FIELDS({ "byte", 1, 0, 0xff }) },

	{ ULCD320_DELAY, "delay", FLOW, SMARTPANEL_FIELDS({ "delay", 2, 0, 0xffff }) },
	{ ULCD320_SET_COUNTER, "set counter", FLOW, SMARTPANEL_FIELDS({ "counter", 1, 0, 0xff }) },
	/* Section 2.4.13 leaves open whether an operand follows. */
	{ ULCD320_DECREMENT, "decrement counter", FLOW },
	{ ULCD320_JUMP_IF_COUNTER, "jump if counter not zero", FLOW, SMARTPANEL_FIELDS(ADDRESS) },
	{ ULCD320_JUMP, "jump", FLOW, SMARTPANEL_FIELDS(ADDRESS) },
	{ ULCD320_EXIT_PROGRAM, "exit program", SMARTPANEL_STORABLE },
	{ }
};

const struct smartpanel_command_set ulcd320_commands = {
	ULCD320_WIDTH, ULCD320_HEIGHT, true, ulcd320_table
};
