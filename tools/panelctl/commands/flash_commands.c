// SPDX-License-Identifier: GPL-2.0-only
/* The font, the palette and the images in the TFT128D's flash. */
#include "commands.h"

#define FACTORY_FONT_SUM	0x4042
#define LAST_IMAGE		10

/* The datasheet allows ids up to this one, and another program may have stored such an image. */
#define LAST_RECALLED_IMAGE	127

#define VERIFY_OPTION	{ "verify", NULL, "write nothing; compare the flash's checksum with FILE" }

/* What an item of the flash should be. */
struct expectation {
	unsigned int item;	/* an &enum flash_item */
	uint16_t sum;		/* of its data */
	uint16_t whole_sum;	/* with the command's fields, which the datasheet may mean too */
	bool just_stored;	/* if so, a missing checksum only earns a warning */
};

static int compare(struct target *target, void *context)
{
	const struct expectation *expected = context;
	const char *name = target->display.name;
	int sum, status = flash_read_sum(target, expected->item, &sum);

	if (status)
		return status;

	if (sum < 0 && expected->just_stored)
		warnx("%s: stored, but not verified: the panel gives no checksum", name);
	else if (sum < 0)
		return failure("%s: no checksum: %sthe firmware is old or MISO is not wired", name,
			       expected->item > ITEM_IMAGES ? "there is no such image, or " : "");
	else if (sum != expected->sum && sum != expected->whole_sum)
		return failure("%s: the flash differs: its checksum is %04x, the file's %04x",
			       name, sum, expected->sum);

	return 0;
}

