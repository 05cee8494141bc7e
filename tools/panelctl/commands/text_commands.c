// SPDX-License-Identifier: GPL-2.0-only
/* Text and buttons in the panels' own fonts. */
#include <string.h>

#include "command.h"
#include "ink.h"

/* MOTG-128 section 4.3.3 */
#define PROPORTIONAL	0x10

/* TFT128D command 20h */
enum bit_operation { PAINT_ALL, PAINT_INK, INVERT_INK };

struct label {
	uint32_t at[2];
	uint32_t colour;
	uint32_t background;
	uint32_t font;
	uint32_t x_scale;
	uint32_t y_scale;
	bool opaque;
	const char *text;
};

/* The options that not every panel has. */
static const struct {
	const char *name;
	unsigned int panels;
	const char *feature;
} particular_options[] = {
	{ "font", FOURD_PANELS, "choice of fonts" },
	{ "scale", FOURD_PANELS, "scaled text" },
	{ "y-scale", FOURD_PANELS, "scaled text" },
	{ "cells", FOURD_PANELS, "grid of character cells" },
	{ "proportional", MOTG128, "proportional text" },
	{ "background", TFT128D, "background for one text; use --opaque" },
	{ "invert", TFT128D, "inverting text" },
};

static int parse_label(const struct request *request, struct label *label)
{
	int status;

	*label = (struct label){
		.x_scale = 1,
		.opaque = option_text(request, "opaque") || option_text(request, "background"),
		.text = request->operands[3],
	};

	for (size_t i = 0; i < ARRAY_SIZE(particular_options); i++)
		if (option_text(request, particular_options[i].name) &&
		    !(particular_options[i].panels & request->panel->kind))
			return lacks(request->panel, particular_options[i].feature);

	status = parse_numbers(request->operands, 2, label->at) ?:
		 parse_colour(request->operands[2], &label->colour) ?:
		 option_colour(request, "background", &label->background) ?:
		 option_choice(request, "font", &label->font) ?:
		 option_number(request, "scale", 1, 255, &label->x_scale);
	label->y_scale = label->x_scale;
	status = status ?: option_number(request, "y-scale", 1, 255, &label->y_scale);
	if (status)
		return status;

	if (label->font == 3 && request->panel->kind == MOTG128)
		return lacks(request->panel, "12x16 font");
	if (option_text(request, "cells") && label->x_scale * label->y_scale > 1)
		return refuse("text in --cells cannot be scaled");

	return 0;
}

/* It is open which nibble is the foreground, so both are the same. */
static int add_tft_pass(struct batch *batch, const struct label *label, uint32_t colour,
			enum bit_operation operation)
{
	uint8_t codes[MAX_TFT_TEXT];
	size_t length;

	return ink_encode(label->text, codes, &length) ?: ink_take(batch, colour) ?:
	       batch_add(batch, TFT128D_SET_CURSOR, FIELDS(label->at[0], label->at[1])) ?:
	       batch_data(batch, TFT128D_DRAW_TEXT, FIELDS(INK << 4 | INK, operation), codes, length);
}

static int add_tft_text(struct batch *batch, const struct label *label, bool invert)
{
	return (label->opaque ? add_tft_pass(batch, label, label->background, PAINT_ALL) : 0) ?:
	       add_tft_pass(batch, label, label->colour, invert ? INVERT_INK : PAINT_INK) ?:
	       ink_return(batch);
}

static int add_string(struct batch *batch, unsigned int opcode, const struct fields *fields,
		      const char *text)
{
	return batch_data(batch, opcode, fields, text, strlen(text) + 1);
}

static int prepare_text(const struct request *request, struct batch *batch)
{
	struct label label;
	int status = parse_label(request, &label);
	uint32_t x = label.at[0], y = label.at[1], font = label.font;

	if (status)
		return status;
	if (request->panel->kind == TFT128D)
		return add_tft_text(batch, &label, option_text(request, "invert"));

	if (option_text(request, "proportional"))
		font |= PROPORTIONAL;

	status = batch_add(batch, FOURD_SET_OPAQUE, FIELDS(label.opaque));
	if (option_text(request, "cells"))
		return status ?: add_string(batch, FOURD_CELL_STRING,
					    FIELDS(x, y, font, label.colour), label.text);

	return status ?: add_string(batch, FOURD_STRING,
				    FIELDS(x, y, font, label.colour, label.x_scale, label.y_scale),
				    label.text);
}

