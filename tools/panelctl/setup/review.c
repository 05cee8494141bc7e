// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <string.h>

#include "block.h"
#include "claims.h"
#include "review.h"

static bool same_gpios(const struct wires *one, const struct wires *other)
{
	for (size_t i = 0; i < one->count; i++)
		if (one->wire[i].gpio != other->wire[i].gpio)
			return false;

	return true;
}

/* One wiring must suit all of @models. */
int review_wires(const struct config *config, const struct entry *entry, unsigned int models,
		 struct wires *wires)
{
	bool any = false, differ = false;
	struct wires these;
	int status = 0;

	for (const struct pi *pi = pis; pi->name; pi++) {
		if (!(pi->model & models))
			continue;

		if (wires_find(&these, entry, config, pi)) {
			status = EXIT_USAGE;
			continue;
		}
		differ |= any && !same_gpios(wires, &these);
		*wires = these;
		any = true;
	}

	if (differ || (any && status))
		return refuse("this bus depends on the model of Pi; give --model " PI_NAMES);

	return status;
}

int review_claims(const struct config *config, unsigned int models)
{
	const struct pi *culprit = NULL;
	bool any_fits = false;

	for (const struct pi *pi = pis; pi->name; pi++) {
		if (!(pi->model & models))
			continue;

		if (claims_check(config, pi))
			culprit = pi;
		else
			any_fits = true;
	}

	if (culprit && any_fits && claims_check(config, culprit))
		return refuse("on a %s (see --model), %s", culprit->title, status_message());

	return culprit ? EXIT_USAGE : 0;
}

/* @entry is among @entries. */
int review_console(const struct entries *entries, const struct entry *entry)
{
	if (!entry_says(entry, "console", "always"))
		return 0;

	for (const struct entry *each = entries->entry; each < entries->entry + entries->count;
	     each++)
		if (entry_says(each, "console", "always") && memcmp(each, entry, sizeof(*each)))
			return refuse("a %s has console=always already; enable it with console=never first",
				      each->panel->name);

	return 0;
}

/* Names the parameters that @entry drops, as the user may have meant to add to them. */
void review_replaced(const struct entries *former, const struct entries *entries,
		     const struct entry *entry)
{
	for (const struct entry *old = former->entry; old < former->entry + former->count; old++) {
		bool kept = false;

		for (size_t i = 0; i < entries->count; i++)
			kept |= !memcmp(old, &entries->entry[i], sizeof(*old));

		for (size_t i = 0; i < old->count && !kept; i++) {
			const char *word = old->words[i];
			char name[sizeof(*old->words)];

			snprintf(name, sizeof(name), "%.*s", (int)strcspn(word, "="), word);
			if (!entry_value(entry, name))
				warnx("note: %s loses its former %s", old->panel->name, word);
		}
	}
}

static bool mixes_spi_modes(const struct entries *entries, const struct entry *entry)
{
	for (size_t i = 0; i < entries->count; i++) {
		const struct entry *other = &entries->entry[i];

		if ((other->panel->kind | entry->panel->kind) == (MOTG128 | TFT128D) &&
		    entry_bus(other) == entry_bus(entry))
			return true;
	}

	return false;
}

/* Of what enabling @entry costs, or puts at risk. */
void review_warn(const struct config *config, const struct entries *entries,
		 const struct entry *entry, unsigned int models)
{
	if (entry->panel->kind == ULCD320 && prerequisites_bluetooth(config, entries) & models)
		warnx("note: Bluetooth gives up its UART%s; with bus=1 it keeps it",
		      models == ALL_PIS ? " on a Pi 3, 4, Zero W or Zero 2 W" : "");

	if (models & PI5 && mixes_spi_modes(entries, entry))
		warnx("warning: on a Pi 5, a TFT128D should not share its bus with a MOTG-128");
}
