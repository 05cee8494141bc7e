// SPDX-License-Identifier: GPL-2.0-only
/* List the pins and buses that each line of config.txt uses. */
#include "setup.h"

static void claim_resource(struct claims *claims, const struct directive *owner,
			   unsigned int resource, unsigned int sharers)
{
	const struct claim claim = { resource, sharers, owner };
	struct claim *larger;

	if (claims->status)
		return;

	larger = reallocarray(claims->list, claims->count + 1, sizeof(claim));
	if (!larger) {
		claims->status = out_of_memory();
		return;
	}
	claims->list = larger;
	claims->list[claims->count++] = claim;
}

void claim_gpio(struct claims *claims, const struct directive *owner, unsigned int gpio,
		unsigned int sharers)
{
	if (gpio < HEADER_GPIOS)
		claim_resource(claims, owner, gpio, sharers);
}

void claim_gpios(struct claims *claims, const struct directive *owner, uint32_t gpios,
		 unsigned int sharers)
{
	for (unsigned int gpio = 0; gpio < HEADER_GPIOS; gpio++)
		if (gpios & GPIO(gpio))
			claim_resource(claims, owner, gpio, sharers);
}

/* The controller holds all of its chip selects, used or not. */
void claim_spi_bus(struct claims *claims, const struct directive *owner, unsigned int number)
{
	struct spi_port port;

	spi_port_find(&port, claims->config, claims->pi, number);
	if (!port.bus)
		return;

	claim_gpios(claims, owner, GPIOS(port.bus->data + !port.has_miso, port.bus->data + 2),
		    SPI_USERS(number));
	for (unsigned int i = 0; i < port.selects; i++)
		claim_gpio(claims, owner, port.select[i], SPI_USERS(number));
}

void claim_spi_device(struct claims *claims, const struct directive *owner, unsigned int number,
		      unsigned int cs)
{
	if (number < MAX_BUSES && cs < MAX_SELECTS)
		claim_resource(claims, owner, SELECT_RESOURCE(number, cs), 0);
	claim_spi_bus(claims, owner, number);
}

/* Returns a line below the block that would take a display's bus away again, or NULL. */
static const struct directive *find_undoing(const struct claims *claims, const struct entry *entry)
{
	unsigned int model = claims->pi->model, bus = entry_bus(entry);
	const struct directive *last;
	struct spi_port port;

	if (entry->panel->bus == PANEL_ON_UART) {
		last = config_last(claims->config, DIRECTIVE_OPTION, "enable_uart", model);
		if (bus > 1 || model == PI5)
			return NULL;
	} else if (entry->panel->bus == PANEL_ON_I2C) {
		last = config_last(claims->config, DIRECTIVE_PARAMETER, "i2c?(_arm|1)", model);
		if (bus != 1)
			return NULL;
	} else {
		last = config_last(claims->config, DIRECTIVE_PARAMETER, "spi", model);
		/* The overlays of the other buses give the chip selects back to spidev. */
		spi_port_find(&port, claims->config, claims->pi, bus);
		if (bus)
			return port.overlay && port.overlay->place == BELOW_BLOCK ? port.overlay :
										     NULL;
	}

	return last && last->place == BELOW_BLOCK && !value_is_on(last->value) ? last : NULL;
}

static int refuse_undoing(const struct directive *undoing, const struct directive *overlay)
{
	return refuse("%s line %u would undo the set-up of %s; move it above the block",
		      undoing->file, undoing->line, overlay->name);
}

static void claim_for_display(struct claims *claims, const struct directive *overlay)
{
	const struct directive *undoing;
	unsigned int bus, users = 0;
	struct entry entry;
	struct wires wires;

	claims->status = entry_read(&entry, overlay, claims->pi->model);
	if (claims->status)
		return;

	/* A display on a bus that this model lacks holds nothing. */
	if (wires_find(&wires, &entry, claims->config, claims->pi))
		return;

	bus = entry_bus(&entry);
	if (entry.panel->bus != PANEL_ON_GPIO && bus != BUS_BY_PATH) {
		undoing = find_undoing(claims, &entry);
		if (undoing && overlay->place == IN_BLOCK) {
			claims->status = refuse_undoing(undoing, overlay);
		} else if (entry.panel->bus == PANEL_ON_UART) {
			claim_resource(claims, overlay, UART_RESOURCE(bus), 0);
			users = UART_USERS(bus);
		} else if (entry.panel->bus == PANEL_ON_I2C) {
			users = I2C_USERS(bus);
		} else if (entry_value(&entry, "cs_pin")) {
			claim_spi_bus(claims, overlay, bus);
		} else {
			claim_spi_device(claims, overlay, bus, entry_cs(&entry));
		}
	}

	for (const struct wire *wire = wires.wire; wire < wires.wire + wires.count; wire++)
		if (!wire->role || users)
			claim_gpio(claims, overlay, wire->gpio, wire->role ? users : 0);
}

/* Refuses the first clash in which the block has a part. */
int claims_check(const struct config *config, const struct pi *pi)
{
	struct claims claims = { config, pi };

	/* Displays come first, so that a message names them and not their buses. */
	for (const struct directive *each = config->directives; each; each = each->next)
		if (each->kind == DIRECTIVE_OVERLAY && directive_may_apply(each, pi->model) &&
		    panel_find(each->name) && !claims.status)
			claim_for_display(&claims, each);

	for (const struct directive *each = config->directives; each; each = each->next)
		if (each->kind == DIRECTIVE_OVERLAY && directive_may_apply(each, pi->model))
			claim_for_overlay(&claims, each);

	claim_for_settings(&claims);
	try_step(&claims, clash_refuse_first(&claims));
	free(claims.list);

	return claims.status;
}
