// SPDX-License-Identifier: GPL-2.0-only
/* Check that a new config.txt will work on each model of Pi, and warn of its costs. */
#include "setup.h"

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
	const struct pi *failing = NULL;
	bool any_fits = false;

	for (const struct pi *pi = pis; pi->name; pi++) {
		if (!(pi->model & models))
			continue;

		if (claims_check(config, pi))
			failing = pi;
		else
			any_fits = true;
	}

	if (failing && any_fits && claims_check(config, failing))
		return refuse("on a %s (see --model), %s", failing->title, status_message());

	return failing ? EXIT_USAGE : 0;
}

#define MAX_ON_SPI	8

/* The turns on a bus are made for this many panels. @entry is among @entries. */
int review_row(const struct entries *entries, const struct entry *entry)
{
	unsigned int count = 0;

	for (size_t i = 0; i < entries->count && entry->panel->bus == PANEL_ON_SPI; i++)
		count += entries->entry[i].panel->bus == PANEL_ON_SPI &&
			 entry_bus(&entries->entry[i]) == entry_bus(entry);

	return count > MAX_ON_SPI ? refuse("a bus takes at most %u panels", MAX_ON_SPI) : 0;
}

/* Only one display can have console=always. @entry is among @entries. */
int review_console(const struct entries *entries, const struct entry *entry)
{
	if (!entry_says(entry, "console", "always"))
		return 0;

	for (const struct entry *each = entries->entry; each < entries->entry + entries->count;
	     each++)
		if (entry_says(each, "console", "always") && memcmp(each, entry, sizeof(*each)))
			return refuse("a %s has console=always already; %s", each->panel->name,
				      "enable it with console=never first");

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

/* Warn of what enabling @entry costs. */
void review_warn(const struct config *config, const struct entries *entries,
		 const struct entry *entry, unsigned int models)
{
	if (entry->panel->bus == PANEL_ON_UART && prerequisites_bluetooth(config, entries) & models)
		warnx("note: Bluetooth gives up its UART%s; with bus=1 it keeps it",
		      models == ALL_PIS ? " on a Pi 3, 4, Zero W or Zero 2 W" : "");
}
