/* SPDX-License-Identifier: GPL-2.0-only */
/* One character LCD. Writers change the wanted screen, and a worker sends the difference. */
#ifndef LCD_H
#define LCD_H

#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "hd44780.h"
#include "screen.h"

/* Open files keep this past unbind, but leave the device and the pins alone then. */
struct lcd {
	struct kref kref;
	struct device *dev;

	struct miscdevice node;
	char node_name[16];
	int node_number;

	struct work_struct flush_work;
	struct delayed_work flash_work;
	struct hd44780 controller;	/* the worker's own */

	/* Guards this group. It is never held while the bus is in use. */
	struct mutex lock;
	struct lcd_screen wanted;
	u64 committed;			/* counts changes to wanted */
	u64 completed;			/* the last of them that reached the glass */
	u64 errors;
	int error;			/* of the last flush */
	unsigned long flash_end;	/* jiffies */
	bool flashing;
	bool gone;
};

/* display.c */
struct lcd *devm_lcd_alloc(struct device *dev);
int devm_lcd_start(struct lcd *lcd, unsigned int columns, unsigned int rows);
void lcd_stop(struct lcd *lcd);
void lcd_commit(struct lcd *lcd);
void lcd_put(struct lcd *lcd);

/* node.c */
int devm_lcd_node_register(struct lcd *lcd);

/* sysfs.c */
extern const struct attribute_group *lcd_groups[];
void lcd_sysfs_notify(struct lcd *lcd);

#endif
