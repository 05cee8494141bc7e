// SPDX-License-Identifier: GPL-2.0-only
/* console=ttyLCDn: the kernel's messages, and the reason for a panic. */
#include <linux/cleanup.h>
#include <linux/console.h>
#include <linux/device.h>
#include <linux/irq_work.h>
#include <linux/panic_notifier.h>
#include <linux/string.h>

#include "charlcd/frontends/frontends.h"

/* The ring needs no lock: only printk() moves @head, and only @work moves @tail. */
struct lcd_console {
	struct console console;
	struct lcd *lcd;
	char ring[1024];
	unsigned int head;
	unsigned int tail;
	struct irq_work wake;
	struct work_struct work;
	struct lcd_parser parser;
	struct notifier_block panic;
};

/* The length of the "[  12.345678] " at the start of @text, which would fill most of a row. */
static unsigned int lcd_time_stamp_length(const char *text, unsigned int length)
{
	unsigned int end = 1;

	if (text[0] != '[')
		return 0;

	while (end < length && text[end] && strchr(" .0123456789", text[end]))
		end++;

	return end + 1 < length && text[end] == ']' ? end + 1 + (text[end + 1] == ' ') : 0;
}

/*
 * printk() calls this in any context, one caller at a time, and may hold any lock,
 * even the workqueue's. So it takes none, and leaves queue_work() to an irq_work.
 */
static void lcd_console_write(struct console *console, const char *text, unsigned int length)
{
	struct lcd_console *con = container_of(console, struct lcd_console, console);
	unsigned int head = con->head;

	for (unsigned int i = 0; i < length; i++) {
		if (!i || text[i - 1] == '\n')
			i += lcd_time_stamp_length(text + i, length - i);
		if (i < length)
			con->ring[head++ % sizeof(con->ring)] = text[i];
	}

	/* Pairs with lcd_console_work(): the text must be visible before the new head. */
	smp_store_release(&con->head, head);
	irq_work_queue(&con->wake);
}

static void lcd_console_wake(struct irq_work *wake)
{
	struct lcd_console *con = container_of(wake, struct lcd_console, wake);

	queue_work(system_long_wq, &con->work);
}

/*
 * Only the newest half of the ring is read. If printk() overwrites that meanwhile,
 * it has added so much that the next run scrolls the garbled text off the screen.
 */
static void lcd_console_work(struct work_struct *work)
{
	struct lcd_console *con = container_of(work, struct lcd_console, work);
	/* Pairs with lcd_console_write(). */
	unsigned int head = smp_load_acquire(&con->head);

	if (head - con->tail > sizeof(con->ring) / 2)
		con->tail = head - sizeof(con->ring) / 2;

	guard(mutex)(&con->lcd->write_lock);

	lcd_write_begin(con->lcd, &con->parser);
	for (; con->tail != head; con->tail++) {
		u8 byte = READ_ONCE(con->ring[con->tail % sizeof(con->ring)]);

		lcd_write(con->lcd, &con->parser, &byte, 1);
	}

	/* This fails only after shutdown, when nothing more is shown. */
	lcd_write_end(con->lcd, &con->parser);
}

static struct tty_driver *lcd_console_device(struct console *console, int *index)
{
	*index = console->index;

	return lcd_tty_driver;
}

/* No work item runs after a panic, so the start of its reason goes straight to the link. */
static int lcd_console_panic(struct notifier_block *notifier, unsigned long action, void *reason)
{
	struct lcd *lcd = container_of(notifier, struct lcd_console, panic)->lcd;
	struct lcd_screen screen;
	char text[LCD_CELLS + 1];
	int length;

	lcd_screen_init(&screen, lcd->config.columns, lcd->config.rows);
	length = scnprintf(text, screen.columns * screen.rows + 1, "Panic: %s", (char *)reason);
	for (int i = 0; i < length; i++)
		lcd_screen_put(&screen, text[i] < ' ' || text[i] > '~' ? ' ' : text[i], true);

	return lcd_link_panic(lcd->link, &screen) ? NOTIFY_OK : NOTIFY_DONE;
}

static void lcd_console_unregister(void *data)
{
	struct lcd_console *con = data;

	atomic_notifier_chain_unregister(&panic_notifier_list, &con->panic);
	unregister_console(&con->console);
	irq_work_sync(&con->wake);
	flush_work(&con->work);
}

/* The kernel enables the console only if its command line names it. */
int devm_lcd_console_register(struct lcd *lcd)
{
	struct lcd_console *con = devm_kzalloc(lcd->dev, sizeof(*con), GFP_KERNEL);

	if (!con)
		return -ENOMEM;

	con->lcd = lcd;
	init_irq_work(&con->wake, lcd_console_wake);
	INIT_WORK(&con->work, lcd_console_work);
	lcd_parser_init(&con->parser, false, lcd->config.utf8);
	con->parser.mode_fixed = true;

	strscpy(con->console.name, LCD_TTY_NAME, sizeof(con->console.name));
	con->console.index = lcd->number;
	con->console.write = lcd_console_write;
	con->console.device = lcd_console_device;

	register_console(&con->console);
	if (!console_is_registered(&con->console))
		return 0;

	con->panic.notifier_call = lcd_console_panic;
	atomic_notifier_chain_register(&panic_notifier_list, &con->panic);

	return devm_add_action_or_reset(lcd->dev, lcd_console_unregister, con);
}
