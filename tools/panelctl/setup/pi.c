// SPDX-License-Identifier: GPL-2.0-only
/* The models of Raspberry Pi, and the buses on their header. */
#include "setup.h"

const struct pi pis[] = {
	{ "pi0", "Pi Zero", PI0, PI0 | PI0W | PI02 },
	{ "pi0w", "Pi Zero W", PI0W, PI0W | PI02 },
	{ "pi02", "Pi Zero 2 W", PI02, PI02 },
	{ "pi1", "Pi 1", PI1, PI1 },
	{ "pi2", "Pi 2", PI2, PI2 },
	{ "pi3", "Pi 3", PI3, PI3 },
	{ "pi4", "Pi 4", PI4, PI4 },
	{ "pi5", "Pi 5", PI5, PI5 },
	{ }
};

/* The Pi 5's SPI4 is left out, because it cannot be a bus master. */
static const struct pi_bus buses[] = {
	{ PANEL_ON_SPI, 0, ALL_PIS, 9, 2, { 8, 7 } },
	{ PANEL_ON_SPI, 1, ALL_PIS, 19, 3, { 18, 17, 16 } },
	{ PANEL_ON_SPI, 2, PI5, 1, 2, { 0, 24 } },
	{ PANEL_ON_SPI, 3, PI4, 1, 2, { 0, 24 } },
	{ PANEL_ON_SPI, 3, PI5, 5, 2, { 4, 25 } },
	{ PANEL_ON_SPI, 4, PI4, 5, 2, { 4, 25 } },
	{ PANEL_ON_SPI, 5, PI4 | PI5, 13, 2, { 12, 26 } },
	{ PANEL_ON_SPI, 6, PI4, 19, 2, { 18, 27 } },
	{ PANEL_ON_UART, 0, ALL_PIS, 14 },
	{ PANEL_ON_UART, 1, BEFORE_PI5, 14 },
	{ PANEL_ON_UART, 1, PI5, 0 },
	{ PANEL_ON_UART, 2, PI4, 0 },
	{ PANEL_ON_UART, 2, PI5, 4 },
	{ PANEL_ON_UART, 3, PI4, 4 },
	{ PANEL_ON_UART, 3, PI5, 8 },
	{ PANEL_ON_UART, 4, PI4, 8 },
	{ PANEL_ON_UART, 4, PI5, 12 },
	{ PANEL_ON_UART, 5, PI4, 12 },
	{ PANEL_ON_I2C, 0, ALL_PIS, 0 },
	{ PANEL_ON_I2C, 1, ALL_PIS, 2 },
	{ PANEL_ON_I2C, 2, PI5, 4 },
	{ PANEL_ON_I2C, 3, PI4, 4 },
	{ PANEL_ON_I2C, 3, PI5, 6 },
	{ PANEL_ON_I2C, 4, PI4, 8 },
	{ PANEL_ON_I2C, 5, PI4, 12 },
	{ PANEL_ON_I2C, 6, PI4, 22 },
};

const struct pi_bus *pi_find_bus(const struct pi *pi, enum panel_bus kind, unsigned int number)
{
	for (const struct pi_bus *bus = buses; bus < buses + ARRAY_SIZE(buses); bus++)
		if (bus->kind == kind && bus->number == number && bus->models & pi->model)
			return bus;

	return NULL;
}

unsigned int pi_models_with_bus(enum panel_bus kind, unsigned int number)
{
	unsigned int models = 0;

	for (const struct pi *pi = pis; pi->name; pi++)
		if (pi_find_bus(pi, kind, number))
			models |= pi->model;

	return models;
}

/* Returns 0 for a GPIO that is not on the header. */
unsigned int pi_header_pin(unsigned int gpio)
{
	static const unsigned char pins[HEADER_GPIOS] = {
		27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
		8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
	};

	return gpio < HEADER_GPIOS ? pins[gpio] : 0;
}

/* Find the model from the root node's "compatible". Returns NULL for another board. */
const struct pi *pi_recognise(const char *compatible, size_t length)
{
	static const struct {
		const char *part;
		enum pi_model model;
	} signs[] = {
		{ "brcm,bcm2712", PI5 },
		{ "brcm,bcm2711", PI4 },
		{ "raspberrypi,3-", PI3 },
		{ "raspberrypi,2-", PI2 },
		{ "raspberrypi,model-zero-2", PI02 },
		{ "raspberrypi,model-zero-w", PI0W },
		{ "raspberrypi,model-zero", PI0 },
		{ "raspberrypi,model-", PI1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(signs); i++)
		if (memmem(compatible, length, signs[i].part, strlen(signs[i].part)))
			return &pis[ffs(signs[i].model) - 1];

	return NULL;
}

/* Returns the model of this machine, or ALL_PIS if it is no Pi. */
unsigned int pi_running_model(void)
{
	char compatible[1024];
	size_t length = peek_bytes(compatible, sizeof(compatible), DEVICE_TREE "/compatible");
	const struct pi *pi = pi_recognise(compatible, length);

	return pi ? pi->model : ALL_PIS;
}
