/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the core share. */
#ifndef SMARTPANEL_CORE_H
#define SMARTPANEL_CORE_H

#include <linux/hrtimer.h>
#include <linux/iosys-map.h>
#include <linux/kthread.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit_types.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "compat.h"
#include "core/plan/plan.h"
#include "smartpanel.h"

enum smartpanel_state {
	SMARTPANEL_STARTING,
	SMARTPANEL_UP,
	SMARTPANEL_UNVERIFIED,
	SMARTPANEL_WRITE_ONLY,
	SMARTPANEL_RECOVERING,
	SMARTPANEL_OFFLINE,
	SMARTPANEL_SUSPENDED,
};

/**
 * struct smartpanel_health - where the supervisor stands
 * @connected: the panel is in step and set up
 * @tried: there has been an attempt to connect
 * @absent: a search met silence while power-down waited, which need not search again
 * @lost: the glass may show anything, so clearing it is no loss
 * @attempts: failures to connect, in a row
 * @strikes: failures of a connected link, in quick succession
 * @notches: how far it has been slowed
 * @slowdowns: how often
 * @best_speed: the fastest that it has been verified at
 * @retry_at: when to connect
 * @well_since: when it last recovered, or 0 if it has yet to
 * @speed_up_at: when to try the former speed, or 0
 */
struct smartpanel_health {
	bool connected;
	bool tried;
	bool absent;
	bool lost;
	u8 attempts;
	u8 strikes;
	u8 notches;
	u8 slowdowns;
	u32 best_speed;
	u64 retry_at;
	u64 well_since;
	u64 speed_up_at;
};

/**
 * struct smartpanel_upkeep - what is done for a link that reports no error
 * @heard_at: when the panel last answered
 * @drawn_at: when it was last sent anything but a check or a step of the sweep
 * @checked_at: when it was last checked
 * @suspect_since: when &smartpanel_link.suspect was found set, or 0
 * @sweep_at: when the next step of the sweep is due
 * @sweep_ms: the period that this follows from
 * @row: where the sweep, or a repaint, goes on
 * @stale_rows: how many must be sent again before anything else is drawn
 * @false_alarms: repaints in a row that were suspect themselves
 */
struct smartpanel_upkeep {
	u64 heard_at;
	u64 drawn_at;
	u64 checked_at;
	u64 suspect_since;
	u64 sweep_at;
	u32 sweep_ms;
	u16 row;
	u16 stale_rows;
	u8 false_alarms;
};

#define SMARTPANEL_DEFAULT_SWEEP_MS	60000
#define SMARTPANEL_MIN_SWEEP_MS		1000
#define SMARTPANEL_MAX_SWEEP_MS		3600000

static inline bool smartpanel_sweep_period_is_valid(u32 ms)
{
	return !ms || (ms >= SMARTPANEL_MIN_SWEEP_MS && ms <= SMARTPANEL_MAX_SWEEP_MS);
}

/* The traits of the native commands that begin a hold, and of those that wait for frames. */
#define SMARTPANEL_HOLDS		(SMARTPANEL_SETS | SMARTPANEL_DRAWS)
#define SMARTPANEL_FOLLOWS_FRAMES	(SMARTPANEL_HOLDS | SMARTPANEL_LOOKS)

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

#define SMARTPANEL_REASON_SIZE	160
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
	struct kthread_work work;
	struct kthread_delayed_work timed_work;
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
	u64 drawn;			/* the last in which a client drew */
	struct list_head jobs;		/* native commands that wait for the worker */
	enum smartpanel_state state;
	char *reason;			/* why it is recovering or offline */
	u32 speed;			/* the link's, as of its last connection */
	u32 operations;			/* a bit for each kind that it has a price for */
	u32 sweep_ms;			/* 0 for no sweep */
	u64 sweeps;
	bool stopping;
	bool suspended;

	/* The worker's own. */
	u16 *taken;			/* wanted, as the current plan saw it */
	u64 taken_frame;		/* committed, at that time */
	u16 *shown;
	struct smartpanel_controls applied;
	struct smartpanel_costs costs;	/* the link's, less what is switched off */
	struct smartpanel_plan *plan;
	u64 replan_at;			/* when a large change may next interrupt a plan */
	u64 turn_at;			/* and when native commands may */
	struct smartpanel_colours *colours;
	unsigned int patch_seed;
	struct smartpanel_job *job;	/* the native command that is running */
	bool held;			/* see hold.c */
	struct smartpanel_health health;
	struct smartpanel_upkeep upkeep;
	struct ratelimit_state log_limits[2];	/* for going offline, and for the rest */
};

