// SPDX-License-Identifier: GPL-2.0-only
/* Find out why a display is dark. */
#include "commands.h"

struct doctor_job {
	char name[PATH_MAX];
	bool named;
	bool selftest;
};

static int run_doctor(struct target *target, void *context)
{
	const struct doctor_job *job = context;

	return doctor_run(job->named ? job->name : NULL, job->selftest);
}

static void prepare_doctor(const struct request *request, struct batch *batch)
{
	struct doctor_job job = { "", request->count, option_text(request, "selftest") };

	if (job.named)
		snprintf(job.name, sizeof(job.name), "%s", request->operands[0]);
	batch_action(batch, run_doctor, &job, sizeof(job));
}

const struct command doctor_commands[] = {
	{
		.name = "doctor",
		.usage = "[NAME]",
		.summary = "find out why a display is dark, and who holds it",
		.help = "It follows the chain from overlay to module, bus, probe, link, mode\n"
			"and owner, and names the first broken step and its cure. It says which\n"
			"questions need root. The exit status is 1 if a step is broken.\n\n"
			"The self-test prints a report for a bug. It answers each of the\n"
			"manual's assumptions for this panel, puts the former picture back, and\n"
			"writes no card or flash.",
		.options = OPTIONS({ "selftest", NULL, "also draw a test card, and read it back" }),
		.unscripted = true,
		.prepare = prepare_doctor,
	},
	{ }
};
