// SPDX-License-Identifier: GPL-2.0-only
/*
 * The smallest panel that the core accepts: it has only the two mandatory callbacks.
 * It is taller than any real one, and its glass is a file in debugfs.
 */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/string.h>

#include "smartpanel.h"

#define MINIMAL_WIDTH	50
#define MINIMAL_HEIGHT	1001

static u16 minimal_glass[MINIMAL_HEIGHT][MINIMAL_WIDTH];

static int minimal_connect(struct smartpanel_link *link, bool hard)
{
	memset(minimal_glass, 0xff, sizeof(minimal_glass));

	return 0;
}

static int minimal_draw(struct smartpanel_link *link, enum smartpanel_kind kind,
			const struct smartpanel_image *image)
{
	const struct smartpanel_rect *rect = &image->rect;

	if (WARN_ON(kind != SMARTPANEL_IMAGE || rect->x + rect->width > MINIMAL_WIDTH ||
		    rect->y + rect->height > MINIMAL_HEIGHT))
		return -EINVAL;

	atomic64_inc(&link->counters.commands);
	for (unsigned int y = 0; y < rect->height; y++)
		memcpy(&minimal_glass[rect->y + y][rect->x], image->pixels + y * image->pitch,
		       rect->width * sizeof(u16));

	return 0;
}

static const struct smartpanel_type minimal_type = {
	.name = "minimal",
	.width = MINIMAL_WIDTH,
	.height = MINIMAL_HEIGHT,
	.connect = minimal_connect,
	.draw = minimal_draw,
};

static int minimal_probe(struct platform_device *pdev)
{
	struct smartpanel_link *link = devm_kzalloc(&pdev->dev, sizeof(*link), GFP_KERNEL);

	if (!link)
		return -ENOMEM;

	link->dev = &pdev->dev;
	link->type = &minimal_type;

	return devm_smartpanel_register(link);
}

static struct platform_driver minimal_driver = {
	.driver = {
		.name = "minimal-panel",
		.dev_groups = smartpanel_groups,
	},
};

static struct debugfs_blob_wrapper minimal_blob = { minimal_glass, sizeof(minimal_glass) };
static struct platform_device *minimal_device;
static struct dentry *minimal_file;

static int __init minimal_init(void)
{
	minimal_device = platform_create_bundle(&minimal_driver, minimal_probe, NULL, 0, NULL, 0);
	if (IS_ERR(minimal_device))
		return PTR_ERR(minimal_device);

	minimal_file = debugfs_create_blob("minimal-glass", 0400, NULL, &minimal_blob);

	return 0;
}
module_init(minimal_init);

static void __exit minimal_exit(void)
{
	debugfs_remove(minimal_file);
	platform_device_unregister(minimal_device);
	platform_driver_unregister(&minimal_driver);
}
module_exit(minimal_exit);

MODULE_DESCRIPTION("A panel in memory, for smartpanel's tests");
MODULE_LICENSE("GPL");
