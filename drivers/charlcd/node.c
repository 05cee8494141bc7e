// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd, and /dev/lcd1 and so on for further displays. */
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "lcd.h"
#include "parser.h"

/* A write of up to this many bytes reaches the screen whole, as it would a pipe. */
#define LCD_ATOMIC_WRITE	4096

static DEFINE_IDA(lcd_node_numbers);

/* Half an escape sequence stays with the file that wrote it. */
struct lcd_file {
	struct lcd *lcd;
	struct lcd_parser parser;
};

static int lcd_node_open(struct inode *inode, struct file *file)
{
	struct lcd *lcd = container_of(file->private_data, struct lcd, node);
	struct lcd_file *writer;

	writer = kzalloc(sizeof(*writer), GFP_KERNEL);
	if (!writer)
		return -ENOMEM;

	/* misc_deregister() waits for this function, so the display is still bound. */
	kref_get(&lcd->kref);
	writer->lcd = lcd;
	file->private_data = writer;

	return stream_open(inode, file);
}

static int lcd_node_release(struct inode *inode, struct file *file)
{
	struct lcd_file *writer = file->private_data;

	lcd_put(writer->lcd);
	kfree(writer);

	return 0;
}

static int lcd_node_write_chunk(struct lcd_file *writer, const char __user *buf, size_t length)
{
	struct lcd *lcd = writer->lcd;
	int ret = -ENODEV;
	u8 *text;

	/* Outside the lock, as a page fault can take any time. */
	text = memdup_user(buf, length);
	if (IS_ERR(text))
		return PTR_ERR(text);

	mutex_lock(&lcd->lock);
	if (!lcd->gone) {
		lcd_parse(&writer->parser, &lcd->wanted, text, length);
		lcd_commit(lcd);
		ret = 0;
	}
	mutex_unlock(&lcd->lock);
	kfree(text);

	return ret;
}

static ssize_t lcd_node_write(struct file *file, const char __user *buf, size_t count, loff_t *ppos)
{
	size_t done = 0;

	while (done < count && !fatal_signal_pending(current)) {
		size_t length = min_t(size_t, count - done, LCD_ATOMIC_WRITE);
		int ret = lcd_node_write_chunk(file->private_data, buf + done, length);

		if (ret)
			return done ?: ret;

		done += length;
		cond_resched();
	}

	return done;
}

static const struct file_operations lcd_node_fops = {
	.owner = THIS_MODULE,
	.open = lcd_node_open,
	.release = lcd_node_release,
	.write = lcd_node_write,
};

static void lcd_node_unregister(void *data)
{
	struct lcd *lcd = data;

	misc_deregister(&lcd->node);
	ida_free(&lcd_node_numbers, lcd->node_number);
}

int devm_lcd_node_register(struct lcd *lcd)
{
	int number, ret;

	number = ida_alloc(&lcd_node_numbers, GFP_KERNEL);
	if (number < 0)
		return number;

	/* The first has the name and the minor of the kernel's own driver. */
	snprintf(lcd->node_name, sizeof(lcd->node_name), "lcd%d", number);
	lcd->node_number = number;
	lcd->node.name = number ? lcd->node_name : "lcd";
	lcd->node.minor = number ? MISC_DYNAMIC_MINOR : LCD_MINOR;
	lcd->node.fops = &lcd_node_fops;
	lcd->node.parent = lcd->dev;

	ret = misc_register(&lcd->node);
	if (ret) {
		ida_free(&lcd_node_numbers, number);
		return dev_err_probe(lcd->dev, ret, "cannot register /dev/%s\n", lcd->node.name);
	}

	return devm_add_action_or_reset(lcd->dev, lcd_node_unregister, lcd);
}
