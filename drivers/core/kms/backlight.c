// SPDX-License-Identifier: GPL-2.0-only
/* The backlight class device. */
#include <linux/backlight.h>
#include <linux/cleanup.h>

#include "core/core.h"

static int smartpanel_backlight_update_status(struct backlight_device *backlight)
{
	struct smartpanel *panel = bl_get_data(backlight);

	guard(mutex)(&panel->lock);

	panel->controls.brightness = backlight_get_brightness(backlight);
	smartpanel_commit(panel);

	return 0;
}

/* The light goes out with the CRTC, so it need follow no framebuffer, least of all HDMI's. */
static COMPAT_BACKLIGHT_ANSWER smartpanel_backlight_follows(struct backlight_device *backlight,
							    COMPAT_BACKLIGHT_DISPLAY *display)
{
	return false;
}

static const struct backlight_ops smartpanel_backlight_ops = {
	.update_status = smartpanel_backlight_update_status,
	.compat_controls_device = smartpanel_backlight_follows,
};

int devm_smartpanel_backlight_register(struct smartpanel *panel)
{
	struct device *dev = panel->link->dev;
	/* Weston looks for a raw backlight with the same parent as the DRM device. */
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = panel->link->type->max_brightness,
		.max_brightness = panel->link->type->max_brightness,
	};

	if (!properties.max_brightness)
		return 0;

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, dev_name(dev), dev, panel,
							      &smartpanel_backlight_ops,
							      &properties));
}
