// SPDX-License-Identifier: GPL-2.0-only
/* Text and buttons in the panels' own fonts. */
#include "commands.h"

/* The options that not every panel has. */
static const struct {
	const char *name;
	enum panel_feature needs;
	const char *feature;
} particular_options[] = {
	{ "font", FEATURE_4D_COMMANDS, "choice of fonts" },
	{ "scale", FEATURE_4D_COMMANDS, "scaled text" },
	{ "y-scale", FEATURE_4D_COMMANDS, "scaled text" },
	{ "cells", FEATURE_4D_COMMANDS, "grid of character cells" },
	{ "proportional", FEATURE_PROPORTIONAL, "proportional text" },
	{ "background", FEATURE_SCREENKEY, "background for one text; use --opaque" },
	{ "invert", FEATURE_SCREENKEY, "inverting text" },
};

static struct label operand_label(const struct request *request)
{
	struct batch *batch = request->batch;
	struct label label = {
		.text = request->operands[3],
		.opaque = option_text(request, "opaque") || option_text(request, "background"),
		.invert = option_text(request, "invert"),
		.in_cells = option_text(request, "cells"),
		.proportional = option_text(request, "proportional"),
	};

	for (size_t i = 0; i < ARRAY_SIZE(particular_options); i++)
		if (option_text(request, particular_options[i].name))
			batch_require(batch, particular_options[i].needs,
				      particular_options[i].feature);

	operand_coordinates(request, 0, 2, label.at);
	label.colour = operand_colour(request, 2);
	label.background = option_colour(request, "background", 0);
	label.font = option_choice(request, "font", 0);
	label.x_scale = option_number(request, "scale", 1, 255, 1);
	label.y_scale = option_number(request, "y-scale", 1, 255, label.x_scale);
	if (label.font == 3)
		batch_require(batch, FEATURE_LARGE_FONT, "12x16 font");
	if (label.in_cells && label.x_scale * label.y_scale > 1)
		batch_refuse(batch, "text in --cells cannot be scaled");

	return label;
}

static void prepare_text(const struct request *request, struct batch *batch)
{
	struct label label = operand_label(request);

	request->panel->ops->text(batch, &label);
}

static void prepare_character(const struct request *request, struct batch *batch)
{
	static const uint8_t cells[][2] = { { 6, 8 }, { 8, 8 }, { 8, 12 }, { 12, 16 } };
	struct label label = operand_label(request);
	uint32_t code = (uint8_t)*label.text, x = label.at[0], y = label.at[1];
	uint32_t columns = request->panel->set->width / cells[label.font][0];
	uint32_t rows = request->panel->set->height / cells[label.font][1];

	if (strlen(label.text) != 1)
		batch_refuse(batch, "'%s' is not one ASCII character", label.text);
	/* The panel's table cannot check the cell, as the command does not name its font. */
	if (label.in_cells && (x >= columns || y >= rows))
		batch_refuse(batch, "this font has %u columns and %u rows", columns, rows);

	batch_add(batch, FOURD_SET_FONT, FIELDS(label.font));
	batch_add(batch, FOURD_SET_OPAQUE, FIELDS(label.opaque));
	if (label.in_cells)
		batch_add(batch, FOURD_CELL_CHARACTER, FIELDS(code, x, y, label.colour));
	else
		batch_add(batch, FOURD_CHARACTER,
			  FIELDS(code, x, y, label.colour, label.x_scale, label.y_scale));
}

static void prepare_button(const struct request *request, struct batch *batch)
{
	struct label label = operand_label(request);
	uint32_t text_colour = option_colour(request, "text-colour", 0);

	batch_data(batch, FOURD_BUTTON,
		   FIELDS(!option_text(request, "pressed"), label.at[0], label.at[1], label.colour,
			  label.font, text_colour, label.x_scale, label.y_scale),
		   label.text, strlen(label.text) + 1);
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
		.needs = FEATURE_PIXELS,
		.prepare = prepare_text,
	}, {
		.name = "character",
		.usage = "X Y COLOUR CHARACTER",
		.summary = "draw one ASCII character",
		.options = OPTIONS(FONT, SCALE, Y_SCALE, CELLS, OPAQUE),
		.needs = FEATURE_4D_COMMANDS,
		.prepare = prepare_character,
	}, {
		.name = "button",
		.usage = "X Y COLOUR TEXT",
		.summary = "draw a button that fits its text",
		.options = OPTIONS({ "text-colour", "COLOUR", "the default is black" },
				   { "pressed", NULL, "draw it sunken" },
				   { "font", "5x7|8x8|8x12", "the default is 5x7" },
				   SCALE, Y_SCALE),
		.needs = FEATURE_4D_COMMANDS,
		.prepare = prepare_button,
	},
	{ }
};
