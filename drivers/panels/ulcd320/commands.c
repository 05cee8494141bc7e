// SPDX-License-Identifier: GPL-2.0-only
/* The uLCD-320-PMD2's commands (sections 2.2 to 2.4). Pure. */
#include "fourd_commands.h"

#define WIDTH		240
#define HEIGHT		320
#define POINT		SMARTPANEL_PAIR({ "x", 1, 0, WIDTH - 1 }, { "y", 2, 0, HEIGHT - 1 })
#define SIZE		SMARTPANEL_PAIR({ "width", 1, 1, WIDTH }, { "height", 2, 1, HEIGHT })
#define SLOT		SMARTPANEL_PAIR({ "bitmap size", 1, 0, 2 }, { "bitmap", 1, 0, 63 })
#define FONT		{ "font", 1, 0, 3 }
#define COLOUR		FOURD_COLOUR("colour")
#define SECTOR		{ "sector", 3, 0, 0xffffff }
#define ADDRESS		{ "address", 4, 0, 0xffffffff }

/* The manual's ranges are those of a smaller panel. */
#define CELL		SMARTPANEL_PAIR({ "column", 1, 0, WIDTH / 6 - 1 }, \
					{ "row", 1, 0, HEIGHT / 8 - 1 })

#define SECTOR_BYTES	512
#define LONG_STRING	512

/* Traits */
#define OBJECT		(SMARTPANEL_DRAWS | SMARTPANEL_STORABLE)
#define SETTING		(SMARTPANEL_SETS | SMARTPANEL_STORABLE)
#define CARD_WRITE	(SMARTPANEL_CARD | SMARTPANEL_STORES)
#define CARD_DRAWING	(SMARTPANEL_CARD | SMARTPANEL_DRAWS)
#define FLOW		(SMARTPANEL_STORABLE | SMARTPANEL_STORED_ONLY)

#define SLOW		.busy_ms = FOURD_REPAINT_MS

/* The SD specification allows a second to initialise, and a quarter to write. */
#define CARD_INIT	.busy_ms = 1000
#define CARD_BUSY	.busy_ms = 250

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

static const char *ulcd320_rule_button(struct smartpanel_call *call)
{
	return fourd_check_string(call, FOURD_MAX_STRING);
}

/* Section 2.2.20 gives both lengths. */
static const char *ulcd320_rule_cell_string(struct smartpanel_call *call)
{
	return fourd_check_string(call, FOURD_MAX_STRING) ?: fourd_check_cell(call);
}

static const char *ulcd320_rule_sector(struct smartpanel_call *call)
{
	call->wanted_data = SECTOR_BYTES;

	return NULL;
}

