// SPDX-License-Identifier: GPL-2.0-only
/* Create and remove the DRM device of a colour panel. */
#include <linux/cleanup.h>
#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/vmalloc.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include "core/core.h"

DEFINE_DRM_GEM_FOPS(smartpanel_fops);

static const struct drm_driver smartpanel_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &smartpanel_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	COMPAT_FBDEV_DRIVER_OPS
	COMPAT_DRIVER_DATE
	.name = "smartpanel",
	.desc = "Small displays with a processor of their own",
	.major = 1,
};

static int smartpanel_read_rotation(struct smartpanel *panel)
{
	struct device *dev = panel->drm.dev;
	u32 degrees;

	if (!device_property_present(dev, "rotation"))
		return 0;

	if (device_property_count_u32(dev, "rotation") != 1 ||
	    device_property_read_u32(dev, "rotation", &degrees))
		return dev_err_probe(dev, -EINVAL, "rotation must be one number\n");
	if (degrees % 90 || degrees > 270)
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270, not %u\n",
				     degrees);

	panel->rotation = degrees;

	return 0;
}

static int smartpanel_read_sweep_period(struct smartpanel *panel)
{
	const char *const property = "sweep-period-ms";
	struct device *dev = panel->drm.dev;

	panel->sweep_ms = SMARTPANEL_DEFAULT_SWEEP_MS;
	if (device_property_present(dev, property) &&
	    (device_property_read_u32(dev, property, &panel->sweep_ms) ||
	     !smartpanel_sweep_period_is_valid(panel->sweep_ms)))
		return dev_err_probe(dev, -EINVAL, "%s must be 0, or from %u to %u\n", property,
				     SMARTPANEL_MIN_SWEEP_MS, SMARTPANEL_MAX_SWEEP_MS);

	return 0;
}

static void smartpanel_free_frames(struct drm_device *drm, void *frames)
{
	vfree(frames);
}

/* All the buffers, in one piece. kmalloc() would round each part up to a power of two. */
static int smartpanel_alloc_frames(struct smartpanel *panel)
{
	size_t line_size = max(panel->width, panel->height) * sizeof(__le32);
	const u8 *slots = panel->link->type->bitmap_slots;
	unsigned int pixels = panel->width * panel->height;
	u16 *frames;

	frames = vzalloc(3 * pixels * sizeof(*frames) + line_size + SMARTPANEL_REASON_SIZE +
			 sizeof(*panel->colours) +
			 smartpanel_plan_size(panel->width, panel->height, slots));
	if (!frames)
		return -ENOMEM;

	panel->wanted = frames;
	panel->taken = panel->wanted + pixels;
	panel->shown = panel->taken + pixels;
	panel->line = panel->shown + pixels;
	panel->reason = panel->line + line_size;
	panel->colours = panel->line + line_size + SMARTPANEL_REASON_SIZE;

	panel->plan = smartpanel_plan_init(panel->colours + 1, panel->width, panel->height, slots);
	panel->plan->shown = panel->shown;
	panel->plan->wanted = panel->taken;
	panel->plan->costs = &panel->costs;

	return drmm_add_action_or_reset(&panel->drm, smartpanel_free_frames, frames);
}

static void smartpanel_unpin_module(struct drm_device *drm, void *unused)
{
	module_put(THIS_MODULE);
}

/* A closing /dev/fbN drops its hold on this module before it runs the device's last code. */
static int smartpanel_pin_module(struct smartpanel *panel)
{
	__module_get(THIS_MODULE);

	return drmm_add_action_or_reset(&panel->drm, smartpanel_unpin_module, NULL);
}

static int smartpanel_init(struct smartpanel *panel, struct smartpanel_link *link)
{
	int ret;

	panel->link = link;
	panel->width = link->type->width;
	panel->height = link->type->height;
	panel->controls.brightness = link->type->max_brightness;
	panel->controls.contrast = link->type->max_contrast;
	INIT_LIST_HEAD(&panel->jobs);
	link->panel = panel;

	link->plain = device_property_read_bool(link->dev, "plain-images");
	panel->plain = link->plain;
	panel->coarse = link->type->coarse &&
			device_property_read_bool(link->dev, "use-256-colors");

	ret = smartpanel_read_rotation(panel) ?: smartpanel_read_sweep_period(panel);
	if (ret)
		return ret;

	ret = smartpanel_pin_module(panel);
	if (ret)
		return ret;

	ret = drmm_mutex_init(&panel->drm, &panel->lock);
	if (ret)
		return ret;

	ret = smartpanel_alloc_frames(panel);
	if (ret)
		return ret;

	return smartpanel_kms_init(panel);
}

static void smartpanel_unplug(void *data)
{
	struct drm_device *drm = data;

	drm_dev_unplug(drm);

	/* fbdev may be waiting for a vblank under this lock, and warns if none comes. */
	guard(mutex)(&drm->master_mutex);

	drm_atomic_helper_shutdown(drm);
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

	panel = devm_drm_dev_alloc(dev, &smartpanel_drm_driver, struct smartpanel, drm);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	dev_set_drvdata(dev, link);

	ret = smartpanel_init(panel, link);
	if (ret)
		return ret;

	ret = devm_smartpanel_link_start(panel);
	if (ret)
		return dev_err_probe(dev, ret, "cannot start the link\n");

	ret = devm_smartpanel_backlight_register(panel);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the backlight\n");

	ret = drm_dev_register(&panel->drm, 0);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the DRM device\n");

	ret = devm_add_action_or_reset(dev, smartpanel_unplug, &panel->drm);
	if (ret)
		return ret;

	smartpanel_fbdev_setup(panel);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_smartpanel_register);

MODULE_DESCRIPTION("DRM core for small displays with a processor of their own");
MODULE_LICENSE("GPL");
