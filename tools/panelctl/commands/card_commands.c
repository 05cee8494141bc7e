// SPDX-License-Identifier: GPL-2.0-only
/* Images, sectors and bytes on the uLCD's card. */
#include <string.h>

#include "card.h"
#include "console/yield.h"
#include "image.h"
#include "input.h"
#include "media/card_image.h"
#include "output.h"
#include "progress.h"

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

static int parse_sector(const char *text, uint32_t *sector)
{
	return parse_number(text, "the sector", 0, CARD_SECTORS - 1, sector);
}

static int report_span(struct target *target, const struct step *step, const struct reply *reply)
{
	const struct span *sectors = step->context;

	report_begin(REPORT_KEYS);
	report_number("sector", sectors->first);
	report_number("sectors", sectors->count);
	report_number("next", sectors->first + sectors->count);
	report_end();

	return 0;
}

static int add_report(struct batch *batch, struct span sectors)
{
	return batch_action(batch, report_span, &sectors, sizeof(sectors));
}

/*
 * Store @image, from its bytes or else from the glass. The header is blank until
 * the last step, so that a transfer that is cut short leaves no half of an image.
 */
static int add_image(const struct request *request, struct batch *batch, uint32_t first,
		     const struct image *image)
{
	const struct area *area = &image->area;
	const struct card_image header = { area->width, area->height, depth_of(image->format) };
	struct span sectors = { first, 1 + card_sectors_for(image->length) };
	uint8_t sector[SECTOR_BYTES] = { };
	int status = card_guard(request, batch, first, sectors.count) ?:
		     card_put(request, batch, first, sector, sizeof(sector));

	if (status)
		return status;

	if (image->bytes)
		status = card_put(request, batch, first + 1, image->bytes, image->length);
	else
		status = batch_add(batch, CARD_SAVE_SCREEN,
				   FIELDS(area->x, area->y, area->width, area->height, first + 1));
	card_image_pack(&header, sector);

	return status ?: card_put(request, batch, first, sector, sizeof(sector)) ?:
	       add_report(batch, sectors);
}

static int prepare_image(const struct request *request, struct batch *batch)
{
	struct image image;
	uint32_t first;
	int status = parse_sector(request->operands[0], &first) ?:
		     image_load(request, request->operands[1], area_of_glass(request->panel),
				&image);

	if (status)
		return status;

	status = add_image(request, batch, first, &image);
	free(image.bytes);

	return status;
}

static int prepare_save(const struct request *request, struct batch *batch)
{
	struct image image = { .format = PIXELS_RGB565 };
	uint32_t first;
	int status = parse_sector(request->operands[0], &first) ?:
		     area_from_option(request, &image.area);

	image.length = 2 * image.area.width * image.area.height;

	return status ?: add_image(request, batch, first, &image);
}

static int show_by_header(struct target *target, const struct step *step, const struct reply *reply)
{
	const struct placement *place = step->context;
	const struct area *room = &place->room;
	struct card_image image;
	const char *fault = card_image_unpack(reply->bytes, &image);
	struct reply ack;

	if (fault)
		return refuse("%s: sector %u: %s", target->display.name, place->sector, fault);
	if (image.width > room->width || image.height > room->height)
		return refuse("%s: the image is %ux%u, and would pass the edge",
			      target->display.name, image.width, image.height);

	console_yield(target);

	return ask_panel(target, CARD_SHOW_IMAGE,
			 FIELDS(room->x, room->y, image.width, image.height, image.depth,
				place->sector + 1), &ack);
}

