// SPDX-License-Identifier: GPL-2.0-only
/* The font, the palette and the images in the TFT128D's flash. */
#include <err.h>
#include <string.h>
#include <sys/param.h>

#include "flash.h"
#include "image.h"
#include "load.h"
#include "media/bytes.h"

enum {
	STORE_FONT	= 0x30,
	STORE_PALETTE	= 0x31,
	STORE_IMAGE	= 0x32,
	RECALL_IMAGE	= 0x33,
	REPORT_FREE	= 0x34,
};

#define COMMAND_MODE		0x00
#define PORTRAIT		0x01
#define FACTORY_FONT_SUM	0x4042
#define IMAGE_BYTES		9300
#define LAST_IMAGE		10

/* Another program may have used the ids that the datasheet allows beyond those. */
#define LAST_RECALLED_IMAGE	127

#define VERIFY_OPTION	{ "verify", NULL, "write nothing; compare the flash's checksum with FILE" }

/**
 * struct expectation - what an item of the flash should be
 * @item: as command 37h numbers it
 * @sum: of its data
 * @whole_sum: with its parameters, which the datasheet may mean to be counted
 * @just_stored: having no checksum is then no failure
 */
struct expectation {
	unsigned int item;
	uint16_t sum;
	uint16_t whole_sum;
	bool just_stored;
};

static int compare(struct target *target, const struct step *step, const struct reply *reply)
{
	const struct expectation *expected = step->context;
	const char *name = target->display.name;
	bool answered;
	uint16_t sum;
	int status = flash_ask_sum(target, expected->item, &answered, &sum);

	if (status)
		return status;

	if (!answered && expected->just_stored)
		warnx("%s: stored, but not verified: the panel gives no checksum", name);
	else if (!answered)
		return failure("%s: no checksum: %sthe firmware is old or MISO is not wired", name,
			       expected->item > ITEM_IMAGES ? "there is no such image, or " : "");
	else if (sum != expected->sum && sum != expected->whole_sum)
		return failure("%s: the flash differs: its checksum is %04x, the file's %04x",
			       name, sum, expected->sum);

	return 0;
}

static bool only_verifies(const struct request *request)
{
	return option_text(request, "verify");
}

static int add_comparison(const struct request *request, struct batch *batch, unsigned int item,
			  const struct fields *fields, const uint8_t *data, size_t length)
{
	uint16_t sum = flash_sum(data, length);
	struct expectation expected = { item, sum, sum, !only_verifies(request) };

	for (size_t i = 0; i < fields->count; i++)
		expected.whole_sum += fields->values[i];

	return batch_action(batch, compare, &expected, sizeof(expected));
}

/* Store the item, unless --verify was given, and compare its checksum. */
static int add_download(const struct request *request, struct batch *batch, unsigned int opcode,
			unsigned int item, const struct fields *fields, const uint8_t *data,
			size_t length)
{
	int status = only_verifies(request) ? 0 : batch_data(batch, opcode, fields, data, length);

	return status ?: add_comparison(request, batch, item, fields, data, length);
}

/* Unless the user has chosen the last character, drop those after ASCII that do not fit. */
static int fit_font(const struct request *request, struct font *font)
{
	unsigned int room = MIN(FONT_MAX_BYTES / font_glyph_bytes(font), FONT_CODES - 1);
	unsigned int count = font->last - font->first + 1;

	if (count <= room)
		return 0;
	if (option_text(request, "last") || font->first + room <= '~')
		return refuse("the flash holds %u glyphs of %ux%u, not %u; see --first and --last",
			      room, font->width, font->height, count);

	font->last = font->first + room - 1;
	warnx("only characters %u to %u fit into the flash", font->first, font->last);

	return 0;
}

static int add_font(const struct request *request, struct batch *batch, const struct font *font)
{
	unsigned int count = font->last - font->first + 1, size = font_glyph_bytes(font);
	uint32_t spacing = 0, line_spacing = 0;
	uint8_t glyphs[FONT_MAX_BYTES];

	for (unsigned int i = 0; i < count; i++)
		memcpy(glyphs + i * size, font->glyphs[font->first + i], size);

	return option_number(request, "spacing", 0, FONT_MAX_SIDE - 1, &spacing) ?:
	       option_number(request, "line-spacing", 0, FONT_MAX_SIDE - 1, &line_spacing) ?:
	       add_download(request, batch, STORE_FONT, ITEM_FONT,
			    FIELDS(count, font->first, line_spacing, spacing, size, font->row_bytes,
				   font->width), glyphs, count * size);
}

