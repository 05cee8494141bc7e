// SPDX-License-Identifier: GPL-2.0-only
/* Assemble a script into a program for the uLCD's card. Errors are kept in &program.code. */
#include "commands.h"

/*
 * Section 2.4.13 does not say whether a decrement has an operand, so this byte follows each one.
 * If the panel expects none, it skips the byte as an unknown opcode (section 2.4.10).
 */
#define DECREMENT_FILLER	0x01

#define LABEL_CHARACTERS \
	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-."

static uint32_t next_address(struct program *program)
{
	for (; program->measured < program->code.count; program->measured++)
		program->length += program->code.steps[program->measured].length;

	return program->origin + program->length;
}

static const struct program_mark *find_label(const struct program *program, const char *label)
{
	for (size_t i = 0; i < program->labels.count; i++)
		if (!strcasecmp(program->labels.marks[i].label, label))
			return &program->labels.marks[i];

	return NULL;
}

static int add_mark(struct program *program, struct program_marks *marks, const char *label)
{
	struct program_mark *mark = &marks->marks[marks->count];

	if (!*label || strlen(label) > PROGRAM_MAX_LABEL || label[strspn(label, LABEL_CHARACTERS)])
		return refuse("a label has up to %d letters, digits, dots, dashes and underscores",
			      PROGRAM_MAX_LABEL);
	if (marks->count == PROGRAM_MAX_MARKS)
		return refuse("there are over %d labels or jumps", PROGRAM_MAX_MARKS);

	snprintf(mark->label, sizeof(mark->label), "%s", label);
	mark->address = next_address(program);
	mark->step = program->code.count;
	marks->count++;

	return 0;
}

static void add_label(struct program *program, const char *label)
{
	if (find_label(program, label))
		batch_refuse(&program->code, "there is a label '%s' already", label);
	try_step(&program->code, add_mark(program, &program->labels, label));
}

/* finish() fills in the address. */
static void add_jump_to(struct program *program, unsigned int opcode, const char *label)
{
	size_t jumps = program->jumps.count;

	try_step(&program->code, add_mark(program, &program->jumps, label));
	batch_add(&program->code, opcode, FIELDS(0));
	if (program->code.status)
		program->jumps.count = jumps;
}

static void add_jump(struct program *program, const char *label)
{
	add_jump_to(program, ULCD320_JUMP, label);
}

static void add_jump_if_counter(struct program *program, const char *label)
{
	add_jump_to(program, ULCD320_JUMP_IF_COUNTER, label);
}

static void require_free_counter(struct program *program)
{
	for (size_t i = 0; i < program->depth; i++)
		if (program->loops[i].counted)
			batch_refuse(&program->code,
				     "the panel has one counter, and the loop of line %u uses it",
				     program->loops[i].line);
}

static void add_counter(struct program *program, const char *text)
{
	uint32_t count = 0;

	require_free_counter(program);
	try_step(&program->code, parse_number(text, "the count", 1, 255, &count));
	batch_add(&program->code, ULCD320_SET_COUNTER, FIELDS(count));
}

static void emit_decrement(struct program *program)
{
	batch_unchecked(&program->code, (uint8_t[]){ ULCD320_DECREMENT, DECREMENT_FILLER }, 2);
}

static void add_decrement(struct program *program, const char *unused)
{
	require_free_counter(program);
	emit_decrement(program);
}

/* A loop opens even if its count is wrong, so that its 'end' is not reported as well. */
static void add_repeat(struct program *program, const char *count)
{
	if (program->depth == PROGRAM_MAX_LOOPS) {
		batch_refuse(&program->code, "there are over %d loops within each other",
			     PROGRAM_MAX_LOOPS);
		return;
	}

	if (count)
		add_counter(program, count);
	program->loops[program->depth++] =
		(struct program_loop){ next_address(program), program->code.line, count };
}

