// SPDX-License-Identifier: GPL-2.0-only
/* Drawing and control with the TFT128D's commands. */
#include "panels.h"

/* The colour that the table has in the entry TFT128D_INK after a reset. */
#define DEFAULT_INK	0xd69a

/* What TFT128D_DRAW_TEXT does with a glyph's cell. */
enum bit_operation { PAINT_ALL, PAINT_INK, INVERT_INK };

static void set_ink(struct batch *batch, uint32_t colour)
{
	batch_add(batch, TFT128D_SET_COLOUR, FIELDS(TFT128D_INK, colour));
}

/* The entry is restored afterwards, because a stored 16-colour image may use it. */
static void draw_in_colour(struct batch *batch, uint32_t colour, unsigned int opcode,
			   const struct fields *fields)
{
	set_ink(batch, colour);
	batch_add(batch, opcode, fields);
	set_ink(batch, DEFAULT_INK);
}

static void tft128d_clear(struct batch *batch, const uint32_t *colour)
{
	draw_in_colour(batch, colour ? *colour : 0, TFT128D_CLEAR, FIELDS(TFT128D_INK));
}

static void tft128d_replace(struct batch *batch, const uint32_t *at, uint32_t old_is, uint32_t old,
			    uint32_t new)
{
	batch_add(batch, TFT128D_REPLACE_COLOUR,
		  FIELDS(old_is, old, new, at[0], at[1], at[2], at[3]));
}

static void tft128d_pixel(struct batch *batch, const struct shape *shape)
{
	batch_data(batch, TFT128D_DRAW_RGB565, FIELDS(shape->at[0], shape->at[1], 1, 1),
		   (uint8_t[]){ shape->colour >> 8, shape->colour }, 2);
}

/* The edge grows inwards, and fills the rectangle once it meets in the middle. */
static void tft128d_rectangle(struct batch *batch, const struct shape *shape)
{
	const uint32_t *at = shape->at;
	uint32_t x1 = MIN(at[0], at[2]), x2 = MAX(at[0], at[2]);
	uint32_t y1 = MIN(at[1], at[3]), y2 = MAX(at[1], at[3]);
	uint32_t solid = MIN(x2 - x1, y2 - y1) / 2 + 1;

	draw_in_colour(batch, shape->colour, TFT128D_DRAW_RECTANGLE,
		       FIELDS(x1, y1, x2, y2, TFT128D_INK, MIN(shape->outline ?: solid, solid)));
}

static void tft128d_line(struct batch *batch, const struct shape *shape)
{
	if (shape->at[0] != shape->at[2] && shape->at[1] != shape->at[3])
		batch_unsupported(batch, "sloping lines");
	tft128d_rectangle(batch, shape);
}

static void tft128d_circle(struct batch *batch, const struct shape *shape)
{
	uint32_t radius = shape->at[2], width = MIN(shape->outline ?: radius, radius);

	draw_in_colour(batch, shape->colour, TFT128D_DRAW_CIRCLE,
		       FIELDS(shape->at[0], shape->at[1], radius, TFT128D_INK, width));

	/* An edge as wide as the radius may still leave the centre out. */
	if (!shape->outline || shape->outline > radius)
		tft128d_pixel(batch, shape);
}

/* Convert UTF-8 to ISO 8859-15, the order of the panel's fonts. @codes holds TFT128D_MAX_TEXT. */
int tft128d_encode_text(const char *text, uint8_t *codes, size_t *length)
{
	for (*length = 0; *text; ++*length) {
		unsigned int code = ' ';
		uint32_t character;

		if (!utf8_next(&text, &character))
			return refuse("the text is not UTF-8");
		if (*length == TFT128D_MAX_TEXT)
			return refuse("the text has over %d characters", TFT128D_MAX_TEXT);

		while (code < FONT_CODES && font_unicode_of(code) != character)
			code++;
		if (code == FONT_CODES)
			return refuse("the TFT128D has no character U+%04X", character);
		codes[*length] = code;
	}

	return 0;
}

/* The datasheet does not say which nibble is the foreground, so both are the same. */
static void add_text_pass(struct batch *batch, const struct label *label, uint32_t colour,
			  enum bit_operation operation)
{
	uint8_t codes[TFT128D_MAX_TEXT];
	size_t length = 0;

	try_step(batch, tft128d_encode_text(label->text, codes, &length));
	set_ink(batch, colour);
	batch_add(batch, TFT128D_SET_CURSOR, FIELDS(label->at[0], label->at[1]));
	batch_data(batch, TFT128D_DRAW_TEXT, FIELDS(TFT128D_INK << 4 | TFT128D_INK, operation),
		   codes, length);
}

static void tft128d_text(struct batch *batch, const struct label *label)
{
	if (label->opaque)
		add_text_pass(batch, label, label->background, PAINT_ALL);
	add_text_pass(batch, label, label->colour, label->invert ? INVERT_INK : PAINT_INK);
	set_ink(batch, DEFAULT_INK);
}

static void tft128d_image(struct batch *batch, const struct image *image)
{
	static const uint8_t opcodes[] = {
		[PIXELS_PALETTE] = TFT128D_DRAW_INDEXED, [PIXELS_RGB565] = TFT128D_DRAW_RGB565,
		[PIXELS_16_COLOUR] = TFT128D_DRAW_NIBBLES, [PIXELS_RLE] = TFT128D_DRAW_RLE8,
	};
	const struct area *area = &image->area;

	if (image_uses_palette(image))
		flash_expect_palette(batch, &image->palette);
	else if (image->format == PIXELS_16_COLOUR)
		flash_restore_references(batch);
	batch_data(batch, opcodes[image->format],
		   FIELDS(area->x, area->y, area->width, area->height),
		   image->bytes, image->length);
}

/* Ask for as many whole rows as a reply holds. */
static void tft128d_read_pixels(struct batch *batch, const struct area *area, uint32_t index)
{
	uint32_t top = area->y + index / area->width;
	uint32_t end = MIN(top + SMARTPANEL_MAX_REPLY / 2 / area->width, area->y + area->height);

	batch_add(batch, TFT128D_READ_PIXELS,
		  FIELDS(area->x, top, area->x + area->width - 1, end - 1));
}

static void tft128d_version(struct batch *batch, bool on_screen)
{
	if (on_screen)
		batch_unsupported(batch, "way to show its version");
	batch_add(batch, TFT128D_GET_VERSION, NO_FIELDS);
}

const struct panel_ops tft128d_ops = {
	.clear = tft128d_clear,
	.power = batch_blank,
	.backlight = batch_backlight,
	.replace = tft128d_replace,
	.pixel = tft128d_pixel,
	.line = tft128d_line,
	.rectangle = tft128d_rectangle,
	.circle = tft128d_circle,
	.text = tft128d_text,
	.image = tft128d_image,
	.read_pixels = tft128d_read_pixels,
	.version = tft128d_version,
	.version_keys = { "type", "firmware" },
};
