/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a display's signals are on one model of Pi. */
#ifndef PANELCTL_SETUP_WIRES_H
#define PANELCTL_SETUP_WIRES_H

#include "entry.h"

#define MAX_WIRES	12

/**
 * struct spi_port - an SPI bus as config.txt leaves it
 * @bus: its usual pins, or NULL if the model has no such bus
 * @overlay: the last that sets it up, or NULL
 * @selects: how many it has
 * @select: their GPIOs
 * @has_miso: unless the overlay frees that pin
 */
struct spi_port {
	const struct pi_bus *bus;
	const struct directive *overlay;
	unsigned int selects;
	unsigned int select[MAX_SELECTS];
	bool has_miso;
};

/**
 * struct wire - a signal
 * @contact: at the display
 * @gpio: at the Pi
 * @role: the pin's function, or NULL if it is a plain GPIO and not the bus's
 */
struct wire {
	const char *contact;
	unsigned int gpio;
	const char *role;
};

struct wires {
	size_t count;
	struct wire wire[MAX_WIRES];
};

void spi_port_find(struct spi_port *port, const struct config *config, const struct pi *pi,
		   unsigned int number);
int wires_find(struct wires *wires, const struct entry *entry, const struct config *config,
	       const struct pi *pi);

#endif