static int prepare_font(const struct request *request, struct batch *batch)
{
	uint32_t first = ' ', last = FONT_CODES - 1;
	static struct font font;

	if (!only_verifies(request) && !option_text(request, "destroy-factory-font"))
		return refuse("this replaces the factory font, which cannot be restored; %s",
			      "--destroy-factory-font allows it");

	return option_number(request, "first", 0, last, &first) ?:
	       option_number(request, "last", first, last, &last) ?:
	       load_font(request->operands[0], first, last, &font) ?:
	       fit_font(request, &font) ?: add_font(request, batch, &font);
}

static int prepare_palette(const struct request *request, struct batch *batch)
{
	uint8_t bytes[FLASH_PALETTE_BYTES];
	struct palette palette;
	int status = load_palette(request->operands[0], &palette);

	if (status)
		return status;

	flash_palette_bytes(&palette, bytes);

	return add_download(request, batch, STORE_PALETTE, ITEM_PALETTE, NO_FIELDS, bytes,
			    sizeof(bytes));
}

static int check_room(struct target *target, const struct step *step, const struct reply *reply)
{
	const size_t *needed = step->context;

	if (*needed <= le16_at(reply->bytes))
		return 0;

	return refuse("%s: the image takes %zu bytes, but only %u are free; see flash-erase",
		      target->display.name, *needed, le16_at(reply->bytes));
}

static int add_image(const struct request *request, struct batch *batch, uint32_t id,
		     const struct image *image)
{
	static const uint8_t types[] = {
		[PIXELS_PALETTE] = 0, [PIXELS_RGB565] = 1, [PIXELS_16_COLOUR] = 2, [PIXELS_RLE] = 3,
	};
	int status = 0;

	if (image->length > IMAGE_BYTES)
		return refuse("%ux%u takes %zu bytes, but the flash has %d; see --size or --format",
			      image->area.width, image->area.height, image->length, IMAGE_BYTES);

	if (!only_verifies(request))
		status = batch_add(batch, REPORT_FREE, NO_FIELDS) ?:
			 batch_on_reply(batch, check_room, &image->length, sizeof(image->length));
	if (!status && image_uses_palette(image))
		status = flash_expect_palette(batch, &image->palette);

	return status ?: add_download(request, batch, STORE_IMAGE, ITEM_IMAGES + id,
				      FIELDS(image->area.width, image->area.height, id,
					     types[image->format]), image->bytes, image->length);
}

static int prepare_image(const struct request *request, struct batch *batch)
{
	struct image image;
	uint32_t id;
	int status = parse_number(request->operands[0], "the id", 1, LAST_IMAGE, &id) ?:
		     image_load(request, request->operands[1], area_of_glass(request->panel),
				&image);

	if (status)
		return status;

	status = add_image(request, batch, id, &image);
	free(image.bytes);

	return status;
}

static int prepare_recall(const struct request *request, struct batch *batch)
{
	struct area room;
	uint32_t id;

	return parse_number(request->operands[0], "the id", 1, LAST_RECALLED_IMAGE, &id) ?:
	       area_from_corner(request, request->operands + 1, &room) ?:
	       (option_text(request, "keep-colours") ? 0 : flash_restore_references(batch)) ?:
	       batch_add(batch, RECALL_IMAGE, FIELDS(room.x, room.y, id));
}

static const char *origin(bool known, uint16_t sum, uint16_t factory_sum)
{
	if (!known)
		return "unknown";

	return sum == factory_sum ? "factory" : "downloaded";
}

