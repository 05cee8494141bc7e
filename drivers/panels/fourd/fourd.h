/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A library of what the 4D Systems panels have in common. It calls a panel only through
 * &struct fourd_ops and &smartpanel_type.connect. After probe only the link's worker
 * changes its state, so it needs no lock.
 */
#ifndef SMARTPANEL_FOURD_H
#define SMARTPANEL_FOURD_H

#include <linux/container_of.h>
#include <linux/errno.h>

#include "commands.h"
#include "smartpanel.h"

#define FOURD_VERSION_QUIET	0x00	/* do not print it on the glass too */

/* The longest start-up that is waited for. The MOTG-128's datasheet gives no limit at all. */
#define FOURD_MAX_START_MS	5000

/* The reply to FOURD_VERSION, which comes without an ACK. Sizes are codes, not pixels. */
struct fourd_version {
	u8 device_type;
	u8 hardware;
	u8 firmware;
	u8 width;
	u8 height;
};

/* An opcode and its operands. @bytes has room for the longest, which stores a bitmap. */
struct fourd_command {
	unsigned int length;
	u8 bytes[3 + sizeof_field(struct smartpanel_bitmap, bits)];
	u32 busy_ns;	/* how long it is expected to keep the panel drawing, or 0 */
	bool untimed;	/* its time is not known, so it may take up to FOURD_REPAINT_MS */
};

struct fourd;
struct gpio_desc;

/**
 * struct fourd_ops - a panel's framing, and where else it differs from its sibling
 * @power_up_ms: the stated time to allow after power-up or a reset
 * @set_background: the opcode for the colour to erase to
 * @aliases: the opcodes that the operands of a drawing command can pass for
 * @command: run a command whose only reply is an acknowledgment
 * @image: send an image's header, and then its pixels
 * @read_pixel: run that command, and return the colour
 */
struct fourd_ops {
	unsigned int power_up_ms;
	u8 set_background;
	const char *aliases;

	int (*command)(struct fourd *fourd, const struct fourd_command *command);
	int (*image)(struct fourd *fourd, const struct fourd_command *header,
		     const struct smartpanel_image *image, unsigned int pixel_bytes);
	int (*read_pixel)(struct fourd *fourd, const struct fourd_command *command, u16 *pixel);
};

/* Whether a rectangle includes its second corner. */
enum fourd_corner {
	FOURD_CORNER_AUTO,
	FOURD_CORNER_INSIDE,
	FOURD_CORNER_OUTSIDE,
};

/* The panel's start-up, after the probe or the last reset. */
struct fourd_start {
	u64 began_at;
	u64 tried_at;	/* when the last try to reach it began */
	bool pending;	/* it has neither answered since, nor been given up on */
	u16 slow_ms;	/* the time to allow a panel that was found slower than stated, or 0 */
	u8 short_waits;	/* the starts to give up on before one gets FOURD_MAX_START_MS */
};

struct fourd {
	struct smartpanel_link link;
	const struct fourd_ops *ops;
	struct gpio_desc *reset;	/* the reset line, if it is on a GPIO */
	void (*set_reset)(struct fourd *fourd, bool asserted);	/* NULL if reset is unwired */
	struct fourd_start start;
	struct fourd_version version;	/* what the panel said of itself */
	bool corner_outside;		/* a rectangle stops short of its second corner */
	u8 fixed_corner;		/* an &enum fourd_corner, from the device tree */
	u16 unused_kinds;		/* a bit for each kind that the device tree rules out */
	bool no_overlaps;		/* it rules out copying a block onto itself too */
};

static inline struct fourd *to_fourd(struct smartpanel_link *link)
{
	return container_of(link, struct fourd, link);
}

static inline int fourd_check_ack(u8 reply)
{
	if (reply == FOURD_ACK)
		return 0;

	return reply == FOURD_NAK ? -FAULT_NAK : -FAULT_GARBLED;
}

/* Without a palette, 8-bit pixels go as they are, and their colours are not known. */
static inline bool fourd_knows_colours(const struct smartpanel_image *image,
				       unsigned int pixel_bytes)
{
	return pixel_bytes == 2 || image->palette;
}

/* start.c */
void fourd_note_start(struct fourd *fourd);
void fourd_await_start(struct fourd *fourd, bool reset);
bool fourd_may_be_starting(struct fourd *fourd, int result);

/* train.c */
#define FOURD_DESCRIPTION_SIZE	64
int fourd_init(struct fourd *fourd, struct device *dev, const struct smartpanel_type *type,
	       const struct fourd_ops *ops);
int fourd_diagnose(struct fourd *fourd, int error);
int fourd_accelerate(struct fourd *fourd, u32 limit_ns);
void fourd_price_indexed(struct fourd *fourd);
void fourd_describe(const struct fourd *fourd, char *text, size_t size);
int fourd_findings(const struct fourd *fourd, char *buf);

/* check.c */
int fourd_expect(struct smartpanel_link *link, unsigned int x, unsigned int y, u16 wanted);
int fourd_check(struct smartpanel_link *link);
int fourd_confirm(struct fourd *fourd, const struct fourd_command *command,
		  const struct smartpanel_image *result, bool solid);

/* native.c */
int fourd_begin_hold(struct smartpanel_link *link);
int fourd_run_image(struct smartpanel_link *link, const struct smartpanel_call *call);

/* draw.c */
int fourd_set(struct fourd *fourd, enum fourd_control control, u8 value);
int fourd_power_up(struct smartpanel_link *link);
int fourd_restore(struct smartpanel_link *link);
int fourd_clear(struct smartpanel_link *link);
int fourd_draw(struct smartpanel_link *link, enum smartpanel_kind kind,
	       const struct smartpanel_image *image);
int fourd_fill(struct smartpanel_link *link, const struct smartpanel_rect *rect, u16 colour);
int fourd_copy(struct smartpanel_link *link, const struct smartpanel_rect *rect,
	       struct smartpanel_point from);
int fourd_store_bitmap(struct smartpanel_link *link, const struct smartpanel_bitmap *bitmap);
int fourd_draw_bitmap(struct smartpanel_link *link, const struct smartpanel_bitmap *bitmap,
		      u16 colour);
int fourd_read(struct smartpanel_link *link, const struct smartpanel_rect *rect, u16 *pixels);

/* For a &struct smartpanel_type. */
#define FOURD_CALLBACKS				\
	.coarse = true,				\
	.restore = fourd_restore,		\
	.check = fourd_check,			\
	.draw = fourd_draw,			\
	.read = fourd_read

#endif
