/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * display/ keeps the screen that writers want, and hands it to the link from a
 * work item, so that no writer waits for the bus. It uses text/ and link/.
 */
#ifndef LCD_DISPLAY_H
#define LCD_DISPLAY_H

#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "charlcd/link/link.h"

#define LCD_MAX_DISPLAYS	16

/* Changes have to wait during a repair, which takes about 25 ms. */
#define LCD_MIN_REPAIR_MS	100
#define LCD_MAX_REPAIR_MS	3600000

struct lcd_config {
	u32 columns;
	u32 rows;
	u32 repair_ms;			/* the period at probe; sysfs may set another */
	u32 byte_us;			/* the time to send one character */
	enum lcd_rom rom;
	bool utf8;			/* new writers start in UTF-8 */
	bool readable;			/* lcd_link_read() may be called */
};

/*
 * Other folders may read this, under the lock of each group, but never change it.
 * Open files keep it past unbind, when @dev and @link are no longer valid.
 * Locks nest in the order in which they appear here, and the link's come last.
 */
struct lcd {
	struct kref kref;
	struct device *dev;
	struct lcd_link *link;
	struct lcd_config config;
	int number;

	/* Guards the draft from lcd_write_begin() to lcd_write_end(). No page fault holds it. */
	struct mutex write_lock;
	struct lcd_screen draft;

	/* Guards this group. It is never held while waiting for the bus. */
	struct mutex lock;
	struct lcd_screen wanted;
	u64 committed;			/* counts changes to wanted */
	u64 completed;			/* the last of them that reached the glass */
	unsigned int repair_ms;		/* 0 for never */
	bool repair_due;
	bool unplugged;			/* by unbind or shutdown; no more work is queued */

	struct work_struct flush_work;
	struct delayed_work flash_work;	/* the backlight is on while this is pending */
	struct delayed_work repair_work;
};

struct lcd *devm_lcd_create(struct device *dev, struct lcd_link *link,
			    const struct lcd_config *config);
void lcd_put(struct lcd *lcd);
void lcd_suspend(struct lcd *lcd);
void lcd_resume(struct lcd *lcd);
void lcd_stop(struct lcd *lcd);

int lcd_write_end(struct lcd *lcd, struct lcd_parser *parser);
int lcd_sync(struct lcd *lcd);
void lcd_set_repair_period(struct lcd *lcd, unsigned int ms);

static inline void lcd_get(struct lcd *lcd)
{
	kref_get(&lcd->kref);
}

static inline void lcd_write_begin(struct lcd *lcd, struct lcd_parser *parser)
{
	lcd_parse_begin(parser, &lcd->draft);
}

static inline void lcd_write(struct lcd *lcd, struct lcd_parser *parser, const u8 *text, size_t n)
{
	lcd_parse(parser, &lcd->draft, text, n);
}

static inline bool lcd_repair_period_is_valid(u32 ms)
{
	return !ms || (ms >= LCD_MIN_REPAIR_MS && ms <= LCD_MAX_REPAIR_MS);
}

#endif
