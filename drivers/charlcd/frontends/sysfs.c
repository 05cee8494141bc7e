// SPDX-License-Identifier: GPL-2.0-only
/* The panel/ and link/ folders; see Documentation/ABI/sysfs-driver-smartpanel. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/sysfs.h>
#include <linux/time64.h>

#include "charlcd/frontends/frontends.h"

/* A file that prints one expression of "lcd", under its lock. @_access is RO or RW. */
#define LCD_ATTR(_name, _access, _format, ...)						\
static ssize_t _name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{											\
	struct lcd *lcd = dev_get_drvdata(dev);						\
											\
	guard(mutex)(&lcd->lock);							\
	return sysfs_emit(buf, _format "\n", __VA_ARGS__);				\
}											\
static DEVICE_ATTR_##_access(_name)

LCD_ATTR(name, RO, "%s", "mop-al204b");
LCD_ATTR(width, RO, "%u", lcd->config.columns);
LCD_ATTR(height, RO, "%u", lcd->config.rows);
LCD_ATTR(kana, RO, "%d", lcd->wanted.has_kana);
LCD_ATTR(display, RO, "%d", lcd->wanted.settings.display);
LCD_ATTR(light, RO, "%d", lcd->wanted.backlight);

static ssize_t repair_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	u32 ms;

	if (kstrtou32(buf, 10, &ms) || !lcd_repair_period_is_valid(ms))
		return -EINVAL;

	lcd_set_repair_period(dev_get_drvdata(dev), ms);

	return count;
}

LCD_ATTR(repair_ms, RW, "%u", lcd->repair_ms);

static ssize_t memory_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcd *lcd = dev_get_drvdata(dev);
	struct lcd_memory memory;
	const u8 *bytes = (const u8 *)&memory;
	int length = 0, ret;

	ret = lcd_sync(lcd);
	if (!ret)
		ret = lcd_link_read(lcd->link, &memory);
	if (ret)
		return ret;

	/* Print a line for each of the two lines of text, and then one for each glyph. */
	for (unsigned int at = 0, count; at < sizeof(memory); at += count) {
		count = at < LCD_CELLS ? LCD_CELLS / 2 : LCD_GLYPH_ROWS;
		length += sysfs_emit_at(buf, length, "%*ph\n", count, bytes + at);
	}

	return length;
}
static DEVICE_ATTR_ADMIN_RO(memory);

static struct attribute *lcd_panel_attrs[] = {
	&dev_attr_name.attr,
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	&dev_attr_kana.attr,
	&dev_attr_display.attr,
	&dev_attr_light.attr,
	&dev_attr_repair_ms.attr,
	&dev_attr_memory.attr,
	NULL
};

static umode_t lcd_panel_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct lcd *lcd = dev_get_drvdata(kobj_to_dev(kobj));

	return attr == &dev_attr_memory.attr && !lcd->config.readable ? 0 : attr->mode;
}

static const struct attribute_group lcd_panel_group = {
	.name = "panel",
	.attrs = lcd_panel_attrs,
	.is_visible = lcd_panel_is_visible,
};

LCD_ATTR(state, RO, "%s", lcd_link_status(lcd->link).state);
LCD_ATTR(reason, RO, "%s", lcd_link_status(lcd->link).reason);
LCD_ATTR(speed, RO, "%ld", BITS_PER_BYTE * USEC_PER_SEC / (long)lcd->config.byte_us);
LCD_ATTR(bytes, RO, "%llu", lcd_link_status(lcd->link).bytes);
LCD_ATTR(commands, RO, "%llu", lcd_link_status(lcd->link).commands);
LCD_ATTR(errors, RO, "%llu", lcd_link_status(lcd->link).errors);
LCD_ATTR(completed, RO, "%llu", lcd->completed);

/* The count must include all that was written before the read, so drain the tty's queue. */
static ssize_t committed_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcd *lcd = dev_get_drvdata(dev);

	lcd_tty_flush(lcd);

	guard(mutex)(&lcd->lock);

	return sysfs_emit(buf, "%llu\n", lcd->committed);
}
static DEVICE_ATTR_RO(committed);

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
	.name = LCD_LINK_GROUP,
	.attrs = lcd_link_attrs,
};

const struct attribute_group *lcd_groups[] = {
	&lcd_panel_group,
	&lcd_link_group,
	NULL
};
