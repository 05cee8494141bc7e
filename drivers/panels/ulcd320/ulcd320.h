/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The 4D Systems uLCD-320-PMD2: a 240x320 panel on a UART. This folder offers its probe, and
 * its files in sysfs. After probe only the link's worker changes its state, so no lock
 * guards it.
 */
#ifndef ULCD320_PANEL_H
#define ULCD320_PANEL_H

#include <linux/bitmap.h>
#include <linux/minmax.h>

#include "guard/guard.h"

/* What @open returns must stay until @dev is unbound. */
int ulcd320_probe(struct device *dev,
		  struct smartpanel_serial *(*open)(struct smartpanel_link *link));
extern const struct attribute_group ulcd320_card_group;

/* The rest is for this folder alone. */

#define ULCD320_SCREEN		((struct smartpanel_rect){ 0, 0, ULCD320_WIDTH, ULCD320_HEIGHT })

/* Section 1.2 */
#define ULCD320_MIN_BAUD	2400
#define ULCD320_MAX_BAUD	500000

/* What makes the panel forget its rate. */
enum ulcd320_unlock {
	ULCD320_UNLOCK_AUTO,
	ULCD320_UNLOCK_RESET,
	ULCD320_UNLOCK_POWER,
};

/* Section 2.2.1: the largest of the three groups of bitmaps has eight of 128 bytes. */
#define ULCD320_GROUP_BYTES	1024
#define ULCD320_BITMAP_BYTES	(SMARTPANEL_BITMAP_SIZES * ULCD320_GROUP_BYTES)

/* The planner does not get the last of those eight. */
#define ULCD320_TOUCH_UP_SLOT	7

/* The byte of the card that "@r" and "@w" reach next. */
struct ulcd320_cursor {
	bool is_set;			/* "@A" has named one */
	u32 address;
	bool has_sector;		/* one of them came last; @sector is as on the card */
	u8 sector[ULCD320_SECTOR_BYTES];	/* the one that @address lies in */
};

struct ulcd320 {
	struct fourd fourd;
	struct ulcd320_port port;
	u32 fixed_baud;		/* the rate that the device tree names, or 0 */
	u8 unlock;		/* an &enum ulcd320_unlock, from the device tree */
	u32 trained_baud;	/* the rate that training chose */
	u32 baud;		/* the rate to connect at */
	bool new_baud;		/* the panel has yet to be reset for it */
	bool kept_rate;		/* it was found to keep another rate */
	bool scanned_silence;	/* other rates were tried on a panel that never answered */
	u8 mismatches;		/* attempts since the last success that met another rate; wraps */
	bool refuses_dollar;	/* its firmware has no pointer and no wait for vertical sync */
	bool card_read_only;	/* the device tree forbids writing the card */
	bool native;		/* a native command runs, so the bitmap slots are the user's */
	struct ulcd320_guard *guard;
	struct ulcd320_cursor cursor;
	/* A bit for each pixel that is yet to be put right. */
	DECLARE_BITMAP(pending, ULCD320_WIDTH * ULCD320_HEIGHT);
	bool has_pending;	/* any of those may be set */
	/* The pixels of the last image that went in another shade. */
	DECLARE_BITMAP(altered, ULCD320_STRIP_BYTES);
	/* A bit for each byte of the bitmap slots that holds a zero in place of an "@". */
	DECLARE_BITMAP(withheld, ULCD320_BITMAP_BYTES);
};

static inline struct ulcd320 *to_ulcd320(struct smartpanel_link *link)
{
	return container_of(link, struct ulcd320, fourd.link);
}

/* firmware.c */
int ulcd320_check_firmware(struct ulcd320 *ulcd);
int ulcd320_hide_pointer(struct ulcd320 *ulcd);

/* draw.c */
int ulcd320_op_command(struct fourd *fourd, const struct fourd_command *command);
int ulcd320_op_read_pixel(struct fourd *fourd, const struct fourd_command *command, u16 *pixel);
int ulcd320_op_image(struct fourd *fourd, const struct fourd_command *header,
		     const struct smartpanel_image *image, unsigned int pixel_bytes);
int ulcd320_fill_area(struct smartpanel_link *link, const struct smartpanel_rect *rect, u16 colour);
int ulcd320_copy_area(struct smartpanel_link *link, const struct smartpanel_rect *rect,
		      struct smartpanel_point from);
void ulcd320_withhold_pairs(struct smartpanel_bitmap *bitmap, unsigned long *withheld,
			    unsigned int first);
int ulcd320_store_bitmap(struct smartpanel_link *link, const struct smartpanel_bitmap *bitmap);
int ulcd320_draw_withheld(struct ulcd320 *ulcd, const struct smartpanel_bitmap *bitmap, u16 colour);
int ulcd320_draw_bitmap(struct smartpanel_link *link, const struct smartpanel_bitmap *bitmap,
			u16 colour);

/* touch_up.c */
void ulcd320_touch_up_later(struct ulcd320 *ulcd, const struct smartpanel_image *pixel);
void ulcd320_touch_up_cancel(struct ulcd320 *ulcd, const struct smartpanel_rect *rect);
int ulcd320_touch_up_area(struct ulcd320 *ulcd, const struct smartpanel_rect *rect);
int ulcd320_flush(struct smartpanel_link *link);

/* native.c */
extern const struct smartpanel_native ulcd320_native;

/* panel.c */
extern const struct fourd_ops ulcd320_ops;
extern const struct smartpanel_type ulcd320_type;
int ulcd320_wake(struct smartpanel_link *link);

/* rate.c */
int ulcd320_find(struct ulcd320 *ulcd, bool hard);
int ulcd320_choose_rate(struct ulcd320 *ulcd);
u32 ulcd320_slower_rate(const struct ulcd320 *ulcd, unsigned int steps);

#endif
