// SPDX-License-Identifier: GPL-2.0-only
/* Put a display on any serial port, and take it off. */
#include "attach/attach.h"
#include "commands.h"

struct attach_job {
	struct entry entry;
	bool foreground;
};

static int run_attach(struct target *target, void *context)
{
	const struct attach_job *job = context;

	return attach_run(&job->entry, job->foreground);
}

/* Parameters may also follow the name, with commas, as config.txt has them. */
static void prepare_attach(const struct request *request, struct batch *batch)
{
	struct attach_job job = { .foreground = option_text(request, "foreground") };
	struct entry *entry = &job.entry;
	char *rest = request->operands[0];
	const char *name = strsep(&rest, ",");

	entry->panel = panel_find(name);
	if (!entry->panel || entry->panel->bus != PANEL_ON_UART)
		batch_refuse(batch, "only a ulcd320 is on a serial port, not '%s'", name);
	if (!*request->operands[1] || strlen(request->operands[1]) >= sizeof(entry->port))
		batch_refuse(batch, "a port's name has 1 to %zu characters",
			     sizeof(entry->port) - 1);
	snprintf(entry->port, sizeof(entry->port), "%s", request->operands[1]);

	try_step(batch, parameters_take(entry, rest));
	for (size_t i = 2; i < request->count; i++)
		try_step(batch, parameters_take(entry, request->operands[i]));
	try_step(batch, parameters_check_together(entry));
	batch_action(batch, run_attach, &job, sizeof(job));
}

static int run_detach(struct target *target, void *name)
{
	return detach_run(name);
}

static void prepare_detach(const struct request *request, struct batch *batch)
{
	batch_action(batch, run_detach, request->operands[0], strlen(request->operands[0]) + 1);
}

const struct command attach_commands[] = {
	{
		.name = "attach",
		.usage = "ulcd320 FILE [PARAM[=VALUE]]...",
		.summary = "run a uLCD on a serial port, such as a USB adapter",
		.help = "FILE is the port. It returns once the panel has answered, and leaves a\n"
			"process that holds the port until 'detach', or until the port goes away.\n"
			"It takes the overlay's parameters but for bus and reset_pin. If DTR or\n"
			"RTS is wired to the panel's RESET, add reset=dtr or reset=rts; the\n"
			"default is reset=none. To make it last, see port= under 'enable'.",
		.options = OPTIONS({ "foreground", NULL,
				     "hold the port in this process, even if no panel answers" }),
		.unscripted = true,
		.prepare = prepare_attach,
	}, {
		.name = "detach",
		.usage = "NAME",
		.summary = "power an attached uLCD down, and free its port",
		.help = "NAME may also be the port.",
		.unscripted = true,
		.prepare = prepare_detach,
	},
	{ }
};
