// SPDX-License-Identifier: GPL-2.0-only
/* Programs and objects on the uLCD's card. */
#include "card.h"
#include "program.h"

/* A program's addresses count bytes, in 32 bits. */
#define LAST_SECTOR	(UINT32_MAX / SECTOR_BYTES)

static int parse_origin(const char *sector, uint32_t *origin)
{
	int status = parse_number(sector, "the sector", 0, LAST_SECTOR, origin);

	if (!status)
		*origin *= SECTOR_BYTES;

	return status;
}

typedef int program_user(const struct request *request, struct batch *batch,
			 const struct program *program);

static int assemble(const struct request *request, struct batch *batch, program_user *use)
{
	struct program *program;
	uint32_t origin;
	int status = parse_origin(request->operands[0], &origin);

	if (status)
		return status;

	program = program_new(batch->target, origin, stderr);
	if (!program)
		return out_of_memory();

	status = script_load(&program->script, request->count > 1 ? request->operands[1] : "-") ?:
		 use(request, batch, program);
	program_free(program);

	return status;
}

struct placement {
	uint32_t sector;
	size_t length;
};

static int report_placement(struct target *target, const struct step *step,
			    const struct reply *reply)
{
	const struct placement *placement = step->context;

	report_begin(REPORT_KEYS);
	report_number("sector", placement->sector);
	report_number("sectors", card_sectors_for(placement->length));
	report_number("bytes", placement->length);
	report_end();

	return 0;
}

static int store(const struct request *request, struct batch *batch, const struct program *program)
{
	const struct placement placement = { program->origin / SECTOR_BYTES, program->length };
	uint8_t *bytes = malloc(program->length);
	int status;

	if (!bytes)
		return out_of_memory();

	program_copy(program, bytes);
	status = card_write(request, batch, placement.sector, bytes, program->length);
	free(bytes);

	return status ?: batch_action(batch, report_placement, &placement, sizeof(placement));
}

static int prepare_store(const struct request *request, struct batch *batch)
{
	return assemble(request, batch, store);
}

static int list(const struct request *request, struct batch *batch, const struct program *program)
{
	uint32_t address = program->origin;

	report_begin_list();
	for (size_t i = 0; i < program->code.count; i++) {
		const struct step *step = &program->code.steps[i];

		report_begin(REPORT_VALUES);
		report_number("address", address);
		report_number("line", step->line);
		report_bytes("bytes", step->bytes, step->length);
		report_end();
		address += step->length;
	}
	report_end_list();

	return 0;
}

static int prepare_list(const struct request *request, struct batch *batch)
{
	return assemble(request, batch, list);
}

static int prepare_run(const struct request *request, struct batch *batch)
{
	uint32_t origin;

	return parse_origin(*request->operands, &origin) ?:
	       batch_add(batch, ULCD320_RUN_PROGRAM, FIELDS(origin));
}

static int prepare_stop(const struct request *request, struct batch *batch)
{
	return batch_add(batch, ULCD320_EXIT_PROGRAM, NO_FIELDS);
}

static int prepare_object(const struct request *request, struct batch *batch)
{
	uint32_t address;
	int status = 0;

	for (size_t i = 0; i < request->count && !status; i++)
		status = parse_number(request->operands[i], "the address", 0, UINT32_MAX,
				      &address) ?:
			 batch_add(batch, ULCD320_SHOW_OBJECT, FIELDS(address));

	return status;
}

const struct command program_commands[] = {
	{
		.name = "program-store",
		.usage = "SECTOR [FILE]",
		.summary = "assemble a script, and write it to the card",
		.help = "The script is as for 'run'. It may hold the shapes, text, character,\n"
			"button, clear, background, backlight, power, card-show, delay and raw.\n\n"
			"'repeat COUNT' and 'end' enclose a loop of up to 255 rounds, which\n"
			"without COUNT has no end. 'LABEL:' marks a place for 'jump LABEL'.\n"
			"'counter COUNT', 'decrement' and 'jump-if-counter LABEL' use the\n"
			"panel's one counter, and 'exit' ends the program.",
		.options = OPTIONS(CARD_FORCE_OPTION),
		.least = 1, .most = 2,
		.panels = ULCD320,
		.feature = "memory card",
		.unscripted = true,
		.prepare = prepare_store,
	}, {
		.name = "program-list",
		.usage = "SECTOR [FILE]",
		.summary = "print what program-store would write",
		.help = "Each line has an address on the card, a line of the script, and the\n"
			"bytes of one command.",
		.least = 1, .most = 2,
		.panels = ULCD320,
		.feature = "memory card",
		.unscripted = true,
		.prepare = prepare_list,
	}, {
		.name = "program-run",
		.usage = "SECTOR",
		.summary = "start a program on the card",
		.help = "It runs until it exits or the link is next used: by a command, a frame\n"
			"or the card's block device.",
		.least = 1, .most = 1,
		.panels = ULCD320,
		.feature = "memory card",
		.prepare = prepare_run,
	}, {
		.name = "program-stop",
		.summary = "stop the program that is running",
		.panels = ULCD320,
		.feature = "memory card",
		.prepare = prepare_stop,
	}, {
		.name = "object",
		.usage = "ADDRESS...",
		.summary = "run single commands of a program on the card",
		.help = "program-list gives their addresses.",
		.least = 1, .most = ANY_NUMBER,
		.panels = ULCD320,
		.feature = "memory card",
		.prepare = prepare_object,
	},
	{ }
};