static int report_contents(struct target *target, const struct step *step,
			   const struct reply *reply)
{
	bool font_known, palette_known;
	uint16_t font, palette;
	int status = flash_ask_sum(target, ITEM_FONT, &font_known, &font) ?:
		     flash_ask_sum(target, ITEM_PALETTE, &palette_known, &palette);

	if (status)
		return status;

	report_begin(REPORT_KEYS);
	report_number("free", le16_at(reply->bytes));
	report_text("font", "%s", origin(font_known, font, FACTORY_FONT_SUM));
	if (font_known)
		report_text("font_checksum", "%04x", font);
	report_text("palette", "%s",
		    origin(palette_known, palette, flash_palette_sum(&factory_palette)));
	if (palette_known)
		report_text("palette_checksum", "%04x", palette);
	report_end();

	return 0;
}

static int prepare_info(const struct request *request, struct batch *batch)
{
	return batch_add(batch, REPORT_FREE, NO_FIELDS) ?:
	       batch_on_reply(batch, report_contents, NULL, 0);
}

static int prepare_erase(const struct request *request, struct batch *batch)
{
	return batch_add(batch, TFT128D_SET_MODE, FIELDS(COMMAND_MODE, PORTRAIT));
}

#define FLASH_COMMAND(function) \
	.panels = TFT128D, .feature = "flash for the user", .prepare = function

const struct command flash_commands[] = {
	{
		.name = "flash-info",
		.summary = "report the free space, and which font and palette are there",
		.help = "The space is in bytes, and is for images alone.",
		FLASH_COMMAND(prepare_info),
	}, {
		.name = "flash-font",
		.usage = "FILE",
		.summary = "store a PSF or BDF font in place of the factory font",
		.help = "The panel has one font, and the factory's cannot be restored.\n"
			"FILE may be compressed with gzip, and may also be PCF.\n"
			"Characters are numbered as in ISO 8859-15.\n"
			"There is room for 255 glyphs and 8185 bytes. It needs root.",
		.options = OPTIONS({ "destroy-factory-font", NULL, "agree to lose it for good" },
				   { "first", "CODE", "the first character; 32 by default" },
				   { "last", "CODE", "the last; by default the last that fits" },
				   { "spacing", "PIXELS", "between characters; 0 by default" },
				   { "line-spacing", "PIXELS", "between lines; 0 by default" },
				   VERIFY_OPTION),
		.least = 1, .most = 1,
		FLASH_COMMAND(prepare_font),
	}, {
		.name = "flash-palette",
		.usage = "FILE",
		.summary = "store the palette for 256-colour images",
		.help = "FILE is a list with a colour on each line, or a GIMP palette.\n"
			"It may also be a picture of up to 256 colours, or the word 'factory'.\n"
			"Stored images take the new colours when next shown. It needs root.",
		.options = OPTIONS(VERIFY_OPTION),
		.least = 1, .most = 1,
		FLASH_COMMAND(prepare_palette),
	}, {
		.name = "flash-image",
		.usage = "ID FILE",
		.summary = "store a picture as image 1 to 10",
		.help = "The images share about 9300 bytes. It needs root.\n"
			"A pixel takes two in rgb565, one in palette, and a half in 16-colour.\n"
			"The panel refuses an ID that is in use, until flash-erase.\n"
			"While images are stored, frames avoid high-speed mode and are slower.",
		.options = OPTIONS(FIT_OPTION,
				   { "format", "rgb565|palette|rle|16-colour",
				     "rgb565 by default" },
				   PALETTE_OPTION, BACKGROUND_OPTION, VERIFY_OPTION),
		.least = 2, .most = 2,
		FLASH_COMMAND(prepare_image),
	}, {
		.name = "flash-show",
		.usage = "ID X Y",
		.summary = "recall a stored image to the glass",
		.help = "The panel refuses an unknown ID, or an image that passes the edge.",
		.options = OPTIONS({ "keep-colours", NULL,
				     "do not reset the table that 16-colour images refer to" }),
		.least = 3, .most = 3,
		FLASH_COMMAND(prepare_recall),
	}, {
		.name = "flash-erase",
		.summary = "erase all stored images",
		.help = "The panel cannot erase one alone. It needs root.\n"
			"It also resets its settings and turns white. The font and palette stay.",
		FLASH_COMMAND(prepare_erase),
	},
	{ }
};
