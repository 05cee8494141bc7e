// SPDX-License-Identifier: GPL-2.0-only
/* panelctl's scripts. The first byte chooses a display, none, or a card program. */
#include "offline.h"

#define NAMED_ON_EACH_LINE	offline_panel_count()
#define CARD_PROGRAM		(NAMED_ON_EACH_LINE + 1)
#define MODES			(NAMED_ON_EACH_LINE + 2)

#define ORIGIN	0x12345600

static FILE *errors;

static int parse(unsigned int mode, const u8 *text, size_t size, struct batch *batch)
{
	struct script script = { batch, errors, offline_target };

	if (mode != NAMED_ON_EACH_LINE)
		offline_target(panels[mode]->name, &batch->target);

	return script_parse(&script, "script", text, size);
}

/* As Windows would save it. The caller frees it. */
static u8 *with_mark_and_crlf(const u8 *text, size_t size, size_t *length)
{
	u8 *copy = malloc(2 * size + 5), *end = mempcpy(copy, "\xef\xbb\xbf\r\n", 5);

	for (size_t i = 0; i < size; i++) {
		if (text[i] == '\n')
			*end++ = '\r';
		*end++ = text[i];
	}
	*length = end - copy;

	return copy;
}

static void require_same_commands(const struct batch *one, const struct batch *other)
{
	require(one->count == other->count, "line ends change no step");

	for (size_t i = 0; i < one->count; i++) {
		const struct step *a = &one->steps[i], *b = &other->steps[i];

		require(a->length == b->length && a->action == b->action &&
			(!a->length || !memcmp(a->bytes, b->bytes, a->length)),
			"line ends change no command");
	}
}

static void check_script(unsigned int mode, const u8 *text, size_t size)
{
	struct batch plain = { }, windows = { };
	int status = parse(mode, text, size, &plain);
	size_t length;
	u8 *copy = with_mark_and_crlf(text, size, &length);

	require_valid_steps(&plain);

	/* UTF-16 begins with one of the last two bytes. */
	if (!size || text[0] < 0xfe) {
		require(parse(mode, copy, length, &windows) == status,
			"line ends change no verdict");
		require_same_commands(&plain, &windows);
	}

	free(copy);
	batch_free(&plain);
	batch_free(&windows);
}

static bool begins_a_command(const struct program *program, const u8 *operand)
{
	u32 wanted = (u32)operand[0] << 24 | operand[1] << 16 | operand[2] << 8 | operand[3];
	u32 address = ORIGIN;

	for (size_t i = 0; i < program->code.count && address < wanted; i++)
		address += program->code.steps[i].length;

	return address == wanted && address < ORIGIN + program->length;
}

static void require_sound(const struct program *program)
{
	u8 *bytes = malloc(program->length);

	program_copy(program, bytes);
	require(bytes[program->length - 1] == 0x0c, "a program ends in an exit");
	free(bytes);

	for (size_t i = 0; i < program->code.count; i++) {
		const struct step *step = &program->code.steps[i];
		bool is_jump = *step->bytes == 0x0a || *step->bytes == 0x0b;

		/* Only "raw" has an action, and it may jump anywhere. */
		if (is_jump && !step->action)
			require(begins_a_command(program, step->bytes + 1),
				"a jump meets a command");
	}
}

static void check_program(const u8 *text, size_t size)
{
	struct program *program;
	struct target *target;

	offline_target("ulcd320", &target);
	program = program_new(target, ORIGIN, errors);
	if (!script_parse(&program->script, "program", text, size))
		require_sound(program);
	program_free(program);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	errors = errors ?: fopen("/dev/null", "w");
	if (!size)
		return 0;

	if (*data % MODES == CARD_PROGRAM)
		check_program(data + 1, size - 1);
	else
		check_script(*data % MODES, data + 1, size - 1);

	return 0;
}
