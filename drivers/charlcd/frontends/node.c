// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd, and /dev/lcd1 and so on for further displays. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "lcd.h"

#define LCD_WRITE_CHUNK		256

/**
 * struct lcd_file - one open file
 * @lcd: its display
 * @parser: its mode, and half of anything that it wrote; under &lcd.write_lock
 * @text_lock: guards the rest
 * @text: the screen, as of the last read from its start
 * @text_length: of @text
 */
struct lcd_file {
	struct lcd *lcd;
	struct lcd_parser parser;
	struct mutex text_lock;		/* taken before &lcd.lock */
	char text[LCD_MAX_TEXT];
	size_t text_length;
};

static int lcd_node_open(struct inode *inode, struct file *file)
{
	struct lcd *lcd = container_of(file->private_data, struct lcd, node);
	struct lcd_file *user;

	user = kzalloc(sizeof(*user), GFP_KERNEL);
	if (!user)
		return -ENOMEM;

	/* misc_deregister() waits for this function, so the display is still bound. */
	kref_get(&lcd->kref);
	user->lcd = lcd;
	lcd_parser_init(&user->parser, false, lcd->utf8);
	mutex_init(&user->text_lock);
	file->private_data = user;

	return 0;
}

static int lcd_node_release(struct inode *inode, struct file *file)
{
	struct lcd_file *user = file->private_data;

	lcd_put(user->lcd);
	mutex_destroy(&user->text_lock);
	kfree(user);

	return 0;
}

/* Returns how many bytes could be read from @from. */
static size_t lcd_node_parse(struct lcd_file *user, struct iov_iter *from)
{
	u8 text[LCD_WRITE_CHUNK];
	size_t done = 0, length;

	do {
		length = copy_from_iter(text, sizeof(text), from);
		lcd_parse(&user->parser, &user->lcd->draft, text, length);
		done += length;
		cond_resched();
	} while (length == sizeof(text) && !fatal_signal_pending(current));

	return done;
}

/* Writing goes by the cursor, so it neither heeds nor moves the file's position. */
static ssize_t lcd_node_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct lcd_file *user = iocb->ki_filp->private_data;
	struct lcd *lcd = user->lcd;
	size_t done;
	int ret;

	if (mutex_lock_interruptible(&lcd->write_lock))
		return -ERESTARTSYS;

	lcd_parse_begin(&user->parser, &lcd->draft);
	done = lcd_node_parse(user, from);
	ret = lcd_end_write(lcd, &user->parser);
	mutex_unlock(&lcd->write_lock);

	if (ret)
		return ret;

	return !done && iov_iter_count(from) ? -EFAULT : done;
}

static ssize_t lcd_node_read(struct file *file, char __user *buf, size_t count, loff_t *ppos)
{
	struct lcd_file *user = file->private_data;
	struct lcd *lcd = user->lcd;

	guard(mutex)(&user->text_lock);

	/* However small the reads, they give one screen. */
	scoped_guard(mutex, &lcd->lock) {
		if (lcd->gone)
			return -ENODEV;
		if (!*ppos || !user->text_length)
			user->text_length = lcd_render_text(user->text, &lcd->wanted, lcd->rom);
	}

	return simple_read_from_buffer(buf, count, ppos, user->text, user->text_length);
}

/* stdio seeks to the end of what it opens for appending, and forgives only ESPIPE. */
static loff_t lcd_node_llseek(struct file *file, loff_t offset, int whence)
{
	return whence == SEEK_END ? -ESPIPE : no_seek_end_llseek(file, offset, whence);
}

static int lcd_node_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct lcd_file *user = file->private_data;
	struct lcd *lcd = user->lcd;

	flush_work(&lcd->flush_work);

	guard(mutex)(&lcd->lock);

	if (lcd->gone)
		return -ENODEV;

	return lcd->error ? -EIO : 0;
}

static const struct file_operations lcd_node_fops = {
	.owner = THIS_MODULE,
	.open = lcd_node_open,
	.release = lcd_node_release,
	.write_iter = lcd_node_write_iter,
	.read = lcd_node_read,
	.llseek = lcd_node_llseek,
	.fsync = lcd_node_fsync,
};

static void lcd_node_unregister(void *node)
{
	misc_deregister(node);
}

int devm_lcd_node_register(struct lcd *lcd)
{
	int ret;

	/* The first has the name and the minor of the kernel's own driver. */
	snprintf(lcd->node_name, sizeof(lcd->node_name), "lcd%d", lcd->number);
	lcd->node.name = lcd->number ? lcd->node_name : "lcd";
	lcd->node.minor = lcd->number ? MISC_DYNAMIC_MINOR : LCD_MINOR;
	lcd->node.fops = &lcd_node_fops;
	lcd->node.parent = lcd->dev;

	ret = misc_register(&lcd->node);
	if (ret)
		return dev_err_probe(lcd->dev, ret, "cannot register /dev/%s\n", lcd->node.name);

	return devm_add_action_or_reset(lcd->dev, lcd_node_unregister, &lcd->node);
}
