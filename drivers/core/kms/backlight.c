// SPDX-License-Identifier: GPL-2.0-only
/* The backlight class device. */
#include <linux/backlight.h>

#include "kms.h"

static int smartpanel_backlight_update_status(struct backlight_device *backlight)
{
	struct smartpanel_scene *scene = bl_get_data(backlight);

	guard(mutex)(&scene->lock);

	scene->controls.brightness = backlight_get_brightness(backlight);
	smartpanel_scene_commit(scene);

	return 0;
}

/* The light goes out with the CRTC. By default it would also follow any framebuffer's blanking. */
static bool smartpanel_backlight_controls_device(struct backlight_device *backlight,
						 struct device *display)
{
	return false;
}

static const struct backlight_ops smartpanel_backlight_ops = {
	.update_status = smartpanel_backlight_update_status,
	.controls_device = smartpanel_backlight_controls_device,
};

int devm_smartpanel_backlight_register(const struct smartpanel_link *link)
{
	/* Weston looks for a raw backlight with the same parent as the DRM device. */
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = link->type->max_brightness,
		.max_brightness = link->type->max_brightness,
	};
	struct backlight_device *backlight;
	struct device *dev = link->dev;

	if (!properties.max_brightness)
		return 0;

	backlight = devm_backlight_device_register(dev, dev_name(dev), dev, link->scene,
						   &smartpanel_backlight_ops, &properties);

	return PTR_ERR_OR_ZERO(backlight);
}
