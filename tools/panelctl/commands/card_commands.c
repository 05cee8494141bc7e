// SPDX-License-Identifier: GPL-2.0-only
/* Images, sectors and bytes on the uLCD's card. */
#include "commands.h"

/* More would take the link over twenty minutes, and is a job for the block device. */
#define MAX_FILE_BYTES	(64 << 20)
#define MAX_BYTE_RUN	SECTOR_BYTES

#define FOURD_FORMAT_OPTION	{ "format", "rgb565|rgb332", "rgb565 by default" }

struct span {
	uint32_t first;
	uint32_t count;
};

struct placement {
	uint32_t sector;
	struct area room;
};

struct dump {
	struct target *target;
	struct span sectors;
	struct output output;
};

static uint32_t operand_sector(const struct request *request)
{
	return operand_number(request, 0, "the sector", 0, CARD_SECTORS - 1);
}

static int report_span(struct target *target, void *context)
{
	const struct span *sectors = context;

	report_begin(REPORT_KEYS);
	report_number("sector", sectors->first);
	report_number("sectors", sectors->count);
	report_number("next", sectors->first + sectors->count);
	report_end();

	return 0;
}

/*
 * Store @image, from its bytes or else from the glass. The header is blank until the
 * last step, so that a transfer that is cut short does not leave half an image.
 */
static void add_image(const struct request *request, uint32_t first, const struct image *image)
{
	const struct area *area = &image->area;
	const struct card_image header = { area->width, area->height, fourd_depth(image->format) };
	struct span sectors = { first, 1 + card_sectors_for(image->length) };
	uint8_t sector[SECTOR_BYTES] = { };

	card_guard(request, first, sectors.count);
	card_write(request, first, sector, sizeof(sector));
	if (image->bytes)
		card_write(request, first + 1, image->bytes, image->length);
	else
		batch_add(request->batch, ULCD320_SAVE_SCREEN,
			  FIELDS(area->x, area->y, area->width, area->height, first + 1));
	card_image_pack(&header, sector);
	card_write(request, first, sector, sizeof(sector));
	batch_action(request->batch, report_span, &sectors, sizeof(sectors));
}

static void prepare_image(const struct request *request, struct batch *batch)
{
	uint32_t first = operand_sector(request);
	struct image image;

	if (!operand_image(request, 1, area_of_glass(request->panel), &image))
		return;

	add_image(request, first, &image);
	free(image.bytes);
}

static void prepare_save(const struct request *request, struct batch *batch)
{
	uint32_t first = operand_sector(request);
	struct image image = { option_area(request, area_of_glass(request->panel)), PIXELS_RGB565 };

	image.length = 2 * image.area.width * image.area.height;
	add_image(request, first, &image);
}

static int show_by_header(struct target *target, void *context)
{
	const struct placement *place = context;
	const struct area *room = &place->room;
	struct card_image image;
	const char *fault = card_image_unpack(target->reply.bytes, &image);

	if (fault)
		return refuse("%s: sector %u: %s", target->display.name, place->sector, fault);
	if (image.width > room->width || image.height > room->height)
		return refuse("%s: the image is %ux%u, and would pass the edge",
			      target->display.name, image.width, image.height);

	console_yield(target, true);

	return target_send(target, ULCD320_SHOW_IMAGE,
			   FIELDS(room->x, room->y, image.width, image.height, image.depth,
				  place->sector + 1));
}

static void prepare_show(const struct request *request, struct batch *batch)
{
	struct placement place = { operand_sector(request) };
	struct area room = option_size(request, operand_corner(request, 1));
	unsigned int depth = fourd_depth(option_format(request));
	bool bare = option_text(request, "bare");

	if (option_text(request, "size")) {
		batch_add(batch, ULCD320_SHOW_IMAGE,
			  FIELDS(room.x, room.y, room.width, room.height, depth,
				 place.sector + !bare));
		return;
	}

	if (batch->stored)
		batch_refuse(batch, "a card program cannot read the image's header; give --size");
	if (bare || option_text(request, "format"))
		batch_refuse(batch, "--bare and --format need --size");
	place.room = room;
	batch_add(batch, ULCD320_READ_SECTOR, FIELDS(place.sector));
	batch_on_reply(batch, show_by_header, &place, sizeof(place));
}

