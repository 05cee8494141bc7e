// SPDX-License-Identifier: GPL-2.0-only
/* Programs and objects on the uLCD's card. */
#include "commands.h"

/* A program's addresses count bytes, in 32 bits. */
static uint32_t operand_origin(const struct request *request)
{
	uint32_t sector = operand_number(request, 0, "the sector", 0, UINT32_MAX / SECTOR_BYTES);

	return sector * SECTOR_BYTES;
}

/* Assemble the script, and unless it has errors, pass the program to @use. */
static void assemble(const struct request *request,
		     void (*use)(const struct request *request, const struct program *program))
{
	struct batch *batch = request->batch;
	struct program *program = program_new(batch->target, operand_origin(request), stderr);
	const char *path = request->count > 1 ? request->operands[1] : "-";

	try_step(batch, program ? script_load(&program->script, path) : out_of_memory());
	if (!batch->status)
		use(request, program);
	if (program)
		program_free(program);
}

struct placement {
	uint32_t sector;
	size_t length;
};

static int report_placement(struct target *target, void *context)
{
	const struct placement *placement = context;

	report_begin(REPORT_KEYS);
	report_number("sector", placement->sector);
	report_number("sectors", card_sectors_for(placement->length));
	report_number("bytes", placement->length);
	report_end();

	return 0;
}

static void store(const struct request *request, const struct program *program)
{
	const struct placement placement = { program->origin / SECTOR_BYTES, program->length };
	uint8_t *bytes = malloc(program->length);

	if (!bytes) {
		request->batch->status = out_of_memory();
		return;
	}

	program_copy(program, bytes);
	card_guard(request, placement.sector, card_sectors_for(program->length));
	card_write(request, placement.sector, bytes, program->length);
	batch_action(request->batch, report_placement, &placement, sizeof(placement));
	free(bytes);
}

static void prepare_store(const struct request *request, struct batch *batch)
{
	assemble(request, store);
}

static void list(const struct request *request, const struct program *program)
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
}

static void prepare_list(const struct request *request, struct batch *batch)
{
	assemble(request, list);
}

static void prepare_run(const struct request *request, struct batch *batch)
{
	batch_add(batch, ULCD320_RUN_PROGRAM, FIELDS(operand_origin(request)));
}

static void prepare_object(const struct request *request, struct batch *batch)
{
	for (size_t i = 0; i < request->count; i++)
		batch_add(batch, ULCD320_SHOW_OBJECT,
			  FIELDS(operand_number(request, i, "the address", 0, UINT32_MAX)));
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
		.unscripted = true,
		CARD_COMMAND, .prepare = prepare_store,
	}, {
		.name = "program-list",
		.usage = "SECTOR [FILE]",
		.summary = "print what program-store would write",
		.help = "Each line has an address on the card, a line of the script, and the\n"
			"bytes of one command.",
		.unscripted = true,
		CARD_COMMAND, .prepare = prepare_list,
	}, {
		.name = "program-run",
		.usage = "SECTOR",
		.summary = "start a program on the card",
		.help = "It runs until it exits or the link is next used: by a command, a frame\n"
			"or the card's block device.",
		CARD_COMMAND, .prepare = prepare_run,
	}, {
		.name = "program-stop",
		.summary = "stop the program that is running",
		CARD_COMMAND, .opcode = ULCD320_EXIT_PROGRAM,
	}, {
		.name = "object",
		.usage = "ADDRESS...",
		.summary = "run single commands of a program on the card",
		.help = "program-list gives their addresses.",
		CARD_COMMAND, .prepare = prepare_object,
	},
	{ }
};
