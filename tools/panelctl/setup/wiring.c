// SPDX-License-Identifier: GPL-2.0-only
/* Print the wiring table and cautions. A test compares them with each display's page. */
#include "setup.h"

#define COLUMNS		"  %-14s %-20s "
#define ROW		COLUMNS "%s\n"

static void print_wire(FILE *out, const struct wire *wire)
{
	char gpio[32], pin[16] = "none";

	if (wire->role)
		snprintf(gpio, sizeof(gpio), "GPIO %u (%s)", wire->gpio, wire->role);
	else
		snprintf(gpio, sizeof(gpio), "GPIO %u", wire->gpio);
	if (pi_header_pin(wire->gpio))
		snprintf(pin, sizeof(pin), "%u", pi_header_pin(wire->gpio));

	fprintf(out, ROW, wire->contact, gpio, pin);
}

static void print_caution(FILE *out, const char *text)
{
	for (const char *line = text, *next; *line; line = next) {
		next = text_next_line(line);
		fprintf(out, "%s %.*s", line == text ? "-" : " ", (int)(next - line), line);
	}
}

void wiring_print(FILE *out, const struct wires *wires, const struct entry *entry)
{
	fprintf(out, ROW, entry->panel->title, "Pi", "Header pin");
	for (const struct pin *pin = entry->panel->pins; pin->contact; pin++)
		if (pin->role == PIN_SUPPLY && !(pin->unless && entry_value(entry, pin->unless)))
			fprintf(out, COLUMNS "%u\n", pin->contact, pin->name, pin->number);
	for (size_t i = 0; i < wires->count; i++)
		print_wire(out, &wires->wire[i]);

	fputc('\n', out);
	for (const struct caution *each = entry->panel->cautions; each->text; each++)
		if (!each->parameter || entry_value(entry, each->parameter))
			print_caution(out, each->text);
	if (entry_bus(entry) == BUS_BY_PATH)
		fputs("- The pins of a bus that is named by its path are not known here.\n", out);
}
