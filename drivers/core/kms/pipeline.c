// SPDX-License-Identifier: GPL-2.0-only
/* The KMS pipeline. A commit changes the wanted picture and leaves the link to the worker. */
#include <linux/dma-direction.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "kms.h"

/* Clients pace themselves by this. The link shows as many of their frames as it can. */
#define SMARTPANEL_REFRESH_HZ	60

/* A client may name timings of its own, if they give a rate that some monitor has. */
#define SMARTPANEL_MAX_REFRESH_HZ	360

static const u32 smartpanel_formats[] = {
	DRM_FORMAT_RGB565,
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_ARGB8888,	/* premultiplied over black, so the alpha changes nothing */
};

static int smartpanel_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *plane_state = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;
	int ret;

	if (plane_state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, plane_state->crtc);

	ret = drm_atomic_helper_check_plane_state(plane_state, crtc_state, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING, false, true);
	if (ret || !plane_state->fb)
		return ret;

	/* There is no background to show in place of a plane that lies off the screen. */
	return crtc_state->enable && !plane_state->visible ? -EINVAL : 0;
}

static void smartpanel_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	const struct iosys_map *pixels = to_drm_shadow_plane_state(new)->data;
	struct smartpanel_kms *kms = to_smartpanel_kms(plane->dev);
	struct smartpanel_scene *scene = kms->scene;
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;
	int ret;

	if (!new->visible)
		return;

	ret = drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE);
	if (ret) {
		drm_err_ratelimited(plane->dev, "cannot read the framebuffer: %d\n", ret);
		return;
	}

	mutex_lock(&scene->lock);

	/* Unblanking does not count as drawing. This commit gets its number in the CRTC's flush. */
	if (new->fb != old->fb ||
	    !drm_atomic_crtc_needs_modeset(drm_atomic_get_new_crtc_state(state, new->crtc)))
		scene->drawn = scene->committed + 1;

	/* Clients get a flip's clips wrong, and the worker finds what has changed anyway. */
	if (new->fb != old->fb) {
		drm_rect_fp_to_int(&clip, &new->src);
		smartpanel_convert(kms, new, pixels, &clip);
	} else {
		drm_atomic_helper_damage_iter_init(&iter, old, new);
		drm_atomic_for_each_plane_damage(&iter, &clip)
			smartpanel_convert(kms, new, pixels, &clip);
	}
	mutex_unlock(&scene->lock);

	drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs smartpanel_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = smartpanel_plane_atomic_check,
	.atomic_update = smartpanel_plane_atomic_update,
};

static const struct drm_plane_funcs smartpanel_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

/*
 * When Xorg turns or mirrors its screen, it shows a turned copy. But it goes on reporting damage
 * for the original, or for no framebuffer at all. So a report for any framebuffer but the one
 * that is shown counts for all of that one. A real scanout would show its changes too.
 */
void smartpanel_redirect_damage(struct smartpanel_kms *kms, u32 reported_id)
{
	struct drm_framebuffer *fb;

	if (drm_modeset_lock_single_interruptible(&kms->plane.mutex))
		return;
	fb = kms->plane.state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&kms->plane.mutex);

	if (!fb)
		return;

	if (fb->base.id != reported_id && drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0))
		drm_dbg_kms(&kms->drm, "cannot update the framebuffer that is shown\n");
	drm_framebuffer_put(fb);
}

static enum drm_mode_status smartpanel_crtc_mode_valid(struct drm_crtc *crtc,
						       const struct drm_display_mode *mode)
{
	u64 pixels_per_second = mode->clock * 1000ULL;
	u64 pixels = (u64)mode->htotal * mode->vtotal;

	if (pixels_per_second < pixels)
		return MODE_CLOCK_LOW;
	if (pixels_per_second > pixels * SMARTPANEL_MAX_REFRESH_HZ)
		return MODE_CLOCK_HIGH;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_smartpanel_kms(crtc->dev)->mode);
}

static int smartpanel_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, crtc);

	if (!crtc_state->enable)
		return 0;

	/* Whatever timings a client names, vblanks come at the advertised rate. */
	drm_mode_copy(&crtc_state->adjusted_mode, &to_smartpanel_kms(crtc->dev)->mode);
	drm_mode_set_crtcinfo(&crtc_state->adjusted_mode, 0);

	/* There is nothing to show without the one plane. */
	return crtc_state->plane_mask ? 0 : -EINVAL;
}

static void smartpanel_crtc_finish_commit(struct drm_crtc *crtc, struct drm_crtc_state *state,
					  bool has_damage)
{
	struct smartpanel_kms *kms = to_smartpanel_kms(crtc->dev);
	struct smartpanel_scene *scene = kms->scene;
	bool is_piece;

	scoped_guard(mutex, &scene->lock) {
		is_piece = has_damage && !uid_valid(kms->master_user);
		scene->in_pieces = is_piece;
		scene->controls.on = state->active;
		smartpanel_scene_commit(scene);
	}

	/*
	 * Without a master, damage comes from fbdev, which reports a scroll or a frame in several
	 * pieces. If each waited for a vblank, the link would be sent the pictures in between.
	 */
	smartpanel_vblank_send_event(crtc, state, is_piece);
}

static void smartpanel_crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_plane_state *plane = drm_atomic_get_new_plane_state(state, crtc->primary);

	smartpanel_crtc_finish_commit(crtc, drm_atomic_get_new_crtc_state(state, crtc),
				      plane && drm_plane_get_damage_clips_count(plane));
}

