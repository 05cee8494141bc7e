// SPDX-License-Identifier: GPL-2.0-only
/* The panel/ and link/ folders; see Documentation/ABI/sysfs-driver-smartpanel. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/sysfs.h>

#include "core.h"

static struct smartpanel_link *dev_to_link(struct device *dev)
{
	return dev_get_drvdata(dev);
}

/* A read-only file that prints one expression of "panel", under its lock. */
#define SMARTPANEL_ATTR_RO(_name, _format, ...)						\
static ssize_t _name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{											\
	struct smartpanel *panel = dev_to_link(dev)->panel;				\
											\
	guard(mutex)(&panel->lock);							\
	return sysfs_emit(buf, _format "\n", __VA_ARGS__);				\
}											\
static DEVICE_ATTR_RO(_name)

SMARTPANEL_ATTR_RO(name, "%s", panel->link->type->name);
SMARTPANEL_ATTR_RO(width, "%u", panel->mode.hdisplay);
SMARTPANEL_ATTR_RO(height, "%u", panel->mode.vdisplay);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct smartpanel *panel = dev_to_link(dev)->panel;

	guard(mutex)(&panel->lock);

	return sysfs_emit(buf, "%u\n", panel->controls.contrast);
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct smartpanel_link *link = dev_to_link(dev);
	u8 contrast;

	if (kstrtou8(buf, 10, &contrast) || contrast > link->type->max_contrast)
		return -EINVAL;
	if (READ_ONCE(link->contrast_refused))
		return -EOPNOTSUPP;

	guard(mutex)(&link->panel->lock);

	link->panel->controls.contrast = contrast;
	smartpanel_commit(link->panel);

	return count;
}
static DEVICE_ATTR_RW(contrast);

static struct attribute *smartpanel_panel_attrs[] = {
	&dev_attr_name.attr,
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	&dev_attr_contrast.attr,
	NULL
};

static umode_t smartpanel_panel_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	if (attr == &dev_attr_contrast.attr && !dev_to_link(kobj_to_dev(kobj))->type->max_contrast)
		return 0;

	return attr->mode;
}

static const struct attribute_group smartpanel_panel_group = {
	.name = "panel",
	.attrs = smartpanel_panel_attrs,
	.is_visible = smartpanel_panel_is_visible,
};

static const char *const smartpanel_state_names[] = {
	[SMARTPANEL_STARTING] = "starting",
	[SMARTPANEL_UP] = "up",
	[SMARTPANEL_UNVERIFIED] = "unverified",
	[SMARTPANEL_OFFLINE] = "offline",
};

SMARTPANEL_ATTR_RO(state, "%s", smartpanel_state_names[panel->state]);
SMARTPANEL_ATTR_RO(reason, "%s", panel->reason);
SMARTPANEL_ATTR_RO(speed, "%u", panel->state == SMARTPANEL_STARTING ? 0 : panel->link->speed);
SMARTPANEL_ATTR_RO(bytes, "%lld", atomic64_read(&panel->link->counters.bytes));
SMARTPANEL_ATTR_RO(commands, "%lld", atomic64_read(&panel->link->counters.commands));
SMARTPANEL_ATTR_RO(errors, "%lld", atomic64_read(&panel->link->counters.errors));
SMARTPANEL_ATTR_RO(completed, "%llu", panel->completed);

/* The count must include all that was drawn before the read, so collect what is on its way. */
static ssize_t committed_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct smartpanel *panel = dev_to_link(dev)->panel;
	int ret;

	smartpanel_fbdev_flush(panel);
	ret = smartpanel_kms_settle(panel);
	if (ret)
		return ret;

	guard(mutex)(&panel->lock);

	return sysfs_emit(buf, "%llu\n", panel->committed);
}
static DEVICE_ATTR_RO(committed);

static struct attribute *smartpanel_link_attrs[] = {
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

static const struct attribute_group smartpanel_link_group = {
	.name = "link",
	.attrs = smartpanel_link_attrs,
};

const struct attribute_group *smartpanel_groups[] = {
	&smartpanel_panel_group,
	&smartpanel_link_group,
	NULL
};
EXPORT_SYMBOL_GPL(smartpanel_groups);

/* Wake those who poll a file in link/. */
void smartpanel_sysfs_notify(struct smartpanel *panel, const char *name)
{
	sysfs_notify(&panel->drm.dev->kobj, smartpanel_link_group.name, name);
}
