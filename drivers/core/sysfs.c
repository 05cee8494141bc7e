// SPDX-License-Identifier: GPL-2.0-only
/* The panel/ and link/ folders; see Documentation/ABI/sysfs-driver-smartpanel. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/sysfs.h>

#include "core/core.h"

#define RGB565_COLOURS	65536

static struct smartpanel_link *dev_to_link(struct device *dev)
{
	return dev_get_drvdata(dev);
}

/* Print one expression of "panel", under its lock. */
#define SMARTPANEL_SHOW(_name, _format, ...)						\
static ssize_t _name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{											\
	struct smartpanel *panel = dev_to_link(dev)->panel;				\
											\
	guard(mutex)(&panel->lock);							\
	return sysfs_emit(buf, _format "\n", __VA_ARGS__);				\
}

SMARTPANEL_SHOW(name, "%s", panel->link->type->name)
static DEVICE_ATTR_RO(name);

SMARTPANEL_SHOW(width, "%u", panel->mode.hdisplay)
static DEVICE_ATTR_RO(width);

SMARTPANEL_SHOW(height, "%u", panel->mode.vdisplay)
static DEVICE_ATTR_RO(height);

SMARTPANEL_SHOW(contrast, "%u", panel->controls.contrast)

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

static ssize_t smartpanel_store_switch(struct smartpanel *panel, bool *setting, bool value,
				       size_t count)
{
	guard(mutex)(&panel->lock);

	*setting = value;
	smartpanel_commit(panel);

	return count;
}

SMARTPANEL_SHOW(plain, "%d", panel->plain)

static ssize_t plain_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct smartpanel_link *link = dev_to_link(dev);
	bool plain;

	if (kstrtobool(buf, &plain))
		return -EINVAL;
	/* Bring-up then tried nothing else. */
	if (link->plain && !plain)
		return -EOPNOTSUPP;

	return smartpanel_store_switch(link->panel, &link->panel->plain, plain, count);
}
static DEVICE_ATTR_RW(plain);

SMARTPANEL_SHOW(colours, "%d", panel->coarse ? SMARTPANEL_PALETTE_COLOURS : RGB565_COLOURS)

static ssize_t colours_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct smartpanel *panel = dev_to_link(dev)->panel;
	u32 colours;

	if (kstrtou32(buf, 10, &colours) ||
	    (colours != SMARTPANEL_PALETTE_COLOURS && colours != RGB565_COLOURS))
		return -EINVAL;

	return smartpanel_store_switch(panel, &panel->coarse, colours != RGB565_COLOURS, count);
}
static DEVICE_ATTR_RW(colours);

SMARTPANEL_SHOW(sweep_ms, "%u", panel->sweep_ms)

static ssize_t sweep_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct smartpanel *panel = dev_to_link(dev)->panel;
	u32 ms;

	if (kstrtou32(buf, 10, &ms) || !smartpanel_sweep_period_is_valid(ms))
		return -EINVAL;

	guard(mutex)(&panel->lock);

	panel->sweep_ms = ms;
	smartpanel_kick(panel);

	return count;
}
static DEVICE_ATTR_RW(sweep_ms);

static struct attribute *smartpanel_panel_attrs[] = {
	&dev_attr_name.attr,
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	&dev_attr_contrast.attr,
	&dev_attr_plain.attr,
	&dev_attr_colours.attr,
	&dev_attr_sweep_ms.attr,
	NULL
};

static umode_t smartpanel_panel_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct smartpanel_type *type = dev_to_link(kobj_to_dev(kobj))->type;

	if ((attr == &dev_attr_contrast.attr && !type->max_contrast) ||
	    (attr == &dev_attr_colours.attr && !type->coarse))
		return 0;

	return attr->mode;
}

static const struct attribute_group smartpanel_panel_group = {
	.name = "panel",
	.attrs = smartpanel_panel_attrs,
	.is_visible = smartpanel_panel_is_visible,
};

SMARTPANEL_SHOW(state, "%s", smartpanel_state_names[panel->state])
static DEVICE_ATTR_RO(state);

SMARTPANEL_SHOW(reason, "%s", panel->reason)
static DEVICE_ATTR_RO(reason);

SMARTPANEL_SHOW(speed, "%u", panel->speed)
static DEVICE_ATTR_RO(speed);

SMARTPANEL_SHOW(bytes, "%lld", atomic64_read(&panel->link->counters.bytes))
static DEVICE_ATTR_RO(bytes);

SMARTPANEL_SHOW(commands, "%lld", atomic64_read(&panel->link->counters.commands))
static DEVICE_ATTR_RO(commands);

SMARTPANEL_SHOW(errors, "%lld", atomic64_read(&panel->link->counters.errors))
static DEVICE_ATTR_RO(errors);

SMARTPANEL_SHOW(sweeps, "%llu", panel->sweeps)
static DEVICE_ATTR_RO(sweeps);

SMARTPANEL_SHOW(completed, "%llu", panel->completed)
static DEVICE_ATTR_RO(completed);

static ssize_t operations_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct smartpanel_link *link = dev_to_link(dev);
	int length = sysfs_emit(buf, "%s", smartpanel_kind_names[SMARTPANEL_IMAGE]);

	guard(mutex)(&link->panel->lock);

	for (unsigned int kind = SMARTPANEL_PIXEL; kind < SMARTPANEL_KINDS; kind++)
		if (link->panel->operations & BIT(kind))
			length += sysfs_emit_at(buf, length, " %s", smartpanel_kind_names[kind]);

	return length + sysfs_emit_at(buf, length, "\n");
}
static DEVICE_ATTR_RO(operations);

static ssize_t findings_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct smartpanel_link *link = dev_to_link(dev);

	/* Until then the settings are on trial. */
	return READ_ONCE(link->trained) ? link->type->findings(link, buf) : 0;
}
static DEVICE_ATTR_RO(findings);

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
	&dev_attr_operations.attr,
	&dev_attr_findings.attr,
	&dev_attr_bytes.attr,
	&dev_attr_commands.attr,
	&dev_attr_errors.attr,
	&dev_attr_sweeps.attr,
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