static int prepare_show(const struct request *request, struct batch *batch)
{
	bool bare = option_text(request, "bare");
	struct placement place;
	struct area *room = &place.room;
	enum pixel_format format;
	int status = parse_sector(request->operands[0], &place.sector) ?:
		     area_from_corner(request, request->operands + 1, room) ?:
		     area_resize(request, room) ?: option_format(request, &format);

	if (status)
		return status;

	if (option_text(request, "size"))
		return batch_add(batch, CARD_SHOW_IMAGE,
				 FIELDS(room->x, room->y, room->width, room->height,
					depth_of(format), place.sector + !bare));
	if (batch->stored)
		return refuse("a card program cannot read the image's header; give --size");
	if (bare || option_text(request, "format"))
		return refuse("--bare and --format need --size");

	return batch_add(batch, CARD_READ_SECTOR, FIELDS(place.sector)) ?:
	       batch_on_reply(batch, show_by_header, &place, sizeof(place));
}

static int copy_sectors(FILE *file, const void *context)
{
	const struct dump *dump = context;
	struct reply reply;

	for (uint32_t i = 0; i < dump->sectors.count; i++) {
		uint32_t sector = dump->sectors.first + i;
		int status = ask_panel(dump->target, CARD_READ_SECTOR, FIELDS(sector), &reply);

		if (status)
			return blame(status, "sector %u", sector);
		if (fwrite(reply.bytes, SECTOR_BYTES, 1, file) != 1)
			return failure("cannot write %s: %m", dump->output.path);
		progress_show(i + 1, dump->sectors.count);
	}

	return 0;
}

static int dump_sectors(struct target *target, const struct step *step, const struct reply *reply)
{
	const struct dump *dump = step->context;

	return output_write(&dump->output, copy_sectors, dump);
}

static int prepare_read(const struct request *request, struct batch *batch)
{
	struct dump dump = { .target = batch->target };
	struct span *sectors = &dump.sectors;

	return parse_sector(request->operands[0], &sectors->first) ?:
	       parse_number(request->operands[1], "the count", 1, CARD_SECTORS - sectors->first,
			    &sectors->count) ?:
	       output_choose(&dump.output, request->operands[2]) ?:
	       batch_action(batch, dump_sectors, &dump, sizeof(dump));
}

static int prepare_write(const struct request *request, struct batch *batch)
{
	uint8_t *bytes;
	uint32_t first;
	size_t length;
	int status = parse_sector(request->operands[0], &first) ?:
		     input_read(request->operands[1], MAX_FILE_BYTES, &bytes, &length);

	if (status)
		return status;

	if (length)
		status = card_write(request, batch, first, bytes, length) ?:
			 add_report(batch, (struct span){ first, card_sectors_for(length) });
	else
		status = refuse("%s: the file is empty", input_name(request->operands[1]));
	free(bytes);

	return status;
}

/* The panel's address would wrap to the partition table. */
static int parse_address(const char *text, size_t count, uint32_t *address)
{
	return parse_number(text, "the address", 0, UINT32_MAX - (count - 1), address);
}

static int report_bytes_read(struct target *target, const struct step *step,
			     const struct reply *ack)
{
	const uint32_t *count = step->context;
	uint8_t bytes[MAX_BYTE_RUN];
	struct reply reply;

	for (uint32_t i = 0; i < *count; i++) {
		int status = ask_panel(target, CARD_READ_BYTE, NO_FIELDS, &reply);

		if (status)
			return status;
		bytes[i] = reply.bytes[0];
	}

	report_begin(REPORT_VALUES);
	report_bytes("bytes", bytes, *count);
	report_end();

	return 0;
}

static int prepare_peek(const struct request *request, struct batch *batch)
{
	uint32_t address, count;

	return parse_number(request->count > 1 ? request->operands[1] : "1", "the count", 1,
			    MAX_BYTE_RUN, &count) ?:
	       parse_address(request->operands[0], count, &address) ?:
	       batch_add(batch, CARD_SET_ADDRESS, FIELDS(address)) ?:
	       batch_on_reply(batch, report_bytes_read, &count, sizeof(count));
}

