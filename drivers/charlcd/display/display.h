/* SPDX-License-Identifier: GPL-2.0-only */
/* One character LCD. Writers change the wanted screen, and a worker sends the difference. */
#ifndef LCD_H
#define LCD_H

#include <linux/console.h>
#include <linux/irq_work.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit.h>
#include <linux/workqueue.h>

#include "hd44780.h"
#include "parser.h"

#define LCD_MAX_DISPLAYS	16
#define LCD_TTY_NAME		"ttyLCD"

/* A repair takes about 25 ms, during which changes wait. */
#define LCD_MIN_REPAIR_MS	100
#define LCD_MAX_REPAIR_MS	3600000

enum lcd_state {
	LCD_STARTING,
	LCD_UP,
	LCD_WRITE_ONLY,
	LCD_OFFLINE,
	LCD_SUSPENDED,
};

/* The kernel's latest messages, in a ring that printk() fills without a lock. */
struct lcd_console {
	struct console console;
	char ring[1024];
	unsigned int head;
	unsigned int tail;
	struct irq_work wake;
	struct work_struct work;
	struct lcd_parser parser;
	struct notifier_block panic;
};

/*
 * Open files keep this past unbind, but leave the device and the pins alone then.
 * Locks nest in the order in which they appear here.
 */
struct lcd {
	struct kref kref;
	struct device *dev;
	int number;
	enum lcd_rom rom;
	bool utf8;			/* for a new writer */

	struct miscdevice node;
	char node_name[16];
	struct lcd_console console;

	/* Held for a whole write, page faults included. It reaches wanted only at its end. */
	struct mutex write_lock;
	struct lcd_screen draft;

	/* Guards this group, and the bus. */
	struct mutex bus_lock;
	struct hd44780 controller;
	struct backlight_device *backlight;
	struct lcd_screen taken;
	struct lcd_frame frame;
	struct ratelimit_state log_limit;
	u32 restarts;			/* those of the screen that have been done */
	bool started;
	bool lit;
	bool stopped;

	/* Guards this group. It is never held while the bus is in use. */
	struct mutex lock;
	struct lcd_screen wanted;
	u64 committed;			/* counts changes to wanted */
	u64 completed;			/* the last of them that reached the glass */
	u64 errors;
	unsigned long flash_end;	/* jiffies */
	unsigned int repair_ms;		/* 0 for never */
	bool repair_due;
	bool flashing;
	bool gone;

	/* Changed under both of the last two locks, so either serves for reading. */
	enum lcd_state state;
	int error;			/* why it is offline */

	struct work_struct flush_work;
	struct delayed_work flash_work;
	struct delayed_work repair_work;
};

/* console.c */
int devm_lcd_console_register(struct lcd *lcd);

/* display.c */
struct lcd *devm_lcd_alloc(struct device *dev);
int devm_lcd_start(struct lcd *lcd, unsigned int columns, unsigned int rows);
void lcd_stop(struct lcd *lcd);
void lcd_resume(struct lcd *lcd);
void lcd_put(struct lcd *lcd);
int lcd_end_write(struct lcd *lcd, struct lcd_parser *parser);
void lcd_set_repair_period(struct lcd *lcd, unsigned int ms);

/* flush.c */
void lcd_flush_work(struct work_struct *work);
void lcd_release_bus(struct lcd *lcd);
void lcd_suspend(struct lcd *lcd);
int lcd_read_back(struct lcd *lcd, struct lcd_memory *memory);

/* node.c */
int devm_lcd_node_register(struct lcd *lcd);

/* state.c */
extern const char *const lcd_state_names[];
const char *lcd_symptom(int error);
void lcd_set_state(struct lcd *lcd, enum lcd_state state, int error);

/* sysfs.c */
extern const struct attribute_group *lcd_groups[];
void lcd_sysfs_notify(struct lcd *lcd, const char *attribute);

/* tty.c */
extern struct tty_driver *lcd_tty_driver;
int lcd_tty_driver_register(void);
void lcd_tty_driver_unregister(void);
int devm_lcd_tty_register(struct lcd *lcd);
void lcd_tty_flush(const struct lcd *lcd);

static inline bool lcd_repair_period_is_valid(u32 ms)
{
	return !ms || (ms >= LCD_MIN_REPAIR_MS && ms <= LCD_MAX_REPAIR_MS);
}

#endif
