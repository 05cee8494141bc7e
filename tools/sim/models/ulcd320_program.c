// SPDX-License-Identifier: GPL-2.0-only
/* Objects and programs, which are commands kept on the card: sections 2.4.9 to 2.4.16. */
#include <linux/string.h>

#include "ulcd320.h"

#define ULCD320_DELAY		0x07
#define ULCD320_SET_COUNTER	0x08
#define ULCD320_DECREMENT	0x09
#define ULCD320_JUMP_IF_COUNTER	0x0a
#define ULCD320_JUMP		0x0b

/* Assumed: the time to fetch one command from the card. */
#define ULCD320_FETCH_NS	(500 * SIM_US)

/* Section 2.2: the general commands that may be kept on the card. */
#define ULCD320_STORABLE	"BbCeEFGgLOprSsTtY"

/* The next @bytes of the program, as a number. Running off the card ends the program. */
static u32 ulcd320_fetch(struct ulcd320 *ulcd, unsigned int bytes)
{
	struct ulcd320_program *program = &ulcd->program;
	u32 value = 0;

	while (bytes--) {
		const u8 *data = ulcd320_load(ulcd, program->address / ULCD320_SECTOR_SIZE);

		if (!data) {
			program->running = false;
			return 0;
		}
		value = value << 8 | data[program->address++ % ULCD320_SECTOR_SIZE];
	}

	return value;
}

/* Fetch the rest of the command that begins with @opcode and run it, if it belongs on a card. */
static enum gfx4d_result ulcd320_run_stored(struct ulcd320 *ulcd, u8 opcode)
{
	struct gfx4d_request *request = &ulcd->program.request;
	enum gfx4d_progress progress;
	const char *name;

	gfx4d_parse_reset(request);
	progress = gfx4d_parse(ulcd->gfx.panel, request, opcode);
	while (progress == GFX4D_INCOMPLETE)
		progress = gfx4d_parse(ulcd->gfx.panel, request, ulcd320_fetch(ulcd, 1));

	if (progress == GFX4D_UNKNOWN || !ulcd->program.running)
		return GFX4D_FAILED;

	name = request->command->name;
	if (!strchr(ULCD320_STORABLE, name[0]) && strcmp(name, "@I"))
		return GFX4D_FAILED;

	return gfx4d_run(&ulcd->gfx, request);
}

static void ulcd320_start_at(struct ulcd320 *ulcd, u32 address)
{
	ulcd->program.address = address;
	ulcd->program.running = ulcd320_load(ulcd, address / ULCD320_SECTOR_SIZE);
	ulcd->program.next_at = ulcd->gfx.done_at;
}

/* An object is a program of one command. */
enum gfx4d_result ulcd320_show_object(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	struct ulcd320 *ulcd = to_ulcd320(gfx);
	enum gfx4d_result result;

	ulcd320_start_at(ulcd, request->arg[0]);
	gfx->done_at += ULCD320_FETCH_NS;
	result = ulcd320_run_stored(ulcd, ulcd320_fetch(ulcd, 1));
	ulcd->program.running = false;

	/* gfx4d_run() has already counted the object's own fault. */
	return result == GFX4D_INVALID ? GFX4D_FAILED : result;
}

enum gfx4d_result ulcd320_run_program(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	struct ulcd320 *ulcd = to_ulcd320(gfx);

	ulcd320_start_at(ulcd, request->arg[0]);

	return ulcd->program.running ? GFX4D_DONE : GFX4D_FAILED;
}

enum gfx4d_result ulcd320_exit_program(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	to_ulcd320(gfx)->program.running = false;

	return GFX4D_DONE;
}

static void ulcd320_program_step(struct ulcd320 *ulcd)
{
	struct ulcd320_program *program = &ulcd->program;
	u8 opcode = ulcd320_fetch(ulcd, 1);
	u32 target;

	switch (opcode) {
	case ULCD320_DELAY:
		ulcd->gfx.done_at += ulcd320_fetch(ulcd, 2) * SIM_MS;
		break;
	case ULCD320_SET_COUNTER:
		program->counter = ulcd320_fetch(ulcd, 1);
		break;
	case ULCD320_DECREMENT:
		/* Section 2.4.13 shows an operand, but gives it no meaning. */
		if (!ulcd->reading.bare_decrement)
			ulcd320_fetch(ulcd, 1);
		program->counter--;
		break;
	case ULCD320_JUMP_IF_COUNTER:
	case ULCD320_JUMP:
		target = ulcd320_fetch(ulcd, 4);
		if (opcode == ULCD320_JUMP || program->counter)
			program->address = target;
		break;
	case ULCD320_EXIT_PROGRAM:
		program->running = false;
		break;
	default:
		/* Section 2.4.10: it runs what is valid, on to the end of the card. */
		ulcd320_run_stored(ulcd, opcode);
	}
}

/* Run the steps that have fallen due by @now. None of them sends a reply. */
void ulcd320_program_advance(struct ulcd320 *ulcd, u64 now)
{
	struct ulcd320_program *program = &ulcd->program;

	while (program->running && program->next_at <= now) {
		ulcd->gfx.done_at = program->next_at + ULCD320_FETCH_NS;
		ulcd320_program_step(ulcd);
		program->next_at = ulcd->gfx.done_at;
	}
}