static const struct smartpanel_command ulcd320_table[] = {
	{ 0x41, "add user bitmap", SMARTPANEL_SETS, SMARTPANEL_FIELDS(SLOT), ulcd320_rule_bitmap },
	{ 0x42, "set background colour", OBJECT, SMARTPANEL_FIELDS(COLOUR), SLOW },
	{ 0x43, "draw circle", OBJECT,
	  SMARTPANEL_FIELDS(POINT, { "radius", 1, 0, WIDTH - 1 }, COLOUR), SLOW },
	{ 0x44, "draw user bitmap", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(SLOT, POINT, COLOUR),
	  ulcd320_rule_slot },
	{ 0x45, "erase screen", OBJECT, SLOW },
	{ 0x46, "set font", SETTING, SMARTPANEL_FIELDS(FONT) },
	{ 0x47, "draw triangle", OBJECT, SMARTPANEL_FIELDS(POINT, POINT, POINT, COLOUR),
	  fourd_rule_triangle, SLOW },
	{ 0x49, "draw image", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT, SIZE, FOURD_DEPTH),
	  fourd_rule_image },
	{ 0x4c, "draw line", OBJECT, SMARTPANEL_FIELDS(POINT, POINT, COLOUR) },
	{ 0x4f, "set opaque text", SETTING, SMARTPANEL_FIELDS(FOURD_SWITCH("mode")) },
	{ 0x50, "draw pixel", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT, COLOUR) },
	{ 0x52, "read pixel", SMARTPANEL_LOOKS, SMARTPANEL_FIELDS(POINT), .reply_length = 2 },
	{ 0x53, "draw string", OBJECT, SMARTPANEL_FIELDS(POINT, FONT, COLOUR, FOURD_SCALES),
	  ulcd320_rule_string, SLOW },
	{ 0x54, "place character", OBJECT, SMARTPANEL_FIELDS(FOURD_CHARACTER, CELL, COLOUR) },
	{ 0x55, "autobaud" },
	{ 0x56, "version", 0, SMARTPANEL_FIELDS(FOURD_SWITCH("output")), fourd_rule_version,
	  .reply_length = 5 },
	{ 0x59, "display control", SETTING,
	  SMARTPANEL_FIELDS({ "mode", 1, 0, 3 }, { "value", 1, 0, 0xff }), fourd_rule_control },
	{ 0x62, "draw button", OBJECT,
	  SMARTPANEL_FIELDS(FOURD_SWITCH("state"), POINT, FOURD_COLOUR("button colour"),
			    { "font", 1, 0, 2 }, COLOUR, FOURD_SCALES), ulcd320_rule_button, SLOW },
	{ 0x63, "copy", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT, POINT, SIZE), fourd_rule_copy,
	  .busy_ms = FOURD_COPY_MS },
	{ 0x65, "draw ellipse", OBJECT,
	  SMARTPANEL_FIELDS(POINT, { "x radius", 1, 0, WIDTH - 1 },
			    { "y radius", 2, 0, HEIGHT - 1 }, COLOUR), SLOW },
	{ 0x67, "draw polygon", OBJECT, SMARTPANEL_FIELDS(FOURD_VERTICES), fourd_rule_polygon },
	{ 0x70, "set pen", SETTING, SMARTPANEL_FIELDS(FOURD_SWITCH("pen")) },
	{ 0x72, "draw rectangle", OBJECT, SMARTPANEL_FIELDS(POINT, POINT, COLOUR),
	  fourd_rule_corners, SLOW },
	{ 0x73, "place string", OBJECT, SMARTPANEL_FIELDS(CELL, FONT, COLOUR),
	  ulcd320_rule_cell_string, SLOW },
	{ 0x74, "draw character", OBJECT,
	  SMARTPANEL_FIELDS(FOURD_CHARACTER, POINT, COLOUR, FOURD_SCALES), SLOW },

	{ 0x2443, "locate pointer", .reply_length = 3 },
	{ 0x244d, "move pointer", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(POINT) },
	{ 0x2450, "set pointer", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(FOURD_SWITCH("mode"), FOURD_SWITCH("appearance"), FOURD_SWITCH("size"),
			    COLOUR) },
	{ 0x2456, "await vsync" },

	{ 0x4041, "set byte address", SMARTPANEL_CARD, SMARTPANEL_FIELDS(ADDRESS) },
	{ 0x4043, "copy screen to card", CARD_WRITE | SMARTPANEL_LOOKS,
	  SMARTPANEL_FIELDS(POINT, SIZE, SECTOR), fourd_rule_area, .busy_ms = FOURD_COPY_MS },
	{ 0x4049, "show image from card", CARD_DRAWING | SMARTPANEL_STORABLE,
	  SMARTPANEL_FIELDS(POINT, SIZE, FOURD_DEPTH, SECTOR), fourd_rule_image_header, SLOW },
	{ 0x404f, "show object from card", CARD_DRAWING, SMARTPANEL_FIELDS(ADDRESS), SLOW },
	{ 0x4050, "run program", CARD_DRAWING, SMARTPANEL_FIELDS(ADDRESS) },
	{ 0x4052, "read sector", SMARTPANEL_CARD, SMARTPANEL_FIELDS(SECTOR),
	  .reply_length = SECTOR_BYTES },
	{ 0x4057, "write sector", CARD_WRITE, SMARTPANEL_FIELDS(SECTOR), ulcd320_rule_sector,
	  CARD_BUSY },
	{ 0x4069, "initialise card", SMARTPANEL_CARD, CARD_INIT },
	{ 0x4072, "read byte", SMARTPANEL_CARD, .reply_length = 1 },
	{ 0x4077, "write byte", CARD_WRITE, SMARTPANEL_FIELDS({ "byte", 1, 0, 0xff }), CARD_BUSY },

	{ 0x07, "delay", FLOW, SMARTPANEL_FIELDS({ "delay", 2, 0, 0xffff }) },
	{ 0x08, "set counter", FLOW, SMARTPANEL_FIELDS({ "counter", 1, 0, 0xff }) },
	/* Section 2.4.13 leaves open whether an operand follows. */
	{ 0x09, "decrement counter", FLOW },
	{ 0x0a, "jump if counter not zero", FLOW, SMARTPANEL_FIELDS(ADDRESS) },
	{ 0x0b, "jump", FLOW, SMARTPANEL_FIELDS(ADDRESS) },
	{ 0x0c, "exit program", SMARTPANEL_STORABLE },
	{ }
};

const struct smartpanel_command_set ulcd320_commands = { WIDTH, HEIGHT, true, ulcd320_table };
