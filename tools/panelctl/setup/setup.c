// SPDX-License-Identifier: GPL-2.0-only
/* Put displays into a Raspberry Pi's config.txt, and take them out. */
#include "setup.h"

/* What a job leads to. */
struct outcome {
	struct entries entries;	/* the displays in the block */
	char *text;		/* of config.txt */
	struct config config;	/* what that says */
	char *wiring;		/* a table, or NULL */
};

static int rewrite(const struct boot *boot, struct outcome *outcome)
{
	int status = block_write(&boot->config, &outcome->entries, &outcome->text);

	outcome->config = (struct config){ boot->folder, boot->config.name, outcome->text };

	return status ? status : block_open(&outcome->config);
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

static int review(const struct setup_job *job, struct outcome *outcome)
{
	struct draft draft;
	struct wires wires;
	int status = review_wires(&outcome->config, &job->entry, job->models, &wires);

	if (status)
		return status;

	if (review_claims(&outcome->config, job->models)) {
		if (!job->force)
			return refuse("%s; --force overrides this", status_message());
		warnx("warning: %s", status_message());
	}
	review_warn(&outcome->config, &outcome->entries, &job->entry, job->models);

	status = draft_begin(&draft);
	if (status)
		return status;
	wiring_print(draft.stream, &wires, &job->entry);

	return draft_end(&draft, &outcome->wiring);
}

/* config.txt comes last, so that a run that is cut short leaves no display half set up. */
static int plan_enable(struct setup_job *job, struct boot *boot, struct outcome *outcome)
{
	const struct entries former = outcome->entries;
	int status = entry_choose_console(&job->entry, &former, job->add);

	if (!status)
		status = entries_put(&outcome->entries, &job->entry, job->add);
	if (!status)
		status = review_row(&outcome->entries, &job->entry);
	if (!status)
		status = review_console(&outcome->entries, &job->entry);
	if (!status)
		status = rewrite(boot, outcome);
	if (status)
		return status;

	keep_line_numbers(&boot->config, &outcome->config);
	status = review(job, outcome);
	if (!status)
		status = boot_supply_overlay(boot, job->entry.panel, job->models);
	if (status)
		return status;

	review_replaced(&former, &outcome->entries, &job->entry);
	if (job->entry.panel->bus == PANEL_ON_UART)
		status = boot_adapt_cmdlines(boot, &outcome->entries);

	return status ? status : boot_change_text(boot, boot->path, outcome->text, boot->text);
}

/* Returns a line of the user's own that loads the overlay, or NULL. */
static const struct directive *find_outside(const struct config *config, const struct panel *panel)
{
	for (const struct directive *each = config->directives; each; each = each->next)
		if (each->place != IN_BLOCK && directive_is(each, DIRECTIVE_OVERLAY, panel->name) &&
		    directive_may_apply(each, ALL_PIS))
			return each;

	return NULL;
}

/* Restores the console even if the block is gone, as after a run that was cut short. */
static int plan_disable(const struct setup_job *job, struct boot *boot, struct outcome *outcome)
{
	const struct panel *panel = job->entry.panel;
	bool removed = entries_remove(&outcome->entries, &job->entry);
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

	if (!status && panel->bus == PANEL_ON_UART)
		status = boot_adapt_cmdlines(boot, &outcome->entries);

	return status;
}

static void print_change(const struct setup_job *job, const struct boot *boot,
			 const struct change *change, const struct config *config)
{
	int length = config->block_end - config->block;

	if (!job->dry_run && change->former)
		printf("Changed %s; the backup is %s" BACKUP_SUFFIX "\n", change->path,
		       strrchr(change->path, '/') + 1);
	else if (!change->former)
		printf("%s %s\n", job->dry_run ? "Would install" : "Installed", change->path);
	else if (strcmp(change->path, boot->path))
		printf("Would change %s to:\n%.*s\n\n", change->path,
		       (int)strcspn(change->bytes, "\r\n"), change->bytes);
	else if (length)
		printf("Would give %s this block:\n%.*s", change->path, length, config->block);
	else
		printf("Would remove the block from %s\n", change->path);
}

static void print_outcome(const struct setup_job *job, const struct boot *boot,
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
		print_change(job, boot, &boot->changes[i], config);
	if (!boot->count)
		printf("%s needs no change\n", boot->path);

	if (outcome->wiring)
		printf("\nWire it with the power off:\n\n%s\n", outcome->wiring);
	if (job->enable && entry_says(&job->entry, "console", "never"))
		puts("The Linux console stays off this display; console=always puts it there.");
	if (boot->count && !job->dry_run)
		puts("Reboot for this to take effect.");
}

static int edit_config(struct setup_job *job)
{
	struct outcome outcome = { };
	struct boot boot;
	int status = boot_open(&boot, job->place);

	if (!status)
		status = block_read(&boot.config, &outcome.entries);
	if (!status)
		status = job->enable ? plan_enable(job, &boot, &outcome) :
				       plan_disable(job, &boot, &outcome);
	if (!status && !job->dry_run)
		status = boot_commit(&boot);
	if (!status)
		print_outcome(job, &boot, &outcome);

	config_free(&outcome.config);
	free(outcome.text);
	free(outcome.wiring);
	boot_close(&boot);

	return status;
}

/* A machine without a config.txt, such as a PC, can still have displays on ports. */
static bool has_config(const struct setup_job *job)
{
	return peek_exists("%s/config.txt", job->place) ||
	       peek_exists("%s/firmware/config.txt", job->place);
}

int setup_run(struct setup_job *job)
{
	const struct entry *entry = &job->entry;
	bool found = false;
	int status = 0;

	if (*entry->port && job->has_place && !*job->root)
		return refuse("a port is not set up in config.txt; name the system with --root");
	if (*entry->port)
		return ports_run(job, &found);

	/* A plain "disable" takes out each display of that kind, so those on ports too. */
	if (!job->enable && entry->panel->bus == PANEL_ON_UART && !entry->count &&
	    (*job->root || !job->has_place))
		status = ports_run(job, &found);
	if (status || (found && !job->has_place && (*job->root || !has_config(job))))
		return status;

	return edit_config(job);
}
