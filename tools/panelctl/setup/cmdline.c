// SPDX-License-Identifier: GPL-2.0-only
/*
 * Take the kernel's console off a panel's UART. The word in cmdline.txt is renamed in place, so
 * that it can be restored whatever else has changed. The new name has a dot, which makes the
 * kernel ignore it as a parameter of an unknown module.
 */
#include "setup.h"

#define BLANKS		" \t\r\n"
#define CONSOLE		"console="
#define SAVED		"panelctl.saved="
/* With no console at all, the kernel would take the device tree's: the first UART. */
#define FALLBACK	" panelctl.added console=tty1"

static bool names_port(const char *port, const char *stem, unsigned int number)
{
	char name[32];
	size_t length = snprintf(name, sizeof(name), "%s%u", stem, number);

	return strcspn(port, "," BLANKS) == length && text_begins(port, name);
}

/* Whether a console on @port would reach a uLCD, on any model. */
static bool reaches_panel(const char *port, const struct entries *entries)
{
	for (size_t i = 0; i < entries->count; i++) {
		unsigned int bus = entry_bus(&entries->entry[i]);

		if (entries->entry[i].panel->bus != PANEL_ON_UART)
			continue;
		if (names_port(port, "serial", bus) || names_port(port, "ttyAMA", bus))
			return true;
		if (bus <= 1 && (names_port(port, "serial", 0) || names_port(port, "ttyS", 0)))
			return true;
	}

	return false;
}

/* Returns whether it is a console that stays. */
static bool write_word(FILE *out, const char *word, int length, const struct entries *entries)
{
	bool console = text_begins(word, CONSOLE) || text_begins(word, SAVED);
	const char *rest = console ? strchr(word, '=') + 1 : word;
	bool taken = console && reaches_panel(rest, entries);

	if (console)
		fputs(taken ? SAVED : CONSOLE, out);
	fwrite(rest, 1, word + length - rest, out);

	return console && !taken;
}

/* This also restores a console that no entry needs gone. The caller frees *@text. */
int cmdline_adapt(const char *former, const struct entries *entries, char **text)
{
	const char *next = text_start(former);
	/* The firmware reads one line. */
	const char *end = next + strcspn(next, "\r\n");
	bool has_console = false;
	struct draft draft;
	int status = draft_begin(&draft);

	if (status)
		return status;

	fwrite(former, 1, next - former, draft.stream);
	for (int length; next < end; next += length) {
		length = strlen(FALLBACK);
		if (text_begins(next, FALLBACK) && strchr(BLANKS, next[length]))
			continue;

		length = strcspn(next, BLANKS) ?: 1;
		has_console |= write_word(draft.stream, next, length, entries);
	}

	if (!has_console && reaches_panel("serial0", entries))
		fputs(FALLBACK, draft.stream);
	fputs(end, draft.stream);

	return draft_end(&draft, text);
}
