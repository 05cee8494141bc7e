/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TFT128D_PANEL_H
#define TFT128D_PANEL_H

#include <linux/container_of.h>

#include "smartpanel.h"
#include "tft128d_protocol.h"

/* The pixel data of a packet that leaves the bus to others in good time. It holds a row. */
#define TFT128D_PACKET_BYTES	(2 * TFT128D_SIZE)
#define TFT128D_IMAGE_HEADER	4

/**
 * struct tft128d_colours - what the panel's Color Reference Table holds. It is in RAM
 * @known: how many of its entries have been set
 * @recent: their numbers, from the one used last
 * @values: their colours
 * @errors: the link's count of them, when that was last sure
 */
struct tft128d_colours {
	u8 known;
	u8 recent[SMARTPANEL_NIBBLE_COLOURS];
	u16 values[SMARTPANEL_NIBBLE_COLOURS];
	s64 errors;
};

/**
 * struct tft128d - one panel
 * @link: as the core sees it
 * @port: the host's end of the link
 * @streams: whether images go at high speed
 * @byte_ns: the time for a byte in command mode, with what the host adds to it
 * @colours: for fills and 16-colour images
 * @payload: an image packet's header and pixels, or pixels read back
 */
struct tft128d {
	struct smartpanel_link link;
	struct tft128d_port port;
	bool streams;
	u32 byte_ns;
	struct tft128d_colours colours;
	u8 payload[TFT128D_IMAGE_HEADER + TFT128D_PACKET_BYTES];
};

static inline struct tft128d *to_tft128d(struct smartpanel_link *link)
{
	return container_of(link, struct tft128d, link);
}

/* tft128d_draw.c */
int tft128d_rest(struct smartpanel_link *link);
int tft128d_send(struct tft128d *tft, enum tft128d_opcode opcode, const u8 *data,
		 unsigned int length);
int tft128d_blacken(struct tft128d *tft);
int tft128d_draw(struct smartpanel_link *link, enum smartpanel_kind kind,
		 const struct smartpanel_image *image);
int tft128d_draw_fill(struct smartpanel_link *link, const struct smartpanel_rect *rect,
		      u16 colour);
int tft128d_read(struct smartpanel_link *link, const struct smartpanel_rect *rect, u16 *pixels);

/* tft128d_costs.c */
int tft128d_find_costs(struct tft128d *tft);
void tft128d_allow_streams(struct tft128d *tft, bool allowed);

#endif
