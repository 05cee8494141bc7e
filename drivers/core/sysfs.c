// SPDX-License-Identifier: GPL-2.0-only
/* The panel/ and link/ folders; see Documentation/ABI/sysfs-driver-smartpanel. */
#include <linux/device.h>
#include <linux/sysfs.h>

#include "core.h"

static struct smartpanel_link *dev_to_link(struct device *dev)
{
	return dev_get_drvdata(dev);
}

/* A file that prints one expression of "dev" or "scene", under the scene's lock. */
#define SMARTPANEL_ATTR(_name, _access, _format, ...)					\
static ssize_t _name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{											\
	struct smartpanel_scene *scene = dev_to_link(dev)->scene;			\
											\
	guard(mutex)(&scene->lock);							\
	return sysfs_emit(buf, _format "\n", __VA_ARGS__);				\
}											\
static DEVICE_ATTR_##_access(_name)

SMARTPANEL_ATTR(name, RO, "%s", dev_to_link(dev)->type->name);
SMARTPANEL_ATTR(width, RO, "%u", dev_to_smartpanel(dev)->kms.mode.hdisplay);
SMARTPANEL_ATTR(height, RO, "%u", dev_to_smartpanel(dev)->kms.mode.vdisplay);

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct smartpanel_link *link = dev_to_link(dev);
	u8 contrast;

	if (kstrtou8(buf, 10, &contrast) || contrast > link->type->max_contrast)
		return -EINVAL;
	if (READ_ONCE(link->contrast_refused))
		return -EOPNOTSUPP;

	guard(mutex)(&link->scene->lock);

	link->scene->controls.contrast = contrast;
	smartpanel_scene_commit(link->scene);

	return count;
}

SMARTPANEL_ATTR(contrast, RW, "%u", scene->controls.contrast);

static ssize_t plain_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct smartpanel_link *link = dev_to_link(dev);
	bool plain;

	if (kstrtobool(buf, &plain))
		return -EINVAL;
	/* The device tree has kept training from trying any other operation. */
	if (link->plain && !plain)
		return -EOPNOTSUPP;

	guard(mutex)(&link->scene->lock);

	link->scene->plain = plain;
	smartpanel_scene_commit(link->scene);

	return count;
}

SMARTPANEL_ATTR(plain, RW, "%d", scene->plain);

static ssize_t colours_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct smartpanel_scene *scene = dev_to_link(dev)->scene;
	int colours = sysfs_match_string(smartpanel_colours_names, buf);

	if (colours < 0)
		return colours;

	guard(mutex)(&scene->lock);

	scene->colours = colours;
	smartpanel_scene_commit(scene);

	return count;
}

SMARTPANEL_ATTR(colours, RW, "%s", smartpanel_colours_names[scene->colours]);

static ssize_t sweep_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct smartpanel_scene *scene = dev_to_link(dev)->scene;
	u32 ms;

	if (kstrtou32(buf, 10, &ms) || !smartpanel_sweep_period_is_valid(ms))
		return -EINVAL;

	guard(mutex)(&scene->lock);

	scene->sweep_ms = ms;
	smartpanel_scene_kick(scene);

	return count;
}

SMARTPANEL_ATTR(sweep_ms, RW, "%u", scene->sweep_ms);
SMARTPANEL_ATTR(drawing_lost, RO, "%d", scene->lost_at && scene->drawn <= scene->lost_at);

static struct attribute *smartpanel_panel_attrs[] = {
	&dev_attr_name.attr,
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	&dev_attr_contrast.attr,
	&dev_attr_plain.attr,
	&dev_attr_colours.attr,
	&dev_attr_sweep_ms.attr,
	&dev_attr_drawing_lost.attr,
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

SMARTPANEL_ATTR(state, RO, "%s", smartpanel_state_names[scene->state]);
SMARTPANEL_ATTR(reason, RO, "%s", scene->reason);
SMARTPANEL_ATTR(speed, RO, "%u", scene->speed);
SMARTPANEL_ATTR(bytes, RO, "%lld", atomic64_read(&dev_to_link(dev)->counters.bytes));
SMARTPANEL_ATTR(commands, RO, "%lld", atomic64_read(&dev_to_link(dev)->counters.commands));
SMARTPANEL_ATTR(errors, RO, "%lld", atomic64_read(&dev_to_link(dev)->counters.errors));
SMARTPANEL_ATTR(sweeps, RO, "%llu", scene->sweeps);
SMARTPANEL_ATTR(completed, RO, "%llu", scene->completed);

static ssize_t operations_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct smartpanel_link *link = dev_to_link(dev);
	int length = sysfs_emit(buf, "%s", smartpanel_kind_names[SMARTPANEL_IMAGE]);

	guard(mutex)(&link->scene->lock);

	for (unsigned int kind = SMARTPANEL_PIXEL; kind < SMARTPANEL_KINDS; kind++)
		if (link->scene->operations & BIT(kind))
			length += sysfs_emit_at(buf, length, " %s", smartpanel_kind_names[kind]);

	return length + sysfs_emit_at(buf, length, "\n");
}
static DEVICE_ATTR_RO(operations);

static ssize_t findings_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct smartpanel_link *link = dev_to_link(dev);

	/* The settings keep changing until training is over. */
	if (!link->type->findings || !READ_ONCE(link->trained))
		return 0;

	return link->type->findings(link, buf);
}
static DEVICE_ATTR_RO(findings);

/* The count must include all that was drawn before the read, so collect what is on its way. */
static ssize_t committed_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct smartpanel_scene *scene = dev_to_link(dev)->scene;
	int ret;

	ret = smartpanel_kms_settle(&dev_to_smartpanel(dev)->kms);
	if (ret)
		return ret;

	guard(mutex)(&scene->lock);

	return sysfs_emit(buf, "%llu\n", scene->committed);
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
