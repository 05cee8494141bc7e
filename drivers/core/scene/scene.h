/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The scene is what clients want the panel to show, and what the worker has made of it.
 * It is all that the two sides share, and it calls nothing else in the driver.
 */
#ifndef SMARTPANEL_SCENE_H
#define SMARTPANEL_SCENE_H

#include <linux/cleanup.h>
#include <linux/mutex.h>

#include "smartpanel.h"

struct kthread_work;
struct kthread_worker;

#define SMARTPANEL_REASON_SIZE		160

#define SMARTPANEL_DEFAULT_SWEEP_MS	60000
#define SMARTPANEL_MIN_SWEEP_MS		1000
#define SMARTPANEL_MAX_SWEEP_MS		3600000

/* The state of the link, as users see it in link/state. */
enum smartpanel_state {
	SMARTPANEL_STARTING,
	SMARTPANEL_UP,
	SMARTPANEL_UNVERIFIED,
	SMARTPANEL_WRITE_ONLY,
	SMARTPANEL_RECOVERING,
	SMARTPANEL_OFFLINE,
	SMARTPANEL_SUSPENDED,
};

/* What the system asks of the link. Only a suspend is followed by a resume. */
enum smartpanel_power {
	SMARTPANEL_RUN,
	SMARTPANEL_SUSPEND,
	SMARTPANEL_STOP,
};

/**
 * struct smartpanel_scene - the wanted picture, the controls and the counters
 * @dev: the device on the bus
 * @width: of the glass, unrotated
 * @height: of the glass, unrotated
 * @rotation: the degrees by which clients' pictures are turned clockwise on the glass
 * @worker: the link's thread, which is gone once @power is %SMARTPANEL_STOP
 * @work: the job that has it look at the scene
 * @lock: guards the members below. It is never held while the link is in use
 * @wanted: the picture, in RGB565
 * @line: room for a row of it, for whoever holds the lock
 * @controls: what users have set besides the picture
 * @plain: send images only
 * @coarse: keep to the panel's 256 colours
 * @sweep_ms: the period of the sweep, or 0 for none
 * @power: what the system asks of the link
 * @committed: counts the changes to the picture and to the settings that affect it
 * @committed_at: the time of the last one
 * @drawn: the last one in which a client drew
 * @completed: the last one that has reached the glass
 * @held: native commands have the glass; see paint/hold.c
 * @lost_at: the last commit when a failure or a suspend took it from them, or 0
 * @state: of the link
 * @reason: why it is recovering or offline
 * @speed: of the link, as of its last connection
 * @operations: a bit for each kind of operation that it has a price for
 * @sweeps: how many have been completed
 *
 * Only the worker changes the members from @completed on, so it reads them without the lock.
 */
struct smartpanel_scene {
	struct device *dev;
	unsigned int width;
	unsigned int height;
	unsigned int rotation;
	struct kthread_worker *worker;
	struct kthread_work *work;

	struct mutex lock;	/* see above */
	u16 *wanted;
	u16 *line;
	struct smartpanel_controls controls;
	bool plain;
	bool coarse;
	u32 sweep_ms;
	enum smartpanel_power power;
	u64 committed;
	u64 committed_at;
	u64 drawn;

	u64 completed;
	bool held;
	u64 lost_at;
	enum smartpanel_state state;
	char *reason;
	u32 speed;
	u32 operations;
	u64 sweeps;
};

static inline bool smartpanel_sweep_period_is_valid(u32 ms)
{
	return !ms || (ms >= SMARTPANEL_MIN_SWEEP_MS && ms <= SMARTPANEL_MAX_SWEEP_MS);
}

extern const char *const smartpanel_state_names[];

size_t smartpanel_scene_size(const struct smartpanel_type *type);
int smartpanel_scene_init(struct smartpanel_scene *scene, struct smartpanel_link *link,
			  void *memory);
void smartpanel_scene_kick(struct smartpanel_scene *scene);
void smartpanel_scene_commit(struct smartpanel_scene *scene);
bool smartpanel_scene_has_newer(struct smartpanel_scene *scene, u64 frame);
void smartpanel_scene_complete(struct smartpanel_scene *scene, u64 frame);
void smartpanel_scene_notify(struct smartpanel_scene *scene, const char *name);

#endif
