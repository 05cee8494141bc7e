/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The side that clients see: KMS, fbdev, vblanks and the backlight. It writes the scene,
 * and never waits for the link. Open files keep it alive past unbind.
 */
#ifndef SMARTPANEL_KMS_H
#define SMARTPANEL_KMS_H

#include <linux/hrtimer.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "core/scene/scene.h"

struct iosys_map;

/*
 * DRM's own locks guard its objects. The scene's lock guards the conversion buffer, the CRC's
 * hold, and the master's user, which is invalid while there is none.
 */
struct smartpanel_kms {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct hrtimer vblank_timer;
	struct smartpanel_scene *scene;
	void *conversion_buffer;
	kuid_t master_user;
	struct file *crc_hold;
	bool unplugging;	/* the timer runs on, and reads this without a lock */
	u32 fbdev_bpp;
	u32 fbdev_pages;
};

static inline struct smartpanel_kms *to_smartpanel_kms(struct drm_device *drm)
{
	return container_of(drm, struct smartpanel_kms, drm);
}

/* The conversion buffer holds a row of a client's pixels. */
static inline size_t smartpanel_kms_size(unsigned int width, unsigned int height)
{
	return max(width, height) * sizeof(__le32);
}

int smartpanel_kms_init(struct smartpanel_kms *kms, const struct smartpanel_link *link,
			void *memory);
int devm_smartpanel_kms_register(struct smartpanel_kms *kms);
int smartpanel_kms_settle(struct smartpanel_kms *kms);
int devm_smartpanel_backlight_register(const struct smartpanel_link *link);

extern const struct file_operations smartpanel_drm_fops;
void smartpanel_master_set(struct drm_device *drm, struct drm_file *file, bool from_open);
void smartpanel_master_drop(struct drm_device *drm, struct drm_file *file);
bool smartpanel_may_write(struct file *file);
bool smartpanel_kms_is_foreign(struct smartpanel_kms *kms);

/* The rest is for this folder alone. */
void smartpanel_convert(struct smartpanel_kms *kms, const struct drm_plane_state *state,
			const struct iosys_map *pixels, const struct drm_rect *clip);
void smartpanel_redirect_damage(struct smartpanel_kms *kms, u32 reported_id);
int smartpanel_fbdev_read_properties(struct smartpanel_kms *kms);

const char *const *smartpanel_get_crc_sources(struct drm_crtc *crtc, size_t *count);
int smartpanel_verify_crc_source(struct drm_crtc *crtc, const char *source, size_t *values);
int smartpanel_set_crc_source(struct drm_crtc *crtc, const char *source);
void smartpanel_report_crc(struct smartpanel_kms *kms);

int smartpanel_vblank_init(struct smartpanel_kms *kms);
void smartpanel_vblank_unplug(struct smartpanel_kms *kms);
int smartpanel_enable_vblank(struct drm_crtc *crtc);
bool smartpanel_get_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time,
				     bool in_vblank_irq);
void smartpanel_vblank_send_event(struct drm_crtc *crtc, struct drm_crtc_state *state, bool now);

#endif
