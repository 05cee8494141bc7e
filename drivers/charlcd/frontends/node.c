// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd, and /dev/lcd1 and so on for further displays. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/limits.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "charlcd/frontends/frontends.h"

/* A write of up to this much stays whole, as on a pipe. */
#define LCD_WRITE_CHUNK		PIPE_BUF

struct lcd_node {
	struct miscdevice misc;
	struct lcd *lcd;
	char name[16];
};

struct lcd_file {
	struct lcd *lcd;
	struct lcd_parser parser;
	struct mutex chunk_lock;	/* guards @chunk; never waited for */
	u8 chunk[LCD_WRITE_CHUNK];
	struct mutex text_lock;		/* guards the rest; taken before &lcd.lock */
	char text[LCD_MAX_TEXT];	/* the screen, as of the last read from offset 0 */
	size_t text_length;
};

static int lcd_node_open(struct inode *inode, struct file *file)
{
	struct lcd *lcd = container_of(file->private_data, struct lcd_node, misc)->lcd;
	struct lcd_file *user;

	user = kzalloc(sizeof(*user), GFP_KERNEL);
	if (!user)
		return -ENOMEM;

	/* misc_deregister() waits for this function, so the display is still bound. */
	lcd_get(lcd);
	user->lcd = lcd;
	lcd_parser_init(&user->parser, false, lcd->config.utf8);
	mutex_init(&user->chunk_lock);
	mutex_init(&user->text_lock);
	file->private_data = user;

	return 0;
}

static int lcd_node_release(struct inode *inode, struct file *file)
{
	struct lcd_file *user = file->private_data;

	lcd_put(user->lcd);
	mutex_destroy(&user->text_lock);
	mutex_destroy(&user->chunk_lock);
	kfree(user);

	return 0;
}

/* A page fault can take any time, so each chunk is copied before the display is locked. */
static ssize_t lcd_node_write_chunks(struct lcd_file *user, struct iov_iter *from, u8 *chunk)
{
	struct lcd *lcd = user->lcd;
	ssize_t done = 0;
	size_t length;
	int ret;

	do {
		length = copy_from_iter(chunk, LCD_WRITE_CHUNK, from);
		if (!length && iov_iter_count(from))
			return done ?: -EFAULT;

		mutex_lock(&lcd->write_lock);
		lcd_write_begin(lcd, &user->parser);
		lcd_write(lcd, &user->parser, chunk, length);
		ret = lcd_write_end(lcd, &user->parser);
		mutex_unlock(&lcd->write_lock);
		if (ret)
			return done ?: ret;

		done += length;
		cond_resched();
	} while (iov_iter_count(from) && !fatal_signal_pending(current));

	return done;
}

/* Text goes where the cursor is, so a write neither uses nor moves the file's position. */
static ssize_t lcd_node_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct lcd_file *user = iocb->ki_filp->private_data;
	ssize_t ret;
	u8 *spare;

	if (mutex_trylock(&user->chunk_lock)) {
		ret = lcd_node_write_chunks(user, from, user->chunk);
		mutex_unlock(&user->chunk_lock);
		return ret;
	}

	/* Another writer shares this open file, and may be asleep in a page fault. */
	spare = kmalloc(LCD_WRITE_CHUNK, GFP_KERNEL);
	if (!spare)
		return -ENOMEM;

	ret = lcd_node_write_chunks(user, from, spare);
	kfree(spare);

	return ret;
}

static ssize_t lcd_node_read(struct file *file, char __user *buf, size_t count, loff_t *ppos)
{
	struct lcd_file *user = file->private_data;
	struct lcd *lcd = user->lcd;

	guard(mutex)(&user->text_lock);

	/* A run of small reads must not mix two screens. */
	scoped_guard(mutex, &lcd->lock) {
		if (lcd->unplugged)
			return -ENODEV;
		if (!*ppos || !user->text_length)
			user->text_length = lcd_render_text(user->text, &lcd->wanted,
							    lcd->config.rom);
	}

	return simple_read_from_buffer(buf, count, ppos, user->text, user->text_length);
}

/* stdio seeks to the end of a file that it opens for appending, and ignores only ESPIPE. */
static loff_t lcd_node_llseek(struct file *file, loff_t offset, int whence)
{
	return whence == SEEK_END ? -ESPIPE : no_seek_end_llseek(file, offset, whence);
}

static int lcd_node_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct lcd_file *user = file->private_data;

	return lcd_sync(user->lcd);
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

static void lcd_node_unregister(void *misc)
{
	misc_deregister(misc);
}

int devm_lcd_node_register(struct lcd *lcd)
{
	struct lcd_node *node = devm_kzalloc(lcd->dev, sizeof(*node), GFP_KERNEL);
	int ret;

	if (!node)
		return -ENOMEM;

	/* The first display takes the name and the minor of the kernel's own driver. */
	snprintf(node->name, sizeof(node->name), "lcd%d", lcd->number);
	node->misc.name = lcd->number ? node->name : "lcd";
	node->misc.minor = lcd->number ? MISC_DYNAMIC_MINOR : LCD_MINOR;
	node->misc.fops = &lcd_node_fops;
	node->misc.parent = lcd->dev;
	node->lcd = lcd;

	ret = misc_register(&node->misc);
	if (ret)
		return dev_err_probe(lcd->dev, ret, "cannot register /dev/%s\n", node->misc.name);

	return devm_add_action_or_reset(lcd->dev, lcd_node_unregister, &node->misc);
}
