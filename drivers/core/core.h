/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the core share. */
#ifndef SMARTPANEL_CORE_H
#define SMARTPANEL_CORE_H

#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "compat.h"
#include "plan/plan.h"
#include "smartpanel.h"

enum smartpanel_state {
	SMARTPANEL_STARTING,
	SMARTPANEL_UP,
	SMARTPANEL_UNVERIFIED,
	SMARTPANEL_OFFLINE,
};

/*
 * This lives as long as the DRM device, which open files can keep past unbind
 * and past the unloading of the bus module. KMS callbacks therefore use
 * neither the link nor, once stopping is set, the worker.
 */
struct smartpanel {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct hrtimer vblank_timer;
	struct compat_fbdev fbdev;

	struct smartpanel_link *link;
	unsigned int width;		/* of the glass; the mode is rotated */
	unsigned int height;
	unsigned int rotation;		/* degrees, clockwise on the glass */

	struct kthread_worker *worker;
	struct kthread_work start_work;
	struct kthread_work flush_work;
	struct kthread_work stop_work;
	struct notifier_block reboot_notifier;

	/* Guards this group. It is never held while the link is in use. */
	struct mutex lock;
	u16 *wanted;
	void *line;			/* one row of a client's buffer */
	struct smartpanel_controls controls;
	u64 committed;			/* counts changes to wanted and controls */
	u64 completed;			/* the last of them that reached the glass */
	enum smartpanel_state state;
	char reason[160];		/* why it is offline */
	bool stopping;

	/* The worker's own. */
	u16 *taken;			/* wanted, as the current plan saw it */
	u16 *shown;
	struct smartpanel_controls applied;
	struct smartpanel_plan plan;
	unsigned int patch_seed;
};

static inline struct smartpanel *to_smartpanel(struct drm_device *drm)
{
	return container_of(drm, struct smartpanel, drm);
}

static inline size_t smartpanel_frame_size(const struct smartpanel *panel)
{
	return panel->width * panel->height * sizeof(u16);
}

/* backlight.c */
int devm_smartpanel_backlight_register(struct smartpanel *panel);

/* convert.c */
void smartpanel_convert(struct smartpanel *panel, const struct drm_plane_state *state,
			const struct iosys_map *pixels, const struct drm_rect *clip);

/* fbdev.c */
void smartpanel_fbdev_setup(struct smartpanel *panel);
void smartpanel_fbdev_flush(struct smartpanel *panel);

/* flush.c */
int smartpanel_flush(struct smartpanel *panel);

/* kms.c */
int smartpanel_kms_init(struct smartpanel *panel);
int smartpanel_kms_settle(struct smartpanel *panel);

/* link.c */
int devm_smartpanel_link_start(struct smartpanel *panel);
void smartpanel_commit(struct smartpanel *panel);

/* sysfs.c */
void smartpanel_sysfs_notify(struct smartpanel *panel, const char *name);

/* vblank.c */
int smartpanel_vblank_init(struct smartpanel *panel);
int smartpanel_enable_vblank(struct drm_crtc *crtc);
bool smartpanel_get_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time,
				     bool in_vblank_irq);
void smartpanel_vblank_send_event(struct drm_crtc *crtc, struct drm_crtc_state *state);

#endif
