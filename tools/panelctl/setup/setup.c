// SPDX-License-Identifier: GPL-2.0-only
/* Put displays into a Raspberry Pi's config.txt, and take them out. */
#include <err.h>
#include <string.h>

#include "../command.h"
#include "../input.h"
#include "block.h"
#include "boot.h"
#include "review.h"
#include "text.h"
#include "wiring.h"

#define DISPLAY_NAMES	"motg128|tft128d|ulcd320|mop-al204b"
#define COMPATIBLE	"/proc/device-tree/compatible"
#define MAX_COMPATIBLE	4096

/**
 * struct order - what the command line asks for
 * @entry: the display
 * @place: where to look for config.txt
 * @models: that the card may be for
 * @enable: or else disable
 * @add: keep the others of its kind
 * @force: despite a clash
 * @dry_run: write nothing
 */
struct order {
	struct entry entry;
	char place[PATH_MAX];
	unsigned int models;
	bool enable;
	bool add;
	bool force;
	bool dry_run;
};

/**
 * struct outcome - what an order leads to
 * @entries: the displays in the block
 * @text: of config.txt
 * @config: what that says
 * @wiring: a table, or NULL
 */
struct outcome {
	struct entries entries;
	char *text;
	struct config config;
	char *wiring;
};

static int rewrite(const struct boot *boot, struct outcome *outcome)
{
	int status = block_write(&boot->config, &outcome->entries, &outcome->text);

	outcome->config = (struct config){ boot->folder, boot->config.name, outcome->text };

	return status ?: block_open(&outcome->config);
}

/* A message must count lines as the file does now, and not as it would. */
static void keep_line_numbers(const struct config *former, struct config *config)
{
	const struct directive *twin = former->directives;

	for (struct directive *each = config->directives; each; each = each->next) {
		while (twin && twin->place != BELOW_BLOCK)
			twin = twin->next;

		if (twin && each->place == BELOW_BLOCK) {
			each->line = twin->line;
			twin = twin->next;
		}
	}
}

static int review(const struct order *order, struct outcome *outcome)
{
	struct draft draft;
	struct wires wires;
	int status = review_wires(&outcome->config, &order->entry, order->models, &wires);

	if (status)
		return status;

	if (review_claims(&outcome->config, order->models)) {
		if (!order->force)
			return refuse("%s; --force overrides this", status_message());
		warnx("warning: %s", status_message());
	}
	review_warn(&outcome->config, &outcome->entries, &order->entry, order->models);

	status = draft_begin(&draft);
	if (status)
		return status;
	wiring_print(draft.stream, &wires, &order->entry);

	return draft_end(&draft, &outcome->wiring);
}

/* config.txt comes last, so that a run that is cut short leaves no display half set up. */
static int plan_enable(struct order *order, struct boot *boot, struct outcome *outcome)
{
	const struct entries former = outcome->entries;
	int status = entry_choose_console(&order->entry, &former, order->add) ?:
		     entries_put(&outcome->entries, &order->entry, order->add) ?:
		     review_console(&outcome->entries, &order->entry) ?: rewrite(boot, outcome);

	if (status)
		return status;

	keep_line_numbers(&boot->config, &outcome->config);
	status = review(order, outcome) ?:
		 boot_supply_overlay(boot, order->entry.panel, order->models);
	if (status)
		return status;

	review_replaced(&former, &outcome->entries, &order->entry);
	if (order->entry.panel->kind == ULCD320)
		status = boot_adapt_cmdlines(boot, &outcome->entries);

	return status ?: boot_change_text(boot, boot->path, outcome->text, boot->text);
}

/* A line of the user's own that loads the overlay, or NULL. */
static const struct directive *find_outside(const struct config *config, const struct panel *panel)
{
	for (const struct directive *each = config->directives; each; each = each->next)
		if (each->place != IN_BLOCK && directive_is(each, DIRECTIVE_OVERLAY, panel->name) &&
		    directive_may_apply(each, ALL_PIS))
			return each;

	return NULL;
}

