/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * frontends/ has the ways in to a display: /dev/lcd, the tty, the console and sysfs.
 * It uses display/, the parser of text/, and link/'s status, read and panic calls.
 * Each file keeps its state to itself. A writer's parser is under &lcd.write_lock.
 */
#ifndef LCD_FRONTENDS_H
#define LCD_FRONTENDS_H

#include "charlcd/display/display.h"

extern const struct attribute_group *lcd_groups[];

int lcd_tty_driver_register(void);
void lcd_tty_driver_unregister(void);

int devm_lcd_node_register(struct lcd *lcd);
int devm_lcd_tty_register(struct lcd *lcd);
int devm_lcd_console_register(struct lcd *lcd);

/* For this folder only: tty.c */
#define LCD_TTY_NAME	"ttyLCD"
extern struct tty_driver *lcd_tty_driver;
void lcd_tty_flush(const struct lcd *lcd);

#endif