static int copy_sectors(FILE *file, const void *context)
{
	const struct dump *dump = context;

	for (uint32_t i = 0; i < dump->sectors.count; i++) {
		uint32_t sector = dump->sectors.first + i;
		int status = target_send(dump->target, ULCD320_READ_SECTOR, FIELDS(sector));

		if (status)
			return blame(status, "sector %u", sector);
		if (fwrite(dump->target->reply.bytes, SECTOR_BYTES, 1, file) != 1)
			return failure("cannot write %s: %m", dump->output.path);
		progress_show(i + 1, dump->sectors.count);
	}

	return 0;
}

static int dump_sectors(struct target *target, void *context)
{
	const struct dump *dump = context;

	return output_write(&dump->output, copy_sectors, dump);
}

static void prepare_read(const struct request *request, struct batch *batch)
{
	struct dump dump = { batch->target, { operand_sector(request) } };

	dump.sectors.count = operand_number(request, 1, "the count", 1,
					    CARD_SECTORS - dump.sectors.first);
	try_step(batch, output_choose(&dump.output, request->operands[2]));
	batch_action(batch, dump_sectors, &dump, sizeof(dump));
}

static void prepare_write(const struct request *request, struct batch *batch)
{
	struct span sectors = { operand_sector(request) };
	uint8_t *bytes = NULL;
	size_t length = 0;

	try_step(batch, input_read(request->operands[1], MAX_FILE_BYTES, &bytes, &length));
	if (!length)
		batch_refuse(batch, "%s: the file is empty", input_name(request->operands[1]));
	sectors.count = card_sectors_for(length);
	card_guard(request, sectors.first, sectors.count);
	card_write(request, sectors.first, bytes, length);
	batch_action(batch, report_span, &sectors, sizeof(sectors));
	free(bytes);
}

/* The last of @count bytes must have an address too, or the panel would wrap to sector 0. */
static uint32_t operand_address(const struct request *request, uint32_t count)
{
	return operand_number(request, 0, "the address", 0, UINT32_MAX - (count - 1));
}

static int report_bytes_read(struct target *target, void *context)
{
	const uint32_t *count = context;
	uint8_t bytes[MAX_BYTE_RUN];

	for (uint32_t i = 0; i < *count; i++) {
		int status = target_send(target, ULCD320_READ_BYTE, NO_FIELDS);

		if (status)
			return status;
		bytes[i] = target->reply.bytes[0];
	}

	report_begin(REPORT_VALUES);
	report_bytes("bytes", bytes, *count);
	report_end();

	return 0;
}

static void prepare_peek(const struct request *request, struct batch *batch)
{
	uint32_t count = 1;

	if (request->count > 1)
		count = operand_number(request, 1, "the count", 1, MAX_BYTE_RUN);
	batch_add(batch, ULCD320_SET_ADDRESS, FIELDS(operand_address(request, count)));
	batch_on_reply(batch, report_bytes_read, &count, sizeof(count));
}

static void prepare_poke(const struct request *request, struct batch *batch)
{
	uint8_t bytes[MAX_BYTE_RUN];
	size_t count = operand_hex(request, 1, bytes, sizeof(bytes));
	uint32_t address;

	if (!count)
		batch_refuse(batch, "there are no bytes to write");
	address = operand_address(request, count);
	card_guard(request, address / SECTOR_BYTES,
		   card_sectors_for(address % SECTOR_BYTES + count));
	batch_add(batch, ULCD320_SET_ADDRESS, FIELDS(address));
	for (size_t i = 0; i < count; i++)
		batch_add(batch, ULCD320_WRITE_BYTE, FIELDS(bytes[i]));
}