static void smartpanel_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	drm_crtc_vblank_on(crtc);
}

static void smartpanel_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, crtc);

	drm_crtc_vblank_off(crtc);

	/* If the CRTC comes on again in this commit, the panel need not blink. */
	if (!crtc_state->active)
		smartpanel_crtc_finish_commit(crtc, crtc_state, false);
}

static const struct drm_crtc_helper_funcs smartpanel_crtc_helper_funcs = {
	.mode_valid = smartpanel_crtc_mode_valid,
	.atomic_check = smartpanel_crtc_atomic_check,
	.atomic_flush = smartpanel_crtc_atomic_flush,
	.atomic_enable = smartpanel_crtc_atomic_enable,
	.atomic_disable = smartpanel_crtc_atomic_disable,
};

static const struct drm_crtc_funcs smartpanel_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = smartpanel_enable_vblank,
	.get_vblank_timestamp = smartpanel_get_vblank_timestamp,
	.get_crc_sources = smartpanel_get_crc_sources,
	.verify_crc_source = smartpanel_verify_crc_source,
	.set_crc_source = smartpanel_set_crc_source,
};

static int smartpanel_connector_get_modes(struct drm_connector *connector)
{
	struct smartpanel_kms *kms = to_smartpanel_kms(connector->dev);

	return drm_connector_helper_get_modes_fixed(connector, &kms->mode);
}

static const struct drm_connector_helper_funcs smartpanel_connector_helper_funcs = {
	.get_modes = smartpanel_connector_get_modes,
};

static const struct drm_connector_funcs smartpanel_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs smartpanel_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/* This order has vblanks running by the time a flush arms its event, which ends the commit. */
static void smartpanel_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, DRM_PLANE_COMMIT_ACTIVE_ONLY);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs smartpanel_mode_config_helper_funcs = {
	.atomic_commit_tail = smartpanel_commit_tail,
};

static void smartpanel_mode_init(struct smartpanel_kms *kms, const struct smartpanel_type *type)
{
	u16 width = type->width, width_mm = type->width_mm;
	u16 height = type->height, height_mm = type->height_mm;

	if (kms->scene->rotation % 180) {
		swap(width, height);
		swap(width_mm, height_mm);
	}

	kms->mode = (struct drm_display_mode){
		DRM_MODE_INIT(SMARTPANEL_REFRESH_HZ, width, height, width_mm, height_mm)
	};
	drm_mode_set_name(&kms->mode);
}

static int smartpanel_crtc_init(struct smartpanel_kms *kms)
{
	int ret;

	ret = drm_universal_plane_init(&kms->drm, &kms->plane, 0, &smartpanel_plane_funcs,
				       smartpanel_formats, ARRAY_SIZE(smartpanel_formats), NULL,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&kms->plane, &smartpanel_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&kms->plane);

	/* Over black, these two come to the same. */
	ret = drm_plane_create_blend_mode_property(&kms->plane, BIT(DRM_MODE_BLEND_PREMULTI) |
						   BIT(DRM_MODE_BLEND_PIXEL_NONE));
	if (ret)
		return ret;

	ret = drm_crtc_init_with_planes(&kms->drm, &kms->crtc, &kms->plane, NULL,
					&smartpanel_crtc_funcs, NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&kms->crtc, &smartpanel_crtc_helper_funcs);

	return smartpanel_vblank_init(kms);
}

static int smartpanel_connector_init(struct smartpanel_kms *kms, int type)
{
	int ret;

	ret = drmm_encoder_init(&kms->drm, &kms->encoder, NULL, DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;
	kms->encoder.possible_crtcs = drm_crtc_mask(&kms->crtc);

	ret = drmm_connector_init(&kms->drm, &kms->connector, &smartpanel_connector_funcs,
				  type, NULL);
	if (ret)
		return ret;
	drm_connector_helper_add(&kms->connector, &smartpanel_connector_helper_funcs);

	return drm_connector_attach_encoder(&kms->connector, &kms->encoder);
}

int smartpanel_kms_init(struct smartpanel_kms *kms, const struct smartpanel_link *link,
			void *memory)
{
	struct drm_mode_config *config = &kms->drm.mode_config;
	int ret;

	kms->scene = link->scene;
	kms->conversion_buffer = memory;
	kms->master_user = INVALID_UID;
	smartpanel_mode_init(kms, link->type);

	ret = smartpanel_fbdev_read_properties(kms);
	if (ret)
		return ret;

	ret = drmm_mode_config_init(&kms->drm);
	if (ret)
		return ret;

	config->min_width = 1;
	config->min_height = 1;
	config->max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	config->max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	config->preferred_depth = kms->fbdev_bpp == 32 ? 24 : 16;
	config->funcs = &smartpanel_mode_config_funcs;
	config->helper_private = &smartpanel_mode_config_helper_funcs;

	ret = smartpanel_crtc_init(kms);
	if (ret)
		return ret;

	ret = smartpanel_connector_init(kms, link->type->connector_type);
	if (ret)
		return ret;

	drm_mode_config_reset(&kms->drm);

	/* The reset cannot report that it ran out of memory. */
	return kms->plane.state && kms->crtc.state && kms->connector.state ? 0 : -ENOMEM;
}
