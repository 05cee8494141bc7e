/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The 4D Systems uLCD-320-PMD2: a 240x320 panel on a UART. This folder offers its probe.
 * After that only the link's worker changes its state, so no lock guards it.
 */
#ifndef ULCD320_PANEL_H
#define ULCD320_PANEL_H

#include <linux/bitmap.h>
#include <linux/minmax.h>

#include "protocol.h"

int ulcd320_probe(struct serdev_device *serdev);

/* The rest is for this folder alone. */

/* Section 1.2 */
#define ULCD320_MIN_BAUD	2400
#define ULCD320_MAX_BAUD	500000

/* What makes the panel forget its rate. */
enum ulcd320_unlock {
	ULCD320_UNLOCK_AUTO,
	ULCD320_UNLOCK_RESET,
	ULCD320_UNLOCK_POWER,
};

/**
 * struct ulcd320 - one panel
 * @fourd: what it shares with the other 4D Systems panels
 * @port: the host's end of the link
 * @fixed_baud: the rate that the device tree names, or 0
 * @unlock: an &enum ulcd320_unlock, from the device tree
 * @trained_baud: the rate that training chose
 * @baud: the rate to connect at
 * @new_baud: the panel has yet to be reset for it
 * @kept_rate: it was found to keep another rate
 * @scanned_silence: other rates have been tried on a panel that never answered
 * @mismatches: attempts in a row that it answered at another rate; wraps round
 * @refuses_dollar: its firmware has no pointer and no wait for vertical sync
 * @card_read_only: the device tree forbids writing the card
 * @parked: the panel's byte address is beyond the card
 * @has_address: a native command has set @address
 * @address: the byte of the card that the next native command for one reads or writes
 * @altered: the pixels of an image that must follow it one by one
 */
struct ulcd320 {
	struct fourd fourd;
	struct ulcd320_port port;
	u32 fixed_baud;
	u8 unlock;
	u32 trained_baud;
	u32 baud;
	bool new_baud;
	bool kept_rate;
	bool scanned_silence;
	u8 mismatches;
	bool refuses_dollar;
	bool card_read_only;
	bool parked;
	bool has_address;
	u32 address;
	DECLARE_BITMAP(altered, ULCD320_STRIP_BYTES);
};

static inline struct ulcd320 *to_ulcd320(struct smartpanel_link *link)
{
	return container_of(link, struct ulcd320, fourd.link);
}

/* firmware.c */
int ulcd320_check_firmware(struct ulcd320 *ulcd);
int ulcd320_hide_pointer(struct ulcd320 *ulcd);

/* guard.c */
bool ulcd320_spells_write(const u8 *bytes, unsigned int length);
int ulcd320_park_address(struct ulcd320 *ulcd);
int ulcd320_guard_native(struct ulcd320 *ulcd, const u8 *bytes, unsigned int length,
			 unsigned int busy_ms);
int ulcd320_guard_command(struct fourd *fourd, const struct fourd_command *command);
int ulcd320_guard_image(struct fourd *fourd, const struct fourd_command *header,
			const struct smartpanel_image *image, unsigned int pixel_bytes);
int ulcd320_guard_store_bitmap(struct smartpanel_link *link,
			       const struct smartpanel_bitmap *bitmap);
int ulcd320_guard_draw_bitmap(struct smartpanel_link *link, const struct smartpanel_bitmap *bitmap,
			      u16 colour);

/* native.c */
extern const struct smartpanel_native ulcd320_native;

/* panel.c */
extern const struct fourd_ops ulcd320_ops;
extern const struct smartpanel_type ulcd320_type;
int ulcd320_wake(struct ulcd320 *ulcd);

/* rate.c */
int ulcd320_find(struct ulcd320 *ulcd, bool hard);
int ulcd320_choose_rate(struct ulcd320 *ulcd);
u32 ulcd320_slower_rate(const struct ulcd320 *ulcd, unsigned int steps);

#endif
