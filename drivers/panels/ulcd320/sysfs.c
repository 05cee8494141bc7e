// SPDX-License-Identifier: GPL-2.0-only
/* The card/ folder; see Documentation/ABI/sysfs-driver-smartpanel. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/sysfs.h>

#include "ulcd320.h"

static ssize_t harmed_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ulcd320_guard *guard = to_ulcd320(dev_get_drvdata(dev))->guard;
	int length = 0;

	guard(mutex)(&guard->harmed_lock);

	for (unsigned int i = 0; i < guard->harmed_count; i++) {
		const struct ulcd320_extent *extent = &guard->harmed[i];

		length += sysfs_emit_at(buf, length, "%s%u", i ? "," : "", extent->first);
		if (extent->count > 1)
			length += sysfs_emit_at(buf, length, "-%u",
						extent->first + extent->count - 1);
	}

	return length + sysfs_emit_at(buf, length, "\n");
}

static ssize_t harmed_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct ulcd320_guard *guard = to_ulcd320(dev_get_drvdata(dev))->guard;

	if (!sysfs_streq(buf, "clear"))
		return -EINVAL;

	guard(mutex)(&guard->harmed_lock);

	if (guard->harmed_count)
		dev_info(dev, "the card takes writes again\n");
	guard->harmed_count = 0;

	return count;
}
static DEVICE_ATTR_RW(harmed);

static struct attribute *ulcd320_card_attrs[] = {
	&dev_attr_harmed.attr,
	NULL
};

const struct attribute_group ulcd320_card_group = {
	.name = "card",
	.attrs = ulcd320_card_attrs,
};