static int resume_writes(struct target *target, void *context)
{
	const struct display *display = &target->display;
	char harmed[SYSFS_TEXT_SIZE];

	peek_text(harmed, sizeof(harmed), "%s/" SETTING_HARMED, display->folder);
	if (!peek_write("clear", "%s/" SETTING_HARMED, display->folder))
		return failure("%s: cannot write " SETTING_HARMED " in sysfs: %m", display->name);

	report_begin(REPORT_KEYS);
	report_text("harmed", "%s", *harmed ? harmed : "none");
	report_end();

	return 0;
}

const struct command card_commands[] = {
	{
		.name = "card-init",
		.summary = "start a card that was inserted after power-up",
		.help = "It writes nothing, and fails if there is no card.\n"
			"Like every card command, it needs root.",
		CARD_COMMAND, .opcode = ULCD320_INIT_CARD,
	}, {
		.name = "card-image",
		.usage = "SECTOR FILE",
		.summary = "store a PNG, JPEG or BMP on the card",
		.help = "The picture keeps its size, unless it must shrink to fit.\n"
			"It takes a sector for its header, and 300 for a full screen.\n"
			"The report's 'next' is the first sector after it.",
		.options = OPTIONS(FIT_OPTION, FOURD_FORMAT_OPTION, BACKGROUND_OPTION,
				   CARD_READ_BACK_OPTION, CARD_FORCE_OPTION),
		CARD_COMMAND, .prepare = prepare_image,
	}, {
		.name = "card-save",
		.usage = "SECTOR",
		.summary = "copy the screen to the card, as an image",
		.help = "The panel does the copying, so no pixels cross the link.",
		.options = OPTIONS(AREA_OPTION, CARD_FORCE_OPTION),
		CARD_COMMAND, .prepare = prepare_save,
	}, {
		.name = "card-show",
		.usage = "SECTOR X Y",
		.summary = "show an image from the card",
		.help = "SECTOR is the one given to card-image or card-save.\n"
			"A card program cannot read the image's header, and needs --size.",
		.options = OPTIONS({ "size", "WxH", "the image's size, in place of its header's" },
				   FOURD_FORMAT_OPTION,
				   { "bare", NULL, "no header: the pixels begin at SECTOR" }),
		CARD_COMMAND, .prepare = prepare_show,
	}, {
		.name = "card-read",
		.usage = "SECTOR COUNT FILE",
		.summary = "copy sectors of 512 bytes to a file",
		.help = "FILE may be '-' for standard output.\n"
			"The panel may answer with junk past the card's end.",
		CARD_COMMAND, .prepare = prepare_read,
	}, {
		.name = "card-write",
		.usage = "SECTOR FILE",
		.summary = "copy a file to the card, from a sector on",
		.help = "The last sector is filled with zeros.\n"
			"FILE may be '-' for standard input, and have up to 64 MiB.",
		.options = OPTIONS(CARD_READ_BACK_OPTION, CARD_FORCE_OPTION),
		CARD_COMMAND, .prepare = prepare_write,
	}, {
		.name = "card-peek",
		.usage = "ADDRESS [COUNT]",
		.summary = "print up to 512 bytes of the card, in hex",
		.help = "ADDRESS counts bytes from the start of the card.",
		CARD_COMMAND, .prepare = prepare_peek,
	}, {
		.name = "card-poke",
		.usage = "ADDRESS HEX...",
		.summary = "change up to 512 bytes of the card",
		.help = "ADDRESS counts bytes from the start of the card. Other bytes stay.",
		.options = OPTIONS(CARD_FORCE_OPTION),
		CARD_COMMAND, .prepare = prepare_poke,
	}, {
		.name = "card-resume",
		.summary = "let the card take writes again after a fault has harmed it",
		.help = "It prints the sectors that may be harmed, and the driver forgets them.\n"
			"It repairs nothing: check the file system, or store those sectors again.",
		CARD_COMMAND, .action = resume_writes,
	},
	{ }
};
