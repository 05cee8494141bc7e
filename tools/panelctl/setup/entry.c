// SPDX-License-Identifier: GPL-2.0-only
/* A display's overlay with its parameters, and the list of them in the block. */
#include "setup.h"

/* @value is empty for a switch. */
int entry_add(struct entry *entry, const char *name, const char *value)
{
	if (entry->count == MAX_WORDS)
		return refuse("there are over %u parameters", MAX_WORDS);

	if (snprintf(entry->words[entry->count], sizeof(*entry->words), "%s%s%s", name,
		     *value ? "=" : "", value) > (int)MAX_WORD)
		return refuse("%s does not fit on a line of %u characters", name, MAX_LINE);
	entry->count++;

	return 0;
}

/* @overlay must be that of a panel. Its parameters are not checked. */
int entry_read(struct entry *entry, const struct directive *overlay, unsigned int models)
{
	const struct directive *parameter = overlay;
	int status = 0;

	*entry = (struct entry){ .panel = panel_find(overlay->name) };
	while (!status && (parameter = directive_next_parameter(parameter, models)))
		status = entry_add(entry, parameter->name, parameter->value);

	return blame(status, "%s line %u", overlay->file, overlay->line);
}

/* Returns a parameter's last value, "" for a switch, or NULL. */
const char *entry_value(const struct entry *entry, const char *name)
{
	size_t length = strlen(name);

	for (size_t i = entry->count; i--;) {
		const char *word = entry->words[i];

		if (strcspn(word, "=") == length && !strncmp(word, name, length))
			return word + length + !!word[length];
	}

	return NULL;
}

unsigned int entry_number(const struct entry *entry, const char *name, unsigned int otherwise)
{
	return value_number(entry_value(entry, name), otherwise);
}

bool entry_says(const struct entry *entry, const char *name, const char *word)
{
	return !strcasecmp(entry_value(entry, name) ?: "", word);
}

unsigned int entry_bus(const struct entry *entry)
{
	if (entry_value(entry, "bus"))
		return entry_number(entry, "bus", BUS_BY_PATH);

	return entry->panel->bus == PANEL_ON_I2C ? 1 : 0;
}

/* The bus's own chip select that the display has. With cs_pin, it needs only the first. */
unsigned int entry_cs(const struct entry *entry)
{
	return entry_value(entry, "cs_pin") ? 0 : entry_number(entry, "cs", 0);
}

static bool same_bus(const struct entry *one, const struct entry *other)
{
	if (entry_bus(one) != entry_bus(other))
		return false;

	return entry_bus(one) != BUS_BY_PATH ||
	       !strcmp(entry_value(one, "bus"), entry_value(other, "bus"));
}

/* A number for the display's place on its bus. A chip select's pin counts from %HEADER_GPIOS. */
static unsigned int entry_slot(const struct entry *entry)
{
	if (entry->panel->bus == PANEL_ON_I2C)
		return entry_number(entry, "addr", 0x27);
	if (entry_value(entry, "cs_pin"))
		return HEADER_GPIOS + entry_number(entry, "cs_pin", 0);

	return entry_cs(entry);
}

/* Whoever gives cs_pin has a row of panels, and enables them one by one. */
static bool replaces(const struct entry *entry, const struct entry *former, bool keep_others)
{
	bool same_place = same_bus(entry, former) && entry_slot(entry) == entry_slot(former);

	keep_others |= entry_value(entry, "cs_pin") || entry_value(former, "cs_pin");

	return entry->panel == former->panel && (same_place || !keep_others);
}

/*
 * Supply the parameter "console" if the user gave none. A display that is enabled already keeps
 * what it has, even if that is nothing: it may be the only screen on which its user can log in.
 */
int entry_choose_console(struct entry *entry, const struct entries *entries, bool keep_others)
{
	const char *choice = "never";

	if (!panel_has(entry->panel, FEATURE_PIXELS) || entry_value(entry, "console"))
		return 0;

	for (size_t i = entries->count; i--;)
		if (replaces(entry, &entries->entry[i], keep_others))
			choice = entry_value(&entries->entry[i], "console");

	return choice ? entry_add(entry, "console", choice) : 0;
}

/* @entry takes the place of the first that it replaces, so that enabling twice changes nothing. */
int entries_put(struct entries *entries, const struct entry *entry, bool keep_others)
{
	bool placed = false;
	size_t kept = 0;

	for (size_t i = 0; i < entries->count; i++) {
		if (!replaces(entry, &entries->entry[i], keep_others)) {
			entries->entry[kept++] = entries->entry[i];
		} else if (!placed) {
			entries->entry[kept++] = *entry;
			placed = true;
		}
	}

	if (!placed && kept == MAX_ENTRIES)
		return refuse("the block holds at most %u displays", MAX_ENTRIES);
	if (!placed)
		entries->entry[kept++] = *entry;
	entries->count = kept;

	return 0;
}

static bool matches(const struct entry *entry, const struct entry *pattern)
{
	bool names_slot = entry_value(pattern, "cs") || entry_value(pattern, "cs_pin") ||
			  entry_value(pattern, "addr");

	return entry->panel == pattern->panel &&
	       (!entry_value(pattern, "bus") || same_bus(entry, pattern)) &&
	       (!names_slot || entry_slot(entry) == entry_slot(pattern));
}

/* Remove the entries that match @pattern's panel, and any place it names. Returns how many. */
size_t entries_remove(struct entries *entries, const struct entry *pattern)
{
	size_t count = entries->count;

	entries->count = 0;
	for (size_t i = 0; i < count; i++)
		if (!matches(&entries->entry[i], pattern))
			entries->entry[entries->count++] = entries->entry[i];

	return count - entries->count;
}