static void add_end(struct program *program, const char *unused)
{
	const struct program_loop *loop;

	if (!program->depth) {
		batch_refuse(&program->code, "there is no 'repeat' to end");
		return;
	}

	loop = &program->loops[--program->depth];
	if (loop->counted)
		emit_decrement(program);
	batch_add(&program->code, loop->counted ? ULCD320_JUMP_IF_COUNTER : ULCD320_JUMP,
		  FIELDS(loop->address));
}

static void add_exit(struct program *program, const char *unused)
{
	batch_add(&program->code, ULCD320_EXIT_PROGRAM, NO_FIELDS);
}

static const struct keyword {
	const char *name;
	const char *usage;
	size_t least;
	size_t most;
	void (*add)(struct program *program, const char *operand);
} keywords[] = {
	{ "repeat", " [COUNT]", 0, 1, add_repeat },
	{ "end", "", 0, 0, add_end },
	{ "counter", " COUNT", 1, 1, add_counter },
	{ "decrement", "", 0, 0, add_decrement },
	{ "jump", " LABEL", 1, 1, add_jump },
	{ "jump-if-counter", " LABEL", 1, 1, add_jump_if_counter },
	{ "exit", "", 0, 0, add_exit },
};

static int add_statement(struct program *program, char **words, size_t count)
{
	for (const struct keyword *keyword = keywords; keyword < keywords + ARRAY_SIZE(keywords);
	     keyword++) {
		if (strcasecmp(keyword->name, *words))
			continue;
		if (count - 1 < keyword->least || count - 1 > keyword->most)
			return refuse("usage: %s%s", keyword->name, keyword->usage);

		keyword->add(program, count > 1 ? words[1] : NULL);
		return batch_take_status(&program->code);
	}

	return script_add_command(&program->script, words, count);
}

static int add_line(struct script *script, char **words, size_t count)
{
	struct program *program = (struct program *)script;
	char *colon = strchr(*words, ':');

	if (!colon || colon[1])
		return add_statement(program, words, count);

	*colon = '\0';
	add_label(program, *words);
	if (program->code.status || count == 1)
		return batch_take_status(&program->code);

	return add_statement(program, words + 1, count - 1);
}

static void resolve(struct program *program, const struct program_mark *jump)
{
	const struct program_mark *label = find_label(program, jump->label);
	struct step *step = &program->code.steps[jump->step];

	if (!label) {
		refuse("there is no label '%s'", jump->label);
		script_complain(&program->script, step->line);
		return;
	}

	for (unsigned int i = 0; i < 4; i++)
		step->bytes[4 - i] = label->address >> 8 * i;
}

/* Without an exit the panel would run on into whatever follows on the card. */
static int finish(struct script *script)
{
	struct program *program = (struct program *)script;
	int status;

	/* An empty script is more likely a mistake than a wish to overwrite the card. */
	if (!program->code.count && !program->depth && !script->faults)
		return refuse("%s: it has no commands", program->code.script);

	add_exit(program, NULL);
	status = batch_take_status(&program->code);
	for (size_t i = 0; i < program->jumps.count; i++)
		resolve(program, &program->jumps.marks[i]);

	for (size_t i = 0; i < program->depth; i++) {
		refuse("this 'repeat' has no 'end'");
		script_complain(script, program->loops[i].line);
	}

	next_address(program);
	if (!status && program->length - 1 > UINT32_MAX - program->origin)
		return refuse("the program passes the card's last address");

	return status;
}

/* Returns NULL without memory. */
struct program *program_new(struct target *target, uint32_t origin, FILE *errors)
{
	struct program *program = calloc(1, sizeof(*program));

	if (!program)
		return NULL;

	program->script = (struct script){ &program->code, errors, NULL, add_line, finish };
	program->code = (struct batch){ .target = target, .stored = true };
	program->origin = origin;

	return program;
}

/* @bytes has room for &program.length. */
void program_copy(const struct program *program, uint8_t *bytes)
{
	for (size_t i = 0; i < program->code.count; i++)
		bytes = mempcpy(bytes, program->code.steps[i].bytes, program->code.steps[i].length);
}

void program_free(struct program *program)
{
	batch_free(&program->code);
	free(program);
}