/* Store the item, unless --verify was given, and compare its checksum. */
static void add_download(const struct request *request, unsigned int opcode, unsigned int item,
			 const struct fields *fields, const uint8_t *data, size_t length)
{
	uint16_t sum = flash_sum(data, length);
	struct expectation expected = { item, sum, sum, !option_text(request, "verify") };

	for (size_t i = 0; i < fields->count; i++)
		expected.whole_sum += fields->values[i];

	if (expected.just_stored)
		batch_data(request->batch, opcode, fields, data, length);
	batch_action(request->batch, compare, &expected, sizeof(expected));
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

static void prepare_font(const struct request *request, struct batch *batch)
{
	uint32_t first, last, spacing, line_spacing, count, size;
	uint8_t glyphs[FONT_MAX_BYTES];
	static struct font font;

	if (!option_text(request, "verify") && !option_text(request, "destroy-factory-font"))
		batch_refuse(batch, "this replaces the factory font, which cannot be restored; %s",
			     "--destroy-factory-font allows it");
	first = option_number(request, "first", 0, FONT_CODES - 1, ' ');
	last = option_number(request, "last", first, FONT_CODES - 1, FONT_CODES - 1);
	try_step(batch, load_font(request->operands[0], first, last, &font));
	try_step(batch, fit_font(request, &font));
	spacing = option_number(request, "spacing", 0, FONT_MAX_SIDE - 1, 0);
	line_spacing = option_number(request, "line-spacing", 0, FONT_MAX_SIDE - 1, 0);
	if (batch->status)
		return;

	count = font.last - font.first + 1;
	size = font_glyph_bytes(&font);
	for (unsigned int i = 0; i < count; i++)
		memcpy(glyphs + i * size, font.glyphs[font.first + i], size);
	add_download(request, TFT128D_STORE_FONT, ITEM_FONT,
		     FIELDS(count, font.first, line_spacing, spacing, size, font.row_bytes,
			    font.width),
		     glyphs, font_bytes(&font));
}

static void prepare_palette(const struct request *request, struct batch *batch)
{
	uint8_t bytes[FLASH_PALETTE_BYTES];
	struct palette palette = { };

	try_step(batch, load_palette(request->operands[0], &palette));
	flash_palette_bytes(&palette, bytes);
	add_download(request, TFT128D_STORE_PALETTE, ITEM_PALETTE, NO_FIELDS, bytes, sizeof(bytes));
}

static int check_room(struct target *target, void *context)
{
	size_t needed = *(size_t *)context, room = le16_at(target->reply.bytes);

	if (needed <= room)
		return 0;

	return refuse("%s: the image takes %zu bytes, but only %zu are free; see flash-erase",
		      target->display.name, needed, room);
}

static void prepare_image(const struct request *request, struct batch *batch)
{
	static const uint8_t types[] = {
		[PIXELS_PALETTE] = 0, [PIXELS_RGB565] = 1, [PIXELS_16_COLOUR] = 2, [PIXELS_RLE] = 3,
	};
	uint32_t id = operand_number(request, 0, "the id", 1, LAST_IMAGE);
	struct image image;

	if (!operand_image(request, 1, area_of_glass(request->panel), &image))
		return;

	if (image.length > FLASH_IMAGE_BYTES)
		batch_refuse(batch,
			     "%ux%u takes %zu bytes, but the flash has %d; see --size or --format",
			     image.area.width, image.area.height, image.length, FLASH_IMAGE_BYTES);
	if (!option_text(request, "verify")) {
		batch_add(batch, TFT128D_GET_FREE_SPACE, NO_FIELDS);
		batch_on_reply(batch, check_room, &image.length, sizeof(image.length));
	}
	if (image_uses_palette(&image))
		flash_expect_palette(batch, &image.palette);
	add_download(request, TFT128D_STORE_IMAGE, ITEM_IMAGES + id,
		     FIELDS(image.area.width, image.area.height, id, types[image.format]),
		     image.bytes, image.length);
	free(image.bytes);
}

static void prepare_recall(const struct request *request, struct batch *batch)
{
	uint32_t id = operand_number(request, 0, "the id", 1, LAST_RECALLED_IMAGE);
	struct area room = operand_corner(request, 1);

	if (!option_text(request, "keep-colours"))
		flash_restore_references(batch);
	batch_add(batch, TFT128D_RECALL_IMAGE, FIELDS(room.x, room.y, id));
}

static void report_item(const char *key, const char *sum_key, int sum, int factory_sum)
{
	report_text(key, "%s", sum < 0 ? "unknown" : sum == factory_sum ? "factory" : "downloaded");
	if (sum >= 0)
		report_text(sum_key, "%04x", sum);
}

static int report_contents(struct target *target, void *context)
{
	unsigned int free_bytes = le16_at(target->reply.bytes);
	int font, palette, status = flash_read_sum(target, ITEM_FONT, &font);

	if (!status)
		status = flash_read_sum(target, ITEM_PALETTE, &palette);
	if (status)
		return status;

	report_begin(REPORT_KEYS);
	report_number("free", free_bytes);
	report_item("font", "font_checksum", font, FACTORY_FONT_SUM);
	report_item("palette", "palette_checksum", palette, flash_palette_sum(&factory_palette));
	report_end();

	return 0;
}

static void prepare_info(const struct request *request, struct batch *batch)
{
	batch_add(batch, TFT128D_GET_FREE_SPACE, NO_FIELDS);
	batch_on_reply(batch, report_contents, NULL, 0);
}

static void prepare_erase(const struct request *request, struct batch *batch)
{
	batch_add(batch, TFT128D_SET_MODE, FIELDS(TFT128D_COMMAND_MODE, TFT128D_PORTRAIT));
}

#define FLASH_COMMAND	.needs = FEATURE_FLASH, .feature = "flash for the user"

const struct command flash_commands[] = {
	{
		.name = "flash-info",
		.summary = "report the free space, and which font and palette are there",
		.help = "The space is in bytes, and is for images alone.",
		FLASH_COMMAND, .prepare = prepare_info,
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
		FLASH_COMMAND, .prepare = prepare_font,
	}, {
		.name = "flash-palette",
		.usage = "FILE",
		.summary = "store the palette for 256-colour images",
		.help = "FILE is a list with a colour on each line, or a GIMP palette.\n"
			"It may also be a picture of up to 256 colours, or the word 'factory'.\n"
			"Stored images take the new colours when next shown. It needs root.",
		.options = OPTIONS(VERIFY_OPTION),
		FLASH_COMMAND, .prepare = prepare_palette,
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
		FLASH_COMMAND, .prepare = prepare_image,
	}, {
		.name = "flash-show",
		.usage = "ID X Y",
		.summary = "recall a stored image to the glass",
		.help = "The panel refuses an unknown ID, or an image that passes the edge.",
		.options = OPTIONS({ "keep-colours", NULL,
				     "do not reset the table that 16-colour images refer to" }),
		FLASH_COMMAND, .prepare = prepare_recall,
	}, {
		.name = "flash-erase",
		.summary = "erase all stored images",
		.help = "The panel cannot erase one alone. It needs root.\n"
			"It also resets its settings and turns white. The font and palette stay.",
		FLASH_COMMAND, .prepare = prepare_erase,
	},
	{ }
};