/* Restores the console even if the block is gone, as after a run that was cut short. */
static int plan_disable(const struct order *order, struct boot *boot, struct outcome *outcome)
{
	const struct panel *panel = order->entry.panel;
	bool removed = entries_remove(&outcome->entries, &order->entry);
	int status = rewrite(boot, outcome);
	const struct directive *own;

	if (status)
		return status;

	own = find_outside(removed ? &outcome->config : &boot->config, panel);
	if (own && !removed)
		return refuse("%s line %u loads %s, outside panelctl's block; delete it yourself",
			      own->file, own->line, panel->name);
	if (own)
		warnx("warning: %s line %u still loads %s", own->file, own->line, panel->name);

	if (removed)
		status = boot_change_text(boot, boot->path, outcome->text, boot->text);
	else
		warnx("no such %s is enabled in %s", panel->name, boot->path);

	if (!status && panel->kind == ULCD320)
		status = boot_adapt_cmdlines(boot, &outcome->entries);

	return status;
}

static void print_change(const struct order *order, const struct boot *boot,
			 const struct change *change, const struct config *config)
{
	int length = config->block_end - config->block;

	if (!order->dry_run && change->former)
		printf("Changed %s; the backup is %s" BACKUP_SUFFIX "\n", change->path,
		       strrchr(change->path, '/') + 1);
	else if (!change->former)
		printf("%s %s\n", order->dry_run ? "Would install" : "Installed", change->path);
	else if (strcmp(change->path, boot->path))
		printf("Would change %s to:\n%.*s\n\n", change->path,
		       (int)strcspn(change->bytes, "\r\n"), change->bytes);
	else if (length)
		printf("Would give %s this block:\n%.*s", change->path, length, config->block);
	else
		printf("Would remove the block from %s\n", change->path);
}

static void print_outcome(const struct order *order, const struct boot *boot,
			  const struct outcome *outcome)
{
	const struct config *config = &outcome->config;

	if (report_is_json()) {
		report_begin(REPORT_KEYS);
		report_text("config", "%s", boot->path);
		report_flag("changed", boot->count);
		report_text("block", "%.*s", (int)(config->block_end - config->block),
			    config->block);
		report_text("wiring", "%s", outcome->wiring ?: "");
		report_end();
		return;
	}

	for (size_t i = 0; i < boot->count; i++)
		print_change(order, boot, &boot->changes[i], config);
	if (!boot->count)
		printf("%s needs no change\n", boot->path);

	if (outcome->wiring)
		printf("\nWire it with the power off:\n\n%s\n", outcome->wiring);
	if (order->enable && entry_says(&order->entry, "console", "never"))
		puts("The Linux console stays off this display; console=always puts it there.");
	if (boot->count && !order->dry_run)
		puts("Reboot for this to take effect.");
}

static int carry_out(struct target *target, const struct step *step, const struct reply *reply)
{
	struct order *order = step->context;
	struct outcome outcome = { };
	struct boot boot;
	int status;

	status = boot_open(&boot, order->place) ?: block_read(&boot.config, &outcome.entries) ?:
		 (order->enable ? plan_enable(order, &boot, &outcome) :
				  plan_disable(order, &boot, &outcome));
	if (!status && !order->dry_run)
		status = boot_commit(&boot);
	if (!status)
		print_outcome(order, &boot, &outcome);

	config_free(&outcome.config);
	free(outcome.text);
	free(outcome.wiring);
	boot_close(&boot);

	return status;
}

static unsigned int running_model(void)
{
	const struct pi *pi;
	uint8_t *bytes;
	size_t length;

	if (input_read(COMPATIBLE, MAX_COMPATIBLE, &bytes, &length))
		return ALL_PIS;

	pi = pi_recognise((char *)bytes, length);
	free(bytes);

	return pi ? pi->model : ALL_PIS;
}

