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

/* What has happened to the wanted state since the worker took it. */
enum smartpanel_news {
	SMARTPANEL_NO_NEWS,
	SMARTPANEL_BLANKED,
	SMARTPANEL_NEW_CONTROLS,
	SMARTPANEL_SMALL_CHANGE,
	SMARTPANEL_LARGE_CHANGE,
};

/* For each value of a channel, the nearest in the palette, in its place in a pixel. */
struct smartpanel_levels {
	u16 red[32];
	u16 green[64];
	u16 blue[32];
};

/* What bring-up has learnt of the panel's 8-bit pixels. */
struct smartpanel_colours {
	struct smartpanel_palette palette;
	struct smartpanel_levels levels;
};

#define SMARTPANEL_PATCH_PIXELS	64

/* A small area, and what it should show. */
struct smartpanel_patch {
	struct smartpanel_rect rect;
	u16 pixels[SMARTPANEL_PATCH_PIXELS];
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
	void *line;			/* room for a row, of a client's buffer or of wanted */
	struct smartpanel_controls controls;
	bool plain;			/* send images only */
	bool coarse;			/* keep to the panel's 256 colours */
	u64 committed;			/* counts changes to wanted and those three */
	u64 committed_at;		/* the time of the last one */
	u64 completed;			/* the last of them that reached the glass */
	enum smartpanel_state state;
	char reason[160];		/* why it is offline */
	bool stopping;

	/* The worker's own. */
	u16 *taken;			/* wanted, as the current plan saw it */
	u64 taken_frame;		/* committed, at that time */
	u16 *shown;
	struct smartpanel_controls applied;
	struct smartpanel_costs costs;	/* the link's, less what is switched off */
	struct smartpanel_plan *plan;
	u64 replan_at;			/* when a large change may next interrupt a plan */
	struct smartpanel_colours *colours;
	unsigned int patch_seed;
};

static inline struct smartpanel *to_smartpanel(struct drm_device *drm)
{
	return container_of(drm, struct smartpanel, drm);
}

/* backlight.c */
int devm_smartpanel_backlight_register(struct smartpanel *panel);

/* coarse.c */
void smartpanel_levels_init(struct smartpanel_levels *levels,
			    const struct smartpanel_palette *palette);
void smartpanel_coarsen(const struct smartpanel_levels *levels, u16 *out, const u16 *in,
			unsigned int count);

/* convert.c */
void smartpanel_convert(struct smartpanel *panel, const struct drm_plane_state *state,
			const struct iosys_map *pixels, const struct drm_rect *clip);

/* draw.c */
#define SMARTPANEL_KIND_NAME	12
extern const char smartpanel_kind_names[SMARTPANEL_KINDS][SMARTPANEL_KIND_NAME];
int smartpanel_draw(struct smartpanel *panel, const struct smartpanel_op *op);

/* fbdev.c */
void smartpanel_fbdev_setup(struct smartpanel *panel);
void smartpanel_fbdev_flush(struct smartpanel *panel);

/* flush.c */
int smartpanel_flush(struct smartpanel *panel);

/* frame.c */
int smartpanel_take_frame(struct smartpanel *panel);
enum smartpanel_news smartpanel_peek_frame(struct smartpanel *panel, u32 small_ns);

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

/* verify.c */
void smartpanel_patch_init(struct smartpanel_link *link, struct smartpanel_patch *patch,
			   struct smartpanel_rect rect);
int smartpanel_patch_draw(struct smartpanel_link *link, const struct smartpanel_patch *patch,
			  enum smartpanel_kind kind, const struct smartpanel_palette *palette);
int smartpanel_patch_check(struct smartpanel_link *link, const struct smartpanel_patch *patch);

#endif