static int prepare_poke(const struct request *request, struct batch *batch)
{
	uint8_t bytes[MAX_BYTE_RUN];
	uint32_t address;
	size_t count;
	int status = parse_hex(request->operands + 1, request->count - 1, bytes, sizeof(bytes),
			       &count);

	if (status || !count)
		return status ?: refuse("there are no bytes to write");

	status = parse_address(request->operands[0], count, &address) ?:
		 card_guard(request, batch, address / SECTOR_BYTES,
			    card_sectors_for(address % SECTOR_BYTES + count)) ?:
		 batch_add(batch, CARD_SET_ADDRESS, FIELDS(address));
	for (size_t i = 0; i < count && !status; i++)
		status = batch_add(batch, CARD_WRITE_BYTE, FIELDS(bytes[i]));

	return status;
}

static int prepare_init(const struct request *request, struct batch *batch)
{
	return batch_add(batch, CARD_INITIALISE, NO_FIELDS);
}

#define CARD_COMMAND(function) \
	.panels = ULCD320, .feature = "memory card", .prepare = function

const struct command card_commands[] = {
	{
		.name = "card-init",
		.summary = "start a card that was inserted after power-up",
		.help = "It writes nothing, and fails if there is no card.\n"
			"Like every card command, it needs root.",
		CARD_COMMAND(prepare_init),
	}, {
		.name = "card-image",
		.usage = "SECTOR FILE",
		.summary = "store a PNG, JPEG or BMP on the card",
		.help = "The picture keeps its size, unless it must shrink to fit.\n"
			"It takes a sector for its header, and 300 for a full screen.\n"
			"The report's 'next' is the first sector after it.",
		.options = OPTIONS(FIT_OPTION, FOURD_FORMAT_OPTION, BACKGROUND_OPTION,
				   CARD_READ_BACK_OPTION, CARD_FORCE_OPTION),
		.least = 2, .most = 2,
		CARD_COMMAND(prepare_image),
	}, {
		.name = "card-save",
		.usage = "SECTOR",
		.summary = "copy the screen to the card, as an image",
		.help = "The panel does the copying, so no pixels cross the link.",
		.options = OPTIONS(AREA_OPTION, CARD_FORCE_OPTION),
		.least = 1, .most = 1,
		CARD_COMMAND(prepare_save),
	}, {
		.name = "card-show",
		.usage = "SECTOR X Y",
		.summary = "show an image from the card",
		.help = "SECTOR is the one given to card-image or card-save.\n"
			"A card program cannot read the image's header, and needs --size.",
		.options = OPTIONS({ "size", "WxH", "the image's size, in place of its header's" },
				   FOURD_FORMAT_OPTION,
				   { "bare", NULL, "no header: the pixels begin at SECTOR" }),
		.least = 3, .most = 3,
		CARD_COMMAND(prepare_show),
	}, {
		.name = "card-read",
		.usage = "SECTOR COUNT FILE",
		.summary = "copy sectors of 512 bytes to a file",
		.help = "FILE may be '-' for standard output.\n"
			"The panel may answer with junk past the card's end.",
		.least = 3, .most = 3,
		CARD_COMMAND(prepare_read),
	}, {
		.name = "card-write",
		.usage = "SECTOR FILE",
		.summary = "copy a file to the card, from a sector on",
		.help = "The last sector is filled with zeros.\n"
			"FILE may be '-' for standard input, and have up to 64 MiB.",
		.options = OPTIONS(CARD_READ_BACK_OPTION, CARD_FORCE_OPTION),
		.least = 2, .most = 2,
		CARD_COMMAND(prepare_write),
	}, {
		.name = "card-peek",
		.usage = "ADDRESS [COUNT]",
		.summary = "print up to 512 bytes of the card, in hex",
		.help = "ADDRESS counts bytes from the start of the card.",
		.least = 1, .most = 2,
		CARD_COMMAND(prepare_peek),
	}, {
		.name = "card-poke",
		.usage = "ADDRESS HEX...",
		.summary = "change up to 512 bytes of the card",
		.help = "ADDRESS counts bytes from the start of the card. Other bytes stay.",
		.options = OPTIONS(CARD_FORCE_OPTION),
		.least = 2, .most = ANY_NUMBER,
		CARD_COMMAND(prepare_poke),
	},
	{ }
};