/* Also takes "tft128d,cs=1", as config.txt has it. */
static int take_order(const struct request *request, struct order *order)
{
	const char *place = option_text(request, "boot") ?: "/boot";
	char *rest = request->operands[0];
	const char *name = strsep(&rest, ",");
	int status;

	if (!*place)
		return refuse("--boot needs a folder or a file");
	snprintf(order->place, sizeof(order->place), "%s", place);
	order->dry_run = option_text(request, "dry-run");

	order->entry.panel = panel_find(name);
	if (!order->entry.panel)
		return refuse("expected " DISPLAY_NAMES ", not '%s'", name);

	status = parameters_take(&order->entry, rest);
	for (size_t i = 1; i < request->count && !status; i++)
		status = parameters_take(&order->entry, request->operands[i]);

	return status;
}

static int list_parameters(struct target *target, const struct step *step,
			   const struct reply *reply)
{
	const struct order *order = step->context;

	parameters_list(order->entry.panel);

	return 0;
}

static int prepare_enable(const struct request *request, struct batch *batch)
{
	struct order order = {
		.enable = true,
		.add = option_text(request, "add"),
		.force = option_text(request, "force"),
	};
	uint32_t model = 0;
	int status = take_order(request, &order) ?: parameters_check_together(&order.entry) ?:
		     option_choice(request, "model", &model);

	if (status)
		return status;
	if (order.add && order.entry.panel->kind == CHARACTER_LCD)
		return refuse("the overlay of the %s can be loaded only once",
			      order.entry.panel->title);

	/* A card that is mounted elsewhere may be for any model. */
	if (option_text(request, "model"))
		order.models = pis[model].model;
	else
		order.models = option_text(request, "boot") ? ALL_PIS : running_model();

	return batch_action(batch, option_text(request, "list") ? list_parameters : carry_out,
			    &order, sizeof(order));
}

static int prepare_disable(const struct request *request, struct batch *batch)
{
	struct order order = { };

	return take_order(request, &order) ?: batch_action(batch, carry_out, &order, sizeof(order));
}

#define BOOT_OPTION	{ "boot", "FILE", "config.txt or its folder, if not below /boot" }
#define DRY_RUN_OPTION	{ "dry-run", NULL, "show the changes, and write nothing" }

const struct command setup_commands[] = {
	{
		.name = "enable",
		.usage = DISPLAY_NAMES " [PARAM[=VALUE]]...",
		.summary = "add a display to config.txt, and print its wiring",
		.help = "It checks the overlay's parameters and the pins, and writes one marked\n"
			"block. Enabling a display again replaces all of its parameters. For the\n"
			"uLCD it takes the UART from Bluetooth, and from the console in\n"
			"cmdline.txt. A changed file is kept as FILE" BACKUP_SUFFIX ". The\n"
			"display appears after a reboot.\n\n"
			"A new colour panel gets console=never, so that the Linux console does\n"
			"not draw over its pictures. With console=always it gets the console,\n"
			"and with console=auto only if there is no monitor. This is the one\n"
			"parameter that enabling again keeps.",
		.options = OPTIONS(BOOT_OPTION, DRY_RUN_OPTION,
				   { "model", PI_NAMES,
				     "the Pi to check for: this one, or with --boot all" },
				   { "add", NULL, "keep others of its kind, on another bus or cs" },
				   { "force", NULL, "go on despite a clash" },
				   { "list", NULL, "only list the parameters and their values" }),
		.least = 1,
		.most = ANY_NUMBER,
		.unscripted = true,
		.prepare = prepare_enable,
	}, {
		.name = "disable",
		.usage = DISPLAY_NAMES " [bus=BUS] [cs=N]",
		.summary = "take a display out of config.txt",
		.help = "It undoes enable, for each display of that kind unless bus or cs picks\n"
			"one. The block goes with the last display.",
		.options = OPTIONS(BOOT_OPTION, DRY_RUN_OPTION),
		.least = 1,
		.most = ANY_NUMBER,
		.unscripted = true,
		.prepare = prepare_disable,
	},
	{ }
};