/* The table cannot check this cell, as the command does not name its font. */
static int add_cell_character(struct batch *batch, const struct label *label)
{
	static const uint8_t cells[][2] = { { 6, 8 }, { 8, 8 }, { 8, 12 }, { 12, 16 } };
	const struct smartpanel_command_set *set = batch->target->panel->set;
	uint32_t columns = set->width / cells[label->font][0];
	uint32_t rows = set->height / cells[label->font][1];

	if (label->at[0] >= columns || label->at[1] >= rows)
		return refuse("this font has %u columns and %u rows", columns, rows);

	return batch_add(batch, FOURD_CELL_CHARACTER,
			 FIELDS((uint8_t)*label->text, label->at[0], label->at[1], label->colour));
}

static int prepare_character(const struct request *request, struct batch *batch)
{
	struct label label;
	int status = parse_label(request, &label);

	if (status)
		return status;
	if (strlen(label.text) != 1)
		return refuse("'%s' is not one ASCII character", label.text);

	status = batch_add(batch, FOURD_SET_FONT, FIELDS(label.font)) ?:
		 batch_add(batch, FOURD_SET_OPAQUE, FIELDS(label.opaque));
	if (option_text(request, "cells"))
		return status ?: add_cell_character(batch, &label);

	return status ?: batch_add(batch, FOURD_CHARACTER,
				   FIELDS((uint8_t)*label.text, label.at[0], label.at[1],
					  label.colour, label.x_scale, label.y_scale));
}

static int prepare_button(const struct request *request, struct batch *batch)
{
	uint32_t text_colour = 0;
	struct label label;

	return parse_label(request, &label) ?:
	       option_colour(request, "text-colour", &text_colour) ?:
	       add_string(batch, FOURD_BUTTON,
			  FIELDS(!option_text(request, "pressed"), label.at[0], label.at[1],
				 label.colour, label.font, text_colour, label.x_scale,
				 label.y_scale), label.text);
}

#define FONT	{ "font", "5x7|8x8|8x12|12x16", "the default is 5x7; only the uLCD has 12x16" }
#define SCALE	{ "scale", "FACTOR", "make it so many times as wide and as high" }
#define Y_SCALE	{ "y-scale", "FACTOR", "another factor for the height" }
#define CELLS	{ "cells", NULL, "X and Y are a column and a row of the font" }
#define OPAQUE	{ "opaque", NULL, "paint the background colour behind it" }

const struct command text_commands[] = {
	{
		.name = "text",
		.usage = "X Y COLOUR TEXT",
		.summary = "draw text in a font of the panel's",
		.help = "X and Y are its top left corner, and it wraps at the right edge.\n\n"
			"The 4D Systems panels take ASCII. The TFT128D takes the characters of\n"
			"ISO 8859-15, given as UTF-8, and has one font, no scale and no cells.",
		.options = OPTIONS(FONT, SCALE, Y_SCALE, CELLS, OPAQUE,
				   { "proportional", NULL, "MOTG-128: glyphs vary in width" },
				   { "background", "COLOUR", "TFT128D: paint this behind it" },
				   { "invert", NULL, "TFT128D: invert the glass under it" }),
		.least = 4, .most = 4,
		.panels = COLOUR_PANELS,
		.prepare = prepare_text,
	}, {
		.name = "character",
		.usage = "X Y COLOUR CHARACTER",
		.summary = "draw one ASCII character",
		.options = OPTIONS(FONT, SCALE, Y_SCALE, CELLS, OPAQUE),
		.least = 4, .most = 4,
		.panels = FOURD_PANELS,
		.prepare = prepare_character,
	}, {
		.name = "button",
		.usage = "X Y COLOUR TEXT",
		.summary = "draw a button that fits its text",
		.options = OPTIONS({ "text-colour", "COLOUR", "the default is black" },
				   { "pressed", NULL, "draw it sunken" },
				   { "font", "5x7|8x8|8x12", "the default is 5x7" },
				   SCALE, Y_SCALE),
		.least = 4, .most = 4,
		.panels = FOURD_PANELS,
		.prepare = prepare_button,
	},
	{ }
};
