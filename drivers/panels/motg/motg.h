/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MOTG128_PANEL_H
#define MOTG128_PANEL_H

#include "protocol.h"

#define MOTG128_SIZE		128

/* Section 4.1.4 */
#define MOTG128_MAX_CONTRAST	0x0f

/* With a longer gap, unbind would wait for many seconds of one frame. */
#define MOTG128_MAX_GAP_NS	100000

#define MOTG128_AUTO		U32_MAX

/**
 * struct motg128_choices - what the device tree fixes of &struct motg128_framing
 * @mode: the SPI mode, or %MOTG128_AUTO
 * @gap_ns: or %MOTG128_AUTO
 * @toggle: an &enum smartpanel_answer
 * @echo: the same
 * @header_ack: the same
 * @yield: the same
 */
struct motg128_choices {
	u32 mode;
	u32 gap_ns;
	u8 toggle;
	u8 echo;
	u8 header_ack;
	u8 yield;
};

/**
 * struct motg128 - one panel
 * @fourd: what it shares with its sibling
 * @port: the host's end of the link
 * @fixed: what is not left to training
 * @mode: the SPI mode
 * @trained_hz: the clock that training chose
 * @absent: the last attempt to connect met silence
 */
struct motg128 {
	struct fourd fourd;
	struct motg128_port port;
	struct motg128_choices fixed;
	u32 mode;
	u32 trained_hz;
	bool absent;
};

static inline struct motg128 *to_motg128(struct fourd *fourd)
{
	return container_of(fourd, struct motg128, fourd);
}

/* motg128_train.c */
int motg128_connect(struct smartpanel_link *link, bool hard);
int motg128_train(struct smartpanel_link *link);
int motg128_findings(struct smartpanel_link *link, char *buf);
int motg128_pace(struct smartpanel_link *link, unsigned int notches);

#endif
