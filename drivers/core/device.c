// SPDX-License-Identifier: GPL-2.0-only
/* Put the core together for one panel, and take it through system sleep. */
#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/vmalloc.h>

#include <drm/drm_drv.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>

#include "core.h"
#include "train/train.h"

static const struct drm_driver smartpanel_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &smartpanel_drm_fops,
	.master_set = smartpanel_master_set,
	.master_drop = smartpanel_master_drop,
	DRM_GEM_SHMEM_DRIVER_OPS,
	DRM_FBDEV_SHMEM_DRIVER_OPS,
	.name = "smartpanel",
	.desc = "Small displays with a processor of their own",
	.major = 1,
};

static void smartpanel_free_buffers(struct drm_device *drm, void *memory)
{
	vfree(memory);
}

static int smartpanel_init(struct smartpanel *panel, struct smartpanel_link *link)
{
	const struct smartpanel_type *type = link->type;
	size_t scene_at = ALIGN(smartpanel_kms_size(type->width, type->height), sizeof(u64));
	size_t train_at = ALIGN(scene_at + smartpanel_scene_size(type), sizeof(u64));
	size_t paint_at = ALIGN(train_at + sizeof(*link->train), sizeof(u64));
	size_t pictures_at = paint_at + sizeof(*link->paint);
	struct drm_device *drm = &panel->kms.drm;
	void *memory;
	int ret;

	/* All buffers are in one piece, as kmalloc() would round each up to a power of two. */
	memory = vzalloc(pictures_at + smartpanel_paint_size(type));
	if (!memory)
		return -ENOMEM;

	ret = drmm_add_action_or_reset(drm, smartpanel_free_buffers, memory);
	if (ret)
		return ret;

	ret = drmm_mutex_init(drm, &panel->scene.lock);
	if (ret)
		return ret;

	ret = smartpanel_scene_init(&panel->scene, link, memory + scene_at);
	if (ret)
		return ret;

	link->train = memory + train_at;
	smartpanel_paint_init(memory + paint_at, link, memory + pictures_at);
	smartpanel_queue_init(&panel->queue, link);
	smartpanel_channel_init(&panel->channel, link, &panel->kms);

	return smartpanel_kms_init(&panel->kms, link, memory);
}

/**
 * devm_smartpanel_register() - give a panel its device nodes, and start its link
 * @link: with &smartpanel_link.dev and &smartpanel_link.type filled in
 *
 * Call this last in probe. It makes @link the device's driver data, and returns
 * without waiting for the panel, which is brought up in the background. The
 * panel is powered down at unbind and at system shutdown, and by
 * smartpanel_pm_ops while the system sleeps.
 *
 * Return: 0 or a negative error code.
 */
int devm_smartpanel_register(struct smartpanel_link *link)
{
	struct device *dev = link->dev;
	struct smartpanel *panel;
	int ret;

	/* Importing a dma-buf maps it for the device, though only the CPU will read it. */
	ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
	if (ret)
		return dev_err_probe(dev, ret, "cannot set a DMA mask\n");

	panel = devm_drm_dev_alloc(dev, &smartpanel_drm_driver, struct smartpanel, kms.drm);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	dev_set_drvdata(dev, link);

	ret = smartpanel_init(panel, link);
	if (ret)
		return ret;

	ret = devm_smartpanel_worker_start(&panel->supervisor, link);
	if (ret)
		return dev_err_probe(dev, ret, "cannot start the link\n");

	ret = devm_smartpanel_backlight_register(link);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the backlight\n");

	ret = devm_smartpanel_kms_register(&panel->kms);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the DRM device\n");

	ret = devm_smartpanel_channel_register(&panel->channel);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the native channel\n");

	return 0;
}
EXPORT_SYMBOL_GPL(devm_smartpanel_register);

static int smartpanel_suspend(struct device *dev)
{
	struct smartpanel *panel = dev_to_smartpanel(dev);
	int ret;

	smartpanel_worker_stop(&panel->supervisor, SMARTPANEL_SUSPEND);

	ret = drm_mode_config_helper_suspend(&panel->kms.drm);
	if (ret)
		smartpanel_worker_resume(&panel->supervisor);

	return ret;
}

static int smartpanel_resume(struct device *dev)
{
	struct smartpanel *panel = dev_to_smartpanel(dev);
	int ret;

	ret = drm_mode_config_helper_resume(&panel->kms.drm);
	smartpanel_worker_resume(&panel->supervisor);

	return ret;
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(smartpanel_pm_ops, smartpanel_suspend, smartpanel_resume);

MODULE_DESCRIPTION("DRM core for small displays with a processor of their own");
MODULE_LICENSE("GPL");
