// SPDX-License-Identifier: GPL-2.0-only
/* /dev/ttyLCDn: a terminal without a keyboard. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/tty.h>

#include "lcd.h"

struct tty_driver *lcd_tty_driver;

/* The displays that can be opened. */
static DEFINE_MUTEX(lcd_tty_table_lock);
static struct lcd *lcd_tty_table[LCD_MAX_DISPLAYS];

static struct lcd *to_lcd(const struct tty_struct *tty)
{
	return tty->driver_data;
}

/* One queue's worth at most, so that a flood cannot keep other writers out. */
static void lcd_tty_work(struct work_struct *work)
{
	struct lcd *lcd = container_of(work, struct lcd, tty.work);
	struct lcd_tty *tty = &lcd->tty;
	unsigned int length;
	u8 text[256];

	scoped_guard(mutex, &lcd->write_lock) {
		lcd_begin_write(lcd, &tty->parser);
		for (size_t done = 0; done < kfifo_size(&tty->queue); done += length) {
			length = kfifo_out_spinlocked(&tty->queue, text, sizeof(text), &tty->lock);
			if (!length)
				break;
			lcd_parse(&tty->parser, &lcd->draft, text, length);
		}

		/* After unbind the text has nowhere to go, and its writers have been hung up. */
		lcd_end_write(lcd, &tty->parser);
	}

	tty_port_tty_wakeup(&tty->port);
}

static int lcd_tty_install(struct tty_driver *driver, struct tty_struct *tty)
{
	struct lcd *lcd;
	int ret;

	guard(mutex)(&lcd_tty_table_lock);

	lcd = lcd_tty_table[tty->index];
	if (!lcd)
		return -ENODEV;

	ret = tty_port_install(&lcd->tty.port, driver, tty);
	if (ret)
		return ret;

	kref_get(&lcd->kref);
	tty->driver_data = lcd;
	scoped_guard(mutex, &lcd->lock) {
		tty->winsize.ws_col = lcd->wanted.columns;
		tty->winsize.ws_row = lcd->wanted.rows;
	}

	return 0;
}

static void lcd_tty_cleanup(struct tty_struct *tty)
{
	struct lcd *lcd = to_lcd(tty);

	flush_work(&lcd->tty.work);
	lcd_put(lcd);
}

static int lcd_tty_open(struct tty_struct *tty, struct file *file)
{
	return tty_port_open(tty->port, tty, file);
}

static void lcd_tty_close(struct tty_struct *tty, struct file *file)
{
	tty_port_close(tty->port, tty, file);
}

static void lcd_tty_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

static ssize_t lcd_tty_write(struct tty_struct *tty, const u8 *text, size_t length)
{
	struct lcd_tty *own = &to_lcd(tty)->tty;

	length = kfifo_in_spinlocked(&own->queue, text, length, &own->lock);
	queue_work(system_long_wq, &own->work);

	return length;
}

static unsigned int lcd_tty_write_room(struct tty_struct *tty)
{
	return kfifo_avail(&to_lcd(tty)->tty.queue);
}

static unsigned int lcd_tty_chars_in_buffer(struct tty_struct *tty)
{
	return kfifo_len(&to_lcd(tty)->tty.queue);
}

static const struct tty_operations lcd_tty_ops = {
	.install = lcd_tty_install,
	.cleanup = lcd_tty_cleanup,
	.open = lcd_tty_open,
	.close = lcd_tty_close,
	.hangup = lcd_tty_hangup,
	.write = lcd_tty_write,
	.write_room = lcd_tty_write_room,
	.chars_in_buffer = lcd_tty_chars_in_buffer,
};

/* A tty that was hung up at unbind lives on while it is open, and can be opened again. */
static int lcd_tty_activate(struct tty_port *port, struct tty_struct *tty)
{
	struct lcd *lcd = to_lcd(tty);

	guard(mutex)(&lcd_tty_table_lock);

	return lcd_tty_table[tty->index] == lcd ? 0 : -ENODEV;
}

static const struct tty_port_operations lcd_tty_port_ops = {
	.activate = lcd_tty_activate,
};

static void lcd_tty_list(unsigned int number, struct lcd *lcd)
{
	guard(mutex)(&lcd_tty_table_lock);

	lcd_tty_table[number] = lcd;
}

static void lcd_tty_unregister(void *data)
{
	struct lcd *lcd = data;
	struct tty_struct *tty;

	lcd_tty_list(lcd->number, NULL);
	tty_unregister_device(lcd_tty_driver, lcd->number);

	tty = tty_port_tty_get(&lcd->tty.port);
	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);

	flush_work(&lcd->tty.work);
}

int devm_lcd_tty_register(struct lcd *lcd)
{
	struct lcd_tty *tty = &lcd->tty;
	struct device *node;

	tty->port.ops = &lcd_tty_port_ops;
	spin_lock_init(&tty->lock);
	INIT_KFIFO(tty->queue);
	INIT_WORK(&tty->work, lcd_tty_work);
	lcd_parser_init(&tty->parser, true, lcd->utf8);

	lcd_tty_list(lcd->number, lcd);
	node = tty_register_device(lcd_tty_driver, lcd->number, lcd->dev);
	if (IS_ERR(node)) {
		lcd_tty_list(lcd->number, NULL);
		return dev_err_probe(lcd->dev, PTR_ERR(node), "cannot register the tty\n");
	}

	return devm_add_action_or_reset(lcd->dev, lcd_tty_unregister, lcd);
}

int lcd_tty_driver_register(void)
{
	struct tty_driver *driver;
	int ret;

	driver = tty_alloc_driver(LCD_MAX_DISPLAYS, TTY_DRIVER_DYNAMIC_DEV | TTY_DRIVER_REAL_RAW |
						    TTY_DRIVER_RESET_TERMIOS);
	if (IS_ERR(driver))
		return PTR_ERR(driver);

	driver->driver_name = KBUILD_MODNAME;
	driver->name = LCD_TTY_NAME;
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->subtype = SERIAL_TYPE_NORMAL;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_cflag |= CLOCAL;
	driver->init_termios.c_iflag |= IUTF8;
	tty_set_operations(driver, &lcd_tty_ops);

	ret = tty_register_driver(driver);
	if (ret) {
		tty_driver_kref_put(driver);
		return ret;
	}
	lcd_tty_driver = driver;

	return 0;
}

void lcd_tty_driver_unregister(void)
{
	tty_unregister_driver(lcd_tty_driver);
	tty_driver_kref_put(lcd_tty_driver);
}
