// SPDX-License-Identifier: GPL-2.0-only
/* Put displays into a Raspberry Pi's config.txt, and take them out. */
#include "commands.h"

/* The operands may also be in one word, such as "tft128d,cs=1", as config.txt has them. */
static void read_job(const struct request *request, struct setup_job *job)
{
	const char *place = option_text(request, "boot") ?: "/boot";
	struct batch *batch = request->batch;
	char *rest = request->operands[0];
	const char *name = strsep(&rest, ",");

	if (!*place)
		batch_refuse(batch, "--boot needs a folder or a file");
	snprintf(job->place, sizeof(job->place), "%s", place);
	snprintf(job->root, sizeof(job->root), "%s", option_text(request, "root") ?: "");
	job->has_place = option_text(request, "boot");
	job->dry_run = option_text(request, "dry-run");

	job->entry.panel = panel_find(name);
	if (!job->entry.panel)
		batch_refuse(batch, "expected %s, not '%s'", panel_names("|", "|"), name);
	try_step(batch, parameters_take(&job->entry, rest));
	for (size_t i = 1; i < request->count; i++)
		try_step(batch, parameters_take(&job->entry, request->operands[i]));
}

static int run_job(struct target *target, void *job)
{
	return setup_run(job);
}

static int list_parameters(struct target *target, void *context)
{
	const struct setup_job *job = context;

	parameters_list(job->entry.panel);

	return 0;
}

static void prepare_enable(const struct request *request, struct batch *batch)
{
	struct setup_job job = {
		.enable = true,
		.add = option_text(request, "add"),
		.force = option_text(request, "force"),
	};

	read_job(request, &job);
	try_step(batch, parameters_check_together(&job.entry));

	/* A card that is mounted elsewhere may be for any model. */
	if (option_text(request, "model"))
		job.models = pis[option_choice(request, "model", 0)].model;
	else
		job.models = option_text(request, "boot") ? ALL_PIS : pi_running_model();

	/* The overlay of a panel without a bus has a fixed name for its node. */
	if (job.add && !batch->status && job.entry.panel->bus == PANEL_ON_GPIO)
		batch_refuse(batch, "the overlay of the %s can be loaded only once",
			     job.entry.panel->title);
	batch_action(batch, option_text(request, "list") ? list_parameters : run_job, &job,
		     sizeof(job));
}

static void prepare_disable(const struct request *request, struct batch *batch)
{
	struct setup_job job = { };

	read_job(request, &job);
	batch_action(batch, run_job, &job, sizeof(job));
}

#define BOOT_OPTION	{ "boot", "FILE", "config.txt or its folder, if not below /boot" }
#define ROOT_OPTION	{ "root", "FILE", "for port=, the system's folder, if it is not /" }
#define DRY_RUN_OPTION	{ "dry-run", NULL, "show the changes, and write nothing" }

const struct command setup_commands[] = {
	{
		.name = "enable",
		.usage = "PANEL [PARAM[=VALUE]]...",
		.summary = "add a display to config.txt, and print its wiring",
		.help = "It checks the overlay's parameters and the pins, and writes one marked\n"
			"block. Enabling a display again replaces all of its parameters. For the\n"
			"uLCD it takes the UART from Bluetooth, and from the console in\n"
			"cmdline.txt. A changed file is kept as FILE" BACKUP_SUFFIX ". The\n"
			"display appears after a reboot.\n\n"
			"A new colour panel gets console=never, so that the Linux console does\n"
			"not draw over its pictures. With console=always it gets the console,\n"
			"and with console=auto only if there is no monitor. This is the one\n"
			"parameter that enabling again keeps.\n\n"
			"With cs_pin, any free GPIO is the chip select, and the other displays\n"
			"stay. With port=/dev/serial/by-id/NAME, a uLCD is attached whenever that\n"
			"port appears: this writes a udev rule, and leaves config.txt alone.",
		.options = OPTIONS(BOOT_OPTION, ROOT_OPTION, DRY_RUN_OPTION,
				   { "model", PI_NAMES,
				     "the Pi to check for: this one, or with --boot all" },
				   { "add", NULL, "keep the other displays of its kind" },
				   { "force", NULL, "go on despite a clash" },
				   { "list", NULL, "only list the parameters and their values" }),
		.unscripted = true,
		.prepare = prepare_enable,
	}, {
		.name = "disable",
		.usage = "PANEL [bus=BUS] [cs=N] [cs_pin=N] [addr=N] [port=FILE]",
		.summary = "take a display out of config.txt",
		.help = "It undoes enable, for each display of that kind unless a parameter picks\n"
			"one. The block goes with the last display.",
		.options = OPTIONS(BOOT_OPTION, ROOT_OPTION, DRY_RUN_OPTION),
		.max_operands = ANY_NUMBER,
		.unscripted = true,
		.prepare = prepare_disable,
	},
	{ }
};
