// SPDX-License-Identifier: GPL-2.0-only
/* console=ttyLCDn: the kernel's messages, and its last words. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/panic_notifier.h>
#include <linux/string.h>

#include "compat.h"
#include "lcd.h"

static struct lcd *to_lcd(struct console *console)
{
	return container_of(console, struct lcd, console.console);
}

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
 * This runs in any context, one caller at a time, and with any lock held, even
 * the workqueue's. So it takes none, and leaves all else to an interrupt.
 */
static void lcd_console_write(struct console *console, const char *text, unsigned int length)
{
	struct lcd_console *own = &to_lcd(console)->console;
	unsigned int head = own->head;

	for (unsigned int i = 0; i < length; i++) {
		if (!i || text[i - 1] == '\n')
			i += lcd_time_stamp_length(text + i, length - i);
		if (i < length)
			own->ring[head++ % sizeof(own->ring)] = text[i];
	}

	/* Pairs with lcd_console_work(): the text is there before the count says so. */
	smp_store_release(&own->head, head);
	irq_work_queue(&own->wake);
}

static void lcd_console_wake(struct irq_work *wake)
{
	struct lcd_console *own = container_of(wake, struct lcd_console, wake);

	queue_work(system_long_wq, &own->work);
}

/*
 * Only the newest half of the ring is read. Should that be overwritten
 * meanwhile, so much more has come that the next run scrolls it all away.
 */
static void lcd_console_work(struct work_struct *work)
{
	struct lcd *lcd = container_of(work, struct lcd, console.work);
	struct lcd_console *own = &lcd->console;
	/* Pairs with lcd_console_write(). */
	unsigned int head = smp_load_acquire(&own->head);

	if (head - own->tail > sizeof(own->ring) / 2)
		own->tail = head - sizeof(own->ring) / 2;

	guard(mutex)(&lcd->write_lock);

	lcd_parse_begin(&own->parser, &lcd->draft);
	for (; own->tail != head; own->tail++) {
		u8 byte = READ_ONCE(own->ring[own->tail % sizeof(own->ring)]);

		lcd_parse(&own->parser, &lcd->draft, &byte, 1);
	}

	/* This fails only after shutdown, when no more is shown. */
	lcd_end_write(lcd, &own->parser);
}

static struct tty_driver *lcd_console_device(struct console *console, int *index)
{
	*index = console->index;

	return lcd_tty_driver;
}

/*
 * Nothing else runs now, and whoever holds a lock will never let go. The worker
 * may have stopped anywhere, so the controller starts afresh. Only the start of
 * the reason fits, and the stack trace that follows it never reaches the glass.
 */
static int lcd_console_panic(struct notifier_block *notifier, unsigned long action, void *reason)
{
	struct lcd *lcd = container_of(notifier, struct lcd, console.panic);
	struct lcd_screen *screen = &lcd->taken;
	char text[LCD_CELLS + 1];
	int length;

	if (!lcd_pins_go_atomic(&lcd->controller.bus.pins))
		return NOTIFY_DONE;

	lcd_screen_init(screen, lcd->wanted.columns, lcd->wanted.rows);
	length = scnprintf(text, screen->columns * screen->rows + 1, "Panic: %s", (char *)reason);
	for (int i = 0; i < length; i++)
		lcd_screen_put(screen, text[i] < ' ' || text[i] > '~' ? ' ' : text[i], true);

	lcd_render(&lcd->frame, screen, lcd->rom);
	lcd_pins_set_backlight(&lcd->controller.bus.pins, true);

	return hd44780_start(&lcd->controller, &lcd->frame) ? NOTIFY_DONE : NOTIFY_OK;
}

static void lcd_console_unregister(void *data)
{
	struct lcd_console *own = data;

	atomic_notifier_chain_unregister(&panic_notifier_list, &own->panic);
	unregister_console(&own->console);
	irq_work_sync(&own->wake);
	flush_work(&own->work);
}

/* The kernel takes the console only if its command line names it. */
int devm_lcd_console_register(struct lcd *lcd)
{
	struct lcd_console *own = &lcd->console;

	init_irq_work(&own->wake, lcd_console_wake);
	INIT_WORK(&own->work, lcd_console_work);
	lcd_parser_init(&own->parser, false, lcd->utf8);
	own->parser.mode_chosen = true;

	strscpy(own->console.name, LCD_TTY_NAME, sizeof(own->console.name));
	own->console.index = lcd->number;
	own->console.write = lcd_console_write;
	own->console.device = lcd_console_device;

	register_console(&own->console);
	if (!console_is_registered(&own->console))
		return 0;

	own->panic.notifier_call = lcd_console_panic;
	atomic_notifier_chain_register(&panic_notifier_list, &own->panic);

	return devm_add_action_or_reset(lcd->dev, lcd_console_unregister, own);
}
