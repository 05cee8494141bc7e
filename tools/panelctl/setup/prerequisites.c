// SPDX-License-Identifier: GPL-2.0-only
/* The lines that give the displays their buses. They suit every model, as cards get moved. */
#include "setup.h"

#define MAX_PREREQUISITES	(3 * MAX_BUSES + 2)
#define BLUETOOTH_OVERLAYS	"?(pi3-)@(disable|miniuart)-bt"

struct prerequisite {
	char line[32];
	unsigned int models;
};

struct prerequisites {
	size_t count;
	struct prerequisite list[MAX_PREREQUISITES];
};

/* Whether prerequisites_write() could have written it. */
bool prerequisite_is(const struct directive *directive)
{
	return directive_is(directive, DIRECTIVE_OVERLAY,
			    "@(disable-bt|i2c[0-6]|uart[1-5]|spi[1-6]-[1-3]cs)") ||
	       (directive_is(directive, DIRECTIVE_OPTION, "enable_uart") &&
		!strcmp(directive->value, "1"));
}

/* The models on which the user's own lines load one of these overlays. */
static unsigned int provided(const struct config *config, const char *names)
{
	unsigned int models = 0;

	for (const struct directive *each = config->directives; each; each = each->next)
		if (each->place != IN_BLOCK && directive_is(each, DIRECTIVE_OVERLAY, names))
			models |= directive_sure_models(each);

	return models;
}

/* Returns the number of chip selects that the displays need on a bus: 0 if none is on it. */
static unsigned int selects_used(const struct entries *entries, enum panel_bus type,
				 unsigned int bus)
{
	unsigned int selects = 0;

	for (const struct entry *each = entries->entry; each < entries->entry + entries->count;
	     each++)
		if (each->panel->bus == type && entry_bus(each) == bus)
			selects = MAX(selects, entry_cs(each) + 1);

	return MIN(selects, MAX_SELECTS);
}

/* The models on which the block switches Bluetooth off. */
unsigned int prerequisites_bluetooth(const struct config *config, const struct entries *entries)
{
	if (!selects_used(entries, PANEL_ON_UART, 0))
		return 0;

	return BLUETOOTH_PIS & ~provided(config, BLUETOOTH_OVERLAYS);
}

/* Add a line for @models, and return it for the caller to fill in. */
static char *require(struct prerequisites *all, unsigned int models)
{
	all->list[all->count].models = models;

	return all->list[all->count++].line;
}

static void gather(struct prerequisites *all, const struct config *config,
		   const struct entries *entries)
{
	const size_t room = sizeof(all->list->line);
	unsigned int selects, models;
	char names[32];

	/* A Pi 5 is left out, as there enable_uart would send the boot log to the panel. */
	if (selects_used(entries, PANEL_ON_UART, 0) || selects_used(entries, PANEL_ON_UART, 1))
		snprintf(require(all, BEFORE_PI5), room, "enable_uart=1");
	snprintf(require(all, prerequisites_bluetooth(config, entries)), room,
		 "dtoverlay=disable-bt");

	/* The firmware picks the Pi 5's variants of these overlays by itself. */
	for (unsigned int bus = 1; bus < MAX_BUSES; bus++) {
		selects = selects_used(entries, PANEL_ON_SPI, bus);
		snprintf(names, sizeof(names), "spi%u-[0-3]cs?(-pi5)", bus);
		models = pi_models_with_bus(PANEL_ON_SPI, bus) & ~provided(config, names);
		if (selects)
			snprintf(require(all, models), room, "dtoverlay=spi%u-%ucs", bus, selects);

		snprintf(names, sizeof(names), "uart%u?(-pi5)", bus);
		models = (bus == 1 ? PI5 : pi_models_with_bus(PANEL_ON_UART, bus)) &
			 ~provided(config, names);
		if (selects_used(entries, PANEL_ON_UART, bus))
			snprintf(require(all, models), room, "dtoverlay=uart%u", bus);
	}

	/* The display's overlay enables I2C1, whose pins the base tree has. */
	for (unsigned int bus = 0; bus < MAX_BUSES; bus++) {
		snprintf(names, sizeof(names), "i2c%u?(-pi5)", bus);
		models = pi_models_with_bus(PANEL_ON_I2C, bus) & ~provided(config, names);
		if (bus != 1 && selects_used(entries, PANEL_ON_I2C, bus))
			snprintf(require(all, models), room, "dtoverlay=i2c%u", bus);
	}
}

/* The filter [all] must be in force before these lines, and is so again after them. */
void prerequisites_write(FILE *out, const char *line_end, const struct config *config,
			 const struct entries *entries)
{
	struct prerequisites all = { };
	const struct pi *section = NULL;
	struct prerequisite *each;

	gather(&all, config, entries);

	for (each = all.list; each < all.list + all.count; each++) {
		if (each->models == ALL_PIS) {
			fprintf(out, "%s%s", each->line, line_end);
			each->models = 0;
		}
	}

	for (const struct pi *pi = pis; pi->name; pi++) {
		for (each = all.list; each < all.list + all.count; each++) {
			if (!(each->models & pi->model))
				continue;

			if (section != pi)
				fprintf(out, "[%s]%s", pi->name, line_end);
			section = pi;
			fprintf(out, "%s%s", each->line, line_end);
			each->models &= ~pi->filtered;
		}
	}

	if (section)
		fprintf(out, "[all]%s", line_end);
}
