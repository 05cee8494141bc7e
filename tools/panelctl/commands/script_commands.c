// SPDX-License-Identifier: GPL-2.0-only
/* Run a script. */
#include "commands.h"

#define MAX_TARGETS	32
#define MAX_DELAY_MS	3600000

/* Each display is found once, and its channel stays open until this program ends. */
static int find_target(const char *name, struct target **found)
{
	static struct {
		char name[PATH_MAX];
		struct target target;
	} known[MAX_TARGETS];
	static size_t count;
	int status;

	for (size_t i = 0; i < count; i++) {
		if (!strcmp(known[i].name, name)) {
			*found = &known[i].target;
			return 0;
		}
	}
	if (count == MAX_TARGETS)
		return refuse("a script can use %d names of displays", MAX_TARGETS);

	status = target_find(name, &known[count].target);
	if (status)
		return status;

	snprintf(known[count].name, sizeof(known[count].name), "%s", name);
	*found = &known[count++].target;

	return 0;
}

static void prepare_run(const struct request *request, struct batch *batch)
{
	struct script script = { batch, stderr, find_target };
	size_t named = request->count == 2 ||
		       (request->count && target_is_name(*request->operands));

	if (named)
		try_step(batch, find_target(*request->operands, &batch->target));
	try_step(batch,
		 script_load(&script, request->count > named ? request->operands[named] : "-"));
}

static int sleep_for(struct target *target, void *context)
{
	const uint32_t *ms = context;

	fflush(stdout);

	return usleep(*ms * 1000) ? failure("cannot wait: %m") : 0;
}

static void prepare_delay(const struct request *request, struct batch *batch)
{
	uint32_t ms = operand_number(request, 0, "the delay", 0, MAX_DELAY_MS);

	if (!batch->stored) {
		batch_action(batch, sleep_for, &ms, sizeof(ms));
		return;
	}

	for (; ms > UINT16_MAX; ms -= UINT16_MAX)
		batch_add(batch, ULCD320_DELAY, FIELDS(UINT16_MAX));
	batch_add(batch, ULCD320_DELAY, FIELDS(ms));
}

const struct command script_commands[] = {
	{
		.name = "run",
		.usage = "[NAME] [FILE]",
		.summary = "run a script, from FILE or standard input",
		.help = "Each line is a command as it would follow 'panelctl'. If 'run' has a\n"
			"NAME, the lines need none. All lines are checked before any is sent.\n\n"
			"Quote text as in a shell. A # begins a comment, unless it is the\n"
			"colour that the command expects. Letter case matters only in text and\n"
			"file names.",
		.unscripted = true,
		.prepare = prepare_run,
	}, {
		.name = "delay",
		.usage = "MILLISECONDS",
		.summary = "wait, in a script or a card program",
		.prepare = prepare_delay,
	},
	{ }
};
