/* SPDX-License-Identifier: GPL-2.0-only */
/* The panels that the SPI driver serves. */
#ifndef SMARTPANEL_SPI_DRIVER_H
#define SMARTPANEL_SPI_DRIVER_H

struct spi_device;

struct smartpanel_spi_variant {
	int (*probe)(struct spi_device *spi);
};

extern const struct smartpanel_spi_variant motg128_variant;
extern const struct smartpanel_spi_variant tft128d_variant;

#endif
