// SPDX-License-Identifier: GPL-2.0-only
/* /dev/ttyLCDn: a terminal without a keyboard. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/kfifo.h>
#include <linux/slab.h>
#include <linux/tty.h>

#include "charlcd/frontends/frontends.h"

/*
 * A tty's writers may not sleep, so they fill a queue that a work item parses.
 * A hang-up does not close /dev/console, so a line outlives its display, and then
 * serves the next display that gets its number.
 */
struct lcd_line {
	struct tty_port port;
	spinlock_t lock;		/* guards the next two; no lock is taken inside it */
	DECLARE_KFIFO(queue, u8, 2048);
	struct lcd *lcd;		/* NULL while there is none */
	struct work_struct work;
	struct lcd_parser parser;
};

struct tty_driver *lcd_tty_driver;
static struct lcd_line *lcd_lines;

static struct lcd_line *to_line(struct tty_port *port)
{
	return container_of(port, struct lcd_line, port);
}

static struct lcd *lcd_line_get_display(struct lcd_line *line)
{
	struct lcd *lcd;

	spin_lock_irq(&line->lock);
	lcd = line->lcd;
	if (lcd)
		lcd_get(lcd);
	spin_unlock_irq(&line->lock);

	return lcd;
}

static void lcd_line_set_display(struct lcd_line *line, struct lcd *lcd)
{
	spin_lock_irq(&line->lock);
	line->lcd = lcd;
	kfifo_reset(&line->queue);
	spin_unlock_irq(&line->lock);
}

/* Each run parses one full queue at most, so that a flood cannot keep other writers out. */
static void lcd_line_work(struct work_struct *work)
{
	struct lcd_line *line = container_of(work, struct lcd_line, work);
	struct lcd *lcd = lcd_line_get_display(line);
	unsigned int length;
	u8 text[256];

	if (!lcd)
		return;

	scoped_guard(mutex, &lcd->write_lock) {
		lcd_write_begin(lcd, &line->parser);
		for (size_t done = 0; done < kfifo_size(&line->queue); done += length) {
			length = kfifo_out_spinlocked(&line->queue, text, sizeof(text),
						      &line->lock);
			if (!length)
				break;
			lcd_write(lcd, &line->parser, text, length);
		}

		/* This fails only after shutdown, when nothing more is shown. */
		lcd_write_end(lcd, &line->parser);
	}

	lcd_put(lcd);
	tty_port_tty_wakeup(&line->port);
}

/* The first open resets the parser, so that an earlier writer's mode or half a sequence is gone. */
static int lcd_tty_activate(struct tty_port *port, struct tty_struct *tty)
{
	struct lcd_line *line = to_line(port);
	struct lcd *lcd = lcd_line_get_display(line);
	struct winsize size = {};

	if (!lcd)
		return -ENODEV;

	flush_work(&line->work);
	scoped_guard(mutex, &lcd->write_lock)
		lcd_parser_init(&line->parser, true, lcd->config.utf8);

	size.ws_row = lcd->config.rows;
	size.ws_col = lcd->config.columns;
	lcd_put(lcd);

	return tty_do_resize(tty, &size);
}

static const struct tty_port_operations lcd_tty_port_ops = {
	.activate = lcd_tty_activate,
};

/*
 * The tty layer lets any open file stop the output, change the settings and send flow
 * control characters of its choice, without asking the driver. There is no input to
 * read, so only those who may write the node can open it.
 */
static struct tty_struct *lcd_tty_lookup(struct tty_driver *driver, struct file *file, int index)
{
	int ret = file->f_mode & FMODE_WRITE ? 0 : file_permission(file, MAY_WRITE);

	return ret ? ERR_PTR(ret) : driver->ttys[index];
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
	struct lcd_line *line = to_line(tty->port);
	unsigned long flags;
	ssize_t ret = -EIO;

	spin_lock_irqsave(&line->lock, flags);
	if (line->lcd)
		ret = kfifo_in(&line->queue, text, length);
	spin_unlock_irqrestore(&line->lock, flags);

	queue_work(system_long_wq, &line->work);

	return ret;
}

static unsigned int lcd_tty_write_room(struct tty_struct *tty)
{
	return kfifo_avail(&to_line(tty->port)->queue);
}

static unsigned int lcd_tty_chars_in_buffer(struct tty_struct *tty)
{
	return kfifo_len(&to_line(tty->port)->queue);
}

static const struct tty_operations lcd_tty_ops = {
	.lookup = lcd_tty_lookup,
	.open = lcd_tty_open,
	.close = lcd_tty_close,
	.hangup = lcd_tty_hangup,
	.write = lcd_tty_write,
	.write_room = lcd_tty_write_room,
	.chars_in_buffer = lcd_tty_chars_in_buffer,
};

/* Wait until all that was written to the tty has reached the wanted screen. */
void lcd_tty_flush(const struct lcd *lcd)
{
	flush_work(&lcd_lines[lcd->number].work);
}

static void lcd_tty_unregister(void *data)
{
	struct lcd *lcd = data;
	struct lcd_line *line = &lcd_lines[lcd->number];
	struct tty_struct *tty;

	tty_unregister_device(lcd_tty_driver, lcd->number);
	lcd_tty_flush(lcd);
	lcd_line_set_display(line, NULL);

	tty = tty_port_tty_get(&line->port);
	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);

	lcd_tty_flush(lcd);
}

int devm_lcd_tty_register(struct lcd *lcd)
{
	struct lcd_line *line = &lcd_lines[lcd->number];
	struct device *node;

	lcd_parser_init(&line->parser, true, lcd->config.utf8);
	lcd_line_set_display(line, lcd);

	node = tty_register_device(lcd_tty_driver, lcd->number, lcd->dev);
	if (IS_ERR(node)) {
		lcd_line_set_display(line, NULL);
		lcd_tty_flush(lcd);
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

	lcd_lines = kvcalloc(LCD_MAX_DISPLAYS, sizeof(*lcd_lines), GFP_KERNEL);
	if (!lcd_lines) {
		tty_driver_kref_put(driver);
		return -ENOMEM;
	}

	driver->driver_name = KBUILD_MODNAME;
	driver->name = LCD_TTY_NAME;
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->subtype = SERIAL_TYPE_NORMAL;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_cflag |= CLOCAL;
	driver->init_termios.c_iflag |= IUTF8;
	tty_set_operations(driver, &lcd_tty_ops);

	for (unsigned int i = 0; i < LCD_MAX_DISPLAYS; i++) {
		struct lcd_line *line = &lcd_lines[i];

		tty_port_init(&line->port);
		line->port.ops = &lcd_tty_port_ops;
		spin_lock_init(&line->lock);
		INIT_KFIFO(line->queue);
		INIT_WORK(&line->work, lcd_line_work);
		tty_port_link_device(&line->port, driver, i);
	}

	lcd_tty_driver = driver;
	ret = tty_register_driver(driver);
	if (ret) {
		tty_driver_kref_put(driver);
		kvfree(lcd_lines);
	}

	return ret;
}

void lcd_tty_driver_unregister(void)
{
	tty_unregister_driver(lcd_tty_driver);
	tty_driver_kref_put(lcd_tty_driver);

	for (unsigned int i = 0; i < LCD_MAX_DISPLAYS; i++) {
		cancel_work_sync(&lcd_lines[i].work);
		tty_port_destroy(&lcd_lines[i].port);
	}
	kvfree(lcd_lines);
}
