// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D's commands (section 9.9). Pure. */
#include "commands.h"

#define SIDE		TFT128D_SIZE
#define POINT		SMARTPANEL_POINT(1)
#define SIZE		SMARTPANEL_SIZE(1)
#define BYTE(_name)	{ _name, 1, 0, 0xff }
#define COLOUR(_name)	{ _name, 2, 0, 0xffff }
#define REFERENCE	{ "colour reference", 1, 0, 15 }
#define LINE_WIDTH	{ "line width", 1, 1, SIDE - 1 }
#define ORIENTATION	{ "orientation", 1, 0, 0x11 }

/* The sheet allows ids up to 127 and 8,196 bytes, but also says "10 images" and "8kbytes". */
#define IMAGE_ID	{ "image", 1, 1, 10 }
#define FONT_BYTES	(8192 - 7)

#define IMAGE_BYTES	9300
#define PALETTE_BYTES	512
#define REPLY_BYTES	512

/* The length of a text's packet is one byte, and that of any other two. */
#define TEXT_PACKET	0xff
#define LONGEST_PACKET	0xffff

/* In the order of command 32h, and of the opcodes from 21h. */
enum { INDEXED, RGB565, NIBBLES, RLE8 };

static const char *tft128d_check_orientation(__u32 orientation)
{
	return orientation & ~0x11 ? "the orientation is none of 00, 01, 10 and 11" : NULL;
}

static const char *tft128d_rule_orientation(struct smartpanel_call *call)
{
	return tft128d_check_orientation(call->values[0]);
}

/* Command mode erases the stored images. Pixels for high-speed mode may follow. */
static const char *tft128d_rule_mode(struct smartpanel_call *call)
{
	if (!call->values[0])
		call->traits |= SMARTPANEL_STORES;
	else if (call->data_length <= 2 * SIDE * SIDE)
		call->wanted_data = call->data_length + call->data_length % 2;

	return tft128d_check_orientation(call->values[1]);
}

static const char *tft128d_rule_replace(struct smartpanel_call *call)
{
	static const __u16 limit[] = { 0xff, 0xffff, 0x0f };

	if (call->values[1] > limit[call->values[0]])
		return "the old colour is beyond its table";

	return smartpanel_check_corners(call->values + 3);
}

static const char *tft128d_rule_text(struct smartpanel_call *call)
{
	call->wanted_data = call->data_length;

	return call->length - 1 > TEXT_PACKET ? "the text is too long" : NULL;
}

static const char *tft128d_rule_flashing(struct smartpanel_call *call)
{
	const char *fault = smartpanel_rule_corners(call);

	return fault ? fault : tft128d_rule_text(call);
}

/* A run that reaches the end of a row goes on in the next, unless a marker ends the row. */
static const char *tft128d_check_runs(struct smartpanel_call *call, __u32 width, __u32 height)
{
	unsigned int done = 0, row_began = 0;

	if (call->length - 1 > LONGEST_PACKET)
		return "the packet is too long";

	for (size_t at = 0; at + 2 <= call->data_length;) {
		unsigned int count = call->data[at++], second = call->data[at++];

		if (!count && second == TFT128D_END_OF_DATA) {
			call->wanted_data = at;
			return NULL;
		}
		if (!count && (second == TFT128D_DELTA || second > SIDE))
			return "the RLE8 data has a marker that the panel lacks";

		if (count) {
			done += count;
		} else if (second == TFT128D_END_OF_LINE) {
			done += done == row_began ? width : (width - done % width) % width;
			row_began = done;
		} else {
			done += second;
			at += second + second % 2;
			if (second % 2 && at <= call->data_length && call->data[at - 1])
				return "an odd literal run of the RLE8 data is not padded";
		}

		if (done > width * height)
			return "the RLE8 data has too many pixels";
	}

	return "the RLE8 data has no end marker";
}

/* Rows are not padded. */
static const char *tft128d_check_pixels(struct smartpanel_call *call, unsigned int format,
					__u32 width, __u32 height)
{
	static const __u8 bits[] = { [INDEXED] = 8, [RGB565] = 16, [NIBBLES] = 4 };

	if (format == RLE8)
		return tft128d_check_runs(call, width, height);

	call->wanted_data = (width * height * bits[format] + 7) / 8;

	return NULL;
}

static const char *tft128d_rule_image(struct smartpanel_call *call)
{
	unsigned int opcode = call->bytes[0];
	unsigned int format = opcode == TFT128D_DRAW_RLE8 ? RLE8 : opcode - TFT128D_DRAW_INDEXED;
	const __u32 *values = call->values;
	const char *fault;

	fault = smartpanel_check_area(call, values[0], values[1], values[2], values[3]);
	if (fault)
		return fault;

	return tft128d_check_pixels(call, format, values[2], values[3]);
}

static const char *tft128d_rule_store_image(struct smartpanel_call *call)
{
	if (call->data_length > IMAGE_BYTES)
		return "the image is larger than the flash";

	return tft128d_check_pixels(call, call->values[3], call->values[0], call->values[1]);
}

static const char *tft128d_rule_font(struct smartpanel_call *call)
{
	__u32 glyph_bytes = call->values[4], row_bytes = call->values[5];

	if (glyph_bytes % row_bytes || call->values[6] > 8 * row_bytes)
		return "the sizes of a glyph and of a row do not agree";
	if (call->values[0] + call->values[1] > 0x100)
		return "the font goes beyond character 255";

	call->wanted_data = call->values[0] * glyph_bytes;

	return call->wanted_data > FONT_BYTES ? "the font is larger than 8185 bytes" : NULL;
}

