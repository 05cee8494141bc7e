// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN, through the kernel's emulation. */
#include <drm/drm_client.h>
#include <drm/drm_print.h>

#include "core/core.h"
#include "uapi/smartpanel_native.h"

static int smartpanel_fbdev_ioctl(struct fb_info *info, unsigned int request, unsigned long value)
{
	struct drm_fb_helper *helper = info->par;

	if (request == SMARTPANEL_IOC_OPEN)
		return smartpanel_channel_open(to_smartpanel(helper->dev));

	return drm_fb_helper_ioctl(info, request, value);
}

void smartpanel_fbdev_setup(struct smartpanel *panel)
{
	struct drm_fb_helper *helper;
	int ret;

	compat_fbdev_setup(&panel->drm, &panel->fbdev, 16, smartpanel_fbdev_ioctl);

	helper = compat_fbdev_helper(&panel->drm);
	if (!helper)
		return;

	/* Only a console would set the mode; cat and ffmpeg expect it to be set. */
	mutex_lock(&helper->lock);
	ret = drm_client_modeset_commit(&helper->client);
	mutex_unlock(&helper->lock);

	/* -EBUSY means that a DRM client was quicker, and will set its own. */
	if (ret && ret != -EBUSY)
		drm_warn(&panel->drm, "cannot set the first mode: %d\n", ret);
}

/* Commit what has been drawn through mmap, write or the console but is still deferred. */
void smartpanel_fbdev_flush(struct smartpanel *panel)
{
	struct drm_fb_helper *helper = compat_fbdev_helper(&panel->drm);

	if (!helper)
		return;

	flush_delayed_work(&compat_fbdev_info(helper)->deferred_work);
	flush_work(&helper->damage_work);
}
