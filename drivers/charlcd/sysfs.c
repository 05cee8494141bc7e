// SPDX-License-Identifier: GPL-2.0-only
/* The panel/ and link/ folders; see Documentation/ABI/sysfs-driver-smartpanel. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/sysfs.h>
#include <linux/time64.h>

#include "lcd.h"

/* Nothing is ever read from the display, so there is no evidence for "up". */
static const char *lcd_state(const struct lcd *lcd)
{
	if (lcd->error)
		return "offline";

	return lcd->completed ? "write-only" : "starting";
}

/* A read-only file that prints one expression of "lcd", under its lock. */
#define LCD_ATTR_RO(_name, _format, ...)						\
static ssize_t _name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{											\
	struct lcd *lcd = dev_get_drvdata(dev);						\
											\
	guard(mutex)(&lcd->lock);							\
	return sysfs_emit(buf, _format "\n", __VA_ARGS__);				\
}											\
static DEVICE_ATTR_RO(_name)

LCD_ATTR_RO(name, "%s", "mop-al204b");
LCD_ATTR_RO(width, "%u", lcd->wanted.columns);
LCD_ATTR_RO(height, "%u", lcd->wanted.rows);

static struct attribute *lcd_panel_attrs[] = {
	&dev_attr_name.attr,
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	NULL
};

static const struct attribute_group lcd_panel_group = {
	.name = "panel",
	.attrs = lcd_panel_attrs,
};

LCD_ATTR_RO(state, "%s", lcd_state(lcd));
LCD_ATTR_RO(reason, "%s", lcd->error ? "cannot drive data-gpios; check their controller" : "");
LCD_ATTR_RO(speed, "%ld", BITS_PER_BYTE * USEC_PER_SEC / HD44780_EXECUTE_US);
LCD_ATTR_RO(bytes, "%lld", atomic64_read(&lcd->controller.bytes));
LCD_ATTR_RO(commands, "%lld", atomic64_read(&lcd->controller.commands));
LCD_ATTR_RO(errors, "%llu", lcd->errors);
LCD_ATTR_RO(committed, "%llu", lcd->committed);
LCD_ATTR_RO(completed, "%llu", lcd->completed);

static struct attribute *lcd_link_attrs[] = {
	&dev_attr_state.attr,
	&dev_attr_reason.attr,
	&dev_attr_speed.attr,
	&dev_attr_bytes.attr,
	&dev_attr_commands.attr,
	&dev_attr_errors.attr,
	&dev_attr_committed.attr,
	&dev_attr_completed.attr,
	NULL
};

static const struct attribute_group lcd_link_group = {
	.name = "link",
	.attrs = lcd_link_attrs,
};

const struct attribute_group *lcd_groups[] = {
	&lcd_panel_group,
	&lcd_link_group,
	NULL
};

/* Wake those who poll for the end of a flush. */
void lcd_sysfs_notify(struct lcd *lcd)
{
	sysfs_notify(&lcd->dev->kobj, lcd_link_group.name, "state");
	sysfs_notify(&lcd->dev->kobj, lcd_link_group.name, "completed");
}
