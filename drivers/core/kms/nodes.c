// SPDX-License-Identifier: GPL-2.0-only
/* Add and remove /dev/dri/cardN and, through the kernel's emulation, /dev/fbN. */
#include <linux/fb.h>

#include <drm/clients/drm_client_setup.h>
#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_print.h>
#include <drm/drm_vblank.h>

#include "kms.h"

/* Returns NULL if the emulation is switched off or has failed. */
static struct drm_fb_helper *smartpanel_fb_helper(const struct drm_device *drm)
{
	if (!IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION))
		return NULL;

	return drm->fb_helper && drm->fb_helper->fb ? drm->fb_helper : NULL;
}

int smartpanel_fbdev_read_properties(struct smartpanel_kms *kms)
{
	struct device *dev = kms->drm.dev;
	int ret;

	kms->fbdev_bpp = 16;
	kms->fbdev_pages = 1;

	ret = smartpanel_read_number(dev, "fbdev-depth", 16, 32, &kms->fbdev_bpp);
	if (ret)
		return ret;
	if (kms->fbdev_bpp % 16)
		return dev_err_probe(dev, -EINVAL, "fbdev-depth must be 16 or 32\n");

	return smartpanel_read_number(dev, "fbdev-pages", 1, 3, &kms->fbdev_pages);
}

static void smartpanel_fbdev_setup(struct drm_device *drm)
{
	struct drm_fb_helper *helper;
	int ret;

	drm_client_setup_with_color_mode(drm, to_smartpanel_kms(drm)->fbdev_bpp);

	helper = smartpanel_fb_helper(drm);
	if (!helper)
		return;

	/* The emulation sets the mode only for a console, but cat and ffmpeg need it too. */
	scoped_guard(mutex, &helper->lock)
		ret = drm_client_modeset_commit(&helper->client);

	/* -EBUSY means that a DRM client was quicker, and will set its own. */
	if (ret && ret != -EBUSY)
		drm_warn(drm, "cannot set the first mode: %d\n", ret);
}

static void smartpanel_kms_unregister(void *data)
{
	struct drm_fb_helper *helper = smartpanel_fb_helper(data);
	struct drm_crtc *crtc = &to_smartpanel_kms(data)->crtc;
	struct drm_device *drm = data;

	/*
	 * The emulation may be waiting for a vblank, and would warn if none came.
	 * Turning the CRTC off through the emulation lets that wait end first.
	 */
	if (helper)
		drm_fb_helper_blank(FB_BLANK_POWERDOWN, helper->info);

	smartpanel_vblank_unplug(to_smartpanel_kms(drm));

	/* A client may have turned it on again, and begun one last wait. */
	if (!drm_crtc_vblank_get(crtc)) {
		drm_crtc_wait_one_vblank(crtc);
		drm_crtc_vblank_put(crtc);
	}

	drm_atomic_helper_shutdown(drm);
}

int devm_smartpanel_kms_register(struct smartpanel_kms *kms)
{
	int ret;

	ret = drm_dev_register(&kms->drm, 0);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(kms->drm.dev, smartpanel_kms_unregister, &kms->drm);
	if (ret)
		return ret;

	smartpanel_fbdev_setup(&kms->drm);

	return 0;
}

/* Commit what has been drawn through mmap, write or the console but is still deferred. */
static void smartpanel_fbdev_flush(struct drm_fb_helper *helper)
{
#ifdef CONFIG_DRM_FBDEV_EMULATION
	flush_delayed_work(&helper->info->deferred_work);
	flush_work(&helper->damage_work);
#endif
}

/* Wait until the scene holds all that clients have drawn. The device must not be unplugged. */
int smartpanel_kms_settle(struct smartpanel_kms *kms)
{
	struct drm_fb_helper *helper = smartpanel_fb_helper(&kms->drm);
	struct drm_crtc *crtc = &kms->crtc;
	struct drm_crtc_commit *commit;
	int ret;

	if (helper)
		smartpanel_fbdev_flush(helper);

	/* A non-blocking commit may have returned to its client, and have yet to run. */
	ret = drm_modeset_lock_single_interruptible(&crtc->mutex);
	if (ret)
		return ret;
	commit = crtc->state->commit ? drm_crtc_commit_get(crtc->state->commit) : NULL;
	drm_modeset_unlock(&crtc->mutex);

	if (!commit)
		return 0;

	ret = drm_crtc_commit_wait(commit);
	drm_crtc_commit_put(commit);

	return ret;
}
