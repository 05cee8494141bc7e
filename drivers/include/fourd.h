/* SPDX-License-Identifier: GPL-2.0-only */
/* What the command sets of the 4D Systems panels have in common. */
#ifndef SMARTPANEL_FOURD_H
#define SMARTPANEL_FOURD_H

#include <linux/container_of.h>
#include <linux/errno.h>

#include "smartpanel.h"

#define FOURD_ACK		0x06
#define FOURD_NAK		0x15

#define FOURD_VERSION		0x56
#define FOURD_VERSION_QUIET	0x00	/* do not print it on the glass too */

/* The first operand of command 59h. */
enum fourd_control {
	FOURD_CONTROL_BACKLIGHT,
	FOURD_CONTROL_DISPLAY,
	FOURD_CONTROL_CONTRAST,
	FOURD_CONTROL_POWER,
};

/* The reply to FOURD_VERSION, which comes without an ACK. Sizes are codes, not pixels. */
struct fourd_version {
	u8 device_type;
	u8 hardware;
	u8 firmware;
	u8 width;
	u8 height;
};

/**
 * struct fourd_command - an opcode and its operands
 * @length: of @bytes
 * @bytes: room for the longest, which stores a bitmap
 * @busy_ns: how long it is expected to keep the panel drawing, or 0
 */
struct fourd_command {
	unsigned int length;
	u8 bytes[3 + sizeof_field(struct smartpanel_bitmap, bits)];
	u32 busy_ns;
};

struct fourd;

/**
 * struct fourd_ops - a panel's framing
 * @command: run a command whose only reply is an acknowledgment
 * @image: send an image's header, and then its pixels
 * @read_pixel: run that command, and return the colour
 */
struct fourd_ops {
	int (*command)(struct fourd *fourd, const struct fourd_command *command);
	int (*image)(struct fourd *fourd, const struct fourd_command *header,
		     const struct smartpanel_image *image, unsigned int pixel_bytes);
	int (*read_pixel)(struct fourd *fourd, const struct fourd_command *command, u16 *pixel);
};

/**
 * struct fourd - one panel
 * @link: as the core sees it
 * @ops: its framing
 * @version: what it said of itself
 * @corner_outside: a rectangle stops short of its second corner
 */
struct fourd {
	struct smartpanel_link link;
	const struct fourd_ops *ops;
	struct fourd_version version;
	bool corner_outside;
};

static inline struct fourd *to_fourd(struct smartpanel_link *link)
{
	return container_of(link, struct fourd, link);
}

static inline int fourd_ack_to_errno(u8 reply)
{
	if (reply == FOURD_ACK)
		return 0;

	return reply == FOURD_NAK ? -EREMOTEIO : -EPROTO;
}

int fourd_set(struct fourd *fourd, enum fourd_control control, u8 value);
int fourd_clear(struct fourd *fourd, u8 set_background);
int fourd_accelerate(struct fourd *fourd, u32 limit_ns);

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
#define FOURD_DRAWING				\
	.coarse = true,				\
	.draw = fourd_draw,			\
	.fill = fourd_fill,			\
	.copy = fourd_copy,			\
	.store_bitmap = fourd_store_bitmap,	\
	.draw_bitmap = fourd_draw_bitmap,	\
	.read = fourd_read

#endif
