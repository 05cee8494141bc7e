/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The 4D Systems MOTG modules: small panels on the pins of a microSD card. Section numbers
 * are those of the MOTG-128's datasheet. This folder offers one variant for each model.
 * After probe only the link's worker changes its state, so no lock guards it.
 */
#ifndef MOTG_PANEL_H
#define MOTG_PANEL_H

#include <drm/drm_mode.h>

#include "protocol.h"

extern const struct smartpanel_spi_variant motg96_variant;
extern const struct smartpanel_spi_variant motg128_variant;

/* The rest is for this folder alone. */

/* Sections 4.2.6 and 7 */
#define MOTG_POWER_UP_MS	1000

/* Section 4.1.4 */
#define MOTG_MAX_CONTRAST	0x0f

/* With a longer gap, unbind would wait for many seconds of one frame. */
#define MOTG_MAX_GAP_NS		100000

#define MOTG_AUTO		U32_MAX

/* One size of MOTG. */
struct motg_model {
	struct smartpanel_type type;	/* its name, size and commands, and then MOTG_TYPE */
	const char *title;		/* its name in the log */
	struct fourd_version id;	/* its device type and size codes in FOURD_VERSION */
};

/* What the device tree fixes of &struct motg_framing. Each u8 is an &enum smartpanel_answer. */
struct motg_choices {
	u32 mode;	/* the SPI mode, or MOTG_AUTO */
	u32 gap_ns;	/* or MOTG_AUTO */
	u8 toggle;
	u8 echo;
	u8 header_ack;
	u8 yield;
};

struct motg {
	struct fourd fourd;
	const struct motg_model *model;
	struct motg_port port;
	struct motg_choices fixed;
	u32 mode;	/* the SPI mode */
	u32 trained_hz;	/* the clock that training chose */
	bool absent;	/* the last attempt to connect met silence */
};

static inline struct motg *to_motg(struct fourd *fourd)
{
	return container_of(fourd, struct motg, fourd);
}

/* panel.c */
extern const struct smartpanel_native motg_native;
int motg_stop(struct smartpanel_link *link);
int motg_control(struct smartpanel_link *link, const struct smartpanel_controls *controls);
int motg_probe(struct spi_device *spi, const struct smartpanel_type *type);

/* train.c */
int motg_connect(struct smartpanel_link *link, bool hard);
int motg_train(struct smartpanel_link *link);
int motg_findings(struct smartpanel_link *link, char *buf);
int motg_slow_down(struct smartpanel_link *link, unsigned int steps);

/* The members of a &struct smartpanel_type that all models share. */
#define MOTG_TYPE					\
	.connector_type = DRM_MODE_CONNECTOR_SPI,	\
	.wiring = "3.3V, GND, CS, SCK, SDI and SDO",	\
	.input = "SDI",					\
	.output = "SDO",				\
	.boot_ms = MOTG_POWER_UP_MS,			\
	.max_contrast = MOTG_MAX_CONTRAST,		\
	.bitmap_slots = { 32 },				\
	.native = &motg_native,				\
	.connect = motg_connect,			\
	.train = motg_train,				\
	.findings = motg_findings,			\
	.slow_down = motg_slow_down,			\
	.stop = motg_stop,				\
	.control = motg_control,			\
	.power_up = fourd_power_up,			\
	.clear = fourd_clear,				\
	.fill = fourd_fill,				\
	.copy = fourd_copy,				\
	.store_bitmap = fourd_store_bitmap,		\
	.draw_bitmap = fourd_draw_bitmap,		\
	FOURD_CALLBACKS

#endif