static const char *tft128d_rule_palette(struct smartpanel_call *call)
{
	call->wanted_data = PALETTE_BYTES;

	return NULL;
}

static const char *tft128d_rule_read(struct smartpanel_call *call)
{
	const __u32 *corners = call->values;
	const char *fault = smartpanel_check_corners(corners);

	call->reply_length = 2 * (corners[2] - corners[0] + 1) * (corners[3] - corners[1] + 1);
	if (fault)
		return fault;

	return call->reply_length > REPLY_BYTES ? "the area has over 256 pixels" : NULL;
}

/* The palette, the font, or 10h plus an image's id. */
static const char *tft128d_rule_checksum(struct smartpanel_call *call)
{
	return call->values[0] > 1 && call->values[0] < 0x11 ? "there is no such item" : NULL;
}

/* Section 9.8 gives 69 ms to paint the screen. */
#define PAINTS		.busy_ms = 140

static const struct smartpanel_command tft128d_table[] = {
	{ TFT128D_SET_MODE, "mode reset", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS({ "mode", 1, 0, 1 }, ORIENTATION), tft128d_rule_mode, PAINTS },
	{ TFT128D_SET_WINDOW, "video sub-window", SMARTPANEL_SETS, SMARTPANEL_FIELDS(POINT, POINT),
	  smartpanel_rule_corners },
	{ TFT128D_ACKNOWLEDGE, "switch acknowledge" },
	{ TFT128D_SET_ORIENTATION, "set orientation", SMARTPANEL_SETS,
	  SMARTPANEL_FIELDS(ORIENTATION), tft128d_rule_orientation },
	{ TFT128D_SET_COLOUR, "set colour", SMARTPANEL_SETS,
	  SMARTPANEL_FIELDS(REFERENCE, COLOUR("colour")) },
	{ TFT128D_SET_CURSOR, "set cursor", SMARTPANEL_SETS, SMARTPANEL_FIELDS(POINT) },
	{ TFT128D_CLEAR, "clear display", SMARTPANEL_DRAWS, SMARTPANEL_FIELDS(REFERENCE), PAINTS },
	{ TFT128D_REPLACE_COLOUR, "replace colour", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS({ "colour type", 1, 0, 2 }, COLOUR("old colour"), COLOUR("colour"),
			    POINT, POINT), tft128d_rule_replace, PAINTS },
	{ TFT128D_SET_BACKLIGHT, "set backlight", SMARTPANEL_SETS,
	  SMARTPANEL_FIELDS(BYTE("brightness"), BYTE("time-out")) },
	{ TFT128D_DRAW_TEXT, "display text", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(BYTE("colours"), { "bit operation", 1, 0, 2 }), tft128d_rule_text,
	  PAINTS },
	{ TFT128D_DRAW_INDEXED, "display 256-colour graphic", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(POINT, SIZE), tft128d_rule_image },
	{ TFT128D_DRAW_RGB565, "display full-colour graphic", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(POINT, SIZE), tft128d_rule_image },
	{ TFT128D_DRAW_NIBBLES, "display 16-colour graphic", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(POINT, SIZE), tft128d_rule_image },
	{ TFT128D_DRAW_RECTANGLE, "draw rectangle", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(POINT, POINT, REFERENCE, LINE_WIDTH),
	  smartpanel_rule_corners, PAINTS },
	{ TFT128D_DRAW_CIRCLE, "draw circle", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(POINT, { "radius", 1, 1, SIDE - 1 }, REFERENCE, LINE_WIDTH), PAINTS },
	{ TFT128D_SET_FLASHING, "set flash", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(POINT, POINT, BYTE("colours"), POINT, BYTE("text colours")),
	  tft128d_rule_flashing, PAINTS },
	{ TFT128D_DRAW_RLE8, "display RLE8 graphic", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(POINT, SIZE), tft128d_rule_image, PAINTS },
	{ TFT128D_STORE_FONT, "download font", SMARTPANEL_STORES,
	  SMARTPANEL_FIELDS({ "number of glyphs", 1, 1, 0xff }, BYTE("first character"),
			    BYTE("line spacing"), BYTE("character spacing"),
			    { "bytes of a glyph", 1, 1, 0xff }, { "bytes of a row", 1, 1, 0xff },
			    { "width", 1, 1, SIDE }), tft128d_rule_font },
	{ TFT128D_STORE_PALETTE, "download palette", SMARTPANEL_STORES | SMARTPANEL_SETS, NULL,
	  tft128d_rule_palette },
	{ TFT128D_STORE_IMAGE, "download graphic", SMARTPANEL_STORES | SMARTPANEL_SETS,
	  SMARTPANEL_FIELDS(SIZE, IMAGE_ID, { "type", 1, INDEXED, RLE8 }),
	  tft128d_rule_store_image },
	{ TFT128D_RECALL_IMAGE, "recall graphic", SMARTPANEL_DRAWS,
	  SMARTPANEL_FIELDS(POINT, { "image", 1, 1, 127 }), PAINTS },
	{ TFT128D_GET_FREE_SPACE, "report free memory", .reply_length = 2 },
	{ TFT128D_READ_PIXELS, "report memory contents", SMARTPANEL_LOOKS,
	  SMARTPANEL_FIELDS(POINT, POINT), tft128d_rule_read },
	{ TFT128D_GET_VERSION, "report version", .reply_length = 2 },
	{ TFT128D_GET_CHECKSUM, "report checksum", 0, SMARTPANEL_FIELDS({ "item", 1, 0, 0x1f }),
	  tft128d_rule_checksum, .reply_length = 2 },
	{ }
};

const struct smartpanel_command_set tft128d_commands = { SIDE, SIDE, false, tft128d_table };
