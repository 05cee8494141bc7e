/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The ScreenKey TFT128D: a 128x128 panel with a slow command mode and a fast pixel mode.
 * This folder offers its variant. After probe only the link's worker changes its state, so
 * no lock guards it.
 */
#ifndef TFT128D_PANEL_H
#define TFT128D_PANEL_H

#include <linux/container_of.h>

#include "smartpanel.h"
#include "protocol.h"

extern const struct smartpanel_spi_variant tft128d_variant;

/* The rest is for this folder alone. */

/* The pixel data of a packet that leaves the bus to others in good time. It holds a row. */
#define TFT128D_PACKET_BYTES	(2 * TFT128D_SIZE)
#define TFT128D_IMAGE_HEADER	4

/* The entry of the Color Reference Table that holds black, until a restart makes it white. */
#define TFT128D_MARKER		SMARTPANEL_NIBBLE_COLOURS

#define TFT128D_BLACK		0x0000
#define TFT128D_WHITE		0xffff	/* the glass and the marker after power-up (command 11h) */

#define TFT128D_SCREEN		((struct smartpanel_rect){ 0, 0, TFT128D_SIZE, TFT128D_SIZE })

/* The pause after entry is not documented. This is the longest that is allowed for. */
#define TFT128D_MAX_ENTRY_US	100000

/* What the panel's Color Reference Table holds. It is in RAM. */
struct tft128d_colours {
	u8 known;				/* how many of its entries have been set */
	u8 recent[SMARTPANEL_NIBBLE_COLOURS];	/* their numbers, from the one used last */
	u16 values[SMARTPANEL_NIBBLE_COLOURS];	/* their colours */
};

/* How bytes follow each other in high-speed mode. */
enum tft128d_pacing {
	TFT128D_PACING_AUTO,
	TFT128D_PACING_MEAN_PERIOD,
	TFT128D_PACING_LONG_PERIOD,
	TFT128D_PACING_GAPS,
	TFT128D_PACING_NONE,		/* that mode is not used */
};

/* What the device tree fixes. */
struct tft128d_choices {
	u8 pacing;		/* an &enum tft128d_pacing */
	u8 linger;		/* an &enum smartpanel_answer */
	u32 entry_us;		/* the pause after entering high-speed mode, or 0 */
	bool windowless;	/* use no video sub-window */
};

/* What native commands have set, as far as the driver must know. */
struct tft128d_hold {
	bool active;	/* they have the panel */
	bool bottom_up;	/* images fill from their last row */
	bool flashing;	/* an area flashes, which any drawing would end */
	bool may_sleep;	/* the backlight has a time-out, which any command would start anew */
	bool marked;	/* the marker's entry holds the marker, and not @colour */
	u16 colour;	/* what that entry holds for them */
	bool drawn;	/* one has drawn since the last check for a restart */
};

struct tft128d {
	struct smartpanel_link link;
	struct tft128d_port port;
	struct tft128d_choices fixed;
	struct tft128d_timing trained;	/* the timing that training chose */
	u8 firmware;
	bool streams;			/* whether images go at high speed */
	bool dark;			/* the controls ask for no light */
	bool has_images;		/* its flash holds images, so high-speed mode is avoided */
	bool needs_reset;		/* it was seen to draw nothing before a key reset */
	bool window_moved;		/* a native command has set the video sub-window */
	bool has_marker;		/* a restart can be told by the marker */
	u16 lost_marker;		/* what the marker reads as then */
	u32 byte_ns;			/* of a byte in command mode, with what the host adds */
	struct tft128d_colours colours;
	struct tft128d_hold hold;
	u8 payload[TFT128D_IMAGE_HEADER + TFT128D_PACKET_BYTES];	/* sent, or read back */
};

static inline struct tft128d *to_tft128d(struct smartpanel_link *link)
{
	return container_of(link, struct tft128d, link);
}

/* draw.c */
int tft128d_idle(struct smartpanel_link *link);
int tft128d_send(struct tft128d *tft, enum tft128d_opcode opcode, const u8 *data,
		 unsigned int length);
int tft128d_set_colour(struct tft128d *tft, u8 reference, u16 colour);
int tft128d_set_backlight(struct tft128d *tft, u8 level);
int tft128d_stream_image(struct tft128d *tft, const struct smartpanel_image *image, bool linger);
int tft128d_stream_black(struct tft128d *tft, struct smartpanel_rect rect, bool linger);
int tft128d_restore(struct smartpanel_link *link);
int tft128d_clear(struct smartpanel_link *link);
int tft128d_draw_packet(struct tft128d *tft, enum smartpanel_kind kind,
			const struct smartpanel_image *image);
int tft128d_draw(struct smartpanel_link *link, enum smartpanel_kind kind,
		 const struct smartpanel_image *image);
int tft128d_draw_fill(struct smartpanel_link *link, const struct smartpanel_rect *rect,
		      u16 colour);
int tft128d_read(struct smartpanel_link *link, const struct smartpanel_rect *rect, u16 *pixels);

/* check.c */
int tft128d_set_marker(struct tft128d *tft);
int tft128d_read_marker(struct tft128d *tft, u16 *reading);
int tft128d_learn_marker(struct tft128d *tft);
int tft128d_check(struct smartpanel_link *link);
int tft128d_check_held(struct tft128d *tft);

/* divide.c */
bool tft128d_is_divisible(const struct smartpanel_call *call);
int tft128d_divide(struct tft128d *tft, const struct smartpanel_call *call);

/* native.c */
extern const struct smartpanel_native tft128d_native;

/* reset.c */
int tft128d_may_have_image(struct tft128d *tft, u8 id);
int tft128d_find_images(struct tft128d *tft);
int tft128d_reset_if_needed(struct tft128d *tft);

/* train.c */
int tft128d_connect(struct smartpanel_link *link, bool hard);
int tft128d_train(struct smartpanel_link *link);
int tft128d_findings(struct smartpanel_link *link, char *buf);
int tft128d_slow_down(struct smartpanel_link *link, unsigned int steps);

/* costs.c */
int tft128d_find_costs(struct tft128d *tft);
void tft128d_allow_streams(struct tft128d *tft, bool allowed);

#endif