static inline struct smartpanel *to_smartpanel(struct drm_device *drm)
{
	return container_of(drm, struct smartpanel, drm);
}

/* backlight.c */
int devm_smartpanel_backlight_register(struct smartpanel *panel);

/* channel.c */
int smartpanel_channel_open(struct smartpanel *panel);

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
int smartpanel_resend(struct smartpanel *panel, struct smartpanel_rect rect);

/* fbdev.c */
#ifdef CONFIG_DRM_FBDEV_EMULATION
void smartpanel_fbdev_setup(struct smartpanel *panel);
void smartpanel_fbdev_flush(struct smartpanel *panel);
#else
static inline void smartpanel_fbdev_setup(struct smartpanel *panel) {}
static inline void smartpanel_fbdev_flush(struct smartpanel *panel) {}
#endif

/* flush.c */
int smartpanel_flush(struct smartpanel *panel);
bool smartpanel_is_behind(struct smartpanel *panel);
void smartpanel_complete(struct smartpanel *panel, u64 frame);

/* frame.c */
int smartpanel_apply_controls(struct smartpanel *panel);
bool smartpanel_client_has_drawn(struct smartpanel *panel, u64 *frame);
int smartpanel_take_frame(struct smartpanel *panel);
enum smartpanel_news smartpanel_peek_frame(struct smartpanel *panel, u32 small_ns);

/* hold.c */
int smartpanel_hold(struct smartpanel *panel);
int smartpanel_keep_hold(struct smartpanel *panel);
int smartpanel_end_hold(struct smartpanel *panel);

/* kms.c */
int smartpanel_kms_init(struct smartpanel *panel);
int smartpanel_kms_settle(struct smartpanel *panel);

/* link.c */
int devm_smartpanel_link_start(struct smartpanel *panel);
void smartpanel_kick(struct smartpanel *panel);
void smartpanel_commit(struct smartpanel *panel);

/* queue.c */
int smartpanel_parse(const struct smartpanel_link *link, const u8 *bytes, size_t length,
		     struct smartpanel_call *call);
int smartpanel_queue_run(struct smartpanel *panel, const struct smartpanel_call *call, u8 *reply);
bool smartpanel_queue_is_cancelled(struct smartpanel *panel);
int smartpanel_queue_serve(struct smartpanel *panel);
int smartpanel_queue_take_turn(struct smartpanel *panel);
void smartpanel_queue_fail(struct smartpanel *panel, int error);

/* report.c */
extern const char *const smartpanel_state_names[];
void smartpanel_report_init(struct smartpanel *panel);
void smartpanel_report(struct smartpanel *panel, enum smartpanel_state state, const char *reason);
void smartpanel_report_failure(struct smartpanel *panel, enum smartpanel_state state, int error,
			       const char *activity);

/* supervisor.c */
u64 smartpanel_supervise(struct smartpanel *panel);
void smartpanel_power_down(struct smartpanel *panel);

/* sysfs.c */
void smartpanel_sysfs_notify(struct smartpanel *panel, const char *name);

/* upkeep.c */
int smartpanel_rouse(struct smartpanel *panel);
int smartpanel_power_up(struct smartpanel *panel);
int smartpanel_repaint_some(struct smartpanel *panel);
void smartpanel_note_drawing(struct smartpanel *panel, u64 since, bool repaint);
int smartpanel_keep_up(struct smartpanel *panel, u64 *next);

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
