// SPDX-License-Identifier: GPL-2.0-only
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "wires.h"

#define UNWIRED		UINT_MAX

void spi_port_find(struct spi_port *port, const struct config *config, const struct pi *pi,
		   unsigned int number)
{
	char name[32];

	*port = (struct spi_port){ .bus = pi_find_bus(pi, PI_SPI, number), .has_miso = true };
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

static void add(struct wires *wires, const char *contact, unsigned int gpio, const char *role)
{
	if (gpio != UNWIRED)
		wires->wire[wires->count++] = (struct wire){ contact, gpio, role };
}

static int find_spi(struct wires *wires, const struct entry *entry, const struct config *config,
		    const struct pi *pi)
{
	static const char *const selects[MAX_SELECTS] = { "CE0", "CE1", "CE2" };
	unsigned int number = entry_bus(entry), cs = entry_number(entry, "cs", 0);
	bool tft = entry->panel->kind == TFT128D;
	bool listens = !value_is_on(entry_value(entry, "write_only"));
	struct spi_port port;

	spi_port_find(&port, config, pi, number);
	if (!port.bus)
		return refuse("the %s has no SPI%u on its header", pi->title, number);
	if (cs >= port.bus->selects)
		return refuse("SPI%u has no chip select %u", number, cs);
	if (cs >= port.selects || (listens && !port.has_miso))
		return refuse("%s line %u leaves SPI%u without %s", port.overlay->file,
			      port.overlay->line, number,
			      cs >= port.selects ? selects[cs] : "MISO");

	add(wires, tft ? "7 MOSI" : "3 SDI", port.bus->data + 1, "MOSI");
	add(wires, tft ? "8 SCK" : "5 SCK", port.bus->data + 2, "SCLK");
	add(wires, tft ? "9 MISO" : "7 SDO", listens ? port.bus->data : UNWIRED, "MISO");
	add(wires, tft ? "10 SS" : "2 CS", port.select[cs], selects[cs]);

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

	if (number && (entry->panel->kind == TFT128D || entry_number(entry, "mode", 0)))
		return refuse("the %s's SPI%u cannot do SPI modes 1, 2 and 3",
			      entry_bus(entry) == 1 ? pi->title : "Pi", number);

	return 0;
}

static int find_uart(struct wires *wires, const struct entry *entry, const struct pi *pi)
{
	const struct pi_bus *bus = pi_find_bus(pi, PI_UART, entry_bus(entry));

	if (!bus)
		return refuse("the %s has no UART%u on its header", pi->title, entry_bus(entry));

	/* Only on a Pi with Bluetooth does the firmware give the mini UART its pins and a port. */
	if (bus->number == 1 && !(pi->model & (BLUETOOTH_PIS | PI5)))
		return refuse("the %s does not set up UART1; use bus=0, which has the same pins",
			      pi->title);

	add(wires, "RX", bus->data, "TXD");
	add(wires, "TX", bus->data + 1, "RXD");

	return 0;
}

static void find_lcd(struct wires *wires, const struct entry *entry)
{
	static const struct {
		const char *contact;
		const char *parameter;
		unsigned int gpio;
		bool low_nibble;
	} pins[MAX_WIRES] = {
		{ "4 RS", "pin_rs", 20 },
		{ "5 R/W", "pin_rw", UNWIRED },
		{ "6 CE", "pin_en", 21 },
		{ "7 DB0", "pin_d0", 22, true },
		{ "8 DB1", "pin_d1", 23, true },
		{ "9 DB2", "pin_d2", 24, true },
		{ "10 DB3", "pin_d3", 27, true },
		{ "11 DB4", "pin_d4", 6 },
		{ "12 DB5", "pin_d5", 13 },
		{ "13 DB6", "pin_d6", 19 },
		{ "14 DB7", "pin_d7", 26 },
		{ "LED switch", "pin_bl", UNWIRED },
	};
	bool wide = false;

	for (size_t i = 0; i < MAX_WIRES; i++)
		wide |= pins[i].low_nibble && entry_value(entry, pins[i].parameter);

	for (size_t i = 0; i < MAX_WIRES; i++)
		if (wide || !pins[i].low_nibble)
			add(wires, pins[i].contact,
			    entry_number(entry, pins[i].parameter, pins[i].gpio), NULL);
}

/* Refuses a bus that cannot serve the display. A bus that is named by its path has no wires. */
int wires_find(struct wires *wires, const struct entry *entry, const struct config *config,
	       const struct pi *pi)
{
	enum panel_kind kind = entry->panel->kind;
	int status = kind & (MOTG128 | TFT128D) ? check_spi_mode(entry, pi) : 0;

	wires->count = 0;
	if (status)
		return status;

	if (kind == CHARACTER_LCD)
		find_lcd(wires, entry);
	else if (entry_bus(entry) != BUS_BY_PATH)
		status = kind == ULCD320 ? find_uart(wires, entry, pi) :
					   find_spi(wires, entry, config, pi);

	if (kind == MOTG128)
		add(wires, "8 RESET", entry_number(entry, "reset_pin", UNWIRED), NULL);
	if (kind == ULCD320 && !value_is_on(entry_value(entry, "no_reset")))
		add(wires, "RESET", entry_number(entry, "reset_pin", 17), NULL);

	return status;
}
