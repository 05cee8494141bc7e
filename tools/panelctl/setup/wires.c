// SPDX-License-Identifier: GPL-2.0-only
/* Find the GPIO of each of a display's signals, on one model of Pi. */
#include "setup.h"

void spi_port_find(struct spi_port *port, const struct config *config, const struct pi *pi,
		   unsigned int number)
{
	char name[32];

	*port = (struct spi_port){ .bus = pi_find_bus(pi, PANEL_ON_SPI, number), .has_miso = true };
	if (!port->bus)
		return;

	snprintf(name, sizeof(name), "spi%u-[0-3]cs?(-pi5)", number);
	port->overlay = config_last(config, DIRECTIVE_OVERLAY, name, pi->model);
	port->selects = port->bus->selects;
	if (port->overlay) {
		unsigned int named = port->overlay->name[sizeof("spiN-") - 1] - '0';

		if (named < port->selects)
			port->selects = named;
		port->has_miso =
			!value_is_on(directive_parameter(port->overlay, "no_miso", pi->model));
	}

	for (unsigned int i = 0; i < port->selects; i++) {
		const char *value = NULL;

		snprintf(name, sizeof(name), "cs%u_pin", i);
		if (port->overlay)
			value = directive_parameter(port->overlay, name, pi->model);
		port->select[i] = value_number(value, port->bus->select[i]);
	}
}

static bool is_wired(const struct entry *entry, const struct pin *pin)
{
	if (pin->unless && value_is_on(entry_value(entry, pin->unless)))
		return false;

	for (const struct pin *each = entry->panel->pins; each->contact; each++)
		if (each->wide_bus && entry_value(entry, each->name))
			return true;

	return !pin->wide_bus;
}

static int find_spi(struct wire *pins, const struct entry *entry, const struct config *config,
		    const struct pi *pi)
{
	static const char *const selects[MAX_SELECTS] = { "CE0", "CE1", "CE2" };
	unsigned int number = entry_bus(entry), cs = entry_cs(entry);
	bool listens = false;
	struct spi_port port;

	for (const struct pin *pin = entry->panel->pins; pin->contact; pin++)
		listens |= pin->role == PIN_MISO && is_wired(entry, pin);

	spi_port_find(&port, config, pi, number);
	if (!port.bus)
		return refuse("the %s has no SPI%u on its header", pi->title, number);
	if (cs >= port.bus->selects)
		return refuse("SPI%u has no chip select %u", number, cs);
	if (cs >= port.selects || (listens && !port.has_miso))
		return refuse("%s line %u leaves SPI%u without %s", port.overlay->file,
			      port.overlay->line, number,
			      cs >= port.selects ? selects[cs] : "MISO");

	pins[PIN_MISO] = (struct wire){ .gpio = port.bus->data, .role = "MISO" };
	pins[PIN_MOSI] = (struct wire){ .gpio = port.bus->data + 1, .role = "MOSI" };
	pins[PIN_SCLK] = (struct wire){ .gpio = port.bus->data + 2, .role = "SCLK" };
	pins[PIN_CS] = (struct wire){ .gpio = port.select[cs], .role = selects[cs] };

	return 0;
}

/* The auxiliary controllers cannot shift the clock's phase, and drop its polarity when idle. */
static int check_spi_mode(const struct entry *entry, const struct pi *pi)
{
	const char *path = entry_value(entry, "bus") ?: "";
	unsigned int number = 0;

	if ((entry_bus(entry) == 1 && pi->model != PI5) || strstr(path, "/spi@7e215080"))
		number = 1;
	if (strstr(path, "/spi@7e2150c0"))
		number = 2;

	if (number && (entry->panel->spi_mode || entry_number(entry, "mode", 0)))
		return refuse("the %s's SPI%u cannot do SPI modes 1, 2 and 3",
			      entry_bus(entry) == 1 ? pi->title : "Pi", number);

	return 0;
}

static int find_uart(struct wire *pins, const struct entry *entry, const struct pi *pi)
{
	const struct pi_bus *bus = pi_find_bus(pi, PANEL_ON_UART, entry_bus(entry));

	if (!bus)
		return refuse("the %s has no UART%u on its header", pi->title, entry_bus(entry));

	/* Only on a Pi with Bluetooth does the firmware give the mini UART its pins and a port. */
	if (bus->number == 1 && !(pi->model & (BLUETOOTH_PIS | PI5)))
		return refuse("the %s does not set up UART1; use bus=0, which has the same pins",
			      pi->title);

	pins[PIN_TXD] = (struct wire){ .gpio = bus->data, .role = "TXD" };
	pins[PIN_RXD] = (struct wire){ .gpio = bus->data + 1, .role = "RXD" };

	return 0;
}

static int find_i2c(struct wire *pins, const struct entry *entry, const struct config *config,
		    const struct pi *pi)
{
	const struct pi_bus *bus = pi_find_bus(pi, PANEL_ON_I2C, entry_bus(entry));
	const struct directive *each;
	unsigned int sda, scl;
	char name[32];

	if (!bus)
		return refuse("the %s has no I2C%u on its header", pi->title, entry_bus(entry));

	sda = bus->data;
	snprintf(name, sizeof(name), "i2c%u?(-pi5)", bus->number);
	each = config_last(config, DIRECTIVE_OVERLAY, name, pi->model);
	while (each && (each = directive_next_parameter(each, pi->model)))
		sscanf(each->name, "pins_%2u_%2u", &sda, &scl);

	pins[PIN_SDA] = (struct wire){ .gpio = sda, .role = "SDA" };
	pins[PIN_SCL] = (struct wire){ .gpio = sda + 1, .role = "SCL" };

	return 0;
}

/* Fill in the GPIO and the function of each of a bus's signals. &enum pin_role indexes @pins. */
static int find_bus(struct wire *pins, const struct entry *entry, const struct config *config,
		    const struct pi *pi)
{
	switch (entry->panel->bus) {
	case PANEL_ON_SPI:
		return find_spi(pins, entry, config, pi);
	case PANEL_ON_UART:
		return find_uart(pins, entry, pi);
	case PANEL_ON_I2C:
		return find_i2c(pins, entry, config, pi);
	default:
		return 0;
	}
}

/* Refuses a bus that cannot serve the display. A bus that is named by its path has no wires. */
int wires_find(struct wires *wires, const struct entry *entry, const struct config *config,
	       const struct pi *pi)
{
	int status = entry->panel->bus == PANEL_ON_SPI ? check_spi_mode(entry, pi) : 0;
	struct wire pins[PIN_ROLES] = { };

	if (!status && entry_bus(entry) != BUS_BY_PATH)
		status = find_bus(pins, entry, config, pi);

	wires->count = 0;
	for (const struct pin *pin = entry->panel->pins; pin->contact && !status; pin++) {
		struct wire wire = pins[pin->role];

		wire.contact = pin->contact;
		if (pin->role == PIN_GPIO)
			wire.parameter = pin->name;
		else if (pin->role == PIN_CS && entry_value(entry, "cs_pin"))
			wire = (struct wire){ pin->contact, .parameter = "cs_pin" };
		else if (!wire.role)
			continue;

		if (wire.parameter)
			wire.gpio = entry_number(entry, wire.parameter, pin->number);

		if (wire.gpio != UNWIRED && is_wired(entry, pin))
			wires->wire[wires->count++] = wire;
	}

	return status;
}
